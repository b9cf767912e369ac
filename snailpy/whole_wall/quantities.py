"""How much there is of a facing, and of a whole wall, and what it costs."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from snailpy.calculation.parts import Column, Part, Table
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import length_of
from snailpy.model.nails import Nail
from snailpy.model.prices import PRICED, Prices
from snailpy.units import (
    AREA,
    COUNT,
    DIAMETER,
    LENGTH,
    MASS,
    STEEL_DENSITY,
    VOLUME,
    Quantity,
    System,
)
from snailpy.whole_wall.schedule import Schedule


class Item(NamedTuple):
    """One line of the quantities. `price` names the field of Prices that is for it."""

    key: str
    label: str
    amount: float
    quantity: Quantity
    price: str = ""


def faced_length(section: CrossSection) -> float:
    """Up the nailed faces, in m: their area for each metre of wall."""
    faces = {nail.face for nail in section.nails} or {0}
    return sum(length_of(section.faces[number].points) for number in faces)


def facing_quantities(section: CrossSection) -> tuple[float, float]:
    """Concrete in m3, and mesh in kg, for a metre of wall. The mesh runs both ways."""
    facing, area = section.facing, faced_length(section)
    coats = list(filter(None, (facing.initial, facing.final))) if facing else []
    concrete = area * sum(coat.thickness for coat in coats)
    return concrete, area * 2 * STEEL_DENSITY * sum(coat.mesh for coat in coats)


def cost_of(section: CrossSection, prices: Prices) -> Any:
    """The cost of a metre of wall. The section may have columns."""
    concrete, mesh = facing_quantities(section)
    cost = prices.shotcrete * concrete + prices.mesh * mesh
    for nail in section.nails:
        grout = math.pi / 4 * nail.hole_diameter**2 - nail.new_bar_area
        bar = STEEL_DENSITY * nail.new_bar_area
        per_metre = prices.drilling + prices.steel * bar + prices.grout * grout
        cost = cost + (per_metre * nail.length + prices.head) / nail.horizontal_spacing
    return cost


def bar_of(nail: Nail, units: System) -> str:
    """The bar's name, or else its diameter."""
    size = nail.bar_name or DIAMETER.show(nail.bar_diameter, units)
    if not nail.bar_inner_diameter:
        return size
    return f"{size}, hollow to {DIAMETER.show(nail.bar_inner_diameter, units)}"


def items_of(schedule: Schedule) -> Iterator[Item]:
    """Net of waste, overbreak and projecting bar."""
    nails, units, area = schedule.nails, schedule.units, schedule.face_area
    yield Item("nails", "Nails, each with a plate and nut", len(nails), COUNT, "head")
    yield Item("tests", "  of which proof-tested", sum(nail.is_tested for nail in nails), COUNT)
    yield Item("drilling", "Drilling", sum(n.like.length for n in nails), LENGTH, "drilling")
    yield Item("bar", "Bar", sum(nail.steel for nail in nails), MASS, "steel")
    by_size = sorted(nails, key=lambda nail: (nail.like.bar_diameter, bar_of(nail.like, units)))
    for name, alike in groupby(by_size, lambda nail: bar_of(nail.like, units)):
        yield Item(f"bar {name}", f"  of {name}", sum(nail.like.length for nail in alike), LENGTH)
    yield Item("grout", "Grout", sum(nail.grout for nail in nails), VOLUME, "grout")
    yield Item("face", "Face", area, AREA)
    facing = schedule.sections[0].facing
    if facing is None:
        return
    yield Item("shotcrete", "Shotcrete", area * facing.initial.thickness, VOLUME, "shotcrete")
    coats = list(filter(None, (facing.initial, facing.final)))
    if facing.final:
        yield Item("final", "Final facing", area * facing.final.thickness, VOLUME, "shotcrete")
    mesh = area * 2 * STEEL_DENSITY * sum(coat.mesh for coat in coats)
    yield Item("mesh", "Mesh, without laps or head bars", mesh, MASS, "mesh")
    if facing.studs:
        yield Item("studs", "Studs", facing.studs.count * len(nails), COUNT)


def quantities_part(schedule: Schedule) -> Part:
    """The quantities of the whole wall, with their cost where there are prices."""
    items, prices, units = list(items_of(schedule)), schedule.prices, schedule.units
    rates = [getattr(prices, item.price) if prices and item.price else 0.0 for item in items]
    cost = sum(rate * item.amount for rate, item in zip(rates, items, strict=True))
    columns = [Column("item", "Item"), Column("amount", "Quantity", COUNT), Column("unit", "")]
    rows = [[i.label, _amount(i, units), i.quantity.symbol(units)] for i in items]
    notes = ["Quantities are net of waste, overbreak and projecting bar."]
    if prices:
        columns += [Column("price", "Price", COUNT), Column("cost", "Cost", COUNT)]
        for row, item, rate in zip(rows, items, rates, strict=True):
            price = f"{PRICED[item.price][1].from_si(rate, units):,.2f}" if rate else ""
            row += [price, f"{rate * item.amount:,.0f}" if rate else ""]
        rows.append(["Sum", "", "", "", f"{cost:,.0f}"])
        if free := [
            i.label.split(",")[0].lower()
            for i, r in zip(items, rates, strict=True)
            if i.price and not r
        ]:
            notes.append(f"No price is given for: {', '.join(free)}.")
    if schedule.sections[0].facing is None:
        notes.append("No facing is described, so there is no shotcrete or mesh.")
    return Part(
        key="quantities",
        title="Quantities",
        notes=[" ".join(notes)],
        tables=[Table("items", columns, rows)],
    )


def _amount(item: Item, units: System) -> str:
    decimals = {LENGTH: 1, VOLUME: 2}.get(item.quantity, 0)
    return f"{item.quantity.from_si(item.amount, units):,.{decimals}f}"
