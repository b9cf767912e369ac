"""Run everything that goes into a nailed wall's calculation package."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from snailpy.calculation.checks import Check, in_case
from snailpy.calculation.parts import Column, Part, Table
from snailpy.checks.checklist import Checker
from snailpy.core.nails.capacity import rate_crossings
from snailpy.core.nails.records import Crossing
from snailpy.core.records import array, table
from snailpy.model.cases import A1
from snailpy.model.criteria import PullTest
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.reports.package.contents import Appendix, Case, Package
from snailpy.stability.governing import Forecast
from snailpy.stability.mechanisms.results import Mechanism
from snailpy.stability.mechanisms.work_balance import work_balance
from snailpy.stability.other_methods import beside, circles_ahead, search_ahead
from snailpy.stability.results import CaseResult, StageResult, Verification
from snailpy.stability.slices.results import SliceResult
from snailpy.stability.slices.slice_table import slice_table
from snailpy.stability.wedges.bodies import WorkedWedge
from snailpy.stability.wedges.free_bodies import FreeBodyDiagram
from snailpy.stability.wedges.refined_bodies import RefinedDiagram
from snailpy.stability.wedges.refinement import refine_one_sign
from snailpy.stability.wedges.results import Result
from snailpy.stability.wedges.search import analyse, plain_analysis
from snailpy.stability.wedges.workspace import Workspace
from snailpy.units import ANGLE, COUNT, FORCE, LENGTH, RATIO
from snailpy.whole_wall.as_scheduled import AsScheduled, check_as_scheduled
from snailpy.whole_wall.schedule import Beside
from snailpy.whole_wall.verdict import with_scheduled


def make_package(
    section: CrossSection,
    tests: Sequence[PullTest],
    sides: Sequence[Beside] = (),
    is_alone: bool = False,
) -> Package:
    """The section's whole checklist, with the results behind it.

    `sides` have the nails that are scheduled beside it, where those are not its own.
    """
    checker = Checker(section)
    checker.analyse(checker.cases, stages=True, meanwhile=partial(_by_slices, is_alone=is_alone))
    checks, scheduled = checker.calculation((), tests), check_as_scheduled(sides)
    stages = checker.stages if section.nails else []
    deciding = stages if section.nail_values != "tieback" else []
    worst = min(deciding, key=lambda stage: stage.check.rank, default=None)
    return Package(
        section=section,
        checks=with_scheduled(checks, scheduled),
        cases=list(map(_load_case, checker.results)),
        stages=stages,
        worst_stage=_stage(worst) if worst else None,
        as_scheduled=_as_scheduled(scheduled) if scheduled else None,
    )


def _by_slices(forecasts: Sequence[Forecast], is_alone: bool) -> None:
    """Of a whole wall, only the worst section is searched by every method, and that comes later."""
    circles_ahead(forecasts)
    if is_alone:
        search_ahead(forecasts)


def _as_scheduled(found: AsScheduled) -> Case:
    case = _load_case(found.worst)
    return case._replace(label=f"{case.label}, as scheduled towards {found.towards}")


def _load_case(result: CaseResult) -> Case:
    case, section = result.case, result.stability.section or result.case.section
    return Case(case.label, case, section, result.stability, case.section.required_overall)


def _stage(result: StageResult) -> Case:
    section = result.section
    words = [f"excavation lift {result.lift.number}"]
    if result.is_open:
        words.append("standing open")
    if section.code.is_eurocode:
        words.append(A1 if section.in_a1 else "A2+M2")
    return Case(", ".join(words), None, section, result.stability, result.required)


def with_other_methods(package: Package, cases: Iterable[Case]) -> Package:
    """Add the refined wedge, Bishop and Spencer as advisory checks in these load cases."""
    new = [case for case in cases if case.label not in package.beside]
    found = {case.label: beside(case.section, case.stability) for case in new}
    others = [check for case in new for check in _checks(found[case.label], case)]
    parts = [
        replace(part, checks=[*part.checks, *others]) if part.key == "overall" else part
        for part in package.checks.parts
    ]
    checks = replace(package.checks, parts=parts)
    return replace(package, checks=checks, beside={**package.beside, **found})


def working_of(case: Case) -> list[Part] | WorkedWedge:
    """The tables from which the case's F can be worked again."""
    slip = case.stability.slip
    if isinstance(slip, Mechanism):
        return work_balance(case.stability)
    if isinstance(slip, SliceResult):
        return slice_table(case.section, slip)
    return _governing_wedge(case.section) if slip else []


