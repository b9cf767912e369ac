"""What would help a load case or an excavation stage that does not pass."""

from snailpy.calculation.checks import Check
from snailpy.model.cross_section import CrossSection
from snailpy.stability.mechanisms.results import Mechanism
from snailpy.stability.results import Stability, StageResult
from snailpy.stability.slips import Slip
from snailpy.units import LENGTH


def remedy_for_a_case(check: Check, stability: Stability, section: CrossSection) -> str:
    """Sentences on the `check` of this stability; "" if it passes."""
    slip = stability.slip
    if check.passed or check.advisory:
        return ""
    if check.verdict == "not proved":
        more = "A little more length or a closer spacing may let it be proved."
        return f"That is because {stability.unproved}.{f' {more}' if check.proved else ''}"
    if isinstance(slip, Mechanism):
        return f"{slip.description} {slip.remedy}"
    return _for_a_surface(slip, section) if slip else ""


def _for_a_surface(slip: Slip, section: CrossSection) -> str:
    """By a prescribed method, which has no mechanism."""
    controls, name = [n.control for n in slip.nails if n.control != "none"], section.wording.name
    if not section.nails:
        return "Nails or a flatter face would help."
    if len(controls) <= len(slip.nails) / 4:
        return "The surface passes behind or under most nails: only longer nails would help."
    remedy = {
        "pullout": f"pullout: longer nails or a wider hole ({name('nails.hole_diameter')})",
        "punching": f"punching: a stronger facing ({name('nails.punching')})",
        "yield": "yield: a larger or stronger bar",
    }[max(sorted(set(controls)), key=controls.count)]
    return f"Most nails that the surface crosses are at {remedy} would help."


def remedy_for_a_stage(result: StageResult) -> str:
    """Sentences that name the lift; "" if the stage passes."""
    lift, section, slip, check = result.lift, result.section, result.slip, result.check
    if check.passed or check.advisory:
        return ""
    where = f"This is with lift {lift.number} {'standing open' if result.is_open else 'dug'}."
    if check.verdict == "fail" and (result.is_open or (lift.is_first and _is_local(result))):
        return _for_an_open_lift(result)
    if check.verdict == "fail" and isinstance(slip, Mechanism) and slip.failure == "kick-out":
        rows = "A deeper first row, closer rows" if lift.number == 2 else "Closer rows"
        return (
            f"{where} The foot of the face kicks out under the rows that are in. {rows} or less "
            f"{section.wording.name('checks.overdig')} would help, and longer or stronger nails "
            "would not."
        )
    return f"{where} {remedy_for_a_case(check, result.stability, section)}"


def _for_an_open_lift(result: StageResult) -> str:
    lift, section = result.lift, result.section
    name, height = section.wording.name, LENGTH.show(lift.open_height, section.units, 3)
    verb = "cannot stand" if result.slip.fs < 1 else "is not sure to stand"
    rows = name("a higher first row") if lift.is_first else "closer rows"
    first = f"A shallower lift ({rows}, {name('checks.overdig')}), digging"
    if loose := _soil_without_cohesion(result):
        first = f"With no cohesion in {loose}, a shallower lift is no safer. Digging"
    return (
        f"Lift {lift.number}, {height} high, {verb} open until it is shotcreted. "
        f"{first} in slots, drilling through a berm, or a flash coat of shotcrete would help; "
        "longer or stronger nails would not. If a trial cut shows a short-term cohesion, "
        f"enter it as {name('short_term_cohesion')}."
    )


def _soil_without_cohesion(result: StageResult) -> str:
    """A soil in the open face whose F is tan φ / tan β, whatever the face's height; or ""."""
    from snailpy.ground.strata import Strata  # not before it is needed, since it loads numba

    face = result.section.faces[0]
    (x0, y0), (x1, y1) = face.crest, face.foot
    pieces = Strata(result.section).along((x0 + 1e-6, y0), (x1 + 1e-6, y1))
    return next((each.soil.label for each in pieces if not each.mean_cohesion), "")


def _is_local(result: StageResult) -> bool:
    """Whether the slip stops short of any tier above."""
    above = result.section.faces[1:]
    return not above or not result.slip.surface or result.slip.from_toe[-1][0] < above[0].foot[0]
