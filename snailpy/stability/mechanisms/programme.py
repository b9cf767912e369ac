"""The worst translational mechanism among one set of nodes, by linear programming.

At a given m = 1/F the programme finds the mechanism of least net work resisted; see the core's
`programme`. Where that is negative the mechanism fails, and Newton's method raises m until it just
does. The programme starts with a few lines, and takes in those that its dual solution prices best.
"""

from typing import Any

import highspy
import numpy as np

from snailpy.core.mechanisms.programme import MODES, fill_columns, price_columns
from snailpy.core.mechanisms.records import FREE, LineNetwork, NodeRecord, Pull, SlipLineRecord
from snailpy.core.mechanisms.slip_lines import lay_lines
from snailpy.core.mechanisms.spiral_search import LEAST_M, MOST_M
from snailpy.core.records import Floats, Integers, RecordTable, array, room_for
from snailpy.stability.mechanisms.found import Found
from snailpy.stability.mechanisms.terrain import Terrain

# One thread, so that the answer is the same on any machine.
_OPTIONS: dict[str, Any] = {
    "output_flag": False,
    "threads": 1,
    "parallel": "off",
    "solver": "simplex",
    "presolve": "off",
    "simplex_scale_strategy": 0,  # the columns are scaled already
    "simplex_iteration_limit": 50_000,
}
_MOST_ROUNDS = 40
_STATUS = highspy.HighsModelStatus


