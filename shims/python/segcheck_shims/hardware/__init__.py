"""Pins and bus controllers, which the shims of every platform share."""
