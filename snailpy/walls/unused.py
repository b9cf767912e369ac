"""Warnings that name each key which a wall was given, but which its calculation does not use."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from snailpy.walls.inputs import (
    EarthPressure,
    GravityWall,
    Layer,
    Required,
    SheetPile,
    StripWall,
    Wall,
    front_of,
    required_of,
)
from snailpy.walls.pressure import PressureBand, Profile, SoilDepth, Theory, crack_water, stretches
from snailpy.walls.sides import minimum_k


class Pressed(NamedTuple):
    """One side's ground, the depth in it that the calculation reaches, and how it presses."""

    profile: Profile
    depth: float
    theory: Theory

    def stretches(self) -> list[SoilDepth]:
        return list(stretches(self.profile, self.depth))


class Reach(NamedTuple):
    """`foot` is the deepest level used, under the backfill's top. `bands` press from behind."""

    foot: float
    behind: Pressed
    in_front: Pressed
    bands: Sequence[PressureBand]


def layers_within(side: Pressed, bands: Sequence[PressureBand]) -> list[str]:
    """The names of the layers in which these bands lie."""
    names = (
        stretch.soil.name
        for stretch in side.stretches()
        if any(stretch.top <= band.depth <= stretch.bottom for band in bands)
    )
    return list(dict.fromkeys(names))


def idle_factors(wall: Wall) -> dict[str, str]:
    """A warning for each key of [required] that none of this wall's checks takes."""
    has_base, is_gravity = isinstance(wall, GravityWall | StripWall), isinstance(wall, GravityWall)
    uses = {
        "overturning": (has_base, "a wall on a base"),
        "sliding": (has_base, "a wall on a base"),
        "sliding_with_passive": (is_gravity and front_of(wall).height, "a front.height"),
        "bearing": (getattr(wall, "ultimate_bearing", None), "an ultimate_bearing"),
        "earthquake": (getattr(wall, "earthquake", None), "an [earthquake]"),
        "passive": (isinstance(wall, SheetPile), "a sheet pile"),
        "anchor": (getattr(wall, "tie", None), "an anchored pile"),
        "rupture": (isinstance(wall, StripWall), "strips"),
        "pullout": (isinstance(wall, StripWall), "strips"),
    }
    return {
        name: f"required.{name} is not used: it applies only with {what}"
        for name, (applies, what) in uses.items()
        if not applies
    }


def _layer_keys(side: str, layers: Sequence[Layer], used: Sequence[SoilDepth]) -> Iterator[str]:
    for number, layer in enumerate(layers, 1):
        name = f"{side}.soil[{number}]"
        submerged = [stretch.submerged for stretch in used if stretch.soil.name == name]
        if not submerged:
            yield (
                f"{name} is not used: {side}.soil[{number - 1}].thickness puts it below the "
                "wall, so check bearing, sliding and overall stability on it yourself"
            )
            continue
        if layer.thickness and number == len(layers):
            yield f"{name}.thickness is not used: the last layer goes on down"
        if layer.saturated_weight and not any(submerged):
            yield f"{name}.saturated_weight is not used: no water reaches that layer at the wall"
        if layer.saturated_weight and all(submerged):
            yield f"{name}.unit_weight is not used: under water, saturated_weight takes its place"


def _soil_keys(wall: Wall, reach: Reach) -> Iterator[str]:
    front, used = front_of(wall), reach.behind.stretches() + reach.in_front.stretches()
    yield from _layer_keys("backfill", wall.backfill.soil, used)
    if reach.in_front.stretches():
        yield from _layer_keys("front", front.soil, used)
    else:
        for name in ("soil", "slope", "surcharge"):
            if getattr(front, name):
                yield f"front.{name} is not used: without a front.height there is no ground there"
    for side, where in ((reach.behind, "behind"), (reach.in_front, "in front of")):
        for soil in dict.fromkeys(stretch.soil for stretch in side.stretches()):
            if soil.cohesion and not side.theory(soil).constant:
                yield (
                    f"{soil.name}.cohesion is ignored {where} the wall: only Rankine's K under "
                    "level ground counts it"
                )
    pressing = layers_within(
        reach.behind, [b for b in reach.bands if b.kind in ("soil", "minimum")]
    )
    for name in dict.fromkeys(stretch.soil.name for stretch in reach.behind.stretches()):
        if name not in pressing and isinstance(wall, EarthPressure):
            yield f"{name} gives no pressure: it is in tension throughout"


def _water_keys(wall: Wall, reach: Reach) -> Iterator[str]:
    is_wet = False
    for side, ground in (("backfill", wall.backfill), ("front", front_of(wall))):
        if ground.water_depth is not None:
            if ground.water_depth < reach.foot:
                is_wet = True
            else:
                yield f"{side}.water_depth is not used: that level is below the wall"
    if wall.backfill.water_in_crack:
        if crack_water(*reach.behind, minimum_k(wall)):
            is_wet = True
        else:
            yield "backfill.water_in_crack is not used: there is no crack for it to add pressure in"
    if wall.water_weight and not is_wet:
        yield "water_weight is not used: no water reaches the wall"


def unused_keys(wall: Wall, reach: Reach) -> Iterator[str]:
    """Of the keys that several types share. Each type's analysis names its own."""
    yield from _soil_keys(wall, reach)
    yield from _water_keys(wall, reach)
    for name, warning in idle_factors(wall).items():
        if getattr(required_of(wall), name) != getattr(Required(), name):
            yield warning
