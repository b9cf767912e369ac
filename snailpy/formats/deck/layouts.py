"""A deck with another layout of nails."""

from dataclasses import replace

from snailpy.designing.choices import (
    DESIGNED,
    OF_A_NAIL,
    FirstLayout,
    Plan,
    RowArrangement,
    about_pinned,
    designed_facing,
    pinned_rows,
)
from snailpy.errors import InputError, Problem
from snailpy.formats.deck.key_paths import DECK_NAMES
from snailpy.formats.deck.parts import Search
from snailpy.formats.deck.rules import range_problem
from snailpy.formats.deck.section import Section, model_with, with_values
from snailpy.formats.deck.variables import LEVEL, Values, numbered, parse_name
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import rows_that_fit
from snailpy.notices import Notice

_NAMES = {path: DECK_NAMES.get(path, "SV1") for path in DESIGNED}
_STEMS = {key: _NAMES[f"nails.{key}"] for key in OF_A_NAIL}


class DeckLayouts:
    """Fixed levels keep their values, and so does any value that a design does not choose."""

    def __init__(self, section: Section, free_rows: bool) -> None:
        if not section.nails:
            raise InputError(
                "N = 0: a design needs a deck with a bar, a hole and a bond to work with"
            )
        self.section, self.notes, values = section, list[str](), section.values
        own = [
            [key for key, stem in _STEMS.items() if f"{stem}({nail.level})" in values]
            for nail in section.levels
        ]
        self.pinned = pinned_rows(section.levels, own, free_rows)
        chosen = {*_STEMS.values(), "SV", "FIXED"}
        names = numbered(values, LEVEL)
        kept = [name for name in names if parse_name(name)[0].stem not in chosen]
        self.rows_fixed = bool(kept or self.pinned)
        if self.rows_fixed:
            kept += [name for name in names if name.startswith("SV(")]
        replaced = [n for n in names if n not in kept and parse_name(n)[1] not in self.pinned]
        if lost := [name for name in replaced if not name.startswith("FIXED")]:
            self.notes.append(
                Notice("rows-replaced", f"the deck's {', '.join(lost)} are replaced by the design")
            )
        if self.pinned:
            self.notes.append(about_pinned(section.model, self.pinned))
        elif kept:
            self.notes.append(
                Notice(
                    "rows-kept",
                    f"the levels stay where they are, because {kept[0]} belongs to one of them",
                )
            )
        top = section.levels[0]
        self._base = {stem: getattr(top, key) for key, stem in _STEMS.items()}
        self._base |= {name: value for name, value in values.items() if name not in replaced}
        for level, keys in self.pinned.items():
            nail = section.levels[level - 1]
            self._base |= {f"{_STEMS[key]}({level})": getattr(nail, key) for key in keys}
            self._base[f"FIXED({level})"] = 1

    def fault(self, path: str, value: float) -> Problem | None:
        return range_problem(_NAMES[path], value, self.section.units)

    def _spaced(self, rows: RowArrangement) -> Values:
        if rows.spacing is None:
            return self._base
        first = self.section.levels[0].depth if rows.first_depth is None else rows.first_depth
        count = max(int(rows_that_fit(self._base["H"], first, rows.spacing)), 1)
        return self._base | {"SV": rows.spacing, "SV1": first, "N": count}

    def spaced(self, rows: RowArrangement) -> CrossSection:
        return model_with(self.section, self._spaced(rows))

    def laid_out(self, plan: Plan) -> Section:
        values = dict(self._spaced(plan.rows))
        free = {k: length for k, length in enumerate(plan.lengths, 1) if k not in self.pinned}
        longest = max(free.values(), default=values["LE"])
        values |= {f"LE({k})": length for k, length in free.items() if length != longest}
        values |= {"LE": longest, "SH": plan.horizontal_spacing}
        values |= {"AL": plan.inclination, "D": plan.bar_diameter}
        values |= {_NAMES[path]: value for path, value in designed_facing(plan.facing).items()}
        for level in self.pinned:
            if values[f"AL({level})"] == plan.inclination:
                del values[f"AL({level})"]
        return with_values(self.section, values)


def with_common_values(section: Section) -> Section:
    """Without the values of single levels."""
    own = numbered(section.values, LEVEL)
    common = {name: value for name, value in section.values.items() if name not in own}
    return replace(with_values(section, common | {"N": min(common["N"], 1)}), notes=section.notes)


def sized(section: Section, layout: FirstLayout) -> Section:
    """The deck, which has no values of single levels, with this layout and a search to suit."""
    (rows,) = filter(None, layout.faces)
    values = {
        **section.values,
        "N": rows.rows,
        "SV1": rows.first_depth,
        "SV": rows.spacing,
        "SH": layout.horizontal_spacing,
        "LE": layout.length,
    }
    depth, depth_steps = section.search.depth, section.search.depth_steps
    search = Search(end=layout.search_end, depth=depth, depth_steps=depth_steps)
    return replace(with_values(section, values), search=search, notes=(*section.notes, layout.note))
