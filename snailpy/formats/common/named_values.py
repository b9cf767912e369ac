"""Values that are typed as NAME=VALUE, on the command line or on the page."""

from collections.abc import Iterable

from snailpy.errors import InputError


def named_values(typed: Iterable[str], form: str = "NAME=VALUE") -> dict[str, str]:
    """Each value by its name in capitals. None may replace another."""
    found: dict[str, str] = {}
    for each in typed:
        name, sign, text = (part.strip() for part in each.partition("="))
        if not (name and sign):
            raise InputError(f"{each!r:.60} is not of the form {form}")
        if found.setdefault(name.upper(), text) != text:
            raise InputError(f"{name.upper():.60} is given twice, with different values")
    return found
