"""Decide which layouts pass: many at a time at the gates, then one at a time in full."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from snailpy.analysis.design.candidates import Space
from snailpy.analysis.design.gates import SpencerGate, WedgeGate
from snailpy.analysis.earthquake import both_signs, without_earthquake
from snailpy.analysis.refinement import Shape, refine_one_sign, widened
from snailpy.analysis.rows import impossibilities, pick, with_columns
from snailpy.analysis.stages import stage_sections
from snailpy.analysis.verification import least_spencer
from snailpy.analysis.wedges import plain_analysis
from snailpy.core.records import Array
from snailpy.model.results import Slip
from snailpy.model.rigorous import SliceResult
from snailpy.model.section import Section


@dataclass(frozen=True)
class Targets:
    """With `strict`, Spencer and the stages must meet theirs too."""

    static: float
    seismic: float
    stage: float
    strict: bool


@dataclass(frozen=True)
class Finding:
    """A method's worst surface in one case ("static", "earthquake" or "lift 3")."""

    method: str
    case: str
    slip: Slip
    target: float

    @property
    def fails(self) -> bool:
        return self.slip.fs < self.target


class Judge:
    def __init__(self, space: Space, targets: Targets) -> None:
        self.space, self.targets = space, targets
        self.gates: dict[float, list[WedgeGate | SpencerGate]] = {}
        # By load case, or by SV and lift: what is learnt from one layout is tried on all.
        self.shapes: defaultdict[object, list[Shape]] = defaultdict(list)
        self.surfaces: defaultdict[object, list[SliceResult]] = defaultdict(list)

    def _cases(self, section: Section) -> Iterator[tuple[str, Section, float]]:
        yield "static", without_earthquake(section), self.targets.static
        for case in both_signs(section) if section.kh else ():
            yield "earthquake", case, self.targets.seismic

    def _gates_for(self, candidate: Array) -> list[WedgeGate | SpencerGate]:
        spacing = float(candidate["SV"])
        if spacing not in self.gates:
            section, gates = self.space.section_of(candidate), self.gates.setdefault(spacing, [])
            for _, case, target in self._cases(section):
                gates.append(WedgeGate(case, target, self.shapes[case.kh, case.pkh]))
            if self.targets.strict:
                for lift, stage in enumerate(stage_sections(section)):
                    grid = replace(stage, search=replace(stage.search, depth=0.0, depth_steps=0))
                    gates.append(
                        WedgeGate(grid, self.targets.stage, self.shapes["lift", spacing, lift])
                    )
                for _, case, target in self._cases(section):
                    gates.append(SpencerGate(case, target, self.surfaces[case.kh, case.pkh]))
        return self.gates[spacing]

    def possible(self, found: Array) -> Array:
        return self._sift(found, through_gates=False)

    def screen(self, found: Array) -> Array:
        """Those of the candidates that can be built and pass every gate, in the same order."""
        return self._sift(found, through_gates=True)

    def _sift(self, found: Array, through_gates: bool) -> Array:
        kept = np.zeros(len(found), bool)
        for spacing in np.unique(found["SV"]):
            rows = np.flatnonzero(found["SV"] == spacing)
            family = self.space.family_values(found[rows[0]])
            values = with_columns(family, self.space.columns(found[rows]))
            varied = {n: v for n, v in values.items() if isinstance(v, np.ndarray)}
            alive = np.flatnonzero(impossibilities(values, len(rows), "metric") == "")
            for gate in (
                self._gates_for(found[rows[alive[0]]]) if through_gates and len(alive) else ()
            ):
                if len(alive):
                    alive = alive[gate.passes(pick(varied, alive), len(alive))]
            kept[rows[alive]] = True
        return found[kept]

    def findings(self, candidate: Array, thorough: bool = False) -> Iterator[Finding]:
        """The binding searches, quickest first. Failing surfaces go to the gates.

        With `thorough`, Spencer and the stages are searched even if they do not bind.
        """
        section = self.space.section_of(candidate)
        cases = list(self._cases(section))
        for name, case, target in cases:
            yield Finding("the deck's grid", name, plain_analysis(case).critical, target)
        for name, case, target in cases:
            key = case.kh, case.pkh
            yield self._refined(widened(case), name, key, target, thorough)
        if not (thorough or self.targets.strict):
            return
        for lift, stage in enumerate(stage_sections(section)):
            place = "lift", float(candidate["SV"]), lift
            yield self._refined(stage, f"lift {lift + 1}", place, self.targets.stage, thorough)
        for name, case, target in cases:
            if found := least_spencer(case):
                if found.fs < target:
                    self.surfaces[case.kh, case.pkh].append(found)
                yield Finding("Spencer", name, found, target)
            else:
                yield Finding("Spencer", name, Slip(fs=math.inf, surface=(), nails=()), target)

    def _refined(
        self, section: Section, case: str, key: object, target: float, thorough: bool
    ) -> Finding:
        refined = refine_one_sign(section, stop_under=0.0 if thorough else target)
        if refined.slip.fs < target:
            self.shapes[key].append(refined.shape)
        return Finding("the refined search", case, refined.slip, target)
