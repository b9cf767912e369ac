"""The starter project file: a small wall that runs as it stands, with the rest in comments."""

import re

from snailpy.units import System

# <a|b> is a in English units and b in metric.
_TEXT = """\
# A soil-nail wall. The values are placeholders: replace them with the site's.
# Lengths are in <ft|m>, angles in degrees. Any number may be quoted with its unit: "<6 in|150 mm>".
format = 1
type = "nailed"
units = "<english|metric>"
title = "New wall"
# method = "circles" # what the verdict rests on: all (the default), circles or wedge

# [job]                       # printed on the first page of a package
# number = "2401"
# revision = "A"

[soil.sand]                   # any name; one table for each soil
unit_weight = <120|19> # <pcf|kN/m3>
friction_angle = 32
cohesion = <150|7> # <psf|kPa>
bond = <12|100> # <psi|kPa>, between grout and soil
# saturated_weight = <128|20> # below the water
# ru = 0.2 # in place of the water table
# bond_coefficient = 0.4 # adds this times the effective overburden to the bond

# [soil.clay]
# unit_weight = <115|18>
# friction_angle = 0
# cohesion = <1200|60>
# cohesion_gradient = <12|2> # <psf/ft|kPa/m>, below the top of the layer
# bond = <7|50>

[nails]                       # for every row, unless the row says otherwise
length = <20|6>
inclination = 15 # below horizontal
horizontal_spacing = <5|1.5>
bar = "<#8|H25>" # or bar_diameter = <1|25>, in <in|mm>
hole_diameter = <6|150> # <in|mm>
yield_stress = <60|420> # <ksi|MPa>
punching = <40|180> # <kips|kN>, the head's capacity; or give a [facing]
# bar_inner_diameter = <0.5|12> # of a hollow bar
# corrosion = <0.06|1.5> # <in|mm> lost from the bar's surface

# [earthquake]
# kh = 0.15
# kv = 0.05 # both signs are tried

# [search]                    # the wedges end past the nails and loads unless limits are given
# depth = <6|2> # try surfaces below the toe too

[[section]]                   # repeat it for each section of the wall
name = "Section 1"
# The finished ground as [offset, elevation]. The wall may face either way, and have benches.
ground = [[<-30|-10>, 100], [0, 100], [0, <120|106>], [<60|20>, <120|106>]]
# slope_behind = "3H:1V" # past the last point; otherwise level
layers = [ # a later layer wins where two overlap
    { soil = "sand" },
    # { soil = "clay", top = [[<-30|-10>, <92|97.5>], [<60|20>, <96|99>]] },
    # { soil = "clay", outline = [<[9, 108], [45, 108], [30, 112]|[6, 102], [9, 102], [8, 104]>] },
]
rows = [ # a row's heads are where its elevation meets a face
    { elevation = <117.5|105.25>, length = <22|6.5> },
    { elevation = <112.5|103.75> },
    { elevation = <107.5|102.25> },
    { elevation = <102.5|100.75> },
]
# water = [[0, <104|101>], [<60|20>, <110|103>]]
# drained = true # the table drops to the face, and no water stands in front
# loads = [
#     { from = <4|1>, to = <28|9>, pressure = <250|12>, kind = "variable" }, # <psf|kPa>
#     { at = <15|5>, force = <4|60>, depth = <3|1> }, # a footing, in <kips/ft|kN/m>
# ]
"""


def starter_project(system: System) -> str:
    """The text of a small project file that runs as it stands."""
    text = re.sub(r"<([^<>|]*)\|([^<>|]*)>", r"\1" if system == "english" else r"\2", _TEXT)
    return re.sub(r"(?m)^(\S.*?\S) # ", lambda line: f"{line[1]:<29} # ", text)
