"""A mechanism's work balance, worked afresh from its slip lines and the ground."""

import math
from collections.abc import Iterator, Sequence

from snailpy.calculation.parts import Column, Figure, Part, Table
from snailpy.model.cross_section import CrossSection
from snailpy.stability.mechanisms.deformation_balance import deformation_part
from snailpy.stability.mechanisms.line_work import Action, LineWork
from snailpy.stability.mechanisms.load_widths import tabulated
from snailpy.stability.mechanisms.ravelling_balance import ravelling_part
from snailpy.stability.mechanisms.results import Mechanism
from snailpy.stability.results import Stability
from snailpy.units import ANGLE, COUNT, FORCE, LENGTH, LINE_LOAD, MOMENT, RATIO, Quantity

_MOST_LINES = 12  # with a row each
_NOTHING = 1e-9  # kN/m
# Of the work done. With less than this left to the strength that F divides, the quotient would be
# one of two small differences.
_LEAST_DIVIDED = 0.15
_DRIVING: dict[str, tuple[Action, ...]] = {
    "Weight": ("Weight",),
    "Surcharge": ("Surcharge",),
    "Earthquake": ("Earthquake, outward", "Earthquake, vertical"),
    "Water": (
        "Standing water, weight",
        "Standing water, thrust",
        "Pore water",
        "Water in the crack",
    ),
    "Wall": ("Force on the wall",),
}
_ACTIONS = [action for actions in _DRIVING.values() for action in actions]
_TRANSLATION = (
    "Across a slip line of length l and angle θ the ground jumps by (δx, δy), with x into the "
    "ground and y up; the fastest block moves by 1. Each line takes the work of the loads on the "
    "column above it, such as −W δy for its weight W, and of the water in it. Cohesion resists c l "
    "times the sliding."
)
_ROTATION = (
    "The block turns by one radian about the centre, so each force's work is its moment, positive "
    "if it drives. Pore water and cohesion are summed along the spiral, and have a mean arm."
)
_FRICTION = "The soil opens at ψ, where tan ψ = tan φ / F, so friction does no work of its own."


def work_balance(stability: Stability) -> list[Part]:
    """The work balance of the mechanism of least F, in design values; empty if there is none."""
    mechanism, section = stability.mechanism, stability.section
    if mechanism is None or section is None:
        return []
    laid = tabulated(section.both_signs()[-1] if mechanism.earthquake_reversed else section)
    if mechanism.work:
        return [deformation_part(laid.section, mechanism.work, mechanism.fs)]
    if mechanism.motion == "ravelling":
        return [ravelling_part(laid, mechanism)]
    lines = [LineWork(laid, mechanism, line) for line in (*mechanism.lines, *mechanism.partings)]
    turns = mechanism.centre is not None
    quantity = MOMENT if turns else LINE_LOAD
    tables = [_by_action(lines) if turns else _by_line(lines)]
    notes = [f"{_ROTATION if turns else _TRANSLATION} {_FRICTION}"]
    if (nails := _by_nail(laid.section, lines, turns)).rows:
        tables.append(nails)
        notes.append(_about_nails(laid.section, turns))
    figures, formula = _balance(laid.section, mechanism, lines, quantity)
    if section.code.factors_nails:
        formula += " Strengths and loads are design values."
    return [
        Part(
            key="work_balance",
            title="Work balance of the mechanism",
            notes=[*notes, formula],
            tables=tables,
            figures=[*_centre(section, mechanism), *figures],
        )
    ]


def _work(lines: Sequence[LineWork], actions: Sequence[Action]) -> float:
    return sum(line.work[action] for line in lines for action in actions)


def _by_line(lines: Sequence[LineWork]) -> Table:
    """The lines that do most work, from the front to the back, and then the rest as one."""
    shown = {
        name: actions
        for name, actions in _DRIVING.items()
        if any(abs(_work([line], actions)) > _NOTHING for line in lines)
    }
    shown["Cohesion"] = ("Cohesion",)
    by_size = sorted(lines, key=lambda line: -sum(map(abs, line.work.values())))
    count = len(lines) if len(lines) <= _MOST_LINES + 1 else _MOST_LINES
    chief, others = sorted(by_size[:count], key=lambda each: each.line.start), by_size[count:]

    def works(some: Sequence[LineWork]) -> list[float]:
        return [_work(some, actions) for actions in shown.values()]

    rows: list[list[str | float | None]] = []
    for number, each in enumerate(chief, 1):
        name = "Facing" if each.line in each.mechanism.partings else str(number)
        angle = math.degrees(math.atan2(each.sin, each.cos))
        shape = [each.length, angle, *each.line.jump, -each.force["Weight"]]
        rows.append(["Crack" if each.line.is_crack else name, *shape, *works([each])])
    blank = [None] * 5
    if others:
        rows.append([f"{len(others)} others", *blank, *works(others)])
    rows.append(["Sum", *blank, *works(lines)])
    columns = (
        Column("line", "Line"),
        Column("length", "l", LENGTH),
        Column("angle", "θ", ANGLE),
        Column("jump_x", "δx", RATIO),
        Column("jump_y", "δy", RATIO),
        Column("column", "W", LINE_LOAD),
        *(Column(name.lower(), name, LINE_LOAD) for name in shown),
    )
    return Table("lines", columns, rows)


