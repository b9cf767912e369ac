"""Results as pages. No engineering arithmetic is done here."""
