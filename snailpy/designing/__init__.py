"""Sweeps, and the search for the lightest layout. `snailpy.design` is the public function."""
