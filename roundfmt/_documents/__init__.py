"""Certificates: a job and its tables, through one context and a Jinja template, to a document."""
