"""Save a result's figure. Matplotlib is imported only when one is asked for."""

import os
from functools import partial
from pathlib import Path

from snailpy.errors import InputError, Problem
from snailpy.model.results import Result
from snailpy.writers.files import write_file

KINDS = ("png", "svg", "pdf")


def kind_of(path: Path) -> str:
    kind = path.suffix.lower().removeprefix(".")
    if kind not in KINDS:
        raise InputError(Problem("a plot's name must end in .png, .svg or .pdf", file=str(path)))
    return kind


def plot(result: Result, path: str | os.PathLike[str]) -> None:
    """Draw the result to a PNG, SVG or PDF file, by the name's ending."""
    kind = kind_of(Path(path))
    from snailpy.writers.plots.canvas import render
    from snailpy.writers.plots.wedges import draw_result

    write_file(Path(path), render(partial(draw_result, result=result), kind))
