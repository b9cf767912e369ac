"""The cases that a section's earthquake adds."""

from dataclasses import replace

from snailpy.model.section import Section


def without_earthquake(section: Section) -> Section:
    return replace(section, kh=0.0, pkh=0.0)


def with_opposite_pkh(section: Section) -> Section | None:
    """None where the sign of PKH makes no difference."""
    return replace(section, pkh=-section.pkh) if section.kh and section.pkh else None


def both_signs(section: Section) -> list[Section]:
    flipped = with_opposite_pkh(section)
    return [section, flipped] if flipped else [section]
