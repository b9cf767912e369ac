import json
import math
from dataclasses import replace
from itertools import product

import pytest
from pytest import approx

import snailpy
from snailpy.designing import search
from snailpy.stability.wedges.refinement import refine, widened
from tests.support import examples
from tests.support.examples import SMALL, deck
from tests.support.sites import FACING, rerun, site_text

BOUNDS = {
    "LE": [6, 7, 8, 9, 11],
    "SH": [1.2, 1.5, 1.9],
    "SV": [1.3, 1.8],
    "AL": [5, 25],
    "D": [20, 28],
}
FIRST_ROW = {"SV1": [0.5]}
ONE_FAMILY = {"SH": [1.5], "SV": [1.5], "AL": [15], "D": [25], **FIRST_ROW}


@pytest.fixture(autouse=True)
def _no_runners_up(monkeypatch, request):
    if "lighter" not in request.node.name:
        monkeypatch.setattr(search, "_ENOUGH_WORK", 0)


def example(name, **overrides):
    """Judged by wedges, which are quick enough to try on every layout, with lifts that stand."""
    return examples.example(
        name, METHOD="wedge", **{"COHT1": 20} if name == "sand-cut" else {}, **overrides
    )


def passes(section, target):
    return (
        snailpy.analyse(section).governing.fs >= target
        and refine(widened(section.model)).slip.fs >= target
        and snailpy.checklist(section, only=["stages", "external"]).passed
    )


def every_layout(name, **fixed):
    base = example(name)
    for values in product(*BOUNDS.values()):
        chosen = dict(zip(BOUNDS, values, strict=True))
        count = math.floor((base.height - 0.3 - base.nails.first_depth) / chosen["SV"] + 1e-9) + 1
        yield example(name, N=count, **chosen, **fixed)


def cost(section, prices):
    steel = 7850 * section.levels[0].bar_area * prices.steel
    heads = len(section.levels) / section.nails.horizontal_spacing
    return section.drilled_length * (prices.drilling + steel) + heads * prices.head


@pytest.mark.parametrize(
    ("name", "target", "prices"),
    [
        ("sand-cut", 1.5, None),
        ("sand-cut", 1.4, snailpy.Prices(drilling=20, steel=9, head=400)),
    ],
)
@pytest.mark.slow
def test_equals_exhaustive_enumeration(name, target, prices):
    measure = prices or snailpy.Prices(drilling=1)
    ranked = sorted(every_layout(name), key=lambda section: cost(section, measure))
    expected = next(section for section in ranked if passes(section, target))
    best = snailpy.design(example(name), target, vary=BOUNDS | FIRST_ROW, prices=prices).best
    assert cost(best.section, measure) == approx(cost(expected, measure))
    assert best.cost == (prices and approx(cost(expected, prices)))
    assert passes(best.section, target)


@pytest.mark.slow
def test_the_earthquake_has_its_own_target_for_both_signs():
    quake = {"KH": 0.2, "PKH": 0.5}
    ranked = sorted(every_layout("sand-cut", **quake), key=lambda section: section.drilled_length)
    expected = next(s for s in ranked if passes(s, 1.25) and passes(replace(s, kh=0, pkh=0), 1.2))
    found = snailpy.design(
        example("sand-cut", **quake), 1.2, seismic_target=1.25, vary=BOUNDS | FIRST_ROW
    )
    assert found.best.drilled_length == approx(expected.drilled_length)
    assert found.best.seismic_refined_fs >= 1.25


@pytest.mark.slow
def test_the_basement_wall_is_lighter_than_the_engineers_second_try(cli):
    done = cli(
        "design", deck("basement"), "--target", 1.6, "--set=METHOD=wedge", "--json", "-o", "."
    )
    data, written = json.loads(done.stdout), snailpy.read("basement-design.deck")
    assert data["drilled_length"] == approx(written.drilled_length)
    assert data["drilled_length"] < 40.2
    assert snailpy.analyse(written).fs == data["fs"] >= data["refined_fs"] >= 1.6
    assert snailpy.deck_text(written) == data["deck"]
    assert written.check_inputs == {"FSREQ": 1.6}
    assert snailpy.read("basement-runner-up-3.deck").drilled_length >= data["drilled_length"]
    assert data["governing_fs"] >= 1.6


