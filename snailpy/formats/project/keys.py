"""The keys of a project file. Where a deck has the same variable, its unit and range are used.

A document is the file's tables as dicts and lists, with every number in SI.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from snailpy.formats.common.check_inputs import WORDS
from snailpy.formats.deck.key_paths import SOIL_NAMES, names_under
from snailpy.formats.deck.variables import VARIABLES
from snailpy.model.codes import CODE_NAMES
from snailpy.model.criteria import METHODS
from snailpy.model.keys import Key
from snailpy.model.nails import BOND_RULES, NAIL_VALUES
from snailpy.model.prices import PRICED
from snailpy.units import (
    ANGLE,
    DIAMETER,
    LENGTH,
    LINE_LOAD,
    PRESSURE,
    RATIO,
    STRENGTH_GRADIENT,
    SYSTEMS,
    UNIT_WEIGHT,
    Quantity,
)

TYPE = "nailed"
Document = dict[str, Any]
_FAR = 2e7  # m: any grid's eastings and northings


class KeyTable(NamedTuple):
    """With `named`, the table holds any number of such tables, each under a name of the user's."""

    keys: Mapping[str, Key]
    required: tuple[str, ...] = ()
    named: bool = False


def _like(stem: str, **more: Any) -> Key:
    variable = VARIABLES[stem]
    return Key(variable.meaning, "number", variable.quantity, variable.low, variable.high, **more)


def _like_the_deck(table: str) -> dict[str, Key]:
    return {key: _like(stem) for key, stem in names_under(table).items()}


def _number(meaning: str, quantity: Quantity, low: float, high: float, **more: Any) -> Key:
    return Key(meaning, "number", quantity, low, high, **more)


def _place(meaning: str, kind: Any = "number") -> Key:
    return Key(meaning, kind, LENGTH, -_FAR, _FAR)


def _table(meaning: str, keys: Mapping[str, Key], *required: str, kind: Any = "table") -> Key:
    return Key(meaning, kind, part=KeyTable(keys, required))


_CONE = {key.removeprefix("cone."): _like(n) for key, n in SOIL_NAMES.items() if "." in key}
SOIL = KeyTable(
    {
        **{key: _like(stem) for key, stem in SOIL_NAMES.items() if "." not in key},
        "saturated_weight": _number("unit weight below the water", UNIT_WEIGHT, 0.1, 200),
        "cohesion_gradient": _number("rise of cohesion with depth", STRENGTH_GRADIENT, 0, 1000),
        "cohesion_datum": _place("elevation from which that depth is measured"),
        "ru": _number("pore pressure over the weight of the soil above", RATIO, 0, 1),
        "bond_coefficient": _number(
            "more bond for each unit of effective overburden", RATIO, 0, 10
        ),
        "cone": _table("cone resistance, to check the bond", _CONE, *_CONE),
    },
    ("unit_weight", "friction_angle"),
    named=True,
)

# What [nails] gives to every row, and a row may give itself.
OF_A_ROW = {
    **{key: about for key, about in _like_the_deck("nails").items() if key != "vertical_spacing"},
    "inclination": _like("AL", slope="from level"),
    "bar": Key('name of the bar, such as "#8" or "H25"', "text"),
    "bar_inner_diameter": _number("inner diameter of a hollow bar", DIAMETER, 0, 2),
    "corrosion": _number("thickness of steel lost from the bar's surface", DIAMETER, 0, 0.05),
}
# Not a key of the file, whose rows have elevations: --set and --vary lay the rows out again by it.
VERTICAL_SPACING = _like("SV")

