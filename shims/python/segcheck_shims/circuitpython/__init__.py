"""CircuitPython. A Raspberry Pi has these modules too, through Blinka."""
