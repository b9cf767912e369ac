"""Split a printout, SNAIL's or ours, into its title, input lines and result lines."""

import re
from dataclasses import dataclass, field

from snailpy.model import labels
from snailpy.readers.draft import Draft
from snailpy.readers.echo import KNOWN_LABELS, EchoReader
from snailpy.readers.scans import DIGIT, SPECKS, Phrases, differs, skeleton
from snailpy.readers.text import plain, refuse

_HEADINGS = Phrases([*labels.HEADINGS, labels.CHECKS_HEADING])
_PROJECT = Phrases([labels.PROJECT])
_OUR_BANNER = re.compile(rf"\*\s*snailpy \S+: {labels.BANNER}")
_OUR_SETTINGS = re.compile(r"Units:\s*(\w+)\s+Bond rule:\s*(\w+)")
OUR_PAGE_LINES = re.compile(rf"\s*(?:{labels.PAGE_HEAD}|snailpy \S+ +\| .*Page \d+ of \d+)")
_PAGE_MARK = re.compile(
    rf"\b(?:page|sheet)[\s.:#-]*{DIGIT}{{1,4}}(?:\s*(?:of|/)\s*\d+)?(?![\w.])"
    r"|\bdate\s*:\s*\d+[-/.]\d+[-/.]\d+|\btime\s*:\s*\d+:\d+(?::\d+)?|\bfile\s*:\s*\S+",
    re.IGNORECASE,
)
_RESULT_HEADS = re.compile(
    r"minimum(?:distance[a-z]*|safety(?:factor)?)?|safety(?:behind[a-z]*)?|reinfstressatievei.*"
)
_RESULT_ROW = re.compile(rf"\W*(?:t[o0]e|n[o0]de *{DIGIT}{{1,2}})[ .,0-9]*", re.IGNORECASE)
_AMOUNT = re.compile(r"=|\d\.\d|\d\s*(?:ft|m|ps[fi]|pcf|k\w+|deg\w*|lbs?)\b", re.IGNORECASE)

Lines = list[tuple[int, str]]


@dataclass
class Printout:
    """`ours` tells a snailpy report from SNAIL's. `results` are the lines after the inputs."""

    ours: bool = False
    results: Lines = field(default_factory=list)


def is_printout(lines: list[str]) -> bool:
    """Whether the text has a printout's labels. A deck has none outside its comments."""
    found = set()
    for line in lines:
        label, sign, _ = line.partition("=")
        if sign and len(label) > 10 and not label.lstrip().startswith(("#", "!")):
            found.add(KNOWN_LABELS.exactly(label))
        elif "---" in line and not line.lstrip().startswith(("#", "!")):
            found.add(_HEADINGS.exactly(line))
        elif len(label) > 14 and skeleton(label).startswith("reinfstressat"):
            return True
        if len(found - {None}) >= 3:
            return True
    return False


def parse_printout(lines: list[str], draft: Draft) -> Printout:
    """Add the echoed inputs to `draft`, and set the results aside."""
    reader = _Splitter(draft)
    start = next((k for k, line in enumerate(lines) if _OUR_BANNER.search(line)), None)
    reader.printout.ours = start is not None
    for number in range(start or 0, len(lines)):
        at_page_break = any("\f" in line for line in lines[max(number - 1, 0) : number + 2])
        reader.read(number + 1, lines[number], at_page_break)
    reader.finish()
    return reader.printout


class _Splitter:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.printout = Printout()
        self.echo = EchoReader(draft)
        self.part = "front"
        self.titles: Lines = []

    def read(self, number: int, typed: str, at_page_break: bool) -> None:
        if (self.printout.ours and OUR_PAGE_LINES.match(typed)) or self._title(number, typed):
            return
        line = plain(typed).replace("\t", " ").strip()
        if not re.search(r"\w", line) or self._heading(number, line) or self.part == "summary":
            return
        if self.part == "front":
            if self.printout.ours and (settings := _OUR_SETTINGS.search(line)):
                self.draft.add_word(number, "UNITS", settings[1])
                self.draft.add_word(number, "BOND", settings[2])
            if not KNOWN_LABELS.exactly(line.partition("=")[0]):
                return
            self.part = "inputs"
        line = self._without_page_marks(number, line)
        if _RESULT_HEADS.fullmatch(skeleton(line)) or _RESULT_ROW.fullmatch(line):
            self.part = "results"
        if self.part == "results":
            self.printout.results.append((number, line))
        elif line and not self.echo.read(number, line):
            self._not_understood(number, line, at_page_break)

    def _title(self, number: int, typed: str) -> bool:
        typed = typed.strip()
        for lead, joint in ((labels.RUN_ON_WORD, " "), (labels.RUN_ON_LETTER, "")):
            if self.printout.ours and self.titles and typed.startswith(lead):
                first, title = self.titles.pop()
                self.titles.append((first, title + joint + typed.removeprefix(lead)))
                return True
        match = re.match(r"\W*(\w+\W+\w+)\s*[-:\u2013\u2014\u2212]?(.*)", typed)
        if match is None or not _PROJECT.match(match[1]):
            return False
        title = match[2] if self.printout.ours else _PAGE_MARK.sub("", match[2])
        self.titles.append((number, title.strip()))
        return True

    def _heading(self, number: int, line: str) -> bool:
        if self.printout.ours and re.fullmatch(r"-+ SUMMARY -+", line.upper()):
            self.part = "summary"
            return True
        words = line.strip(SPECKS + "-=")
        option = re.fullmatch(rf"(\w+)\s*#?\s*{DIGIT}", words)
        is_option = option and _HEADINGS.exactly(option[1]) == labels.OPTION
        heading = labels.OPTION if is_option else _HEADINGS.match(words)
        if heading is None or (self.part == "summary" and "---" not in line):
            return False
        if heading == labels.HEADINGS[0] and heading in self.echo.sections:
            message = "a second printout begins here: save each run in a file of its own"
            raise refuse(self.draft.file, message, number)
        if not is_option and differs(words, heading):
            self.draft.repair(number, words, heading)
        self.part = "inputs"
        self.echo.begin(number, heading)
        return True

    def _without_page_marks(self, number: int, line: str) -> str:
        rest, marks = _PAGE_MARK.subn("", line)
        rest = rest.strip(SPECKS + "-") if marks else rest
        if not marks or _AMOUNT.search(rest):
            return rest
        if re.search(r"\w", rest) and self.part == "inputs":
            self.draft.note(number, f"skipped as a page header: {line!r}")
        return ""

    def _not_understood(self, number: int, line: str, at_page_break: bool) -> None:
        shown = " ".join(line.split())[:90]
        if not re.search(r"\d|=", line):
            if len(skeleton(line)) > 2:
                self.draft.note(
                    number, f"not understood, and ignored as it has no number: {shown!r}"
                )
        elif not _AMOUNT.search(line) and (
            at_page_break or re.fullmatch(r"[- ]*\d{1,3}[- ]*", line)
        ):
            self.draft.note(number, f"skipped as a page header or number: {shown!r}")
        else:
            self.draft.error(
                number,
                f"{shown!r} is not understood, and may be an input: correct it in a copy, or "
                "delete it there and give its value with --set",
            )

    def finish(self) -> None:
        self.echo.finish(self.printout.ours)
        if self.titles:
            number, title = self.titles[0]
            self.draft.add_word(number, "TITLE", title)
        if not self.printout.ours:
            self.draft.note(
                None,
                "a SNAIL printout rounds its inputs (3.28 prints as 3.3), so F may differ a little",
            )
