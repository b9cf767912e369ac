"""One load case: its searches for mechanisms, and the proof that bounds its F from below."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from snailpy.model.cases import about_the_variant, split_at_the_toe
from snailpy.model.cross_section import CrossSection
from snailpy.notices import Notice
from snailpy.stability.bounds.bracket import Bracket
from snailpy.stability.mechanisms.blocks import lifts
from snailpy.stability.mechanisms.limit_analysis import from_mechanisms
from snailpy.stability.mechanisms.results import Mechanism
from snailpy.stability.mechanisms.search import Searched, search
from snailpy.stability.results import Stability
from snailpy.stability.slices.slicer import Settings
from snailpy.stability.slices.surface_search import least_circles
from snailpy.stability.slips import Slip
from snailpy.stability.wedges.refinement import refine_one_sign
from snailpy.stability.wedges.search import plain_analysis

_NEAR_THE_WORST = 0.8  # of the greatest m
_MOST_PATTERNS = 5  # of the variable loads


def _noting_the_variant(section: CrossSection, found: Stability) -> Stability:
    said = about_the_variant(section, found.section or section)
    return replace(found, warnings=tuple(dict.fromkeys((*said, *found.warnings))))


class Study:
    """One load case in one combination. Its searches are run at once, and its proof on demand."""

    def __init__(self, section: CrossSection, required: float | None = None) -> None:
        self.section, crack = section, Settings.of(section).crack
        # For each pattern of the variable loads, a search for each sign of kv.
        self._patterns: dict[CrossSection, list[Searched]] = {}
        waiting = [section]
        while waiting and len(self._patterns) < _MOST_PATTERNS:
            if (pattern := waiting.pop(0)) not in self._patterns:
                self._patterns[pattern] = [search(sign, crack) for sign in pattern.both_signs()]
                waiting += _without_helping_loads(pattern, self._patterns[pattern])
        self._prescribed = [_by_prescription(pattern) for pattern in self._patterns]
        searches = [each for signs in self._patterns.values() for each in signs]
        self.bracket = Bracket(searches, required or section.required_overall, for_the_figure=True)

    def unproved(self) -> Stability:
        """The stability by the mechanisms that have been found so far, with no proof."""
        deformations, found = iter(self.bracket.deformations), []
        for (pattern, signs), given in zip(self._patterns.items(), self._prescribed, strict=True):
            by_mechanisms = from_mechanisms(signs, [next(deformations) for _ in signs])
            found.append(replace(_deciding(pattern, by_mechanisms, given), section=pattern))
        # A prescribed method may not see a load that matters to the mechanisms.
        worst = min(found, key=lambda s: (round(s.fs, 6), s.mechanism.fs if s.mechanism else 0))
        return _noting_the_variant(self.section, worst)

    @property
    def by_searches(self) -> float:
        """The least F before any finite elements."""
        return min(each.fs for signs in self._patterns.values() for each in signs)

    @property
    def worst_pattern(self) -> CrossSection:
        """The section, with the variable loads that give that F."""
        return min(self._patterns, key=lambda key: min(each.fs for each in self._patterns[key]))

    @property
    def margin(self) -> float:
        """That F over the required one."""
        return self.by_searches / self.bracket.required

    def stability(
        self, among: Sequence["Study"] = (), siblings: Sequence["Study"] = ()
    ) -> Stability:
        """Narrow the bounds, and give both.

        `among` are the studies of all the load cases, and `siblings` those of this one's
        combinations.
        """
        self.bracket.narrow(self._least_f(among), self._least_f(siblings))
        found, (proof, unproved) = self.unproved(), self.bracket.proof()
        warnings = (
            *found.warnings,
            *(_about_one_apart(each, self.bracket.required) for each in found.apart),
        )
        return replace(found, proof=proof, unproved=unproved, warnings=warnings)

    def _least_f(self, studies: Sequence["Study"]) -> float:
        alike = (each for each in studies if each.bracket.required == self.bracket.required)
        return min((each.by_searches for each in alike), default=math.inf)


def _about_one_apart(mechanism: Mechanism, required: float) -> Notice:
    said = f"apart from the wall, and in no verdict, the ground has F = {mechanism.fs:.3f}."
    said += f" {mechanism.description}{f' {mechanism.remedy}' if mechanism.fs < required else ''}"
    return Notice("fails-apart", said[:-1])


def _without_helping_loads(
    section: CrossSection, searches: Sequence[Searched]
) -> Iterator[CrossSection]:
    """A load may help if it is in front of a face, or if a mechanism near the worst lifts it."""
    loads = split_at_the_toe(section)
    variable = [load for load in loads if load.variable]
    found = [each for searched in searches for each in searched.found]
    most = max((each.m for each in found), default=0.0)
    close = [each for each in found if each.m > _NEAR_THE_WORST * most]
    in_front = [load for load in variable if load.right <= section.toe[0]]
    on_benches = [load for load in variable if load.right <= section.faces[-1].foot[0]]
    lifted = [load for load in variable if any(lifts(each, load, section) for each in close)]
    for gone in filter(None, (in_front, on_benches, [*in_front, *lifted])):
        yield replace(section, loads=tuple(load for load in loads if load not in gone))


def _deciding(section: CrossSection, found: Stability, given: Stability | None) -> Stability:
    """The prescribed method's result if there is one, with the mechanisms that were `found`."""
    asked = f"{section.wording.name('method')} = {section.method}"
    if given:
        warnings = found.warnings
        if found.mechanism and found.fs < given.fs:
            lower = (
                f"the verdict rests on F = {given.fs:.3f} because {asked}, but limit analysis "
                f"finds a LOWER F = {found.fs:.3f}. {found.mechanism.description[:-1]}"
            )
            warnings = (Notice("mechanism-lower", lower), *warnings)
        return replace(given, mechanisms=found.mechanisms, apart=found.apart, warnings=warnings)
    if section.method == "all":
        return found
    fallback = f"{asked}, but no circle gives an F: the verdict rests on limit analysis"
    return replace(found, warnings=(Notice("no-surface", fallback), *found.warnings))


def _by_prescription(section: CrossSection) -> Stability | None:
    found = filter(None, map(prescribed, section.both_signs()))
    return min(found, key=lambda each: each.fs, default=None)


def prescribed(section: CrossSection) -> Stability | None:
    """The F by the method that the file names, for one sign of kv; None if it names none."""
    results: dict[str, Slip] = {}
    if section.method == "wedge":
        results["Wedge, grid"] = plain_analysis(section).critical
        results["Wedge, refined"] = refine_one_sign(section).slip
    elif section.method == "circles":
        results |= least_circles(section, Settings.of(section))
    if not results:
        return None
    name = min(results, key=lambda each: results[each].fs)
    return Stability(method=name, slip=results[name], mechanisms=(), is_prescribed=True)
