import csv
import io
import math
import random
from dataclasses import replace
from itertools import combinations, groupby, pairwise

import pytest
from pytest import approx

import snailpy
from snailpy.calculation.judgement import judge
from snailpy.formats.output.schedule import schedule_csv
from snailpy.whole_wall.as_scheduled import check_as_scheduled
from snailpy.whole_wall.placing import wall_schedule
from snailpy.whole_wall.quantities import items_of, quantities_part
from tests.support.examples import example
from tests.support.stations import HEAD, read_wall_of, section_text

ROWS = [105.25, 103.75, 102.25, 100.75]


@pytest.fixture
def schedule(tmp_path):
    def of(*sections, prices=None):
        return wall_schedule([each.model for each in read_wall_of(sections, tmp_path)], prices)

    return of


def columns(found):
    ordered = sorted(found.nails, key=lambda nail: (nail.station, -nail.elevation))
    return {x: list(nails) for x, nails in groupby(ordered, lambda nail: nail.station)}


def test_a_wall_of_one_height_by_hand(schedule):
    rows = [105.25, 103.75, 102.25, 100.75]
    prices = snailpy.Prices(drilling=50, head=100, shotcrete=400)
    found = schedule(*(section_text(x, 106, rows, 6) for x in (0, 30)), prices=prices)
    assert list(columns(found)) == approx([0.75 + 1.5 * k for k in range(20)])
    assert [(n.row, n.elevation) for n in columns(found)[0.75]] == list(enumerate(rows, 1))
    assert {item.key: item.amount for item in items_of(found)} == approx(
        {
            "nails": 80,
            "tests": 4,
            "drilling": 480,
            "bar": 480 * 7850 * math.pi / 4 * 0.025**2,
            "bar H25": 480,
            "grout": 480 * math.pi / 4 * (0.15**2 - 0.025**2),
            "face": 180,
            "shotcrete": 18,
            "mesh": 180 * 2 * 193e-6 * 7850,
        }
    )
    assert quantities_part(found).tables[0].rows[-1][-1] == f"{480 * 50 + 80 * 100 + 18 * 400:,}"


def test_each_stretch_takes_the_more_demanding_section(schedule):
    low, high = [102.25, 100.75], [105.25, 103.75, 102.25, 100.75]
    found = schedule(
        section_text(0, 103, low, 3), section_text(15, 106, high, 6), section_text(30, 103, low, 3),
        section_text(45, 103, low, 4),
    )  # fmt: skip
    assert {(n.station < 30, n.like.length, n.zone) for n in found.nails} == {
        (True, 6, "Sta 15"),
        (False, 4, "Sta 45"),
    }
    assert len({n.row for n in found.nails if n.elevation == 100.75}) == 1


@pytest.mark.parametrize("seed", range(12))
def test_every_nail_is_in_the_face_and_no_gap_is_wider_than_a_sections(schedule, seed):
    rng, sections, crests = random.Random(seed), [], {}
    for station in (0, 20, 33, 60):
        crest = crests[station] = round(rng.uniform(102, 110), 2)
        top = crest - 0.6 if seed % 2 else 100.6 + (crest - 100.9) // 1.5 * 1.5
        rows = [round(top - 1.5 * k, 2) for k in range(int((top - 100.3) / 1.5) + 1)]
        sections.append(section_text(station, crest, rows, rng.choice([4, 6])))
    for x, nails in columns(schedule(*sections)).items():
        a, b = next(pair for pair in pairwise(crests) if x <= pair[1])
        crest = crests[a] + (x - a) / (b - a) * (crests[b] - crests[a])
        heights = [nail.elevation for nail in nails]
        assert 0.299 < crest - heights[0] < 1.81
        assert 0.299 < heights[-1] - 100 < 1.81
        assert all(0.25 < upper - lower < 1.54 for upper, lower in pairwise(heights))


