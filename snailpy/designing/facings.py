"""The facings that a design may choose from, lightest first."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from snailpy.calculation.kinds import Kind
from snailpy.checks.facing.strength import detailing
from snailpy.designing.choices import DESIGNED, designed_facing
from snailpy.model.cross_section import CrossSection
from snailpy.model.facing import Facing, head_capacity
from snailpy.whole_wall.quantities import facing_quantities

_USUAL: dict[str, dict[str, list[float]]] = {
    "english": {
        "facing.initial.thickness": [4, 5, 6],
        "facing.initial.mesh": [0.058, 0.08, 0.12, 0.2],
        "facing.final.thickness": [8, 10, 12],
        "facing.final.mesh": [0.2, 0.31, 0.44],
    },
    "metric": {
        "facing.initial.thickness": [100, 125, 150],
        "facing.initial.mesh": [142, 193, 252, 393],
        "facing.final.thickness": [200, 250, 300],
        "facing.final.mesh": [393, 565, 785],
    },
}
# Without prices: the metres of drilling that cost as much as 1 m3 of concrete, or 1 kg of mesh.
DRILLING_PER_CONCRETE, DRILLING_PER_MESH = 10.0, 0.03
_WORTH_HAVING = 1.1  # times the strength of the facing before
_MOST = 5


def with_values(facing: Facing, values: Mapping[str, Any]) -> Facing:
    """`values` are by key path, in SI. They may be columns."""
    for path, value in values.items():
        _, name, key = path.split(".")
        facing = replace(facing, **{name: replace(getattr(facing, name), **{key: value})})
    return facing


def facing_choices(section: CrossSection, listed: Mapping[str, Sequence[float]]) -> list[Facing]:
    """Every combination of the values listed, in SI; or else the file's and a few stronger ones."""
    facing, units = section.facing, section.units
    if facing is None:
        return []
    own = designed_facing(facing)
    choices = {path: listed.get(path, [value]) for path, value in own.items()}
    if not listed and section.nail_values != "tieback":
        for path, value in own.items():
            usual = (DESIGNED[path].to_si(each, units) for each in _USUAL[units][path])
            choices[path] = [value, *(each for each in usual if each > 1.05 * value)]
    combined = (dict(zip(choices, values, strict=True)) for values in product(*choices.values()))
    facings = sorted(
        (with_values(facing, values) for values in combined),
        key=lambda each: as_drilling(replace(section, facing=each)),
    )
    return facings if listed else _worth_having(section, facings)


def as_drilling(section: CrossSection) -> float:
    """The facing's cost, as metres of drilling for each metre of wall."""
    concrete, mesh = facing_quantities(section)
    return DRILLING_PER_CONCRETE * concrete + DRILLING_PER_MESH * mesh


def _worth_having(section: CrossSection, facings: Sequence[Facing]) -> list[Facing]:
    """The lightest, and then each that is well detailed and clearly stronger than the last."""
    square = replace(section.nails[0], horizontal_spacing=1.8, tributary_height=1.8)
    kept, strongest = [facings[0]], 0.0
    for facing in facings:
        wall = replace(section, nails=(square,), facing=facing)
        strength = head_capacity(facing, wall.nails, wall.factors)
        ratios = (
            check for check in detailing(wall) if check.kind in (Kind.LEAST_STEEL, Kind.MOST_STEEL)
        )
        if strength > _WORTH_HAVING * strongest and all(check.passed for check in ratios):
            kept.append(facing)
            strongest = strength
    return list(dict.fromkeys(kept))[:_MOST]
