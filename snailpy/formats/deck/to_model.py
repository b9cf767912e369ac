"""From a deck's values, with its flags applied, to the model.

A sweep gives a column of numbers under some names, so only column arithmetic is used on values.
"""

import math
from collections.abc import Iterator
from typing import Any

from snailpy import limits
from snailpy.formats.common import check_inputs
from snailpy.formats.deck.key_paths import DeckWording, names_under
from snailpy.formats.deck.variables import (
    BACK,
    FRONT,
    VARIABLES,
    ZONE_CORNERS,
    Values,
    last_slope,
    level_name,
    name_of,
    numbers_given,
)
from snailpy.model.codes import CODES, CodeName, factors_of
from snailpy.model.columns import choose, each, greatest, is_column, least
from snailpy.model.criteria import CheckInputs, Method
from snailpy.model.cross_section import CrossSection, WedgeSearch
from snailpy.model.facing import Concrete, Facing, Studs, head_capacity
from snailpy.model.geometry import Point, Polyline
from snailpy.model.loads import Earthquake, StripLoad
from snailpy.model.nails import NAIL_VALUES, BondRule, Face, Nail, tributary_heights
from snailpy.model.site import Zone
from snailpy.model.soils import ConeResistance, Layer, Soil, Water
from snailpy.units import COUNT, WATER_UNIT_WEIGHT, System

_WORDING = DeckWording()
_OF_A_ROW = names_under("nails")
_GROUPS = {
    table: names_under(table)
    for table in ("factors", "checks", "facing", "facing.initial", "facing.final", "facing.studs")
}
_ROW_DEFAULTS = {"SIGF": 1.0, "LU": 0.0, "PS": 0.0}


def cross_section(
    values: Values, units: System, bond: BondRule, method: Method, code: CodeName
) -> CrossSection:
    face, kh = _face(values), values.get("KH", 0.0)
    table = tuple((values[f"XW{k}"], values[f"YW{k}"]) for k in numbers_given(values, "XW"))
    return CrossSection(
        ground=_ground(values, face),
        faces=(face,),
        layers=tuple(_layer(values, number) for number in range(1, int(values["NS"]) + 1)),
        water=Water(
            unit_weight=WATER_UNIT_WEIGHT[units],
            table=Polyline(table) if table else None,
            drained=bool(values.get("DRAINED")),
        ),
        nails=tuple(_nails(values, face)),
        loads=tuple(_surcharge(values, number) for number in numbers_given(values, "XL")),
        earthquake=Earthquake(kh, 0.0 - kh * values.get("PKH", 0.0)),
        wall_force=values.get("PD", 0.0),
        nail_values=NAIL_VALUES[int(values.get("FLAGT", 0))],
        bond_rule=bond,
        method=method,
        search=_search(values),
        facing=_facing(values),
        code_name=code,
        given_factors=_fields(values, "factors"),
        right_of_way=values.get("XROW"),
        keep_out=(_zone(values),) if "XZ1" in values else (),
        check_inputs=_check_inputs(values),
        units=units,
        wording=_WORDING,
    ).with_facing_heads()


def facing_capacity(values: Values) -> float:
    """PS, as FLAGPS = 1 makes it."""
    facing = _facing(values)
    assert facing is not None
    factors = None
    if values.get("FLAGT"):
        strong_studs = bool(facing.studs and facing.studs.high_strength)
        given = _fields(values, "factors")
        factors = factors_of(CODES["snail"], given, "static", strong_studs=strong_studs)
    return head_capacity(facing, list(_nails(values, _face(values))), factors)


def _fields(values: Values, table: str) -> dict[str, Any]:
    given = ((key, name) for key, name in _GROUPS[table].items() if name in values)
    return {
        key: int(values[name]) if VARIABLES[name].quantity is COUNT else values[name]
        for key, name in given
    }


def _check_inputs(values: Values) -> CheckInputs:
    numbers = _fields(values, "checks").items()
    return check_inputs.from_table(
        {key: check_inputs.from_deck_number(key, number) for key, number in numbers}
    )


def _zone(values: Values) -> Zone:
    x1, y1, x2, y2 = (values[name] for name in ZONE_CORNERS)
    left, right, bottom, top = least(x1, x2), greatest(x1, x2), least(y1, y2), greatest(y1, y2)
    corners = (left, bottom), (right, bottom), (right, top), (left, top)
    return Zone(name="the excluded zone", outline=corners)


