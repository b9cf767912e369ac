import math

import numpy as np

import snailpy
from snailpy.walls import Backfill, GravityWall, Layer
from tests.support.examples import ROOT

WALL_FILES = sorted((ROOT / "inputs" / "walls").glob("*.toml"))


def wall_example(name):
    return snailpy.read_wall(ROOT / "inputs" / "walls" / f"{name}.toml")


def one_soil(unit_weight, friction_angle, cohesion=0.0, **others):
    soil = Layer(unit_weight=unit_weight, friction_angle=friction_angle, cohesion=cohesion)
    return Backfill(soil=(soil,), **others)


BLOCK = GravityWall(
    outline=[(0, 0), (3, 0), (3, 4), (0, 4)],
    unit_weight=24,
    base_friction=30,
    backfill=one_soil(20, 30),
)


def sin(degrees):
    return math.sin(math.radians(degrees))


def cos(degrees):
    return math.cos(math.radians(degrees))


def tan(degrees):
    return math.tan(math.radians(degrees))


def rows(table, *keys):
    """Each row's cells in these columns."""
    places = [[column.key for column in table.columns].index(key) for key in keys]
    return [tuple(row[k] for k in places) for row in table.rows]


def warned(calculation, words):
    return any(words in warning for warning in calculation.warnings)


def wedge_by_force_polygon(phi, delta, back, slope, kh=0.0, kv=0.0, surcharge=0.0):
    """The greatest thrust on a 6 m back under soil of 18 kN/m3, by trying planes one by one."""
    phi, delta, back, slope = np.radians([phi, delta, back, slope])
    angles = np.linspace(slope + 1e-6, math.pi / 2 + back - 1e-6, 40001)
    top = np.array([-6 * math.tan(back), 6])
    x = (top[1] - top[0] * math.tan(slope)) / (np.tan(angles) - math.tan(slope))
    weight = 18 * (x * top[1] - x * np.tan(angles) * top[0]) / 2 + surcharge * (x - top[0])
    lean = angles - phi
    return (
        weight * ((1 - kv) * np.sin(lean) + kh * np.cos(lean)) / np.cos(lean - delta - back)
    ).max()


def seismic_k(*angles_then_kh_and_kv):
    """That thrust over gamma H^2 / 2, which is (1 - kv) Kae."""
    return wedge_by_force_polygon(*angles_then_kh_and_kv) / (18 * 6**2 / 2)
