"""The facing against GEC 7's formulas worked by hand, in its own kips, ksi, psi, ft and in."""

import re
from dataclasses import replace
from math import pi, sqrt

import pytest
from pytest import approx

import snailpy
from snailpy.model.facing import Concrete, Facing, head_capacities
from tests.support.examples import example
from tests.support.topics import run_topics

INITIAL = """UNITS = ENGLISH
H = 20, GAM = 120, PHI = 30, COH = 100, SIG = 15, LS = 0, LN = 40
N = 4, SV1 = 2, SV = 5, SH = 4, AL = 15, LE = 16, D = 1, FY = 75, DD = 6
TFI = 5, FCI = 3600, FYI = 65, AMI = 0.12, ABI = 0.4, PLW = 9
"""
WHOLE = f"""{INITIAL}FLAGPS = 1
TFF = 9, FCF = 4900, FYF = 60, AMF = 0.31, ABF = 0.2, PLT = 1
STN = 4, STD = 0.625, STL = 5.3, STHT = 0.3, STS = 4.5, STFY = 55, STHD = 1.25
"""
SHARE = 0.6 + 0.2 * (5 * 0.3048 - 1)
KIP = 4.4482216152605


def flexure(cf, fy, mesh, bars, inches, sh=4, sv=5):
    vertical = (mesh + bars / sh + mesh) * sh / sv
    horizontal = (mesh + bars / sv + mesh) * sv / sh
    return 3.8 * cf * fy * inches / 12 * min(vertical, horizontal)


def punching(psi, diameter, depth):
    return 0.58 * sqrt(psi) * pi * diameter * depth / 144


RESISTANCES = {
    "Flexure, initial": flexure(1.75, 65, 0.12, 0.4, 5),
    "Punching, initial": punching(3600, 9 + 5, 5),
    "Flexure, final": flexure(1, 60, 0.31, 0.2, 9),
    "Punching, final": punching(4900, 4.5 + 6, 6),
    "Studs": 4 * 55 * pi * 0.3125**2,
}


@pytest.fixture
def facing(read_text):
    def run(deck=WHOLE, lrfd=False, **changes):
        found = run_topics(read_text(deck, LRFD=int(lrfd), **changes), "facing")
        data = snailpy.to_data(found)
        checks = {c["name"]: (c["demand"], c["capacity"], c["required"]) for c in data["checks"]}
        return checks, data["parts"]["facing"]

    return run


@pytest.mark.parametrize(("high", "studs"), [({}, (2, 1.5)), ({"STHIGH": 1}, (1.7, 1.3))])
def test_allowable_stress_design(facing, high, studs):
    checks, part = facing(TMAX=30, KH=0.1, **high)
    assert (part["tmax"], part["head_force"]) == approx((30, 30 * SHARE))
    for mode, resistance in RESISTANCES.items():
        static, seismic = studs if mode == "Studs" else (1.5, 1.1)
        assert checks[mode] == approx((30 * SHARE, resistance, static))
        assert checks[f"{mode}, earthquake"] == approx((30 * SHARE, resistance, seismic))


@pytest.mark.parametrize(("high", "studs"), [({}, (0.7, 0.65)), ({"STHIGH": 1}, (0.8, 0.75))])
def test_load_and_resistance_factor_design(facing, high, studs):
    checks, _ = facing(lrfd=True, TMAX=30, KH=0.1, **high)
    demand = 1.35 * 30 * SHARE
    for mode, resistance in RESISTANCES.items():
        static, seismic = studs if mode == "Studs" else (0.9, 0.9)
        assert checks[mode] == approx((demand, static * resistance, 1))
        assert checks[f"{mode}, earthquake"] == approx((demand, seismic * resistance, 1))


@pytest.mark.parametrize(
    ("changes", "share"),
    [
        ({"SH": 3, "SV": 2}, 0.6),
        ({"SH": "2 m"}, 0.8),
        ({"SH(3)": "2.5 m"}, 0.9),
        ({"SV(4)": "2.25 m"}, 0.85),
        ({"SH": "3.5 m"}, 1),
        ({"N": 1}, 1),
    ],
)
def test_the_head_force_follows_the_widest_spacing(facing, changes, share):
    assert facing(TMAX=30, **changes)[1]["head_force"] == approx(30 * share)


def largest_force(result):
    return max(nail.force for nail in result.critical.nails) / KIP


def test_tmax_is_the_largest_force_on_the_critical_surface(facing):
    # Allowable nail forces are not divided by F, and a thin bar yields before it pulls out.
    assert facing(FLAGT=1, D=0.25)[1]["tmax"] == approx(75 * pi / 64)


