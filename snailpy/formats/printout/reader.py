"""Split a printout, SNAIL's or ours, into its title, input lines and result lines."""

import re
from collections import Counter
from dataclasses import dataclass, field

from snailpy import limits
from snailpy.formats.common.draft import Draft
from snailpy.formats.files.source import plain, refuse
from snailpy.formats.printout import labels
from snailpy.formats.printout.corrections import how_to_ignore
from snailpy.formats.printout.echo_order import OptionalSection
from snailpy.formats.printout.echo_reader import SENTENCES, EchoReader
from snailpy.formats.printout.scans.names import KNOWN_LABELS
from snailpy.formats.printout.scans.repairs import DIGIT, SPECKS, Phrases, differs, skeleton
from snailpy.formats.printout.scans.values import PrintedForm, system_of
from snailpy.model.codes import CODE_NAMES
from snailpy.model.criteria import METHODS
from snailpy.model.nails import BOND_RULES

_HEADINGS = Phrases([*labels.HEADINGS, labels.CHECKS_HEADING])
_PROJECT = Phrases([labels.PROJECT])
_OUR_BANNER = re.compile(rf"^\W*snailpy \S+: {labels.BANNER}|\*\s*snailpy \S+: {labels.BANNER}")
_OUR_SETTINGS = re.compile(r"Units:\s*(\w+)\s+Bond rule:\s*(\w+)")
_OUR_CODE = re.compile(r"Bond rule:.*\bCode:\s*(\w[\w -]*\w)")
_OUR_WORD = re.compile(r"\b(METHOD|CODE)\s*=\s*(\w[\w -]*\w)\W*$")
_SETTING_WORDS = Phrases(["english", "metric", *BOND_RULES, *METHODS])
# Two of these differ by one digit, so no near miss is taken for one.
_CODES = Phrases(CODE_NAMES)
OUR_PAGE_LINES = re.compile(rf"\s*(?:{labels.PAGE_HEAD}|snailpy \S+ +\| .*Page \d+ of \d+)")
_PAGE_MARK = re.compile(
    rf"\b(?:page|sheet)[\s.:#-]*{DIGIT}{{1,4}}(?:\s*(?:of|/)\s*\d+)?(?![\w.])"
    r"|\bdate\s*:\s*\d+[-/.]\d+[-/.]\d+|\btime\s*:\s*\d+:\d+(?::\d+)?|\bfile\s*:\s*\S+",
    re.IGNORECASE,
)
_RESULT_HEADS = re.compile(
    r"minimum(?:distance[a-z]*|safety(?:factor)?)?|safety(?:behind[a-z]*)?|reinfstressatievei.*"
    r"|.*(?:iower|upper)fa.?iure.*|.*waiitoe.*"
)
_RESULT_ROW = re.compile(rf"\W*(?:t[o0]e|n[o0]de *{DIGIT}{{1,2}})[ .,0-9]*", re.IGNORECASE)
_AMOUNT = re.compile(r"=|\d\.\d|\d\s*(?:ft|m|ps[fi]|pcf|k\w+|deg\w*|lbs?)\b", re.IGNORECASE)
_NUMBER_IN_USE = re.compile(r"\d[.,]\d|\d\d|= *-?\d|\d\s*(?:ft|ps[fi]|pcf|kips?|deg\w*)\b", re.I)
_DASHES = re.compile(r"[-~=]{3}")
_LONGEST_INPUT_LINE = 200
_LABEL_END = re.compile(r"=|(?<=\s)-?\d+\.\d")
_VALUE_WITH_UNIT = re.compile(r"[=\s]*-?\d+\.(?:\d\d|\d\d? *(?!Ksi)[A-Za-z£/]{2,7})\W*")

Lines = list[tuple[int, str]]


@dataclass
class Printout:
    """`ours` tells a snailpy report from SNAIL's. `results` are the lines after the inputs.

    `lost` are the sections that were not found, and are taken as empty.
    """

    ours: bool = False
    lost: list[OptionalSection] = field(default_factory=list)
    results: Lines = field(default_factory=list)


