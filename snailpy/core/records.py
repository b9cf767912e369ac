"""Records: the named numbers that kernels read and fill. Python allocates them; kernels never do.

A record is declared as a class, so that a reader and a type checker can see its fields, but it
lives in a numpy array. Units are m, kN, kPa and radians, and forces are per metre of wall, unless
a field says otherwise.
"""

from functools import cache
from operator import itemgetter, setitem
from typing import (
    Annotated,
    Any,
    Protocol,
    TypeVar,
    cast,
    get_args,
    get_origin,
    get_type_hints,
    overload,
)

import numpy as np
from numpy.typing import NDArray

TOLERANCE = 1e-9  # m: nearer than this is "on" a line

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
_Item = TypeVar("_Item")


class Record:
    """A field is a float, an int, a bool, a record, or `Annotated[RecordTable[...], length]`."""


_Kind = TypeVar("_Kind", bound=Record)


class RecordTable(Protocol[_Item]):
    """A one-dimensional numpy array."""

    def __len__(self) -> int: ...
    @overload
    def __getitem__(self, index: int, /) -> _Item: ...
    @overload
    def __getitem__(self, index: slice, /) -> "RecordTable[_Item]": ...
    def __setitem__(self, index: int, value: _Item, /) -> None: ...


def dtype_of(kind: type[Record]) -> np.dtype[Any]:
    """The numpy type of a record class."""
    return _dtype(cast(Any, kind))


@cache
def _dtype(kind: Any) -> np.dtype[Any]:
    if get_origin(kind) is Annotated:
        items, length = get_args(kind)
        return np.dtype((_dtype(get_args(items)[0]), (length,)))
    if not issubclass(kind, Record):
        return np.dtype({float: np.float64, int: np.int64, bool: np.bool_}[kind])
    fields = get_type_hints(kind, include_extras=True)
    if hidden := [name for name in fields if hasattr(np.void, name)]:
        raise TypeError(f"numpy's own attribute would hide the field {hidden[0]}")
    plain = np.dtype([(name, _dtype(each)) for name, each in fields.items()], align=True)
    # Fields are read as attributes, as in numba, so kernels also run as plain Python.
    scalar = type(kind.__name__, (np.void,), {name: _attribute(name) for name in fields})
    return np.dtype((scalar, plain))


def _attribute(field: str) -> property:
    """np.record does the same, at a tenth of the speed."""
    return property(itemgetter(field), lambda record, value: setitem(record, field, value))


def table(kind: type[_Kind], length: int) -> RecordTable[_Kind]:
    """Zeroed records."""
    return cast("RecordTable[_Kind]", np.zeros(length, dtype_of(kind)))


def room_for(kind: type[_Kind], length: int) -> RecordTable[_Kind]:
    """Records that a kernel fills before it reads them; memory that it leaves alone is free."""
    return cast("RecordTable[_Kind]", np.empty(length, dtype_of(kind)))


def new(kind: type[_Kind]) -> _Kind:
    return table(kind, 1)[0]


def array(records: RecordTable[_Item]) -> NDArray[Any]:
    """The same table, for numpy to work on whole: `array(strips)["left"]`."""
    return cast("NDArray[Any]", records)
