"""Results to pages. No engineering arithmetic is done here."""
