"""A whole wall's design as text and as JSON data."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from snailpy.calculation.figures import lower_bound
from snailpy.designing.results import Layout, WallDesign
from snailpy.formats.output.json_data import Data, preamble
from snailpy.formats.output.plain_text import factor, paragraph, table, title_lines, warning_lines
from snailpy.reports.text.calculation import part_lines
from snailpy.reports.text.design import design_data, what_governs
from snailpy.reports.text.verdict import verdict_data, verdict_lines
from snailpy.units import DIAMETER, LENGTH, MESH_AREA
from snailpy.whole_wall.quantities import bar_of, quantities_part


def wall_design_text(found: WallDesign) -> str:
    first = found.designs[0].section.model
    lines = [*title_lines("Design of the whole wall", first.title), ""]
    layouts = [each.best for each in found.designs if each.best]
    if not found.checks:
        lines += paragraph(f"No layout passes. {found.limit}", "")
    else:
        lines += [*verdict_lines(found.checks), ""]
        lines += [*paragraph(f"Code: {first.code.title}. {_common(layouts)}", ""), ""]
        heads = ["Section", "Height", "Rows", "Nails, from the top", "F", "At least", "Case"]
        lines += table(heads, map(_row, layouts), "<>><>><")
        worst = min(layouts, key=_margin)
        lines += ["", *paragraph(f"At {worst.section.model.name}: {what_governs(worst)}", "")]
    if found.schedule:
        lines += part_lines(quantities_part(found.schedule), first.units)
    return "\n".join([*lines, *warning_lines(found.warnings)]) + "\n"


def _margin(layout: Layout) -> float:
    stability = layout.stability
    return (
        stability.fs / stability.section.required_overall if stability and stability.section else 1
    )


def _common(layouts: list[Layout]) -> str:
    models = [layout.section.model for layout in layouts]
    tallest, units = max(models, key=lambda model: len(model.nails)), models[0].units
    nail = next((nail for nail in tallest.nails if not nail.fixed), tallest.nails[0])
    down = max(each.tributary_height for each in tallest.nails)
    said = (
        f"Rows {LENGTH.show(down, units)} apart, with nails at "
        f"{LENGTH.show(nail.horizontal_spacing, units)}, dipping {nail.inclination:g} degrees in "
        f"holes of {DIAMETER.show(nail.hole_diameter, units)}."
    )
    facing = tallest.facing
    for name, coat in (
        (("Shotcrete", facing.initial), ("Final facing", facing.final)) if facing else ()
    ):
        if coat:
            mesh = MESH_AREA.show(coat.mesh, units)
            said += f" {name} {DIAMETER.show(coat.thickness, units)} thick, with {mesh} of mesh."
    return said


def _row(layout: Layout) -> list[str]:
    model = layout.section.model
    units, found = model.units, layout.stability
    bounds = [factor(found.fs), lower_bound(found.proved_fs)] if found else ["", ""]

    def groups() -> Iterator[str]:
        for (length, bar), alike in groupby(model.nails, lambda n: (n.length, bar_of(n, units))):
            yield f"{len(list(alike))} x {LENGTH.show(length, units)}, {bar}"

    height, rows = LENGTH.show(model.height, units, 3), str(len(model.nails))
    return [model.name[:24], height, rows, "; ".join(groups()), *bounds, layout.governing_case[:20]]


def wall_design_data(found: WallDesign) -> Data:
    first = found.designs[0].section.model
    return (
        preamble(first.title, first.units)
        | wall_verdict_data(found)
        | {"limit": found.limit, "sections": list(map(design_data, found.designs))}
    )


def wall_verdict_data(found: WallDesign) -> Data:
    """The verdict on the wall as it is designed, with the design's warnings."""
    if found.checks:
        return verdict_data(replace(found.checks, warnings=found.warnings))
    return {"passed": False, "verdict": "fail", "warnings": list(found.warnings)}
