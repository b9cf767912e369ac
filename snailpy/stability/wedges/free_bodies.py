"""The critical surface taken apart, so that a checker can recompute F by hand."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from snailpy.calculation.parts import Column, Figure, Part, Table
from snailpy.core.wedges.records import Wedge
from snailpy.model.cross_section import CrossSection
from snailpy.stability.wedges.bodies import BodyForce, BodyName, FreeBody
from snailpy.stability.wedges.workspace import Workspace, base_of
from snailpy.units import ANGLE, LENGTH, LINE_LOAD

_FORCE_COLUMNS = (
    Column("wedge", "Wedge"),
    Column("force", "Force"),
    Column("fx", "fx", LINE_LOAD),
    Column("fy", "fy", LINE_LOAD),
    Column("by_f", ""),
)
_BASE_COLUMNS = (
    Column("wedge", "Base"),
    Column("angle", "θ", ANGLE),
    Column("length", "Length", LENGTH),
    Column("phi", "φ", ANGLE),
    Column("cohesion", "C", LINE_LOAD),
    Column("uplift", "U", LINE_LOAD),
    Column("fx", "Σfx", LINE_LOAD),
    Column("fy", "Σfy", LINE_LOAD),
    Column("normal", "N", LINE_LOAD),
    Column("shear", "S", LINE_LOAD),
    Column("unbalanced", "X", LINE_LOAD),
)
_SHORT_NAMES: dict[BodyName, str] = {
    "Passive wedge": "Passive",
    "Lower wedge": "Lower",
    "Upper wedge": "Upper",
    "Wedge": "Single",
}
_FORCES = "x is into the ground and y up. A force marked / F is divided by F before it is summed."
_BASES = (
    "A base at θ has the cohesion C and the pore water's force U. Its normal force is "
    "N = Σfx sin θ − Σfy cos θ − U, and its shear S = (C + N tan φ) / F. The unbalanced force down "
    "it is X = −(Σfx cos θ + Σfy sin θ) − S."
)
_INTERWEDGE = (
    "The upper wedge's X is the interwedge force P, parallel to its base and negative in tension. "
    "The lower wedge takes t P along its own base; the plus sign in t is SNAIL's."
)


class _Base(NamedTuple):
    """A wedge's balance, in the order of the columns."""

    angle: float
    length: float
    phi: float
    cohesion: float
    uplift: float
    fx: float
    fy: float
    normal: float
    shear: float
    unbalanced: float


