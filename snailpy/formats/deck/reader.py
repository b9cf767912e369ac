"""Read a deck: `NAME = value` lines, with the lists, remarks and columns that people add."""

import re

from snailpy.formats.common.draft import Draft
from snailpy.formats.common.numbers import NUMBER, doubtful_points
from snailpy.formats.deck.cells import join_broken_cells
from snailpy.formats.deck.statements import (
    NAME,
    WORD_NAMES,
    Statement,
    UnreadableLineError,
    is_column_heading,
    is_known,
    parse_statements,
    spreadsheet_cells,
    tidy_name,
)
from snailpy.formats.deck.variables import NO_NAMED_CASES
from snailpy.formats.files.source import plain
from snailpy.units import SLOPE_RATIO, find_unit

_LIST_MARK = re.compile(r"^\s*(?:\(?\d{1,3}[.)]\s*|[-*•]\s+)(?=[A-Za-z])")
_TITLE = re.compile(r"TITLE\s*(?:[=:]|(?<=\s)|$)\s*(.*)", re.IGNORECASE)
_QUOTED = re.compile(r'"((?:[^"]|"")*)"\s*(?:[#!].*)?')
_BRACKET_OR_COMMENT = re.compile(r"(?<=\w) ?\( ?[0-9]+ ?\)(?=\s*[=:,;\t\"]|\s+[-+.0-9])|[][()#!]")
# Laboratories also give these in per cent, which must not pass for a remark.
_IN_PPM = re.compile("SULF|CHLOR", re.IGNORECASE)
_CASE_TABLE = re.compile(r"\[\[\s*case\s*\]\]", re.IGNORECASE)
_ASSIGNMENT = re.compile(rf"\s*({NAME})\s*[=:\t]\s*[-+.0-9]")


def parse_deck(lines: list[str], draft: Draft) -> None:
    """Add the deck's statements, and the faults in them, to `draft`."""
    reader = _DeckReader(draft)
    for number, line in enumerate(join_broken_cells(lines, draft), 1):
        reader.read(number, line)
    reader.finish()