def test_a_row_held_short_stays_short_and_that_is_said(schedule):
    rows = [102.25, 100.75]
    sewer = section_text(10, 103, rows, 5).replace(
        "102.25, length = 5", "102.25, length = 2, fixed = true"
    )
    found = schedule(section_text(0, 103, rows, 5), sewer)
    assert {(nail.row, nail.like.length) for nail in found.nails} == {(1, 2), (2, 5)}
    assert "add a section past it" in found.warnings[0]
    assert [nail.length for nail in found.beside[0].section.nails] == [2, 5]


def test_the_csv_sums_to_the_totals_and_runs_no_formula(schedule):
    tall = section_text(0, 106, [105.25, 103.75, 102.25, 100.75], 6).replace("Sta 0", "=1+1")
    found = schedule(tall, section_text(31, 103, [102.25, 100.75], 3))
    lines = list(
        csv.DictReader(
            io.StringIO(schedule_csv(found, judge("The wall", [], [], "metric")).decode())
        )
    )
    totals = {item.key: item.amount for item in items_of(found)}
    for key, column in (("drilling", "length_m"), ("bar", "steel_kg"), ("grout", "grout_m3")):
        assert sum(float(line[column]) for line in lines) == approx(totals[key], rel=1e-4)
    assert (len(lines), sum(line["test"] == "proof" for line in lines)) == (
        totals["nails"],
        totals["tests"],
    )
    assert {line["zone"] for line in lines} == {"'=1+1"}


def test_one_section_gives_one_nail_of_each_row():
    found = wall_schedule([example("sand-cut").model])
    assert [nail.elevation for nail in found.nails] == approx([9.5 - 1.5 * k for k in range(7)])
    assert "one section has no length" in found.warnings[0]


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        ("", "has no station"),
        ("station = 0\n", "one station"),
        ("station = 1e7\n", "is a station wrong"),
    ],
)
def test_stations_that_make_no_wall(schedule, edit, cause):
    first, second = (section_text(x, 103, [102.25, 100.75], 3) for x in (0, 10))
    with pytest.raises(snailpy.InputError, match=cause):
        schedule(first, second.replace("station = 10\n", edit))


@pytest.fixture
def pair(tmp_path):
    def of(rows=(105.25, 103.75, 102.25, 100.75), crest=106):
        texts = section_text(0, 106, [105.25, 103.75, 102.25, 100.75], 6)
        both = read_wall_of([texts, section_text(30, crest, rows, 6)], tmp_path)
        return [each.model for each in both]

    return of


def with_rows(section, which=slice(None), **changes):
    changed = section.nails[which]
    nails = (replace(n, **changes) if n in changed else n for n in section.nails)
    return replace(section, nails=tuple(nails))


def warns(found, words):
    return any(words in warning for warning in found.warnings)


def test_nails_are_cut_to_the_next_sections_right_of_way_and_checked_so(pair):
    near, far = pair()
    assert not wall_schedule([near, far]).warnings
    assert not wall_schedule([near, far]).beside
    far = replace(with_rows(far, length=2), right_of_way=3.2)
    found = wall_schedule([near, far])
    # (3.2 m less the hole's radius) / cos 15° is 3.24 m, and lengths go by half metres.
    assert {nail.like.length for nail in found.nails} == {3}
    assert warns(found, "between Sta 0 and Sta 30, nails are scheduled short")
    assert found.beside == [(with_rows(near, length=3), "Sta 30")]
    check = check_as_scheduled(found.beside).part.checks[0]
    by_hand = snailpy.checklist(
        snailpy.read_text(HEAD + section_text(0, 106, ROWS, 3))[0], only=["overall"]
    )
    assert check.name == "Overall stability as scheduled"
    assert check.factor == approx(by_hand.checks["Overall stability"].factor)
    assert not check.passed


