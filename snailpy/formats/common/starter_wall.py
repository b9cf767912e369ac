"""The wall that both starters describe, by its deck names."""

from snailpy.errors import InputError
from snailpy.model.codes import CODE_NAMES, CODES, CodeName
from snailpy.units import SYSTEMS, System

DEFAULT_CODE: CodeName = "gec7-asd"
CODE_CHOICES = f"{', '.join(CODE_NAMES[:-1])} or {CODE_NAMES[-1]}"
NAIL_FACTORS_REMARK = (
    "Eurocode 7 gives none for nails: replace these placeholders with the national annex's"
)

# As typed in English units, and in metric.
_WALL = {
    "H": (20, 6),
    "N": (4, 4),
    "LE": (20, 6),
    "AL": (15, 15),
    "SV1": (3, 0.9),
    "SV": (5, 1.5),
    "SH": (5, 1.5),
    "PS": (50, 220),
    "FY": (60, 420),
    "D": (1, 25),  # a #8 or an H25: the project's starter names the bar
    "DD": (6, 150),
    "GAM1": (120, 19),
    "PHI1": (32, 32),
    "COH1": (150, 7),
    "COHT1": (300, 15),
    "SIG1": (16, 110),
    "LN": (40, 12),
}
_NAIL_FACTORS = {"FSPULL": (1.5, 1.5), "FSBAR": (1.15, 1.15), "FSHEAD": (1.5, 1.5)}


def starter_values(system: System, code: CodeName) -> dict[str, float]:
    """The starter wall's values for these units and this code."""
    for name, word, choices in (("units", system, SYSTEMS), ("code", code, CODE_NAMES)):
        if word not in choices:
            raise InputError(f"{name} = {word!r} is none of {', '.join(choices)}")
    pairs = _WALL | _NAIL_FACTORS if CODES[code].is_eurocode else _WALL
    return {name: pair[SYSTEMS.index(system)] for name, pair in pairs.items()}
