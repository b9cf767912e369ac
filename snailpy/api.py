"""Public calls that join a reader to an analysis, or that must not import numba until used."""

from collections.abc import Sequence

from snailpy.model.legacy import Comparison
from snailpy.model.parts import Point
from snailpy.model.results import Result
from snailpy.model.rigorous import Circle, Verification
from snailpy.model.section import Section
from snailpy.readers.assemble import Overrides
from snailpy.readers.files import FilePath, read_printout


def analyse(section: Section) -> Result:
    """Find the worst wedge surface at each node, by SNAIL's method."""
    from snailpy.analysis import wedges

    return wedges.analyse(section)


def compare(path: FilePath, *, overrides: Overrides | None = None) -> Comparison:
    """Rerun a printout under both bond rules, and judge the rerun against its results."""
    section, printed = read_printout(path, overrides)
    from snailpy.analysis.comparison import compare_with

    return compare_with(section, printed)


def check(
    section: Section,
    *,
    surface: Circle | Sequence[Point] | None = None,
    slices: int = 30,
    crack_depth: float = 0.0,
    crack_full: bool = False,
    face_exits: bool = True,
) -> Verification:
    """Spencer, Bishop and a refined wedge search, beside the wedge result.

    With `surface`, the methods of slices try that one circle or polyline instead of searching.
    """
    from snailpy.analysis.slicer import Settings
    from snailpy.analysis.verification import verify

    return verify(section, Settings(slices, crack_depth, crack_full, face_exits), surface)
