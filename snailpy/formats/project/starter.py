"""The starter project file: a small wall that runs as it stands, with the rest in comments."""

import re
from string import Template

from snailpy.formats.common.starter_wall import (
    CODE_CHOICES,
    DEFAULT_CODE,
    NAIL_FACTORS_REMARK,
    starter_values,
)
from snailpy.model.codes import CodeName
from snailpy.units import System

# <a|b> is a in English units and b in metric. $NAME is the starter wall's value.
_TEXT = """\
# A soil-nail wall. The values are placeholders: replace them with the site's.
# Lengths are in <ft|m>, angles in degrees. Any number may be quoted with its unit: "<6 in|150 mm>".
format = 1
type = "nailed"
units = "<english|metric>"
title = "New wall"
code = "$code" # $codes
# method = "circles" # what the verdict rests on: all (the default), circles or wedge

# [job]                       # printed on the first page of a package
# number = "2401"
# revision = "A"

[soil.sand]                   # any name; one table for each soil
unit_weight = $GAM1 # <pcf|kN/m3>
friction_angle = $PHI1
cohesion = $COH1 # <psf|kPa>
bond = $SIG1 # <psi|kPa>, between grout and soil
short_term_cohesion = $COHT1 # <psf|kPa>, while a lift stands open
# saturated_weight = <128|20> # below the water
# ru = 0.2 # in place of the water table
# bond_coefficient = 0.4 # adds this times the effective overburden to the bond

# [soil.clay]
# unit_weight = <115|18>
# friction_angle = 0
# cohesion = <1200|60>
# cohesion_gradient = <12|2> # <psf/ft|kPa/m>, below the top of the layer
# bond = <7|50>

[nails]                       # nominal values for every row, unless the row says otherwise
length = $LE
inclination = $AL # below horizontal
horizontal_spacing = $SH
bar = "<#8|H25>" # or bar_diameter = <1|25>, in <in|mm>
hole_diameter = $DD # <in|mm>
yield_stress = $FY # <ksi|MPa>
punching = $PS # <kips|kN>, the head's capacity; or give a [facing]
# bar_inner_diameter = <0.5|12> # of a hollow bar
# corrosion = <0.06|1.5> # <in|mm> lost from the bar's surface

# [earthquake]
# kh = 0.15
# kv = 0.05 # both signs are tried

$factors

# [checks]
# crack_depth = <2|0.5> # of a tension crack
# ground_type = "sand" # for the movement: stiff, sand or fine
# movement_limit = <1|25> # <in|mm>
# protection = "coated" # bare, coated or encapsulated

# [[case]]                    # a further load case, with its own water, loads or kh
# name = "crane"
# loads = [{ from = <6|2>, to = <16|5>, pressure = <800|40>, kind = "variable" }]
# required = 1.3 # in place of the code's F

# [search]                    # the wedges end past the nails and loads unless limits are given
# depth = <6|2> # try surfaces below the toe too

[[section]]                   # repeat it for each section of the wall
name = "Section 1"
# The finished ground as [offset, elevation]. The wall may face either way, and have benches.
ground = [[<-30|-10>, 100], [0, 100], [0, $crest], [<60|20>, $crest]]
# slope_behind = "3H:1V" # it begins at the last point, so end the ground at the crest
layers = [ # a later layer wins where two overlap
    { soil = "sand" },
    # { soil = "clay", top = [[<-30|-10>, <92|97.5>], [<60|20>, <96|99>]] },
    # { soil = "clay", outline = [<[9, 108], [45, 108], [30, 112]|[6, 102], [9, 102], [8, 104]>] },
]
rows = [ # a row's heads are where its elevation meets a face
$rows
    # { elevation = <101|100.3>, length = <12|4>, fixed = true }, # a design leaves it alone
]
# right_of_way = <30|9> # the offset that no nail may pass
# keep_out = [{ name = "sewer", centre = [<27|8>, <106|102>], radius = <2|0.6> }]
# water = [[0, <104|101>], [<60|20>, <110|103>]]
# drained = true # the table drops to the face, and no water stands in front
# loads = [
#     { from = <4|1>, to = <28|9>, pressure = <250|12>, kind = "variable" }, # <psf|kPa>
#     { at = <15|5>, force = <4|60>, depth = <3|1> }, # a footing, in <kips/ft|kN/m>
# ]
"""
_OPTIONAL_FACTORS = """\
# [factors]                   # in place of the code's
# stage = 1.3"""
_EUROCODE_FACTORS = f"""\
# Factors. {NAIL_FACTORS_REMARK}
[factors]
pullout = $FSPULL
bar = $FSBAR
head = $FSHEAD"""


def starter_project(system: System, code: CodeName = DEFAULT_CODE) -> str:
    """The text of a small project file that runs as it stands."""
    wall = starter_values(system, code)
    crest = 100 + wall["H"]
    elevations = (crest - wall["SV1"] - k * wall["SV"] for k in range(int(wall["N"])))
    factors = _EUROCODE_FACTORS if "FSPULL" in wall else _OPTIONAL_FACTORS
    text = Template(_TEXT).substitute(
        wall,
        code=code,
        codes=CODE_CHOICES,
        crest=crest,
        rows="\n".join(f"    {{ elevation = {each:g} }}," for each in elevations),
        factors=Template(factors).substitute(wall),
    )
    text = re.sub(r"<([^<>|]*)\|([^<>|]*)>", r"\1" if system == "english" else r"\2", text)
    return re.sub(r"(?m)^(\S.*?\S) # ", lambda line: f"{line[1]:<29} # ", text)
