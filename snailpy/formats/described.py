"""A nailed wall as either format describes it, and what can be done with both alike."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from snailpy.designing.choices import DESIGNED, FirstLayout, Layouts
from snailpy.errors import InputError, Problem
from snailpy.formats.common import check_inputs
from snailpy.formats.deck import layouts as deck_layouts
from snailpy.formats.deck.key_paths import DECK_NAMES
from snailpy.formats.deck.section import Section
from snailpy.formats.deck.variables import canonical_name
from snailpy.formats.deck.writer import deck_text
from snailpy.formats.project import layouts as project_layouts
from snailpy.formats.project.from_model import document_of
from snailpy.formats.project.keys import PROJECT, Document
from snailpy.formats.project.layouts import FIRST_DEPTH
from snailpy.formats.project.paths import target_of, with_value
from snailpy.formats.project.section import ProjectSection, changed, document_in
from snailpy.formats.project.writer import document_text
from snailpy.model.codes import FACTOR_KEYS
from snailpy.model.cross_section import Described
from snailpy.units import System

AnySection = Section | ProjectSection


def document_for(section: Described) -> Document:
    """The section in a project file's terms."""
    if isinstance(section, ProjectSection):
        return document_in(section)
    return document_of(section.model)


def project_text(sections: Described | Sequence[Described], units: System | None = None) -> str:
    """A project file that reads back as this section, or these sections of one project.

    It is in other units if `units` says so.
    """
    documents = list(map(document_for, sections if isinstance(sections, Sequence) else [sections]))
    # A report lists with each section only the soils that it uses.
    soils = {name: soil for each in documents for name, soil in each["soil"].items()}
    shared = [each | {"section": None, "soil": soils | each["soil"]} for each in documents]
    if not shared or any(each != shared[0] for each in shared):
        raise InputError("the sections of one project file must share their soils, nails and rules")
    return document_text([each | {"soil": soils} for each in documents], units)


def input_text(section: Described, units: System | None = None) -> str:
    """The section in its own format, clean."""
    return (
        deck_text(section, units) if isinstance(section, Section) else project_text(section, units)
    )


def with_required(section: AnySection, key: str, factor: float) -> AnySection:
    """With this required factor, such as "overall", if its file can hold that."""
    name, situation = FACTOR_KEYS[key]
    if factor == getattr(section.model.factors_in(situation), name):
        return section
    if PROJECT.keys["factors"].part.keys[key].fault(factor, section.units):
        return section
    if isinstance(section, Section):
        name = DECK_NAMES[f"factors.{key}"]
        return replace(section, check_inputs={**section.check_inputs, name: factor})
    return changed(section, with_value(document_in(section), ("factors", key), factor))


def with_checks(section: AnySection, **fields: Any) -> AnySection:
    """With these fields of CheckInputs, in SI, written into its file. Raises InputError."""
    table, keys = check_inputs.as_table(fields), PROJECT.keys["checks"].part.keys
    table |= {key: bool(table[key]) for key in check_inputs.FLAGS if key in table}
    names = {key: section.model.wording.name(f"checks.{key}") for key in fields}
    faults = {names[key]: keys[key].fault(value, section.units) for key, value in table.items()}
    if any(faults.values()):
        raise InputError(Problem(f"{n} {fault}", n) for n, fault in faults.items() if fault)
    if isinstance(section, Section):
        kept = {n: value for n, value in section.check_inputs.items() if n not in names.values()}
        given = {names[key]: check_inputs.as_deck_number(key, v) for key, v in table.items()}
        return replace(section, check_inputs=kept | given)
    document = document_in(section)
    kept = {key: value for key, value in document.get("checks", {}).items() if key not in fields}
    return changed(section, document | {"checks": kept | table})


def designed_keys(section: AnySection) -> dict[str, str]:
    """What a design chooses, under the names that this section's file gives them."""
    return {section.model.wording.name(path): path for path in DESIGNED}


def designed_name(section: AnySection, typed: str) -> str:
    """Which of those names is meant."""
    if isinstance(section, Section):
        name = canonical_name(typed)
    elif typed.strip().lower() in ("sv1", FIRST_DEPTH):
        name = FIRST_DEPTH
    else:
        name = target_of(typed, document_in(section)).path
    if name not in designed_keys(section):
        raise InputError(f"a design varies only {', '.join(designed_keys(section))}, not {name}")
    return name


def layouts_of(section: AnySection, free_rows: bool) -> Layouts:
    if isinstance(section, Section):
        return deck_layouts.DeckLayouts(section, free_rows)
    return project_layouts.ProjectLayouts(section, free_rows)


def with_common_values(section: AnySection) -> AnySection:
    if isinstance(section, Section):
        return deck_layouts.with_common_values(section)
    return project_layouts.with_common_values(section)


def sized(section: AnySection, layout: FirstLayout) -> AnySection:
    if isinstance(section, Section):
        return deck_layouts.sized(section, layout)
    return project_layouts.sized(section, layout)