def _by_action(lines: Sequence[LineWork]) -> Table:
    rows = []
    actions: list[Action] = [*_ACTIONS, "Cohesion"]
    for action in actions:
        force, moment = abs(sum(line.force[action] for line in lines)), _work(lines, [action])
        if abs(moment) > _NOTHING:
            rows.append((action, force, moment / force if force > _NOTHING else None, moment))
    columns = (
        Column("action", "Action"),
        Column("force", "Force", LINE_LOAD),
        Column("arm", "Arm", LENGTH),
        Column("moment", "Moment", MOMENT),
    )
    return Table("moments", columns, rows)


def _by_nail(section: CrossSection, lines: Sequence[LineWork], turns: bool) -> Table:
    pulls = [pull for line in lines for pull in line.pulls()]
    total, rows = sum(pull.work for pull in pulls), []
    for k, nail in enumerate(section.nails):
        own = [pull for pull in pulls if pull.row == k]
        if (work := sum(pull.work for pull in own)) > max(1e-6 * total, _NOTHING):
            stretch, spacing = sum(pull.stretch for pull in own), nail.horizontal_spacing
            rows.append((nail.level, work * spacing / stretch, spacing, stretch, work))
    columns = (
        Column("level", "Nail", COUNT),
        Column("capacity", "T", FORCE),
        Column("spacing", "Spacing", LENGTH),
        Column("stretch", "Arm", LENGTH) if turns else Column("stretch", "Stretch", RATIO),
        Column("work", "Moment", MOMENT) if turns else Column("work", "Work", LINE_LOAD),
    )
    return Table("nails", columns, rows)


def _about_nails(section: CrossSection, turns: bool) -> str:
    said = f"A nail resists T × {'arm' if turns else 'stretch'} / spacing, with T its capacity "
    if turns:
        said += "at the crossing."
    else:
        said += "at the crossing, or the mean by stretch where several lines cross it."
    if section.nail_values == "tieback":
        said += " Only a tieback's horizontal force is counted."
    return said


def _centre(section: CrossSection, mechanism: Mechanism) -> Iterator[Figure]:
    if mechanism.centre:
        x, y = section.frame.to_survey(mechanism.centre)
        yield from (Figure("x", "Centre x", x, LENGTH), Figure("y", "Centre y", y, LENGTH))


def _balance(
    section: CrossSection, mechanism: Mechanism, lines: Sequence[LineWork], quantity: Quantity
) -> tuple[list[Figure], str]:
    """The totals and the F that they give, and the formula."""
    done, cohesion = _work(lines, _ACTIONS), _work(lines, ["Cohesion"])
    nails = sum(pull.work for line in lines for pull in line.pulls())
    figures = [
        Figure("done", "Work done D", done, quantity),
        Figure("cohesion", "Resisted by cohesion C", cohesion, quantity),
        Figure("nails", "Resisted by nails N", nails, quantity),
    ]
    if section.nail_values == "ultimate":
        divided, whole = cohesion + nails, 0.0
        quotient, equation = "(C + N) / D", "D = (C + N) / F"
    else:
        divided, whole = cohesion, nails
        quotient, equation = "C / (D − N)", "D = C / F + N"
    chief = max(lines, key=lambda line: line.tan_phi * abs(line.work["Weight"]))
    gross = sum(abs(_work([line], _ACTIONS)) for line in lines)
    resisted = divided / mechanism.fs + whole
    if chief.tan_phi and divided / mechanism.fs < _LEAST_DIVIDED * max(done, 0.2 * gross):
        (x0, y0), (x1, y1) = chief.line.start, chief.line.end
        sliding, opening = chief.sliding_and_opening(((x0 + x1) / 2, (y0 + y1) / 2))
        fs = chief.tan_phi * sliding / opening
        figures += [
            Figure("phi", "Friction angle φ", math.degrees(math.atan(chief.tan_phi)), ANGLE),
            Figure("psi", "Opening angle ψ", math.degrees(math.atan2(opening, sliding)), ANGLE),
            Figure("fs", "F = tan φ / tan ψ", fs),
        ]
        formula = (
            "Here F acts almost wholly through ψ, so F = tan φ / tan ψ on the chief slip line, "
            f"and the work balances at that F: {equation}."
        )
        closes = abs(done - resisted) <= 0.01 * gross
    else:
        fs = divided / (done - whole) if done > whole else math.inf
        figures.append(Figure("fs", f"F = {quotient}", fs))
        formula = f"The work done equals that resisted, so F = {quotient}."
        closes = math.isclose(fs, mechanism.fs, rel_tol=0.005)
    if not closes:
        formula += (
            f" These sums do not close exactly at the F of the search, {mechanism.fs:.3f}, which "
            "works to a tolerance and gives a crack a token strength."
        )
    return figures, formula
