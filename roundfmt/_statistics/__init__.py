"""Distributions, and what follows from them: coverage factors, losses of coverage, quantisation."""
