"""Limit analysis: the least F among mechanisms that slide, turn or ravel."""