@pytest.mark.parametrize(("method", "quake"), [("all", 0), ("all", 0.2), ("circles", 0)])
@pytest.mark.slow
def test_the_lightest_layout_by_the_governing_f(method, quake):
    """Known mechanisms and circles rule out only layouts that would truly fail."""
    bounds = {"LE": [6, 7, 8.5, 10], "SH": [1.1, 1.4], "SV": [1.5], "AL": [15], "D": [25]}
    site = examples.example("sand-cut", METHOD=method, KH=quake, COH1=10, COHT1=20)
    found = snailpy.design(site, 1.5, seismic_target=1.3, vary=bounds | FIRST_ROW)

    def is_sound(length, spacing):
        wall = replace(site, nails=replace(site.nails, length=length, horizontal_spacing=spacing))
        wall = replace(wall, check_inputs={"FSQUAKE": 1.3})
        return snailpy.checklist(wall, only=["overall"]).passed

    ranked = sorted(product(bounds["LE"], bounds["SH"]), key=lambda each: each[0] / each[1])
    length, spacing = next(each for each in ranked if is_sound(*each))
    assert (length, spacing) != ranked[0]
    assert found.best.drilled_length == approx(7 * length / spacing)


def test_a_design_reaches_its_target_by_the_governing_f():
    best = snailpy.design(
        examples.example("sand-cut", H=4.2, N=3, COH1=10), 1.5, vary=ONE_FAMILY
    ).best
    assert 1.5 <= best.governing_fs == snailpy.check(best.section).governing_fs


def test_what_no_nail_can_mend_is_named():
    found = snailpy.design(examples.example("sand-cut", COH1=0, I1=28, S1=9), vary={"AL": [10]})
    assert found.best is None
    assert "shallow ravelling" in found.limit


def test_a_short_search_in_the_deck_is_not_exploited():
    short = snailpy.design(example("sand-cut", LN=4), 1.5, vary=BOUNDS).best.section
    assert snailpy.analyse(replace(short, search=snailpy.Search(end=25))).fs >= 1.5


@pytest.mark.slow
def test_stepped_lengths_are_lighter_and_never_grow_downward():
    bounds = {"SH": [1.9], "SV": [1.6, 1.7], "AL": [10], "D": [32]}
    uniform, stepped = (
        snailpy.design(example("sand-cut"), 1.5, vary=bounds, stepped=s).best for s in (0, 1)
    )
    lengths = [nail.length for nail in stepped.section.levels]
    assert stepped.drilled_length < uniform.drilled_length
    assert lengths == sorted(lengths, reverse=True)
    assert passes(stepped.section, 1.5)


@pytest.mark.slow
def test_the_stages_always_bind_and_spencer_with_strict():
    bounds = {"SV": [1.2, 1.6], "SH": [1.9], "AL": [10], "D": [32]}
    best = snailpy.design(example("sand-cut", FSSTAGE=1.5), 1.3, vary=bounds, strict=True).best
    assert best.stage_fs >= 1.5
    assert snailpy.check(best.section).spencer.fs >= 1.3


@pytest.mark.parametrize("seed", [1, 2, 4])
@pytest.mark.slow
def test_a_random_sites_design_passes_and_cannot_be_shorter(read_text, tmp_path, seed):
    """The benchmark `sites` has thirty, in full detail."""
    bounds = {"SH": [1.6], "SV": [1.2, 1.5], "AL": [15]}
    passes, shorter = rerun(
        snailpy.design(read_text(site_text(seed)), vary=bounds), tmp_path / "a.deck"
    )
    assert passes
    assert not shorter


@pytest.mark.slow
def test_a_row_shortened_for_a_sewer_stays_so(read_text):
    site, bounds = read_text(SMALL, **{"LE(2)": 2.5, "COH1": 9}), {"SH": [1.5], "D": [25]}
    found = snailpy.design(site, vary=bounds)
    sewer = found.best.section.levels[1]
    assert (sewer.length, sewer.head, sewer.inclination) == (2.5, site.levels[1].head, 15)
    assert (
        snailpy.design(found.best.section, vary=bounds, free_rows=True).best.section.levels[1]
        == sewer
    )
    assert "--free-rows" in " ".join(found.warnings)
    freed = snailpy.design(site, vary=ONE_FAMILY, free_rows=True).best.section
    assert len({nail.length for nail in freed.levels}) == 1


