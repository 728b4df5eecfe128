"""What MicroPython and CircuitPython have in common."""
