"""Public calls that join a reader to an analysis, or that must not import numba until used."""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import astuple, replace
from functools import partial
from typing import Any, TypeVar, cast

from snailpy import limits, walls
from snailpy.checks.results import Checklist
from snailpy.designing.results import Brief, Design, WallDesign
from snailpy.designing.sweep_results import Family, Sweep
from snailpy.designing.values_to_try import Vary, parse_vary
from snailpy.errors import InputError, Problem
from snailpy.formats import described
from snailpy.formats.deck.assemble import Deck, Overrides
from snailpy.formats.deck.bare_numbers import ValueOrder
from snailpy.formats.deck.section import Section, other_case
from snailpy.formats.deck.variables import canonical_name
from snailpy.formats.described import AnySection
from snailpy.formats.files.source import FilePath, Source
from snailpy.formats.opening import Input, only, read_inputs, read_printout, wall_reader
from snailpy.formats.project.section import ProjectSection
from snailpy.formats.pull_test import PullTestFiles, read_pull_tests
from snailpy.model.cases import about_the_variant, load_cases
from snailpy.model.criteria import CheckInputs
from snailpy.model.cross_section import CrossSection, Described
from snailpy.model.geometry import Point
from snailpy.model.prices import Prices
from snailpy.notices import Notice
from snailpy.stability.results import Verification
from snailpy.stability.slices.results import Circle
from snailpy.stability.wedges.printed_results import Comparison
from snailpy.stability.wedges.results import Result

_Described = TypeVar("_Described", bound=Described)
_Any = TypeVar("_Any", bound=AnySection)


def analyse(section: Described, *, required: float | None = None, left_out: bool = True) -> Result:
    """Find the worst wedge surface at each node, by SNAIL's method.

    It warns of a slip outside that search whose F is under `required`, by default the section's.
    That look takes most of the time, and `left_out=False` omits it.
    """
    from snailpy.stability.wedges import search
    from snailpy.stability.wedges.left_out import with_left_out

    model = section.model
    worst = search.worst_variant(model)
    said = about_the_variant(model, worst)
    result = search.analyse(replace(worst, notes=(*model.notes, *said)))
    if left_out:
        result = with_left_out(result, required or model.required_overall)
    return as_described(result, section)


def as_described(result: Result, section: Described) -> Result:
    """The analyses work on the model; their results name the section that the caller gave."""

    def of_variant(case: Result | None) -> Result | None:
        if case is None or not isinstance(section, Section):
            return case
        return replace(case, section=other_case(section, case.model))

    return replace(
        result,
        section=section,
        opposite_pkh=of_variant(result.opposite_pkh),
        other_bond=of_variant(result.other_bond),
    )


def read_job(
    file: FilePath | Source,
    overrides: Overrides,
    layout: ValueOrder | None,
    section: str | None,
    unsized: bool,
) -> Sequence[Input]:
    """An input as the commands read it: a printout's first note says whether its rerun agrees."""
    inputs, job = read_inputs(file, overrides, layout, section, unsized)
    deck = inputs[0]
    if job is None or not job.may_be_misread or not isinstance(deck, Deck):
        return inputs
    from snailpy.stability.wedges.comparison import rerun_note

    note = rerun_note(job.as_printed(overrides).model, deck.section.model, job.results)
    notes = (Problem(note, file=job.draft.file, code="rerun").as_notice(), *deck.section.notes)
    return [replace(deck, section=replace(deck.section, notes=notes))]


def compare(path: FilePath | Source, *, overrides: Overrides | None = None) -> Comparison:
    """Rerun a printout under both bond rules, and judge the rerun against its results."""
    job = read_printout(path, overrides or {})
    section = job.deck(overrides or {}).section
    from snailpy.stability.wedges.comparison import compare_with

    found = compare_with(section.model, job.results(section.model))
    return replace(
        found,
        layered=replace(found.layered, section=replace(section, bond="layered")),
        crossing=replace(found.crossing, section=replace(section, bond="crossing")),
    )


def check(
    section: Described,
    *,
    surface: Circle | Sequence[Point] | None = None,
    slices: int = 30,
    crack_depth: float = 0.0,
    crack_full: bool = False,
    face_exits: bool = True,
    required: float | None = None,
) -> Verification:
    """The governing F by limit analysis, with the wedge, Bishop and Spencer methods beside it.

    With `surface`, the methods of slices try that one circle or polyline, and there is no
    governing F. It is in m, in the file's coordinates. The bounds on F are narrowed until they
    settle the `required` F, or else the code's. The other options replace the file's.
    """
    from snailpy.stability.other_methods import verify

    section = with_options(section, crack_depth, crack_full, face_exits, slices=slices)
    found = verify(section.model, surface, required=required)
    return replace(found, wedge=as_described(found.wedge, section))


