"""Project files for tests, as plain dicts in the file's own units."""

import json
import random
from copy import deepcopy

import snailpy
from snailpy.formats.files.source import Source

WALL = """\
type = "nailed"
units = "metric"
[soil.sand]
unit_weight = 19
friction_angle = 32
cohesion = 5
bond = 100
[nails]
length = 6
inclination = 15
horizontal_spacing = 1.5
bar_diameter = 25
hole_diameter = 150
yield_stress = 420
punching = 150
[[section]]
ground = [[-10, 100], [0, 100], [0, 106], [20, 106]]
rows = [
    { elevation = 105.25 },
    { elevation = 103.75 },
    { elevation = 102.25 },
    { elevation = 100.75 },
]
"""


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(k)} = {toml(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(toml, value))}]"
    return json.dumps(value, ensure_ascii=False)


def text_of(project):
    return "".join(f"{key} = {toml(value)}\n" for key, value in project.items())


def read_all(project, **overrides):
    """From text or a dict, with no file on disk."""
    text = project if isinstance(project, str) else text_of(project)
    return snailpy.read_sections(Source("wall.toml", text.encode()), overrides=overrides)


def read(project, **overrides):
    (section,) = read_all(project, **overrides)
    return section


def random_project(seed):
    """One to three tiers in layered ground, with the toe at the origin and facing left."""
    rng = random.Random(seed)

    def between(low, high):
        return round(rng.uniform(low, high), 2)

    ground, rows, x, y = [[-12, between(-1, 0)], [0, 0]], [], 0, 0
    for _ in range(1 + seed % 3):
        height = between(3, 5)
        rows += [{"elevation": round(y + share * height, 2)} for share in (0.2, 0.5, 0.85)]
        x, y = round(x + rng.choice([0, between(0.2, 1)]), 2), round(y + height, 2)
        ground.append([x, y])
        x = round(x + between(1.5, 4), 2)
        ground.append([x, y])
    ground.append([round(x + 20, 2), round(y + between(0, 3), 2)])
    rng.choice(rows)["length"] = between(6, 12)
    soils = {
        name: {
            "unit_weight": between(17, 20),
            "saturated_weight": 21,
            "friction_angle": between(26, 36),
            "cohesion": between(4, 15),
            "bond": between(60, 140),
        }
        for name in ("fill", "clay", "lens")
    }
    soils["fill"] |= rng.choice([{"ru": 0.1}, {"bond_coefficient": 0.4}])
    soils["clay"] |= {"cohesion_gradient": 1.5, "cohesion_datum": 1}
    top = [[-12, between(-2, 0)], [between(1, 6), between(1, 3)], [30, between(0, 4)]]
    section = {
        "ground": ground,
        "slope_behind": 3,
        "layers": [
            {"soil": "fill"},
            {"soil": "clay", "top": top, "water": [[0, -1], [15, between(1, 3)]]},
            {"soil": "lens", "outline": [[3, 1], [9, between(0, 1)], [8, 2.8], [5, between(2, 3)]]},
        ],
        "water": [[0, 0], [between(4, 9), between(1, 2)], [25, 3]],
        "loads": [
            {"from": x, "to": round(x + 5, 2), "pressure": 12, "end_pressure": between(0, 30)},
            {"at": round(x + 2, 2), "force": between(10, 40), "depth": 1, "kind": "variable"},
        ],
        "rows": rows,
    }
    nails = {"length": between(6, 10), "inclination": 15, "horizontal_spacing": 1.5, "bar": "H25"}
    return {
        "type": "nailed",
        "units": "metric",
        "soil": soils,
        "nails": nails | {"hole_diameter": 150, "yield_stress": 500, "punching": 160},
        "earthquake": {"kh": 0.1, "kv": 0.03} if seed % 2 else {"kh": 0},
        "search": {"depth": 2},
        "section": [section],
    }


def with_lines(project, change):
    """With `change` applied to the points of every line and lens."""
    project = deepcopy(project)
    for section in project["section"]:
        for table in (section, *section["layers"]):
            for key in table.keys() & {"ground", "top", "outline", "water"}:
                table[key] = change(table[key])
    return project


def placed(project, dx, dy, way=1):
    """The same wall at offset `dx` and elevation `dy`; mirrored if `way` is -1."""
    project = with_lines(
        project, lambda line: [[round(dx + way * x, 6), round(dy + y, 6)] for x, y in line]
    )
    (section,) = project["section"]
    for table in (*project["soil"].values(), *section["rows"], *section["loads"]):
        for key in table.keys() & {"elevation", "cohesion_datum"}:
            table[key] = round(dy + table[key], 6)
        for key in table.keys() & {"from", "to", "at"}:
            table[key] = round(dx + way * table[key], 6)
    return project
