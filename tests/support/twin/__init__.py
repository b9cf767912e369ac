"""A slow, plain twin of the numerical core, which shares no code with it.

It reads a deck's fields or a project's typed values, works out the stresses point by point from
their definitions, and sums them. Equilibrium is solved by force sums and bisection.
"""

from tests.support.twin.wedges import GRID, Twin

__all__ = ["GRID", "Twin"]
