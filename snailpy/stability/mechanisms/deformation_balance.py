"""The work balance of a mechanism that was found by finite elements."""

from snailpy.calculation.parts import Column, Part, Table
from snailpy.model.cross_section import CrossSection
from snailpy.stability.mechanisms.results import Work
from snailpy.units import LINE_LOAD

_DONE_BY = {
    "weight": "Weight of the soil, with any earthquake",
    "surcharge": "Surcharge",
    "water": "Standing water, and water in cracks",
    "wall": "Force on the wall",
    "pore water": "Pore water",
}


def deformation_part(section: CrossSection, work: Work, fs: float) -> Part:
    """The work that is done and the work that is resisted, as a part of the package."""
    least = 1e-4 * max(map(abs, work.done.values()))
    done = [(_DONE_BY[name], each) for name, each in work.done.items() if abs(each) > least]
    in_nails = zip(section.nails, work.in_nails, strict=True)
    resisted = [
        ("Cohesion, over F", work.in_soil),
        *((f"Nail {nail.level}", each) for nail, each in in_nails if each > 10 * least),
        ("Allowance for rounding", work.for_rounding),
    ]
    all_done = sum(work.done.values())
    all_resisted = work.in_soil + sum(work.in_nails) + work.for_rounding
    note = (
        f"The ground deforms in {work.triangles:,} triangles, and most of what moves does so by 1. "
        "Wherever it shears it swells at ψ, where tan ψ = tan φ / F, so friction does no work of "
        "its own. A nail resists by its bond, its bar and its head. The work done is more than "
        f"that resisted at F = {fs:.3f}, so the true F is no higher."
    )
    amount = Column("work", "Work", LINE_LOAD)
    return Part(
        key="work_balance",
        title="Work balance of the mechanism",
        notes=[note],
        tables=[
            Table("done", (Column("action", "Done by"), amount), [*done, ("Sum", all_done)]),
            Table(
                "resisted",
                (Column("action", "Resisted by"), amount),
                [*resisted, ("Sum", all_resisted)],
            ),
        ],
    )
