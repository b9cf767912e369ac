"""A section laid out in the core's records, and what can be asked of its ground."""
