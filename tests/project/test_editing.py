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
