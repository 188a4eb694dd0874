"""Exact numbers: reading them, calculating with them and rounding them to a place."""
