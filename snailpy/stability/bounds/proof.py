"""A verified stress field as a result: the F that it proves, and all that it assumes."""

from collections.abc import Iterator, Sequence

import numpy as np

from snailpy.core.records import Floats
from snailpy.stability.bounds.bars import Bar
from snailpy.stability.bounds.domain import Domain
from snailpy.stability.bounds.holding import HeldGround, cohesion_in
from snailpy.stability.bounds.lower import Proved
from snailpy.stability.bounds.programme import mean_stress, radius
from snailpy.stability.bounds.results import NailTension, Proof, StressField, WorkedPoint
from snailpy.units import LENGTH, PRESSURE


def proof_of(proved: Proved) -> Proof:
    """The verified field in the wall's own units, with its assumptions."""
    structure, found, holds = proved.trial.structure, proved.verified, proved.holds
    domain, mesh, strengths = structure.domain, structure.mesh, proved.strengths
    strength = strengths.available(mean_stress(found.stresses)) / np.hypot(
        found.fs, strengths.tan_phi
    )
    spacings = (nail.horizontal_spacing for nail in domain.section.nails)
    field = StressField(
        corners=mesh.corners,
        stresses=domain.stress * found.stresses.reshape(-1, 6, 3),
        strength_used=(radius(found.stresses) / np.maximum(strength, 1e-30)).reshape(-1, 6),
        added_cohesion=domain.token_cohesion + cohesion_in(mesh, domain, holds),
        nails=tuple(
            _tension(bar, structure.unit * spacing * found.forces)
            for bar, spacing in zip(structure.bars, spacings, strict=True)
        ),
        worked=_worked_point(proved),
        imbalance=domain.stress * found.imbalance,
    )
    return Proof(fs=found.fs, assumptions=tuple(_assumptions(domain, holds)), stress_field=field)


def _worked_point(proved: Proved) -> WorkedPoint:
    """A corner, since only there is a coefficient the stress itself."""
    trial, stresses, unit = (
        proved.trial,
        proved.verified.stresses,
        proved.trial.structure.domain.stress,
    )
    is_corner = np.arange(len(stresses)) % 6 < 3
    k = int((is_corner * trial.solution.shearing * radius(stresses)).argmax())
    cohesion, tan_phi, pore_pressure = (float(each[k]) for each in proved.strengths)
    point = tuple(trial.programme.places.points[k].tolist())
    return WorkedPoint(
        point, tuple((unit * stresses[k]).tolist()), unit * pore_pressure, unit * cohesion, tan_phi
    )


def _tension(bar: Bar, forces: Floats) -> NailTension:
    along = np.append(forces[bar.forces], 0.0)
    return NailTension(
        bar.stretches, along[3 * np.arange(len(bar.stretches))[:, None] + np.arange(4)]
    )


def _assumptions(domain: Domain, holds: Sequence[HeldGround]) -> Iterator[str]:
    section, (box, open_in_front, open_behind, beneath) = domain.section, domain.outside
    at, units = section.offset_text, section.units
    if beneath is None:
        depth = LENGTH.show(section.toe[1] - box.bottom, units, 3)
        sides = [
            at(x)
            for x, is_open in zip(box, (open_in_front, open_behind), strict=False)
            if not is_open
        ]
        beyond = f", and firm ground beyond {' and '.join(sides)}" if sides else ""
        yield f"The proof assumes a firm base {depth} below the toe{beyond}."
    if holds:
        most = PRESSURE.show(max(hold.cohesion for hold in holds), units, 2)
        ends = sorted((hold.ground[0][0], hold.ground[-1][0]) for hold in holds)
        places = list(dict.fromkeys(at((left + right) / 2) for left, right in ends))
        where = ", ".join(places) if len(places) < 5 else f"{len(places)} places"
        yield (
            f"The ground at {where} may fail apart from the wall, so the proof holds it with an "
            f"added cohesion of up to {most}."
        )
    if domain.bases:
        yield "The proof takes a line load, or the edge of a heavy load, to bear on a stiff base."
    if domain.cracks:
        span = dict.fromkeys(map(at, (domain.cracks[0], domain.cracks[-1])))
        count = f"{len(domain.cracks)} cracks open at once, from" if len(span) > 1 else "a crack at"
        yield f"The proof has {count} {' to '.join(span)}, with any that the worst mechanism opens."
