"""What is impossible among a project's values, each of which is in its range.

A rule uses only column arithmetic, so one statement of it serves a file and a sweep's rows.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from snailpy import limits
from snailpy.errors import one_line, printable
from snailpy.formats.common.code_remarks import FACTORED_ALREADY, NO_NAIL_FACTORS
from snailpy.formats.project.bars import KNOWN, bar_diameter
from snailpy.formats.project.keys import OF_A_ROW, Document
from snailpy.formats.project.outlines import full_path
from snailpy.model.cases import EARTHQUAKE, STATIC
from snailpy.model.codes import CODES, NAIL_FACTORS

_NEEDED = ("length", "inclination", "horizontal_spacing", "hole_diameter", "yield_stress")


class ProjectRule(NamedTuple):
    broken: Any  # a bool, or a column of them
    path: str  # of the key to blame; a section's keys begin with "section."
    message: str  # which follows the path


def row_values(document: Document, row: Document) -> Document:
    """A row's own values over the common ones. Its bar may be by name or by diameter."""
    common = {key: value for key, value in document.get("nails", {}).items() if key in OF_A_ROW}
    if "bar" in row or "bar_diameter" in row:
        common = {key: value for key, value in common.items() if key not in ("bar", "bar_diameter")}
    values = common | row
    if "bar" in values:
        values["bar_diameter"] = bar_diameter(values["bar"])
    return values


def cases_of(document: Document) -> dict[str, Document]:
    """The section's load cases by their keys. Its own replaces the file's of the same name."""
    tables = {"case": document.get("case", ()), "cases": document["section"][0].get("cases", ())}
    by_name = {
        _folded(case["name"]): (f"{key}[{number}]", case)
        for key, cases in tables.items()
        for number, case in enumerate(cases, 1)
    }
    return dict(by_name.values())


def _folded(name: str) -> str:
    return one_line(name).casefold()


def rules(document: Document) -> Iterator[ProjectRule]:
    """For a document of one section."""
    (section,) = document["section"]
    yield from _bar_rules(document.get("nails", {}), "nails")
    for number, row in enumerate(section.get("rows", ()), 1):
        yield from _row_rules(document, row, f"section.rows[{number}]")
    for number, load in enumerate(section.get("loads", ()), 1):
        yield from _load_rules(load, f"section.loads[{number}]")
    yield from _layer_rules(document, section)
    yield from _search_rules(document.get("search", {}))
    yield from _facing_rules(document.get("facing", {}))
    yield _vertical_rule(document.get("earthquake", {}), "earthquake")
    yield from _code_rules(document, section)
    yield from _zone_rules(section.get("keep_out", []))
    yield from _case_rules(document, section)
    if (checks := document.get("checks", {})).get("crack_full"):
        no_depth = checks.get("crack_depth", 0) == 0
        yield ProjectRule(
            no_depth, "checks.crack_full", "needs a crack's depth, checks.crack_depth"
        )
    for name, soil in document["soil"].items():
        if cone := soil.get("cone"):
            yield ProjectRule(
                cone["highest"] < cone["lowest"], f"soil.{name}.cone.highest", "is under the lowest"
            )


def _vertical_rule(table: Document, path: str) -> ProjectRule:
    alone = (table.get("kh", 0) == 0) & (table.get("kv", 0) != 0)
    return ProjectRule(alone, f"{path}.kv", "needs a kh above 0")


def _code_rules(document: Document, section: Document) -> Iterator[ProjectRule]:
    code, values = document.get("code", "snail"), document.get("nails", {}).get("values")
    if code != "snail" and values in ("allowable", "tieback"):
        clash = f'= "{values}" cannot be used with code = "{code}"'
        yield ProjectRule(True, "nails.values", f"{clash}: {FACTORED_ALREADY}")
    missing = [f"factors.{key}" for key in NAIL_FACTORS if key not in document.get("factors", ())]
    if CODES[code].is_eurocode and section.get("rows") and missing:
        yield ProjectRule(True, "code", f'= "{code}" needs {", ".join(missing)}: {NO_NAIL_FACTORS}')


def _name_rules(tables: list[Document], path: str) -> Iterator[ProjectRule]:
    names = [_folded(table["name"]) for table in tables]
    for k, table in enumerate(tables):
        name, where, most = table["name"], f"{path}[{k + 1}].name", limits.MAX_NAME_LENGTH
        is_plain = names[k] and len(name) <= most and printable(name) == name
        yield ProjectRule(not is_plain, where, f"must be plain text of 1 to {most} characters")
        yield ProjectRule(
            bool(is_plain) and names[k] in names[:k], where, f"= {name!r} is given twice"
        )


def _zone_rules(zones: list[Document]) -> Iterator[ProjectRule]:
    yield from _name_rules(zones, "section.keep_out")
    for number, zone in enumerate(zones, 1):
        yield ProjectRule(
            zone.keys() - {"name"} not in ({"outline"}, {"centre", "radius"}),
            f"section.keep_out[{number}]",
            "needs either an outline, or a centre and a radius",
        )


def _case_rules(document: Document, section: Document) -> Iterator[ProjectRule]:
    yield from _name_rules(document.get("case", []), "case")
    yield from _name_rules(section.get("cases", []), "section.cases")
    cases = cases_of(document)
    yield ProjectRule(
        len(cases) > limits.MAX_CASES,
        "section.cases",
        f"and [[case]] make more than the limit of {limits.MAX_CASES} cases",
    )
    for key, case in cases.items():
        path, loads = full_path(key), case.get("loads", ())
        yield ProjectRule(
            _folded(case["name"]) in (STATIC, EARTHQUAKE),
            f"{path}.name",
            f"= {case['name']!r} is taken: the {STATIC} and {EARTHQUAKE} cases are built in",
        )
        yield ProjectRule(
            not (case.keys() & {"water", "drained"} or loads or case.get("kh") or case.get("kv")),
            path,
            "changes nothing: give it water, drained, loads or kh",
        )
        yield _vertical_rule(case, path)
        yield ProjectRule(
            len(loads) + len(section.get("loads", ())) > limits.MAX_LOADS,
            f"{path}.loads",
            f"and the section's make more than the limit of {limits.MAX_LOADS} loads",
        )
        for number, load in enumerate(loads, 1):
            yield from _load_rules(load, f"{path}.loads[{number}]")