def with_options(
    section: _Described,
    crack_depth: float,
    crack_full: bool,
    face_exits: bool,
    slices: int = 30,
    lrfd: bool = False,
) -> _Described:
    """With those that are not at their defaults written into it, so that it reruns whole."""
    from snailpy.stability.slices.slicer import Settings

    usual, model = CheckInputs(), section.model
    asked: dict[str, Any] = {"crack_depth": crack_depth, "crack_full": crack_full}
    asked |= {"face_exits": face_exits, "slices": slices, "lrfd": lrfd}
    given = {key: value for key, value in asked.items() if value != getattr(usual, key)}
    if not given:
        return section
    model = replace(model, check_inputs=replace(model.check_inputs, **given))
    Settings.of(model).refuse_impossible(model)
    changed = described.with_checks(section, **given) if isinstance(section, AnySection) else model
    return cast(_Described, changed)


def sweep(
    source: AnySection | FilePath, vary: Vary, *, fit_levels: bool = False, governing: bool = False
) -> Sweep:
    """Every combination of `vary`, such as {"LE": "6:12:0.5", "SH": [1.2, 1.5]}, in file units.

    With `fit_levels`, each row has as many levels as fit its height. Give a deck's file rather
    than its section to vary a flag that is off in it. With `governing`, each row has the F of
    `check`, which takes seconds, and not only the wedge method's.
    """
    if isinstance(source, Section):
        return sweep_input(Deck(source, source.values), vary, fit_levels, governing)
    if isinstance(source, ProjectSection):
        return sweep_input(source, vary, fit_levels, governing)
    return sweep_input(only(read_inputs(source, {})[0], str(source)), vary, fit_levels, governing)


def sweep_input(given: Input, vary: Vary, fit_levels: bool, governing: bool = False) -> Sweep:
    """As `sweep`, for an input that has been read."""
    from snailpy.formats.deck.family import DeckFamily
    from snailpy.formats.project.family import ProjectFamily, varied_name

    axes = parse_vary(
        vary, canonical_name if isinstance(given, Deck) else partial(varied_name, given)
    )
    count = math.prod(map(len, axes.values()))
    if not axes:
        raise InputError("a sweep needs something to vary")
    if count > limits.MAX_SWEEP_ROWS:
        raise InputError(f"{count:,} rows is over the limit of {limits.MAX_SWEEP_ROWS:,}")
    family: Family
    if isinstance(given, Deck):
        family = DeckFamily(given.section, given.given, axes, fit_levels)
    else:
        family = ProjectFamily(given, axes, fit_levels)
    from snailpy.designing.sweep import make_sweep

    return make_sweep(family, governing=governing)


def design(
    section: AnySection,
    target: float | None = None,
    *,
    seismic_target: float | None = None,
    vary: Vary | None = None,
    stepped: bool = False,
    strict: bool = False,
    prices: Prices | None = None,
    progress: Callable[[float], None] = lambda share: None,
    free_rows: bool = False,
) -> Design:
    """The layout of least drilled length, or least cost, that passes `checklist`.

    `vary` replaces the default bounds of LE, SH, SV, SV1, AL, D, TFI, AMI, TFF or AMF. With
    `strict`, Spencer's method must reach the targets too. A row with values of its own stays as it
    is, unless `free_rows`. `progress` is told the share of the work that is done.
    """
    section, brief = design_brief(section, target, seismic_target, vary, prices)
    layouts = described.layouts_of(section, free_rows)
    from snailpy.designing import search

    return search.design(layouts, replace(brief, stepped=stepped, strict=strict), progress)


