"""Numbers as people write them, with a point or a comma."""

import re

NUMBER = r"[+-]?(?:[0-9][0-9.,]*[0-9]|[0-9]\.?|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?"

_COULD_BE_THOUSANDS = r"[+-]?[1-9]\d{0,2}%s\d{3}"
_GROUPED = r"[+-]?[1-9]\d{0,2}(?:%s\d{3})+(?:%s\d+)?"
_FRACTION = r"(?P<above>\d{1,3}) ?[/⁄] ?(?P<below>[1-9]\d{0,2})"
_WITH_A_FRACTION = re.compile(
    rf"(?P<sign>-?)(?:(?P<whole>\d{{1,9}})[ -])?{_FRACTION} ?(?P<unit>[^\d\s.,/]\S*|)"
)
_FEET_AND_INCHES = re.compile(
    r"(?P<sign>-?)(?P<feet>\d{1,9}) ?(?:'|ft\.?|feet) ?-? ?(?=\d)"
    rf"(?P<whole>\d{{1,2}}(?:\.\d+)?(?![\d/⁄]))?(?:[ -]?{_FRACTION})?"
    r""" ?(?:"|''|in\.?|inch(?:es)?)?""",
    re.IGNORECASE,
)
# The signs for fractions that a word processor puts in.
_VULGAR = {"½": "1/2", "¼": "1/4", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}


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
    """The numbers like 1.200 in a file whose other decimals use a comma, each with why."""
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


def as_a_decimal(text: str) -> str:
    """Rewrite a fraction, or feet and inches, as a decimal and its unit. Leave other text.

    So "5 1/2 in" gives "5.5 in", and 6'-6" gives "78.0 in". Raises ValueError, with the cause, for
    inches that are a foot or more.
    """
    for sign, fraction in _VULGAR.items():
        text = re.sub(f" ?{sign}", f" {fraction}", text).strip()
    if found := _FEET_AND_INCHES.fullmatch(text):
        inches = _value_of(found)
        if inches >= 12:
            raise ValueError("has 12 inches or more after its feet")
        return f"{found['sign']}{12 * int(found['feet']) + inches!r} in"
    found = _WITH_A_FRACTION.fullmatch(text)
    return f"{found['sign']}{_value_of(found)!r} {found['unit']}".rstrip() if found else text


def _value_of(found: re.Match[str]) -> float:
    whole, above = float(found["whole"] or 0), int(found["above"] or 0)
    if found["whole"] and above >= int(found["below"] or above + 1):
        raise ValueError("has a fraction that is not under 1")
    return whole + above / int(found["below"] or 1)


def as_a_distance(station: str, is_english: bool) -> str:
    """A station such as 12+50 as feet, or 1+250 as metres; other text is unchanged.

    Raises ValueError, with the cause, for one whose stations could have more than one length.
    """
    found = re.fullmatch(r"(?i:sta\.? ?)?(-?\d{1,9}) ?\+ ?(\d+)(\.\d+)?", station)
    if not found:
        return station
    if len(found[2]) != (2 if is_english else 3):
        form = "12+50 for 1250 ft" if is_english else "1+250 for 1250 m"
        raise ValueError(f"is not a station as these units write one: type {form}, or just 1250")
    return f"{found[1]}{found[2]}{found[3] or ''}"
