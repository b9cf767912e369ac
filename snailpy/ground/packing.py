"""A section's inputs, copied into the records that the core reads."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

from snailpy.core.ground import records as ground
from snailpy.core.nails import records as nails
from snailpy.core.records import Record, RecordTable, array, dtype_of, table
from snailpy.core.variations import Variations, Wire
from snailpy.core.wedges.records import Grid
from snailpy.model.columns import Column
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Polyline, chains_of
from snailpy.model.loads import LineLoad
from snailpy.model.nails import Nail

_Kind = TypeVar("_Kind", bound=Record)
_SLOT = np.dtype(float).itemsize
# Inputs that only the nails and the solution use, besides the rows' own.
_LEAVE_GROUND = frozenset({"bond", "bond_coefficient", "wall_force"})


class _Line(NamedTuple):
    role: int
    layer: int
    line: Polyline
    runs_on: bool = True


def _lines_of(section: CrossSection) -> Iterator[_Line]:
    yield _Line(ground.SURFACE, 0, section.ground)
    if section.water.table:
        yield _Line(ground.WATER_LINE, ground.AIR, section.water.table)
    for number, layer in enumerate(section.layers):
        if layer.top:
            yield _Line(ground.LAYER_EDGE, number, layer.top)
        for chain in chains_of(layer.outline) if layer.outline else ():
            yield _Line(ground.LAYER_EDGE, number, Polyline(chain), runs_on=False)
        if layer.water:
            yield _Line(ground.WATER_LINE, number, layer.water)


class Inputs:
    """The records lie in one block of memory, so that a sweep can set any number by its place.

    Where the section has a column in place of a number, `variations` carries it.
    """

    def __init__(self, section: CrossSection) -> None:
        lines = list(_lines_of(section))
        lengths: dict[type[Record], int] = {
            ground.Site: 1,
            Grid: 1,
            ground.Boundary: len(lines),
            ground.Point: sum(len(each.line.points) for each in lines),
            nails.NailRecord: len(section.nails),
        }
        size = sum(dtype_of(kind).itemsize * length for kind, length in lengths.items())
        self._memory, self._used = np.zeros(size, np.uint8), 0
        self._wired: dict[int, tuple[Column, bool]] = {}
        self._site, self._grid = self._take(ground.Site, 1), self._take(Grid, 1)
        self.outline = ground.Outline(
            self._take(ground.Boundary, len(lines)), self._take(ground.Point, lengths[ground.Point])
        )
        self.rows = self._take(nails.NailRecord, len(section.nails))
        self.site, self.grid = self._site[0], self._grid[0]
        self._put_lines(lines)
        self._put_site(section, lines)
        self._put_grid(section)
        self._put_rules(section)
        self.put_nails(section.nails)

    def _take(self, kind: type[_Kind], length: int) -> RecordTable[_Kind]:
        start, self._used = self._used, self._used + dtype_of(kind).itemsize * length
        return cast("RecordTable[_Kind]", np.ndarray(length, dtype_of(kind), self._memory, start))

    def _put(self, records: RecordTable[_Kind], index: int, **fields: float) -> None:
        whole = array(records)
        record = whole[index]
        for name, value in fields.items():
            if isinstance(value, np.ndarray):
                place = whole[name][index:].ctypes.data - self._memory.ctypes.data
                moves_ground = records is not self.rows and name not in _LEAVE_GROUND
                self._wired[place // _SLOT] = value, moves_ground
                value = value[0]
            record[name] = value

    def _put_lines(self, lines: Sequence[_Line]) -> None:
        first = 0
        for number, (role, layer, line, runs_on) in enumerate(lines):
            self._put(
                self.outline.boundaries,
                number,
                role=role,
                layer=layer,
                first_point=first,
                point_count=len(line.points),
                runs_on=runs_on,
                straight=role == ground.LAYER_EDGE and _is_straight(line),
                gradient_before=line.gradient_before,
                gradient_after=line.gradient_after,
            )
            for k, (x, y) in enumerate(line.points, first):
                self._put(self.outline.points, k, x=x, y=y)
            first += len(line.points)

    def _put_site(self, section: CrossSection, lines: Sequence[_Line]) -> None:
        water = {each.layer: k for k, each in enumerate(lines) if each.role == ground.WATER_LINE}
        soils = [layer.soil for layer in section.layers]
        self._put(
            self._site,
            0,
            layer_count=len(soils),
            load_count=len(section.loads),
            water_table=water.get(ground.AIR, ground.NO_LINE),
            drained=section.water.drained,
            water_divides=any(
                soil.saturated_weight is not None or soil.bond_coefficient is not None
                for soil in soils
            ),
            water_weight=section.water.unit_weight,
            kh=section.earthquake.kh,
            kv=section.earthquake.kv,
            wall_force=section.wall_force,
            tied_back=section.nail_values == "tieback",
        )
        layers, loads = self.site.layers, self.site.loads
        for k, soil in enumerate(soils):
            self._put(
                layers,
                k,
                unit_weight=soil.unit_weight,
                saturated_weight=_given(soil.saturated_weight, soil.unit_weight),
                friction_angle=soil.friction_angle,
                cohesion=soil.cohesion,
                cohesion_gradient=soil.cohesion_gradient,
                has_datum=soil.cohesion_datum is not None,
                datum=_given(soil.cohesion_datum, 0.0),
                has_ru=soil.ru is not None,
                ru=_given(soil.ru, 0.0),
                water=water.get(k, ground.NO_LINE),
                bond=_given(soil.bond, 0.0),
                bond_coefficient=_given(soil.bond_coefficient, 0.0),
            )
        for k, load in enumerate(section.loads):
            self._put(
                loads, k, left=load.left, right=load.right, level=_given(load.level, math.inf)
            )
            if isinstance(load, LineLoad):
                self._put(loads, k, force=load.force)
            else:
                pressures = load.left_pressure, load.right_pressure
                self._put(loads, k, left_pressure=pressures[0], right_pressure=pressures[1])

    def _put_grid(self, section: CrossSection) -> None:
        search, tiers = section.search, self.grid.tiers
        across, up = search.surface or (0, 0)
        self._put(
            self._grid,
            0,
            first_node=search.nodes[0],
            last_node=search.nodes[-1],
            only_across=across,
            only_up=up,
            depth=search.depth,
            depth_steps=search.depth_steps,
            tier_count=len(section.tiers),
        )
        for k, (face, start, end) in enumerate(section.tiers):
            self._put(tiers, k, x=face.foot[0], y=face.foot[1], start=start, end=end)

    def _put_rules(self, section: CrossSection) -> None:
        rows = array(self.rows)
        rows["ultimate"] = section.nail_values == "ultimate"
        rows["horizontal_only"] = section.nail_values == "tieback"
        rows["crossing_rule"] = section.bond_rule == "crossing"

    def put_nails(self, rows: Sequence[Nail]) -> None:
        """The section's rows, or another layout of as many."""
        self._wired = {slot: each for slot, each in self._wired.items() if not self._is_row(slot)}
        for k, nail in enumerate(rows):
            self._put(
                self.rows,
                k,
                x=nail.head[0],
                y=nail.head[1],
                length=nail.length,
                inclination=nail.inclination,
                horizontal_spacing=nail.horizontal_spacing,
                head_capacity=nail.punching,
                bar_capacity=nail.bar_capacity,
                hole_diameter=nail.hole_diameter,
                bond_factor=nail.bond_factor,
                unbonded_length=nail.unbonded_length,
            )

    def _is_row(self, slot: int) -> bool:
        return slot * _SLOT >= len(self._memory) - array(self.rows).nbytes

    def variations(self, count: int) -> Variations:
        """The columns, for `count` rows. One that feeds several inputs is stored once."""
        wires = table(Wire, len(self._wired))
        columns: dict[int, tuple[int, Any]] = {}
        for k, (slot, (column, moves_ground)) in enumerate(self._wired.items()):
            number = columns.setdefault(id(column), (len(columns), column))[0]
            array(wires)[k] = slot, number, moves_ground
        values = np.empty((count, len(columns)))
        for number, column in columns.values():
            values[:, number] = column
        return Variations(self._memory.view(float), wires, values)


def _is_straight(line: Polyline) -> bool:
    """A line of one point still has a corner there, if its two gradients differ."""
    return len(line.points) == 1 and np.array_equal(line.gradient_before, line.gradient_after)


def _given(value: float | None, otherwise: float) -> float:
    return otherwise if value is None else value
