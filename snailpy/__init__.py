"""Soil-nail wall analysis that reruns SNAIL decks and printouts.

    section = snailpy.read("wall.deck")
    result = snailpy.analyse(section)

The names in `__all__` are the public API. Everything in submodules may change.
"""

from snailpy import walls
from snailpy.api import analyse, check, checklist, compare, design, size, sweep
from snailpy.errors import InputError, Problem
from snailpy.model.calculation import Calculation, Check
from snailpy.model.layouts import Design, Layout, Prices
from snailpy.model.legacy import Comparison
from snailpy.model.parts import Level, Nails, Search, Slope, Soil, Surcharge
from snailpy.model.results import NailForce, Node, Result, Slip
from snailpy.model.rigorous import Circle, SliceResult, Verification
from snailpy.model.section import Section
from snailpy.model.sweeps import Rows, Sweep
from snailpy.readers.files import read, read_wall
from snailpy.reporting import report
from snailpy.version import __version__
from snailpy.writers.deck import deck_text, starter_deck
from snailpy.writers.formats import plot, to_data, to_text

__all__ = [
    "Calculation",
    "Check",
    "Circle",
    "Comparison",
    "Design",
    "InputError",
    "Layout",
    "Level",
    "NailForce",
    "Nails",
    "Node",
    "Prices",
    "Problem",
    "Result",
    "Rows",
    "Search",
    "Section",
    "SliceResult",
    "Slip",
    "Slope",
    "Soil",
    "Surcharge",
    "Sweep",
    "Verification",
    "__version__",
    "analyse",
    "check",
    "checklist",
    "compare",
    "deck_text",
    "design",
    "plot",
    "read",
    "read_wall",
    "report",
    "size",
    "starter_deck",
    "sweep",
    "to_data",
    "to_text",
    "walls",
]
