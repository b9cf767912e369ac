"""SNAIL's printout, and our report in its layout."""
