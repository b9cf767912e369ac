"""Many variations of one section, given to a kernel in one call."""

from typing import NamedTuple

from snailpy.core.jit import kernel
from snailpy.core.records import Floats, Record, RecordTable


class Wire(Record):
    """One input that varies."""

    slot: int  # its place among the inputs, seen as plain floats
    column: int  # of the variations' values
    moves_ground: bool  # the ground must be tabulated, and its wedges weighed, again


class Variations(NamedTuple):
    slots: Floats  # the memory that the input records lie in
    wires: RecordTable[Wire]
    values: Floats  # a row for each variation


@kernel
def load_variation(variations: Variations, row: int) -> bool:
    """Set the inputs. True if that changes the ground, its loads or the search."""
    moved = False
    for k in range(len(variations.wires)):
        wire = variations.wires[k]
        value = variations.values[row, wire.column]
        moved = moved or (wire.moves_ground and variations.slots[wire.slot] != value)
        variations.slots[wire.slot] = value
    return moved
