"""One section of a project file."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

from snailpy.errors import InputError, Problem
from snailpy.formats.project.keys import Document
from snailpy.formats.project.outlines import GeometryError
from snailpy.formats.project.rules import rules
from snailpy.formats.project.to_model import cross_section
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import Nail
from snailpy.units import System


@dataclass(frozen=True, eq=False)
class ProjectSection:
    """A wall and its ground as a project file gives them. `snailpy.read` makes one.

    `notes` says what the reader ignored or assumed. Two are equal if they describe the same wall.
    """

    _document: Document = field(repr=False)
    notes: tuple[str, ...] = field(default=(), repr=False)
    _others: tuple[str, ...] = field(default=(), repr=False)  # its file's other sections, by name

    @cached_property
    def model(self) -> CrossSection:
        """What the analyses work on. It is no part of the public API."""
        return replace(cross_section(self._document), notes=self.notes, other_sections=self._others)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ProjectSection) and self.model == other.model

    def __hash__(self) -> int:
        return hash(self.model)

    @property
    def name(self) -> str:
        return self.model.name

    @property
    def station(self) -> float | None:
        """In m."""
        return self.model.station

    @property
    def title(self) -> str:
        return self.model.title

    @property
    def units(self) -> System:
        return self.model.units

    @property
    def height(self) -> float:
        """From the toe to the highest crest, in m."""
        return self.model.height

    @property
    def levels(self) -> tuple[Nail, ...]:
        """Each row of nails as built, from the top. Heads are measured from the toe."""
        return self.model.nails

    @property
    def drilled_length(self) -> float:
        """Nail length per unit width of wall."""
        return self.model.drilled_length


def document_in(section: ProjectSection) -> Document:
    """Not to be changed: copy it first."""
    return section._document


def changed(section: ProjectSection, document: Document) -> ProjectSection:
    """The same section of the same file, with its notes, but with this document."""
    return replace(checked(document, section.notes), _others=section._others)


def checked(document: Document, notes: Iterable[str] = ()) -> ProjectSection:
    """A section from a document that the program has changed."""
    broken = [rule for rule in rules(document) if rule.broken]
    if broken:
        raise InputError(Problem(f"{rule.path} {rule.message}", rule.path) for rule in broken)
    section = ProjectSection(document, tuple(notes))
    try:
        section.model  # noqa: B018 - building it is the check
    except GeometryError as error:
        raise InputError(Problem(f"{error.path} {error}", error.key)) from None
    return section
