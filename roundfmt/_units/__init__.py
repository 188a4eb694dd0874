"""Units: their symbols in Latin and Cyrillic, how they are typed, and how Pint converts them."""
