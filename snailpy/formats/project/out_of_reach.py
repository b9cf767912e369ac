"""Inputs that are too far from the wall to matter, which is seldom what was meant.

Each remark is a key's path within its section, and words to follow it.
"""

from collections.abc import Iterator, Sequence

from snailpy.formats.project.keys import Document
from snailpy.formats.project.rules import cases_of
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.units import LENGTH

# In heights of the wall.
_TOO_DEEP = 3.0  # below its toe
_TOO_FAR = 5.0  # in front of its toe, or behind its nails
_NOT_DEPTHS = "Heights are elevations, as in the ground's points, and not depths"

Remark = tuple[str, str]


def out_of_reach(document: Document, section: CrossSection) -> Iterator[Remark]:
    (given,) = document["section"]
    reach = _Reach(section)
    yield from reach.slopes(given)
    for path, table in {"": given, **{f"{k}.": v for k, v in cases_of(document).items()}}.items():
        yield from reach.line(f"{path}water", table.get("water"))
        for number, load in enumerate(table.get("loads", ()), 1):
            offsets = [load[key] for key in ("from", "to", "at") if key in load]
            level = section.frame.toe[1]
            yield from reach.body(f"{path}loads[{number}]", [(x, level) for x in offsets])
    for number, layer in enumerate(given["layers"], 1):
        yield from reach.line(f"layers[{number}].top", layer.get("top"))
        yield from reach.line(f"layers[{number}].water", layer.get("water"))
        yield from reach.body(f"layers[{number}].outline", layer.get("outline"))
    for number, zone in enumerate(given.get("keep_out", ()), 1):
        yield from reach.body(f"keep_out[{number}]", zone.get("outline") or [zone["centre"]])


class _Reach:
    """Points are given in the file's coordinates."""

    def __init__(self, section: CrossSection) -> None:
        self.section, self.height = section, section.height
        self.back = max([section.crest[0], *(nail.tip[0] for nail in section.nails)])

    def _shown(self, length: float) -> str:
        return LENGTH.show(length, self.section.units, 3)

    def line(self, path: str, points: Sequence[Point] | None) -> Iterator[Remark]:
        depth = min((-self.section.frame.to_wall(point)[1] for point in points or ()), default=0.0)
        if depth > _TOO_DEEP * self.height:
            where = f"is {self._shown(depth)} below the toe"
            yield path, f"{where}, so it has little or no effect. {_NOT_DEPTHS}"

    def body(self, path: str, points: Sequence[Point] | None) -> Iterator[Remark]:
        yield from self.line(path, points)
        offsets = [self.section.frame.to_wall(point)[0] for point in points or ()]
        away = max(-max(offsets), min(offsets) - self.back) if offsets else 0.0
        if away > _TOO_FAR * self.height:
            where = f"is {self._shown(away)} from the wall and its nails"
            yield path, f"{where}, so it has little or no effect on them. Are its offsets right?"

    def slopes(self, given: Document) -> Iterator[Remark]:
        """Each begins at the end of the ground, which may lie well past the wall."""
        offsets = [self.section.frame.to_wall(point)[0] for point in given["ground"]]
        behind, in_front = max(offsets) - self.section.crest[0], -min(offsets)
        for key, away, where, end in (
            ("slope_behind", behind, "behind the crest", "crest"),
            ("slope_in_front", in_front, "in front of the toe", "toe"),
        ):
            if given.get(key) and away > self.height:
                yield (
                    key,
                    f"begins only at the end of the ground, {self._shown(away)} {where}, so it may "
                    f"have little or no effect. If it begins at the {end}, end the ground there",
                )
