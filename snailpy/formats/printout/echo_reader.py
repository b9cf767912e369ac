"""Read the inputs that a printout echoes, line by line."""

import re
from collections.abc import Callable

from snailpy.formats.common.draft import Draft
from snailpy.formats.deck.variables import BOUNDARY, parse_name
from snailpy.formats.printout import labels
from snailpy.formats.printout.corrections import CORRECTABLE, how_to_ignore
from snailpy.formats.printout.echo_order import (
    WATER_COUNTS,
    OptionalSection,
    expected_names,
    lost_sections,
    position,
)
from snailpy.formats.printout.scans.columns import LoneLabel, LoneValue, Piece, joined
from snailpy.formats.printout.scans.names import (
    LabelReader,
    ends_a_label,
    is_point_label,
    is_short_label,
    wording,
)
from snailpy.formats.printout.scans.repairs import (
    DIGIT,
    SPECKS,
    Phrases,
    as_digits,
    differs,
    skeleton,
)
from snailpy.formats.printout.scans.values import PrintedForm
from snailpy.units import find_unit

SENTENCES = Phrases(
    [
        *labels.OPTIONS,
        *labels.WHOLE_SEARCH,
        " ".join(labels.WHOLE_SEARCH),
        *labels.NAIL_SCOPES,
        *WATER_COUNTS,
        labels.NO_FRONT_SLOPE,
        labels.NO_SURCHARGE,
        labels.NO_WATER,
        labels.SURCHARGES,
        labels.BOUNDARY,
        labels.BOUNDARY_COLUMNS,
        *labels.BOUNDARY_COLUMNS.split(),
    ]
)
_SEARCH = Phrases([labels.SEARCH])
_SHORTEST_TELLING_PIECE = 15
_MOST_SIGNS_LISTED = 3
# A word that has a decimal point in it, though a digit beside the point may be misread.
_DECIMAL = re.compile(r"(?<![^\s=])(?:[^\s=]{0,2}\d* ?[.,] ?\d|\d+\.[^\s.])\S*")
_EQUALS_SIGN = re.compile(r"=(?: ?[=:])*|(?<=[\w) ]):(?= *[-+.]*[0-9])")
_SPECK_LIKE_EQUALS = re.compile(r"(?<=[A-Za-z])=(?=[A-Za-z]{2})")
_WHOLE_NUMBER = re.compile(r"\W*(\d{1,3})\W*")
_LIMITS = re.compile(
    r"(?P<lead>.*?)(?P<start>[-=~]*\S{0,2}\d[\d .,]*?)? *"
    r"(?:(?<![a-z])(?P<to>[tf£][o0aec])(?![a-z])(?P<end>.*))?",
    re.IGNORECASE,
)


