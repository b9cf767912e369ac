"""A proof in words: how a checker can follow it, and one point of it worked by hand."""

import math

from snailpy.calculation.figures import lower_bound
from snailpy.formats.output.json_data import Data
from snailpy.model.cross_section import CrossSection
from snailpy.stability.bounds.results import Proof
from snailpy.stability.results import Stability
from snailpy.units import LENGTH, PRESSURE

LIMITS = "Both bounds are for plane strain, and soil that dilates at its mobilised friction angle."


def in_brief(stability: Stability) -> str:
    """What the lower bound rests on, or why there is none."""
    if stability.proof is None:
        return f"Nothing is proved, because {stability.unproved}." if stability.unproved else ""
    fs = lower_bound(stability.proof.fs)
    said = f"A verified stress field proves that the true F is at least {fs}."
    return " ".join([said, *stability.proof.assumptions, LIMITS])


def in_full(proof: Proof, section: CrossSection) -> list[str]:
    """Paragraphs for the package."""
    field, fs = proof.stress_field, lower_bound(proof.fs)
    if field is None:
        return list(proof.assumptions)
    is_ultimate = section.nails and section.factored.nail_values == "ultimate"
    divided = "c, tan φ and the nails' capacities" if is_ultimate else "c and tan φ"
    token = PRESSURE.show(float(field.added_cohesion.min()), section.units, 1)
    method = (
        "Ground cannot collapse if any set of stresses balances its loads and nowhere passes its "
        "strength: this is the lower-bound theorem of plasticity. The figure shows such a set, in "
        f"{len(field.corners):,} triangles, with {divided} divided by {fs}. It balances the "
        "weight, loads, water and nail forces at every point. No nail passes its bond, bar or "
        "head, and the facing only presses on the soil. After the solve, each equation and each "
        f"limit was checked again without the solver. So the true F is at least {fs}. These are "
        "stresses that could hold the wall, not a forecast of those that will act. No soil is "
        f"given less than {token} of cohesion. {LIMITS}"
    )
    return [" ".join([method, *proof.assumptions]), _worked(proof, section)]


def _worked(proof: Proof, section: CrossSection) -> str:
    assert proof.stress_field
    point, (along_x, along_y, shear), pore_pressure, cohesion, tan_phi = proof.stress_field.worked
    units, (x, y) = section.units, section.frame.to_survey(point)

    def stress(value: float) -> str:
        return PRESSURE.show(value + 0.0, units)

    radius = math.hypot((along_x - along_y) / 2, shear)
    effective = (along_x + along_y) / 2 - pore_pressure
    greatest = (cohesion + effective * tan_phi) / math.hypot(proof.fs, tan_phi)
    return (
        f"For example, at x = {LENGTH.show(x, units)} and y = {LENGTH.show(y, units)}: σx = "
        f"{stress(along_x)}, σy = {stress(along_y)}, τ = {stress(abs(shear))} and u = "
        f"{stress(pore_pressure)}. Mohr's circle has the radius R = {stress(radius)} about p′ = "
        f"{stress(effective)}. With c = {stress(cohesion)} and tan φ = {tan_phi:.4f}, the soil "
        f"allows (c + p′ tan φ) / √(F² + tan² φ) = {stress(greatest)}, so "
        f"{radius / greatest:.1%} of the strength is used."
    )


def proof_data(stability: Stability | None) -> Data:
    proof = stability.proof if stability else None
    field = proof and proof.stress_field
    return {
        "assumptions": proof.assumptions if proof else (),
        "triangles": len(field.corners) if field else None,
        "limited_by": stability.unproved if stability else "",
    }