class FreeBodyDiagram:
    """The worst surface at one node."""

    def __init__(self, section: CrossSection, node: int) -> None:
        self.section, self.space = section.factored, Workspace.searched(section)
        which, found = self.space.worst_by_node()[node - 1]
        self.trial = self.space.trials[which]
        self._balance(found)

    def _balance(self, m: float) -> None:
        """At m = 1/F; or at full strength, if the trial has no such balance."""
        self.balanced = 0 < m < math.inf
        self.m = m if self.balanced else 1.0
        self._loaded = list(self._wedges())
        self._bases = {body.name: _base(body, wedge, self.m) for body, wedge in self._loaded}
        self.wedges = [(self._with_interwedge_force(body), wedge) for body, wedge in self._loaded]

    def _with_interwedge_force(self, body: FreeBody) -> FreeBody:
        upper = self._bases.get("Upper wedge")
        if upper is None or body.name == "Passive wedge" or abs(upper.unbalanced) < 1e-9:
            return body
        force = upper.unbalanced if body.name == "Upper wedge" else -upper.unbalanced
        angle = math.radians(upper.angle)
        load = BodyForce("P", "Interwedge force", force * math.cos(angle), force * math.sin(angle))
        return replace(body, loads=[*body.loads, load])

    def _wedges(self) -> Iterator[tuple[FreeBody, Wedge]]:
        trial, section = self.trial, self.section
        interwedge = [
            BodyForce("U3", "Interwedge water", float(trial.boundary_water), 0.0),
            BodyForce("C3", "Interwedge cohesion", 0.0, float(trial.boundary_cohesion), True),
        ]
        toe: list[BodyForce] = []
        if trial.zone:
            wedge, zone = (
                self.space.passive_wedge(trial, self.m),
                self.space.search.zones[trial.zone],
            )
            toe = [
                BodyForce("Ut", "Water under the toe", float(zone.water), 0.0),
                BodyForce("Ct", "Cohesion under the toe", 0.0, float(zone.cohesion), True),
                BodyForce("E", "Passive thrust, at this F", float(zone.push), float(zone.lift)),
            ]
            yield self._body("Passive wedge", wedge, _opposite(toe))
        wall_force = min(section.wall_force, 0.0) if trial.tier else section.wall_force
        outside = [
            BodyForce("PD", "Force on the wall", wall_force, 0.0),
            *toe,
            *_opposite(interwedge),
        ]
        name: BodyName = "Lower wedge" if trial.bilinear else "Wedge"
        yield self._body(name, trial.lower, [*outside, *self._nails(on_upper=False)])
        if trial.bilinear:
            yield self._body("Upper wedge", trial.upper, [*interwedge, *self._nails(on_upper=True)])

    def _nails(self, on_upper: bool) -> Iterator[BodyForce]:
        section = self.section
        crossings = self.space.crossings(self.trial)
        for k, nail in enumerate(section.nails):
            distance, capacity = float(crossings[k].distance), float(crossings[k].capacity)
            if distance >= 0 and crossings[k].on_upper_wedge == on_upper:
                pull, dip = capacity / nail.horizontal_spacing, math.radians(nail.inclination)
                down = 0.0 if section.nail_values == "tieback" else pull * math.sin(dip)
                by_f, place = section.nail_values == "ultimate", nail.point_at(distance)
                yield BodyForce("T", f"Nail {nail.level}", pull * math.cos(dip), -down, by_f, place)

    def _body(
        self, name: BodyName, wedge: Wedge, others: list[BodyForce]
    ) -> tuple[FreeBody, Wedge]:
        earthquake, weight = self.section.earthquake, float(wedge.weight)
        loads = [
            BodyForce("W", "Soil weight", 0.0, -weight),
            BodyForce("K", "Earthquake", -earthquake.kh * weight, earthquake.kv * weight),
            BodyForce("Q", "Surcharge", 0.0, -float(wedge.surcharge)),
            BodyForce("Pw", "Standing water", float(wedge.water_inward), -float(wedge.water_down)),
            *others,
        ]
        start, end = base_of(wedge)
        outline = [start, end, *reversed(self.section.ground.between(start[0], end[0] - 1e-9))]
        acting = [load for load in loads if math.hypot(load.fx, load.fy) > 1e-9]
        return FreeBody(
            name=name,
            outline=outline,
            loads=acting,
            wet_base=bool(wedge.uplift > 0),
            toe=self.section.faces[self.trial.tier].foot,
        ), wedge

    def parts(self) -> Iterator[Part]:
        """The forces on each wedge, and then their balance."""
        forces = [
            (
                _SHORT_NAMES[body.name],
                f"{load.label} ({load.symbol})",
                load.fx,
                load.fy,
                "/ F" if load.by_f else "",
            )
            for body, _ in self._loaded
            for load in body.loads
        ]
        tables = [Table("forces", _FORCE_COLUMNS, forces)]
        yield Part(key="forces", title="Forces on the wedges", notes=[_FORCES], tables=tables)
        notes = [_BASES, _INTERWEDGE] if self.trial.bilinear else [_BASES]
        if self.balanced:
            notes.append("F is the value that makes the last line zero.")
        else:
            notes.append("No finite F above 0 balances this surface, so it is shown at F = 1.")
        bases = [
            (_SHORT_NAMES[name], *base._replace(unbalanced=round(base.unbalanced, 6)))
            for name, base in self._bases.items()
        ]
        yield Part(
            key="balance",
            title="Balance of the wedges",
            notes=[" ".join(notes)],
            tables=[Table("bases", _BASE_COLUMNS, bases)],
            figures=list(self._figures()),
        )

    def _figures(self) -> Iterator[Figure]:
        yield Figure("fs", "F" if self.balanced else "F taken for this table", 1 / self.m)
        if not self.trial.bilinear:
            yield Figure("imbalance", "X", round(self._bases["Wedge"].unbalanced, 6), LINE_LOAD)
            return
        lower, upper = self._bases["Lower wedge"], self._bases["Upper wedge"]
        turn, friction = math.radians(upper.angle - lower.angle), math.tan(math.radians(lower.phi))
        transfer = math.cos(turn) + friction * self.m * math.sin(turn)
        total = lower.unbalanced + transfer * upper.unbalanced
        yield Figure("interwedge", "Interwedge force P", upper.unbalanced, LINE_LOAD)
        yield Figure("turn", "Δ = θ(upper) − θ(lower)", math.degrees(turn), ANGLE)
        yield Figure("transfer", "t = cos Δ + tan φ(lower) sin Δ / F", transfer)
        yield Figure("imbalance", "X(lower) + t P", round(total, 6), LINE_LOAD)


def _opposite(loads: list[BodyForce]) -> list[BodyForce]:
    return [load._replace(fx=-load.fx, fy=-load.fy) for load in loads]


def _base(body: FreeBody, wedge: Wedge, m: float) -> _Base:
    """Worked apart from the core's own balance."""
    fx = sum(m * load.fx if load.by_f else load.fx for load in body.loads)
    fy = sum(m * load.fy if load.by_f else load.fy for load in body.loads)
    cos, sin, tan = float(wedge.cos), float(wedge.sin), float(wedge.tan_phi)
    cohesion, uplift = float(wedge.cohesion), float(wedge.uplift)
    normal = fx * sin - fy * cos - uplift
    shear = m * (cohesion + normal * tan)
    return _Base(
        angle=math.degrees(math.atan2(sin, cos)),
        length=math.dist(*body.outline[:2]),
        phi=math.degrees(math.atan(tan)),
        cohesion=cohesion,
        uplift=uplift,
        fx=fx,
        fy=fy,
        normal=normal,
        shear=shear,
        unbalanced=-(fx * cos + fy * sin) - shear,
    )