def design_wall(
    sections: Sequence[AnySection],
    target: float | None = None,
    *,
    seismic_target: float | None = None,
    vary: Vary | None = None,
    stepped: bool = False,
    strict: bool = False,
    prices: Prices | None = None,
    free_rows: bool = False,
) -> WallDesign:
    """One layout for the sections of a project, with the options of `design`.

    The spacings, dip and facing are common, the rows run through, and there are few lengths and
    bars.
    """
    given = [each for each in sections if isinstance(each, ProjectSection)]
    if not given or len(given) < len(sections):
        raise InputError("a whole wall is designed from the sections of one project file")
    described.project_text(given)  # which refuses sections of different projects
    briefs = [design_brief(each, target, seismic_target, vary, prices) for each in given]
    brief = replace(briefs[0][1], stepped=stepped, strict=strict)
    from snailpy.designing import whole_wall
    from snailpy.designing.wall_summary import wall_summary
    from snailpy.formats.project.layouts import as_one_project, layouts_at

    every = [section for section, _ in briefs]
    nailed = [section for section in every if section.levels] or every
    bare = [section.model for section in every if not section.levels]
    found = whole_wall.design_wall(nailed, bare, partial(layouts_at, free_rows), brief)
    best = [cast(ProjectSection, each.best.section) for each in found if each.best]
    joined = as_one_project(best, every) if len(best) == len(found) else []
    return wall_summary(found, joined, brief.prices)


def design_brief(
    section: _Any,
    target: float | None,
    seismic_target: float | None,
    vary: Vary | None,
    prices: Prices | None,
) -> tuple[_Any, Brief]:
    """The section keeps its targets, so that later checks hold the design to the same ones."""
    from snailpy.stability.workload import refuse_if_too_slow

    refuse_if_too_slow(section.model, load_cases(section.model), stages=True)
    axes = parse_vary(vary or {}, partial(described.designed_name, section))
    bounds = {described.designed_keys(section)[name]: values for name, values in axes.items()}
    asked = {"overall": target, "earthquake": seismic_target}
    targets = {key: factor for key, factor in asked.items() if factor is not None}
    for key, factor in targets.items():
        if not 0 < factor < math.inf:
            raise InputError("a target must be a factor of safety above 0")
        section = cast(_Any, described.with_required(section, key, factor))
    if prices and not (all(0 <= p < math.inf for p in astuple(prices)) and any(astuple(prices))):
        raise InputError("prices cannot be negative, or all 0")
    if seismic_target is not None and not section.model.earthquake.kh:
        note = (
            f"{section.model.wording.name('earthquake.kh')} = 0, so the seismic target is ignored"
        )
        section = replace(section, notes=(*section.notes, Notice("no-effect", note)))
    return section, Brief(bounds=bounds, targets=targets, prices=prices or section.model.prices)


def size(section: AnySection) -> AnySection:
    """The section with a first layout that passes `checklist`; its `notes` show the working.

    That is the hand rules' layout if it passes, and otherwise a design. The values common to all
    rows are used, and those of single rows are dropped.
    """
    if not section.levels:
        cause = (
            "N = 0"
            if isinstance(section, Section)
            else "there is no row to show which face to nail"
        )
        raise InputError(f"{cause}: sizing needs a bar, a hole and a bond to work with")
    from snailpy.designing.sizing import first_layout

    common = described.with_common_values(section)
    by_hand = described.sized(common, first_layout(common.model))
    from snailpy.designing.search import first_sound_layout

    sound, note = first_sound_layout(described.layouts_of(by_hand, free_rows=True))
    return replace(cast(AnySection, sound), notes=(*by_hand.notes, *filter(None, [note])))


def checklist(
    section: Described | Sequence[Described],
    *,
    only: Collection[str] = (),
    lrfd: bool = False,
    pull_test: PullTestFiles = None,
    crack_depth: float = 0.0,
    crack_full: bool = False,
    face_exits: bool = True,
) -> Checklist:
    """The design checks that the section has inputs for, and the verdict on them.

    Given all the sections of a project, it checks the whole wall, as `report` does. `only` picks
    among "overall", "stages", "facing", "external", "nails", "bond", "layout" and "service".
    `pull_test` is a file of readings, or several. The crack and `face_exits` are as for `check`.
    """
    tests, notes = read_pull_tests(pull_test)
    from snailpy.whole_wall.verdict import check_wall

    models = [
        _noting(with_options(each.model, crack_depth, crack_full, face_exits, lrfd=lrfd), *notes)
        for each in (section if isinstance(section, Sequence) else [section])
    ]
    if not models:
        raise InputError("there is no section to check")
    return check_wall(models, [only] if isinstance(only, str) else only, tests)


def _noting(section: CrossSection, *notes: str) -> CrossSection:
    return replace(section, notes=(*section.notes, *notes))


def analyse_wall_file(path: FilePath | Source) -> walls.WallCalculation:
    """As `walls.analyse(read_wall(path))`, with file and line in errors that analysis finds."""
    reader = wall_reader(path)
    wall = reader.read()
    try:
        return walls.analyse(wall)
    except InputError as error:
        raise reader.located(error) from None
