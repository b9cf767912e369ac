"""A project's section with another layout of nails."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby

from snailpy.designing.choices import (
    OF_A_NAIL,
    FirstLayout,
    Plan,
    RowArrangement,
    about_pinned,
    designed_facing,
    pinned_rows,
)
from snailpy.errors import InputError, Problem
from snailpy.formats.project.bars import bar_name
from snailpy.formats.project.keys import Document
from snailpy.formats.project.paths import SPACING, target_of, with_value
from snailpy.formats.project.section import ProjectSection, changed, checked, document_in
from snailpy.model.cross_section import CrossSection, Described
from snailpy.model.nails import Nail, rows_that_fit
from snailpy.notices import Notice
from snailpy.units import to_si

_ROWS = ("section", 0, "rows")
FIRST_DEPTH = "nails.first_depth"  # not a key of the file: a design lays the rows out by it


def _tiers(section: ProjectSection) -> list[list[Nail]]:
    """The nails of each nailed face, from the top."""
    return [list(nails) for _, nails in groupby(section.levels, lambda nail: nail.face)]


def _rows_from_the_top(section: ProjectSection) -> list[Document]:
    rows: list[Document] = document_in(section)["section"][0].get("rows", [])
    return sorted(rows, key=lambda row: -row["elevation"])


def require_plain_rows(section: ProjectSection) -> None:
    if any(row.keys() - {"elevation"} for row in _rows_from_the_top(section)):
        raise InputError("the rows cannot follow the height while some have values of their own")


def respaced(
    section: ProjectSection, spacing: float, fit: bool = False, first_depth: float | None = None
) -> ProjectSection:
    """Each face's rows at this spacing below its top row: as many as before, or as fit."""
    old, rows = _rows_from_the_top(section), []
    if fit:
        require_plain_rows(section)
    for nails in _tiers(section):
        top = nails[0]
        height = section.model.faces[top.face].height
        depth = top.depth if first_depth is None else min(first_depth, height)
        count = max(int(rows_that_fit(height, depth, spacing)), 1) if fit else len(nails)
        if depth + (count - 1) * spacing > height + 1e-9:
            raise InputError(Problem(f"{SPACING} puts the lowest row below its face", SPACING))
        first = old[top.level - 1]["elevation"] + (top.depth - depth)
        for k in range(count):
            own = {} if fit else old[top.level - 1 + k]
            rows.append(own | {"elevation": to_si(first - k * spacing, 1.0)})
    return changed(section, with_value(document_in(section), _ROWS, rows))


