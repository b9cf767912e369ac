"""Runs the core on a section, and turns its records into results."""
