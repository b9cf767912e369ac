"""What the twin is told about a wall: plain lines and numbers in m, kN and kPa, from the toe."""

import math
from dataclasses import dataclass, field

import numpy as np

FAR = 3000.0


@dataclass(kw_only=True)
class Layer:
    unit_weight: float
    friction_angle: float
    cohesion: float = 0.0
    bond: float = 0.0
    saturated_weight: float | None = None
    cohesion_gradient: float = 0.0
    cohesion_datum: float | None = None
    ru: float | None = None
    bond_coefficient: float = 0.0
    top: list | None = None
    outline: list | None = None
    water: list | None = None


@dataclass(kw_only=True)
class Row:
    head: tuple
    length: float
    inclination: float
    horizontal_spacing: float
    punching: float
    bar_capacity: float
    hole_diameter: float
    bond_factor: float
    unbonded_length: float

    def point_at(self, distance):
        dip = math.radians(self.inclination)
        return self.head[0] + distance * math.cos(dip), self.head[1] - distance * math.sin(dip)


@dataclass(kw_only=True)
class Drawing:
    ground: list
    layers: list
    water: list | None
    drained: bool = False
    rows: list
    strips: list  # ((left, right), (left pressure, right pressure), level)
    line_loads: list = field(default_factory=list)  # (x, force, level)
    kh: float
    kv: float  # upward
    wall_force: float
    nail_values: str
    bond_rule: str


def height(line, x):
    return np.interp(x, *np.transpose(line))


def run_on(points, before=0.0, after=0.0):
    (x0, y0), (x1, y1) = points[0], points[-1]
    return [(-FAR, y0 - before * (FAR + x0)), *map(tuple, points), (FAR, y1 + after * (FAR - x1))]


def endless(points):
    before, after = ((b[1] - a[1]) / (b[0] - a[0]) for a, b in (points[:2], points[-2:]))
    return run_on(points, before, after)


def trace(start, slopes, sign):
    points, final = [start], 0.0
    for slope in slopes:
        angle = math.radians(slope.angle)
        if slope.length == math.inf:
            final = math.tan(angle)
        else:
            x, y = points[-1]
            step = sign * slope.length
            points.append((x + step * math.cos(angle), y + step * math.sin(angle)))
    return points, final


def of_deck(section):
    crest = (section.height * math.tan(math.radians(section.batter)), section.height)
    front, before = trace((0.0, 0.0), section.front_slopes, -1)
    back, after = trace(crest, section.slopes, 1)
    same = "head", "length", "inclination", "horizontal_spacing", "punching", "hole_diameter"
    return Drawing(
        ground=run_on(front[::-1] + back, before, after),
        layers=[
            Layer(
                unit_weight=soil.unit_weight,
                friction_angle=soil.friction_angle,
                cohesion=soil.cohesion,
                bond=soil.bond or 0.0,
                top=endless(sorted(soil.top)) if soil.top else None,
            )
            for soil in section.soils
        ],
        water=run_on(section.water) if section.water else None,
        rows=[
            Row(
                **{name: getattr(nail, name) for name in (*same, "bond_factor", "unbonded_length")},
                bar_capacity=nail.yield_stress * math.pi * nail.bar_diameter**2 / 4,
            )
            for nail in section.levels
        ],
        strips=[
            ((load.left, load.right), (load.left_pressure, load.right_pressure), math.inf)
            for load in section.surcharges
        ],
        kh=section.kh,
        kv=-section.kh * section.pkh,
        wall_force=section.wall_force,
        nail_values=section.nail_values,
        bond_rule=section.bond,
    )


def of_project(typed):
    """From a metric project's tables, drawn from the toe, with x running into the ground."""
    (section,), nails, earthquake = typed["section"], typed["nails"], typed.get("earthquake", {})
    slopes = (section.get(key, 0) for key in ("slope_in_front", "slope_behind"))
    ground = run_on(section["ground"], *(math.tan(math.radians(slope)) for slope in slopes))

    def layer(given):
        lines = {key: run_on(given[key]) for key in ("top", "water") if key in given}
        if given.get("endless"):
            lines["top"] = endless(given["top"])
        return Layer(**typed["soil"][given["soil"]], **lines, outline=given.get("outline"))

    def row(given):
        y = given["elevation"]
        behind = [point for point in ground if point[0] >= 0]
        k = next(k for k, point in enumerate(behind) if point[1] > y)
        (x0, y0), (x1, y1) = behind[k - 1 : k + 1]
        outer = (given["bar_diameter"] - 2 * given.get("corrosion", 0)) / 1000
        inner = given.get("bar_inner_diameter", 0) / 1000
        return Row(
            head=(x0 + (y - y0) * (x1 - x0) / (y1 - y0), y),
            **{key: given[key] for key in ("length", "inclination", "horizontal_spacing")},
            punching=given["punching"],
            bar_capacity=1000 * given["yield_stress"] * math.pi * (outer**2 - inner**2) / 4,
            hole_diameter=given["hole_diameter"] / 1000,
            bond_factor=given.get("bond_factor", 1),
            unbonded_length=given.get("unbonded_length", 0),
        )

    def level(load, x):
        return height(ground, x) - load["depth"] if "depth" in load else math.inf

    loads = section.get("loads", [])
    return Drawing(
        ground=ground,
        layers=[layer(given) for given in section["layers"]],
        water=run_on(section["water"]) if "water" in section else None,
        drained=section.get("drained", False),
        rows=[row(nails | given) for given in section["rows"]],
        strips=[
            (
                (load["from"], load["to"]),
                (load["pressure"], load.get("end_pressure", load["pressure"])),
                level(load, (load["from"] + load["to"]) / 2),
            )
            for load in loads
            if "from" in load
        ],
        line_loads=[(q["at"], q["force"], level(q, q["at"])) for q in loads if "at" in q],
        kh=earthquake.get("kh", 0),
        kv=earthquake.get("kv", 0),
        wall_force=section.get("wall_force", 0),
        nail_values=nails.get("values", "ultimate"),
        bond_rule=nails.get("bond_rule", "layered"),
    )
