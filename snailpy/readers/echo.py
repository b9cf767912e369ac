"""Read the inputs that a printout echoes, line by line."""

import re

from snailpy import limits
from snailpy.model import labels
from snailpy.model.variables import BOUNDARY, name_of, parse_name
from snailpy.readers.draft import Draft
from snailpy.readers.scans import (
    DIGIT,
    SPECKS,
    Phrases,
    as_digits,
    differs,
    scanned_name,
    scanned_number,
    scanned_unit,
    skeleton,
)
from snailpy.units import COUNT, find_unit

_NAME_OF_LABEL = {label: name for name, label in labels.LABELS.items()}
KNOWN_LABELS = Phrases(_NAME_OF_LABEL)
_WATER_COUNTS = {
    labels.water_sentence(count): count for count in range(1, limits.MAX_WATER_POINTS + 1)
}
_SENTENCES = Phrases(
    [
        *labels.OPTIONS,
        *labels.WHOLE_SEARCH,
        " ".join(labels.WHOLE_SEARCH),
        *labels.NAIL_SCOPES,
        *_WATER_COUNTS,
        labels.NO_FRONT_SLOPE,
        labels.NO_SURCHARGE,
        labels.NO_WATER,
        labels.SURCHARGES,
        labels.BOUNDARY_COLUMNS,
        *labels.BOUNDARY_COLUMNS.split(),
    ]
)
_BOUNDARY = Phrases([labels.BOUNDARY])
_SEARCH = Phrases([labels.SEARCH])
_COORDINATE = Phrases(["Coordinate"])
_WATER_POINT = re.compile(rf"([XY]) *[(\[] *({DIGIT}{{1,2}}) *[)\]][ .-]*(\w+)", re.IGNORECASE)
_NUMBER_THEN_UNIT = re.compile(r"(.*?[0-9][ .,]*?)((?<=[ 0-9])[(°]?(?![eE][-+]\d)[A-Za-z°][^=]*)?")
_GEOMETRY = ("B", "I1", "S1", "I2", "S2", "I3", "S3", "I4")
_ASSUMED_ABSENT = {
    "SLOPE BELOW THE WALL": "the ground in front is taken as level",
    "SURCHARGE": "no surcharge is applied",
    "EARTHQUAKE ACCELERATION": "no earthquake or wall force is applied",
    "WATER SURFACE": "the ground is taken as dry",
}


