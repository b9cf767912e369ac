"""Facing resistance by FHWA GEC 7. It lives in the model because it can supply PS.

The published formulas are in kips, ksi and feet; these take and give SI. They use only arithmetic,
so a sweep can pass arrays.
"""

import math
from functools import reduce
from typing import Any

from snailpy.model.variables import Values, level_name
from snailpy.units import FOOT, INCH, KIP, KSI, PSI

INITIAL = ("TFI", "FCI", "FYI", "AMI", "PLW")
FINAL = ("TFF", "FCF", "FYF", "AMF", "STN", "STD", "STL", "STHT", "STS", "STFY")

Number = Any  # a float, or an array of them


def lesser(first: Number, second: Number) -> Number:
    return first * (first <= second) + second * (first > second)


def pressure_factor(thickness: Number) -> Number:
    """CF of an initial facing: 2 at 4 in, 1.5 at 6 in, 1 at 8 in, and linear between."""
    return 3 - lesser(-lesser(-thickness / INCH, -4), 8) / 4


def flexure(
    cf: Number, fy: Number, mesh: Number, bars: Number, thickness: Number, sh: Number, sv: Number
) -> Number:
    """The head force that bends the facing to failure. Steel is the same each way."""

    def one_way(across: Number, along: Number) -> Number:
        steel = (2 * mesh + bars / across) / (INCH**2 / FOOT)
        return 3.8 * cf * (fy / KSI) * steel * (thickness / FOOT) * across / along * KIP

    return lesser(one_way(sh, sv), one_way(sv, sh))


def punching(concrete: Number, diameter: Number, depth: Number) -> Number:
    """The head force that punches out a cone of this mean diameter and depth."""
    return 0.58 * (concrete / PSI) ** 0.5 * math.pi * (diameter / FOOT) * (depth / FOOT) * KIP


def steel_ratio_limits(concrete: float, fy: float) -> tuple[float, float]:
    """The least and greatest share of steel, on half the facing's thickness."""
    least = 0.24 * math.sqrt(concrete / PSI) / (fy / KSI)
    return least / 100, 50 * (concrete / fy) * 90 / (90 + fy / KSI) / 100


def head_share(spacing: float) -> float:
    """The force at the head over the largest force in the nail, for the wider spacing."""
    return min(0.6 + 0.2 * max(spacing - 1, 0), 1.0)


def spacings(values: Values) -> list[tuple[Number, Number]]:
    """Each different (SH, SV) among the levels. A single level spans the whole height."""
    count = int(values["N"])
    names = (
        (level_name(values, "SH", k), level_name(values, "SV", max(k, 2)) if count > 1 else "H")
        for k in range(1, count + 1)
    )
    return [(values[sh], values[sv]) for sh, sv in dict.fromkeys(names)]


def resistances(values: Values) -> dict[str, Number]:
    """The nominal resistance in each mode that the deck describes."""

    def bending(cf: Number, stage: str) -> Number:
        steel = values[f"FY{stage}"], values[f"AM{stage}"], values.get(f"AB{stage}", 0.0)
        each = (flexure(cf, *steel, values[f"TF{stage}"], *pair) for pair in spacings(values))
        return reduce(lesser, each)

    found = {
        "Flexure, initial": bending(pressure_factor(values["TFI"]), "I"),
        "Punching, initial": punching(values["FCI"], values["PLW"] + values["TFI"], values["TFI"]),
    }
    if "TFF" in values:
        cone = values["STL"] + values["PLT"] - values["STHT"]
        found |= {
            "Flexure, final": bending(1.0, "F"),
            "Punching, final": punching(
                values["FCF"], lesser(values["STS"] + cone, 2 * cone), cone
            ),
            "Studs": values["STN"] * math.pi / 4 * values["STD"] ** 2 * values["STFY"],
        }
    return found


def safety_factor(values: Values, mode: str, seismic: bool = False) -> float:
    """Required by allowable-stress design."""
    if mode != "Studs":
        return 1.1 if seismic else 1.5
    return ((2.0, 1.5), (1.7, 1.3))[int(values.get("STHIGH", 0))][seismic]


def resistance_factor(values: Values, mode: str, seismic: bool = False) -> float:
    """For load and resistance factor design."""
    return (
        ((0.70, 0.65), (0.80, 0.75))[int(values.get("STHIGH", 0))][seismic]
        if mode == "Studs"
        else 0.9
    )


def head_capacity(values: Values) -> Number:
    """PS: the weakest mode, over its static safety factor if the nail values are not ultimate."""
    allowable = bool(values.get("FLAGT"))
    modes = resistances(values).items()
    return reduce(
        lesser, (r / safety_factor(values, mode) if allowable else r for mode, r in modes)
    )