@pytest.mark.parametrize("pkh", [0.5, -0.5])
def test_the_earthquakes_head_force_is_for_the_worse_sign_of_kv(facing, read_text, pkh):
    forces = [
        largest_force(snailpy.analyse(read_text(WHOLE, **changes)))
        for changes in ({}, {"KH": 0.3, "PKH": 0.5}, {"KH": 0.3, "PKH": -0.5})
    ]
    checks, part = facing(KH=0.3, PKH=pkh)
    assert len({round(force, 2) for force in forces}) == 3
    assert part["tmax"] == approx(forces[0])
    assert part["seismic_head_force"] == approx(SHARE * max(forces))
    assert checks["Studs"][0] == approx(SHARE * forces[0])
    assert checks["Studs, earthquake"][0] == approx(SHARE * max(forces))


def test_an_earthquake_never_lessens_the_head_force(facing, read_text):
    static, seismic = (
        largest_force(snailpy.analyse(read_text(WHOLE, FLAGT=1, KH=kh))) for kh in (0, 0.3)
    )
    assert seismic < static
    assert facing(FLAGT=1, KH=0.3)[1]["seismic_head_force"] == approx(SHARE * static)


def test_the_note_states_the_basis(facing):
    (given,), (found,) = facing(TMAX=30)[1]["notes"], facing(lrfd=True)[1]["notes"]
    assert re.match(r"Allowable-stress design.*Tmax is TMAX", given)
    assert re.match(r"LRFD.*Tmax is the largest", found)


@pytest.mark.parametrize(("inches", "cf"), [(3, 2), (4, 2), (6, 1.5), (8, 1), (12, 1)])
def test_a_thin_initial_facing_attracts_less_pressure_in_the_span(facing, inches, cf):
    checks, _ = facing(TFI=inches)
    assert checks["Flexure, initial"][1] == approx(flexure(cf, 65, 0.12, 0.4, inches))


@pytest.mark.parametrize(
    ("changes", "sh", "sv"),
    [
        ({"SH": 7}, 7, 5),
        ({"SH": 5}, 5, 5),
        ({"SH(1)": 8, "SV(2)": 3}, 8, 5),
        ({"SH(4)": 2}, 2, 5),
        ({"SV(3)": 7}, 4, 7),
        ({"N": 2, "SV1": 1}, 4, 5),
        ({"N": 2, "SH": 9, "SH(1)": 5, "SH(2)": 5}, 5, 5),
        ({"N": 1}, 4, 20),
    ],
)
def test_the_weakest_level_and_direction_govern_flexure(facing, changes, sh, sv):
    checks, _ = facing(**changes)
    assert checks["Flexure, initial"][1] == approx(flexure(1.75, 65, 0.12, 0.4, 5, sh, sv))


def test_studs_far_apart_punch_a_cone_of_twice_their_depth(facing):
    assert facing(STS=7)[0]["Punching, final"][1] == approx(punching(4900, 12, 6))


def test_reinforcement_ratios_and_stud_heads(facing):
    checks, _ = facing()
    for stage, psi, fy, mesh, bars, inches in (
        ("initial", 3600, 65, 0.12, 0.4, 5),
        ("final", 4900, 60, 0.31, 0.2, 9),
    ):
        thinnest, densest = (100 * (2 * mesh + bars / s) / (12 * inches / 2) for s in (5, 4))
        most = 50 * psi / 1000 / fy * 90 / (90 + fy)
        assert checks[f"Least steel, {stage}"] == approx((0.24 * sqrt(psi) / fy, thinnest, 1))
        assert checks[f"Most steel, {stage}"] == approx((densest, most, 1))
    assert checks["Stud head area"] == approx((pi * 0.3125**2, pi * 0.625**2, 2.5))
    assert checks["Stud head thickness"] == approx((0.3125, 0.3, 0.99))


def test_a_facing_of_mesh_alone(facing):
    checks, _ = facing(INITIAL.replace("ABI = 0.4, ", ""), FLAGPS=1, STHD=1)
    assert len(checks) == 6
    assert checks["Flexure, initial"][1] == approx(flexure(1.75, 65, 0.12, 0, 5))
    assert checks["Least steel, initial"][1] == approx(0.8)


@pytest.mark.parametrize("flagt", [0, 1])
def test_the_facing_supplies_its_weakest_mode_as_ps(facing, flagt):
    checks, part = facing(FLAGT=flagt)
    allowable = {mode: r / (2 if mode == "Studs" else 1.5) for mode, r in RESISTANCES.items()}
    assert part["ps"] == approx(min((allowable if flagt else RESISTANCES).values()))
    assert "Facing against the deck's PS" not in checks


