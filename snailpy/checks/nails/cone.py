"""Each soil's bond against its cone resistance (the Menara Dea study)."""

from snailpy.calculation.checks import Check, Term
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Column, Part, Table
from snailpy.checks import formulas
from snailpy.checks.nails.hand_load import STUDY
from snailpy.model.cross_section import CrossSection
from snailpy.units import BOND_STRESS, COUNT, RATIO

_COLUMNS = (
    Column("soil", "Soil", COUNT),
    Column("ratio", "A", RATIO),
    Column("lowest", "Least bond", BOND_STRESS),
    Column("highest", "Most bond", BOND_STRESS),
    Column("design", "Design bond", BOND_STRESS),
)


def factor_in_bond(section: CrossSection) -> float:
    """The factor that the bond given already holds: none, unless it is an allowable value."""
    return 1.0 if section.nail_values == "ultimate" else section.factors_in("static").pullout


def check_cone_bond(section: CrossSection) -> Part | None:
    """Check each soil's bond against its cone resistance; None if no soil has one."""
    rows, checks = [], []
    pullout, required = section.factors_in("static").pullout, factor_in_bond(section)
    for number, soil in enumerate(section.soils, 1):
        if soil.cone:
            low, high, ratio = soil.cone.lowest, soil.cone.highest, soil.cone.ratio
            bond = formulas.bond_from_cone(low, high, ratio)
            rows.append((number, ratio, low / ratio, high / ratio, bond / pullout))
            terms = Term("qc1", low, BOND_STRESS), Term("qc2", high, BOND_STRESS), Term("A", ratio)
            formula = "(qc1 + qc2) / (2 × A)"
            found = Term("qb", bond, BOND_STRESS, "bond at mid-range", formula, terms)
            given = Term("qu", soil.bond or 0.0, BOND_STRESS, "bond given")
            checks.append(
                Check.worked(
                    f"Bond, {soil.label}",
                    given,
                    found,
                    required,
                    STUDY,
                    kind=Kind.CONE_BOND,
                    detail=soil.name,
                )
            )
    if not rows:
        return None
    note = (
        f"Bond = cone resistance / A. A ({section.wording.name('cone.ratio')}) must come from "
        "pull-out tests or an independent correlation, not from the bond being checked. The bond "
        "given is set against mid-range"
    )
    if section.nail_values == "ultimate":
        note += ", with no factor: both are ultimate values, and the analysis applies the factor."
    else:
        note += ", with the factor on pullout, because it is an allowable value."
    named = (f"{k} is {soil.name}" for k, soil in enumerate(section.soils, 1) if soil.cone)
    if any(soil.name != str(k) for k, soil in enumerate(section.soils, 1)):
        note += f" Soil {'; '.join(named)}."
    return Part(
        key="bond",
        title="Bond from cone resistance",
        notes=[note],
        tables=[Table("soils", _COLUMNS, rows)],
        checks=checks,
    )
