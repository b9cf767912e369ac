"""A printout beside its rerun, as text and as JSON data."""

from collections.abc import Iterator

from snailpy.formats.output.json_data import Data, amount, preamble, strict
from snailpy.formats.output.plain_text import bullets, factor, paragraph, table, title_lines
from snailpy.stability.wedges.printed_results import Comparison, PrintedNode
from snailpy.stability.wedges.results import Node
from snailpy.units import LENGTH, STEEL_STRESS, System

_UNREAD = "unread"


def _rows(comparison: Comparison) -> Iterator[tuple[PrintedNode, Node, Node, bool | None, str]]:
    return zip(
        comparison.printed.nodes,
        comparison.layered.nodes,
        comparison.crossing.nodes,
        comparison.same_surface,
        comparison.reasons,
        strict=True,
    )


def _levels(old: PrintedNode, layered: Node, crossing: Node, units: System) -> Iterator[Data]:
    for k, (first, second) in enumerate(zip(layered.nails, crossing.nails, strict=True)):
        sides = {
            "printed": (old.stresses and old.stresses[k], old.controls and old.controls[k]),
            "layered": (first.stress, first.control),
            "crossing": (second.stress, second.control),
        }
        yield {"level": k + 1} | {
            side: {"stress": amount(STEEL_STRESS, stress, units), "control": control}  # type: ignore[arg-type]
            for side, (stress, control) in sides.items()
        }


def comparison_text(comparison: Comparison) -> str:
    section = comparison.layered.model
    nodes, levels = [], []
    for old, layered, crossing, same, reason in _rows(comparison):
        printed = _UNREAD if old.fs is None else factor(old.fs)
        surface = _UNREAD if same is None else "same" if same else "other"
        distance = f"{LENGTH.from_si(layered.distance, section.units):.1f}"
        factors = (printed, factor(layered.fs), factor(crossing.fs))
        nodes.append((str(old.node), distance, *factors, surface, reason))
        for level in _levels(old, layered, crossing, section.units):
            cells = [str(old.node) if level["level"] == 1 else "", str(level["level"])]
            for side in (level["printed"], level["layered"], level["crossing"]):
                stress = _UNREAD if side["stress"] is None else f"{side['stress']:.3f}"
                cells += [stress, side["control"] or ""]
            levels.append(cells)
    x = f"x ({LENGTH.symbol(section.units)})"
    lines = [*title_lines("Printout and rerun", section.title), "", "Factor of safety"]
    lines += table(
        ("Node", x, "Printed", "Layered", "Crossing", "Surface", "Difference"), nodes, ">>>>><<"
    )
    if levels:
        lines += ["", f"Bar stress ({STEEL_STRESS.symbol(section.units)}) and control"]
        heads = ("Node", "Level", "Printed", "", "Layered", "", "Crossing", "")
        lines += table(heads, levels, ">>><><><")
    verdict, *causes = comparison.explanation
    lines += ["", *paragraph(verdict, "Verdict: "), *bullets(causes, "")]
    return "\n".join(lines) + "\n"


def comparison_data(comparison: Comparison) -> Data:
    section = comparison.layered.model
    nodes = [
        {
            "node": old.node,
            "distance": amount(LENGTH, layered.distance, section.units),
            "printed_fs": old.fs,
            "layered_fs": layered.fs,
            "crossing_fs": crossing.fs,
            "same_surface": same,
            "reason": reason,
            "nails": list(_levels(old, layered, crossing, section.units)),
        }
        for old, layered, crossing, same, reason in _rows(comparison)
    ]
    return strict(
        preamble(section.title, section.units)
        | {
            "verdict": comparison.verdict,
            "explanation": comparison.explanation,
            "printed_fs": comparison.printed.fs,
            "layered_fs": comparison.layered.fs,
            "crossing_fs": comparison.crossing.fs,
            "printed_maximum_force": comparison.printed.largest,
            "unread": comparison.printed.unread,
            "warnings": comparison.warnings,
            "nodes": nodes,
        }
    )
