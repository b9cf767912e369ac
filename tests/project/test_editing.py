"""A changed project goes back into its own text."""

import pytest

import snailpy
from snailpy.formats.project.comments import comments_in
from snailpy.formats.project.editing import rewritten
from tests.support.stations import HEAD, section_text

INLINE = section_text(0, 103, [102.25, 100.75], 4).replace("4 },\n", "4 },  # by the #2 drain\n", 1)
HEADED = (
    '\n[[SECTION]]   # the low end\nName = "Sta 9"\n'
    "ground = [[-9, 100], [0, 100], [0, 103], [9, 103]]\n"
    "[[SECTION.rows]]\nelevation = 102   # under the kerb\n[[SECTION.rows]]\nelevation = 101\n"
)


@pytest.mark.parametrize("section", [INLINE, HEADED])
@pytest.mark.parametrize(
    "changes",
    [
        {"nails.length": 7.5},
        {"nails.bar_diameter": 28},
        {"rows[2].length": 3},
        {"rows": "[{ elevation = 102.25 }, { elevation = 101.5 }, { elevation = 100.5 }]"},
        {"earthquake.kh": 0.1, "facing.initial.mesh": 252, "code": "gec7-asd"},
        {"water": "[[0, 99], [9, 101]]", "soil.till.cohesion": 9, "title": 'A "#1" wall'},
    ],
)
def test_only_what_changed_is_touched_and_no_comment_is_lost(tmp_path, section, changes):
    (path := tmp_path / "wall.toml").write_text(text := HEAD + section)
    changed = snailpy.read_sections(path, overrides=changes)
    path.write_text(edited := rewritten(text, changed))
    assert snailpy.read_sections(path) == changed
    assert sorted(set(comments_in(edited)) & set(comments_in(text))) == sorted(comments_in(text))
    assert "[soil.till]        # from borehole 3\n" in edited
    assert rewritten(edited, changed) == edited


def test_a_rows_comment_stays_at_its_elevation(tmp_path):
    (path := tmp_path / "wall.toml").write_text(HEAD + INLINE)
    rows = "[{ elevation = 102.7 }, { elevation = 102.25 }]"
    edited = rewritten(HEAD + INLINE, snailpy.read_sections(path, overrides={"rows": rows}))
    assert "{ elevation = 102.25 },  # by the #2 drain\n" in edited


def edited_to(text, old, new):
    """The rewritten text, for the wall that this plain replacement describes."""
    assert old in text
    return rewritten(text, snailpy.read_text(text.replace(old, new)))


def test_a_row_that_is_moved_takes_its_comments_with_it():
    text = HEAD + INLINE.replace(
        "    { elevation = 100.75", "    # in the clay\n    { elevation = 100.75"
    )
    for old, new in (("102.25", "102.4"), ("100.75", "100.6")):
        assert edited_to(text, old, new) == text.replace(old, new)


def test_a_renamed_soil_keeps_its_place_and_comments():
    text = HEAD + INLINE + 'layers = [\n    { soil = "till" },  # all of it\n]\n'
    assert edited_to(text, "till", "drift") == text.replace("till", "drift")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("elevation = 101\n", "elevation = 101\nlength = 3\n"),
        ("elevation = 101\n", "elevation = 101\n[[SECTION.rows]]\nelevation = 100.4\n"),
        ("[[SECTION.rows]]\nelevation = 101\n", ""),
    ],
)
def test_a_comment_above_a_header_stays_there(old, new):
    second = HEADED.replace("Sta 9", "Sta 20").replace("101\n", "100.9\n")
    edited = edited_to(f"{HEAD}{HEADED}\n# Past the gate.{second}", old, new)
    assert "\n\n# Past the gate.\n[[SECTION]]   # the low end\n" in edited
    assert edited.count("elevation = 102   # under the kerb\n") == 2
    assert "since changed" not in edited


def replaced(text, *pairs):
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    return text


def test_rows_that_all_move_keep_their_own_comments():
    text = replaced(HEAD + INLINE, ("100.75, length = 4 },", "101.5, length = 4 },  # the lower"))
    wanted = replaced(text, ("102.25", "101.7"), ("101.5", "100.9"))
    assert rewritten(text, snailpy.read_text(wanted)) == wanted


def test_the_comments_of_a_load_that_is_removed_go_to_no_other():
    traffic = "    { from = 1, to = 9, pressure = 12 },  # traffic\n"
    text = (
        f"{HEAD}{INLINE}loads = [\n{traffic}    {{ from = 3, to = 5, pressure = 40 }},  # "
        "crane\n]\n"
    )
    wanted = replaced(text, (traffic, ""), ("= 40", "= 50"))
    assert "pressure = 50 },  # crane\n" in rewritten(text, snailpy.read_text(wanted))


def test_sections_keep_their_headings_when_one_goes_and_another_comes():
    first, second, third = (section_text(x, 103 + x / 20, [102.25], 4) for x in (0, 10, 20))
    text = f"{HEAD}\n# At the gas main.{first}\n# At the culvert.{second}"
    edited = rewritten(text, snailpy.read_text(HEAD + second + third))
    assert '# At the culvert.\n[[section]]\nname = "Sta 10"' in edited
    assert edited.endswith("since changed:\n# At the gas main.\n")


def test_a_line_keeps_the_comments_on_its_points():
    ground = "[\n    [-10, 100],\n    [0, 100],  # toe\n    [0, 103],  # crest\n    [30, 103],\n]"
    text = replaced(HEAD + INLINE, ("[[-10, 100], [0, 100], [0, 103], [30, 103]]", ground))
    for change in (("[0, 103]", "[0.4, 103]"), ("[-10, 100],", "[-10, 100],\n    [-4, 99],")):
        assert edited_to(text, *change) == replaced(text, change)


def test_two_soils_can_be_renamed_at_once():
    clay = "[soil.clay]  # lab\nunit_weight = 18\nfriction_angle = 25\nbond = 60  # a guess\n"
    layers = '{ soil = "till" },  # upper\n    { soil = "clay", top = [[0, 101]] },  # lower'
    text = f"{HEAD}{clay}{INLINE}layers = [\n    {layers}\n]\n"
    wanted = replaced(text, ("till", "drift"), ("clay", "marl"))
    assert rewritten(text, snailpy.read_text(wanted)) == wanted


@pytest.mark.parametrize("count", [1, 2])
def test_a_section_without_a_name_is_known_by_its_place(count):
    text = HEAD + count * replaced(INLINE, ('name = "Sta 0"\nstation = 0\n', "# surveyed\n"))
    assert edited_to(text, "[0, 103]", "[0.4, 103]") == replaced(text, ("[0, 103]", "[0.4, 103]"))


def test_a_section_keeps_its_comments_when_its_name_and_its_ground_both_change():
    text = HEAD + replaced(INLINE, ("station = 0\n", "# surveyed\n"))
    wanted = replaced(text, ("Sta 0", "West end"), ("[0, 103]", "[0.4, 103]"))
    assert rewritten(text, snailpy.read_text(wanted)) == wanted
