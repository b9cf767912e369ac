"""Search the whole section for the mechanism of least F.

Each search is a task of its own, and tasks are merged in order, so the number of threads never
changes an answer.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from snailpy.model.cross_section import CrossSection
from snailpy.parallel.threads import streamed
from snailpy.progress import steps
from snailpy.stability.from_the_core import factor_of
from snailpy.stability.mechanisms.found import Found
from snailpy.stability.mechanisms.load_widths import tabulated
from snailpy.stability.mechanisms.nodes import Detail
from snailpy.stability.mechanisms.ravelling import ravelling
from snailpy.stability.mechanisms.results import Crack
from snailpy.stability.mechanisms.rotation import THOROUGH, RotationSearch, SpiralFamily, families
from snailpy.stability.mechanisms.terrain import Box, Terrain, laid_out
from snailpy.stability.mechanisms.translation import Progress, Region, TranslationSearch

USUAL_DETAIL = Detail()
# The regions around the wall, in its sizes. Each is searched if the one before leaves a doubt.
_REGIONS = (0.8, 2.2, 5.0)
# Refinement seldom raises m by a tenth, so a mechanism this far behind the worst is left alone.
_WORTH_REFINING = 0.86
# A translation seldom has half as much m again as the rotation in the same place.
_WORTH_A_GRID = 0.6


class Searched(NamedTuple):
    """`found` are the wall's mechanisms, and `apart` those of a kerb, a far bank or a footing.

    `progress` has the translations again, with the regions that they came from. `failure` is the
    solver's word for why it gave up on some grid.
    """

    terrain: Terrain
    found: tuple[Found, ...]
    progress: tuple[Progress, ...]
    apart: tuple[Found, ...]
    failure: str

    @property
    def fs(self) -> float:
        return factor_of(_greatest_m(self.found))


def search(section: CrossSection, crack: Crack) -> Searched:
    """Find the worst mechanisms of a section, for one sign of kv."""
    return _search(section, crack, USUAL_DETAIL)


def search_a_stage(section: CrossSection, refined: bool, is_open: bool) -> Searched:
    """A wall has many stages, so each has fewer nodes, and only the wall's own mechanisms."""
    usual = USUAL_DETAIL
    detail = usual._replace(
        grid_nodes=max(usual.grid_nodes // 3, min(usual.grid_nodes, 50)),
        refinements=min(usual.refinements, 4) if refined else 0,
    )
    return _search_a_stage(section, detail, is_open)


@lru_cache(maxsize=128)
def _search_a_stage(section: CrossSection, detail: Detail, is_open: bool) -> Searched:
    search = MechanismSearch(Terrain(tabulated(section), wall_only=True), detail, threads=1)
    return search.around_the_open_lift() if is_open else search.run()


@lru_cache(maxsize=16)
def _search(section: CrossSection, crack: Crack, detail: Detail) -> Searched:
    """A package or a design asks twice, so the last few answers are kept."""
    return MechanismSearch(laid_out(section, crack), detail).run()


class MechanismSearch:
    """Seeks rotations, ravelling and sliding blocks in one terrain."""

    def __init__(self, terrain: Terrain, detail: Detail, threads: int | None = None) -> None:
        self.terrain, self.detail, self.threads = terrain, detail, threads
        self.sliding = TranslationSearch(terrain, detail)

    def run(self) -> Searched:
        """Search the whole terrain, and refine the worst that is found."""
        terrain, turning = self.terrain, RotationSearch(self.terrain, THOROUGH)
        turned = [(family, each) for family in families(terrain) if (each := turning.worst(family))]
        bare = terrain.section.faces[0] if terrain.wall_only else None
        found = [*ravelling(turning.around, bare), *(each for _, each in turned)]
        with steps(2, "Mechanisms") as advance:
            progress = self._on_grids(turned)
            advance(1)
            progress = self._refine(progress, turned)
            advance(1)
        return self._searched(found, progress)

    def _searched(self, found: Sequence[Found], progress: Sequence[Progress]) -> Searched:
        every = [*found, *(each.found for each in progress)]
        return Searched(
            self.terrain,
            found=tuple(each for each in every if not each.apart),
            progress=tuple(each for each in progress if not each.found.apart),
            apart=tuple(each for each in every if each.apart),
            failure=self.sliding.failure,
        )

    def around_the_open_lift(self) -> Searched:
        """The lowest face is bare. Its soil may fall out, or let down the column above it."""
        terrain, (bare, faced, *_) = self.terrain, self.terrain.section.faces
        (x, y), height, nodes = bare.foot, bare.height, self.detail.grid_nodes
        box = Box(x - 0.2 * height, bare.crest[0] + height, y - 0.2 * height)
        column = box._replace(right=faced.crest[0] + height + 0.2 * faced.height)
        regions = (
            Region(box, terrain.limits, bare.foot, nodes // 2, True, y + 1.8 * height),
            Region(column, terrain.limits, bare.foot, nodes, True),
        )
        found = ravelling(self.sliding.around, bare)
        if found and found[0].m > 1:
            return self._searched(found, ())
        coarse = [each for region in regions if (each := self.sliding.coarse(region, 0.7))]
        most = _greatest_m([each.found for each in coarse])
        close = (each for each in coarse if each.found.m > _WORTH_REFINING * most)
        return self._searched(found, list(map(self.sliding.refined, close)))

    def _on_grids(self, turned: Sequence[tuple[SpiralFamily, Found]]) -> list[Progress]:
        of_wall = [found for family, found in turned if family.feature is None]
        guess = _greatest_m(of_wall) or 0.5
        near, *wider = (self._around_wall(number) for number in range(len(_REGIONS)))
        # Layers can hide a weak one at any depth.
        layered = len(self.terrain.section.layers) > 1 and not self.terrain.wall_only
        regions = [near, *self._faces(), *self._features(turned), *(wider if layered else ())]
        solved = streamed(lambda region: self.sliding.coarse(region, guess), regions, self.threads)
        progress = list(filter(None, solved))
        for inner, outer in () if layered else zip((near, *wider), wider, strict=False):
            found = [*of_wall, *(each.found for each in progress if each.region.of_the_wall)]
            close = [each for each in found if each.m > 0.93 * _greatest_m(found)]
            if all(inner.box.holds(each.box, 0.1 * self.terrain.size) for each in close):
                break
            progress += filter(None, [self.sliding.coarse(outer, guess)])
        return progress

    def _around_wall(self, number: int) -> Region:
        terrain, nodes = self.terrain, self.detail.grid_nodes
        box = terrain.around_wall(_REGIONS[number] * (1 if number else self.detail.width))
        return Region(box, terrain.limits, terrain.section.toe, nodes // (2 if number else 1), True)

    def _faces(self) -> Iterator[Region]:
        """Each face has a grid to its own scale, for a mechanism that keeps close to it."""
        terrain, section = self.terrain, self.terrain.section
        for number, face in enumerate(section.faces):
            (x, y), room = face.foot, 0.4 * face.height
            back = face.crest[0] + 1.5 * room
            if face.height < 0.6 * terrain.size:
                tips = (nail.tip[0] for nail in section.nails if nail.face == number)
                room, back = 2 * room, max([back, *tips]) + room
            box = Box(x - room, back, y - 0.45 * room)
            yield Region(box, terrain.limits, face.foot, self.detail.grid_nodes // 2, True)

    def _features(self, turned: Sequence[tuple[SpiralFamily, Found]]) -> Iterator[Region]:
        terrain, worst = self.terrain, _greatest_m([found for _, found in turned])
        by_feature = {family.feature: found for family, found in turned}
        for feature in terrain.features:
            found = by_feature.get(feature)
            if found is None or found.m > _WORTH_A_GRID * worst:
                box, bounds = (terrain.clear_of_the_facing(feature, times) for times in (1.2, 5.0))
                if box.right > box.left:
                    yield Region(box, bounds, feature.left, self.detail.grid_nodes // 2, False)

    def _refine(
        self, coarse: Sequence[Progress], turned: Sequence[tuple[SpiralFamily, Found]]
    ) -> list[Progress]:
        """The wall's own worst mechanism is refined even if the ground nearby fails first."""
        every = [(each.region.of_the_wall, each.found.m) for each in coarse if not each.found.apart]
        every += [(family.feature is None, found.m) for family, found in turned if not found.apart]

        def is_worth_it(progress: Progress) -> bool:
            region, found, _ = progress
            rivals = [m for of_the_wall, m in every if of_the_wall or not region.of_the_wall]
            seen_closer = any(
                other.region.of_the_wall == region.of_the_wall
                and other.found.apart == found.apart
                and other.spacing < progress.spacing
                and other.region.box.holds(found.box)
                and other.found.m > found.m
                for other in coarse
            )
            return found.m > _WORTH_REFINING * max(rivals, default=0.0) and not seen_closer

        def finished(progress: Progress) -> Progress:
            return self.sliding.refined(progress) if is_worth_it(progress) else progress

        return list(streamed(finished, coarse, self.threads))


def _greatest_m(found: Sequence[Found]) -> float:
    return max((each.m for each in found if not each.apart), default=0.0)
