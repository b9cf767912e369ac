"""Make sense of scanned text, only where it has one reading."""

import re
from collections.abc import Iterable
from functools import cache

from snailpy.model.variables import VARIABLES, lookup
from snailpy.units import UNITS, find_unit

SPECKS = " \t.,·•∙●▪■◦*'`~_|:;^"
_SAME_SHAPE = str.maketrans("l1|!0", "iiiio")
_AS_DIGITS = str.maketrans("lLiI|!oO", "11111100")
DIGIT = r"[0-9lLiI|!oO]"


def skeleton(text: str) -> str:
    """The letters and digits of `text`, with those a scanner confuses made equal."""
    return re.sub(r"[^a-z0-9]", "", text.lower().translate(_SAME_SHAPE))


def as_digits(text: str) -> str:
    return text.translate(_AS_DIGITS)


def _within(first: str, second: str, edits: int) -> bool:
    """Whether so many changed, added or lost letters turn one into the other."""
    if abs(len(first) - len(second)) > edits:
        return False
    same = next((k for k, (a, b) in enumerate(zip(first, second, strict=False)) if a != b), None)
    if same is None:
        return True
    rests = ((same + 1, same + 1), (same + 1, same), (same, same + 1))
    return edits > 0 and any(_within(first[a:], second[b:], edits - 1) for a, b in rests)


class Phrases:
    """Known wording. A scan may differ from it by a letter in twelve, and two at most."""

    def __init__(self, phrases: Iterable[str]) -> None:
        self._known = {skeleton(phrase): phrase for phrase in phrases}

    def exactly(self, text: str) -> str | None:
        return self._known.get(skeleton(text))

    def match(self, text: str) -> str | None:
        key = skeleton(text)
        if key in self._known:
            return self._known[key]
        # A number added to a phrase is not noise: it may be an index or a value.
        near = [
            phrase
            for known, phrase in self._known.items()
            if _within(key, known, min(len(known) // 12, 2))
            and len(_NUMBER_WORD.findall(text)) <= len(_NUMBER_WORD.findall(phrase))
        ]
        return near[0] if len(near) == 1 else None


_NUMBER_WORD = re.compile(r"\d+(?![A-Za-z])")


def differs(text: str, phrase: str) -> bool:
    """Whether more than case, spacing and punctuation sets them apart."""
    return re.sub(r"\W|_", "", text).lower() != re.sub(r"\W|_", "", phrase).lower()


@cache
def _names_by_skeleton() -> dict[str, set[str]]:
    names: dict[str, set[str]] = {}
    for variable in VARIABLES.values():
        index = variable.index
        numbers = range(index.first, index.last + 1) if index else ()
        for name in (variable.stem, *map(variable.name, numbers)):
            if lookup(name):
                names.setdefault(skeleton(name) + "(" * ("(" in name), set()).add(name)
    return names


def scanned_name(text: str) -> str | None:
    """The one deck name that `text` can be, such as PHI1 for PHIl."""
    name = text.replace(" ", "").upper()
    if lookup(name):
        return name
    if not re.fullmatch(r"[\w|!]+(\([\w|!]+\))?", name):
        return None
    candidates = _names_by_skeleton().get(skeleton(name) + "(" * ("(" in name), set())
    return next(iter(candidates)) if len(candidates) == 1 else None


_UNIT_WORDS = Phrases(unit for unit in UNITS if skeleton(unit))


def scanned_unit(text: str) -> str:
    text = text.strip(SPECKS + "()")
    return text if not text or find_unit(text) else _UNIT_WORDS.exactly(text) or text


def scanned_number(text: str, signed: bool) -> str | None:
    """A printed number without its specks and split point, or None if that is not all it has."""
    # A speck that touches a value which may be negative could be what is left of a minus sign.
    specks = f"[{re.escape(SPECKS)}]+" + "(?<= )" * signed
    lead = f"(?:{specks}(?=-?[0-9]+ *[.,] *[0-9]|(?<= )[0-9]+$)|[•●▪■*] *)?"
    match = re.fullmatch(
        rf"{lead}(?P<sign>[-+]?) *(?P<whole>[0-9]+)(?: *[.,·]{{1,2}} *(?P<part>[0-9]+))?"
        rf"(?P<power>e[-+][0-9]+)?[{re.escape(SPECKS)}]*",
        text,
    )
    if match is None:
        return None
    if "," in text and len(match["part"] or "") == 3:
        return None
    part = f".{match['part']}" if match["part"] else ""
    return f"{match['sign']}{match['whole']}{part}{match['power'] or ''}"
