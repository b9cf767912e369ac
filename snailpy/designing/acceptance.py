"""Decide which layouts pass: many at a time by the screens, then one at a time by the checklist."""

import math
from collections.abc import Callable, Hashable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from snailpy.calculation.checks import Check, in_case
from snailpy.calculation.kinds import Kind
from snailpy.checks import topics
from snailpy.checks.checklist import Checker, failures_in, short_of_a_pass
from snailpy.checks.facing.cantilever import Cantilever, cantilevers
from snailpy.checks.facing.strength import detailing
from snailpy.checks.nails.layout import layout_limits
from snailpy.checks.results import Checklist
from snailpy.designing.candidates import Candidate, Candidates, Space
from snailpy.designing.known_failures import KnownFailures, Screen
from snailpy.designing.proving import LEAST_GAP, USUAL_GAP, attempted, target_after
from snailpy.designing.pruning import Pruning, reach_of
from snailpy.designing.screening import Verdicts
from snailpy.model.cases import STATIC, LoadCase, load_cases
from snailpy.model.cross_section import CrossSection, Described
from snailpy.parallel.threads import streamed
from snailpy.stability.critical_surfaces import inner_wedges
from snailpy.stability.mechanisms.results import Mechanism
from snailpy.stability.other_methods import least_spencer
from snailpy.stability.results import CaseResult, Stability
from snailpy.stability.slips import Slip
from snailpy.stability.stages import Stage, StageStudy, stages_of
from snailpy.stability.study import Study
from snailpy.stability.wedges.refinement import refine_one_sign, widened

_WORK_OF_A_TRIANGLE, _WORK_OF_A_STAGE, _WORK_OF_A_TRIAL = 1e-3, 0.1, 0.1


class Passed(NamedTuple):
    """A layout that has passed, with the analyses that showed it."""

    candidate: Candidate
    section: Described
    checker: Checker
    checks: Checklist