def test_no_nail_passes_the_right_of_way_or_enters_a_zone(read_text):
    zone = {"XZ1": 2.2, "YZ1": 4, "XZ2": 3.2, "YZ2": 5.2}
    site = read_text(SMALL, COH1=9, XROW=5.5, **zone)
    best = snailpy.design(site, vary=ONE_FAMILY | {"SH": [1, 1.5]}).best
    top, *others = best.section.levels
    assert top.length == 2
    assert all(top.length < nail.length <= 5.5 and nail.length % 0.5 == 0 for nail in others)
    assert best.checks.checks["Right of way"].passed


@pytest.mark.slow
def test_a_facing_is_strengthened_only_if_that_pays(read_text):
    deck_with = SMALL.replace("PS = 150\n", FACING) + "CODE = gec7-asd\n"
    sound, thin = (read_text(deck_with, COH1=9, AMI=mesh, ABI=0) for mesh in (393, 20))
    bounds = ONE_FAMILY | {"SV1": [0.75]}
    kept, changed = (snailpy.design(each, vary=bounds) for each in (sound, thin))
    assert kept.best.section.model.facing == sound.model.facing
    assert changed.best.section.check_inputs["AMI"] > 20e-6
    assert "has changed the facing: AMI" in " ".join(changed.warnings)
    blocked = snailpy.design(thin, vary=bounds | {"AMI": [20, 30]})
    assert blocked.best is None
    assert "More mesh" in blocked.limit


def test_the_first_row_is_raised_until_its_lift_stands(read_text):
    bounds = {key: values for key, values in ONE_FAMILY.items() if key != "SV1"}
    best = snailpy.design(read_text(SMALL, SV1=1.4, SV=1.2, COH1=10, COHT1=5), vary=bounds).best
    assert best.section.nails.first_depth < 0.75
    assert "Governing F" in snailpy.to_text(snailpy.design(best.section, vary=bounds))


def test_basal_heave_is_named_since_no_nail_mends_it(read_text):
    soft = {"GAM2": 18, "PHI2": 0, "COH2": 35, "SIG2": 40, "XS1": 0, "YS1": 0, "XS2": 9, "YS2": 0}
    found = snailpy.design(read_text(SMALL, CODE="gec7-asd", **soft))
    assert "Basal heave" in found.blocked_by
    assert "No layout of nails changes it" in found.limit


def test_a_last_row_that_is_held_too_high_is_named(read_text):
    held = read_text(SMALL + "LE(2) = 6\n", CODE="gec7-asd", COH1=20, N=3)
    found = snailpy.design(held, vary={"SH": [1.5], "D": [25]})
    assert found.blocked_by == ("Last row",)
    assert "Lower it, or add a row beneath it" in found.limit


def test_a_price_is_for_the_files_own_unit_of_length(cli):
    bounds = ["--vary=SH=5", "--vary=AL=15"]
    done = cli(
        "design",
        examples.ROOT / "inputs" / "design" / "final.deck",
        *bounds,
        "--price=drilling=10",
        "--json",
    )
    found = json.loads(done.stdout)
    # Ten for each foot drilled, on each foot of wall.
    assert found["cost"] == approx(10 * found["drilled_length"])


def test_values_that_belong_to_a_level_stay_with_it():
    found = snailpy.design(example("soldier-pile"), 1.5, vary={"SH": [7, 8]})
    assert [nail.unbonded_length for nail in found.best.section.levels] == approx([6.7056, 4.572])
    assert "the levels stay where they are" in " ".join(found.warnings)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--vary", "LE=4,5"], "Longer nails"),
        (["--vary", "D=8", "--vary", "AL=10"], "A larger bar"),
        (["--set", "XROW=4"], "The right of way"),
        (["--target", "40"], "required 40"),
        (
            ["--set", "COH1=1", "--vary", "LE=14", "--vary", "AL=10"],
            "cannot stand open",
        ),
    ],
)
@pytest.mark.slow
def test_when_nothing_passes_it_says_why(cli, words, cause):
    done = cli("design", deck("sand-cut"), "--json", *words)
    assert (done.exit_code, json.loads(done.stdout)["fs"]) == (1, None)
    assert cause in done.stderr


@pytest.mark.parametrize(
    "words",
    [
        ["--vary", "H=5,6"],
        ["--vary", "D=400"],
        ["--price", "gold=3"],
        ["--price", "head=-1"],
        ["--set", "N=0"],
        ["--vary", "TFI=100,150"],
        ["--set", "LE(3)=4", "--vary", "SV=1,2"],
    ],
)
def test_bad_options(cli, words):
    done = cli("design", deck("sand-cut"), *words)
    assert (done.exit_code, done.stdout) == (2, "")
