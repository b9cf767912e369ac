"""Finite-element limit analysis, which bounds F from below and from above."""
