"""Required factors of safety, where the deck sets none."""

from snailpy.model.section import Section

# The first four are FHWA GEC 7's; the rest are the Menara Dea design study's.
DEFAULTS = {
    "FSREQ": 1.5,
    "FSQUAKE": 1.1,
    "FSSTAGE": 1.25,
    "FSSLIDE": 1.5,
    "FSOVER": 2.0,
    "FSBEAR": 3.0,
    "FSPULL": 1.5,
    "FSBAR": 1.5,
    "FSBEND": 3.0,
}


def required(section: Section, name: str) -> float:
    return section.check_inputs.get(name, DEFAULTS[name])


TOPICS = ("overall", "stages", "facing", "external", "nails", "bond")


def overall_required(section: Section) -> float:
    """For the section's own load case."""
    return required(section, "FSQUAKE" if section.kh else "FSREQ")
