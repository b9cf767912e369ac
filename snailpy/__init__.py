"""Soil-nail wall analysis that reruns SNAIL decks and printouts.

    section = snailpy.read("wall.deck")
    result = snailpy.analyse(section)

The names in `__all__` are the public API. Everything in submodules may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from snailpy.errors import InputError, Problem
from snailpy.model.parts import Level, Nails, Search, Slope, Soil, Surcharge
from snailpy.model.results import NailForce, Node, Result, Slip
from snailpy.model.section import Section
from snailpy.readers.files import read
from snailpy.version import __version__
from snailpy.writers.data import result_data
from snailpy.writers.deck import deck_text, starter_deck
from snailpy.writers.pictures import plot
from snailpy.writers.printout import printout

__all__ = [
    "InputError",
    "Level",
    "NailForce",
    "Nails",
    "Node",
    "Problem",
    "Result",
    "Search",
    "Section",
    "Slip",
    "Slope",
    "Soil",
    "Surcharge",
    "__version__",
    "analyse",
    "deck_text",
    "plot",
    "printout",
    "read",
    "result_data",
    "starter_deck",
]

# These need numba, which takes longer to import than all the rest.
_ON_FIRST_USE = {"analyse": "snailpy.analysis.wedges"}

if TYPE_CHECKING:
    from snailpy.analysis.wedges import analyse
else:

    def __getattr__(name: str) -> Any:
        if name not in _ON_FIRST_USE:
            raise AttributeError(f"module 'snailpy' has no attribute {name!r}")
        return getattr(import_module(_ON_FIRST_USE[name]), name)

    def __dir__() -> list[str]:
        return __all__
