"""What is noted about a section that breaks no rule: a key's path, and words to follow it."""

from collections.abc import Iterator

from snailpy.formats.common.code_remarks import UNDER_THE_COHESION
from snailpy.formats.project.keys import Document
from snailpy.formats.project.outlines import full_path
from snailpy.formats.project.rules import cases_of
from snailpy.model.cross_section import CrossSection


def idle_keys(document: Document) -> Iterator[tuple[str, str]]:
    (section,) = document["section"]
    rows, search = section.get("rows", ()), document.get("search", {})
    for key in document.get("nails", ()):
        alike = {"bar", "bar_diameter"} if key in ("bar", "bar_diameter") else {key}
        if rows and all(alike & row.keys() for row in rows):
            yield f"nails.{key}", "has no effect: every row has its own"
    if document.get("nails") and not rows:
        yield "nails", "has no effect: the section has no rows"
    if "depth_steps" in search and "depth" not in search:
        yield "search.depth_steps", "has no effect without search.depth"
    if "last_node" in search and "break_across" in search:
        yield "search.last_node", "has no effect: the one surface ends at the first node"
    has_table = any("water" in each for each in (section, *cases_of(document).values()))
    wet = {layer["soil"] for layer in section["layers"] if "water" in layer or has_table}
    for name in dict.fromkeys(layer["soil"] for layer in section["layers"]):
        soil = document["soil"][name]
        if "cohesion_datum" in soil and "cohesion_gradient" not in soil:
            yield f"soil.{name}.cohesion_datum", "has no effect without cohesion_gradient"
        if "saturated_weight" in soil and name not in wet:
            yield f"soil.{name}.saturated_weight", "has no effect: the soil is under no water line"
        elif soil.get("saturated_weight", 1e9) < soil["unit_weight"]:
            yield f"soil.{name}.saturated_weight", "is under the moist one: is it a buoyant weight?"


def assumptions(document: Document, section: CrossSection) -> Iterator[tuple[str, str]]:
    cases = {full_path(key): case for key, case in cases_of(document).items()}
    for path, table in {"section": document["section"][0], **cases}.items():
        for number, load in enumerate(table.get("loads", ()), 1):
            if section.code.is_eurocode and "kind" not in load:
                yield (
                    f"{path}.loads[{number}]",
                    'is taken as permanent. Write kind = "variable" for traffic and the like, or '
                    'kind = "permanent" to confirm that',
                )
    for soil in section.soils:
        if soil.short_term_cohesion is not None and soil.short_term_cohesion < soil.cohesion:
            yield f"soil.{soil.name}.short_term_cohesion", UNDER_THE_COHESION
    for path, case in cases.items():
        for layer in section.layers if "water" in case else ():
            if layer.water or layer.soil.ru is not None:
                own = "its own water line" if layer.water else "ru"
                yield f"{path}.water", f"does not reach {layer.soil.label}, which has {own}"
