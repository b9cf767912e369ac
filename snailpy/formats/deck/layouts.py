"""A deck with another layout of nails."""

from dataclasses import replace

from snailpy.errors import InputError, Problem
from snailpy.formats.deck.key_paths import DECK_NAMES
from snailpy.formats.deck.parts import Search
from snailpy.formats.deck.rules import range_problem
from snailpy.formats.deck.section import Section, model_with, with_values
from snailpy.formats.deck.variables import LEVEL, Values, numbered, parse_name
from snailpy.model.cross_section import CrossSection
from snailpy.model.layouts import DESIGNED, FirstLayout, Plan
from snailpy.model.nails import rows_that_fit

_NAMES = {key: DECK_NAMES[f"nails.{key}"] for key in DESIGNED}


class DeckLayouts:
    """A level's own length, spacing, inclination and bar give way to the design; the rest stay."""

    def __init__(self, section: Section, spacing_is_chosen: bool) -> None:
        if not section.nails:
            raise InputError(
                "N = 0: a design needs a deck with a bar, a hole and a bond to work with"
            )
        own = numbered(section.values, LEVEL)
        kept = [name for name in own if parse_name(name)[0].stem not in _NAMES.values()]
        replaced = [n for n in own if n not in kept and not (kept and n.startswith("SV("))]
        self.section, self.rows_fixed = section, bool(kept)
        self.notes = []
        if replaced:
            self.notes.append(f"the deck's {', '.join(replaced)} are replaced by the design")
        if kept:
            if spacing_is_chosen:
                raise InputError(f"SV cannot be varied, because {kept[0]} belongs to one level")
            self.notes.append(
                f"the levels stay where they are, because {kept[0]} belongs to one of them"
            )
        self._base = {name: value for name, value in section.values.items() if name not in replaced}

    def fault(self, key: str, value: float) -> Problem | None:
        return range_problem(_NAMES[key], value, self.section.units)

    def row_count(self, spacing: float) -> int:
        if self.rows_fixed:
            return int(self._base["N"])
        return max(int(rows_that_fit(self._base["H"], self._base["SV1"], spacing)), 1)

    def _spaced(self, spacing: float) -> Values:
        rows = {} if self.rows_fixed else {"SV": spacing, "N": self.row_count(spacing)}
        return self._base | rows

    def spaced(self, spacing: float) -> CrossSection:
        return model_with(self.section, self._spaced(spacing))

    def laid_out(self, plan: Plan) -> Section:
        top = plan.lengths[0]
        own = {f"LE({k})": length for k, length in enumerate(plan.lengths, 1) if length != top}
        common = {"LE": top, "SH": plan.horizontal_spacing, "AL": plan.inclination}
        values = {**self._spaced(plan.vertical_spacing), **own, **common, "D": plan.bar_diameter}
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
