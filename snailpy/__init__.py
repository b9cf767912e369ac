"""Soil-nail wall analysis that reruns SNAIL decks and printouts.

    section = snailpy.read("wall.deck")
    result = snailpy.analyse(section)

The names in `__all__` are the public API. Everything in submodules may change.
"""

from snailpy.api import analyse, check, compare
from snailpy.errors import InputError, Problem
from snailpy.model.legacy import Comparison
from snailpy.model.parts import Level, Nails, Search, Slope, Soil, Surcharge
from snailpy.model.results import NailForce, Node, Result, Slip
from snailpy.model.rigorous import Circle, SliceResult, Verification
from snailpy.model.section import Section
from snailpy.readers.files import read
from snailpy.version import __version__
from snailpy.writers.deck import deck_text, starter_deck
from snailpy.writers.formats import plot, to_data, to_text

__all__ = [
    "Circle",
    "Comparison",
    "InputError",
    "Level",
    "NailForce",
    "Nails",
    "Node",
    "Problem",
    "Result",
    "Search",
    "Section",
    "SliceResult",
    "Slip",
    "Slope",
    "Soil",
    "Surcharge",
    "Verification",
    "__version__",
    "analyse",
    "check",
    "compare",
    "deck_text",
    "plot",
    "read",
    "starter_deck",
    "to_data",
    "to_text",
]
