"""Runs a driver in virtual time, as a process that speaks the pin protocol."""