class Acceptance:
    """With `strict`, Spencer's method must reach each case's required F too."""

    def __init__(self, space: Space) -> None:
        self.space, self.strict, self.pruning = space, space.brief.strict, Pruning(space)
        self.of_cases: dict[Hashable, KnownFailures] = {}
        # Where the proofs of one arrangement of rows fall further short, only it is asked for more.
        self.of_rows: dict[Hashable, KnownFailures] = {}
        self.of_stages: dict[Hashable, KnownFailures] = {}
        self.work = 0.0  # so far, in searches of one load case; it stands in for time
        self.last_failures: list[Check] = []  # of a layout whose overall stability was sound
        self._screens: dict[Hashable, list[Screen]] = {}
        self._cantilevers: dict[int, list[Cantilever]] = {}
        self._stages: dict[int, list[Stage]] = {}
        self._needed: dict[str, dict[int, float]] = {}  # of mechanisms, by load case and rows
        self._wide_enough = math.inf
        self._lifts_stand: set[int] = set()

    # Many layouts of one arrangement of rows.

    def screen(self, found: Candidates) -> Verdicts:
        """Whether each passes every screen."""
        section = self.space.with_columns(found)
        kept = buildable(section, len(found)) & self.pruning.passes(found, section)
        for check in closed_form_checks(section):
            kept &= check.passed_each
        rows, plain = int(found["rows"][0]), self.space.spaced(int(found["rows"][0]))
        if section.facing and section.nail_values != "tieback":
            if rows not in self._cantilevers:
                self._cantilevers[rows] = list(cantilevers(plain))
            for edge in self._cantilevers[rows]:
                for check in edge.checks(section, section.facing):
                    kept &= check.passed_each
        for case, of_many in zip(load_cases(plain), load_cases(section), strict=True):
            if not kept.any():
                break
            nails = of_many.section.factored.nails
            situations = list(self._situations(case, rows))
            if case.name == STATIC:
                stages = self._failed_stages(rows, plain)
                situations += [
                    (k, s.section) for k, s in stages if s.section.in_a1 == case.section.in_a1
                ]
            for known, each in situations:
                if (key := (rows, id(known))) not in self._screens:
                    self._screens[key] = list(known.screens(each))
                for screen in self._screens[key]:
                    kept &= screen.passes(nails[: len(each.nails)], len(found))
        return kept

    def _known(self, case: LoadCase, sign: CrossSection) -> KnownFailures:
        target = sign.required_overall * (LEAST_GAP if sign.method == "all" else 1.0)
        if sign.factored.nail_values == "ultimate" and not sign.earthquake.kh:
            # F divides the bond too, so a nail that is pulled out has just that factor.
            target = max(target, sign.given_factors.get("pullout", 0.0))
        return self.of_cases.setdefault((case.label, sign.earthquake), KnownFailures(target))

    def _situations(
        self, case: LoadCase, rows: int
    ) -> Iterator[tuple[KnownFailures, CrossSection]]:
        for sign in case.section.both_signs():
            yield self._known(case, sign), sign
            if own := self.of_rows.get((case.label, sign.earthquake, rows)):
                yield own, sign

    def _failed_stages(
        self, rows: int, section: CrossSection
    ) -> Iterator[tuple[KnownFailures, Stage]]:
        """Those in whose ground some layout has failed."""
        if not self.of_stages:
            return
        if section is not self.space.spaced(rows):
            stages = list(stages_of(section))
        elif not (stages := self._stages.get(rows, [])):
            stages = self._stages[rows] = list(stages_of(section))
        for stage in stages:
            if known := self.of_stages.get(_ground_of(stage)):
                yield known, stage

    # One layout.

    def passed(self, candidate: Candidate) -> Passed | None:
        """The quick tests first. Whatever fails it is kept, to be tried on the others."""
        section = self.space.section_of(candidate)
        self.work += _WORK_OF_A_TRIAL
        checker = Checker(self.space.with_targets(section.model))
        if (
            self._block_fails(checker)
            or self._fails_quickly(candidate, checker)
            or self._forces_fail(candidate, checker, _by_wedges_alone(checker))
            or self._open_lift_fails(candidate, checker)
        ):
            return None
        return self.checked(candidate, section)

    def checked(
        self, candidate: Candidate, section: Described, in_full: bool = False
    ) -> Passed | None:
        """Run the checklist itself. Unless `in_full`, a proof must come with the usual effort."""
        checker = Checker(self.space.with_targets(section.model))
        if (
            self._block_fails(checker)
            or self._a_case_fails(checker)
            or self._forces_fail(candidate, checker, checker.unproved())
            or self._a_proof_fails(candidate, checker, in_full)
            or (self.strict and self._spencer_fails(checker))
        ):
            return None
        checks = checker.calculation()
        self.last_failures = short_of_a_pass(checks.parts) or self.last_failures
        return Passed(candidate, section, checker, checks) if checks.verdict == "pass" else None

    def _block_fails(self, checker: Checker) -> bool:
        reach = reach_of(checker.section)
        if reach < self._wide_enough and checker.short_of_a_pass("external"):
            self.pruning.block_failed(checker.section)
            return True
        self._wide_enough = min(self._wide_enough, reach)
        return False

    def _fails_quickly(self, candidate: Candidate, checker: Checker) -> bool:
        every = (
            s for case in checker.cases for s in self._situations(case, int(candidate["rows"]))
        )
        if any(known.fails_quickly(sign) for known, sign in every):
            return True
        stages = self._failed_stages(int(candidate["rows"]), checker.section)
        return any(known.fails_quickly(stage.section) for known, stage in stages)

    def _forces_fail(
        self, candidate: Candidate, checker: Checker, results: list[CaseResult]
    ) -> bool:
        section = checker.section
        if failed := failures_in(topics.facing(section, results)):
            self.pruning.facing_failed(candidate)
        elif failed := failures_in(topics.nails(section, results)):
            self.pruning.nails_failed(candidate, failed[0].kind == Kind.BAR)
        self.last_failures = failed or self.last_failures
        return bool(failed)

    def _open_lift_fails(self, candidate: Candidate, checker: Checker) -> bool:
        """Once for each arrangement of rows, on the highest and the lowest of its tallest lifts."""
        if int(candidate["rows"]) in self._lifts_stand:
            return False
        standing = [stage for stage in stages_of(checker.section) if stage.is_open]
        height = max((stage.lift.open_height for stage in standing), default=0.0)
        tallest = [stage for stage in standing if stage.lift.open_height > height - 1e-3]
        studies = streamed(
            lambda s: StageStudy(s).with_usual_effort(), [*tallest[:1], *tallest[1:][-1:]]
        )
        if any(list(map(self._stage_fails, studies))):
            return True
        self._lifts_stand.add(int(candidate["rows"]))
        return False

    def _a_case_fails(self, checker: Checker) -> bool:
        def failures_known(case: LoadCase) -> int:
            signs = case.section.both_signs()
            return sum(len(self._known(case, sign).mechanisms.found) for sign in signs)

        for case in sorted(checker.cases, key=failures_known, reverse=True):
            if case.section.method == "wedge" and self._wider_wedges_fail(case):
                return True
            found = checker.study_of(case).unproved()
            self.work += len(case.section.both_signs())
            if found.fs < case.section.required_overall:
                _learn(partial(self._known, case), found)
                return True
        return False

    def _a_proof_fails(self, candidate: Candidate, checker: Checker, in_full: bool) -> bool:
        with closing(attempted(checker, in_full)) as tasks:
            for task in tasks:
                if isinstance(task, StageStudy):
                    if self._stage_fails(task):
                        return True
                    continue
                study = checker.study_of(task)
                self.work += _WORK_OF_A_TRIANGLE * study.bracket.work
                if study.bracket.lower < study.bracket.required:
                    self._not_proved(task, study, int(candidate["rows"]))
                    return True
        return False

    def _not_proved(self, case: LoadCase, study: Study, rows: int) -> None:
        """Ask as much more of the next layout's mechanisms as this proof fell short of them."""
        found, required = study.unproved(), case.section.required_overall
        target = target_after(found.fs, study.bracket.likely, required)
        self.last_failures = [CaseResult(case, replace(found, proof=None), ()).check]

        needed = self._needed.setdefault(case.label, {})
        needed[rows] = target
        # What two arrangements of rows have both needed is a trait of the ground.
        of_all = min(needed.values()) if len(needed) > 1 else min(target, USUAL_GAP * required)

        def raised(sign: CrossSection) -> KnownFailures:
            (shared := self._known(case, sign)).ask_for(of_all)
            if target <= shared.target:
                return shared
            own = self.of_rows.setdefault(
                (case.label, sign.earthquake, rows), KnownFailures(target)
            )
            own.ask_for(target)
            return own

        _learn(raised, found)

    def _wider_wedges_fail(self, case: LoadCase) -> bool:
        """Past the nail tips and below the toe, so that a short search is not exploited."""
        for sign in case.section.both_signs():
            refined = refine_one_sign(widened(sign), stop_under=sign.required_overall)
            if refined.slip.fs < sign.required_overall:
                self._known(case, sign).wedges.append(refined)
                return True
        return False

    def _stage_fails(self, study: StageStudy) -> bool:
        """Whether it is short of a pass."""
        stage, bracket, check = study.stage, study.bracket, study.result().check
        self.work += _WORK_OF_A_STAGE + _WORK_OF_A_TRIANGLE * (bracket.work if bracket else 0)
        if check.verdict == "pass" or check.advisory:
            return False
        if stage.is_open:
            self.pruning.open_lift_failed(stage.lift.open_height, study.proved_margin)
        result = stage.searched()
        known = self.of_stages.setdefault(
            _ground_of(stage), KnownFailures(stage.required, True, stage.is_open)
        )
        if bracket:
            known.ask_for(target_after(result.slip.fs, study.likely, stage.required))
        known.learn(stage.section, result.slip)
        return True

    def _spencer_fails(self, checker: Checker) -> bool:
        for case in checker.cases:
            for sign in case.section.both_signs():
                if (slip := least_spencer(sign)) and slip.fs < sign.required_overall:
                    self._known(case, sign).learn(sign, slip)
                    short = Check.of_method("Spencer", slip.fs, sign.required_overall)
                    short = replace(short, advisory=False, remedy="It binds only with --strict.")
                    self.last_failures = [in_case(short, case)]
                    return True
        return False


