"""Public calls that join a reader to an analysis, or that must not import numba until used."""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import astuple, replace

from snailpy import limits, walls
from snailpy.errors import InputError, Problem
from snailpy.model.calculation import Calculation
from snailpy.model.layouts import Design, Prices, Vary, parse_vary
from snailpy.model.legacy import Comparison
from snailpy.model.parts import Point
from snailpy.model.results import Result
from snailpy.model.rigorous import Circle, Verification
from snailpy.model.rules import range_problem
from snailpy.model.section import Section
from snailpy.model.standards import required
from snailpy.model.sweeps import Sweep
from snailpy.model.variables import Values
from snailpy.readers.assemble import Deck, Overrides
from snailpy.readers.files import read_deck, read_deck_and_job, read_printout, wall_reader
from snailpy.readers.layout import Layout
from snailpy.readers.pull_test import read_pull_test
from snailpy.readers.text import FilePath, Source


def analyse(section: Section) -> Result:
    """Find the worst wedge surface at each node, by SNAIL's method."""
    from snailpy.analysis import wedges

    return wedges.analyse(section)


def read_job(
    file: FilePath | Source, overrides: Overrides, layout: Layout | None, stand_ins: Values | None
) -> Deck:
    """An input as the commands read it: a printout's first note says whether its rerun agrees."""
    deck, job = read_deck_and_job(file, overrides, layout, stand_ins)
    if job is None or not job.may_be_misread:
        return deck
    from snailpy.analysis.comparison import rerun_note

    as_printed = job.as_printed(overrides)
    note = rerun_note(as_printed, deck.section, job.results)
    notes = (str(Problem(note, file=job.draft.file)), *deck.section.notes)
    return replace(deck, section=replace(deck.section, notes=notes))


def compare(path: FilePath | Source, *, overrides: Overrides | None = None) -> Comparison:
    """Rerun a printout under both bond rules, and judge the rerun against its results."""
    job = read_printout(path, overrides or {})
    section = job.deck(overrides or {}).section
    from snailpy.analysis.comparison import compare_with

    return compare_with(section, job.results(section))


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


def sweep(source: Section | FilePath, vary: Vary, *, fit_levels: bool = False) -> Sweep:
    """Every combination of `vary`, such as {"LE": "6:12:0.5", "SH": [1.2, 1.5]}, in deck units.

    With `fit_levels`, each row has as many levels as fit its height. Give a file rather than a
    section to vary a flag that is off in it.
    """
    deck = (
        Deck(source, source.values)
        if isinstance(source, Section)
        else read_deck(source, None, None)
    )
    return sweep_deck(deck, vary, fit_levels)


def sweep_deck(deck: Deck, vary: Vary, fit_levels: bool) -> Sweep:
    axes = parse_vary(vary)
    count = math.prod(map(len, axes.values()))
    if not axes:
        raise InputError("a sweep needs something to vary")
    if count > limits.MAX_SWEEP_ROWS:
        raise InputError(f"{count:,} rows is over the limit of {limits.MAX_SWEEP_ROWS:,}")
    from snailpy.analysis.sweep import make_sweep

    return make_sweep(deck.section, deck.given, axes, fit_levels)


def design(
    section: Section,
    target: float | None = None,
    *,
    seismic_target: float | None = None,
    vary: Vary | None = None,
    stepped: bool = False,
    strict: bool = False,
    prices: Prices | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> Design:
    """The layout of least drilled length, or least cost, that reaches the targets.

    `vary` replaces the default bounds of LE, SH, SV, AL or D. With `strict`, Spencer and the
    excavation stages must pass too. `progress` is told the share of the layouts passed over.
    """
    bounds = parse_vary(vary or {})
    static = required(section, "FSREQ") if target is None else target
    seismic = required(section, "FSQUAKE") if seismic_target is None else seismic_target
    if not (0 < static < math.inf and 0 < seismic < math.inf):
        raise InputError("a target must be a factor of safety above 0")
    # The designed deck keeps its targets, so that later checks hold it to the same ones.
    for name, value in (("FSREQ", static), ("FSQUAKE", seismic)):
        if value != required(section, name) and not range_problem(name, value, section.units):
            section = replace(section, check_inputs={**section.check_inputs, name: value})
    if prices and not (all(0 <= p < math.inf for p in astuple(prices)) and any(astuple(prices))):
        raise InputError("prices cannot be negative, or all 0")
    if seismic_target is not None and not section.kh:
        section = replace(
            section, notes=(*section.notes, "KH = 0, so the seismic target is ignored")
        )
    from snailpy.analysis.design import search
    from snailpy.analysis.design.judge import Targets

    targets = Targets(static, seismic, required(section, "FSSTAGE"), strict)
    return search.design(section, targets, bounds, prices, stepped, progress)


def size(section: Section) -> Section:
    """The section with a first spacing and length by hand rules; its `notes` show the working."""
    from snailpy.checks import sizing

    return sizing.size(section)


def checklist(
    section: Section,
    *,
    only: Collection[str] = (),
    lrfd: bool = False,
    pull_test: FilePath | Source | None = None,
) -> Calculation:
    """The design checks that the section has inputs for.

    `only` picks among "overall", "stages", "facing", "external", "nails" and "bond".
    """
    readings, notes = read_pull_test(pull_test) if pull_test else (None, [])
    from snailpy.analysis import checklist

    topics = [only] if isinstance(only, str) else only
    return checklist.checklist(
        replace(section, notes=(*section.notes, *notes)), topics, lrfd, readings
    )


def analyse_wall_file(path: FilePath | Source) -> walls.WallCalculation:
    """As `walls.analyse(read_wall(path))`, with file and line in errors that analysis finds."""
    reader = wall_reader(path)
    wall = reader.read()
    try:
        return walls.analyse(wall)
    except InputError as error:
        raise reader.located(error) from None
