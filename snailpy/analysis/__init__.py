"""Packs a model for the core, runs it, and unpacks the result."""
