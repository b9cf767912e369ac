"""Every combination of some deck values, in blocks that the core solves without Python."""

import math
import threading
from collections.abc import Iterator
from functools import partial

import numpy as np

from snailpy import limits
from snailpy.analysis.rows import impossibilities, pack_rows, pick, with_columns
from snailpy.analysis.threads import core_count, streamed
from snailpy.analysis.wedges import NO_SURFACE
from snailpy.analysis.workspace import Workspace
from snailpy.core.batch import FIRST_NAIL_SLOT, solve_rows
from snailpy.core.records import Array
from snailpy.errors import InputError
from snailpy.model.layouts import levels_that_fit
from snailpy.model.rules import range_problem
from snailpy.model.section import Section
from snailpy.model.sweeps import Rows, Sweep
from snailpy.model.switches import Settled
from snailpy.model.variables import Values, level_name, parse_name
from snailpy.units import COUNT

_WARNINGS = np.array(
    [
        "",
        "the minimum is on the edge of the search",
        "the search stops short of the nail tips",
        "the minimum is on the edge of a search that stops short of the nail tips",
    ],
    dtype=object,
)


def make_sweep(
    section: Section,
    given: Values,
    axes: dict[str, list[float]],
    fit_levels: bool,
    threads: int | None = None,
) -> Sweep:
    """`given` are the section's deck values before its flags were applied."""
    sweeper = _Sweeper(section, given, axes, fit_levels, threads or core_count())
    return Sweep(section=section, axes=axes, warnings=sweeper.warnings(), _compute=sweeper.blocks)


