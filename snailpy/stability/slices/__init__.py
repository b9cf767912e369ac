"""Bishop's and Spencer's methods, on a given surface or in a search."""