def _bar_rules(table: Document, path: str) -> Iterator[ProjectRule]:
    if "bar" in table:
        yield ProjectRule(
            "bar_diameter" in table, f"{path}.bar", "and bar_diameter cannot both be given"
        )
        yield ProjectRule(
            bar_diameter(table["bar"]) is None,
            f"{path}.bar",
            f"= {table['bar']!r} is not known: the names are {KNOWN}. Give any other bar by "
            "bar_diameter, and bar_inner_diameter if it is hollow",
        )


def _row_rules(document: Document, row: Document, path: str) -> Iterator[ProjectRule]:
    def where(*keys: str) -> str:
        own = [key for key in keys if key in row]
        return f"{path}.{own[0]}" if own else f"nails.{keys[0]}"

    yield from _bar_rules(row, path)
    values = row_values(document, row)
    missing = [key for key in (*_NEEDED, "bar_diameter") if key not in values]
    for key in missing:
        either = ", or bar," if key == "bar_diameter" else ""
        yield ProjectRule(
            True, f"nails.{key}", f"{either} is missing ({OF_A_ROW[key].meaning})".strip(" ")
        )
    unknown_head = "punching" not in values and "facing" not in document
    yield ProjectRule(
        unknown_head, "nails.punching", "is missing: give it, or a [facing] to supply it"
    )
    if missing or values["bar_diameter"] is None:
        return
    bar = values["bar_diameter"]
    yield ProjectRule(
        bar > values["hole_diameter"],
        where("hole_diameter", "bar_diameter", "bar"),
        "leaves no room: the bar is wider than its hole",
    )
    yield ProjectRule(
        bar - 2 * values.get("corrosion", 0.0) <= values.get("bar_inner_diameter", 0.0),
        where(*(key for key in ("corrosion", "bar_inner_diameter") if key in values), "bar"),
        "leaves no steel in the bar",
    )
    yield ProjectRule(
        values.get("unbonded_length", 0.0) >= values["length"],
        where("unbonded_length", "length"),
        "leaves none of the nail bonded",
    )


def _load_rules(load: Document, path: str) -> Iterator[ProjectRule]:
    given = load.keys() - {"depth", "kind"}
    if given - {"end_pressure"} == {"from", "to", "pressure"}:
        yield ProjectRule(
            abs(load["to"] - load["from"]) < 1e-6, f"{path}.to", "must differ from `from`"
        )
    elif given != {"at", "force"}:
        forms = "a strip, with from, to and pressure, nor a line load, with at and force"
        yield ProjectRule(True, path, f"is neither {forms}")


def _layer_rules(document: Document, section: Document) -> Iterator[ProjectRule]:
    soils, nailed = document["soil"], bool(section.get("rows"))
    crossing = document.get("nails", {}).get("bond_rule") == "crossing"
    for number, layer in enumerate(section["layers"], 1):
        path, shape = f"section.layers[{number}]", layer.keys() & {"top", "outline"}
        if number == 1:
            yield ProjectRule(
                bool(shape), path, "fills what the others leave, so has no top or outline"
            )
        else:
            yield ProjectRule(len(shape) != 1, path, "needs either a top or an outline")
        yield ProjectRule(
            "endless" in layer and "top" not in layer, f"{path}.endless", "needs a top"
        )
        name = layer["soil"]
        soil = soils[name]
        yield ProjectRule(
            nailed and "bond" not in soil, f"soil.{name}.bond", "is missing, and the nails need it"
        )
        yield ProjectRule(
            "ru" in soil and "water" in layer,
            f"{path}.water",
            f"cannot be given as well as soil.{name}.ru",
        )
        yield ProjectRule(
            crossing and "bond_coefficient" in soil,
            f"soil.{name}.bond_coefficient",
            "cannot be used with the crossing bond rule",
        )


def _search_rules(search: Document) -> Iterator[ProjectRule]:
    if "start" in search and "end" in search:
        yield ProjectRule(
            search["end"] <= search["start"], "search.end", "is not beyond search.start"
        )
    first, last = search.get("first_node") or 1, search.get("last_node", 10)
    yield ProjectRule(last < first, "search.last_node", "leaves no node")
    if search.keys() & {"break_across", "break_up"}:
        across, up = search.get("break_across", 0), search.get("break_up", 10)
        yield ProjectRule(
            not (up < across < 10 or up == across == 10),
            "search.break_across",
            "and break_up are no trial surface: take up < across <= 9, or 10 and 10 for the plane",
        )
    no_steps = (search.get("depth", 0) > 0) & (search.get("depth_steps", 1) < 1)
    yield ProjectRule(no_steps, "search.depth_steps", "tries no depth")


def _facing_rules(facing: Document) -> Iterator[ProjectRule]:
    final = ("final", "studs", "plate_thickness")
    if facing.keys() & final[:2]:
        missing = [key for key in final if key not in facing]
        for key in missing:
            yield ProjectRule(True, f"facing.{key}", "is missing, and the final facing needs it")
        if not missing:
            reach = facing["studs"]["length"] + facing["plate_thickness"]
            proud = reach > facing["final"]["thickness"]
            yield ProjectRule(proud, "facing.studs.length", "stands out of the final facing")
