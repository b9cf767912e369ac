"""Which of a deck's values count: flags, defaults, and what must be given."""

import math
from collections.abc import Iterable

from snailpy import limits
from snailpy.errors import Problem
from snailpy.formats.deck import variables as table
from snailpy.formats.deck.rules import problems_in
from snailpy.formats.deck.to_model import facing_capacity
from snailpy.formats.deck.variables import (
    BACK,
    FRONT,
    Values,
    last_slope,
    level_name,
    name_of,
    numbered,
    numbers_given,
    parse_name,
)

NAIL_STEMS = ("LE", "AL", "SV", "SH", "PS", "FY", "D", "DD")
_INITIAL_FACING = ("TFI", "FCI", "FYI", "AMI", "PLW")
_FINAL_FACING = ("TFF", "FCF", "FYF", "AMF", "STN", "STD", "STL", "STHT", "STS", "STFY")
_IN_FRONT = ("I8", "S8", "I9", "S9", "SD", "NTS")


class Settled:
    """A deck's values with its flags applied.

    `active` holds the values in use and no FLAG, FLAGN, FLAGW or FSEARCH; `missing` names what
    the deck must still give, and `notes` what was ignored or assumed.
    """

    def __init__(self, given: Values) -> None:
        self.active: dict[str, float] = dict(given)
        self.missing: list[Problem] = []
        self.notes: list[Problem] = []
        self._require(("H", "LS", "LN"))
        self._facing()
        self._nails()
        self._soils()
        self._surcharges()
        self._water()
        self._in_front()
        self._slopes(BACK)
        self._slopes(FRONT)
        self._upper_tier()
        self._search()
        if any(name in self.active for name in table.ZONE_CORNERS):
            self._require(table.ZONE_CORNERS)
        if self.active.get("PKH") and not self.active.get("KH"):
            self._note("PKH", "PKH has no effect, because it is a share of KH, which is 0")

    def _note(self, name: str, message: str) -> None:
        self.notes.append(Problem(message, name, code="no-effect"))

    def _require(self, names: Iterable[str], reason: str = "") -> None:
        for name in dict.fromkeys(names):
            if name not in self.active:
                meaning = parse_name(name)[0].meaning
                self.missing.append(Problem(f"{name} is missing ({meaning}){reason}", name))

    def _ignore(self, names: Iterable[str], why: str) -> None:
        # Old decks hold a zero for everything unused; dropping those loses nothing.
        lost = [name for name in list(names) if self.active.pop(name, 0)]
        if lost:
            listed = ", ".join(lost[:8]) + (" and others" if len(lost) > 8 else "")
            self._note(lost[0], f"{why}, so {listed} {'is' if len(lost) == 1 else 'are'} ignored")

    def _facing(self) -> None:
        active = self.active
        if active.get("FLAGPS") or any(name in active for name in _INITIAL_FACING + _FINAL_FACING):
            self._require(_INITIAL_FACING, ", which the facing needs")
        if any(name in active for name in _FINAL_FACING):
            self._require([*_FINAL_FACING, "PLT"], ", which the final facing needs")

    def _head_from_facing(self) -> None:
        if self.missing or problems_in(self.active, "metric"):
            return
        capacity = facing_capacity(self.active)
        if not math.isclose(self.active.get("PS", capacity), capacity, rel_tol=1e-9):
            self._note("PS", "FLAGPS = 1, so PS is ignored and the facing's capacity is used")
        self.active["PS"] = capacity

    def _nails(self) -> None:
        flag = self.active.pop("FLAGN", None)
        self._require(["N"], "; N = 0 is a slope without nails")
        count = int(self.active.get("N", 0))
        if self.active.get("N") == 0:
            self._ignore(["SV1", *numbered(self.active, table.LEVEL, -1)], "N = 0")
        if not count:
            return
        for name in numbered(self.active, table.ONE_LEVEL):
            if not self.active[name]:
                del self.active[name]
        if flag == 0:
            self._ignore(numbered(self.active, table.LEVEL), "FLAGN = 0")
        elif flag == 1 and not numbered(self.active, table.LEVEL):
            self._note("FLAGN", "FLAGN = 1, but no level has values of its own such as LE(1)")
        self._ignore(numbered(self.active, table.LEVEL, count), f"N = {count}")
        levels = range(1, count + 1)
        stems = [stem for stem in NAIL_STEMS if stem != "PS" or not self.active.get("FLAGPS")]
        self._require(level_name(self.active, stem, k) for stem in stems for k in levels)
        if count == 1 and self.active.get("SV") == 0:
            del self.active["SV"]
        if self.active.get("FLAGPS"):
            self._head_from_facing()

    def _soils(self) -> None:
        described = numbers_given(self.active, "GAM", "PHI", "COH", "SIG")
        count = int(self.active.setdefault("NS", max(described, default=1)))
        beyond = numbered(self.active, table.SOIL, count) + numbered(
            self.active, table.BOUNDARY, count
        )
        self._ignore(beyond, f"NS = {count}")
        stems = ["GAM", "PHI", "COH"] + (["SIG"] if self.active.get("N") else [])
        for soil in range(1, count + 1):
            boundary = ["XS1", "YS1", "XS2", "YS2"] if soil > 1 else []
            cone = ["QCL", "QCH", "QCA"]
            sounded = any(name_of(stem, soil) in self.active for stem in cone)
            self._require(name_of(stem, soil) for stem in stems + boundary + cone * sounded)

    def _surcharges(self) -> None:
        for number in numbers_given(self.active, "XL", "XR", "PL", "PR", "LIVE"):
            xl, xr, pl, pr = (name_of(stem, number) for stem in ("XL", "XR", "PL", "PR"))
            if not (self.active.get(pl) or self.active.get(pr)):
                self._ignore(
                    (xl, xr, pl, pr, name_of("LIVE", number)), "the surcharge has no pressure"
                )
                continue
            self._require((xl, xr))
            for absent, other in ((pl, pr), (pr, pl)):
                if absent not in self.active:
                    self.active[absent] = 0.0
                    self._note(other, f"{absent} is not given, so the surcharge tapers to 0 there")

    def _water(self) -> None:
        flag = self.active.pop("FLAGW", None)
        names = numbered(self.active, table.WATER_POINT)
        unused = len(names) > 2 and not any(self.active[name] for name in names)
        if flag == 0 or (flag is None and unused):
            self._ignore(names, "FLAGW = 0")
        elif names or flag:
            points = range(1, max(numbers_given(self.active, "XW", "YW"), default=1) + 1)
            self._require(f"{stem}{point}" for point in points for stem in ("XW", "YW"))
        if not numbered(self.active, table.WATER_POINT):
            self._ignore(["DRAINED"], "there is no water table")

    def _in_front(self) -> None:
        flag = self.active.pop("FLAG", None)
        if flag == 0:
            self._ignore(_IN_FRONT, "FLAG = 0")
        elif self.active.get("SD"):
            self._require(["NTS"])
        else:
            self._ignore(("SD", "NTS"), "SD gives no depth below the toe")
            if flag and not any(self.active.get(name) for name in _IN_FRONT):
                self._note("FLAG", "FLAG = 1 has no effect without a slope in front or a depth SD")

    def _slopes(self, numbers: range) -> None:
        last = last_slope(self.active, numbers)
        for number in numbers:
            angle, length = f"I{number}", f"S{number}"
            if self.active.get(angle) and not self.active.get(length):
                if number < last:
                    self._note(angle, f"{angle} is ignored, because its length {length} is 0")
                elif length in self.active:
                    self._note(length, f"{length} = 0, so the slope {angle} runs on without end")

    def _upper_tier(self) -> None:
        for number in BACK[1:]:
            angle, length = (self.active.get(f"{stem}{number}", 0) for stem in "IS")
            if angle >= 60 and length * math.sin(math.radians(angle)) >= 1:
                self._note(
                    f"I{number}",
                    f"I{number} = {angle:g} is a second tier, which a deck can neither nail nor "
                    "search: a project file can (`snailpy convert --project`)",
                )

    def _search(self) -> None:
        active = self.active
        some_nodes = active.get("LA", 0) > 1 or 0 < active.get("LB", 0) < limits.NODES
        implied = 2 if active.get("II") or active.get("JJ") else int(some_nodes)
        stated = "FSEARCH" in active
        mode = int(active.pop("FSEARCH", implied))
        if mode < 2:
            self._ignore(("II", "JJ"), f"FSEARCH = {mode}")
        if mode == 0:
            self._ignore(("LA", "LB") if some_nodes else (), "FSEARCH = 0")
            active.pop("LA", None)
            active.pop("LB", None)
        elif mode == 1:
            active["LA"] = active.get("LA") or 1
            if not stated:
                active.setdefault("LB", limits.NODES)
            self._require(["LB"])
        else:
            self._require(("LA", "II", "JJ"))
            if "LA" in active:
                active["LA"] = active["LA"] or 1
            if active.get("LB") == active.get("LA"):
                active.pop("LB", None)
            self._ignore(["LB"], "FSEARCH = 2")
