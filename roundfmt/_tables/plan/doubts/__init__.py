"""What speaks against a Plan. Each file looks for one kind of doubt, and `examination` runs them all."""