@pytest.mark.parametrize("seed", range(10))
def test_no_scheduled_nail_enters_a_pipe_that_runs_between_the_sections(schedule, seed):
    rng, texts, centres, batters = random.Random(seed), [], [], []
    for station in (0, 20):
        crest, centre = round(rng.uniform(104, 108), 2), [rng.uniform(3, 6), rng.uniform(100, 104)]
        rows = [round(crest - 0.6 - 1.5 * k, 2) for k in range(int((crest - 101) / 1.5) + 1)]
        batters.append(rng.choice([0, 0.2]))
        text = section_text(station, crest, rows, 7)
        text = text.replace(f"[0, {crest}]", f"[{batters[-1] * (crest - 100)}, {crest}]")
        texts.append(text + f'keep_out = [{{ name = "pipe", centre = {centre}, radius = 0.4 }}]\n')
        centres.append(centre)
    dip, found = math.radians(15), schedule(*texts)
    assert any(nail.like.length < 7 for nail in found.nails)
    for nail in found.nails:
        x, y, batter = (
            a + (b - a) * nail.station / 20 for a, b in (*zip(*centres, strict=True), batters)
        )
        x -= batter * (nail.elevation - 100)
        along = x * math.cos(dip) + (nail.elevation - y) * math.sin(dip)
        along = min(max(along, 0), nail.like.length)
        nearest = along * math.cos(dip), nail.elevation - along * math.sin(dip)
        assert math.dist(nearest, (x, y)) > 0.4 + 0.075 - 0.03


def test_a_right_of_way_holds_for_the_next_sections_battered_face(schedule):
    near = section_text(0, 106, ROWS, 6) + "right_of_way = 6\n"
    far = section_text(30, 106, ROWS, 6).replace("[0, 106]", "[1.5, 106]")
    for nail in schedule(near, far).nails:
        head = (nail.elevation - 100) / 4 * nail.station / 30
        assert head + nail.like.length * math.cos(math.radians(15)) + 0.075 <= 6


def test_a_tie_that_is_cut_short_takes_the_short_ties_free_length(pair):
    near, far = pair()
    near = replace(with_rows(near, length=5, unbonded_length=2), right_of_way=5.0)
    found = wall_schedule([near, with_rows(far, length=9, unbonded_length=4.5)])
    assert {(nail.like.length, nail.like.unbonded_length) for nail in found.nails} == {(5, 2)}
    assert not found.sides_of("Sta 0")


def test_the_facing_is_checked_with_the_rows_that_are_scheduled(pair):
    near, far = pair(rows=[105.25 - 0.75 * k for k in range(7)])
    found = wall_schedule([with_rows(near, length=12), far])
    (as_built,) = snailpy.read_text(HEAD + section_text(0, 106, ROWS, 12))
    by_hand = snailpy.checklist(as_built, only=["facing"]).checks.values()
    checks = {check.name: check for check in check_as_scheduled(found.beside).part.checks}
    assert checks["Facing as scheduled"].margin == approx(min(check.margin for check in by_hand))


def test_a_long_fixed_row_is_not_cut_to_its_neighbours_length(pair):
    near, far = pair()
    found = wall_schedule([with_rows(near, slice(1), length=10, fixed=True), far])
    assert {n.like.length for n in found.nails if n.row == 1} == {10}
    assert not found.warnings


def test_rows_that_displace_longer_ones_take_their_length(pair):
    near, far = pair(rows=(105.25, 103.2, 101.1))
    far = with_rows(far, length=7.5)
    assert far.drilled_length < near.drilled_length
    found = wall_schedule([near, far])
    assert {n.like.length for n in found.nails} == {7.5}
    assert [(each.section.name, each.towards) for each in found.beside] == [("Sta 30", "Sta 0")]


def test_a_section_that_gets_another_dip_is_checked_with_it(pair):
    near, far = pair()
    (side,) = wall_schedule([with_rows(near, length=7), with_rows(far, inclination=25)]).beside
    assert side == (with_rows(far, length=7), "Sta 0")


def test_each_row_keeps_its_own_spacing(pair):
    near, far = (with_rows(s, slice(1), horizontal_spacing=1.0) for s in pair())
    found = wall_schedule([near, far, replace(far, name="Sta 60", station=60)])
    for row, spacing in ((1, 1.0), (2, 1.5), (4, 1.5)):
        stations = [nail.station for nail in found.nails if nail.row == row]
        assert stations == approx([0.5 + spacing * k for k in range(int(60 / spacing))])