def is_printout(lines: list[str]) -> bool:
    """Whether the text has a printout's labels. A deck has none outside its comments."""
    found = set()
    for line in lines:
        label = _LABEL_END.split(line, maxsplit=1)[0]
        if len(label) <= 10 or label.lstrip().startswith(("#", "!", "(", "[")):
            continue
        if skeleton(label).startswith("reinfstressat"):
            return True
        found.add(KNOWN_LABELS.exactly(label) or SENTENCES.exactly(label))
        if "---" in line:
            found.add(_HEADINGS.exactly(line))
        if len(found - {None}) >= 3:
            return True
    return False


def has_repairs(draft: Draft) -> bool:
    return any(note.code == "repaired" for note in draft.notes)


def _has_known_label(line: str) -> bool:
    label, *value = _LABEL_END.split(line, maxsplit=1)
    return (KNOWN_LABELS.match if value else KNOWN_LABELS.exactly)(label) is not None


def _is_rule(line: str) -> bool:
    """Whether the line is a row of stars, which a scanner reads as a few letters over and over."""
    marks = re.sub(r"\s", "", line).lower()
    commonest = sum(count for _, count in Counter(marks).most_common(5))
    return len(marks) > 25 and commonest > 0.8 * len(marks) and not re.search(r"\d\.\d", line)


def parse_printout(lines: list[str], draft: Draft) -> Printout:
    """Add the echoed inputs to `draft`, and set the results aside."""
    start = next((k for k, line in enumerate(lines) if _OUR_BANNER.search(line)), None)
    reader = _Splitter(draft, PrintedForm(system_of(lines), ours=start is not None))
    for number in range(start or 0, len(lines)):
        at_page_break = any("\f" in line for line in lines[max(number - 1, 0) : number + 2])
        reader.read(number + 1, lines[number], at_page_break)
    reader.finish()
    return reader.printout


