"""A section's inputs as tables, with all their digits."""

from collections.abc import Iterator

from snailpy.formats.deck import variables
from snailpy.formats.deck.section import Section
from snailpy.formats.deck.variables import VARIABLES, name_of, numbers_given, parse_name
from snailpy.formats.described import document_for
from snailpy.formats.project.keys import PROJECT, SECTION, SOIL, Document, Table
from snailpy.formats.toml.values import written
from snailpy.model.cross_section import Described
from snailpy.reports.text.calculation import Cells
from snailpy.units import System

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


def input_tables(section: Described) -> Iterator[Cells]:
    """Values that belong to one nail level are left to the schedule."""
    if isinstance(section, Section):
        return _of_a_deck(section)
    return _of_a_project(document_for(section))


def _of_a_project(document: Document) -> Iterator[Cells]:
    units, (section,) = document["units"], document["section"]

    def rows(table: Table, values: Document, path: str) -> Iterator[list[str]]:
        for key, about in table.keys.items():
            value, unit = values.get(key), about.quantity.symbol(units)
            if value is None or about.kind == "tables" or key in ("soil", "job", "title", "units"):
                continue
            if about.kind == "table":
                yield from rows(about.part, value, f"{path}{key}.")
            elif about.kind == "points":
                yield [path + key, about.meaning, f"{len(value)} points", ""]
            else:
                shown = value if about.kind == "text" else written(about, value, units)
                yield [path + key, about.meaning, shown, unit]

    single = [*rows(Table(SECTION), section, ""), *rows(PROJECT, document, "")]
    yield Cells(["Key", "Meaning", "Value", ""], [], single, "<<><")
    names = dict.fromkeys(layer["soil"] for layer in section["layers"])
    soils = {name: document["soil"][name] for name in names}
    yield _numbered_table("Soil", SOIL, soils, units)
    if loads := {str(k): load for k, load in enumerate(section.get("loads", ()), 1)}:
        yield _numbered_table("Load", SECTION["loads"].part, loads, units)


def _numbered_table(title: str, table: Table, items: dict[str, Document], units: System) -> Cells:
    """A column for each plain key that some item has."""
    used = {
        key: about
        for key, about in table.keys.items()
        if about.kind in ("number", "text") and any(key in item for item in items.values())
    }
    rows = [
        [
            name,
            *(
                written(a, item[key], units).strip('"') if key in item else ""
                for key, a in used.items()
            ),
        ]
        for name, item in items.items()
    ]
    heads = [title, *(key.replace("_", " ").capitalize() for key in used)]
    symbols = ["", *(about.quantity.symbol(units) for about in used.values())]
    return Cells(heads, symbols, rows, "<" + ">" * len(used))


def _of_a_deck(section: Section) -> Iterator[Cells]:
    values, units = section.values, section.units

    def typed(name: str, absent: str = "") -> str:
        return parse_name(name)[0].quantity.exact(values[name], units) if name in values else absent

    single = [each for each in VARIABLES.values() if each.index in (None, variables.LEVEL)]
    rows = [
        [each.stem, each.meaning, typed(each.stem), each.quantity.symbol(units)]
        for each in single
        if each.stem in values and not (each.stem == "PS" and values.get("FLAGPS"))
    ]
    yield Cells(["Name", "Meaning", "Value", ""], [], rows, "<<><")
    for title, stems in _NUMBERED.items():
        used = [stem for stem in stems if numbers_given(values, stem) or stem == "S"]
        rows = [
            [str(k), *(typed(name_of(stem, k), "without end" * (stem == "S")) for stem in used)]
            for k in numbers_given(values, *stems)
        ]
        if rows:
            heads = [title, *(f"{_HEADS.get(stem, '')} {stem}".strip() for stem in used)]
            symbols = ["", *(VARIABLES[stem].quantity.symbol(units) for stem in used)]
            yield Cells(heads, symbols, rows, "<" + ">" * len(used))
