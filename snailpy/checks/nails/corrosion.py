"""How corrosive the ground is, and the protection that FHWA GEC 7 asks of a permanent nail."""

from collections.abc import Iterator

from snailpy.calculation.checks import Check, Term
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Column, Outcomes, Part, Table
from snailpy.model.criteria import PROTECTIONS, CheckInputs, Protection
from snailpy.model.cross_section import CrossSection
from snailpy.notices import Notice
from snailpy.units import COUNT

_CLASSES: dict[Protection, str] = {"bare": "C", "coated": "B", "encapsulated": "A"}
_NO_SALTS = 5000.0  # ohm·cm: from this resistivity up, sulfates and chlorides need no test
_COLUMNS = (
    Column("ground", "Ground"),
    Column("least_protection", "Least protection"),
    Column("protection", "Given"),
)


def _tests(inputs: CheckInputs) -> Iterator[tuple[str, bool | None]]:
    """Whether each test is within GEC 7's limit for non-aggressive ground; None if not made."""
    yield "ph", None if inputs.ph is None else 5 < inputs.ph < 10
    yield "resistivity", None if inputs.resistivity is None else inputs.resistivity > 3000
    waived = True if (inputs.resistivity or 0.0) >= _NO_SALTS else None
    yield "sulfates", waived if inputs.sulfates is None else inputs.sulfates < 200
    yield "chlorides", waived if inputs.chlorides is None else inputs.chlorides < 100
    yield "organics", None if inputs.organics is None else inputs.organics < 1


def check_corrosion(section: CrossSection) -> Outcomes:
    """Class the ground, and check any protection that is given against what that needs."""
    inputs = section.check_inputs
    tests = {section.wording.name(f"checks.{key}"): within for key, within in _tests(inputs)}
    least: Protection = "encapsulated"
    if outside := [name for name, within in tests.items() if within is False]:
        ground, note = "aggressive", f"The ground is aggressive, by {', '.join(outside)}."
    elif missing := [name for name, within in tests.items() if within is None]:
        ground, note = "untested", f"Without {', '.join(missing)}, the ground counts as aggressive."
    else:
        ground, note, least = "non-aggressive", "The ground is non-aggressive.", "bare"
    checks = []
    if inputs.temporary:
        note += " GEC 7 sets classes of protection only for permanent walls, and this is temporary."
    elif least == "bare":
        note += (
            " The owner's tolerance of risk sets the class: A (encapsulated) if low, as where "
            "people could be hurt; B (coated) if intermediate; C (bare, with sacrificial steel) "
            "if high."
        )
    else:
        note += " A permanent wall then needs class A: bars encapsulated in a sheath."
    if inputs.protection and not inputs.temporary:
        needed, given = _rank("needed", least), _rank("given", inputs.protection)
        checks.append(
            Check.worked(
                "Corrosion protection", needed, given, 1.0, "GEC 7, corrosion", kind=Kind.CORROSION
            )
        )
        note += " The check counts bare as 1, coated as 2 and encapsulated as 3."
        if inputs.protection == least == "bare" and not all(n.corrosion for n in section.nails):
            yield Notice(
                "no-sacrificial-steel",
                "a bare bar in a permanent wall needs sacrificial steel, and none is given",
            )
    row = ground, "" if inputs.temporary else least, inputs.protection or ""
    yield Part(
        key="corrosion",
        title="Corrosion (FHWA GEC 7)",
        notes=[note],
        tables=[Table("classes", _COLUMNS, [row])],
        checks=checks,
    )


def _rank(symbol: str, protection: Protection) -> Term:
    about = f"class {_CLASSES[protection]}, {protection}"
    return Term(symbol, PROTECTIONS.index(protection) + 1, COUNT, about)
