"""A printout as a job to rerun: its inputs, as printed or as changed, and its results."""

from copy import deepcopy
from dataclasses import dataclass

from snailpy.errors import InputError
from snailpy.formats.common.draft import Draft
from snailpy.formats.deck.assemble import Deck, Overrides, assemble
from snailpy.formats.deck.section import Section
from snailpy.formats.deck.variables import Values, lookup
from snailpy.formats.printout.corrections import (
    by_variable,
    names_a_line,
    values_only,
    with_remedies,
)
from snailpy.formats.printout.pages import PASSED_OVER, READ_BY_OCR
from snailpy.formats.printout.reader import Printout, has_repairs
from snailpy.formats.printout.results import printed_results
from snailpy.model.cross_section import CrossSection
from snailpy.stability.wedges.printed_results import PrintedResults


@dataclass(frozen=True)
class PrintedJob:
    draft: Draft
    printout: Printout

    @property
    def may_be_misread(self) -> bool:
        """False only for a report of ours that shows no sign of having been on paper."""
        scanned = has_repairs(self.draft) or any(
            n.code == READ_BY_OCR.code for n in self.draft.notes
        )
        return not self.printout.ours or scanned or bool(self.draft.problems)

    def deck(self, overrides: Overrides, stand_ins: Values | None = None) -> Deck:
        try:
            return assemble(deepcopy(self.draft), values_only(overrides), stand_ins)
        except InputError as error:
            causes = [note for note in self.draft.notes if note.code == PASSED_OVER]
            raise InputError([*causes, *with_remedies(error, self.draft.file)]) from None

    def as_printed(self, overrides: Overrides) -> Section:
        """The section with only those `overrides` that stand in for what could not be read."""
        keys = by_variable(values_only(overrides))
        needed = {keys[name] for name in keys if self._was_lost(name, overrides)}
        while True:
            try:
                return self.deck({key: overrides[key] for key in needed}).section
            except InputError as error:
                faulty = {problem.variable for problem in error.problems}
                more = {key for name, key in keys.items() if name in faulty} - needed
                if not more:
                    return self.deck(overrides).section
                needed |= more

    def _was_lost(self, name: str, overrides: Overrides) -> bool:
        """Whether this variable belongs in a section that is lost, or on a line that is ignored."""
        found = lookup(name)
        if found is None or any(entry.name == name for entry in self.draft.entries):
            return False
        lost = {each for section in self.printout.lost for each in (*section.stems, section.switch)}
        return bool({name, found[0].stem} & lost) or any(map(names_a_line, overrides))

    def results(self, section: CrossSection) -> PrintedResults:
        return printed_results(self.printout, section, self.draft)
