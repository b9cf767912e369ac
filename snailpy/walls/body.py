"""A gravity wall as a free body: the wall, the soil it carries, and the plane behind them."""

import math
from collections.abc import Iterator
from itertools import accumulate

import shapely

from snailpy.errors import InputError, Problem
from snailpy.model.geometry import Point
from snailpy.model.shapes import Shape, areas_of
from snailpy.walls import sides
from snailpy.walls.inputs import GravityWall, base_ends, front_of
from snailpy.walls.pressure import PressureBand, Theory, soil_bands, water_bands
from snailpy.walls.statics import Force, band_forces, combined

_FAR = 1e5


def _weight(label: str, shape: Shape, unit_weight: float) -> list[Force]:
    if shape.area < 1e-9:
        return []
    return [Force(label, unit_weight * shape.area, shape.centroid.x, 0.0, shape.centroid.y)]


class Body:
    """Rankine presses on the vertical through the heel; Coulomb on the line from heel to top.

    `top` is the height of the backfill at the wall, and `height` its height on that plane.
    """

    def __init__(self, wall: GravityWall) -> None:
        self.wall, self.shape = wall, shapely.Polygon(wall.outline)
        self.width = base_ends(wall.outline)[1]
        self.key_depth = -self.shape.bounds[1]
        self.top = wall.backfill_height or self.shape.bounds[3]
        level = self.shape & shapely.LineString([(-_FAR, self.top), (_FAR, self.top)])
        self.corner: Point = (level.bounds[2], self.top)
        run, coulomb = self.width - self.corner[0], wall.theory == "coulomb"
        self.back = math.degrees(math.atan2(run, self.top)) if coulomb else 0.0
        self.heel_run = 0.0 if coulomb else run
        self.rise_at_heel = run * math.tan(math.radians(wall.backfill.slope))
        self.height = self.top if coulomb else self.top + self.rise_at_heel
        self.plane = [(self.width, 0.0), (self.x_at(self.height), self.height)]
        ribs = shapely.Polygon(wall.counterfort.outline if wall.counterfort else None)
        self.ribs = ribs - self.shape
        self._require_in_front_of_plane(self.shape, "the wall", "outline")
        self._require_in_front_of_plane(self.ribs, "the counterfort", "counterfort.outline")
        self.profile = sides.behind(wall, self.height - self.top)
        self.friction = wall.wall_friction if coulomb else wall.backfill.slope
        self.law = self.law_by(wall.theory)
        self.bands = sides.backfill_bands(wall, self.profile, self.height, self.law, self.back)
        self.front = front_of(wall)
        self.front_profile = sides.in_front(wall, self.front, self.top - self.front.height)
        self.soil, self.over_toe = self._gaps()

    def _require_in_front_of_plane(self, shape: Shape, name: str, key: str) -> None:
        beyond = shapely.Polygon([*self.plane, (_FAR, self.height), (_FAR, 0.0)])
        if (shape & beyond).area > 1e-6:
            other = "rankine" if self.wall.theory == "coulomb" else "coulomb"
            message = f"{name} reaches behind {self.wall.theory}'s plane from the heel: try {other}"
            raise InputError(Problem(message, key))

    def law_by(self, theory: str) -> Theory:
        wall = self.wall
        law = sides.backfill_law(theory, wall.backfill.slope, wall.wall_friction, self.back)
        if given := wall.coefficient:
            return lambda soil: law(soil)._replace(k=given, constant=0.0)
        return law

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
        return shapely.MultiPolygon(heel), toe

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
        """Of the wall and the soil that it carries. Each `y` is its centroid's height."""
        wall = self.wall
        forces = [
            *_weight("Wall", self.shape, wall.unit_weight),
            *self._soil_weights("Soil on heel", self.soil, 1),
        ]
        if ribs := wall.counterfort:
            share = ribs.thickness / ribs.spacing
            forces += _weight("Counterforts", self.ribs, share * wall.unit_weight)
            if displaced := list(self._soil_weights("", self.ribs & self.soil, -share)):
                forces.append(combined("  less soil", displaced)._replace(deduction=True))
        return forces

    def heel_surcharge(self) -> list[Force]:
        load = self.wall.backfill.surcharge * self.heel_run
        x, y = self.width - self.heel_run / 2, (self.top + self.height) / 2
        return [Force("Surcharge", load, x, 0.0, y)] if load > 0 else []

    def thrusts(self, bands: list[PressureBand]) -> list[Force]:
        return list(band_forces(bands, self.height, self.x_at, self.wall.units))

    def front_water(self) -> list[PressureBand]:
        return water_bands(self.front_profile, self.front.height)

    def passive(self) -> list[PressureBand]:
        law = sides.front_law(self.front.slope)
        return soil_bands(self.front_profile, self.front.height, law)

    def inward(self, label: str, bands: list[PressureBand]) -> list[Force]:
        return [Force(label, out=-b.horizontal, y=self.front.height - b.depth) for b in bands]

    def water(self) -> list[Force]:
        """In front, over the toe, under the base, and around any key.

            uplift U = gamma_w B (h_toe + h_heel) / 2        h is the water's height above the base

        The uplift varies evenly from heel to toe. A key is buoyant below the higher water level.
        """
        weight = self.profile.water_weight
        levels = (
            self.height - self.profile.water_depth,
            self.front.height - self.front_profile.water_depth,
        )
        forces = []
        heel, toe = (max(level, 0.0) for level in levels)
        if heel + toe:
            arm = self.width * (toe + 2 * heel) / (3 * (toe + heel))
            forces.append(Force("Uplift", -weight * (heel + toe) / 2 * self.width, arm))
        if max(levels) > -self.key_depth:
            key = self.shape & shapely.box(-_FAR, -_FAR, _FAR, min(max(levels), 0.0))
            forces += _weight("Uplift on key", key, -weight)
        standing = self.over_toe & shapely.box(0, -1, _FAR, toe)
        forces += _weight("Water on toe", standing, weight)
        if ribs := self.wall.counterfort:
            displaced = _weight(
                "  less ribs", standing & self.ribs, -weight * ribs.thickness / ribs.spacing
            )
            forces += [each._replace(deduction=True) for each in displaced]
        return forces + self.inward("Water in front", self.front_water())
