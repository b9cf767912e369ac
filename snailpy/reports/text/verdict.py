"""The verdict as text and as JSON data, and a checklist cut down to one screen."""

from collections.abc import Iterator, Sequence

from snailpy.calculation.checks import Check, worst
from snailpy.calculation.figures import both_bounds, outcome, required_text
from snailpy.calculation.parts import Calculation
from snailpy.checks.results import Checklist
from snailpy.formats.output.json_data import Data
from snailpy.formats.output.plain_text import WIDTH, bullets, paragraph, table, title_lines
from snailpy.notices import code_of

_LEAST_ROWS = 1  # of the table, before findings and warnings take its room
_LONGEST_NAME = 42  # letters


def verdict_lines(calculation: Calculation) -> list[str]:
    """The headline, and a bullet for each check that falls short."""
    judged = calculation.judgement
    return [*paragraph(judged.headline, ""), *bullets([f.text for f in judged.findings], "")]


def verdict_data(calculation: Calculation) -> Data:
    """What every command's JSON says of the verdict."""
    judged = calculation.judgement
    return {
        "passed": judged.passed,
        "verdict": judged.verdict,
        "headline": judged.headline,
        "findings": [each.text for each in judged.findings],
        "statement": judged.statement,
        "rests_on": list(judged.provisos),
        "not_checked": list(calculation.not_checked),
        "warnings": list(calculation.warnings),
        "warning_codes": list(map(code_of, calculation.warnings)),
    }


def section_table(wall: Checklist) -> list[str]:
    """Each section's check with the least margin."""
    found = [(each.section, _worst_in(list(each.checks.values()))) for each in wall.sections]
    rows = [[name[:18], *_cells(check, _LONGEST_NAME - 18)] for name, check in found if check]
    return table(["Section", "Worst check", "Factor", "Needs", ""], rows, "<<>><")


def brief_text(checks: Checklist, height: int) -> str:
    """For a terminal with this many lines. What does not fit is counted, and --full has it.

    The findings come first for room, then the warnings, and then the worst check of each topic.
    """
    judged, title = checks.judgement, ": ".join(filter(None, (checks.title, checks.section)))
    head = [*title_lines(checks.kind, title[:WIDTH]), "", *paragraph(judged.headline, "")]
    # Two lines are for the last sentence, one is before it, and one is for the next prompt.
    room = height - len(head) - 4
    findings = _fitting([each.text for each in judged.findings], room - 2 * bool(checks.warnings))
    body = bullets(findings, "")
    warnings = _fitting(checks.warnings, room - len(body) - 2)
    below = ["", "Warnings:", *bullets(warnings, "")] if warnings else []
    rows = section_table(checks) if checks.sections else _topic_table(checks)
    spare = room - len(body) - len(below) - 1
    if checks.sections or spare >= 2 + _LEAST_ROWS:
        body += ["", *(rows if checks.sections else rows[:spare])]
    counts = {
        "more shortfall": len(judged.findings) - len(findings),
        "more warning" if warnings else "warning": len(checks.warnings) - len(warnings),
    }
    hidden = [f"{count} {noun}{'s' * (count > 1)}" for noun, count in counts.items() if count]
    rest = [*hidden, "every check", "what was not checked"]
    last = paragraph(f"--full shows {', '.join(rest[:-1])} and {rest[-1]}.", "")
    return "\n".join([*head, *body, *below, "", *last]) + "\n"


def _fitting(items: Sequence[str], room: int) -> Sequence[str]:
    """The first of these, as many as fit as bullets on so many lines."""
    count = 0
    while count < len(items) and len(bullets(items[: count + 1], "")) <= room:
        count += 1
    return items[:count]


def _topic_table(checks: Checklist) -> list[str]:
    """The worst check of each part, but for those that the findings have named; worst first."""
    named = [each.check for each in checks.judgement.findings]
    found = (_worst_in([c for c in part.checks if c.verdict == "pass"]) for part in checks.parts)
    ranked = sorted((c for c in found if c and c not in named), key=lambda check: check.rank)
    rows = [list(_cells(check, _LONGEST_NAME)) for check in ranked]
    return table(["Least margins", "Factor", "Needs", ""], rows, "<>><") if rows else []


def _worst_in(checks: Sequence[Check]) -> Check | None:
    deciding = [check for check in checks if not check.advisory]
    return worst(deciding) if deciding else None


def _cells(check: Check, longest: int) -> Iterator[str]:
    yield from (check.name[:longest], both_bounds(check), required_text(check), outcome(check))
