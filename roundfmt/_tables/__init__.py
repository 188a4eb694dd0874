"""Tables as labs save them: reading, rounding, writing and auditing."""
