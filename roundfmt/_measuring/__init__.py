"""From what a caller holds to a Measurement: exact numbers in one unit."""