def _governing_wedge(section: CrossSection) -> WorkedWedge:
    """The refined wedge, unless the grid's is lower."""
    on_grid = worked_wedge(section)
    signs = ((sign, refine_one_sign(sign)) for sign in section.both_signs())
    sign, refined = min(signs, key=lambda pair: pair[1].slip.fs)
    if refined.slip.fs >= on_grid.result.fs:
        return on_grid
    return _taken_apart(on_grid.result, RefinedDiagram(sign, refined))


def advisory_slices(package: Package) -> list[Part]:
    """The slices of Bishop's circle in the worst load case, unless a circle governs there."""
    case = package.worst_case
    circle = package.beside[case.label].bishop
    if circle is None or isinstance(case.stability.slip, SliceResult):
        return []
    return slice_table(case.section, circle)


def worked_wedge(section: CrossSection) -> WorkedWedge:
    result = min(map(plain_analysis, section.both_signs()), key=lambda each: each.fs)
    return _taken_apart(result, FreeBodyDiagram(result.model, result.critical.node))


def _taken_apart(result: Result, diagram: FreeBodyDiagram) -> WorkedWedge:
    return WorkedWedge(result, [body for body, _ in diagram.wedges], list(diagram.parts()))


def appendix_of(package: Package) -> Appendix:
    """The long tables, and a printout of the section as given with the package's warnings."""
    wedge = worked_wedge(package.worst_case.section)
    printout = replace(analyse(package.section, False), warnings=tuple(package.checks.warnings))
    capacities = _capacities(Workspace.searched(wedge.result.model), wedge.result)
    return Appendix(printout, wedge, _nodes(wedge.result), capacities)


def _checks(found: Verification, case: Case) -> Iterator[Check]:
    least = found.model.required_overall
    for name, slip in (
        ("Wedge, refined", found.refined),
        ("Bishop", found.bishop),
        ("Spencer", found.spencer),
    ):
        if slip and case.load_case:
            check = in_case(Check.of_method(name, slip.fs, least), case.load_case)
            yield replace(check, section=case.section.name)


def _nodes(result: Result) -> Part:
    columns: tuple[Column, ...] = (
        Column("node", "Node", COUNT),
        Column("distance", "Distance", LENGTH),
        Column("fs", "F", RATIO),
        Column("depth", "Below toe", LENGTH),
        *(
            Column(f"{plane}_{name}", f"{plane.capitalize()} {name}", quantity)
            for plane in ("lower", "upper")
            for name, quantity in (("angle", ANGLE), ("length", LENGTH))
        ),
        Column("force", "Largest nail", FORCE),
    )
    rows: list[tuple[float | None, ...]] = [
        (
            node.node,
            node.distance,
            node.fs if node.surface else None,
            node.depth,
            *(*(value for plane in node.planes for value in plane), *[None] * 4)[:4],
            max((nail.force for nail in node.nails), default=None),
        )
        for node in result.nodes
    ]
    if len(result.model.tiers) > 1:
        columns = (Column("tier", "Tier", COUNT), *columns)
        rows = [(node.tier, *row) for node, row in zip(result.nodes, rows, strict=True)]
    return Part(
        key="nodes", title="The worst surface at each node", tables=[Table("nodes", columns, rows)]
    )


def _capacities(space: Workspace, result: Result) -> list[list[Point]]:
    """From the kernel itself, at 200 steps along each nail and at its crossing."""
    curves = []
    for k, force in enumerate(result.critical.nails):
        along = np.linspace(0, result.model.nails[k].length, 201)
        distances = np.union1d(along, force.crossing or 0.0)
        crossings = table(Crossing, len(distances))
        array(crossings)["distance"] = distances
        repeated = array(space.nails.rows)[np.full(len(distances), k)]
        rate_crossings(space.nails._replace(rows=repeated), crossings)
        curves.append(array(crossings)[["distance", "capacity"]].tolist())
    return curves
