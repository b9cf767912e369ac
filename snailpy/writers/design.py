"""A design as text and as JSON data."""

from collections.abc import Callable, Iterator
from itertools import groupby, pairwise

from snailpy.model.layouts import Design, Layout
from snailpy.model.variables import parse_name
from snailpy.units import DIAMETER, LENGTH, rounded
from snailpy.writers.data import Data, amount, preamble, strict
from snailpy.writers.deck import deck_text
from snailpy.writers.text import factor, paragraph, table, title_lines, warning_lines


def _bounds(design: Design) -> Iterator[str]:
    for name, values in design.bounds.items():
        shown = ", ".join(f"{value:g}" for value in values)
        gaps = {round(b - a, 9) for a, b in pairwise(values)}
        if len(values) > 3 and len(gaps) == 1:
            shown = f"{values[0]:g} to {values[-1]:g} by {gaps.pop():g}"
        unit = parse_name(name)[0].quantity.symbol(design.section.units)
        yield from paragraph(f"{shown} {unit}", f"  {name:<3}")


def _rows(design: Design, layouts: list[Layout]) -> Iterator[list[str]]:
    units = design.section.units
    length = LENGTH.symbol(units)

    def row(label: str, cell: Callable[[Layout], str]) -> list[str]:
        return [label, *map(cell, layouts)]

    def value(name: str) -> list[str]:
        quantity = parse_name(name)[0].quantity
        label = f"{name} ({quantity.symbol(units)})".replace(" ()", "")
        return row(
            label, lambda each: rounded(quantity.from_si(each.section.values.get(name, 0), units))
        )

    def factors(label: str, field: str) -> Iterator[list[str]]:
        found = [getattr(each, field) for each in layouts]
        if found[0] is not None:
            yield [label, *("" if fs is None else factor(fs) for fs in found)]

    yield row(f"Drilled ({length}/{length})", lambda each: f"{each.drilled_length:.2f}")
    if layouts[0].cost is not None:
        yield row(f"Cost per {length}", lambda each: f"{(each.cost or 0) * LENGTH.size(units):.2f}")
    yield from map(value, ("N", "LE"))
    if any(each.section.nails and each.section.nails.levels for each in layouts):
        yield row(
            "  at the bottom", lambda e: rounded(LENGTH.from_si(e.section.levels[-1].length, units))
        )
    yield from map(value, ("SH", "SV", "AL", "D"))
    yield from factors("F, deck's grid", "fs")
    yield from factors("F, refined search", "refined_fs")
    yield from factors("F, Spencer", "spencer_fs")
    yield from factors("Earthquake, grid", "seismic_fs")
    yield from factors("Earthquake, refined", "seismic_refined_fs")
    yield from factors("Earthquake, Spencer", "seismic_spencer_fs")
    yield from factors("F, worst stage", "stage_fs")


def design_text(design: Design) -> str:
    section = design.section
    targets = f"Target F = {design.target:g}"
    if design.seismic_target:
        targets += f", and {design.seismic_target:g} in the earthquake (both signs of PKH)"
    binding = "must meet it too" if design.strict else "are shown, but do not bind"
    aim = (
        f"{targets}, on the deck's grid and on a refined search past the nail tips and below the "
        f"toe. Spencer and the stages (F = {design.stage_target:g}) {binding}."
    )
    lines = [*title_lines("Design", section.title), "", *paragraph(aim, "")]
    lines += [
        "",
        f"Bounds ({design.considered:,} layouts; --vary changes them)",
        *_bounds(design),
        "",
    ]
    if design.best is None:
        lines += paragraph(f"No layout passes. {design.limit}", "")
    else:
        layouts = [design.best, *design.runners_up]
        heads = ["", "Best", *(f"Runner-up {k}" for k in range(1, len(layouts)))]
        lines += table(heads, _rows(design, layouts), "<" + ">" * len(layouts))
        tiers = groupby(nail.length for nail in design.best.section.levels)
        shown = [f"{len(list(same))} x {LENGTH.show(size, section.units)}" for size, same in tiers]
        rest = "The facing, nail and external checks play no part here: see `snailpy checklist`."
        lines += ["", *paragraph(f"Best layout, from the top: {', '.join(shown)}. {rest}", "")]
    return "\n".join([*lines, *warning_lines(design.warnings)]) + "\n"


def _layout_data(layout: Layout) -> Data:
    section = layout.section
    units, top = section.units, section.levels[0]
    return {name: value for name, value in vars(layout).items() if name.endswith("fs")} | {
        "drilled_length": layout.drilled_length,
        "cost": layout.cost and layout.cost * LENGTH.size(units),
        "levels": len(section.levels),
        "lengths": [amount(LENGTH, nail.length, units) for nail in section.levels],
        "horizontal_spacing": amount(LENGTH, top.horizontal_spacing, units),
        "vertical_spacing": amount(LENGTH, section.values.get("SV"), units),
        "inclination": top.inclination,
        "bar_diameter": amount(DIAMETER, top.bar_diameter, units),
        "deck": deck_text(section),
    }


def design_data(design: Design) -> Data:
    best = (
        _layout_data(design.best)
        if design.best
        else dict.fromkeys(("fs", "drilled_length", "deck"))
    )
    about = ("target", "seismic_target", "stage_target", "strict", "bounds", "considered", "limit")
    return strict(
        preamble(design.section.title, design.section.units)
        | best
        | {name: getattr(design, name) for name in (*about, "warnings")}
        | {"runners_up": list(map(_layout_data, design.runners_up))}
    )
