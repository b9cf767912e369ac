"""A quick look at what a wedge search leaves out."""

import math
from collections.abc import Iterator
from dataclasses import replace

from snailpy.core.ground.lookup import at, cohesion_at, effective_overburden, strip_at
from snailpy.model.cross_section import CrossSection, WedgeSearch
from snailpy.notices import Notice
from snailpy.stability.from_the_core import factor_of
from snailpy.stability.mechanisms.found import Found
from snailpy.stability.mechanisms.ravelling import ravelling
from snailpy.stability.mechanisms.rotation import QUICK, RotationSearch, families
from snailpy.stability.mechanisms.terrain import Terrain, laid_out
from snailpy.stability.wedges.results import LeftOut, Result
from snailpy.stability.wedges.workspace import Workspace

# Of the wall's height. Deeper than this, the wedge method is often too low in uniform ground.
_SHALLOW = 0.06
_WORTH_SEARCHING = 0.72  # of the greatest m so far
_MOST_SEAMS = 3
_FLAT = 45.0  # degrees


def with_left_out(result: Result, required: float) -> Result:
    """`required` is the F under which a slip that was left out draws a warning."""
    result = replace(result, left_out=_left_out(result.governing.model))
    notes = result.model.notes
    return replace(
        result, warnings=(*notes, *_warnings(result, required), *result.warnings[len(notes) :])
    )


def _left_out(section: CrossSection) -> LeftOut | None:
    """The least F among rotations everywhere, ravelling, and wedges beyond the search's limits."""
    # The wedges are no guide where they lose a tieback's force, or on a bare slope.
    by_wedges = bool(section.nails) and section.nail_values != "tieback"
    shallow = _wider_search(section, _SHALLOW * section.height) if by_wedges else None
    terrain = Terrain(shallow) if shallow else laid_out(section)
    found: list[LeftOut] = []
    if shallow:
        seams = (_wider_search(section, depth) for depth in _weak_depths(terrain, section))
        found += filter(None, (_beyond(section, space) for space in (shallow, *seams)))
    turning = RotationSearch(terrain, QUICK)
    mechanisms = [each for each in ravelling(turning.around) if not each.apart]
    for family in families(terrain):
        # Once there is an answer, a family whose first grid is well behind it is passed over.
        least = min(
            [*(1 / each.m for each in mechanisms), *(each.fs for each in found)], default=math.inf
        )
        turned = turning.worst(family, _WORTH_SEARCHING / max(least, 0.02))
        mechanisms += [turned] if turned and not turned.apart else []
    found += (LeftOut(1 / each.m, _place_of(section, each)) for each in mechanisms)
    return min((each for each in found if each.fs < math.inf), default=None)


def _place_of(section: CrossSection, found: Found) -> str:
    left, right, bottom = found.box
    if found.motion == "ravelling":
        return "ravelling of a bare slope"
    if (left, float(found.jumps[0, 1])) >= section.crest:
        return "above the crest"
    if len(found.partings):
        return "over stronger ground in the face"
    if right <= section.toe[0]:
        return "in front of the toe"
    if bottom < section.toe[1] - section.search.depth - 0.01 * section.height:
        return "below the toe"
    return "past its limits" if _is_outside(section, right) else "on a curved surface"


def _is_outside(section: CrossSection, x: float) -> bool:
    tier, nodes = section.tiers[0], section.search.nodes
    return not tier.distance(nodes[0] - 1) <= x - section.toe[0] <= tier.distance(nodes[-1])


def _wider_search(section: CrossSection, depth: float) -> Workspace:
    """To the wall's own reach and, unless the section's search goes there, to this depth."""
    deeper = depth > section.search.depth
    search = WedgeSearch(depth=depth if deeper else 0.0, depth_steps=int(deeper))
    return Workspace.searched(replace(section, search=search))


def _beyond(section: CrossSection, space: Workspace) -> LeftOut | None:
    """The wider search's worst wedge, unless the section's own search covers it."""
    which, m = max(space.worst_by_node(), key=lambda worst: worst[1])
    if which < 0:
        return None
    trial = space.search.trials[which]
    if trial.zone:
        return LeftOut(factor_of(m), "below the toe")
    outside = _is_outside(section, (trial.upper if trial.bilinear else trial.lower).x1)
    return LeftOut(factor_of(m), "past its limits") if outside else None


def _weak_depths(terrain: Terrain, section: CrossSection) -> list[float]:
    """Below the toe, of the bottom of each thin layer that is weaker than the soil over it."""
    ground, (x, y) = terrain.laid.ground, section.toe
    strip, depths = ground.strips[strip_at(ground, x)], []
    for k in range(strip.first_band + 2, strip.last_band):
        above, band, below = (ground.bands[k + step] for step in (-1, 0, 1))
        top, bottom = at(band.top, x), at(below.top, x)
        stress = max(effective_overburden(strip, band, x, top), 0.0)
        over, own = (cohesion_at(b, x, top) + stress * b.tan_phi for b in (above, band))
        depth = float(y - bottom)
        if own < 0.9 * over and max(_SHALLOW * terrain.size, section.search.depth) < depth:
            depths.append(depth - 0.02 * float(top - bottom))
    return [depth for depth in depths if depth < 1.5 * terrain.size][:_MOST_SEAMS]


def _warnings(result: Result, required: float) -> Iterator[str]:
    section, fs, other = result.model, result.governing.fs, result.left_out
    if other and (other.fs < 0.9 * fs or other.fs < required <= fs):
        gap = f"{1 - other.fs / fs:.0%} lower" if fs < math.inf else "where the search finds none"
        under = f", and under the required {required:g}" if other.fs < required else ""
        yield Notice(
            "slip-left-out",
            f"this search leaves out a slip with F of about {other.fs:.2f} ({other.place}), "
            f"{gap}{under}: run `check` for the governing F",
        )
    (x0, y0), (x1, y1) = section.toe, section.crest
    if math.degrees(math.atan2(y1 - y0, x1 - x0)) < _FLAT:
        yield Notice(
            "flat-slope",
            f"on a slope flatter than {_FLAT:g} degrees the wedge method can be a fifth too high: "
            "run `check` for the governing F",
        )