class EchoReader:
    def __init__(self, draft: Draft, form: PrintedForm) -> None:
        self.draft = draft
        self.form = form
        self.labels = LabelReader()
        self.headings: dict[str, int] = {}
        self.sentences: set[str] = set()
        self.seen: dict[str, int] = {}  # each name that has a value, and its line
        self.apart: list[Piece] = []  # labels without values, and values without labels
        self.counts: list[LoneValue] = []  # whole numbers that stand where N would
        self.strays: list[LoneValue] = []  # other whole numbers, such as a page's or a row's
        self.unread: list[tuple[int, str]] = []  # lines that are not understood, and may be inputs
        self.without_sign: list[tuple[int, str, str]] = []  # line, as scanned, as read
        self.block = 0
        self.endless = False

    def begin(self, number: int, heading: str) -> None:
        self.block += 1
        self.headings.setdefault(heading, number)

    @property
    def awaits_values(self) -> bool:
        waiting = sum(isinstance(piece, LoneLabel) for piece in self.apart)
        return 2 * waiting > len(self.apart)

    def read(self, number: int, line: str) -> bool:
        """Take in one line; False if it is not understood."""
        text = _EQUALS_SIGN.sub("=", _SPECK_LIKE_EQUALS.sub("", line))
        if self._sentence(number, text) or self._search_limits(number, text):
            return True
        if whole := _WHOLE_NUMBER.fullmatch(text):
            is_count = "=" in text or any(map(_is_count_label, self.apart[-1:]))
            found = self.counts if is_count else self.strays
            found.append(LoneValue(whole[1], number, self.block))
            return True
        signed = _with_equals_signs(text)
        understood = self._assignments(number, signed)
        if understood and signed != text and re.search(r"[A-Za-z]{2}.*=", signed):
            self.without_sign.append((number, text, " ".join(signed.replace("=", " = ").split())))
        return understood

    def _sentence(self, number: int, text: str) -> bool:
        soil = re.fullmatch(rf"(.*\S) +({DIGIT}{{1,2}})\W*", text)
        if soil and _sentence_in(soil[1]) == labels.BOUNDARY:
            index = int(as_digits(soil[2]))
            if BOUNDARY.first <= index <= min(self.labels.soil + 1, BOUNDARY.last):
                self.labels.boundary = index
            self._list_repair(number, text, f"{labels.BOUNDARY} {self.labels.boundary}")
            self.sentences.add(labels.BOUNDARY)
            return True
        sentence = _sentence_in(text)
        if sentence is None:
            return False
        self._list_repair(number, text, sentence)
        self.sentences.add(sentence)
        if sentence in labels.OPTIONS:
            self._add(number, "FLAGT", str(labels.OPTIONS.index(sentence)))
        return True

    def _search_limits(self, number: int, text: str) -> bool:
        """The sentence "The Search Limit is from 0.0 to 50.0 ft", or any piece of it."""
        parts = _LIMITS.fullmatch(text) if len(text) < 120 else None
        if parts is None:
            return False
        lead, start, end = parts["lead"], parts["start"], (parts["end"] or "").strip(SPECKS)
        is_plain_to = (parts["to"] or "").lower() == "to" and not end
        is_tail = parts["to"] and (start or _DECIMAL.match(end) or is_plain_to)
        if _SEARCH.match(lead):
            self._list_repair(number, lead, labels.SEARCH)
        elif not (is_tail and skeleton(labels.SEARCH).endswith(skeleton(lead))):
            return False
        if start or skeleton(lead):
            self._add_or_wait(number, "LS", start or "")
        if parts["to"]:
            self._add_or_wait(number, "LN", parts["end"])
        return True

    def _assignments(self, number: int, text: str) -> bool:
        """Labels and values, of which the first label or the last value may be on another line."""
        first, *rest = text.split("=")
        values, later_labels = [], []
        for k, part in enumerate(rest, 1):
            value, label = _split_off_label(
                part, is_short_label if k < len(rest) else is_point_label
            )
            if not label and "".join(rest[k:]).strip():
                return False
            values.append(value)
            later_labels += [label] if label else []
        names = [self._name(number, label) for label in (first, *later_labels)]
        if None in names[1:]:
            return False
        if names[0] is None and not (values and self._set_aside(number, first, values[0])):
            return False
        for name, value in zip(names, [*values, ""], strict=False):
            if name:
                self._add_or_wait(number, name, value)
        return True

    def _set_aside(self, number: int, label: str, value: str) -> bool:
        """Keep a value that has no label, or only the end of one, to be joined later."""
        if not re.search(r"\d", value):
            return False
        remnant = label.strip() if re.search(r"\d|[A-Za-z]{3}", label) else ""
        if whole := _WHOLE_NUMBER.fullmatch(value):
            if not (remnant and skeleton(wording("N")).endswith(skeleton(remnant))):
                return False
            self.counts.append(LoneValue(whole[1], number, self.block))
        elif ends_a_label(remnant):
            self.apart.append(LoneValue(value.strip(), number, self.block, remnant))
        else:
            return False
        return True

    def _name(self, number: int, text: str) -> str | None:
        label = self.labels.read(text)
        if label:
            self._list_repair(number, label.scanned, label.printed)
        return label and label.name

    def _list_repair(self, number: int, text: str, phrase: str) -> None:
        if differs(text, phrase):
            self.draft.repair(number, text, phrase)

    def _add_or_wait(self, number: int, name: str, typed: str) -> None:
        if typed.strip(SPECKS + "-"):
            self.block += 1
            self._add(number, name, typed)
        else:
            self.apart.append(LoneLabel(name, number, self.block))

    def _add(self, number: int, name: str, typed: str) -> None:
        self.seen[name] = number
        typed, variable = " ".join(typed.split()), parse_name(name)[0]
        if variable.stem == "S" and skeleton(typed) == skeleton(labels.WITHOUT_END):
            self.endless |= name < "S8"
            return
        value, unit, doubt = self.form.read(variable, typed)
        if doubt:
            self.draft.error(number, f"{name} = {typed!r} is doubtful: {doubt}", name)
            return
        if not typed.startswith(value) or differs(typed, f"{value} {unit}"):
            self.draft.repair(number, typed, f"{value} {unit}".strip())
        self.draft.add(number, name, value, unit)

    def finish(self) -> list[OptionalSection]:
        """Join what was read apart, and report what is missing. Returns the lost sections."""
        pieces = [p for p in self.apart if isinstance(p, LoneValue) or p.name not in self.seen]
        labelled = {piece.name: piece.line for piece in pieces if isinstance(piece, LoneLabel)}
        phrases = {*self.headings, *self.sentences}
        no_nails = any(entry.name == "N" and not entry.value for entry in self.draft.entries)
        expected = expected_names(
            [*self.seen, *labelled],
            phrases,
            endless=self.endless,
            nailed=not (self.form.ours or no_nails),
        )
        unlabelled = [name for name in expected if name not in {*self.seen, *labelled}]
        self._join(pieces, unlabelled)
        missing = [name for name in {*expected, *labelled} if name not in self.seen]
        missing.sort(key=position)
        for name in missing:
            if name in labelled:
                message = f"{name} has no value that surely belongs to it"
            else:
                message = f"{name} ({parse_name(name)[0].meaning}) is not found in the printout"
            self.draft.error(labelled.get(name), message, name)
        self._report_unread(missing)
        self._list_lost_signs()
        lost = lost_sections([*self.seen, *missing], phrases)
        self._note_assumptions(lost)
        return lost

    def _join(self, pieces: list[Piece], unlabelled: list[str]) -> None:
        """N is joined on its own, because a scanner often drops or invents a lone digit."""
        pieces = [piece for piece in pieces if not _is_count_label(piece)]
        pairs = joined(
            pieces, [name for name in unlabelled if name not in ("N", "FLAGT")], self.form
        )
        spacing = next((value.line for label, value in pairs if label.name == "SH"), 0)
        counts = self.counts or [each for each in self.strays if 0 < spacing - each.line <= 2]
        if "N" not in self.seen and len(counts) == 1:
            pairs.append((LoneLabel("N"), counts[0]))
        for label, value in pairs:
            self.draft.note(
                value.line, "repaired", f"repaired: {value.text!r} is joined to {label.name}"
            )
            self._add(value.line, label.name, value.text)
        used = {value for _, value in pairs}
        self._pass_over([each for each in (*self.counts, *self.strays) if each not in used], used)
        for piece in pieces:
            if isinstance(piece, LoneValue) and piece not in used:
                text = f"{piece.remnant} = {piece.text}" if piece.remnant else piece.text
                self.unread.append((piece.line, " ".join(text.split())[:90]))

    def _pass_over(self, strays: list[LoneValue], joined: set[LoneValue]) -> None:
        """Among values that were read apart, a stray digit may have been cut from one of them."""
        blocks = {value.block for value in joined}
        are_row_numbers = [each.text for each in strays if each.block in blocks] == ["1", "2"]
        for each in strays:
            if each.block in blocks and not are_row_numbers:
                self.draft.error(
                    each.line,
                    f"{each.text!r} may have been cut from the front of a value below it: give "
                    f"that value with --set, if so, and use {how_to_ignore(self.draft, each.line)}",
                    code=CORRECTABLE,
                )
            else:
                self.draft.note(
                    each.line, "skipped", f"skipped as a page or row number: {each.text!r}"
                )

    def _report_unread(self, missing: list[str]) -> None:
        """A line that stands where a missing input should is cleared by giving that input."""
        waiting = {piece.name for piece in self.apart if isinstance(piece, LoneLabel)}
        free = [name for name in missing if name != "FLAGT"]
        in_order = sorted((line, position(name)) for name, line in self.seen.items())
        for number, text in sorted(self.unread):
            above = [place for line, place in in_order if line < number][-1:]
            below = [place for line, place in in_order if line > number][:1]
            is_value = re.fullmatch(r"\W*\S{0,2}\d\S*(?: \S+)?", text)
            for name in free:
                in_place = above < [position(name)] and (not below or position(name) < below[0])
                suits = not is_value or self.form.has_unit_of(parse_name(name)[0], text)
                if suits and (in_place or (is_value and name in waiting)):
                    free.remove(name)
                    message = f"{text!r} is not understood, and may be an input such as {name}"
                    self.draft.error(number, message, name)
                    self.draft.note(
                        number, "unread", f"{text!r} is not understood; --set stands in for it"
                    )
                    break
            else:
                self.draft.error(
                    number,
                    f"{text!r} is not understood, and may be an input: pass over it with "
                    f"{how_to_ignore(self.draft, number)}, and give any value in it with --set",
                    code=CORRECTABLE,
                )

    def _list_lost_signs(self) -> None:
        if len(self.without_sign) > _MOST_SIGNS_LISTED:
            count = len(self.without_sign)
            self.draft.note(
                None, "repaired", f"repaired: an equals sign is put back on {count} lines"
            )
        else:
            for number, scanned, reading in self.without_sign:
                self.draft.repair(number, scanned, reading)

    def _note_assumptions(self, lost: list[OptionalSection]) -> None:
        for section in lost:
            line, message = self.headings.get(section.heading), "nothing is found under"
            if self.form.ours:
                self.draft.error(
                    line,
                    f"{message} {section.heading}: the report is incomplete; give its values "
                    f"with --set, and --set {section.switch}=..., which is 0 if there are none",
                    section.switch,
                    CORRECTABLE,
                )
            else:
                self.draft.note(
                    line, "assumed", f"{message} {section.heading}, so {section.assumption}"
                )
        if "XW1" in self.seen and self.sentences.isdisjoint(WATER_COUNTS):
            message = "the number of water points is unread: check that the last one is not lost"
            self.draft.note(self.seen["XW1"], "unread", message)
        for entry in self.draft.entries:
            if entry.name == "PKH" and entry.value and not self.form.ours:
                self.draft.note(
                    entry.line,
                    "assumed",
                    "the vertical coefficient is read as PKH, a share of KH; if SNAIL printed "
                    "the product here, use --set PKH=...",
                )


