"""External stability: the nailed block on each tier, in every load case."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from snailpy.calculation.checks import Check, in_case, worst
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Figure, Outcomes, Part
from snailpy.checks.external.block import NailedBlock
from snailpy.checks.thrust import is_undrained
from snailpy.errors import InputError
from snailpy.ground.strata import Strata
from snailpy.model.cases import EARTHQUAKE, LoadCase, load_cases
from snailpy.model.cross_section import CrossSection
from snailpy.model.loads import LineLoad
from snailpy.notices import Omission
from snailpy.units import ANGLE, LENGTH, PRESSURE
from snailpy.walls.sides import MINIMUM_K
from snailpy.walls.statics import Force, force_table, totals


class _Checked(NamedTuple):
    """One block in one load case. Its checks' names lack the case and the tier."""

    case: LoadCase
    block: NailedBlock
    by_gec7: bool
    forces: list[Force]  # for kv as given
    checks: list[Check]
    tier: str  # what follows a name, if the block is not the lowest

    def named(self, check: Check) -> Check:
        """The check with its load case and its tier."""
        marked = in_case(check, self.case)
        return replace(marked, name=marked.name + self.tier, detail=check.detail + self.tier)


def check_blocks(section: CrossSection) -> Outcomes:
    """A block stands on each nailed face's foot, and holds all the wall above it."""
    numbers = sorted({nail.face for nail in section.nails})
    static, seismic, others = [], [], []
    for count, case in enumerate(load_cases(section)):
        strata = Strata(case.section)
        for number in numbers:
            tier = f", tier {number + 1}" if number != numbers[0] else ""
            try:
                found = _checked(case, NailedBlock(strata, number), tier)
            except InputError as error:
                yield from _not_checked(case, tier, error)
                continue
            if count == 0:
                static.append(found)
            elif case.name == EARTHQUAKE:
                seismic.append(found)
            else:
                others.append(found)
    if static or others:
        yield _static_part(section, static, others)
    if seismic:
        yield _earthquake_part(section, seismic, static)


def _not_checked(case: LoadCase, tier: str, error: InputError) -> Outcomes:
    where = " in the earthquake" if case.name == EARTHQUAKE else case.suffix
    said = f"External stability{where}{tier}: behind the block and without cohesion, {error}."
    yield Omission("block-unchecked", said, "its nailed block does not slide, tip or sink")


def _checked(case: LoadCase, block: NailedBlock, tier: str) -> _Checked:
    """Under SNAIL's convention, by the study's form wherever that gives an answer."""

    def by(gec7: bool) -> _Checked:
        kv = block.section.earthquake.kv
        each_sign = [block.forces(gec7, sign * kv) for sign in ((1, -1) if kv else (1,))]
        alike = zip(*(_checks(block, forces, gec7) for forces in each_sign), strict=True)
        return _Checked(case, block, gec7, each_sign[0], list(map(worst, alike)), tier)

    if block.section.code.factors_nails:
        return by(gec7=True)
    try:
        study = by(gec7=False)
    except InputError:
        return by(gec7=True)
    if all(check.passed for check in study.checks if check.kind == Kind.SLIDING):
        return study
    return study._replace(checks=list(_overruled(study.checks, by(gec7=True).checks)))


def _overruled(study: Sequence[Check], gec7: Sequence[Check]) -> Iterator[Check]:
    """Where the study's sliding fails and GEC 7's passes, GEC 7's decides."""
    for own, other in zip(study, gec7, strict=True):
        if own.kind == Kind.SLIDING and not own.passed and other.passed:
            yield replace(own, advisory=True)
            yield replace(other, name=f"Sliding by GEC 7{other.detail}")
        else:
            yield own


def _checks(block: NailedBlock, forces: list[Force], by_gec7: bool) -> Iterator[Check]:
    uplift, shaken = block.uplift(), block.section.earthquake.kh
    lifted = forces + uplift
    yield block.sliding("Sliding", lifted if shaken else forces, by_gec7)
    yield block.overturning("Overturning", lifted if shaken else forces)
    yield block.bearing("Bearing", forces)
    if uplift and not shaken:
        more = ", with uplift"
        yield replace(block.sliding(f"Sliding{more}", lifted, by_gec7), detail=more)
        yield replace(block.overturning(f"Overturning{more}", lifted), detail=more)


def _worst_of_each(cases: Sequence[_Checked]) -> list[Check]:
    alike: dict[object, list[Check]] = {}
    for check in (found.named(check) for found in cases for check in found.checks):
        alike.setdefault(check.limit_state, []).append(check)
    return list(map(worst, alike.values()))


