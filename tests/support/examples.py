"""The example decks, and random sections that use every option."""

import math
import random
from pathlib import Path

import snailpy
from snailpy import Level, Nails, Search, Section, Slope, Soil, Surcharge

ROOT = Path(__file__).parents[2]
DECKS = sorted((ROOT / "inputs").glob("*.deck"))

SMALL = """\
UNITS = METRIC
H = 6
N = 4
LE = 6
AL = 15
SV1 = 0.75
SV = 1.5
SH = 1.5
PS = 150
FY = 420
D = 25
DD = 150
GAM1 = 19
PHI1 = 32
COH1 = 5
SIG1 = 100
LS = 0
LN = 12
"""


def deck(name):
    return ROOT / "inputs" / f"{name}.deck"


def example(name, **overrides):
    return snailpy.read(deck(name), overrides=overrides)


def factors(section):
    return [node.fs for node in snailpy.analyse(section).nodes]


def random_section(seed, **fixed):
    rng = random.Random(seed)

    def between(low, high):
        return round(rng.uniform(low, high), 3)

    def maybe(chance, value, otherwise=0.0):
        return value if rng.random() < chance else otherwise

    def soil(first):
        left, right = between(-2, height), between(-2, height)
        return Soil(
            unit_weight=between(16, 22),
            friction_angle=maybe(0.9, between(15, 40)),
            cohesion=between(1, 30),
            bond=between(40, 150),
            top=None if first else ((0.0, left), (between(15, 40), right)),
        )

    def slopes(count, low, high):
        runs = [Slope(between(low, high), between(1, 8)) for _ in range(count)]
        return (*runs, *maybe(0.3, [Slope(between(1, 9))], []))

    def surcharge():
        left = between(-8, 12)
        return Surcharge(
            left=left,
            right=round(left + between(0.5, 10), 3),
            left_pressure=between(0, 40),
            right_pressure=between(1, 40),
        )

    height, count = between(4, 14), rng.randint(1, 6)
    levels = [
        Level(
            number=number,
            length=between(4, 14),
            inclination=maybe(0.5, between(-10, 30), None),
            bond_factor=maybe(0.5, between(0.5, 2), None),
            unbonded_length=maybe(0.5, between(0.5, 3), None),
            horizontal_spacing=maybe(0.3, between(1, 2.5), None),
        )
        for number in range(1, count + 1)
        if rng.random() < 0.3
    ]
    nails = Nails(
        count=count,
        length=between(4, 1.3 * height),
        inclination=between(0, 25),
        first_depth=between(0.3, 0.9),
        vertical_spacing=round((height - 1) / count, 3),
        horizontal_spacing=between(1, 2),
        bar_diameter=between(0.02, 0.036),
        hole_diameter=between(0.1, 0.2),
        yield_stress=rng.choice([420e3, 520e3]),
        punching=between(40, 250),
        levels=tuple(levels),
    )
    water_xs = sorted({between(-10, 30) for _ in range(rng.randint(1, 4))})
    depth = maybe(0.35, between(0.5, 4))
    kh = maybe(0.4, between(0.02, 0.25))
    fields = {
        "height": height,
        "batter": maybe(0.5, between(1, 35)),
        "slopes": slopes(rng.randint(0, 4), -20, 30),
        "front_slopes": maybe(0.4, slopes(1, -10, 20), ()),
        "soils": tuple(soil(k == 0) for k in range(rng.randint(1, 5))),
        "nails": maybe(0.9, nails, None),
        "surcharges": tuple(surcharge() for _ in range(rng.randint(0, 3))),
        "water": maybe(0.6, tuple((x, between(-2, 0.7 * height)) for x in water_xs), ()),
        "kh": kh,
        "pkh": maybe(0.6, between(-0.6, 0.6)) if kh else 0.0,
        "wall_force": maybe(0.3, between(-10, 30)),
        "nail_values": rng.choice(["ultimate", "ultimate", "allowable", "tieback"]),
        "bond": rng.choice(["layered", "crossing"]),
        "search": Search(
            start=maybe(0.5, between(0, 4)),
            end=round(height * (math.tan(math.radians(35)) + between(0.8, 2)), 2),
            depth=depth,
            depth_steps=rng.randint(1, 2) if depth else 0,
        ),
    }
    return Section(**fields | fixed)
