"""A nailed wall's checklist as text and as JSON data."""

from snailpy.checks.results import Checklist
from snailpy.formats.output.json_data import Data, strict
from snailpy.formats.output.plain_text import paragraph, title_lines
from snailpy.reports.text.calculation import (
    calculation_data,
    calculation_text,
    closing_lines,
    part_lines,
)
from snailpy.reports.text.stability import case_data
from snailpy.reports.text.verdict import section_table, verdict_lines


def checklist_text(checks: Checklist) -> str:
    """A whole wall has its verdict, warnings and omissions once, and then each section's parts."""
    if not checks.sections:
        of_the_wall = ["", *paragraph(checks.wall_headline, "")] if checks.wall_headline else []
        return calculation_text(checks, above=of_the_wall)
    lines = [*title_lines(checks.kind, checks.title), "", *verdict_lines(checks)]
    lines += ["", *section_table(checks), *closing_lines(checks)]
    for each in checks.sections:
        lines += ["", "", *paragraph(f"##### {each.section}", "")]
        lines += (line for part in each.parts for line in part_lines(part, each.units))
    return "\n".join(lines) + "\n"


def checklist_data(checks: Checklist) -> Data:
    """With each load case's governing F; or for a whole wall, with each section's own data."""
    data = calculation_data(checks) | strict({"cases": list(map(case_data, checks.cases))})
    sections = list(map(checklist_data, checks.sections))
    return data | {"sections": sections} if sections else data
