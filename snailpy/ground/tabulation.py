"""A section's ground tabulated by the core, with its nails laid in it."""

from collections.abc import Callable

from snailpy.core.ground.records import Band, Ground, Strip
from snailpy.core.ground.tabulate import tabulate
from snailpy.core.nails.bond import place_nails
from snailpy.core.nails.records import NailTables, Span
from snailpy.core.records import room_for
from snailpy.ground.packing import Inputs
from snailpy.model.cross_section import CrossSection


class Tabulation:
    """`ground` and `nails` are what the kernels take. Threads may share them for reading.

    They, and `section`, hold design values: this is where a code's factors enter every method.
    """

    def __init__(self, section: CrossSection) -> None:
        self.section, self.inputs = section.factored, Inputs(section.factored)
        self._make_room(1)

    @classmethod
    def of(cls, section: CrossSection) -> "Tabulation":
        laid = cls(section)
        laid.with_room(laid.fill)
        return laid

    def fill(self) -> bool:
        return tabulate(self.inputs.outline, self.ground) and place_nails(self.ground, self.nails)

    def _make_room(self, times: int) -> None:
        """How often the lines cross is not known beforehand, so this is a guess."""
        inputs, self._times = self.inputs, times
        lines, points = len(inputs.outline.boundaries), len(inputs.outline.points)
        strips = times * (points + 2 * len(self.section.loads) + 4 * lines + 8)
        bands = strips * (min(lines, 2 * len(self.section.layers) + 2) + 1) + lines
        self.ground = Ground(inputs.site, room_for(Strip, strips), room_for(Band, bands))
        spans = times * len(inputs.rows) * (lines + 4) + 1
        self.nails = NailTables(inputs.rows, room_for(Span, spans))

    def with_room(self, work: Callable[[], bool]) -> None:
        """Do work that says False when it runs out of room, with more room until it fits."""
        while not work():
            self._make_room(2 * self._times)
            while not self.fill():
                self._make_room(2 * self._times)
