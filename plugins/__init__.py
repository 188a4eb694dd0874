"""The conventions that come with roundfmt. Each is an ordinary plugin, found by its entry point."""
