"""Make sense of scanned text, only where it has one reading."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher
from functools import lru_cache

SPECKS = " \t.,·•∙●▪■◦*★'\"`~_|:;^«»"
_SAME_SHAPE = str.maketrans("l1|!0£¥$", "iiiiofys")
_AS_DIGITS = str.maketrans("lLiI|!oO", "11111100")
DIGIT = r"[0-9lLiI|!oO]"
_PUNCTUATION = re.compile(r"[^\w£¥$§€]|_")
_NUMBER_WORD = re.compile(r"(?<![A-Za-z\d])\d+(?![A-Za-z\d])")


def skeleton(text: str) -> str:
    """The letters and digits of `text`, with those a scanner confuses made equal."""
    return re.sub(r"[^a-z0-9]", "", text.lower().translate(_SAME_SHAPE))


def as_digits(text: str) -> str:
    return text.translate(_AS_DIGITS)


def unmatched(first: str, second: str) -> int:
    """The letters that only one of the two has: a changed letter counts twice."""
    blocks = SequenceMatcher(None, first, second, autojunk=False).get_matching_blocks()
    return len(first) + len(second) - 2 * sum(block.size for block in blocks)


class Phrases:
    """Known wording. A scan may have about one letter in eight wrong, and three at most."""

    _MOST_UNMATCHED = 7
    _CLEAR_LEAD = 3

    def __init__(self, phrases: Iterable[str]) -> None:
        self._known = {skeleton(phrase): phrase for phrase in phrases}
        self._letters = {known: set(known) for known in self._known}
        self._nearest = lru_cache(maxsize=1024)(self._find_nearest)

    def exactly(self, text: str) -> str | None:
        return self._known.get(skeleton(text))

    def match(self, text: str) -> str | None:
        """The phrase that `text` is near to, if it is clearly nearer to that than to any other."""
        key = skeleton(text)
        if key in self._known:
            return self._known[key]
        phrase = self._nearest(key)
        # A number added to a phrase is not noise: it may be an index or a value.
        if phrase and len(_NUMBER_WORD.findall(text)) <= len(_NUMBER_WORD.findall(phrase)):
            return phrase
        return None

    def _find_nearest(self, key: str) -> str | None:
        near = self._within(key, self._MOST_UNMATCHED, share=0.25)
        if not near:
            return None
        distance, known = min(near)
        rivals = self._within(key, distance + self._CLEAR_LEAD - 1, share=1)
        return self._known[known] if len(rivals) == 1 else None

    def _within(self, key: str, most: int, share: float) -> list[tuple[int, str]]:
        """Phrases with no more unmatched letters than `most`, or than that share of their own."""
        found, letters = [], set(key)
        for known, others in self._letters.items():
            reach = min(most, share * len(known))
            may_be_near = abs(len(key) - len(known)) <= reach and len(letters ^ others) <= reach
            if may_be_near and (distance := unmatched(key, known)) <= reach:
                found.append((distance, known))
        return found

    def containing(self, text: str) -> list[str]:
        """The phrases of which `text` is a piece."""
        key = skeleton(text)
        return [phrase for known, phrase in self._known.items() if key in known]


def differs(text: str, phrase: str) -> bool:
    """Whether more than case, spacing and punctuation sets them apart."""
    return _PUNCTUATION.sub("", text).lower() != _PUNCTUATION.sub("", phrase).lower()
