"""A design as text and as JSON data."""

from collections.abc import Callable, Iterator
from itertools import groupby, pairwise

from snailpy.calculation.figures import lower_bound
from snailpy.designing.choices import DESIGNED, OF_A_NAIL, designed_facing
from snailpy.designing.results import Design, Layout
from snailpy.formats.described import input_text
from snailpy.formats.output.json_data import Data, amount, model_preamble, strict
from snailpy.formats.output.plain_text import factor, paragraph, table, title_lines, warning_lines
from snailpy.model.cross_section import CrossSection
from snailpy.notices import code_of
from snailpy.reports.text.stability import about_the_mechanism, headline, stability_data
from snailpy.reports.text.verdict import verdict_data, verdict_lines
from snailpy.units import LENGTH, rounded

_RESTS_ON = {
    "all": "proved by limit analysis",
    "circles": "on Bishop's and Spencer's circles",
    "wedge": "on the wedge grid and on a refined search past the nail tips and below the toe",
}


def _bounds(design: Design) -> Iterator[str]:
    section = design.section.model
    quantities = {section.wording.name(path): each for path, each in DESIGNED.items()}
    width = max(map(len, design.bounds)) + 1
    for name, values in design.bounds.items():
        shown = ", ".join(f"{value:g}" for value in values)
        gaps = {round(b - a, 9) for a, b in pairwise(values)}
        if len(values) > 3 and len(gaps) == 1:
            shown = f"{values[0]:g} to {values[-1]:g} by {gaps.pop():g}"
        unit = quantities[name].symbol(section.units)
        yield from paragraph(f"{shown} {unit}", f"  {name:<{width}}")


def _chosen(section: CrossSection) -> dict[str, float]:
    """By key path, for the rows that are not fixed."""
    free = [nail for nail in section.nails if not nail.fixed] or section.nails
    return {
        **{f"nails.{key}": getattr(free[0], key) for key in OF_A_NAIL},
        "nails.length": max(nail.length for nail in free),
        "nails.vertical_spacing": max(nail.tributary_height for nail in free),
        "nails.first_depth": section.nails[0].depth,
        **designed_facing(section.facing),
    }


def what_governs(layout: Layout) -> str:
    """The governing F of the load case with the least margin, and its mechanism."""
    stability, section = layout.stability, layout.section.model
    if stability is None:
        return ""
    analysed = stability.section or section
    needs = f"in the case {layout.governing_case}, which needs {analysed.required_overall:.3g}"
    return f"{headline(stability)}, {needs}. {about_the_mechanism(stability, analysed)}"


def _rows(design: Design, layouts: list[Layout]) -> Iterator[list[str]]:
    units, wording = design.section.model.units, design.section.model.wording
    length = LENGTH.symbol(units)

    def row(label: str, cell: Callable[[Layout], str]) -> list[str]:
        return [label, *map(cell, layouts)]

    def value(key: str) -> list[str]:
        quantity, name = DESIGNED[key], wording.name(key).partition(".")[2] or wording.name(key)
        return row(
            f"{name} ({quantity.symbol(units)})",
            lambda each: rounded(quantity.from_si(_chosen(each.section.model)[key], units)),
        )

    def factors(
        label: str, field: str, shown: Callable[[float], str] = factor
    ) -> Iterator[list[str]]:
        found = [getattr(each, field) for each in layouts]
        if found[0] is not None:
            yield [label, *("" if fs is None else shown(fs) for fs in found)]

    yield row(f"Drilled ({length}/{length})", lambda each: f"{each.drilled_length:.2f}")
    if layouts[0].cost is not None:
        yield row(f"Cost per {length}", lambda each: f"{(each.cost or 0) * LENGTH.size(units):.2f}")
    yield row("Levels", lambda each: str(len(each.section.model.nails)))
    yield value("nails.length")
    if any(len({nail.length for nail in each.section.model.nails}) > 1 for each in layouts):
        yield row(
            "  at the bottom",
            lambda e: rounded(LENGTH.from_si(e.section.model.nails[-1].length, units)),
        )
    yield from (
        value(key) for key in list(DESIGNED)[1:] if key in _chosen(layouts[0].section.model)
    )
    yield from factors("Governing F", "governing_fs")
    yield from factors("    at least", "proved_fs", lower_bound)
    yield from factors("  in the earthquake", "seismic_governing_fs")
    yield from factors("    at least", "seismic_proved_fs", lower_bound)
    yield from factors("  at the worst stage", "stage_fs")
    yield from factors("F, wedge grid", "fs")
    yield from factors("  in the earthquake", "seismic_fs")
    yield from factors("F, Spencer", "spencer_fs")
    yield from factors("  in the earthquake", "seismic_spencer_fs")


