"""Public calls that join a reader to an analysis, or that must not import numba until used."""

from snailpy.model.legacy import Comparison
from snailpy.model.results import Result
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
