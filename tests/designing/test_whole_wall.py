import json
from collections import Counter

import pytest

import snailpy
from snailpy.designing.whole_wall import fewest
from snailpy.formats.project.comments import comments_in
from snailpy.parallel import sections
from tests.support.packages import pages_of
from tests.support.stations import read_wall_of, section_text

BOUNDS = {"SH": [1.5], "SV": [1.5], "AL": [15], "D": [20, 25, 32]}
CRESTS = {0: 102.4, 20: 104.5, 45: 107.1, 60: 103.9}


def placeholders(crests=CRESTS):
    return [section_text(x, crest, [round(crest - 0.7, 2)], 5) for x, crest in crests.items()]


def elevations(section):
    return [round(100 + nail.head[1], 3) for nail in section.levels]


@pytest.mark.slow
def test_one_layout_for_the_whole_wall_is_written_back_with_its_comments(cli, tmp_path):
    read_wall_of(
        [each.replace("station", "# surveyed\nstation") for each in placeholders()], tmp_path
    )
    bounds = [
        word
        for name, values in BOUNDS.items()
        for word in ("--vary", f"{name}={','.join(map(str, values))}")
    ]
    done = cli("design", "wall.toml", *bounds, "--json", "-o", "out")
    written = tmp_path / "out" / "wall-design.toml"
    designed = snailpy.read_sections(written)
    assert comments_in(written.read_text()) == comments_in((tmp_path / "wall.toml").read_text())
    assert [json.loads(line)["section"] for line in done.stdout.splitlines()] == [
        s.name for s in designed
    ]
    assert all(snailpy.checklist(section).passed for section in designed)
    nails = [nail for section in designed for nail in section.levels]
    assert len({(n.horizontal_spacing, n.inclination, n.hole_diameter) for n in nails}) == 1
    assert len({nail.length for nail in nails}) <= 3
    assert len({nail.bar_diameter for nail in nails}) <= 2
    assert "upper bound: nails.length" not in done.stderr
    tallest = elevations(designed[2])
    for section in designed:
        # All but a make-up row at the crest run through to the tallest section.
        assert set(elevations(section)[1:]) <= set(tallest)
        assert section.levels[0].depth <= 1.07
        assert section.levels[-1].head[1] <= 0.92


@pytest.mark.slow
def test_a_fixed_row_stays_and_the_other_sections_continue_its_rows(tmp_path):
    fixed = section_text(0, 104.5, [103.7, 102.2, 100.7], 4).replace(
        "102.2, length = 4", "102.2, length = 2, fixed = true"
    )
    given = read_wall_of([fixed, *placeholders({20: 106})], tmp_path)
    first, second = snailpy.design_wall(given, vary={"SH": [1.5], "D": [25]}).sections
    assert (first.levels[1].length, elevations(first)) == (2, [103.7, 102.2, 100.7])
    assert elevations(second) == [105.2, 103.7, 102.2, 100.7]


def test_the_section_that_blocks_the_wall_is_named(tmp_path):
    hemmed_in = placeholders({20: 106})[0] + "right_of_way = 1.2\n"
    found = snailpy.design_wall(
        read_wall_of([*placeholders({0: 103}), hemmed_in], tmp_path), vary=BOUNDS
    )
    assert not found.sections
    assert found.limit.startswith("At Sta 20")
    assert "right of way" in snailpy.to_text(found).replace("\n", " ")


@pytest.mark.slow
def test_a_section_is_designed_for_the_nails_that_its_neighbours_sewer_leaves_it(tmp_path):
    sewer = 'keep_out = [{ name = "sewer", centre = [2.6, 101.6], radius = 0.5 }]\n'
    low, tall = placeholders({0: 104, 20: 107})
    given = read_wall_of([low + sewer, tall], tmp_path)
    bounds = {"SH": [1.5], "SV": [1.5], "AL": [15], "D": [25]}
    found = snailpy.design_wall(given, vary=bounds)
    assert not found.limit
    assert min(nail.length for nail in found.sections[1].levels) <= 2
    assert not found.schedule.sides_of("Sta 20")


@pytest.mark.slow
def test_a_wall_that_cannot_be_scheduled_fails_in_the_design_and_in_its_package(cli, tmp_path):
    low, tall = placeholders({0: 102.4, 20: 106})
    read_wall_of([low + "right_of_way = 2.2\n", tall], tmp_path)
    bounds = ["--vary=SH=1.5", "--vary=SV=1.5", "--vary=AL=15", "--vary=D=25"]
    done = cli("design", "wall.toml", *bounds, "-o", "out")
    assert done.exit_code == 1
    assert "Sta 20: Overall stability as scheduled: F = 1.2" in done.stderr
    assert "add a section past where they end" in done.stderr
    done = cli("report", "out/wall-design.toml", "-o", "a.pdf")
    assert "Sta 20: Overall stability as scheduled" in done.stdout
    first = pages_of("a.pdf")[0]
    assert "Least stable: Sta 20, static, as scheduled towards Sta 0" in first
    assert "The wall passes" not in first


@pytest.mark.slow
def test_the_spacings_close_until_the_wall_passes_beside_a_right_of_way(tmp_path):
    low, tall = placeholders({0: 103, 20: 106})
    given = read_wall_of([low + "right_of_way = 3\n", tall], tmp_path)
    bounds = {"SV": [1.5], "AL": [15], "D": [25]}
    assert snailpy.design_wall(given, 1.7, vary=bounds | {"SH": [2]}).limit
    found = snailpy.design_wall(given, 1.7, vary=bounds | {"SH": [1, 2]})
    assert (found.limit, found.sections[1].levels[0].horizontal_spacing) == ("", 1)


@pytest.mark.parametrize(("crest", "stands"), [(100.8, True), (104, False)])
def test_a_section_without_nails_is_left_so_but_must_stand(tmp_path, crest, stands):
    given = read_wall_of(
        [section_text(0, crest, [], 0) + "toe = [0, 100]\n", *placeholders({20: 103})], tmp_path
    )
    found = snailpy.design_wall(given, vary={"SH": [1.5], "SV": [1.5], "AL": [15], "D": [25]})
    assert [bool(section.levels) for section in found.sections] == [False, True]
    assert snailpy.read_text(snailpy.project_text(found.sections)) == list(found.sections)
    assert ("Sta 0: Overall stability" not in found.limit) == found.checks.passed == stands


def test_the_fewest_sizes_add_the_least():
    counts = Counter({3.0: 9, 3.5: 2, 5.0: 7, 5.5: 1, 8.0: 4, 9.0: 3})
    assert fewest(counts, 3) == [3, 5, 9]  # which adds 10.5; the next best adds 12
    assert fewest(counts, 6) == sorted(counts)


def test_other_processes_give_the_same_answers_in_order_and_the_same_error(monkeypatch):
    monkeypatch.setattr(sections, "LEAST_FOR_PROCESSES", 3)
    monkeypatch.setattr(sections, "core_count", lambda: 2)
    with sections.processes_allowed():
        assert list(sections.across_sections(float, [str(k) for k in range(20)])) == list(range(20))
        answers = sections.across_sections(float, ["1", "x", "3"])
        assert next(answers) == 1
        with pytest.raises(ValueError, match="'x'"):
            next(answers)
