"""Results as strict JSON: unrounded, in the deck's units, with null for what has no number."""

import json
import math
from collections.abc import Mapping
from typing import Any

from snailpy.formats.described import input_text
from snailpy.model.cross_section import CrossSection, Described
from snailpy.stability.slips import NailForce, Slip
from snailpy.stability.wedges.results import Node, Result
from snailpy.units import FORCE, LENGTH, STEEL_STRESS, Quantity, System
from snailpy.version import __version__

FORMAT = 1
_SEQUENCES = (list, tuple)
Data = dict[str, Any]


def json_line(data: Mapping[str, Any]) -> str:
    return json.dumps(data, allow_nan=False)


def strict(data: Data) -> Data:
    """The same data with lists for tuples, and None for infinity."""
    return {key: _finite(value) for key, value in data.items()}


def _finite(value: Any) -> Any:
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, dict):
        return strict(value)
    return list(map(_finite, value)) if isinstance(value, _SEQUENCES) else value


def amount(quantity: Quantity, value: float | None, units: System) -> float | None:
    """An SI value in the deck's units, less the last bits that conversion leaves behind."""
    return None if value is None else float(f"{quantity.from_si(value, units):.15g}")


def preamble(title: str, units: System) -> Data:
    return {"format": FORMAT, "version": __version__, "title": title, "units": units}


def model_preamble(section: CrossSection) -> Data:
    place = {"section": section.name, "station": amount(LENGTH, section.station, section.units)}
    return preamble(section.title, section.units) | place | {"code": section.code_name}


def section_preamble(section: Described) -> Data:
    """`deck` holds the input in its own format, a project's too."""
    conventions = {
        "bond": section.model.bond_rule,
        "nail_values": section.model.nail_values,
        "deck": input_text(section),
    }
    return model_preamble(section.model) | conventions


def _nail(nail: NailForce, units: System) -> Data:
    return {
        "level": nail.level,
        "stress": amount(STEEL_STRESS, nail.stress, units),
        "force": amount(FORCE, nail.force, units),
        "control": nail.control,
        "capacity": amount(FORCE, nail.capacity, units),
        "crossing": amount(LENGTH, nail.crossing, units),
    }


def slip_data(slip: Slip, units: System) -> Data:
    """A slip's F, surface and nail forces."""
    return {
        "fs": slip.fs,
        "surface": [[amount(LENGTH, value, units) for value in point] for point in slip.surface],
        "nails": [_nail(nail, units) for nail in slip.nails],
    }


def _node(node: Node, units: System) -> Data:
    place = {
        "node": node.node,
        "distance": amount(LENGTH, node.distance, units),
        "tier": node.tier,
        "grid": node.grid,
        "depth": amount(LENGTH, node.depth, units),
    }
    return place | slip_data(node, units)


def _case(result: Result) -> Data:
    units = result.model.units
    return {
        "fs": result.fs,
        "critical_node": result.critical.node,
        "nodes": [_node(node, units) for node in result.nodes],
    }


def result_data(result: Result) -> Data:
    """What `snailpy run --json` prints."""
    section, opposite, other = result.model, result.opposite_pkh, result.other_bond
    largest = None
    if result.largest_force:
        node, nail = result.largest_force
        largest = {"node": node.node} | _nail(nail, section.units)
    case = _case(result)
    data = section_preamble(result.section) | {
        "fs": case["fs"],
        "critical_node": case["critical_node"],
        "governing_fs": result.governing.fs,
        "wedge_fs": result.governing.fs,
        "left_out": result.left_out and result.left_out._asdict(),
        "largest_force": largest,
        "warnings": result.warnings,
        "nodes": case["nodes"],
        "opposite_pkh": opposite
        and {"pkh": opposite.model.earthquake.downward_share} | _case(opposite),
        "other_bond": other
        and {"bond": other.model.bond_rule, "fs": other.fs, "critical_node": other.critical.node},
    }
    return strict(data)