class EchoReader:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.sections: dict[str, int] = {}
        self.sentences: set[str] = set()
        self.seen: set[str] = set()
        self.waiting: list[tuple[int, str]] = []  # labels whose values are on later lines
        self.begun = ""  # the search limits, when their sentence runs over several lines
        self.boundary = 2
        self.endless = False

    def begin(self, number: int, heading: str) -> None:
        self._give_up_waiting()
        self.sections.setdefault(heading, number)

    def read(self, number: int, line: str) -> bool:
        """Take in one line; False if it is not understood."""
        line, self.begun = f"{self.begun} {line}".strip(), ""
        opening = re.fullmatch(r"(.*fr[o0]m)[ \d.,]*(?:t[o0])?", line.strip(SPECKS), re.IGNORECASE)
        if opening and _SEARCH.match(opening[1]):
            self.begun = line
            return True
        text = line if line[0] in "-+.0123456789" and self.waiting else line.lstrip(SPECKS + "-")
        text = re.sub(r"=[=:]*|(?<=[\w) ]):(?= *[-+.0-9])", "=", text)
        if "=" in text:
            return self._assignments(number, text)
        return self._sentence(number, text) or self._without_sign(number, text)

    def _sentence(self, number: int, text: str) -> bool:
        if sentence := _SENTENCES.match(text):
            self._known(number, text, sentence)
            self.sentences.add(sentence)
            if sentence in labels.OPTIONS:
                self._add(number, "FLAGT", str(labels.OPTIONS.index(sentence)))
            return True
        soil = re.fullmatch(rf"(.*\S) +({DIGIT}{{1,2}})\W*", text)
        if soil and _BOUNDARY.match(soil[1]):
            self.boundary = int(as_digits(soil[2]))
            self._known(number, text, f"{labels.BOUNDARY} {self.boundary}")
            return BOUNDARY.first <= self.boundary <= BOUNDARY.last
        limits = re.fullmatch(r"(.*fr[o0]m)(.*)\bt[o0]\b(.*)", text, re.IGNORECASE)
        if limits and _SEARCH.match(limits[1]):
            self._known(number, limits[1], labels.SEARCH)
            self._add(number, "LS", limits[2])
            self._add(number, "LN", limits[3])
            return True
        return False

    def _without_sign(self, number: int, text: str) -> bool:
        """A label alone, a value alone, or both without their equals sign."""
        if name := self._name(number, text):
            self.waiting.append((number, name))
            return True
        if self.waiting and re.match(r"[-+.]*[0-9]", text):
            return self._assignments(number, f"={text}")
        split = re.fullmatch(r"(.*[A-Za-z]\w*) +(\d+\.\d.*|\d+)", text)
        if split and (name := self._name(number, split[1])):
            self.draft.repair(number, text, f"{split[1]} = {split[2]}")
            self._add(number, name, split[2])
            return True
        return False

    def _assignments(self, number: int, text: str) -> bool:
        label, *rest = text.split("=")
        if not label.strip() and self.waiting:
            where, name = self.waiting.pop(0)
            self.draft.note(number, f"repaired: this value is joined to {name}, on line {where}")
            names: list[str | None] = [name]
        else:
            self._give_up_waiting()
            names = [self._name(number, label)]
        values = []
        for middle in rest[:-1]:
            words = middle.rstrip(SPECKS).split()
            ends = (
                k for k in range(1, min(len(words), 5)) if self._bare_name(" ".join(words[-k:]))
            )
            count = max(ends, default=0)
            names.append(self._name(number, " ".join(words[-count:])) if count else None)
            values.append(" ".join(words[:-count]))
        if None in names:
            return False
        for each, value in zip(filter(None, names), [*values, rest[-1]], strict=True):
            if value.strip(SPECKS):
                self._add(number, each, value)
            else:
                self.waiting.append((number, each))
        return True

    def _bare_name(self, text: str) -> str | None:
        point = _WATER_POINT.fullmatch(text)
        if point and _COORDINATE.match(point[3]):
            return scanned_name(f"{point[1]}W{int(as_digits(point[2]))}")
        return scanned_name(text) if text[:1].isalpha() else None

    def _name(self, number: int, label: str) -> str | None:
        """The variable that a label stands for: by SNAIL's wording, or the name it ends in."""
        label = " ".join(label.strip(SPECKS).split())
        if known := KNOWN_LABELS.exactly(label):
            self._known(number, label, known)
            return _NAME_OF_LABEL[known]
        words = label.replace(",", ", ").split()
        for count in range(min(len(words), 4), 0, -1):
            before, ending = " ".join(words[:-count]), " ".join(words[-count:]).lstrip(SPECKS)
            name = self._bare_name(ending)
            if name is None:
                continue
            variable, index = parse_name(name)
            point_number = variable.index is BOUNDARY and skeleton(before) in ("", "i", "2")
            described = before.endswith(",") or (len(name) > 2 and before)
            if (
                point_number
                or (described and not re.search(r"\d\b", before))
                or ("(" in ending and not before)
            ):
                point = _WATER_POINT.fullmatch(ending)
                self._known(number, ending, f"{name[0]}({index})-Coordinate" if point else name)
                if variable.index is BOUNDARY and "(" not in name:
                    index = min(max(self.boundary, BOUNDARY.first), BOUNDARY.last)
                return variable.name(index)
        if known := KNOWN_LABELS.match(label):
            self._known(number, label, known)
            return _NAME_OF_LABEL[known]
        return None

    def _known(self, number: int, text: str, phrase: str) -> None:
        if differs(text, phrase):
            self.draft.repair(number, text, phrase)

    def _add(self, number: int, name: str, typed: str) -> None:
        self.seen.add(name)
        typed, variable = " ".join(typed.split()), parse_name(name)[0]
        if variable.stem == "S" and skeleton(typed) == skeleton(labels.WITHOUT_END):
            self.endless |= name < "S8"
            return
        parts = _NUMBER_THEN_UNIT.fullmatch(typed.rstrip(SPECKS))
        value = parts and scanned_number(parts[1].strip(), signed=variable.low < 0)
        unit = scanned_unit(parts[2] or "") if parts else ""
        doubt = self._doubt(name, value, unit)
        if parts is None or value is None or doubt:
            message = (
                f"{name} = {typed!r} is doubtful: {doubt}; correct it, or use --set {name}=..."
            )
            self.draft.error(number, message, name)
            return
        if value != parts[1].strip() or differs(parts[2] or "", unit):
            self.draft.repair(number, typed, f"{value} {unit}".strip())
        self.draft.add(number, name, value, unit)

    @staticmethod
    def _doubt(name: str, value: str | None, unit: str) -> str:
        quantity, known = parse_name(name)[0].quantity, find_unit(unit)
        if value is None or (unit and known is None):
            return "it is not plainly one number and its unit"
        if quantity is not COUNT and "." not in value and "e" not in value:
            return "a printout's values have a decimal point, and this one has lost it"
        # One wrong letter turns psf into psi.
        if (
            known
            and known.system == "english"
            and name != "PD"
            and known.symbol != quantity.english
        ):
            return f"a printout gives it in {quantity.english or 'no unit'}"
        return ""

    def _give_up_waiting(self) -> None:
        for number, name in self.waiting:
            self.seen.add(name)
            self.draft.error(number, f"{name} has no value", name)
        self.waiting.clear()

    def finish(self, ours: bool) -> None:
        """A printout echoes everything, so what is absent was lost and is no default."""
        self._give_up_waiting()
        expected = ["FLAGT", *(_GEOMETRY[:2] if self.endless else _GEOMETRY)]
        loads = ("XL", "XR", "PL", "PR")
        seen = list(map(parse_name, self.seen))
        for number in {n for variable, n in seen if variable.stem in loads}:
            expected += [name_of(stem, number) for stem in loads]
        if labels.SURCHARGES in self.sentences:
            expected += loads
        quake = {"KH", "PKH", "PD"}
        if "EARTHQUAKE ACCELERATION" in self.sections or quake & self.seen:
            expected += sorted(quake)
        points = max((_WATER_COUNTS.get(sentence, 0) for sentence in self.sentences), default=0)
        expected += [f"{stem}{k}" for k in range(1, points + 1) for stem in ("XW", "YW")]
        for name in dict.fromkeys(expected):
            if name not in self.seen:
                meaning = parse_name(name)[0].meaning
                message = f"{name} ({meaning}) is not found in the printout: use --set {name}=..."
                self.draft.error(None, message, name)
        self._note_assumptions(ours)

    def _note_assumptions(self, ours: bool) -> None:
        present = {
            "SLOPE BELOW THE WALL": labels.NO_FRONT_SLOPE in self.sentences or "I8" in self.seen,
            "SURCHARGE": labels.NO_SURCHARGE in self.sentences or "PL" in self.seen,
            "EARTHQUAKE ACCELERATION": "EARTHQUAKE ACCELERATION" in self.sections
            or "KH" in self.seen,
            "WATER SURFACE": labels.NO_WATER in self.sentences or "XW1" in self.seen,
        }
        for heading, assumption in _ASSUMED_ABSENT.items():
            if present[heading]:
                continue
            message = f"nothing is found under {heading}"
            if ours:
                self.draft.error(self.sections.get(heading), f"{message}: the report is incomplete")
            else:
                self.draft.note(self.sections.get(heading), f"{message}, so {assumption}")
        for entry in self.draft.entries:
            if entry.name == "PKH" and entry.value and not ours:
                self.draft.note(
                    entry.line,
                    "the vertical coefficient is read as PKH, a share of KH; if SNAIL printed "
                    "the product here, use --set PKH=...",
                )
