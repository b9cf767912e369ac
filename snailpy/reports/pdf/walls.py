"""The chapters of a conventional wall's package."""

from functools import partial

from reportlab.platypus import Flowable, KeepTogether

from snailpy.formats.wall.writer import listing
from snailpy.reports.pdf import blocks, styles
from snailpy.reports.pdf.document import Drawing, Stamp
from snailpy.reports.pdf.front import Chapters, closing, first_page
from snailpy.reports.pdf.styles import paragraph
from snailpy.reports.plots.walls import draw_wall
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


def wall_story(calculation: WallCalculation, stamp: Stamp) -> list[Flowable]:
    chapter, units = Chapters(), calculation.units
    figure = partial(Drawing, partial(draw_wall, result=calculation))
    story = first_page(calculation, stamp, f"{calculation.kind}.", figure)
    rerun = paragraph(
        "Give this PDF to snailpy wall to repeat the calculation from the text below.", styles.NOTE
    )
    story += [KeepTogether([chapter("Inputs"), rerun]), *blocks.listing(listing(calculation.wall))]
    for part in calculation.parts:
        story += blocks.part_blocks(part, units, [chapter(part.title)])
    return story + closing(chapter, calculation, _METHOD, stamp)
