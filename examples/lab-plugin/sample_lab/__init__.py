"""A sample of a laboratory's own rounding rules. The laboratory does not exist."""