class _DeckReader:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.headings: list[tuple[int, str]] = []
        self.open_brackets = 0
        self.opened_on = 0

    def read(self, number: int, typed: str) -> None:
        typed = _LIST_MARK.sub("", typed.replace("\ufeff", "")).strip()
        if self.open_brackets:
            self._check_remark_goes_on(number, typed)
        if not self.open_brackets:
            if _CASE_TABLE.match(typed):
                self.draft.error(number, NO_NAMED_CASES)
            cells = spreadsheet_cells(typed)
            if cells is not None and self._read_special_row(number, typed, cells):
                return
            if title := _TITLE.fullmatch(typed):
                self.draft.add_word(number, "TITLE", _title_text(title[1]))
                return
        line = self._without_remarks(number, plain(typed)).strip()
        if not re.search(r"\w", line) or re.fullmatch(r"sep=.", line):
            return
        try:
            statements = self._statements(number, line)
        except UnreadableLineError as error:
            if self._could_be_heading(line):
                self.headings.append((number, typed.rstrip(",;\t ")))
            else:
                said = str(error)
                if error.name and re.search(r"=\s*#\d", typed):
                    said += ": # begins a comment. Give a bar's diameter, as 1 in for a #8"
                self.draft.error(number, said, error.name)
            return
        for each in statements:
            if each.name in WORD_NAMES:
                self.draft.add_word(number, each.name, each.value)
            else:
                self.draft.add(number, each.name, each.value, each.unit)

    def _read_special_row(self, number: int, typed: str, cells: list[str]) -> bool:
        """Column headings, the title, and a whole line quoted as one cell."""
        if len(cells) > 1 and cells[0].upper() == "TITLE":
            self.draft.add_word(number, "TITLE", ", ".join(cells[1:]))
        elif len(cells) == 1 and typed.startswith('"') and len(cells[0]) < len(typed):
            self.read(number, cells[0])
        elif [cell.upper() for cell in cells] != ["TITLE"]:
            return is_column_heading(cells)
        return True

    def _statements(self, number: int, line: str) -> list[Statement]:
        try:
            return parse_statements(line)
        except UnreadableLineError:
            cells = spreadsheet_cells(line)
            if not cells or len(cells) < 2 or not re.fullmatch(rf"{NAME}( +\{{.*\}})?", cells[0]):
                raise
            if re.search("[=:]", re.sub(SLOPE_RATIO, "", cells[1])) or is_known(
                tidy_name(cells[1])
            ):
                raise
        name, value, *rest = cells
        unit = rest.pop(0) if rest and find_unit(rest[0]) else ""
        if rest and (re.fullmatch(NUMBER, rest[0]) or _ASSIGNMENT.match(rest[0] + " ")):
            raise UnreadableLineError(f"{name} has more than one value in its row", tidy_name(name))
        if rest and not unit and re.fullmatch(r"\S{1,3}|\S*[/\d]\S*", rest[0].strip("-") or " "):
            unit = rest.pop(0)
        if any(re.search(r"\d", cell) or is_known(tidy_name(cell)) for cell in rest):
            self.draft.note(
                number, "ignored", f"{', '.join(rest)[:60]!r}, after {name}, is taken as a remark"
            )
        return parse_statements(f"{name} = {value} {unit}")

    def _could_be_heading(self, line: str) -> bool:
        """Words above the data that do not look like a mistyped statement."""
        draft = self.draft
        if draft.entries or draft.problems or "=" in line or not re.search(r"[^\W\d_]{2}", line):
            return False
        first = re.match(rf"""["']?({NAME})["']?\s*(?:[:,;\t]|$|(?<=\s)[-+.0-9])""", line)
        return not (first and is_known(tidy_name(first[1])))

    def _check_remark_goes_on(self, number: int, typed: str) -> None:
        """A forgotten bracket must not swallow the values after it."""
        assignment = _ASSIGNMENT.match(plain(typed))
        if assignment and is_known(name := tidy_name(assignment[1])):
            message = f"the bracket opened here is still open where line {number} gives {name}"
            self.draft.error(self.opened_on, message)
            self.open_brackets = 0

    def _without_remarks(self, number: int, line: str) -> str:
        """Drop comments and bracketed remarks. A unit alone in brackets is kept, in braces."""
        kept, position, remark_start = "", 0, None
        for match in _BRACKET_OR_COMMENT.finditer(line):
            mark = match[0]
            if not self.open_brackets and mark in ("#", "!"):
                return kept + line[position : match.start()]
            if mark in ("(", "["):
                if not self.open_brackets:
                    kept += line[position : match.start()]
                    self.opened_on, remark_start = number, match.end()
                self.open_brackets += 1
            elif mark in (")", "]") and self.open_brackets:
                self.open_brackets -= 1
                if not self.open_brackets:
                    position = match.end()
                    remark = line[remark_start : match.start()].strip() if remark_start else ""
                    unit = find_unit(remark)
                    is_unit = (unit and unit.system) or (remark == "%" and _IN_PPM.search(kept))
                    kept += f" {{{remark}}}" if is_unit else " "
        return kept if self.open_brackets else kept + line[position:]

    def finish(self) -> None:
        draft = self.draft
        if self.open_brackets:
            draft.error(self.opened_on, "the bracket opened here is never closed")
        for number, heading in self.headings:
            if "TITLE" in draft.words:
                draft.note(number, "ignored", f"the heading {heading[:60]!r} is ignored")
            else:
                draft.add_word(number, "TITLE", heading)
                draft.note(number, "assumed", "this line is taken as the title")
        doubtful = doubtful_points([entry.text for entry in draft.entries])
        for entry in draft.entries:
            if entry.text in doubtful:
                message = f"{entry.name} = {entry.text} {doubtful[entry.text]}"
                draft.error(entry.line, message, entry.name)


def _title_text(typed: str) -> str:
    """In a title, # and ! begin a comment only when they stand alone before a word."""
    if quoted := _QUOTED.fullmatch(typed):
        return quoted[1].replace('""', '"')
    return re.sub(r"(?:^|\s)[#!]\s+(?![\s\d]).*|(?<![,;\t])[,;\t]++$", "", typed).strip()
