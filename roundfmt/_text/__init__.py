"""From a Result to its text, by notation, locale and markup; and from text back to a Result."""