class LinearProgramme:
    """Chooses the worst sliding mechanism among the possible slip lines, by HiGHS."""

    def __init__(self, terrain: Terrain, nodes: RecordTable[NodeRecord]) -> None:
        laid, pairs = terrain.laid, len(nodes) * (len(nodes) - 1) // 2
        room = LineNetwork(
            nodes, room_for(SlipLineRecord, pairs), room_for(Pull, pairs * len(laid.nails.rows))
        )
        count = lay_lines(laid.ground, laid.nails, terrain.setting, room)
        self.setting, self.layout = terrain.setting, room._replace(lines=room.lines[:count])
        self.nodes, self.lines = array(nodes), array(self.layout.lines)
        self.points = np.column_stack([self.nodes["x"], self.nodes["y"]])
        self.equations = 2 * int((self.nodes["equation"] != FREE).sum())
        # The compatibility equations are scaled so that their coefficients are near 1.
        self.scale = float(np.median(self.lines["scale"])) if count else 1.0
        self.failure = ""  # why the solver gave up, if it did
        self.columns: Integers = np.empty(0, np.int64)
        self.highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            self.highs.setOptionValue(name, value)

    def worst(
        self, first_lines: Any, m: float, tolerance: float, hold: bool = False
    ) -> Found | None:
        """Begin with these lines, from this m; None if nothing fails.

        With `hold`, m stays as it is. Otherwise it is found to within this share of itself.
        """
        prices = self._prices(m, np.zeros(self.equations))
        wanted = np.repeat(first_lines | self.lines["is_crack"], MODES)
        fresh = np.flatnonzero(wanted & np.isfinite(prices))
        failed: Found | None = None
        stalls, built_for, before = 0, 0.0, np.inf
        for _ in range(_MOST_ROUNDS):
            if m != built_for:
                self._rebuild(m)
            self._add(fresh, m)
            built_for = m
            if not self._solve():
                break
            solution = self.highs.getSolution()
            amounts, duals = np.array(solution.col_value), np.array(solution.row_dual)
            net, forces = float(duals[-1]), duals[:-1] * self.scale
            if net <= 0 and len((found := self._found(amounts, m)).jumps):
                failed = found
            prices = self._prices(m, forces)
            fresh = self._best_priced(prices, net)
            step = self._step(amounts, forces, m, net)
            if hold:
                step, before = before - net, net
            else:
                if failed and net > 0:
                    # Where no real mechanism is near failing, the slope says nothing of the root.
                    step = max(step, (failed.m - m) / 2)
                # A hair short of the root, so as to end on a mechanism that does fail.
                m = min(max(m + step - 0.1 * tolerance * m, 0.5 * m, LEAST_M), 2 * m, MOST_M)
            settled = abs(step) < tolerance * m or (not hold and m == built_for)
            stalls = stalls + 1 if settled else 0
            if settled and (net <= 0 or m == built_for):
                if stalls >= 2 or not len(fresh):
                    break
                m = built_for
        return failed

    def _solve(self) -> bool:
        if self.highs.run() == highspy.HighsStatus.kError:
            # HiGHS refuses a number of threads other than that with which the caller has used it.
            self.highs.setOptionValue("threads", 0)
            self.highs.run()
        status = self.highs.getModelStatus()
        # Where the lines allow no mechanism at all there is nothing to find, and nothing is wrong.
        if status not in (_STATUS.kOptimal, _STATUS.kInfeasible, _STATUS.kModelEmpty):
            self.failure = self.highs.modelStatusToString(status).lower()
        return bool(status == _STATUS.kOptimal)

    def _prices(self, m: float, forces: Floats) -> Floats:
        prices = np.empty(MODES * len(self.lines))
        price_columns(self.setting, self.layout, m, forces, prices)
        return prices

    def _best_priced(self, prices: Floats, net: float) -> Integers:
        prices[self.columns] = np.inf
        helpful = np.flatnonzero(prices < net - 1e-4)
        most = int(1.5 * len(self.nodes))
        return np.sort(helpful[np.argsort(prices[helpful], kind="stable")[:most]])

    def _values(self, columns: Integers, m: float) -> Floats:
        values = np.empty((len(columns), 3))
        fill_columns(self.setting, self.layout, m, columns, values)
        return values

    def _step(self, amounts: Floats, forces: Floats, m: float, net: float) -> float:
        """Newton's, for the m at which the net work is zero. The duals give the derivative."""
        used, nudge = amounts > 0, 1e-6 * m
        columns = self.columns[used]
        change = (self._values(columns, m + nudge) - self._values(columns, m)) / nudge
        padded = np.append(forces, (0.0, 0.0, 0.0))  # a free node's equation, -1, has no force
        first, second = self._equations_of(columns)
        fx = padded[np.where(first < 0, -3, first)] - padded[np.where(second < 0, -3, second)]
        fy = (
            padded[np.where(first < 0, -2, first + 1)]
            - padded[np.where(second < 0, -2, second + 1)]
        )
        slope = float(amounts[used] @ (change[:, 0] - fx * change[:, 1] - fy * change[:, 2]))
        return -net / max(slope, 1e-9)

    def _equations_of(self, columns: Integers) -> tuple[Integers, Integers]:
        lines, equation = self.lines[columns // MODES], self.nodes["equation"]
        return equation[lines["start"]], equation[lines["end"]]

    def _rebuild(self, m: float) -> None:
        """The same columns at another m, from the last basis."""
        basis, columns = self.highs.getBasis(), self.columns
        self.highs.clearModel()
        sums, none = np.append(np.zeros(self.equations), 1.0), np.empty(0, np.int32)
        self.highs.addRows(len(sums), sums, sums, 0, none, none, np.empty(0))
        self.columns = columns[:0]
        if len(columns):
            self._add(columns, m)
            self.highs.setBasis(basis)

    def _add(self, columns: Integers, m: float) -> None:
        count, values = len(columns), self._values(columns, m)
        first, second = self._equations_of(columns)
        jumps, last = values[:, 1:] * self.scale, np.full(count, self.equations)
        rows = np.column_stack([first, first + 1, second, second + 1, last])
        entries = np.column_stack([jumps, -jumps, np.ones(count)])
        present = np.column_stack([first, first, second, second, last]) != FREE
        starts = np.cumsum(present.sum(axis=1)) - present.sum(axis=1)
        self.highs.addCols(
            count,
            np.ascontiguousarray(values[:, 0]),
            np.zeros(count),
            np.full(count, highspy.kHighsInf),
            int(present.sum()),
            starts.astype(np.int32),
            rows[present].astype(np.int32),
            entries[present],
        )
        self.columns = np.append(self.columns, columns)

    def _found(self, amounts: Floats, m: float) -> Found:
        used = amounts > 1e-9
        columns = self.columns[used]
        parts = self._values(columns, m) * amounts[used, None]
        numbers, places = np.unique(columns // MODES, return_inverse=True)
        lines = self.lines[numbers]
        jx, jy = (np.bincount(places, parts[:, k]) for k in (1, 2))
        slides = np.bincount(places, amounts[used]) / lines["scale"]
        opening = jy * lines["cos"] - jx * lines["sin"]
        done = lines["uplift"] @ opening + lines["fx"] @ jx + lines["fy"] @ jy
        ends = self.points[lines["start"]], self.points[lines["end"]]
        jumps, parting = np.column_stack([*ends, jx, jy, jx, jy]), lines["is_parting"]
        return Found(
            "translation",
            m,
            jumps[~parting],
            float(done - m * lines["cohesion"] @ slides),
            cracks=tuple(np.flatnonzero(lines["is_crack"][~parting]).tolist()),
            partings=jumps[parting],
        )