def _learn(known_for: Callable[[CrossSection], KnownFailures], found: Stability) -> None:
    if found.slip and found.section:
        signs = found.section.both_signs()
        if isinstance(found.slip, Mechanism):
            signs = [signs[found.slip.earthquake_reversed]]
        for sign in signs:
            known_for(sign).learn(sign, found.slip)


def _ground_of(stage: Stage) -> Hashable:
    """Stages with this in common have the same mechanisms."""
    corners = tuple(round(v, 6) for face in stage.section.faces for v in face.foot)
    return corners, stage.is_open, stage.lift.is_first, stage.section.in_a1


def _by_wedges_alone(checker: Checker) -> list[CaseResult]:
    """The nails' forces if each case just reaches its F, without the mechanism's."""
    results = []
    for case in checker.cases:
        just = Slip(fs=case.section.required_overall, surface=(), nails=())
        stability = Stability(method="", slip=just, mechanisms=(), section=case.section)
        results.append(CaseResult(case, stability, tuple(inner_wedges(case.section, stability))))
    return results


def buildable(section: CrossSection, count: int) -> Verdicts:
    """Whether the bars fit their holes and keep some steel, and the nails have some bond."""
    kept = np.ones(count, bool)
    for nail in section.nails:
        kept &= (
            (nail.bar_diameter <= nail.hole_diameter)
            & (nail.corroded_diameter > nail.bar_inner_diameter)
            & (nail.unbonded_length < nail.length)
        )
    return kept


def closed_form_checks(section: CrossSection) -> list[Check]:
    """The deciding checks that take columns."""
    if section.nail_values == "tieback":
        return []
    checks = [*layout_limits(section), *(detailing(section) if section.facing else ())]
    return [check for check in checks if not check.advisory]
