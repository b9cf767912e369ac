"""Published walls as sections. Stated capacities become a bar and a hole that give them."""

import math
from itertools import pairwise

from snailpy import Circle, Level, Nails, Search, Section, Slope, Soil, Surcharge
from snailpy.units import FOOT, PCF, POUND, PSF

BAR, HOLE = 0.025, 1 / math.pi  # with this hole, bond stress equals bond per metre
BAR_AREA = math.pi * BAR**2 / 4
PER_FOOT = POUND / FOOT


def feet(*points):
    return tuple((x * FOOT, y * FOOT) for x, y in points)


def slopes_through(points):
    steps = ((x1 - x0, y1 - y0) for (x0, y0), (x1, y1) in pairwise(points))
    return tuple(Slope(math.degrees(math.atan2(y, x)), math.hypot(x, y)) for x, y in steps)


def english_soil(weight, cohesion, phi, bond=1.0, top=None):
    return Soil(
        unit_weight=weight * PCF, cohesion=cohesion * PSF, friction_angle=phi, bond=bond, top=top
    )


def nails(height, heights, lengths, strengths, dip, spacing, head=None, bonds=None):
    drops = [above - below for above, below in pairwise([height, *heights])]
    levels = tuple(
        Level(
            number=k + 1,
            vertical_spacing=drops[k],
            length=lengths[k],
            yield_stress=strengths[k] / BAR_AREA,
            punching=head or strengths[k],
            bond_factor=bonds and bonds[k],
        )
        for k in range(len(heights))
    )
    return Nails(
        count=len(levels),
        length=1,
        first_depth=0,
        inclination=dip,
        horizontal_spacing=spacing,
        bar_diameter=BAR,
        hole_diameter=HOLE,
        yield_stress=1e5,
        punching=0,
        levels=levels,
    )


def one_surface(end, surface=(10, 10), **others):
    return Search(end=end, first_node=10, surface=surface, **others)


def clouterre(angle):
    return Section(
        height=7,
        soils=(Soil(unit_weight=20, cohesion=3, friction_angle=38, bond=7.5),),
        nails=nails(
            7, [6.5 - k for k in range(7)], [6, 8, 7.5, 8, 8, 8, 6], [15] * 7, 10, 1.15, 59
        ),
        surcharges=(Surcharge(left=0, right=0.1, left_pressure=132, right_pressure=132),),
        search=one_surface(7 / math.tan(math.radians(angle))),
    )


def snailz_tieback(nail_values):
    bond, ties = 13572 * PER_FOOT, [120345 * POUND, 164217 * POUND]
    return Section(
        units="english",
        height=30 * FOOT,
        slopes=slopes_through(feet((0, 30), (29, 51), (33, 53), (60, 66), (79, 71), (178, 80))),
        soils=(
            english_soil(120, 600, 24, bond),
            english_soil(130, 300, 34, bond, feet((29, 51), (195, 26))),
        ),
        nails=nails(30 * FOOT, [20 * FOOT, 8 * FOOT], [35 * FOOT, 33 * FOOT], ties, 25, 8 * FOOT),
        wall_force=5900 * PER_FOOT,
        nail_values=nail_values,
        search=one_surface(60 * FOOT, (6, 5)),
    )


def snailz_reinforced_slope():
    heights = [(25 - 1.8 * k) * FOOT for k in range(1, 14)] + [0]
    lengths = [each * FOOT for each in (4, 25, 4, 23, 4, 21, 4, 19, 4, 19, 4, 20, 20, 20)]
    strengths = [1103 * POUND] * 11 + [2212 * POUND] * 3
    bonds = [b * PER_FOOT for b in [1206, 241, 1206, 483, 1206, 724, 1206, 965] + [1206] * 6]
    return Section(
        units="english",
        height=25 * FOOT,
        batter=math.degrees(math.atan(14 / 25)),
        soils=(english_soil(125, 0, 32), english_soil(128, 500, 35, top=feet((0, -5), (9, -5)))),
        nails=nails(25 * FOOT, heights, lengths, strengths, 0, FOOT, bonds=bonds),
        search=one_surface(41.722 * FOOT, depth=5 * FOOT, depth_steps=1),
    )


def bare_slope(height, run, soil, **others):
    batter = math.degrees(math.atan2(run, height))
    search = Search(start=run, end=2 * run)
    return Section(height=height, batter=batter, soils=(soil,), search=search, **others)


def acads_1a():
    return bare_slope(10, 20, Soil(unit_weight=20, cohesion=3, friction_angle=19.6))


def fredlund_krahn():
    """Mirrored, so that the toe (140, 20) is the origin and x runs into the slope."""
    section = bare_slope(40 * FOOT, 80 * FOOT, english_soil(120, 600, 20), units="english")
    return section, Circle(20 * FOOT, 70 * FOOT, 80 * FOOT)


def pockoski_duncan_1():
    water, soil = feet((0, 0), (100, 40)), english_soil(120, 300, 30)
    section = bare_slope(50 * FOOT, 100 * FOOT, soil, water=water, units="english")
    return section, Circle(24.103 * FOOT, 95.256 * FOOT, 100.266 * FOOT)


def pockoski_duncan_7():
    heights = [y * FOOT for y in (23, 18, 13, 8, 3)]
    lengths = [length * FOOT for length in (40, 40, 40, 33, 25.5)]
    loads = tuple(
        Surcharge(left=0, right=end * FOOT, left_pressure=q * PSF, right_pressure=q * PSF)
        for end, q in ((200, 250), (7.3, 500))
    )
    bond = 1508 * PER_FOOT
    section = Section(
        units="english",
        height=25 * FOOT,
        soils=(
            english_soil(120, 800, 0, bond),
            english_soil(120, 9000, 0, bond, feet((0, 0), (9, 0))),
        ),
        nails=nails(25 * FOOT, heights, lengths, [25918 * POUND] * 5, 15, 5 * FOOT),
        surcharges=loads,
        search=Search(end=60 * FOOT),
    )
    return section, Circle(-38.803 * FOOT, 54.156 * FOOT, 66.622 * FOOT)
