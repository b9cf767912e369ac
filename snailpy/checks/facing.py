"""The facing by FHWA GEC 7, in allowable-stress or load-and-resistance-factor form."""

import math
from collections.abc import Iterator

from snailpy.checks.nails import nail_loads
from snailpy.model import facing
from snailpy.model.calculation import Check, Figure, Part
from snailpy.model.results import Result
from snailpy.model.section import Section
from snailpy.model.variables import Values
from snailpy.units import FORCE, PERCENT, STEEL_AREA

LOAD_FACTOR = 1.35  # on the head force, in LRFD
STUD_HEAD_RATIO = 2.5  # the least area of a stud's head, over that of its shaft

_STEEL_NOTE = (
    "A reinforcement ratio is the steel at the head plus that in the span, over half the thickness."
)


def design_force(section: Section, result: Result) -> float:
    """Tmax in kN: TMAX, or the larger of the hand load P and the wedge method's largest force."""
    cases = filter(None, (result, result.opposite_pkh))
    forces = (nail.force for case in cases for node in case.nodes for nail in node.nails)
    return section.check_inputs.get("TMAX") or max(*nail_loads(section), *forces)


def check_facing(section: Section, static: Result, seismic: Result | None, lrfd: bool) -> Part:
    """Each mode's resistance against the head force To, and the detailing limits."""
    values = section.values
    share = facing.head_share(max(max(pair) for pair in facing.spacings(values)))
    tmax = design_force(section, static)
    supplied = facing.head_capacity(values)
    figures = [
        Figure("tmax", "Design nail force Tmax", tmax, FORCE),
        Figure("head_force", f"Head force To = {share:.3f} Tmax", share * tmax, FORCE),
        Figure("ps", "PS that the facing supplies (FLAGPS = 1)", supplied, FORCE),
    ]
    checks = list(_strength(values, share * tmax, lrfd, seismic=False))
    if seismic:
        head_force = share * max(tmax, design_force(section, seismic))
        figures.append(Figure("seismic_head_force", "Head force, earthquake", head_force, FORCE))
        checks += _strength(values, head_force, lrfd, seismic=True)
    assumed = max(nail.punching for nail in section.levels)
    if not (values.get("FLAGPS") and assumed == supplied):
        checks.append(Check("Facing against the deck's PS", assumed, supplied, FORCE, 1.0))
    basis = (
        f"LRFD: the head force is multiplied by {LOAD_FACTOR}, and each resistance by its factor."
        if lrfd
        else "Allowable-stress design: nominal resistance over head force."
    )
    source = (
        "Tmax is TMAX."
        if "TMAX" in values
        else "Tmax is the larger of the hand load P and the wedge method's largest nail force."
    )
    return Part(
        key="facing",
        title="Facing (FHWA GEC 7)",
        notes=[f"{basis} {source} {_STEEL_NOTE}"],
        figures=figures,
        checks=[*checks, *_detailing(values)],
    )


def _strength(values: Values, force: float, lrfd: bool, seismic: bool) -> Iterator[Check]:
    for mode, resistance in facing.resistances(values).items():
        name = f"{mode}, earthquake" if seismic else mode
        if lrfd:
            reduced = facing.resistance_factor(values, mode, seismic) * resistance
            yield Check(name, LOAD_FACTOR * force, reduced, FORCE, 1.0)
        else:
            yield Check(name, force, resistance, FORCE, facing.safety_factor(values, mode, seismic))


def _detailing(values: Values) -> Iterator[Check]:
    """The limits on the reinforcement ratio, and on the studs' heads (GEC 7).

        ratio = (a_head + a_span) / (h / 2),    a_head = mesh + head bars / spacing

    a is steel area for each metre of width, and h the thickness. The widest spacing gives the
    least ratio, and the closest gives the greatest.
    """
    spacings = [spacing for pair in facing.spacings(values) for spacing in pair]
    for stage, name in (("I", "initial"), ("F", "final")):
        if f"TF{stage}" in values:
            least, most = facing.steel_ratio_limits(values[f"FC{stage}"], values[f"FY{stage}"])
            depth, mesh = values[f"TF{stage}"] / 2, values[f"AM{stage}"]
            bars = values.get(f"AB{stage}", 0.0)
            ratios = [(2 * mesh + bars / spacing) / depth for spacing in spacings]
            yield Check(f"Least steel, {name}", least, min(ratios), PERCENT, 1.0)
            yield Check(f"Most steel, {name}", max(ratios), most, PERCENT, 1.0)
    if "STHD" in values and "STD" in values:
        shaft, head = (math.pi / 4 * values[name] ** 2 for name in ("STD", "STHD"))
        yield Check("Stud head area", shaft, head, STEEL_AREA, STUD_HEAD_RATIO)
