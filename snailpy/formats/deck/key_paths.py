"""The deck's variables that have one meaning in a project file, by their key paths there."""

from snailpy.model.loads import Earthquake
from snailpy.model.wording import Wording

DECK_NAMES = {
    "wall_force": "PD",
    "earthquake.kh": "KH",
    "nails.length": "LE",
    "nails.inclination": "AL",
    "nails.horizontal_spacing": "SH",
    "nails.vertical_spacing": "SV",
    "nails.bar_diameter": "D",
    "nails.hole_diameter": "DD",
    "nails.yield_stress": "FY",
    "nails.punching": "PS",
    "nails.bond_factor": "SIGF",
    "nails.unbonded_length": "LU",
    "search.start": "LS",
    "search.end": "LN",
    "search.first_node": "LA",
    "search.last_node": "LB",
    "search.break_across": "II",
    "search.break_up": "JJ",
    "search.depth": "SD",
    "search.depth_steps": "NTS",
    "factors.overall": "FSREQ",
    "factors.earthquake": "FSQUAKE",
    "factors.stage": "FSSTAGE",
    "factors.sliding": "FSSLIDE",
    "factors.overturning": "FSOVER",
    "factors.bearing": "FSBEAR",
    "factors.pullout": "FSPULL",
    "factors.bar": "FSBAR",
    "factors.bending": "FSBEND",
    "facing.plate_width": "PLW",
    "facing.plate_thickness": "PLT",
    "facing.initial.thickness": "TFI",
    "facing.initial.strength": "FCI",
    "facing.initial.steel_yield": "FYI",
    "facing.initial.mesh": "AMI",
    "facing.initial.head_bars": "ABI",
    "facing.final.thickness": "TFF",
    "facing.final.strength": "FCF",
    "facing.final.steel_yield": "FYF",
    "facing.final.mesh": "AMF",
    "facing.final.head_bars": "ABF",
    "facing.studs.count": "STN",
    "facing.studs.diameter": "STD",
    "facing.studs.length": "STL",
    "facing.studs.head_diameter": "STHD",
    "facing.studs.head_thickness": "STHT",
    "facing.studs.spacing": "STS",
    "facing.studs.yield_stress": "STFY",
    "facing.studs.high_strength": "STHIGH",
    "checks.overdig": "OVERDIG",
    "checks.block_width": "BLOCK",
    "checks.friction_angle": "PHIA",
    "checks.nail_force": "TMAX",
    "checks.nail_shear": "TC",
    "checks.transfer_length": "LTR",
    "checks.subgrade_modulus": "KS",
    "checks.lateral_pressure": "PLAT",
    "checks.test_row": "PTLEVEL",
    "checks.test_bonded_length": "PTLB",
}
# Of a soil, whose number a deck adds to the name.
SOIL_NAMES = {
    "unit_weight": "GAM",
    "friction_angle": "PHI",
    "cohesion": "COH",
    "bond": "SIG",
    "cone.lowest": "QCL",
    "cone.highest": "QCH",
    "cone.ratio": "QCA",
}

# What messages call things that are no single variable of a deck.
_PHRASES = {
    "method": "METHOD",
    "earthquake.kv": "PKH",
    "search.break_across and break_up": "FSEARCH = 2",
    "drained = true": "DRAINED = 1",
    "a higher first row": "SV1",
    "[facing]": "TFI, FCI, FYI, AMI and PLW",
    "[facing.final] and [facing.studs]": "TFF and its companions",
    "a soil's cone": "QCL, QCH and QCA",
    "cone.ratio": "QCA",
    "no punching given": "FLAGPS = 1",
}


def names_under(table: str) -> dict[str, str]:
    """Key -> deck name, for the keys of one table of a project file."""
    split = (path.rpartition(".") for path in DECK_NAMES)
    return {key: DECK_NAMES[f"{table}.{key}"] for parent, _, key in split if parent == table}


class DeckWording(Wording):
    source = "deck"

    def name(self, key: str) -> str:
        return DECK_NAMES.get(key) or _PHRASES[key]

    def vertical(self, earthquake: Earthquake, form: str = "g") -> str:
        return f"PKH = {earthquake.downward_share:{form}}"
