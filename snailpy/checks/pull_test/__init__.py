"""Pull-out tests: which to specify, and whether their readings are accepted."""
