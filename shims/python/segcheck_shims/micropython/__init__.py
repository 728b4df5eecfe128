"""MicroPython, as its documentation describes it for every port."""
