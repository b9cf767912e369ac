"""Limit analysis: the work done, and the work resisted, by a mechanism of rigid blocks."""
