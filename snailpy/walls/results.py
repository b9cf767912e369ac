"""What every wall's result shares: the table of pressures, and the statement of assumptions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from snailpy.calculation.checks import Check
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Column, Part, Table
from snailpy.errors import one_line
from snailpy.notices import Notice, Omission
from snailpy.units import ANGLE, LENGTH, LINE_LOAD, PRESSURE, RATIO
from snailpy.walls.inputs import Wall, front_of
from snailpy.walls.pressure import PressureBand, thrust
from snailpy.walls.sides import MINIMUM_K, Sketch, WallCalculation, water_depth_behind
from snailpy.walls.unused import Reach, layers_within, unused_keys

DEPTHS = "Depths run down from the top of that side's ground, and arms up from the base."
WESTERGAARD = (
    "Free water of depth h in front pulls outward with Westergaard's 7/12 kh gamma_w h^2, at 0.4 h "
    "above its bed."
)
_REMEDIES = {
    Kind.SLIDING: "A wider base, a shear key or drainage of the backfill would help.",
    Kind.OVERTURNING: "A wider base would help.",
    Kind.ECCENTRICITY: "A longer toe would help.",
    Kind.BEARING: "A wider base, or stronger ground under it, would help.",
    Kind.STRIP_RUPTURE: "Thicker or closer strips would help.",
    Kind.STRIP_PULLOUT: "Longer, wider or closer strips would help.",
    Kind.EMBEDMENT: "A deeper embedment, a tie, or less height would help.",
    Kind.TOE_REACTION: "A deeper embedment or a tie would help.",
}


def band_table(key: str, bands: Sequence[PressureBand], height: float) -> Table:
    """For ground whose top is `height` above the level that arms are measured from."""
    columns = (
        Column("kind", "Pressure"),
        Column("top", "From", LENGTH),
        Column("bottom", "To", LENGTH),
        Column("k", "K", RATIO),
        Column("upper", "At top", PRESSURE),
        Column("lower", "At foot", PRESSURE),
        Column("force", "Force", LINE_LOAD),
        Column("dip", "Dip", ANGLE),
        Column("height", "Arm", LENGTH),
    )
    rows = [
        (
            band.kind,
            band.top,
            band.bottom,
            band.k if band.kind in ("soil", "minimum") else None,
            band.upper,
            band.lower,
            band.force,
            band.dip,
            height - band.depth,
        )
        for band in bands
    ]
    return Table(key, columns, rows)


def _water_assumptions(wall: Wall, reach: Reach) -> Iterator[str]:
    behind, front = water_depth_behind(wall), front_of(wall).water_depth
    if front is None:
        if behind is not None and behind < reach.foot and reach.in_front.depth > 0:
            yield Notice(
                "assumed", "front.water_depth is not given, so the ground in front is taken as dry"
            )
    elif front < reach.foot:
        if behind is None:
            yield Notice(
                "assumed",
                "the backfill is taken as dry for the trial wedge, though there is water in front",
            )
        elif wall.backfill.water_depth is None:
            yield Notice(
                "assumed",
                "backfill.water_depth is not given, so it is taken as equal to front.water_depth",
            )
        elif front < behind:
            yield Notice(
                "water-helps",
                "front.water_depth is above backfill.water_depth, so water holds the wall up: "
                "check the lowest level in front too",
            )


def _minimum_pressure(wall: Wall, reach: Reach) -> Iterator[str]:
    if bands := [band for band in reach.bands if band.kind == "minimum"]:
        names = " and ".join(layers_within(reach.behind, bands))
        yield Notice(
            "minimum-pressure",
            f"a minimum pressure governs in {names}, and gives "
            f"{LINE_LOAD.show(thrust(bands), wall.units, 4)}: cohesion may not lower the pressure "
            f"below {MINIMUM_K:g} of the vertical effective stress",
        )


def _with_remedy(check: Check) -> Check:
    return check if check.passed or check.advisory else replace(check, remedy=_REMEDIES[check.kind])


def calculation(
    wall: Wall,
    kind: str,
    parts: Sequence[Part],
    sketch: Sketch,
    reach: Reach,
    not_checked: Sequence[str] = (),
    warnings: Sequence[str] = (),
) -> WallCalculation:
    """The result, with a warning for all that was assumed or not used."""
    return WallCalculation(
        kind=kind,
        title=one_line(wall.title),
        units=wall.units,
        parts=[replace(part, checks=list(map(_with_remedy, part.checks))) for part in parts],
        not_checked=[
            each if isinstance(each, Omission) else Omission("not-done", each)
            for each in not_checked
        ],
        warnings=(
            *wall.notes,
            *_water_assumptions(wall, reach),
            *_minimum_pressure(wall, reach),
            *warnings,
            *(Notice("no-effect", each) for each in unused_keys(wall, reach)),
        ),
        wall=wall,
        sketch=sketch,
    )
