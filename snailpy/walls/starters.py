"""A small sound wall of each type, to start from."""

from dataclasses import replace

from snailpy.units import FOOT, INCH, KSI, PCF, PSF, System, to_si
from snailpy.walls import inputs
from snailpy.walls.inputs import Wall


def starter(type_name: str, units: System) -> Wall:
    def either(metric: float, english: float, size: float) -> float:
        return to_si(english, size) if units == "english" else metric

    def length(steps: float) -> float:
        """A step is 1 ft, or 0.3 m."""
        return to_si(steps, FOOT if units == "english" else 0.3)

    def outline(*corners: tuple[float, float]) -> tuple[tuple[float, float], ...]:
        return tuple((length(x), length(y)) for x, y in corners)

    soil = inputs.Layer(unit_weight=either(19, 120, PCF), friction_angle=34)
    backfill = inputs.Backfill(soil=(soil,), surcharge=either(10, 200, PSF))
    gravity = inputs.GravityWall(
        backfill=backfill,
        outline=outline((0, 0), (11, 0), (4, 12), (1, 12)),
        unit_weight=either(23.5, 150, PCF),
        base_friction=30,
        allowable_bearing=either(250, 5000, PSF),
    )
    tee = outline((0, 0), (13, 0), (13, 1.5), (4, 1.5), (4, 18), (3, 18), (3, 1.5), (0, 1.5))
    ribs = inputs.Counterfort(
        outline=outline((4, 1.5), (13, 1.5), (4, 18)), thickness=length(1), spacing=length(10)
    )
    strips = inputs.Strips(
        length=length(22),
        width=either(0.075, 3, INCH),
        thickness=either(0.005, 0.2, INCH),
        yield_stress=either(350e3, 50, KSI),
        friction_angle=25,
        vertical_spacing=length(2.5),
        horizontal_spacing=length(2.5),
        corrosion=either(2.5e-5, 0.001, INCH),
        life=75,
    )
    walls: dict[str, Wall] = {
        "pressure": inputs.EarthPressure(backfill=backfill, height=length(20)),
        "gravity": replace(gravity, theory="coulomb", wall_friction=22),
        "cantilever": replace(gravity, outline=tee),
        "counterfort": replace(gravity, outline=tee, counterfort=ribs),
        "sheet-pile": inputs.SheetPile(backfill=backfill, height=length(10)),
        "anchored-pile": inputs.SheetPile(
            backfill=backfill, height=length(20), tie=inputs.Tie(depth=length(4), spacing=length(8))
        ),
        "strips": inputs.StripWall(
            backfill=backfill,
            height=length(20),
            strips=strips,
            base_friction=30,
            allowable_bearing=either(250, 5000, PSF),
        ),
    }
    return replace(walls[type_name], title="New wall", units=units)