@pytest.mark.parametrize(
    ("changes", "assumed"), [({"PS": 20}, 20), ({"PS": 20, "PS(2)": 90}, 90), ({"PS(2)": 90}, 90)]
)
def test_the_facing_must_supply_the_largest_ps_assumed(facing, changes, assumed):
    checks, _ = facing(FLAGPS=int("PS" not in changes), **changes)
    assert checks["Facing against the deck's PS"] == approx((assumed, min(RESISTANCES.values()), 1))


def test_under_a_code_the_studs_larger_factor_counts_against_ps(facing):
    studs = 4 * 55 * pi * 0.25**2
    checks, _ = facing(CODE="gec7-asd", FLAGPS=0, PS=40, STD=0.5)
    assert checks["Facing against the deck's PS"] == approx((40, studs / 2.0 * 1.5, 1))


def test_the_lrfd_code_needs_no_flag(facing):
    assert facing(CODE="gec7-lrfd", TMAX=30)[0]["Studs"] == approx(
        (1.35 * 30 * SHARE, 0.7 * RESISTANCES["Studs"], 1)
    )


def slab(area, fy, ksi, inches):
    """In kip-ft for each foot, from the depth of the stress block."""
    block = area * fy / (0.85 * ksi * 12)
    return area * fy * (inches / 2 - block / 2) / 12


STRIP = {"XL": 0, "XR": 9, "PL": 300, "PR": 300}
# The depth at which Rankine and Bell's pressure passes the minimum, for c = 10 psf.
CROSSOVER = 2 * 10 / sqrt(3) / (120 * (1 / 3 - 0.25))


@pytest.mark.parametrize(
    ("changes", "moment"),
    [
        ({"COH": 0}, 120 / 3 * 2**3 / 6),
        ({}, 120 * 0.25 * 2**3 / 6),
        ({"COH": 10}, 120 * 0.25 * 2**3 / 6 + 10 * (2 - CROSSOVER) ** 3 / 6),
        ({"COH": 0} | STRIP, 120 / 3 * 2**3 / 6 + 300 / 3 * 2**2 / 2),
        ({"COH": 0, "I1": 45, "S1": 5}, 120 / 3 * 2**3 / 6 + 120 / 3 * 2**2 / 2),
        ({"COH": 0, "XW1": 0, "YW1": 19}, 120 / 3 * 2**3 / 6 + 62.4 * 2 / 3 / 6),
    ],
)
def test_the_facing_above_the_top_row(facing, changes, moment):
    found = facing(**changes)[0]["Facing above the top row"]
    assert found == approx((moment / 1000, slab(0.31 + 0.2 / 4, 60, 4.9, 9), 1.5))


def test_without_a_final_facing_the_initial_one_is_the_cantilever(facing):
    _, capacity, _ = facing(INITIAL, FLAGPS=1)[0]["Facing above the top row"]
    assert capacity == approx(slab(0.12 + 0.4 / 4, 65, 3.6, 5))


def test_each_head_has_the_capacity_of_its_own_panel():
    """So a close make-up row adds no more than its share, and takes nothing from the others."""
    even = example("sand-cut").model
    coat = Concrete(thickness=0.1, strength=3e4, steel_yield=5e5, mesh=1e-4)
    nails = [replace(even.nails[0], horizontal_spacing=2, tributary_height=h) for h in (0.5, 2)]
    close, square = head_capacities(Facing(initial=coat, plate_width=0.3), nails, None)
    assert close == approx(square / 4)


@pytest.mark.parametrize(("cohesion", "rows"), [(0, 4), (0, 3), (100, 3)])
def test_the_facing_below_the_lowest_row(facing, cohesion, rows):
    """Janssen's stress by small steps, and then Rankine's pressure by slices, in lb and ft."""
    depth = 2 + 5 * (rows - 1)
    height, root_ka, tan_phi, steps = 20 - depth, sqrt(1 / 3), sqrt(1 / 3), 20_000
    width, stress, moment = height * root_ka, 0.0, 0.0
    for _ in range(steps):
        stress += (120 - (cohesion + stress * tan_phi) / width) * depth / steps
    for k in range(steps):
        z = (k + 0.5) * height / steps
        vertical = stress + 120 * z
        moment += max(vertical / 3 - 2 * cohesion * root_ka, vertical / 4) * z * height / steps
    demand, *_ = facing(COH=cohesion, N=rows)[0]["Facing below the lowest row"]
    assert demand == approx(moment / 1000, rel=1e-3)
