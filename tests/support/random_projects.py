"""Random project files that use every kind of ground, water, load and nail."""

import json
import random

import snailpy


def random_project(seed):
    """A project's tables, drawn from the toe with x running into the ground.

    Every third has its lines on whole metres, so that they often meet and coincide.
    """
    rng = random.Random(seed)

    def between(low, high):
        return round(rng.uniform(low, high), 3)

    def place(low, high):
        return float(round(rng.uniform(low, high))) if seed % 3 == 0 else between(low, high)

    def some(chance, **values):
        return values if rng.random() < chance else {}

    def line(low, high):
        xs = sorted({place(-12, 28) for _ in range(rng.randint(2, 7))} | {-13.0, 29.0})
        return [[x, place(low, high)] for x in xs]

    ground, rows = [[0.0, 0.0]], []
    for _ in range(rng.randint(1, 3)):
        (x, y), rise = ground[-1], place(3, 6)
        ground.append([round(x + rng.choice([0, place(0.2, 1.4)]), 3), round(y + rise, 3)])
        ground.append([round(ground[-1][0] + place(2, 4), 3), ground[-1][1]])
        rows += [round(y + between(0.3, 0.9) + 1.3 * k, 3) for k in range(int(rise / 1.5))]
    back, top = ground[-1]
    ground += [[back + 4 * k, round(top + place(-0.6, 0.6), 3)] for k in range(1, 5)]
    if rng.random() < 0.3:  # a vertical step, up or down, in front of the toe
        x = place(-6, -1.6)
        ground[:0] = [[x, rng.choice([-3.0, -1.0, 2.0])], [x, 0.0]]
    else:
        ground[:0] = [[-11.0, place(-2, 1)], [place(-8, -3), place(-0.9, 0.6)]]

    def soil():
        weight = between(16, 20)
        return {
            "unit_weight": weight,
            "friction_angle": rng.choice([0, *(between(18, 38) for _ in range(6))]),
            "cohesion": between(3, 35),
            "bond": between(30, 150),
            **some(0.4, saturated_weight=round(weight + between(0.5, 3), 3)),
            **some(0.4, cohesion_gradient=between(0.5, 4), **some(0.4, cohesion_datum=place(0, 9))),
            **some(0.25, ru=between(0.05, 0.5)),
            **some(0 if crossing else 0.3, bond_coefficient=between(0.2, 1.5)),
        }

    def lens():
        """Its corners are in order around a centre, and many are re-entrant."""
        x, y = place(1, back + 4), place(0, top)
        spokes = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]
        reaches = [place(0.6, 3.4) for _ in spokes]
        pairs = zip(spokes, reaches, strict=True)
        return [[round(x + 2 * dx * r, 3), round(y + dy * r, 3)] for (dx, dy), r in pairs]

    def load():
        x, buried = place(-6, back + 6) + 0.013, some(0.4, depth=between(0.5, 3))
        if rng.random() < 0.4:
            return {"at": x, "force": between(20, 150), **buried}
        if buried:
            x, buried = place(back, back + 6), {"depth": between(1.3, 4)}
        strip = {"from": x, "to": x + place(1, 7), "pressure": between(5, 90)}
        return strip | buried | some(0.5, end_pressure=between(0, 90))

    def row(elevation):
        return {
            "elevation": elevation,
            "length": between(4, 14),
            **some(0.3, inclination=between(0, 35)),
            **some(0.3, bar_diameter=between(30, 40), bar_inner_diameter=between(10, 22)),
            **some(0.3, corrosion=between(0.5, 3)),
            **some(0.2, unbonded_length=between(0.5, 3)),
            **some(0.2, bond_factor=between(0.5, 1.5)),
        }

    crossing = rng.random() < 0.15
    soils = {f"s{k}": soil() for k in range(rng.randint(2, 5))}
    layers = []
    for name, values in soils.items():
        level = rng.uniform(-2, top)
        shape = {"top": line(level - 2, level + 2), **some(0.2, endless=True)}
        shape = some(0.4, outline=lens()) or shape
        water = some(0 if "ru" in values else 0.25, water=line(level, level + 6))
        layers.append({"soil": name, **(shape if layers else {}), **water})
    level = rng.uniform(-2, top)
    section = {
        "ground": ground,
        "toe": [0.0, 0.0],
        **some(0.2, slope_in_front=between(-5, 15), slope_behind=between(-5, 15)),
        **some(0.7, water=line(level - 1.5, level + 1.5), drained=rng.random() < 0.5),
        **some(0.15, wall_force=between(-30, 60)),
        "layers": layers,
        "loads": [load() for _ in range(rng.randint(1, 4))],
        "rows": [row(elevation) for elevation in rows[::-1]],
    }
    nails = {
        "inclination": between(5, 25),
        "horizontal_spacing": between(1, 2),
        "bar_diameter": between(18, 32),
        "hole_diameter": between(100, 200),
        "yield_stress": between(400, 550),
        "punching": between(40, 250),
        "values": rng.choice(["ultimate", "ultimate", "allowable", "tieback"]),
        "bond_rule": "crossing" if crossing else "layered",
    }
    return {
        "soil": soils,
        "nails": nails,
        **some(0.3, earthquake={"kh": between(0.02, 0.2), "kv": between(-0.1, 0.1)}),
        "search": {},
        "section": [section],
    }


def toml_value(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {toml_value(v)}" for key, v in value.items()) + " }"
    if isinstance(value, list):
        return "[\n" + ",\n".join(map(toml_value, value)) + "]"
    return json.dumps(value)


def read_project(tables, folder):
    """Type the tables as a metric project file, and read that."""
    lines = ["format = 1", 'type = "nailed"', 'units = "metric"']
    headed = [(f"[soil.{name}]", soil) for name, soil in tables["soil"].items()]
    headed += [(f"[{k}]", tables[k]) for k in ("nails", "earthquake", "search") if k in tables]
    headed.append(("[[section]]", *tables["section"]))
    for heading, table in headed:
        lines += [heading, *(f"{key} = {toml_value(value)}" for key, value in table.items())]
    path = folder / "wall.toml"
    path.write_text("\n".join(lines), encoding="utf-8")
    return snailpy.read(path)