class ProjectLayouts:
    """Fixed rows keep their values, and so does any value that a design does not choose."""

    def __init__(self, section: ProjectSection, free_rows: bool, rows_fixed: bool = False) -> None:
        if not section.levels:
            raise InputError("a design needs a section with a row of nails on each face to nail")
        rows, designed = _rows_from_the_top(section), {*OF_A_NAIL, "bar", "fixed"}
        own = [{"bar_diameter" if key == "bar" else key for key in row} for row in rows]
        self.section, self.notes = section, list[str]()
        self.pinned = pinned_rows(section.levels, own, free_rows)
        kept = sorted({key for row in rows for key in row} - {"elevation", *designed})
        free = (keys for level, keys in enumerate(own, 1) if level not in self.pinned)
        self.rows_fixed = bool(kept or self.pinned or rows_fixed)
        if replaced := sorted({key for keys in free for key in keys} & {*OF_A_NAIL}):
            self.notes.append(
                Notice("rows-replaced", f"the design replaces the rows' own {', '.join(replaced)}")
            )
        if self.pinned:
            self.notes.append(about_pinned(section.model, self.pinned))
        elif kept:
            self.notes.append(
                Notice(
                    "rows-kept", f"the rows stay where they are, because one has its own {kept[0]}"
                )
            )
        document = document_in(section)
        # Until a layout is chosen, each row has the top one's values and the longest length.
        common = {key: getattr(section.levels[0], key) for key in OF_A_NAIL}
        common["length"] = max(nail.length for nail in section.levels)
        if section.levels[0].bar_name:
            del common["bar_diameter"]
            common["bar"] = section.levels[0].bar_name
        for key, value in common.items():
            document = with_value(document, ("nails", key), value)
        bare = [
            row | {"length": nail.length, "inclination": nail.inclination, "fixed": True}
            if nail.level in self.pinned
            else {key: value for key, value in row.items() if key not in designed}
            for row, nail in zip(rows, section.levels, strict=True)
        ]
        self.base = checked(with_value(document, _ROWS, bare))
        self._spaced = cache(self._respaced)

    def fault(self, path: str, value: float) -> Problem | None:
        about = target_of(SPACING if path == FIRST_DEPTH else path, document_in(self.section)).about
        fault = about.fault(float(value), self.section.units)
        return Problem(f"{path} {fault}", path) if fault else None

    def _respaced(self, rows: RowArrangement) -> ProjectSection:
        if rows.spacing is None:
            return self.base
        return respaced(self.base, rows.spacing, fit=True, first_depth=rows.first_depth)

    def spaced(self, rows: RowArrangement) -> CrossSection:
        return self._spaced(rows).model

    def laid_out(self, plan: Plan) -> ProjectSection:
        spaced = self._spaced(plan.rows)
        free = [length for k, length in enumerate(plan.lengths, 1) if k not in self.pinned]
        longest = max(free or plan.lengths)
        rows = []
        for row, length in zip(_rows_from_the_top(spaced), plan.lengths, strict=True):
            if row.get("inclination") == plan.inclination:
                row = {key: value for key, value in row.items() if key != "inclination"}
            rows.append(row | ({} if length == longest else {"length": length}))
        document = with_value(document_in(spaced), _ROWS, rows)
        chosen: Document = {
            "nails.length": longest,
            "nails.horizontal_spacing": plan.horizontal_spacing,
            "nails.inclination": plan.inclination,
            **designed_facing(plan.facing),
        }
        if name := bar_name(plan.bar_diameter, like=self.section.levels[0].bar_name):
            chosen["nails.bar"] = name
        else:
            chosen["nails.bar_diameter"] = plan.bar_diameter
        for path, value in chosen.items():
            document = with_value(document, tuple(path.split(".")), value)
        return checked(document)


def layouts_at(
    free_rows: bool, section: Described, elevations: Sequence[float] | None
) -> ProjectLayouts:
    """With `elevations`, in m, plain rows at those take the place of the section's."""
    assert isinstance(section, ProjectSection)
    if elevations is None:
        return ProjectLayouts(section, free_rows)
    base = ProjectLayouts(section, free_rows).base
    rows = [{"elevation": elevation} for elevation in elevations]
    document = with_value(document_in(base), _ROWS, rows)
    return ProjectLayouts(changed(section, document), free_rows, rows_fixed=True)


def as_one_project(
    sections: Sequence[ProjectSection], given: Sequence[ProjectSection]
) -> list[ProjectSection]:
    """Sections designed one by one, with one [nails] again. Each row has its own length.

    Those of the `given` sections that have no nails keep their places among them.
    """
    documents = list(map(document_in, sections))
    bars = [
        {k: v for k, v in d["nails"].items() if k in ("bar", "bar_diameter")} for d in documents
    ]
    common = documents[
        max(range(len(bars)), key=lambda k: (bars.count(bars[k]), sections[k].height))
    ]
    joined = []
    for section, document, bar in zip(sections, documents, bars, strict=True):
        own = {} if bar.items() <= common["nails"].items() else bar
        rows = [
            row | {"length": nail.length} | ({} if row.keys() & {"bar", "bar_diameter"} else own)
            for row, nail in zip(_rows_from_the_top(section), section.levels, strict=True)
        ]
        joined.append(checked(with_value(document, _ROWS, rows) | {"nails": common["nails"]}))
    designed, shared = iter(joined), document_in(joined[0])
    return [
        next(designed)
        if each.levels
        else checked(shared | {"section": document_in(each)["section"]})
        for each in given
    ]


def with_common_values(section: ProjectSection) -> ProjectSection:
    """Without the values of single rows."""
    rows = [{"elevation": row["elevation"]} for row in _rows_from_the_top(section)]
    return changed(section, with_value(document_in(section), _ROWS, rows))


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