class _Splitter:
    def __init__(self, draft: Draft, form: PrintedForm) -> None:
        self.draft = draft
        self.printout = Printout(form.ours)
        self.echo = EchoReader(draft, form)
        self.part = "front"
        self.titles: Lines = []
        self.input_lines = 0
        self.is_repeated = False  # a second printout has begun, after the first one's results

    def read(self, number: int, typed: str, at_page_break: bool) -> None:
        if self.is_repeated or (self.printout.ours and OUR_PAGE_LINES.match(typed)):
            return
        line = " ".join(plain(typed).split())
        if self._title(number, typed) or not re.search(r"[A-Za-z0-9]", line):
            return
        if self._heading(number, line) or self.part == "summary":
            return
        if self.part == "front" and not self._ends_front_matter(number, line):
            return
        line = self._without_page_marks(number, line)
        if _RESULT_HEADS.fullmatch(skeleton(line)) or _RESULT_ROW.fullmatch(line):
            self.part = "results"
        if self.part == "results":
            if not (self._is_late_input(line) and self.echo.read(number, line)):
                self.printout.results.append((number, line))
        elif line:
            self._input(number, line, at_page_break)

    def _input(self, number: int, line: str, at_page_break: bool) -> None:
        self.input_lines += 1
        if self.input_lines > limits.MAX_PRINTED_INPUT_LINES:
            limit = f"the limit of {limits.MAX_PRINTED_INPUT_LINES:,} lines"
            raise refuse(self.draft.file, f"the printout's inputs take more than {limit}")
        if len(line) > _LONGEST_INPUT_LINE:
            self._not_understood(number, line, at_page_break)
            return
        if self.printout.ours and (found := _OUR_WORD.search(line)):
            self._word(number, *found.groups())
            return
        if _DASHES.search(line) and self._heading_among_noise(number, line):
            return
        if self.echo.read(number, line):
            return
        if _NUMBER_IN_USE.search(line) or not self._heading_among_noise(number, line):
            self._not_understood(number, line, at_page_break)

    def _word(self, number: int, name: str, scanned: str) -> None:
        word = _CODES.exactly(scanned) if name == "CODE" else _SETTING_WORDS.match(scanned)
        self.draft.add_word(number, name, word or scanned)

    def _ends_front_matter(self, number: int, line: str) -> bool:
        """Whether this line, above any heading, is the first of the inputs."""
        if self.printout.ours and (settings := _OUR_SETTINGS.search(line)):
            for name, word in zip(("UNITS", "BOND"), settings.groups(), strict=True):
                self._word(number, name, word)
        if self.printout.ours and (code := _OUR_CODE.search(line)):
            self._word(number, "CODE", code[1])
        if _has_known_label(line) or SENTENCES.exactly(line) or _VALUE_WITH_UNIT.fullmatch(line):
            self.part = "inputs"
            return True
        if "GEOMETRY" in line:
            self._heading_among_noise(number, line)
        return False

    def _is_late_input(self, line: str) -> bool:
        """A page read by columns may give its last inputs after its first results."""
        if self.printout.ours:
            return False
        if _VALUE_WITH_UNIT.fullmatch(line):
            return self.echo.awaits_values
        return _has_known_label(line)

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
        title = match[2]
        if not self.printout.ours:
            title = _PAGE_MARK.sub("", title).lstrip("-~\u2013\u2014")
        self.titles.append((number, title.strip()))
        return True

    def _heading(self, number: int, line: str) -> bool:
        if self.printout.ours and re.fullmatch(r"-+ SUMMARY -+", line.upper()):
            self.part = "summary"
            return True
        words = line.strip(SPECKS + "-=")
        option = re.fullmatch(rf"(\w+)\s*+#?\s*+{DIGIT}", words)
        is_option = option and _HEADINGS.exactly(option[1]) == labels.OPTION
        heading = labels.OPTION if is_option else _HEADINGS.match(words)
        if heading is None or (self.part == "summary" and "---" not in line):
            return False
        self._begin(number, heading if is_option else words, heading)
        return True

    def _heading_among_noise(self, number: int, line: str) -> bool:
        """A scanner reads the dashes on either side of a heading as any letters at all."""
        if re.search(r"\d[.,]\d", line):
            return False
        words = re.findall(r"[A-Za-z0-9]+", line)[:30]
        for first in range(len(words)):
            for count in range(1, 5):
                text = " ".join(words[first : first + count])
                heading = sum(map(str.isupper, text)) > len(text) / 2 and _HEADINGS.match(text)
                if heading:
                    self._begin(number, line, heading)
                    return True
        return False

    def _begin(self, number: int, scanned: str, heading: str) -> None:
        if heading == labels.HEADINGS[0] and heading in self.echo.headings:
            self.draft.error(
                number,
                "a second printout begins here: save each run in a file of its own, or if only "
                f"this heading is repeated, use {how_to_ignore(self.draft, number)}",
            )
            self.is_repeated = bool(self.printout.results)
        if differs(scanned, heading):
            self.draft.repair(number, scanned, heading)
        self.part = "inputs"
        self.echo.begin(number, heading)

    def _without_page_marks(self, number: int, line: str) -> str:
        rest, marks = _PAGE_MARK.subn("", line)
        rest = rest.strip(SPECKS + "-") if marks else rest
        if not marks or _AMOUNT.search(rest):
            return rest
        if re.search(r"\w", rest) and self.part == "inputs":
            self.draft.note(number, "skipped", f"skipped as a page header: {line!r}")
        return ""

    def _not_understood(self, number: int, line: str, at_page_break: bool) -> None:
        shown = line[:90]
        has_words = re.search(r"[A-Za-z][a-z]{3}|[A-Z]{4}", line)
        if not (re.search(r"\d", line) or re.search(r"[A-Za-z]{4}.*=.*\w", line)):
            if len(skeleton(line)) > 2:
                self.draft.note(
                    number, "ignored", f"not understood, and ignored as it has no number: {shown!r}"
                )
        elif not _AMOUNT.search(line) and at_page_break:
            self.draft.note(number, "skipped", f"skipped as a page header or number: {shown!r}")
        elif _is_rule(line) or not (has_words or _NUMBER_IN_USE.search(line)):
            self.draft.note(number, "skipped", f"skipped as specks or a ruled line: {shown!r}")
        else:
            self.echo.unread.append((number, shown))

    def finish(self) -> None:
        self.printout.lost = self.echo.finish()
        if self.titles:
            number, title = self.titles[0]
            self.draft.add_word(number, "TITLE", title)
        if not self.printout.ours:
            note = (
                "a SNAIL printout rounds its inputs (3.28 prints as 3.3), so F may differ a little"
            )
            if has_repairs(self.draft):
                note += (
                    "; a scan can also take one digit for another, so check them against the page"
                )
            self.draft.note(None, "assumed", note)