def _part(key: str, title: str, notes: Sequence[str], tiers: Sequence[_Checked]) -> Part:
    tables = []
    for found in tiers:
        forces = found.forces + found.block.surcharge() + found.block.uplift()
        table = force_table(forces, f"forces{_key(found)}")
        first, *rest = table.columns
        tables.append(replace(table, columns=[replace(first, label=f"Force{found.tier}"), *rest]))
    checks = [found.named(check) for found in tiers for check in found.checks]
    return Part(key=key, title=title, notes=notes, tables=tables, checks=checks)


def _key(found: _Checked) -> str:
    return f"_tier_{found.block.number + 1}" if found.tier else ""


def _figures(found: _Checked) -> Iterator[Figure]:
    block = found.block
    eccentricity = totals(found.forces + block.surcharge()).eccentricity(block.width)
    for key, label, value, quantity in (
        ("width", "Width of the block L", block.width, LENGTH),
        ("slope", "Slope behind it", block.slope, ANGLE),
        ("surcharge", "Surcharge behind it", block.behind.surcharge, PRESSURE),
        ("eccentricity", "Eccentricity e", eccentricity, LENGTH),
    ):
        yield Figure(key + _key(found), label + found.tier, value, quantity)


def _static_part(
    section: CrossSection, tiers: Sequence[_Checked], others: Sequence[_Checked]
) -> Part:
    notes = [*_notes(section, [*tiers, *others]), *_simplifications(section)]
    if others:
        notes.append("Of the other load cases, the worst for each check is shown.")
    if any(found.block.section.factors.permanent > 1 for found in (*tiers, *others)):
        notes[-1] += " The block's weight is not raised by its factor where it helps."
    part = _part("external", "External stability", notes, tiers)
    figures = [figure for found in tiers for figure in _figures(found)]
    return replace(part, figures=figures, checks=[*part.checks, *_worst_of_each(others)])


def _earthquake_part(
    section: CrossSection, tiers: Sequence[_Checked], static: Sequence[_Checked]
) -> Part:
    note = "As above, with the block's inertia, Mononobe-Okabe's added thrust and any uplift."
    if section.earthquake.kv:
        kv = section.wording.name("earthquake.kv")
        note += f" The table is for {kv} as given, and each check for its worse sign."
    if any(found.by_gec7 and any(map(is_undrained, found.block.back)) for found in tiers):
        note += " An undrained soil adds the thrust of its worst plane wedge, with its strength."
    said = [*_forms(static)]
    notes = [note, *(form for form in _forms(tiers) if form not in said)]
    return _part("external_earthquake", "External stability in the earthquake", notes, tiers)


def _forms(cases: Sequence[_Checked]) -> Iterator[str]:
    gec7 = (
        "(c L + V tan phi) / H, and counts any undrained strength behind the block, down to a "
        f"pressure of {MINIMUM_K:g} of the vertical effective stress"
    )
    if not all(found.by_gec7 for found in cases):
        yield "Sliding = (2/3 c L + V tan phi) / H, as in the Menara Dea study."
    if any(found.by_gec7 for found in cases):
        yield f"Sliding takes GEC 7's form, {gec7}."
    elif any(c.kind == Kind.SLIDING and c.advisory for found in cases for c in found.checks):
        yield f"Where the study's sliding is not met, GEC 7's form decides. It is {gec7}."


def _notes(section: CrossSection, cases: Sequence[_Checked]) -> Iterator[str]:
    width, force = map(section.wording.name, ("checks.block_width", "wall_force"))
    about = (
        f"The block is as wide as the nails' mean reach, unless {width} is given. Behind it act "
        "Rankine's effective pressure without drained cohesion, and water; nothing in front is "
        "counted. Surcharge on the block counts only for bearing."
    )
    if section.wall_force:
        about += f" An outward {force} acts at the toe; an inward one is not counted."
    yield about
    yield " ".join(_forms(cases)) + (
        " The base is the weakest soil that touches it. Bearing is Terzaghi's for the width "
        "L - 2e, on the weakest soil within that depth that is not a thin seam."
    )


def _simplifications(section: CrossSection) -> Iterator[str]:
    if any(isinstance(load, LineLoad) or load.level is not None for load in section.loads):
        yield (
            "A buried load is taken at the surface, and a line load behind the block is spread "
            "over a width equal to the block's height."
        )
    if any(layer.water or layer.soil.ru for layer in section.layers):
        yield "The pore pressure on the back is replaced by still water of the same thrust."
    lowest, *upper = sorted({nail.face for nail in section.nails})
    if lowest or upper:
        yield (
            "A block stands on the foot of each nailed tier, and holds the tiers above it as far "
            f"as its back. The first table and the plain names are for tier {lowest + 1}. Bearing "
            "under an upper tier does not allow for the drop in front of its bench: overall "
            "stability covers that."
        )