_NAILS = {
    **OF_A_ROW,
    "values": Key("whether the nails' capacities are divided by F", "text", choices=NAIL_VALUES),
    "bond_rule": Key("bond soil by soil, or SNAIL's", "text", choices=BOND_RULES),
}
_COAT = "thickness", "strength", "steel_yield", "mesh"
_STUDS = _like_the_deck("facing.studs") | {"high_strength": Key("grade A325, not A307", "flag")}
_FACING = {
    **_like_the_deck("facing"),
    "initial": _table("the shotcrete", _like_the_deck("facing.initial"), *_COAT),
    "final": _table("the permanent facing", _like_the_deck("facing.final"), *_COAT),
    "studs": _table(
        "which tie it to the plates",
        _STUDS,
        *(key for key in _STUDS if key not in ("head_diameter", "high_strength")),
    ),
}
# Unlike a deck's x, a section's offsets do not begin at the toe.
_SEARCH = _like_the_deck("search") | {
    "start": replace(_like("LS"), meaning="distance behind the toe where the search starts"),
    "end": replace(_like("LN"), meaning="distance behind the toe where it ends (node 10)"),
    "depth_steps": replace(_like("NTS"), meaning="number of depths tried; 5 if not given"),
}
_CHECKS = _like_the_deck("checks") | {
    "subgrade_modulus": replace(_like("KS"), meaning="of the soil, to find that length"),
    "lateral_pressure": replace(_like("PLAT"), meaning="of soil on a nail, to find its shear"),
    "temporary": Key("the wall is temporary", "flag"),
    "ground_type": Key("the ground, for movement", "text", choices=WORDS["ground_type"]),
    "protection": Key("of the bar against corrosion", "text", choices=WORDS["protection"]),
    "crack_full": Key("the crack is full of water", "flag"),
    "face_exits": Key("circles may leave through the face; true if not given", "flag"),
    "lrfd": Key("the facing is checked by LRFD, whatever the code", "flag"),
}
_LAYER = {
    "soil": Key("the name of a soil", "text"),
    "top": _place("the soil lies below this line", "points"),
    "endless": Key("the top runs straight on past its ends", "flag"),
    "outline": _place("the soil is a lens within this polygon", "points"),
    "water": _place("the layer's own piezometric line", "points"),
}
_LOAD = {
    "from": _place("offset where a strip load begins"),
    "to": _place("offset where it ends"),
    "pressure": _number("pressure of the strip", PRESSURE, 0, 1e6),
    "end_pressure": _number("pressure at `to`, if it differs", PRESSURE, 0, 1e6),
    "at": _place("offset of a line load"),
    "force": _number("force of the line load", LINE_LOAD, 0, 1e6),
    "depth": _number("depth of a buried load", LENGTH, 0, 500),
    "kind": Key("whether it is always there", "text", choices=("permanent", "variable")),
}
_ZONE = {
    "name": Key("what is there, such as a sewer", "text"),
    "outline": _place("the zone is this polygon", "points"),
    "centre": _place("or a circle about this point", "point"),
    "radius": _number("radius of that circle, with its clearance", LENGTH, 0.01, 500),
}
_KV = _number("vertical coefficient, up positive", RATIO, -1, 1)
CASE = KeyTable(
    {
        "name": Key("name of the case", "text"),
        "water": _place("the water table, in place of the section's", "points"),
        "drained": Key("the water goes no higher than the ground", "flag"),
        "kh": _like("KH"),
        "kv": _KV,
        "required": replace(_like("FSREQ"), meaning="overall F, in place of the code's"),
        "loads": _table("as well as the section's, with the same keys", _LOAD, kind="tables"),
    },
    ("name",),
)
SECTION = {
    "name": Key("name of the section", "text"),
    "station": replace(_place("distance along the wall"), is_station=True),
    "ground": _place("the finished ground, as [offset, elevation]", "points"),
    "slope_in_front": _number("ground falls on past its end", ANGLE, -89, 89, slope="from level"),
    "slope_behind": _number("ground rises on past its end", ANGLE, -89, 89, slope="from level"),
    "toe": _place("the foot of the wall", "point"),
    "crest": _place("the top of a wall of one face", "point"),
    "water": _place("the water table", "points"),
    "drained": Key("the water goes no higher than the ground", "flag"),
    "wall_force": _like("PD"),
    "right_of_way": _place("offset that no nail may pass"),
    "layers": _table("from the top down; a later one wins", _LAYER, "soil", kind="tables"),
    "loads": _table("strip and line loads", _LOAD, kind="tables"),
    "rows": _table(
        "the rows of nails, which may have the keys of [nails] from length to corrosion",
        {
            "elevation": _place("elevation of the heads"),
            **OF_A_ROW,
            "fixed": Key("a design leaves this row as it is", "flag"),
        },
        "elevation",
        kind="tables",
    ),
    "keep_out": _table("zones that no nail may enter", _ZONE, "name", kind="tables"),
    "cases": Key("the section's own load cases, with the keys of [[case]]", "tables", part=CASE),
}
PROJECT = KeyTable(
    {
        "units": Key("of the file and the results", "text", choices=SYSTEMS),
        "title": Key("printed on every page", "text"),
        "code": Key("the design code", "text", choices=CODE_NAMES),
        "method": Key("what the verdict on overall stability rests on", "text", choices=METHODS),
        "job": _table(
            "printed on a package's first page",
            {
                key: Key(f"the job's {key}", "text")
                for key in ("number", "revision", "client", "location")
            },
        ),
        "soil": Key("one table for each soil, such as [soil.sand]", "table", part=SOIL),
        "nails": _table("for every row, unless the row says otherwise", _NAILS),
        "earthquake": _table(
            "static forces on the soil",
            {"kh": _like("KH"), "kv": _KV},
            "kh",
        ),
        "facing": _table("for the facing's checks", _FACING, "plate_width", "initial"),
        "factors": _table("in place of the code's", _like_the_deck("factors")),
        "checks": _table("inputs and options of the checks", _CHECKS),
        "prices": _table(
            "for a design and the quantities, in any currency",
            {key: _number(f"of {what}", unit, 0, 1e12) for key, (what, unit) in PRICED.items()},
        ),
        "search": _table("limits of the wedge search", _SEARCH),
        "case": Key("a load case for every section", "tables", part=CASE),
        "section": _table("one [[section]] for each", SECTION, "ground", kind="tables"),
    },
    ("soil", "section"),
)
