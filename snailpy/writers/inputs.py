"""A section's inputs as tables, with all their digits."""

from collections.abc import Iterator

from snailpy.model import variables
from snailpy.model.section import Section
from snailpy.model.variables import VARIABLES, name_of, numbers_given, parse_name
from snailpy.writers.calculation import Cells

_NUMBERED = {
    "Slope": ("I", "S"),
    "Soil": ("GAM", "PHI", "COH", "SIG", "QCL", "QCH", "QCA"),
    "Top of soil": ("XS1", "YS1", "XS2", "YS2"),
    "Surcharge": ("XL", "XR", "PL", "PR"),
    "Water point": ("XW", "YW"),
}
_HEADS = {
    "I": "Angle",
    "S": "Length",
    "GAM": "Unit weight",
    "PHI": "Friction",
    "COH": "Cohesion",
    "SIG": "Bond",
    "XL": "From x",
    "XR": "To x",
    "PL": "Pressure",
    "PR": "Pressure",
}


def input_tables(section: Section) -> Iterator[Cells]:
    """Values that belong to one nail level are left to the schedule."""
    values, units = section.values, section.units

    def written(name: str, absent: str = "") -> str:
        return parse_name(name)[0].quantity.exact(values[name], units) if name in values else absent

    single = [each for each in VARIABLES.values() if each.index in (None, variables.LEVEL)]
    rows = [
        [each.stem, each.meaning, written(each.stem), each.quantity.symbol(units)]
        for each in single
        if each.stem in values and not (each.stem == "PS" and values.get("FLAGPS"))
    ]
    yield Cells(["Name", "Meaning", "Value", ""], [], rows, "<<><")
    for title, stems in _NUMBERED.items():
        used = [stem for stem in stems if numbers_given(values, stem) or stem == "S"]
        rows = [
            [str(k), *(written(name_of(stem, k), "without end" * (stem == "S")) for stem in used)]
            for k in numbers_given(values, *stems)
        ]
        if rows:
            heads = [title, *(f"{_HEADS.get(stem, '')} {stem}".strip() for stem in used)]
            symbols = ["", *(VARIABLES[stem].quantity.symbol(units) for stem in used)]
            yield Cells(heads, symbols, rows, "<" + ">" * len(used))
