"""The one table of a section's load cases, which every verdict goes through."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from snailpy.model.columns import is_column
from snailpy.model.cross_section import CrossSection
from snailpy.model.loads import Load, StripLoad
from snailpy.model.site import NamedCase
from snailpy.notices import Notice

STATIC, EARTHQUAKE, A1 = "static", "earthquake", "A1+M1"


class LoadCase(NamedTuple):
    """`section` has nominal values, with the case's own water, loads, earthquake and factors."""

    name: str  # STATIC, EARTHQUAKE or the user's
    section: CrossSection

    @property
    def label(self) -> str:
        """With Eurocode's combination, if there is one."""
        if not self.section.code.is_eurocode:
            return self.name
        return f"{self.name}, {A1 if self.section.in_a1 else 'A2+M2'}"

    @property
    def suffix(self) -> str:
        """What follows the name of a check in this case."""
        words = [] if self.name == STATIC else [self.name]
        return "".join(f", {word}" for word in ([*words, A1] if self.section.in_a1 else words))


def load_cases(section: CrossSection) -> list[LoadCase]:
    """Of the finished wall: static, earthquake and the user's, each in every combination."""
    plain = replace(section, named_cases=())
    named = [(STATIC, plain.without_earthquake())]
    if section.earthquake.kh:
        named.append((EARTHQUAKE, plain))
    named += [(case.name, _in_case(plain, case)) for case in section.named_cases]
    return [LoadCase(name, each) for name, case in named for each in combinations(case)]


def _in_case(section: CrossSection, case: NamedCase) -> CrossSection:
    key = "earthquake" if case.earthquake.kh else "overall"
    own = {} if case.required is None else {key: case.required}
    return replace(
        section,
        water=case.water or section.water,
        loads=(*section.loads, *case.loads),
        earthquake=case.earthquake,
        given_factors={**section.given_factors, **own},
    )


def combinations(section: CrossSection) -> list[CrossSection]:
    """Eurocode's approach 1 has two, except in an earthquake."""
    kh = section.earthquake.kh
    if section.code.a1 and not section.in_a1 and (is_column(kh) or not kh):
        return [section, replace(section, in_a1=True)]
    return [section]


def wedge_variants(section: CrossSection) -> list[CrossSection]:
    """Each combination with every variable load, with none, without each, and with each alone."""
    loads = split_at_the_toe(section)
    variable = [k for k, load in enumerate(loads) if load.variable]
    dropped = [(*variable,), *((k,) for k in variable)]
    dropped += [tuple(other for other in variable if other != k) for k in variable]
    # A load is made weightless, not taken away, so that the search keeps its limits.
    patterns = [
        replace(section, loads=tuple(x.scaled(0) if k in gone else x for k, x in enumerate(loads)))
        for gone in filter(None, dict.fromkeys(dropped))
    ]
    return [each for pattern in (section, *patterns) for each in combinations(pattern)]


def split_at_the_toe(section: CrossSection) -> list[Load]:
    """The loads, with a variable strip that passes the toe as two."""
    loads: list[Load] = []
    x = section.toe[0]
    for load in section.loads:
        placed = isinstance(load, StripLoad) and not any(map(is_column, (load.left, load.right)))
        if isinstance(load, StripLoad) and placed and load.variable and load.left < x < load.right:
            pressure = load.pressure_at(x)
            loads.append(replace(load, right=x, right_pressure=pressure))
            loads.append(replace(load, left=x, left_pressure=pressure))
        else:
            loads.append(load)
    return loads


def about_the_variant(given: CrossSection, analysed: CrossSection) -> Iterator[str]:
    """How the section that was analysed differs from the one that was given."""
    kept = split_at_the_toe(analysed)
    if gone := [load for load in split_at_the_toe(given) if load not in kept]:
        places = " and ".join(given.offset_text(load.left) for load in gone)
        yield Notice(
            "load-dropped",
            f"the variable load at {places} would help, so F is for the wall without it",
        )
    if analysed.in_a1 and not given.in_a1:
        yield Notice(
            "combination", f"F is for Eurocode's combination {A1}, which is worse here than A2+M2"
        )
