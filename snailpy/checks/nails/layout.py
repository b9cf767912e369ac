"""FHWA GEC 7's limits on the layout of the nails. The nails' values may be columns."""

from itertools import groupby, pairwise

from snailpy.calculation.checks import Check, Term
from snailpy.calculation.kinds import Kind
from snailpy.checks.nails.hand_load import nailed_faces
from snailpy.model.columns import choose, greatest, least
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import Nail
from snailpy.units import ANGLE, AREA, DIAMETER, FOOT, INCH, LENGTH

WIDEST_SPACING = 6.5 * FOOT
GREATEST_AREA = 42 * FOOT**2
DEEPEST_FIRST_ROW = 3.5 * FOOT
HIGHEST_LAST_ROW = 3 * FOOT
LEAST_COVER = INCH
CLOSEST_SPACING = 4 * FOOT
USUAL_DIPS = (10.0, 20.0)
USUAL_LENGTHS = (0.6, 1.2)  # over the wall's height
METRIC_ROUNDING = 0.99  # lets 2 m stand for 6.5 ft

_CLAUSE = "GEC 7, layout"


def layout_limits(section: CrossSection) -> list[Check]:
    """The hard limits, which decide under GEC 7, and then the usual ranges, which only advise."""
    if not section.nails or section.nail_values == "tieback":
        return []
    nails, advisory = section.nails, "layout" not in section.code.decides
    tiers = [list(rows) for _, rows in groupby(nails, lambda nail: nail.face)]
    spacings = [nail.horizontal_spacing for nail in nails]
    spacings += [lower.vertical_spacing for rows in tiers for _, lower in pairwise(rows)]
    widest = Term("S", greatest(*spacings), LENGTH, "widest spacing, across or down")
    first = Term("SV1", greatest(*(rows[0].depth for rows in tiers)), LENGTH, "below the crest")
    heights = (section.faces[rows[-1].face].height - rows[-1].depth for rows in tiers)
    last = Term("SVN", greatest(*heights), LENGTH, "above the toe")
    closest = Term("S", least(*spacings), LENGTH, "closest spacing, across or down")
    dips, length = [nail.inclination for nail in nails], length_over_height(section)
    flattest = Term("i", least(*dips), ANGLE, "flattest nail")
    steepest = Term("i", greatest(*dips), ANGLE, "steepest nail")
    return [
        _at_most(
            Kind.GREATEST_SPACING,
            "Greatest spacing",
            widest,
            WIDEST_SPACING,
            advisory,
            METRIC_ROUNDING,
        ),
        _at_most(
            Kind.AREA_FOR_EACH, "Area for each nail", _greatest_area(nails), GREATEST_AREA, advisory
        ),
        _at_most(Kind.FIRST_ROW, "First row", first, DEEPEST_FIRST_ROW, advisory),
        _at_most(Kind.LAST_ROW, "Last row", last, HIGHEST_LAST_ROW, advisory),
        _at_least(Kind.GROUT_COVER, "Grout cover", _least_cover(nails), LEAST_COVER, advisory),
        _at_least(Kind.LEAST_SPACING, "Least spacing", closest, CLOSEST_SPACING),
        _at_least(Kind.LEAST_DIP, "Least dip", flattest, USUAL_DIPS[0]),
        _at_most(Kind.GREATEST_DIP, "Greatest dip", steepest, USUAL_DIPS[1]),
        _at_least(Kind.LEAST_LENGTH, "Least length/height", length, USUAL_LENGTHS[0]),
        _at_most(Kind.GREATEST_LENGTH, "Greatest length/height", length, USUAL_LENGTHS[1]),
    ]


def nailed_height(section: CrossSection) -> float:
    faces = nailed_faces(section)
    return faces[-1].crest[1] - faces[0].foot[1]


def length_over_height(section: CrossSection) -> Term:
    """The nails' mean length over the nailed height, with its working."""
    mean = sum(nail.length for nail in section.nails) / len(section.nails)
    height = nailed_height(section)
    terms = Term("L", mean, LENGTH, "mean length"), Term("H", height, LENGTH)
    return Term("r", mean / height, formula="L / H", terms=terms)


def _at_most(
    kind: Kind, name: str, value: Term, limit: float, advisory: bool = True, required: float = 1.0
) -> Check:
    bound = Term("limit", limit, value.quantity)
    return Check.worked(name, value, bound, required, _CLAUSE, advisory, kind=kind)


def _at_least(kind: Kind, name: str, value: Term, limit: float, advisory: bool = True) -> Check:
    return Check.worked(
        name, Term("limit", limit, value.quantity), value, 1.0, _CLAUSE, advisory, kind=kind
    )


def _greatest_area(nails: tuple[Nail, ...]) -> Term:
    pairs = [(nail.horizontal_spacing, nail.tributary_height) for nail in nails]
    across, down = _pair_with_most(pairs, [sh * sv for sh, sv in pairs])
    terms = Term("SH", across, LENGTH), Term("SV", down, LENGTH)
    return Term("A", across * down, AREA, "face held by one nail", "SH × SV", terms)


def _least_cover(nails: tuple[Nail, ...]) -> Term:
    pairs = [(nail.hole_diameter, nail.bar_diameter) for nail in nails]
    hole, bar = _pair_with_most(pairs, [bar - hole for hole, bar in pairs])
    terms = Term("DD", hole, DIAMETER), Term("D", bar, DIAMETER)
    return Term("cover", (hole - bar) / 2, DIAMETER, "", "(DD - D) / 2", terms)


def _pair_with_most(pairs: list[tuple[float, float]], scores: list[float]) -> tuple[float, float]:
    (first, second), most = pairs[0], scores[0]
    for (a, b), score in zip(pairs, scores, strict=True):
        first, second = choose(score > most, a, first), choose(score > most, b, second)
        most = greatest(most, score)
    return first, second
