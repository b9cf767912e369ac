"""Write a section as a clean deck, and the starter deck."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import groupby

from snailpy.errors import InputError
from snailpy.formats.common.starter_wall import (
    CODE_CHOICES,
    DEFAULT_CODE,
    NAIL_FACTORS_REMARK,
    starter_values,
)
from snailpy.formats.deck.section import Section
from snailpy.formats.deck.variables import GROUPS, parse_name
from snailpy.model.codes import CodeName
from snailpy.units import ANGLE, System

_DEFAULTS = {"B": 0, "KH": 0, "PKH": 0, "PD": 0, "SD": 0, "NTS": 0, "SIGF": 1, "LU": 0}


def deck_text(section: Section, units: System | None = None) -> str:
    """A deck that reads back as this section; in other units if `units` says so."""
    if not isinstance(section, Section):
        raise InputError("a project's section has no deck: write it with `project_text`")
    system = units or section.units
    values = {n: v for n, v in section.values.items() if _DEFAULTS.get(n) != v} | _flags(section)
    if values.get("FLAGPS"):
        values.pop("PS", None)
    lines = [f"TITLE = {_title(section.title)}"] if section.title else []
    lines += [f"UNITS = {system.upper()}", f"BOND = {section.bond.upper()}"]
    if section.method != "all":
        lines.append(f"METHOD = {section.method.upper()}")
    if section.code != "snail":
        lines.append(f"CODE = {section.code.upper()}")
    for group, names in groupby(sorted(values, key=_place), key=lambda name: _place(name)[0]):
        lines += ["", f"# {list(GROUPS)[group]}"]
        lines += [line(name, values[name], system) for name in names]
    return "\n".join(lines) + "\n"


@cache
def _place(name: str) -> tuple[int, int, int]:
    """Numbered variables stay together: soil 1's four values, then soil 2's."""
    variable, number = parse_name(name)
    group, variables = next(pair for pair in enumerate(GROUPS.values()) if variable in pair[1])
    return group, number, variables.index(variable)


def line(name: str, value: float, system: System) -> str:
    """`NAME = value unit`, with the variable's meaning as a comment."""
    variable = parse_name(name)[0]
    quantity = variable.quantity
    unit = "" if quantity is ANGLE else quantity.symbol(system)
    return f"{f'{name} = {quantity.exact(value, system)} {unit}':<23} # {variable.meaning}"


def _flags(section: Section) -> dict[str, float]:
    search = section.search
    flags = {
        "FLAGN": bool(section.nails and section.nails.levels),
        "FLAGW": bool(section.water),
        "FLAG": bool(section.front_slopes or search.depth),
        "FSEARCH": 2 if search.surface else "LA" in section.values,
    }
    return {name: float(flag) for name, flag in flags.items() if flag}


def _title(title: str) -> str:
    if re.search(r'[#!"]|[,;]$', title):
        return '"' + title.replace('"', '""') + '"'
    return title


# A name alone takes the starter wall's value. Others have an English and a metric one.
_GIVEN = {
    "Face and ground": "H; B 0 0; I1 0 0",
    "Nails, with nominal strengths": "N; LE; AL; SV1; SV; SH; PS; FY; D; DD; FLAGT 0 0",
    "Soils": "NS 1 1; GAM1; PHI1; COH1; COHT1; SIG1",
    "Search": "LS 0 0; LN",
}
_OPTIONAL = {
    "A slope of limited length behind the crest (up to I7, S7)": "S1 15 5",
    "A second soil (set NS = 2), below the line through two points": "GAM2 125 20; PHI2 35 35; "
    "COH2 200 10; SIG2 20 140; XS1 0 0; YS1 8 2.5; XS2 50 15; YS2 8 2.5",
    "Surcharge (further ones: XL(2) and so on)": "XL 2 0.5; XR 26 8; PL 250 12; PR 250 12; "
    "LIVE 1 1",
    "Water table": "XW1 0 0; YW1 0 0; XW2 30 9; YW2 8 2.5; DRAINED 1 1",
    "Earthquake": "KH 0.15 0.15; PKH 0.5 0.5",
    "Surfaces below the toe, and the ground in front": "SD 6 2; NTS 4 4; I8 10 10; S8 20 6",
    "A level that differs from the rest": "LE(1) 24 7.5; FIXED(1) 1 1",
    "Where nails may not go": "XROW 30 9; XZ1 25 7.5; YZ1 4 1; XZ2 28 8.5; YZ2 7 2",
    "A factor in place of the code's": "FSSTAGE 1.3 1.3",
    "For the checklist": "CRACK 2 0.5; GROUND 2 2; MOVE 1 25; PROTECT 2 2",
}


def starter_deck(system: System, code: CodeName = DEFAULT_CODE) -> str:
    """A small wall that runs as it stands, with the other options commented out."""
    wall = starter_values(system, code)

    def rows(table: str) -> Iterator[str]:
        for name, *both in map(str.split, table.split(";")):
            typed = float(both[0 if system == "english" else 1]) if both else wall[name]
            yield line(name, parse_name(name)[0].quantity.to_si(typed, system), system)

    lines = [
        "# A soil-nail wall. The origin is the toe; x runs into the ground and y up.",
        "# Angles are in degrees. The values are placeholders: replace them with the site's.",
        "TITLE = New wall",
        f"UNITS = {system.upper()}",
        f"{f'CODE = {code.upper()}':<23} # {CODE_CHOICES}",
        "# METHOD = CIRCLES        # what the verdict rests on: ALL (default), CIRCLES or WEDGE",
    ]
    for group, table in _GIVEN.items():
        lines += ["", f"# {group}", *rows(table)]
    if "FSPULL" in wall:
        lines += ["", f"# Factors. {NAIL_FACTORS_REMARK}", *rows("FSPULL; FSBAR; FSHEAD")]
    for group, table in _OPTIONAL.items():
        lines += ["", f"# {group}", *(f"# {row}" for row in rows(table))]
    return "\n".join(lines) + "\n"
