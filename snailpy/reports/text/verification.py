"""The governing F and the methods beside it, as text and as JSON data."""

from collections.abc import Callable, Iterator
from dataclasses import asdict
from functools import partial

from snailpy.formats.output.json_data import Data, amount, section_preamble, slip_data, strict
from snailpy.formats.output.plain_text import (
    conventions,
    factor,
    paragraph,
    table,
    title_lines,
    warning_lines,
)
from snailpy.reports.text.stability import case_data, stability_data, stability_lines
from snailpy.stability.results import Verification
from snailpy.stability.slices.results import EXITS, Exit, SliceResult, typed_surface
from snailpy.stability.slips import Slip
from snailpy.units import FORCE, LENGTH, LINE_LOAD, PRESSURE, Quantity, System

_SHORT_CONTROLS = {"punching": "H", "pullout": "P", "yield": "Y", "none": "-"}


def control_key(found: Verification) -> str:
    key = "Nail control: H head (punching), P pullout, Y yield, - not crossed."
    return key if found.model.nails else ""


def crack_text(found: Verification) -> str:
    if not found.crack_depth:
        return "No tension crack."
    depth = LENGTH.show(found.crack_depth, found.model.units)
    water = "full of water" if found.crack_full else "dry above the water table"
    return (
        f"Tension crack {depth} deep, {water}; "
        "Bishop and Spencer count no nails across it, and the wedge method has no crack."
    )


def _least_factor(kind: Exit, result: SliceResult) -> str:
    return factor(result.by_exit[kind]) if kind in result.by_exit else ""


def _against(fs: float, governing: float) -> str:
    return f"{fs / governing - 1:+.1%}" if fs < 10 * governing else ""


def typed_surfaces(found: Verification) -> Iterator[str]:
    """Each surface of slices, as the option that tries it again."""
    for name, slip in found.methods.items():
        if isinstance(slip, SliceResult):
            numbers = typed_surface(slip, found.model)
            pairs = " ".join(map(",".join, zip(numbers[::2], numbers[1::2], strict=False)))
            option = f"--circle={','.join(numbers)}" if slip.circle else f'--surface="{pairs}"'
            yield f"{name}: {option}"


def admissibility(found: Verification) -> str:
    polyline = found.spencer_noncircular
    if polyline is None or polyline.admissible:
        return ""
    return f"The polyline is NOT admissible, and decides nothing: {'; '.join(polyline.faults)}."


def method_rows(found: Verification) -> Iterator[list[str]]:
    """A label, then a cell for each method."""
    units, slips = found.model.units, list(found.methods.values())

    def row(label: str, cell: Callable[[Slip], str]) -> list[str]:
        return [label, *map(cell, slips)]

    def sliced(label: str, cell: Callable[[SliceResult], object]) -> list[str]:
        return row(label, lambda slip: str(cell(slip)) if isinstance(slip, SliceResult) else "")

    def number(quantity: Quantity, value: float | None, decimals: int = 1) -> str:
        return "" if value is None else f"{quantity.from_si(value, units) + 0.0:.{decimals}f}"

    def point(x: float, y: float) -> str:
        return f"{number(LENGTH, x)},{number(LENGTH, y)}"

    length = LENGTH.symbol(units)
    yield row("F", lambda slip: factor(slip.fs))
    if 0 < (governing := found.governing_fs or 0.0) < 1e3:
        yield row("  against governing", lambda s: _against(s.fs, governing))
    yield sliced(
        "  admissible", lambda s: "" if s.theta is None else "yes" if s.admissible else "NO"
    )
    yield row(f"Exit x,y ({length})", lambda slip: point(*slip.surface[0]))
    yield row(f"Entry x,y ({length})", lambda slip: point(*slip.surface[-1]))
    yield sliced("Side force angle", lambda s: "" if s.theta is None else f"{s.theta:.1f}")
    yield sliced(
        f"Side tension ({LINE_LOAD.symbol(units)})", lambda s: number(LINE_LOAD, s.side_tension)
    )
    yield sliced(
        f"Base tension ({PRESSURE.symbol(units)})", lambda s: number(PRESSURE, s.base_tension)
    )
    yield sliced("  on slices", lambda s: f"{s.bases_in_tension} of {s.slices}")
    if found.searched:
        for kind in EXITS if len(found.model.faces) > 1 else EXITS[:-1]:
            yield sliced(f"Least F, {kind}", partial(_least_factor, kind))
        yield sliced("Surfaces tried", lambda s: s.tally.tried)
        yield sliced("  rejected", lambda s: s.tally.rejected)
        yield sliced("  unconverged", lambda s: s.tally.unconverged)
    for k, nail in enumerate(found.model.nails):
        forces = (slip.nails[k] for slip in slips)
        cells = (f"{number(FORCE, each.force)} {_SHORT_CONTROLS[each.control]}" for each in forces)
        yield [f"Nail {nail.level} ({FORCE.symbol(units)})", *cells]


def verification_text(found: Verification) -> str:
    methods, kinds = zip(*(name.split(", ") for name in found.methods), strict=True)
    lines = table(["", *kinds], method_rows(found), "<" + ">" * len(kinds), above=["", *methods])
    # A surface stays on one line, however long, so that it can be copied.
    lines += ["", *typed_surfaces(found), *paragraph(admissibility(found), "")]
    notes = [conventions(found.model), crack_text(found), control_key(found)]
    head = [*title_lines("Overall stability", found.model.heading), ""]
    if found.stability:
        head += [
            *stability_lines(found.stability, found.model, found.case, found.cases),
            "",
            "For comparison:",
        ]
    else:
        head.append("One given surface. Nothing was searched for a governing F.")
    tail = [*paragraph(" ".join(notes), ""), *warning_lines(found.warnings)]
    return "\n".join([*head, "", *lines, "", *tail]) + "\n"


def _sliced(result: SliceResult | None, units: System) -> Data:
    if result is None:
        return {"fs": None, "surface": [], "nails": []}
    circle = result.circle and {
        k: amount(LENGTH, v, units) for k, v in asdict(result.circle).items()
    }
    return slip_data(result, units) | {
        "exit": result.exit,
        "admissible": result.admissible,
        "faults": result.faults,
        "circle": circle,
        "theta": result.theta,
        "pkh": result.pkh,
        "slices": result.slices,
        "base_tension": amount(PRESSURE, result.base_tension, units),
        "bases_in_tension": result.bases_in_tension,
        "side_tension": amount(LINE_LOAD, result.side_tension, units),
        "fs_by_exit": result.by_exit,
        "surfaces": asdict(result.tally) | {"rejected": result.tally.rejected},
    }


def methods_data(found: Verification) -> Data:
    units = found.model.units
    return stability_data(found.stability, found.model) | {
        "wedge": slip_data(found.wedge.governing.critical, units),
        "wedge_refined": slip_data(found.refined, units),
        "bishop": _sliced(found.bishop, units),
        "spencer": _sliced(found.spencer, units),
        "spencer_circle": _sliced(found.spencer_circle, units),
        "spencer_noncircular": _sliced(found.spencer_noncircular, units),
        "crack": {"depth": amount(LENGTH, found.crack_depth, units), "full": found.crack_full},
    }


def verification_data(found: Verification) -> Data:
    about: Data = {"case": found.case or None, "cases": list(map(case_data, found.cases))}
    about |= {"warnings": list(found.warnings)}
    return strict(section_preamble(found.section) | methods_data(found) | about)
