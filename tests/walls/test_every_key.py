"""No key is dropped silently: changing it moves the result, or a warning or an error names it."""

import re
from dataclasses import replace

import pytest

import snailpy
from snailpy import walls
from snailpy.model.keys import keys_of
from snailpy.walls import (
    Backfill,
    Counterfort,
    Earthquake,
    Front,
    HakamArms,
    Layer,
    LineLoad,
    Tie,
)
from snailpy.walls.inputs import TYPES
from snailpy.walls.starters import starter

SAND = Layer(unit_weight=18, friction_angle=33)
CLAY = Layer(unit_weight=19, saturated_weight=20, friction_angle=28, cohesion=4)
# What to put in a table that a wall lacks.
TABLES = {
    Layer: replace(CLAY, friction_angle=29),
    Front: Front(slope=5),
    Earthquake: Earthquake(kh=0.1),
    HakamArms: HakamArms(wall_weight=1),
    LineLoad: LineLoad(force=50, distance=1),
    Tie: Tie(depth=1, spacing=2),
    Counterfort: Counterfort(outline=[(0.5, 0), (1.2, 0), (1.2, 3)], thickness=0.3, spacing=3),
}


def layered(**others):
    soil = (replace(CLAY, thickness=1.5), replace(CLAY, thickness=40), SAND)
    return Backfill(soil=soil, **others)


STIFF = Backfill(soil=(replace(CLAY, thickness=1, cohesion=90), replace(CLAY, cohesion=90)))
SETTINGS = {
    "plain": {},
    "layered": {"backfill": layered(water_in_crack=True), "water_weight": 10},
    "stiff clay": {"backfill": STIFF},
    "deep water": {"backfill": layered(water_depth=60), "front": Front(water_depth=60)},
    "flooded": {"backfill": layered(water_depth=0), "front": Front(water_depth=0, soil=(CLAY,))},
    "sloping": {"backfill": layered(slope=8), "front": Front(height=1, slope=5, soil=(CLAY,))},
    "sloping, no height": {"backfill": layered(slope=8), "front": Front(slope=5, soil=(CLAY,))},
    "falling": {"front": Front(slope=-9, soil=(replace(CLAY, thickness=30), SAND))},
    "embedded": {"backfill": layered(), "front": Front(height=1, water_depth=3)},
    "earthquake": {"earthquake": Earthquake(kh=0.1), "hakam_arms": HakamArms()},
    "earthquake, unloaded": {
        "backfill": Backfill(soil=(SAND,)),
        "earthquake": Earthquake(kh=0.1),
        "hakam_arms": HakamArms(),
    },
    "seismic thrust": {"earthquake": Earthquake(kh=0.1), "front": Front(water_depth=2)},
    "coefficient": {"backfill": layered(), "coefficient": 0.4},
    "coulomb": {"backfill": layered(), "theory": "coulomb", "height": 5},
    "at rest": {"backfill": layered(), "theory": "at-rest"},
    "passive": {"backfill": layered(), "theory": "passive"},
    "near load": {"theory": "trial-wedge", "line_load": LineLoad(force=50, distance=1)},
    "far load": {"theory": "trial-wedge", "line_load": LineLoad(force=50, distance=40)},
    "own fill": {"fill": SAND, "allowable_bearing": None, "ultimate_bearing": 600},
}


def every_wall():
    """Each type's starter in each setting that it can take."""
    for type_name in TYPES:
        base = starter(type_name, "metric")
        for setting, fields in SETTINGS.items():
            if fields.keys() <= keys_of(base).keys():
                try:
                    yield pytest.param(replace(base, **fields), id=f"{type_name}, {setting}")
                except snailpy.InputError:
                    continue


def other_values(about, value):
    match about.kind:
        case "number" if value:
            return [value * 1.05, value * 0.95]
        case "number":
            return [min(about.low + 1.1, about.high / 10) if about.low < 1 else about.low + 0.1, 5]
        case "flag":
            return [not value]
        case "text":
            return [each for each in about.choices if each != value] or ["Another"]
        case "points":
            return [[(x * 0.98, y) for x, y in value], [(x, y * 0.98) for x, y in value]]
        case "table":
            return [] if value else [TABLES[about.part]]
        case "tables":
            return [] if value else [(TABLES[about.part],)]
    raise AssertionError(f"no change is known for a key of kind {about.kind}")


def changes(part, rebuild, path=""):
    """(path, default, other values, the wall with one of them) for each key, at every depth."""
    for name, (about, field) in keys_of(part).items():
        value = getattr(part, name)

        def put(new, name=name):
            return rebuild(replace(part, **{name: new}))

        yield path + name, field.default, other_values(about, value), put
        if about.kind == "table" and value:
            yield from changes(value, put, f"{path}{name}.")
        for k, each in enumerate(value if about.kind == "tables" else ()):

            def put_item(new, k=k, items=value, put=put):
                return put((*items[:k], new, *items[k + 1 :]))

            yield from changes(each, put_item, f"{path}{name}[{k + 1}].")


def outcome(found):
    return found.title, found.units, found.parts


def names(warnings, path):
    """Whether a warning names this key or its layer, or says that its whole table is idle."""
    if path == "front":
        path = "front.slope"  # the one key of the table that is added
    table = re.split(r"\[|\.\w+$", path)[0]
    layer = re.match(r".*\]|", path)[0] or path
    pattern = (
        rf"({re.escape(path)}|{re.escape(layer)})(?![\w.])"
        rf"|^{re.escape(table)} (is not used|adds nothing)"
    )
    return any(re.search(pattern, warning) for warning in warnings)


@pytest.mark.parametrize("wall", list(every_wall()))
@pytest.mark.slow
def test_a_changed_key_moves_the_result_or_is_named(wall):
    before, dropped, wrongly_named = walls.analyse(wall), [], []
    for path, default, values, put in changes(wall, lambda new: new):
        for value in values:
            try:
                after = walls.analyse(put(value))
            except snailpy.InputError:
                continue
            warnings = before.warnings if value == default else after.warnings
            if outcome(after) == outcome(before) and not names(warnings, path):
                dropped.append(path)
            if outcome(after) != outcome(before) and all(
                any(warning.startswith(f"{path} is not used") for warning in each.warnings)
                for each in (before, after)
            ):
                wrongly_named.append(path)
            break
    assert (dropped, wrongly_named) == ([], [])