def design_text(design: Design) -> str:
    section = design.section.model
    targets = f"Target F = {design.target:.4g}"
    if design.seismic_target:
        targets += (
            f", and {design.seismic_target:.4g} in the earthquake (both signs of "
            f"{section.wording.name('earthquake.kv')})"
        )
    binding = " Spencer's method must reach it too." if design.strict else ""
    aim = (
        f"Code: {section.code.title}. {targets}, {_RESTS_ON[section.method]}.{binding} A layout "
        "must pass every check of the checklist, in every load case and stage."
    )
    lines = [*title_lines("Design", section.heading), ""]
    if design.best and design.best.checks:
        lines += verdict_lines(design.best.checks)
    else:
        lines += paragraph(f"No layout passes. {design.limit}", "")
    lines += ["", *paragraph(aim, "")]
    lines += [
        "",
        f"Bounds ({design.considered:,} layouts; --vary changes them)",
        *_bounds(design),
    ]
    if design.best:
        layouts = [design.best, *design.runners_up]
        heads = ["", "Best", *(f"Runner-up {k}" for k in range(1, len(layouts)))]
        lines += ["", *table(heads, _rows(design, layouts), "<" + ">" * len(layouts))]
        tiers = groupby(nail.length for nail in design.best.section.model.nails)
        shown = [f"{len(list(same))} x {LENGTH.show(size, section.units)}" for size, same in tiers]
        rest = "The runners-up pass the same checks." if design.runners_up else ""
        if len({each.section.model.facing for each in layouts}) > 1:
            rest += " A heavier facing counts against a layout, as more drilling does."
        lines += ["", *paragraph(f"Best layout, from the top: {', '.join(shown)}. {rest}", "")]
        lines += ["", *paragraph(what_governs(design.best), "")]
    return "\n".join([*lines, *warning_lines(design.warnings)]) + "\n"


def _layout_data(layout: Layout) -> Data:
    section = layout.section.model
    units, chosen = section.units, _chosen(section)
    stability = layout.stability
    return {name: value for name, value in vars(layout).items() if name.endswith("fs")} | {
        "drilled_length": layout.drilled_length,
        "cost": layout.cost and layout.cost * LENGTH.size(units),
        "levels": len(section.nails),
        "lengths": [amount(LENGTH, nail.length, units) for nail in section.nails],
        **{
            path.removeprefix("nails.").replace(".", "_"): amount(DESIGNED[path], value, units)
            for path, value in chosen.items()
            if path != "nails.length"
        },
        "governing_case": layout.governing_case,
        "governing_method": stability and stability.method,
        "limit_analysis": stability_data(stability, section)["limit_analysis"],
        "deck": input_text(layout.section),
    }


def design_data(design: Design) -> Data:
    best = (
        _layout_data(design.best)
        if design.best
        else dict.fromkeys(("fs", "governing_fs", "proved_fs", "drilled_length", "deck"))
    )
    checks = design.best.checks if design.best else None
    about = ("target", "seismic_target", "stage_target", "strict", "bounds", "considered", "limit")
    return strict(
        model_preamble(design.section.model)
        | best
        | (verdict_data(checks) if checks else {"passed": False, "verdict": "fail"})
        | {name: getattr(design, name) for name in (*about, "blocked_by", "warnings")}
        | {"warning_codes": list(map(code_of, design.warnings))}
        | {"runners_up": list(map(_layout_data, design.runners_up))}
    )
