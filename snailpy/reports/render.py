"""Any result as text, as JSON data or as a figure. Matplotlib is imported only for a figure."""

import os
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from snailpy.calculation.parts import Calculation
from snailpy.checks.results import Checklist
from snailpy.designing.results import Design, WallDesign
from snailpy.designing.sweep_results import Array, Sweep
from snailpy.errors import InputError, Problem
from snailpy.formats.files.saving import write_file
from snailpy.formats.output.json_data import Data, result_data
from snailpy.formats.printout.writer import printout
from snailpy.reports.text.calculation import calculation_data, calculation_text
from snailpy.reports.text.checklist import checklist_data, checklist_text
from snailpy.reports.text.comparison import comparison_data, comparison_text
from snailpy.reports.text.design import design_data, design_text
from snailpy.reports.text.verification import verification_data, verification_text
from snailpy.reports.text.walls import wall_data, wall_report
from snailpy.reports.text.whole_wall import wall_design_data, wall_design_text
from snailpy.stability.results import Verification
from snailpy.stability.wedges.printed_results import Comparison
from snailpy.stability.wedges.results import Result
from snailpy.walls.sides import WallCalculation

PLOT_KINDS = ("png", "svg", "pdf")
AnyResult = Result | Comparison | Verification | Design | WallDesign | Calculation


class _Writers(NamedTuple):
    text: Callable[[Any], str]
    data: Callable[[Any], Data]
    plot_module: str | None = None  # under `plots`, with a function draw(canvas, result)


_WRITERS: dict[type, _Writers] = {
    Result: _Writers(printout, result_data, "wedges"),
    Comparison: _Writers(comparison_text, comparison_data),
    Verification: _Writers(verification_text, verification_data, "verification"),
    Design: _Writers(design_text, design_data, "design"),
    WallDesign: _Writers(wall_design_text, wall_design_data, "whole_wall"),
    Calculation: _Writers(calculation_text, calculation_data, "calculation"),
    Checklist: _Writers(checklist_text, checklist_data, "calculation"),
    WallCalculation: _Writers(wall_report, wall_data, "walls"),
}


def _writers(result: AnyResult) -> _Writers:
    if type(result) not in _WRITERS:
        raise TypeError(f"{type(result).__name__} is not a result")
    return _WRITERS[type(result)]


def to_text(result: AnyResult) -> str:
    """The report that the command prints; for a wedge result, the SNAIL-style printout."""
    return _writers(result).text(result)


def to_data(result: AnyResult) -> Data:
    """What `--json` prints, as dicts and lists in the deck's units."""
    return _writers(result).data(result)


def plot_kind(path: Path) -> str:
    kind = path.suffix.lower().removeprefix(".")
    if kind not in PLOT_KINDS:
        raise InputError(Problem("a plot's name must end in .png, .svg or .pdf", file=str(path)))
    return kind


def check_chartable(sweep: Sweep) -> None:
    count = sum(len(set(values)) > 1 for values in sweep.axes.values())
    if not 1 <= count <= 2 or count != sum(len(values) > 1 for values in sweep.axes.values()):
        raise InputError("a chart needs one or two variables that have several different values")


def write_chart(sweep: Sweep, grid: Array, target: float, path: Path) -> None:
    write_file(path, _chart(sweep, grid, target, plot_kind(path)))


def _chart(sweep: Sweep, grid: Array, target: float, kind: str) -> bytes:
    from snailpy.reports.plots.canvas import render
    from snailpy.reports.plots.sweeps import draw

    return render(partial(draw, sweep=sweep, grid=grid, target=target), kind)


def plot(result: AnyResult | Sweep, path: str | os.PathLike[str]) -> None:
    """Draw the result to a PNG, SVG or PDF file, by the name's ending."""
    write_file(Path(path), plot_bytes(result, plot_kind(Path(path))))


def plot_bytes(result: AnyResult | Sweep, kind: str = "png") -> bytes:
    """The same drawing as the bytes of a "png", "svg" or "pdf" file."""
    if kind not in PLOT_KINDS:
        raise InputError(f"a plot is {', '.join(PLOT_KINDS)}, not {kind}")
    if isinstance(result, Sweep):
        check_chartable(result)
        return _chart(result, result.grid(), result.section.model.required_overall, kind)
    module = _writers(result).plot_module
    if module is None:
        raise TypeError(f"a {type(result).__name__} has no plot")
    from snailpy.reports.plots.canvas import render

    draw = import_module(f"snailpy.reports.plots.{module}").draw
    return render(partial(draw, result=result), kind)
