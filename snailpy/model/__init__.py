"""Frozen inputs and results, in m, kN, kPa and degrees."""
