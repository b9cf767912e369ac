"""The nails as they are to be built, and their quantities."""

import math
from collections.abc import Iterator
from itertools import groupby

from snailpy.calculation.parts import Column, Figure, Part, Table
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import Nail
from snailpy.units import (
    ANGLE,
    COUNT,
    DIAMETER,
    FORCE,
    LENGTH,
    LENGTH_PER_WIDTH,
    MASS_PER_WIDTH,
    RATIO,
    STEEL_AREA,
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


def schedule(section: CrossSection) -> Part:
    """Each level's values, and the drilling, steel and grout for a unit width of wall."""
    nails = section.nails
    steel = sum(n.new_bar_area * n.length / n.horizontal_spacing for n in nails)
    holes = sum(math.pi / 4 * n.hole_diameter**2 * n.length / n.horizontal_spacing for n in nails)
    columns = [Column(name, *about) for name, about in _COLUMNS.items()]
    rows = [[getattr(nail, name) for name in _COLUMNS] for nail in nails]
    if section.frame.toe != (0, 0) or len(section.faces) > 1:
        columns[1] = Column("elevation", "Elevation", LENGTH)
        for row, nail in zip(rows, nails, strict=True):
            row[1] = elevation_text(section, nail)
    width = 100 * LENGTH.size(section.units)
    count = sum(width / nail.horizontal_spacing for nail in nails)
    figures = [
        Figure("nails", f"Nails in {LENGTH.show(width, section.units)} of wall", count),
        Figure("drilled", "Drilled length", section.drilled_length, LENGTH_PER_WIDTH),
        Figure("steel", "Bar steel", steel * STEEL_DENSITY, MASS_PER_WIDTH),
        Figure("grout", "Grout", holes - steel, VOLUME_PER_WIDTH),
    ]
    notes = ["Quantities are net of waste, overbreak and projecting bar.", *_about_bars(section)]
    if len(section.faces) > 1:
        for number, alike in groupby(nails, lambda nail: nail.face):
            notes.append(f"{_levels(list(alike))}: tier {number + 1}.")
    if columns[1].key == "depth":
        notes.insert(0, "Depths are below the crest.")
    tables = [Table("levels", columns, rows)]
    return Part(
        key="schedule",
        title="Nail schedule",
        notes=[" ".join(notes)],
        tables=tables,
        figures=figures,
    )


def elevation_text(section: CrossSection, nail: Nail) -> str:
    """A head's elevation as text, since a table's four digits would round 1511.2 m."""
    elevation = LENGTH.from_si(section.frame.to_survey(nail.head)[1], section.units)
    return f"{elevation:.3f}" if section.units == "metric" else f"{elevation:.2f}"


def _about_bars(section: CrossSection) -> Iterator[str]:
    """What the table's diameter leaves unsaid."""

    def described(nail: Nail) -> str:
        words = [nail.bar_name] if nail.bar_name else []
        if nail.bar_inner_diameter:
            words.append(f"hollow, {DIAMETER.show(nail.bar_inner_diameter, section.units)} inside")
        if nail.corrosion:
            lost, left = (
                DIAMETER.show(nail.corrosion, section.units),
                STEEL_AREA.show(nail.bar_area, section.units),
            )
            words.append(f"{lost} lost to corrosion, which leaves {left}")
        return "; ".join(words)

    for words, alike in groupby(section.nails, described):
        if words:
            yield f"{_levels(list(alike))}: {words}."


def _levels(nails: list[Nail]) -> str:
    first, last = nails[0].level, nails[-1].level
    return f"Level {first}" if first == last else f"Levels {first} to {last}"
