"""A gravity wall as a free body: the wall, the soil it carries, and the plane behind them."""

import math
from collections.abc import Iterator
from itertools import accumulate

import shapely

from snailpy.errors import InputError, Problem
from snailpy.model.parts import Point
from snailpy.model.shapes import Shape, areas_of
from snailpy.walls import sides
from snailpy.walls.inputs import Front, GravityWall
from snailpy.walls.pressure import Band, Law, Stratum, rankine_law, soil_bands, water_bands
from snailpy.walls.statics import Force, band_forces, combined

_FAR = 1e5


def _weight(label: str, shape: Shape, unit_weight: float) -> list[Force]:
    if shape.area < 1e-9:
        return []
    return [Force(label, unit_weight * shape.area, shape.centroid.x, 0.0, shape.centroid.y)]


class Body:
    """Rankine presses on the vertical through the heel; Coulomb on the line from heel to top."""

    def __init__(self, wall: GravityWall) -> None:
        self.wall, self.shape = wall, shapely.Polygon(wall.outline)
        self.width = max(x for x, y in wall.outline if y == 0)
        self.top = wall.backfill_height or self.shape.bounds[3]
        level = self.shape & shapely.LineString([(-_FAR, self.top), (_FAR, self.top)])
        self.corner: Point = (level.bounds[2], self.top)
        run, coulomb = self.width - self.corner[0], wall.theory == "coulomb"
        self.back = math.degrees(math.atan2(run, self.top)) if coulomb else 0.0
        self.heel_run = 0.0 if coulomb else run
        self.height = self.top + self.heel_run * math.tan(math.radians(wall.backfill.slope))
        self.plane = [(self.width, 0.0), (self.x_at(self.height), self.height)]
        beyond = shapely.Polygon([*self.plane, (_FAR, self.height), (_FAR, 0.0)])
        if (self.shape & beyond).area > 1e-6:
            other = "rankine" if coulomb else "coulomb"
            message = f"the wall reaches behind {wall.theory}'s plane from the heel: try {other}"
            raise InputError(Problem(message, "outline"))
        self.profile = sides.behind(wall, self.height - self.top)
        self.friction = wall.wall_friction if coulomb else wall.backfill.slope
        theory = sides.active_law(wall.theory, wall.backfill.slope, wall.wall_friction, self.back)

        def law(soil: Stratum) -> Law:
            given = {"k": wall.coefficient, "constant": 0.0} if wall.coefficient else {}
            return theory(soil)._replace(**given)

        self.bands = sides.active_bands(wall, self.profile, self.height, law, self.back)
        self.front = wall.front or Front()
        self.front_profile = sides.in_front(wall, self.front, self.top - self.front.height)
        self.soil, self.over_toe = self._gaps()

    def x_at(self, y: float) -> float:
        return float(self.width - y * math.tan(math.radians(self.back)))

    def _gaps(self) -> tuple[Shape, Shape]:
        """What the wall leaves empty in front of the plane: on its heel, and over its toe."""
        left = min(self.shape.bounds[0], self.corner[0]) - 1
        around = shapely.Polygon([(left, 0.0), *self.plane, self.corner, (left, self.top)])
        gaps = shapely.get_parts(areas_of(shapely.make_valid(around) - self.shape))
        plane = shapely.LineString(self.plane).buffer(1e-7)
        heel = [gap for gap in gaps if gap.intersects(plane) and gap.bounds[0] > left]
        toe = shapely.MultiPolygon([gap for gap in gaps if gap.bounds[0] == left])
        return shapely.MultiPolygon(heel), toe & shapely.box(0, 0, _FAR, _FAR)

    def _soil_weights(self, label: str, shape: Shape, share: float) -> Iterator[Force]:
        profile = self.profile
        tops = accumulate((each.thickness for each in profile.strata), initial=0.0)
        for top, soil in zip(tops, profile.strata, strict=False):
            bottom = min(top + soil.thickness, _FAR)
            water = min(max(profile.water_depth, top), bottom)
            for upper, lower, weight in (
                (top, water, soil.unit_weight),
                (water, bottom, soil.saturated_weight),
            ):
                if lower > upper:
                    band = shapely.box(-_FAR, self.height - lower, _FAR, self.height - upper)
                    yield from _weight(label, shape & band, share * weight)

    def weights(self) -> list[Force]:
        """What an earthquake shakes. Each `y` is its centroid's height."""
        wall = self.wall
        forces = [
            *_weight("Wall", self.shape, wall.unit_weight),
            *self._soil_weights("Soil on heel", self.soil, 1),
        ]
        if ribs := wall.counterfort:
            shape, share = shapely.Polygon(ribs.outline) - self.shape, ribs.thickness / ribs.spacing
            forces += _weight("Counterforts", shape, share * wall.unit_weight)
            if displaced := list(self._soil_weights("", shape & self.soil, -share)):
                forces.append(combined("  less soil", displaced)._replace(deduction=True))
        return forces

    def heel_surcharge(self) -> list[Force]:
        load = self.wall.backfill.surcharge * self.heel_run
        return [Force("Surcharge", load, self.width - self.heel_run / 2)] if load > 0 else []

    def thrusts(self, bands: list[Band]) -> list[Force]:
        return list(band_forces(bands, self.height, self.x_at, self.wall.units))

    def front_water(self) -> list[Band]:
        return water_bands(self.front_profile, self.front.height)

    def passive(self) -> list[Band]:
        law = rankine_law(self.front.slope, passive=True)
        return soil_bands(self.front_profile, self.front.height, law)

    def inward(self, label: str, bands: list[Band]) -> list[Force]:
        return [Force(label, out=-b.horizontal, y=self.front.height - b.depth) for b in bands]

    def water(self) -> list[Force]:
        """In front, over the toe, and under the base, where it varies evenly from heel to toe."""
        heel = max(self.height - self.profile.water_depth, 0.0)
        toe = max(self.front.height - self.front_profile.water_depth, 0.0)
        if not heel + toe:
            return []
        weight = self.profile.water_weight
        arm = self.width * (toe + 2 * heel) / (3 * (toe + heel))
        standing = self.over_toe & shapely.box(0, -1, _FAR, toe)
        return [
            Force("Uplift", -weight * (heel + toe) / 2 * self.width, arm),
            *_weight("Water on toe", standing, weight),
            *self.inward("Water in front", self.front_water()),
        ]
