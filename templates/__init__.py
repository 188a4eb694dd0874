"""The built-in templates, their message catalogues, and the starter files of `roundfmt init`."""
