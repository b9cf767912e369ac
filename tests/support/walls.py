import snailpy
from snailpy.walls import Backfill, Layer
from tests.support.examples import ROOT

WALL_FILES = sorted((ROOT / "inputs" / "walls").glob("*.toml"))


def wall_example(name):
    return snailpy.read_wall(ROOT / "inputs" / "walls" / f"{name}.toml")


def one_soil(unit_weight, friction_angle, cohesion=0.0, **others):
    soil = Layer(unit_weight=unit_weight, friction_angle=friction_angle, cohesion=cohesion)
    return Backfill(soil=(soil,), **others)
