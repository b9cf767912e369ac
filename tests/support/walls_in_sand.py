"""Small project files of a nailed wall in one sand."""

import math

import snailpy
from tests.support.random_projects import toml_value

# The last lift of a 9 m wall, with 4 m of facing below its lowest row.
KICKS_OUT = {"ground": [[-30, 0], [0, 0], [0, 9], [60, 9]], "rows": [8, 6, 4]}


def in_sand(ground, rows, cohesion=5, length=10, spacing=1.8, soils=(), **section):
    sand = {"unit_weight": 19, "friction_angle": 32, "cohesion": cohesion, "bond": 120}
    nails = {"length": length, "inclination": 10, "horizontal_spacing": spacing, "punching": 180}
    nails |= {"bar_diameter": 32, "hole_diameter": 150, "yield_stress": 420}
    section |= {"ground": ground, "rows": [{"elevation": each} for each in rows]}
    lines = ["format = 1", 'type = "nailed"', 'units = "metric"']
    tables = {f"[soil.{name}]": soil for name, soil in {"sand": sand, **dict(soils)}.items()}
    for heading, table in (tables | {"[nails]": nails, "[[section]]": section}).items():
        lines += [heading, *(f"{key} = {toml_value(value)}" for key, value in table.items())]
    return snailpy.read_text("\n".join(lines))[0]


def over_a_curved_seam():
    """A 6 m wall over a seam 60 mm thick, which is part of a circle; and that circle."""
    circle, angles = snailpy.Circle(1, 9, 12), [math.radians(215 + 5.5 * k) for k in range(26)]
    inner, outer = (
        [[round(1 + r * math.cos(a), 3), round(9 + r * math.sin(a), 3)] for a in angles]
        for r in (11.98, 12.04)
    )
    seam = {"unit_weight": 19, "friction_angle": 10, "cohesion": 2, "bond": 100}
    layers = [{"soil": "sand"}, {"soil": "seam", "outline": inner + outer[::-1]}]
    ground = [[-20, 0], [0, 0], [0, 6], [30, 6]]
    return in_sand(ground, [5, 3.5, 2, 0.6], 20, 6, soils={"seam": seam}, layers=layers), circle