def _tan(degrees: float) -> float:
    return each(lambda angle: math.tan(math.radians(angle)), degrees)


def _face(values: Values) -> Face:
    run = values["H"] * _tan(values.get("B", 0.0))
    return Face(((0.0, 0.0), (choose(run > 1e-9, run, 0.0), values["H"])))


def _ground(values: Values, face: Face) -> Polyline:
    in_front, gradient_before = _follow(values, face.foot, FRONT, -1)
    behind, gradient_after = _follow(values, face.crest, BACK, 1)
    return Polyline((*in_front[::-1], *behind), gradient_before, gradient_after)


def _follow(values: Values, start: Point, numbers: range, sign: int) -> tuple[list[Point], float]:
    """The corners along some slopes, and the gradient of a last one that has no length."""
    corners, gradient, last = [start], 0.0, last_slope(values, numbers)
    for number in range(numbers.start, last + 1):
        angle, length = values.get(f"I{number}", 0.0), values.get(f"S{number}", 0.0)
        if is_column(length) or length:
            x, y = corners[-1]
            run = sign * length * each(lambda a: math.cos(math.radians(a)), angle)
            rise = sign * length * each(lambda a: math.sin(math.radians(a)), angle)
            corners.append((x + run, y + rise))
        if number == last:
            gradient = choose(length == 0, _tan(angle), 0.0)
    return corners, gradient


def _layer(values: Values, number: int) -> Layer:
    def value(stem: str) -> Any:
        return values.get(name_of(stem, number))

    cone = None
    if value("QCL") is not None:
        cone = ConeResistance(lowest=value("QCL"), highest=value("QCH"), ratio=value("QCA"))
    soil = Soil(
        name=str(number),
        unit_weight=value("GAM"),
        friction_angle=value("PHI"),
        cohesion=value("COH"),
        short_term_cohesion=value("COHT"),
        bond=value("SIG"),
        cone=cone,
    )
    if number == 1:
        return Layer(soil=soil)
    x1, y1, x2, y2 = map(value, ("XS1", "YS1", "XS2", "YS2"))
    gradient = (y2 - y1) / (x2 - x1)
    return Layer(soil=soil, top=Polyline(((x1, y1),), gradient, gradient))


def _surcharge(values: Values, number: int) -> StripLoad:
    left, right, start, end = (values[name_of(stem, number)] for stem in ("XL", "XR", "PL", "PR"))
    variable = bool(values.get(name_of("LIVE", number)))
    return StripLoad(
        left=left, right=right, left_pressure=start, right_pressure=end, variable=variable
    )


def _nails(values: Values, face: Face) -> Iterator[Nail]:
    levels = range(1, int(values["N"]) + 1)
    rows = [
        {
            key: values.get(level_name(values, stem, level), _ROW_DEFAULTS.get(stem))
            for key, stem in _OF_A_ROW.items()
        }
        for level in levels
    ]
    heights = tributary_heights([row["vertical_spacing"] for row in rows], face.height)
    depth, lean = 0.0, _tan(values.get("B", 0.0))
    for level, row, height in zip(levels, rows, heights, strict=True):
        depth = depth + row["vertical_spacing"]
        y = greatest(face.height - depth, 0.0)
        from_facing = bool(values.get("FLAGPS")) and f"PS({level})" not in values
        yield Nail(
            level=level,
            depth=depth,
            head=(y * lean, y),
            tributary_height=height,
            head_from_facing=from_facing,
            fixed=bool(values.get(f"FIXED({level})")),
            **row,
        )


def _search(values: Values) -> WedgeSearch:
    return WedgeSearch(
        start=values["LS"],
        end=values["LN"],
        first_node=int(values.get("LA", 1)),
        last_node=int(values.get("LB", limits.NODES)),
        surface=(int(values["II"]), int(values["JJ"])) if "II" in values else None,
        depth=values.get("SD", 0.0),
        depth_steps=int(values.get("NTS", 0)),
    )


def _facing(values: Values) -> Facing | None:
    if "TFI" not in values:
        return None
    final = "TFF" in values
    return Facing(
        initial=Concrete(**_fields(values, "facing.initial")),
        final=Concrete(**_fields(values, "facing.final")) if final else None,
        studs=Studs(**_fields(values, "facing.studs")) if final else None,
        **_fields(values, "facing"),
    )
