"""Each kind of result as text, and as the same data in JSON."""
