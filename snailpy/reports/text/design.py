"""A design as text and as JSON data."""

from collections.abc import Callable, Iterator
from itertools import groupby, pairwise

from snailpy.formats.described import input_text
from snailpy.formats.json_data import Data, amount, model_preamble, strict
from snailpy.formats.plain_text import factor, paragraph, table, title_lines, warning_lines
from snailpy.model.cross_section import CrossSection
from snailpy.model.layouts import DESIGNED, Design, Layout
from snailpy.units import DIAMETER, LENGTH, rounded

_RESTS_ON = {
    "all": "by limit analysis",
    "circles": "on Bishop's and Spencer's circles",
    "wedge": "on the wedge grid and on a refined search past the nail tips and below the toe",
}


def _bounds(design: Design) -> Iterator[str]:
    section = design.section.model
    quantities = {section.wording.name(f"nails.{key}"): each for key, each in DESIGNED.items()}
    width = max(map(len, design.bounds)) + 1
    for name, values in design.bounds.items():
        shown = ", ".join(f"{value:g}" for value in values)
        gaps = {round(b - a, 9) for a, b in pairwise(values)}
        if len(values) > 3 and len(gaps) == 1:
            shown = f"{values[0]:g} to {values[-1]:g} by {gaps.pop():g}"
        unit = quantities[name].symbol(section.units)
        yield from paragraph(f"{shown} {unit}", f"  {name:<{width}}")


def _chosen(section: CrossSection, key: str) -> float:
    """The top row's value; the vertical spacing is that below it."""
    top = section.nails[0]
    value: float = top.tributary_height if key == "vertical_spacing" else getattr(top, key)
    return value


def _rows(design: Design, layouts: list[Layout]) -> Iterator[list[str]]:
    units, wording = design.section.model.units, design.section.model.wording
    length = LENGTH.symbol(units)

    def row(label: str, cell: Callable[[Layout], str]) -> list[str]:
        return [label, *map(cell, layouts)]

    def value(key: str) -> list[str]:
        quantity, name = DESIGNED[key], wording.name(f"nails.{key}").removeprefix("nails.")
        return row(
            f"{name} ({quantity.symbol(units)})",
            lambda each: rounded(quantity.from_si(_chosen(each.section.model, key), units)),
        )

    def factors(label: str, field: str) -> Iterator[list[str]]:
        found = [getattr(each, field) for each in layouts]
        if found[0] is not None:
            yield [label, *("" if fs is None else factor(fs) for fs in found)]

    yield row(f"Drilled ({length}/{length})", lambda each: f"{each.drilled_length:.2f}")
    if layouts[0].cost is not None:
        yield row(f"Cost per {length}", lambda each: f"{(each.cost or 0) * LENGTH.size(units):.2f}")
    yield row("Levels", lambda each: str(len(each.section.model.nails)))
    yield value("length")
    if any(len({nail.length for nail in each.section.model.nails}) > 1 for each in layouts):
        yield row(
            "  at the bottom",
            lambda e: rounded(LENGTH.from_si(e.section.model.nails[-1].length, units)),
        )
    yield from (value(key) for key in DESIGNED if key != "length")
    yield from factors("Governing F", "governing_fs")
    yield from factors("  in the earthquake", "seismic_governing_fs")
    yield from factors("F, wedge grid", "fs")
    yield from factors("F, refined search", "refined_fs")
    yield from factors("F, Spencer", "spencer_fs")
    yield from factors("Earthquake, grid", "seismic_fs")
    yield from factors("Earthquake, refined", "seismic_refined_fs")
    yield from factors("Earthquake, Spencer", "seismic_spencer_fs")
    yield from factors("F, worst stage", "stage_fs")


def design_text(design: Design) -> str:
    section = design.section.model
    targets = f"Target F = {design.target:g}"
    if design.seismic_target:
        targets += (
            f", and {design.seismic_target:g} in the earthquake (both signs of "
            f"{section.wording.name('earthquake.kv')})"
        )
    binding = "must meet it too" if design.strict else "are shown, but do not bind"
    aim = (
        f"{targets}, {_RESTS_ON[section.method]}. Spencer and the stages (F = "
        f"{design.stage_target:g}) {binding}."
    )
    lines = [*title_lines("Design", section.heading), "", *paragraph(aim, "")]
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
        tiers = groupby(nail.length for nail in design.best.section.model.nails)
        shown = [f"{len(list(same))} x {LENGTH.show(size, section.units)}" for size, same in tiers]
        rest = "The facing, nail and external checks play no part here: see `snailpy checklist`."
        lines += ["", *paragraph(f"Best layout, from the top: {', '.join(shown)}. {rest}", "")]
    return "\n".join([*lines, *warning_lines(design.warnings)]) + "\n"


def _layout_data(layout: Layout) -> Data:
    section = layout.section.model
    units, top = section.units, section.nails[0]
    return {name: value for name, value in vars(layout).items() if name.endswith("fs")} | {
        "drilled_length": layout.drilled_length,
        "cost": layout.cost and layout.cost * LENGTH.size(units),
        "levels": len(section.nails),
        "lengths": [amount(LENGTH, nail.length, units) for nail in section.nails],
        "horizontal_spacing": amount(LENGTH, top.horizontal_spacing, units),
        "vertical_spacing": amount(LENGTH, _chosen(section, "vertical_spacing"), units),
        "inclination": top.inclination,
        "bar_diameter": amount(DIAMETER, top.bar_diameter, units),
        "deck": input_text(layout.section),
    }


def design_data(design: Design) -> Data:
    best = (
        _layout_data(design.best)
        if design.best
        else dict.fromkeys(("fs", "governing_fs", "drilled_length", "deck"))
    )
    about = ("target", "seismic_target", "stage_target", "strict", "bounds", "considered", "limit")
    return strict(
        model_preamble(design.section.model)
        | best
        | {name: getattr(design, name) for name in (*about, "warnings")}
        | {"runners_up": list(map(_layout_data, design.runners_up))}
    )
