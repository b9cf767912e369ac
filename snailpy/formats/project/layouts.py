"""A project's section with another layout of nails."""

from dataclasses import replace
from itertools import groupby

from snailpy.errors import InputError, Problem
from snailpy.formats.project.keys import OF_A_ROW, VERTICAL_SPACING, Document
from snailpy.formats.project.paths import SPACING, with_value
from snailpy.formats.project.section import ProjectSection, checked, document_in
from snailpy.model.cross_section import CrossSection
from snailpy.model.layouts import DESIGNED, FirstLayout, Plan
from snailpy.model.nails import Nail, rows_that_fit
from snailpy.units import to_si

_ROWS = ("section", 0, "rows")


def _tiers(section: ProjectSection) -> list[list[Nail]]:
    """The nails of each nailed face, from the top."""
    return [list(nails) for _, nails in groupby(section.levels, lambda nail: nail.face)]


def _rows_from_the_top(section: ProjectSection) -> list[Document]:
    rows: list[Document] = document_in(section)["section"][0].get("rows", [])
    return sorted(rows, key=lambda row: -row["elevation"])


def _fitting(section: ProjectSection, top: Nail, spacing: float) -> int:
    return max(int(rows_that_fit(section.model.faces[top.face].height, top.depth, spacing)), 1)


def require_plain_rows(section: ProjectSection) -> None:
    if any(row.keys() - {"elevation"} for row in _rows_from_the_top(section)):
        raise InputError("the rows cannot follow the height while some have values of their own")


def respaced(section: ProjectSection, spacing: float, fit: bool = False) -> ProjectSection:
    """Each face's rows at this spacing below its top row: as many as before, or as fit."""
    old, rows = _rows_from_the_top(section), []
    if fit:
        require_plain_rows(section)
    for nails in _tiers(section):
        top = nails[0]
        count = _fitting(section, top, spacing) if fit else len(nails)
        if top.depth + (count - 1) * spacing > section.model.faces[top.face].height + 1e-9:
            raise InputError(Problem(f"{SPACING} puts the lowest row below its face", SPACING))
        first = old[top.level - 1]["elevation"]
        for k in range(count):
            own = {} if fit else old[top.level - 1 + k]
            rows.append(own | {"elevation": to_si(first - k * spacing, 1.0)})
    return checked(with_value(document_in(section), _ROWS, rows), section.notes)


class ProjectLayouts:
    """A row's own length, spacing, inclination and bar give way to the design; the rest stay."""

    def __init__(self, section: ProjectSection, spacing_is_chosen: bool) -> None:
        if not section.levels:
            raise InputError("a design needs a section with a row of nails on each face to nail")
        designed, rows = {*DESIGNED, "bar"}, _rows_from_the_top(section)
        own = sorted({key for row in rows for key in row} - {"elevation"})
        kept, replaced = (
            [key for key in own if (key in designed) is side] for side in (False, True)
        )
        self.section, self.rows_fixed, self.notes = section, bool(kept), []
        if replaced:
            self.notes.append(f"the design replaces the rows' own {', '.join(replaced)}")
        if kept:
            if spacing_is_chosen:
                raise InputError(f"{SPACING} cannot be varied, because a row has its own {kept[0]}")
            self.notes.append(f"the rows stay where they are, because one has its own {kept[0]}")
        document = document_in(section)
        # Until a layout is chosen, each row has the top one's values and the longest length.
        common = {key: getattr(section.levels[0], key) for key in DESIGNED if key in OF_A_ROW}
        common["length"] = max(nail.length for nail in section.levels)
        for key, value in common.items():
            document = with_value(document, ("nails", key), value)
        bare = [{key: value for key, value in row.items() if key not in designed} for row in rows]
        self._base = checked(with_value(document, _ROWS, bare))

    def fault(self, key: str, value: float) -> Problem | None:
        fault = OF_A_ROW.get(key, VERTICAL_SPACING).fault(float(value), self.section.units)
        return Problem(f"nails.{key} {fault}", f"nails.{key}") if fault else None

    def row_count(self, spacing: float) -> int:
        if self.rows_fixed:
            return len(self.section.levels)
        return sum(_fitting(self._base, nails[0], spacing) for nails in _tiers(self._base))

    def _spaced(self, spacing: float) -> ProjectSection:
        return self._base if self.rows_fixed else respaced(self._base, spacing, fit=True)

    def spaced(self, spacing: float) -> CrossSection:
        return self._spaced(spacing).model

    def laid_out(self, plan: Plan) -> ProjectSection:
        spaced, top, first = (
            self._spaced(plan.vertical_spacing),
            plan.lengths[0],
            self.section.levels[0],
        )
        rows = [
            row | ({} if length == top else {"length": length})
            for row, length in zip(_rows_from_the_top(spaced), plan.lengths, strict=True)
        ]
        document = with_value(document_in(spaced), _ROWS, rows)
        chosen: Document = {
            "length": top,
            "horizontal_spacing": plan.horizontal_spacing,
            "inclination": plan.inclination,
        }
        if first.bar_name and plan.bar_diameter == first.bar_diameter:
            chosen["bar"] = first.bar_name
        else:
            chosen["bar_diameter"] = plan.bar_diameter
        for key, value in chosen.items():
            document = with_value(document, ("nails", key), value)
        return checked(document)


def with_common_values(section: ProjectSection) -> ProjectSection:
    """Without the values of single rows."""
    rows = [{"elevation": row["elevation"]} for row in _rows_from_the_top(section)]
    return checked(with_value(document_in(section), _ROWS, rows), section.notes)


def sized(section: ProjectSection, layout: FirstLayout) -> ProjectSection:
    model, document = section.model, document_in(section)
    rows = [
        {
            "elevation": to_si(
                model.frame.to_survey(face.crest)[1] - even.first_depth - k * even.spacing, 1.0
            )
        }
        for face, even in reversed(list(zip(model.faces, layout.faces, strict=True)))
        if even
        for k in range(even.rows)
    ]
    document = with_value(document, _ROWS, rows)
    document = with_value(document, ("nails", "length"), layout.length)
    document = with_value(document, ("nails", "horizontal_spacing"), layout.horizontal_spacing)
    return replace(checked(document), notes=(*section.notes, layout.note))