def _is_count_label(piece: Piece) -> bool:
    return isinstance(piece, LoneLabel) and piece.name == "N"


def _sentence_in(text: str) -> str | None:
    """The sentence that `text` is, or that it is a long piece of."""
    if sentence := SENTENCES.match(text):
        return sentence
    if len(skeleton(text)) >= _SHORTEST_TELLING_PIECE and "=" not in text:
        whole = SENTENCES.containing(text)
        # The end of "There is NO ..." may be the end of its opposite.
        if len(whole) == 1 and (" NO " not in whole[0] or "NO " in text.upper()):
            return whole[0]
    return None


def _with_equals_signs(text: str) -> str:
    """The line with an equals sign before each value that has lost it."""
    if "=" not in text and not _DECIMAL.search(text):
        last = re.fullmatch(r"(.*?)(?<!\S)([-~]*\d+(?: +(\S+))?)\W*", text)
        has_value = last and (not last[3] or find_unit(last[3].strip(SPECKS + "()")))
        return f"{last[1]}={last[2]}" if last and has_value else text
    mended, start = "", 0
    for value in _DECIMAL.finditer(text):
        before = text[start : value.start()]
        # A lone digit or a dash just before the value may be part of it.
        if "=" not in before:
            cut = re.search(r"(?<!\S)(?:\d+|[-~_]+) +$", before)
            at = cut.start() if cut else len(before)
            before = f"{before[:at]}={before[at:]}"
        mended, start = mended + before + value[0], value.end()
    return mended + text[start:]


def _split_off_label(text: str, is_label: Callable[[str], bool]) -> tuple[str, str]:
    """A value, and the label of the next value on its line, or ""."""
    words = text.rstrip(SPECKS).split()
    counts = (k for k in range(1, min(len(words), 4) + 1) if is_label(" ".join(words[-k:])))
    count = max(counts, default=0)
    return (" ".join(words[:-count]), " ".join(words[-count:])) if count else (text, "")
