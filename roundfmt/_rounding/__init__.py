"""The pluggy host: the hooks, the plugins that answer them, and the Result that comes of it."""
