"""The nails as they are to be built, and their quantities."""

import math

from snailpy.model.calculation import Column, Figure, Part, Table
from snailpy.model.section import Section
from snailpy.units import (
    ANGLE,
    COUNT,
    DIAMETER,
    FORCE,
    LENGTH,
    LENGTH_PER_WIDTH,
    MASS_PER_WIDTH,
    RATIO,
    STEEL_DENSITY,
    STEEL_STRESS,
    VOLUME_PER_WIDTH,
)

_COLUMNS = {
    "level": ("Level", COUNT),
    "depth": ("Depth", LENGTH),
    "length": ("Length", LENGTH),
    "unbonded_length": ("Unbonded", LENGTH),
    "inclination": ("Dip", ANGLE),
    "horizontal_spacing": ("Spacing", LENGTH),
    "bar_diameter": ("Bar", DIAMETER),
    "hole_diameter": ("Hole", DIAMETER),
    "yield_stress": ("Yield", STEEL_STRESS),
    "punching": ("Head", FORCE),
    "bond_factor": ("Bond ×", RATIO),
}


def schedule(section: Section) -> Part:
    """Each level's values, and the drilling, steel and grout for a unit width of wall."""
    nails = section.levels
    steel = sum(n.bar_area * n.length / n.horizontal_spacing for n in nails)
    holes = sum(math.pi / 4 * n.hole_diameter**2 * n.length / n.horizontal_spacing for n in nails)
    columns = [Column(name, *about) for name, about in _COLUMNS.items()]
    rows = [[getattr(nail, name) for name in _COLUMNS] for nail in nails]
    width = 100 * LENGTH.size(section.units)
    count = sum(width / nail.horizontal_spacing for nail in nails)
    figures = [
        Figure("nails", f"Nails in {LENGTH.show(width, section.units)} of wall", count),
        Figure("drilled", "Drilled length", section.drilled_length, LENGTH_PER_WIDTH),
        Figure("steel", "Bar steel", steel * STEEL_DENSITY, MASS_PER_WIDTH),
        Figure("grout", "Grout", holes - steel, VOLUME_PER_WIDTH),
    ]
    note = "Depths are below the crest. Quantities are net of waste, overbreak and projecting bar."
    tables = [Table("levels", columns, rows)]
    return Part(key="schedule", title="Nail schedule", notes=[note], tables=tables, figures=figures)
