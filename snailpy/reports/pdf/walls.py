"""The chapters of a conventional wall's package."""

from functools import partial

from snailpy.calculation.checks import worst
from snailpy.calculation.figures import factor_text, outcome, required_text
from snailpy.formats.wall.writer import listing
from snailpy.reports.pdf import blocks, styles
from snailpy.reports.pdf.blocks import Story
from snailpy.reports.pdf.document import Drawing, Stamp, chapter
from snailpy.reports.pdf.front import Summary, closing, first_page
from snailpy.reports.pdf.hand_checks import worked_part
from snailpy.reports.plots.walls import draw_wall
from snailpy.reports.text.inputs import wall_table
from snailpy.walls.sides import MINIMUM_K, WallCalculation

_METHOD = (
    "Classical limit equilibrium, per unit width of wall. Each formula is stated where it is used.",
    "Earth pressure is on effective stress, layer by layer. Water is hydrostatic and added to it.",
    f"On a wall that is checked, cohesion lowers the pressure to no less than {MINIMUM_K:g} of the "
    "vertical effective stress.",
    "The wall is taken to move enough for the active and passive states to develop.",
    "Required factors are the file's, or else common textbook values. The engineer must confirm "
    "that they and the inputs suit the site.",
)
_CODE = "None: classical factors of safety"


def _least_margin(calculation: WallCalculation) -> Story:
    deciding = [check for check in calculation.checks.values() if not check.advisory]
    if not deciding:
        return []
    check = worst(deciding)
    text = (
        f"Least margin: {check.name}. Factor {factor_text(check)}, required "
        f"{required_text(check)}: {outcome(check)}"
    )
    return [styles.paragraph(text, styles.LEAD if check.passed else styles.FAILING)]


def wall_story(calculation: WallCalculation, stamp: Stamp) -> Story:
    figure = partial(Drawing, partial(draw_wall, result=calculation))
    summary = Summary(
        calculation, [calculation], calculation.kind, _CODE, _least_margin(calculation), figure
    )
    parts = [each for part in calculation.parts for each in worked_part(part, calculation.units)]
    story = [
        *first_page(summary, stamp),
        *chapter("Inputs", [blocks.table(wall_table(calculation.wall))]),
        *chapter("Calculation", parts),
        *closing(calculation, _METHOD, stamp),
    ]
    if stamp.is_full:
        title = styles.paragraph("Appendix: the wall file", styles.CHAPTER)
        story += [*blocks.led([title], [blocks.note("With all its digits.")])]
        story += blocks.listing(listing(calculation.wall))
    return story
