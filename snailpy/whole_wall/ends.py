"""A section as one end of a stretch of wall, and which of its faces continue at the other."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.model.nails import Nail, tributary_heights
from snailpy.whole_wall.schedule import FaceView

SAME = 0.02  # m: rows this near in height are one row


def between(ends: Sequence[float], share: float) -> float:
    return ends[0] + share * (ends[1] - ends[0])


def nailed_faces(section: CrossSection) -> list[int]:
    return sorted({nail.face for nail in section.nails}) or [0]


def band_of(section: CrossSection, number: int) -> FaceView:
    face = section.faces[number]
    return FaceView(*(section.frame.toe[1] + point[1] for point in (face.foot, face.crest)))


def elevation_of(section: CrossSection, nail: Nail) -> float:
    return section.frame.toe[1] + nail.head[1]


class End(NamedTuple):
    """A tier that the section lacks has no height or nails there, and lies on a face's edge."""

    section: CrossSection
    face: int
    band: FaceView
    nails: Sequence[Nail]

    @classmethod
    def of(cls, section: CrossSection, face: int) -> "End":
        nails = [nail for nail in section.nails if nail.face == face]
        return cls(section, face, band_of(section, face), nails)

    @property
    def first_depth(self) -> float:
        return self.nails[0].depth

    @property
    def last_height(self) -> float:
        return self.band.height - self.nails[-1].depth

    def head_at(self, elevation: float) -> Point:
        """Above or under the face, it is in line with the crest or the foot."""
        face, y = self.section.faces[self.face], elevation - self.section.frame.toe[1]
        return face.point_at(min(max(y, face.foot[1]), face.crest[1]))[0], y

    def rows_at(self, placed: Sequence[tuple[float, Nail]]) -> list[Nail]:
        """These nails on this face, each at its elevation. They are given from the top."""
        depths = [self.band.crest - elevation for elevation, _ in placed]
        spacings = [lower - upper for upper, lower in pairwise([0.0, *depths])]
        shares = tributary_heights(spacings, self.band.height)
        return [
            replace(
                like,
                face=self.face,
                head=self.head_at(elevation),
                depth=depth,
                vertical_spacing=spacing,
                tributary_height=share,
            )
            for (elevation, like), depth, spacing, share in zip(
                placed, depths, spacings, shares, strict=True
            )
        ]


def with_nails(section: CrossSection, nails: Sequence[Nail]) -> CrossSection:
    """The section with these nails in place of its own."""
    ordered = sorted(nails, key=lambda nail: (-nail.face, nail.depth))
    numbered = tuple(replace(nail, level=level) for level, nail in enumerate(ordered, 1))
    return replace(section, nails=numbered).with_facing_heads()


def matched_ends(first: CrossSection, second: CrossSection) -> list[tuple[End, End]]:
    """Pair the two sections' tiers from the lowest up. One that only one has tapers to nothing."""
    near, far = ([End.of(each, k) for k in nailed_faces(each)] for each in (first, second))
    if len(near) >= len(far):
        return list(_matched(near, far))
    return [(b, a) for a, b in _matched(far, near)]


def _matched(more: Sequence[End], fewer: Sequence[End]) -> Iterator[tuple[End, End]]:
    def overlap(chosen: Sequence[int]) -> float:
        pairs = ((more[k].band, end.band) for k, end in zip(chosen, fewer, strict=True))
        return sum(min(a.crest, b.crest) - max(a.foot, b.foot) for a, b in pairs)

    chosen = max(combinations(range(len(more)), len(fewer)), key=overlap)
    for k, end in enumerate(more):
        below = sum(each <= k for each in chosen)
        other = fewer[max(below - 1, 0)]
        if k not in chosen:
            edge = other.band.crest if below else other.band.foot
            other = other._replace(band=FaceView(edge, edge), nails=())
        yield end, other