def lifts_of(found, crest_at, foot_at):
    """The deepest top nail, and the highest bottom one, along the wall."""
    stations = sorted({nail.station for nail in found.nails if nail.row == 3})
    near = {x: [n.elevation for n in found.nails if abs(n.station - x) < 0.61] for x in stations}
    return (
        max(crest_at(x) - max(heights) for x, heights in near.items()),
        max(min(heights) - foot_at(x) for x, heights in near.items()),
    )


@pytest.mark.parametrize(("cohesion", "deepest"), [(12, 0.9), (3.9, 0.6)])
def test_the_first_lift_is_only_as_deep_as_will_stand(cohesion, deepest):
    """A bare cut stands to H = 3.83 (c / F γ) tan(45° + φ_F / 2), with tan φ_F = tan φ / F."""
    phi = math.atan(math.tan(math.radians(33)) / 1.25)
    stands = 3.83 * cohesion / (1.25 * 19) * math.tan(math.pi / 4 + phi / 2)
    assert deepest + 0.4 < stands
    assert deepest == 0.9 or stands < deepest + 0.15 + 0.4
    rows = [105.1, 103.6, 102.1, 100.6]
    text = HEAD + "[checks]\noverdig = 0.4\n" + section_text(0, 105.6, rows, 6)
    text += section_text(60, 107.1, [106.6, *rows], 6)
    both = snailpy.read_text(text, overrides={"soil.till.cohesion": cohesion})
    found = wall_schedule([each.model for each in both])
    assert lifts_of(found, lambda x: 105.6 + x / 40, lambda x: 100)[0] == approx(deepest, abs=0.04)
    heads = [(nail.station, nail.elevation) for nail in found.nails]
    assert min(math.dist(*two) for two in combinations(heads, 2)) > 0.39


@pytest.mark.parametrize(("cohesion", "is_held_down"), [(12, False), (3.5, True)])
def test_the_last_lift_is_only_as_tall_as_will_stand(cohesion, is_held_down):
    rows = [105.4, 103.9, 102.4, 100.9]
    deeper = section_text(60, 106, [*rows, 99.4], 6).replace(", 100]", ", 99]")
    text = HEAD + section_text(0, 106, rows, 6).replace(", 100]", ", 100.5]") + deeper
    both = snailpy.read_text(text, overrides={"soil.till.cohesion": cohesion})
    found = wall_schedule([each.model for each in both])
    highest = lifts_of(found, lambda x: 106, lambda x: 100.5 - x / 40)[1]
    assert highest < 0.76 if is_held_down else highest == approx(0.9, abs=0.04)


def test_a_face_with_one_row_is_no_taller_than_a_first_lift(schedule):
    found = schedule(section_text(0, 101.3, [100.9], 3), section_text(68, 103, [102.4, 100.9], 3))
    lone = [x for x, nails in columns(found).items() if len(nails) == 1]
    # The deepest first row, 0.9 m, and the 0.6 m that is dug under it.
    assert 1.3 + max(lone) / 40 == approx(1.5, abs=0.04)


def test_a_tier_that_one_section_lacks_tapers_to_nothing(schedule):
    low = section_text(0, 103, [102.25, 100.75], 5)
    tiered = section_text(30, 106, [105.25, 103.75, 102.25, 100.75], 5).replace(
        "[0, 106]", "[0, 103], [2, 103], [2, 106]"
    )
    found = schedule(low, tiered)
    assert found.face_area == approx(30 * 3 + 30 * 3 / 2)
    assert all(nail.elevation < 103 + nail.station / 10 - 0.29 for nail in found.nails)
    assert [nail.elevation for nail in columns(found)[12.75]] == ROWS[1:]
    assert [nail.elevation for nail in columns(found)[29.25]] == ROWS
    assert warns(found, "the number of tiers changes")
    assert not found.beside
