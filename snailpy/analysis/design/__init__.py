"""The search for the lightest layout that passes."""
