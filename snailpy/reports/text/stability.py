"""The governing F and its mechanism, as text and as JSON data."""

from collections.abc import Iterator, Sequence

from snailpy.calculation.figures import at_least, both_bounds, outcome, required_text
from snailpy.formats.output.json_data import Data, amount, slip_data
from snailpy.formats.output.plain_text import factor, paragraph, table
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.reports.text.proof import in_brief, proof_data
from snailpy.stability.mechanisms.results import Mechanism, SlipLine
from snailpy.stability.remedies import remedy_for_a_case
from snailpy.stability.results import CaseResult, Stability
from snailpy.units import FORCE, LENGTH

MECHANISM_HEADS = ["Mechanism", "Failure", "F", "Exit x,y", "Entry x,y", "Rows pulled"]
_PROOF = "Each mechanism proves that the true F is no higher than its own."


def headline(stability: Stability) -> str:
    if stability.slip is None:
        return f"Governing F: none {at_least(stability.proved_fs)}. No mechanism is under F = 100."
    method = stability.method.replace("Limit", "limit").replace("Wedge", "wedge")
    both = "" if stability.is_prescribed else f" {at_least(stability.proved_fs)}"
    return f"Governing F = {factor(stability.fs)}{both}, by {method}"


def about_the_mechanism(stability: Stability, section: CrossSection) -> str:
    """What fails, in the plain words of a caption."""
    if not (mechanism := stability.mechanism):
        return ""
    said = mechanism.description
    if stability.slip is not mechanism:
        bounds = f"{factor(mechanism.fs)} {at_least(stability.proved_fs)}"
        said = f"Limit analysis gives F = {bounds}. {said}"
    own = next((each for each in stability.mechanisms if each.moves_the_wall), mechanism)
    if own is not mechanism and section.nails:
        said += f" For the wall itself, F = {factor(own.fs)} or less."
    if mechanism.earthquake_reversed:
        opposite = section.wording.vertical(section.both_signs()[-1].earthquake)
        said += f" It is for {opposite}, the opposite of the sign given."
    return said


def mechanism_rows(stability: Stability, section: CrossSection) -> Iterator[list[str]]:
    def place(point: Point) -> str:
        return ",".join(f"{round(LENGTH.from_si(v, section.units), 1) + 0.0:.1f}" for v in point)

    for each in stability.mechanisms:
        pulled = sum(nail.control != "none" for nail in each.nails)
        ends = place(each.surface[0]), place(each.surface[-1])
        yield [each.motion.capitalize(), each.failure, factor(each.fs), *ends, str(pulled)]


def case_table(results: Sequence[CaseResult]) -> list[str]:
    """Every load case's governing F against the one that it needs."""
    rows = [
        [each.case.label, both_bounds(each.check), required_text(each.check), outcome(each.check)]
        for each in results
    ]
    return table(["Load case", "Governing F", "Required", ""], rows, "<>><")


def stability_lines(
    stability: Stability, section: CrossSection, case: str, results: Sequence[CaseResult]
) -> Iterator[str]:
    """`stability` is that of the load case named `case`, and `results` are of them all."""
    yield from paragraph(f"{headline(stability)}, in the {case} load case", "")
    yield from ("", *case_table(results), "")
    said = about_the_mechanism(stability, section)
    if stability.fs < section.required_overall and isinstance(stability.slip, Mechanism):
        said += f" {stability.slip.remedy}"
    yield from paragraph(said, "")
    yield from ("", *paragraph(in_brief(stability), ""))
    if not (mechanism := stability.mechanism):
        return
    yield from ("", *table(MECHANISM_HEADS, mechanism_rows(stability, section), "<<>>>>"), "")
    pulled = [
        f"{nail.level}: {FORCE.show(nail.force, section.units, 3)} ({nail.control})"
        for nail in mechanism.nails
        if nail.control != "none"
    ]
    forces = f" The first pulls on each nail of level {'; '.join(pulled)}." if pulled else ""
    yield from paragraph(_PROOF + forces, "")


def _mechanism_data(mechanism: Mechanism, section: CrossSection) -> Data:
    def place(point: Point) -> list[float | None]:
        return [amount(LENGTH, value, section.units) for value in section.frame.to_survey(point)]

    def velocity(vector: Point) -> list[float]:
        return [section.frame.direction * vector[0], vector[1]]

    def line(each: SlipLine) -> Data:
        ends = {"from": place(each.start), "to": place(each.end)}
        return ends | {"jump": velocity(each.jump), "crack": each.is_crack}

    return slip_data(mechanism, section.units) | {
        "motion": mechanism.motion,
        "failure": mechanism.failure,
        "moves_the_wall": mechanism.moves_the_wall,
        "description": mechanism.description,
        "earthquake_reversed": mechanism.earthquake_reversed,
        "centre": mechanism.centre and place(mechanism.centre),
        "lines": list(map(line, mechanism.lines)),
        "partings": list(map(line, mechanism.partings)),
        "blocks": [
            {"outline": list(map(place, outline)), "at": place(inside), "velocity": velocity(moves)}
            for outline, inside, moves in mechanism.blocks
        ],
    }


def stability_data(stability: Stability | None, section: CrossSection) -> Data:
    limit_analysis: Data = {"fs": None, "surface": [], "nails": []}
    if stability and stability.mechanism:
        limit_analysis = _mechanism_data(stability.mechanism, section)

    def in_short(each: Mechanism) -> Data:
        about = {"motion": each.motion, "failure": each.failure, "description": each.description}
        return slip_data(each, section.units) | about

    limit_analysis["others"] = list(map(in_short, stability.mechanisms[1:] if stability else ()))
    limit_analysis["apart"] = list(map(in_short, stability.apart if stability else ()))
    return {
        "governing_fs": stability and stability.fs,
        "proved_fs": stability and stability.proved_fs,
        "governing_method": stability and stability.method,
        "limit_analysis": limit_analysis,
        "proof": proof_data(stability),
    }


def case_data(result: CaseResult) -> Data:
    """A load case's governing F, as `check` gives it, and the surface that has that F."""
    found, check = result.stability, result.check
    section = found.section or result.case.section
    return stability_data(found, section) | {
        "case": result.case.label,
        "name": result.case.name,
        "required": section.required_overall,
        "passed": check.passed,
        "verdict": check.verdict,
        "description": about_the_mechanism(found, section),
        "remedy": remedy_for_a_case(check, found, section),
        "slip": found.slip and slip_data(found.slip, section.units),
    }