class _Sweeper:
    def __init__(
        self, section: Section, given: Values, axes: dict[str, list[float]], fit: bool, threads: int
    ) -> None:
        self.section, self.fit_levels, self.threads = section, fit, threads
        self.typed = {name: np.array(values) for name, values in axes.items()}
        self.si: dict[str, Array] = {}
        self.faults: dict[str, Array] = {}
        # Counts and flags change which values apply, so rows are grouped by them.
        self.counts = [name for name in axes if parse_name(name)[0].quantity is COUNT]
        self.given = dict(given)
        for name, values in axes.items():
            quantity = parse_name(name)[0].quantity
            si = [quantity.to_si(value, section.units) for value in values]
            faults = [range_problem(name, value, section.units) for value in si]
            self.si[name] = np.array(si)
            self.faults[name] = np.array([f.message if f else "" for f in faults], dtype=object)
            sound = [value for value, fault in zip(si, faults, strict=True) if not fault]
            if not sound:
                raise InputError(f"no value of {name} is possible: {self.faults[name][0]}")
            self.given[name] = max(sound, key=abs)
        if fit and ("N" in axes or any(name.startswith("SV(") for name in self.given)):
            raise InputError(
                "the levels cannot follow the height when N is varied or SV(k) is given"
            )
        if fit and not {"SV", "SV1"} <= self.given.keys():
            raise InputError("the levels cannot follow the height without SV1 and SV")
        self.local = threading.local()

    def warnings(self) -> tuple[str, ...]:
        settled = Settled(self.given)
        if settled.missing and not self.counts:
            raise InputError(settled.missing)
        said = list(self.section.notes)
        probes = {
            name: np.zeros(1) + self.given[name] for name in self.si if name not in self.counts
        }
        for name, probe in probes.items() if not settled.missing else ():
            values = with_columns(settled.active, {name: probe} if name in settled.active else {})
            if not len(pack_rows(values, 1, self.section, Workspace(0, 0).slots)[0]):
                said.append(f"{name} has no effect on F in this deck")
        return tuple(said)

    def blocks(self) -> Iterator[Rows]:
        total = math.prod(map(len, self.si.values()))
        # A block takes about a tenth of a second, so that progress shows and Ctrl-C is prompt.
        effort = (1 + 15 * self.given.get("NTS", 0)) * max(self.given["N"] / 7, 1)
        size = max(1, min(int(4096 / effort), math.ceil(total / self.threads)))
        spans = (range(start, min(start + size, total)) for start in range(0, total, size))
        return streamed(self._block, spans, self.threads)

    def _block(self, span: range) -> Rows:
        places = np.unravel_index(
            np.arange(span.start, span.stop), [len(v) for v in self.si.values()]
        )
        place = dict(zip(self.si, places, strict=True))
        count = len(span)
        columns = {name: values[place[name]] for name, values in self.si.items()}
        rows = Rows(
            values={name: values[place[name]] for name, values in self.typed.items()},
            fs=np.full(count, np.nan),
            governing_fs=np.full(count, np.nan),
            critical_node=np.zeros(count, int),
            levels=np.zeros(count, int),
            drilled_length=np.full(count, np.nan),
            warning=np.full(count, "", dtype=object),
            error=np.full(count, "", dtype=object),
        )
        faults = {name: each[place[name]] for name, each in self.faults.items()}
        keys = list(self.counts)
        if self.fit_levels:
            known = self.given | columns
            with np.errstate(all="ignore"):
                fitting = levels_that_fit(known["H"], known["SV1"], known["SV"])
            columns["N"] = np.clip(np.nan_to_num(fitting), 1, limits.MAX_LEVELS + 1) + np.zeros(
                count
            )
            too_many = f"more than {limits.MAX_LEVELS} levels fit the height"
            rows.error[columns["N"] > limits.MAX_LEVELS] = too_many
            keys.append("N")
        for name in self.counts:
            np.copyto(rows.error, faults[name], where=faults[name] != "")
        groups = np.zeros(count, int)
        for name in keys:
            codes = np.unique(columns[name], return_inverse=True)[1]
            groups = np.unique(groups * count + codes, return_inverse=True)[1]
        for group in range(groups.max() + 1):
            members = np.flatnonzero((groups == group) & (rows.error == ""))
            if len(members):
                fixed = {name: float(columns[name][members[0]]) for name in keys}
                self._group(rows, members, fixed, columns, faults)
        return rows

    def _group(
        self, rows: Rows, members: Array, fixed: Values, columns: Values, faults: Values
    ) -> None:
        settled = Settled({**self.given, **fixed})
        if settled.missing:
            rows.error[members] = settled.missing[0].message
            return
        varied = {
            n: v[members] for n, v in columns.items() if n in settled.active and n not in fixed
        }
        with np.errstate(all="ignore"):
            values = with_columns(settled.active, varied)
            errors = impossibilities(values, len(members), self.section.units)
        for name in varied:
            np.copyto(errors, faults[name][members], where=faults[name][members] != "")
        for name, value in settled.active.items():
            if name not in varied and (fault := range_problem(name, value, self.section.units)):
                errors[:] = fault.message
        rows.error[members] = errors
        members, values = members[errors == ""], pick(values, errors == "")
        if len(members):
            self._solve(rows, members, values)

    def _solve(self, rows: Rows, members: Array, values: Values) -> None:
        solve = partial(self._answers, len(members))
        m, node = solve(values)
        worse = m
        if np.any(values.get("KH", 0) * values.get("PKH", 0)):
            worse = np.maximum(m, solve({**values, "PKH": -values["PKH"]})[0])
        with np.errstate(divide="ignore"):
            rows.fs[members] = np.where(node > 0, 1 / m, np.nan)
            rows.governing_fs[members] = np.where(node > 0, 1 / worse, np.nan)
        rows.error[members[node == 0]] = NO_SURFACE
        rows.critical_node[members], rows.levels[members] = node, values["N"]
        drilled = tips = depth = 0.0
        lean = np.tan(np.radians(values.get("B", 0)))
        for k in range(1, int(values["N"]) + 1):
            length, sh, sv, dip = (
                values[level_name(values, s, k)] for s in ("LE", "SH", "SV", "AL")
            )
            drilled, depth = drilled + length / sh, depth + sv
            tips = np.maximum(tips, (values["H"] - depth) * lean + length * np.cos(np.radians(dip)))
        rows.drilled_length[members] = drilled
        on_edge = (node == values.get("LA", 1)) | (node == values.get("LB", limits.NODES))
        rows.warning[members] = _WARNINGS[on_edge + 2 * (tips > values["LN"])]

    def _answers(self, count: int, values: Values) -> tuple[Array, Array]:
        size = int(values["N"]), int(values.get("NTS", 0))
        if getattr(self.local, "size", None) != size:
            self.local.size, self.local.space = size, Workspace(*size)
        space = self.local.space
        wiring, table = pack_rows(values, count, self.section, space.slots)
        # Rows on the same ground go together, so that its wedges are weighed once.
        ground = table[:, np.unique(wiring[wiring[:, 0] < FIRST_NAIL_SLOT, 1])]
        order = np.lexsort(ground.T) if ground.size else np.arange(count)
        answers = np.empty((count, 2))
        scratch = space.zones, space.room, space.worst, space.mobilisation, space.slots
        solve_rows(space.inputs, space.site, space.nails, *scratch, wiring, table[order], answers)
        answers[order] = answers.copy()
        return answers[:, 0], answers[:, 1].astype(int)
