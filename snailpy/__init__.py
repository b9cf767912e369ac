"""Soil-nail wall analysis that reruns SNAIL decks and printouts.

    section = snailpy.read("wall.deck")
    result = snailpy.analyse(section)

The names in `__all__` are the public API. Everything in submodules may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from snailpy import walls
    from snailpy.api import analyse, check, checklist, compare, design, design_wall, size, sweep
    from snailpy.calculation.checks import Check
    from snailpy.calculation.parts import Calculation
    from snailpy.designing.results import Design, Layout, WallDesign
    from snailpy.designing.sweep_results import Rows, Sweep
    from snailpy.errors import InputError, Problem
    from snailpy.formats.deck.parts import Level, Nails, Search, Slope, Soil, Surcharge
    from snailpy.formats.deck.section import Section
    from snailpy.formats.deck.writer import deck_text, starter_deck
    from snailpy.formats.described import project_text
    from snailpy.formats.opening import read, read_sections, read_text, read_wall
    from snailpy.formats.project.section import ProjectSection
    from snailpy.formats.project.starter import starter_project
    from snailpy.model.prices import Prices
    from snailpy.reporting import report, report_bytes
    from snailpy.reports.render import plot, plot_bytes, to_data, to_text
    from snailpy.stability.mechanisms.results import Mechanism
    from snailpy.stability.results import Verification
    from snailpy.stability.slices.results import Circle, SliceResult
    from snailpy.stability.slips import NailForce, Slip
    from snailpy.stability.wedges.printed_results import Comparison
    from snailpy.stability.wedges.results import Node, Result
    from snailpy.version import __version__

__all__ = [
    "Calculation",
    "Check",
    "Circle",
    "Comparison",
    "Design",
    "InputError",
    "Layout",
    "Level",
    "Mechanism",
    "NailForce",
    "Nails",
    "Node",
    "Prices",
    "Problem",
    "ProjectSection",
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
    "WallDesign",
    "__version__",
    "analyse",
    "check",
    "checklist",
    "compare",
    "deck_text",
    "design",
    "design_wall",
    "plot",
    "plot_bytes",
    "project_text",
    "read",
    "read_sections",
    "read_text",
    "read_wall",
    "report",
    "report_bytes",
    "size",
    "starter_deck",
    "starter_project",
    "sweep",
    "to_data",
    "to_text",
    "walls",
]

# A name is imported when first used, so that the command can provide for Ctrl-C before that.
_HOMES = {
    "snailpy.api": (
        "analyse",
        "check",
        "checklist",
        "compare",
        "design",
        "design_wall",
        "size",
        "sweep",
    ),
    "snailpy.calculation.checks": ("Check",),
    "snailpy.calculation.parts": ("Calculation",),
    "snailpy.designing.results": ("Design", "Layout", "WallDesign"),
    "snailpy.designing.sweep_results": ("Rows", "Sweep"),
    "snailpy.errors": ("InputError", "Problem"),
    "snailpy.formats.deck.parts": ("Level", "Nails", "Search", "Slope", "Soil", "Surcharge"),
    "snailpy.formats.deck.section": ("Section",),
    "snailpy.formats.deck.writer": ("deck_text", "starter_deck"),
    "snailpy.formats.described": ("project_text",),
    "snailpy.formats.opening": ("read", "read_sections", "read_text", "read_wall"),
    "snailpy.formats.project.section": ("ProjectSection",),
    "snailpy.formats.project.starter": ("starter_project",),
    "snailpy.model.prices": ("Prices",),
    "snailpy.reporting": ("report", "report_bytes"),
    "snailpy.reports.render": ("plot", "plot_bytes", "to_data", "to_text"),
    "snailpy.stability.mechanisms.results": ("Mechanism",),
    "snailpy.stability.results": ("Verification",),
    "snailpy.stability.slices.results": ("Circle", "SliceResult"),
    "snailpy.stability.slips": ("NailForce", "Slip"),
    "snailpy.stability.wedges.printed_results": ("Comparison",),
    "snailpy.stability.wedges.results": ("Node", "Result"),
    "snailpy.version": ("__version__",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "walls":
            return import_module("snailpy.walls")
        for module, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(module), name)
                return globals()[name]
        raise AttributeError(f"module 'snailpy' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
