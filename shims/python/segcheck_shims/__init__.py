"""Stand-ins for the hardware modules of Python platforms: docs/python-drivers.md."""
