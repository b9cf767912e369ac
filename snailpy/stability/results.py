"""The governing F of each load case and stage, and the other methods' results beside it."""

import math
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from snailpy.calculation.checks import Check, in_case
from snailpy.calculation.kinds import Kind
from snailpy.model.cases import (
    LoadCase,
)
from snailpy.model.cross_section import CrossSection, Described
from snailpy.stability.bounds.results import Proof
from snailpy.stability.mechanisms.results import (
    Mechanism,
)
from snailpy.stability.slices.results import SliceResult
from snailpy.stability.slips import Slip
from snailpy.stability.wedges.results import Result


@dataclass(frozen=True, kw_only=True)
class Stability:
    """The governing F of one load case. `slip` is None, and F infinite, if nothing drives a slip.

    `mechanisms` has the worst of each kind, from the lowest F up, and `apart` the failures that are
    not the wall's. `proof` bounds the true F from below. `unproved` says why there is none, or no
    better one. A method that `is_prescribed` decides the verdict alone.
    """

    method: str
    slip: Slip | None
    mechanisms: tuple[Mechanism, ...]
    warnings: tuple[str, ...] = ()
    apart: tuple[Mechanism, ...] = ()
    proof: Proof | None = None
    unproved: str = ""
    is_prescribed: bool = False
    # As analysed: in the worse combination, and without the variable loads that help.
    section: CrossSection | None = field(default=None, compare=False, repr=False)

    @property
    def fs(self) -> float:
        return self.slip.fs if self.slip else math.inf

    @property
    def mechanism(self) -> Mechanism | None:
        return self.mechanisms[0] if self.mechanisms else None

    @property
    def proved_fs(self) -> float | None:
        return self.proof.fs if self.proof else None

    def check(
        self,
        name: str,
        required: float,
        advisory: bool = False,
        clause: str = "",
        kind: Kind = Kind.OVERALL,
    ) -> Check:
        """The governing F, with its proof, against the one that is required."""
        check = replace(Check.of_factor(name, self.fs, required, advisory, clause), kind=kind)
        if self.is_prescribed:
            return check
        return replace(check, needs_proof=True, proved=self.proved_fs)


@dataclass(frozen=True)
class CaseResult:
    """`surfaces` are the critical ones, by name, on which the nails' forces are taken."""

    case: LoadCase
    stability: Stability
    surfaces: tuple[tuple[str, Slip], ...]

    @property
    def check(self) -> Check:
        section = self.case.section
        clause, required = section.code.clause("overall stability"), section.required_overall
        return in_case(
            self.stability.check("Overall stability", required, clause=clause), self.case
        )

    @property
    def margin(self) -> float:
        """The governing F over the required one."""
        return self.check.margin

    @property
    def largest_force(self) -> float:
        """Tmax, in kN."""
        forces = (nail.force for _, slip in self.surfaces for nail in slip.nails)
        return max(forces, default=0.0)


class Lift(NamedTuple):
    """An excavation stage. `section` has its floor for a toe, and the rows above it."""

    number: int
    section: CrossSection
    open_height: float  # m of face that stand bare until they are shotcreted
    is_first: bool  # of its face, so that nothing holds that yet


class StageResult(NamedTuple):
    """`section` is the lift's as it was analysed: in one combination, and open or not."""

    lift: Lift
    section: CrossSection
    is_open: bool
    stability: Stability
    required: float

    @property
    def check(self) -> Check:
        """Soldier piles carry the early lifts, and their embedment is not known."""
        name, kind, clause = "Worst stage", Kind.STAGE, self.section.code.clause("stages")
        if self.is_open:
            name, kind, clause = "Open lift", Kind.OPEN_LIFT, "snailpy's own"
        check = self.stability.check(name, self.required, clause=clause, kind=kind)
        if self.section.nail_values == "tieback":
            check = replace(check, advisory=True, needs_proof=False, proved=None)
        return replace(check, case=f"excavation lift {self.lift.number}")

    @property
    def slip(self) -> Slip:
        return self.stability.slip or Slip(fs=math.inf, surface=(), nails=())

    @property
    def margin(self) -> float:
        return self.check.margin


@dataclass(frozen=True, kw_only=True)
class Verification:
    """The governing F, and the other methods beside it. A method with no answer is None.

    For a given surface nothing is searched, so there is no governing F and no `stability`.
    """

    wedge: Result
    refined: Slip
    bishop: SliceResult | None
    spencer_circle: SliceResult | None
    spencer_noncircular: SliceResult | None
    crack_depth: float
    crack_full: bool
    searched: bool
    warnings: tuple[str, ...] = ()
    stability: Stability | None = None
    case: str = ""  # the load case that `stability` and the other methods are for
    cases: tuple[CaseResult, ...] = field(default=(), compare=False, repr=False)  # every one

    @property
    def governing_fs(self) -> float | None:
        return self.stability.fs if self.stability else None

    @property
    def proved_fs(self) -> float | None:
        """The lower bound on F, if one was proved."""
        return self.stability.proved_fs if self.stability else None

    @property
    def governing_method(self) -> str | None:
        return self.stability.method if self.stability else None

    @property
    def limit_analysis(self) -> Mechanism | None:
        """The mechanism of least F."""
        return self.stability.mechanism if self.stability else None

    @property
    def section(self) -> Described:
        return self.wedge.section

    @property
    def model(self) -> CrossSection:
        return self.wedge.model

    @property
    def spencer(self) -> SliceResult | None:
        """The lower of Spencer's two results, unless a searched polyline is not admissible."""
        found = filter(None, (self.spencer_circle, self.spencer_noncircular))
        counted = (
            result for result in found if result.circle or result.admissible or not self.searched
        )
        return min(counted, key=lambda result: result.fs, default=None)

    @property
    def methods(self) -> dict[str, Slip]:
        """Every result there is, by the name that reports give it."""
        named = {
            "Wedge, grid": self.wedge.governing.critical,
            "Wedge, refined": self.refined,
            "Bishop, circle": self.bishop,
            "Spencer, circle": self.spencer_circle,
            "Spencer, polyline": self.spencer_noncircular,
        }
        return {name: slip for name, slip in named.items() if slip}
