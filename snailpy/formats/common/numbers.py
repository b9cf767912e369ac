"""Numbers as people write them, with a point or a comma."""

import re

NUMBER = r"[+-]?(?:[0-9][0-9.,]*[0-9]|[0-9]\.?|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?"

_COULD_BE_THOUSANDS = r"[+-]?[1-9]\d{0,2}%s\d{3}"
_GROUPED = r"[+-]?[1-9]\d{0,2}(?:%s\d{3})+(?:%s\d+)?"


def read_number(text: str) -> float:
    """The value of a match of NUMBER. Raises ValueError, with the cause, unless it has just one."""
    if "," in text and re.fullmatch(_COULD_BE_THOUSANDS % ",", text):
        raise ValueError(_ambiguous(text, ",", "the comma"))
    if "," in text and re.fullmatch(_GROUPED % (",", r"\."), text):
        text = text.replace(",", "")
    elif "," in text and re.fullmatch(_GROUPED % (r"\.", ","), text):
        text = text.replace(".", "")
    try:
        return float(text.replace(",", ".").lower().replace("d", "e"))
    except ValueError:
        raise ValueError("is not a number") from None


def doubtful_points(texts: list[str]) -> dict[str, str]:
    """Of a file's numbers, those like 1.200 where all other decimals use a comma, with why."""
    if not any("," in text for text in texts):
        return {}
    doubtful = {text for text in texts if re.fullmatch(_COULD_BE_THOUSANDS % r"\.", text)}
    others = [text for text in texts if text not in doubtful]
    commas = any(re.search(r",\d+$", text) for text in others)
    if not commas or any(re.search(r"\.\d+$", text) for text in others):
        return {}
    return {text: _ambiguous(text, ".", "among decimal commas, the point") for text in doubtful}


def _ambiguous(text: str, mark: str, subject: str) -> str:
    decimal = text.replace(mark, ".").rstrip("0").rstrip(".")
    if decimal == text:
        decimal = text.replace(mark, ",") + "0"
    return (
        f"is ambiguous: {subject} may mark thousands or decimals; "
        f"write {text.replace(mark, '')} or {decimal}"
    )
