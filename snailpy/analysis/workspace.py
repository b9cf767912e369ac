"""A section packed into the core's records."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from snailpy.core import records
from snailpy.core.grid import SURFACES_PER_NODE, search_nodes, search_section
from snailpy.core.nails import place_nails
from snailpy.core.records import Array, Record
from snailpy.core.site import build_site
from snailpy.limits import NODES
from snailpy.model.parts import Level, stems_of
from snailpy.model.section import BondRule, Section
from snailpy.model.switches import BACK, FRONT, last_slope
from snailpy.model.variables import LEVEL, Values, level_name, numbers_given, parse_name
from snailpy.units import WATER_UNIT_WEIGHT, System


@cache
def slot_of(field: str) -> int:
    """Where a field of the inputs record begins, counted in floats; -1 if the core has none."""
    fields: Any = records.INPUTS.fields
    return int(fields[field][1]) // 8 if field in fields else -1


def input_slots(values: Values, units: System, bond: BondRule) -> Iterator[tuple[int, Any]]:
    """Each slot of the inputs record that settled deck values fill, with its value."""
    last_node = values["LA"] if "II" in values else NODES
    values = {"SIGF": 1.0, "LU": 0.0, "LA": 1, "LB": last_node, **values}
    for name, value in values.items():
        variable, number = parse_name(name)
        if variable.index is not LEVEL and slot_of(variable.stem) >= 0:
            yield slot_of(variable.stem) + number, value
    for stem in stems_of(Level):
        for level in range(1, int(values["N"]) + 1):
            yield slot_of(stem) + level, values[level_name(values, stem, level)]
    yield slot_of("last_back"), last_slope(values, BACK)
    yield slot_of("last_front"), last_slope(values, FRONT)
    yield slot_of("surcharges"), max(numbers_given(values, "XL"), default=0)
    yield slot_of("water_points"), max(numbers_given(values, "XW"), default=0)
    yield slot_of("water_weight"), WATER_UNIT_WEIGHT[units]
    yield slot_of("crossing_rule"), bond == "crossing"


class Workspace:
    """The records that one thread needs to analyse one section."""

    def __init__(self, levels: int, depths: int) -> None:
        self.slots: Array = np.zeros(records.INPUTS.itemsize // 8)
        self.inputs: Record = self.slots.view(records.INPUTS)[0]
        self.site: Record = records.new(records.SITE)
        self.nails: Array = np.zeros(levels, records.NAIL)
        self.zones: Array = np.zeros(depths + 2, records.PASSIVE)  # the toe, each depth, a spare
        self.room: Array = np.empty(NODES * SURFACES_PER_NODE * (depths + 1), records.TRIAL)
        self.trials: Array = self.room[:0]
        self.worst: Array = np.zeros(NODES + 1, np.int64)
        self.mobilisation: Array = np.zeros(NODES + 1)

    @classmethod
    def _packed(cls, section: Section) -> "Workspace":
        space = cls(len(section.levels), section.search.depth_steps)
        for slot, value in input_slots(section.values, section.units, section.bond):
            space.slots[slot] = value
        return space

    @classmethod
    def of(cls, section: Section) -> "Workspace":
        """With the section's site built and its nails placed."""
        space = cls._packed(section)
        build_site(space.inputs, space.site)
        place_nails(space.inputs, space.site, space.nails)
        return space

    @classmethod
    def searched(cls, section: Section) -> "Workspace":
        """With the grid weighed and solved as well."""
        space = cls._packed(section)
        space.search_all()
        return space

    def search_all(self) -> None:
        held = self.inputs, self.site, self.nails, self.zones
        self.trials = self.room[: search_section(*held, self.room, self.worst, self.mobilisation)]

    def search_among(self, trials: Array) -> None:
        """Set `worst` and `mobilisation` for some of the trials."""
        held = self.inputs, self.site, self.nails, self.zones
        search_nodes(*held, trials, self.worst, self.mobilisation)
