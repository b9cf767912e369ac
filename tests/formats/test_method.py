"""What the verdict rests on is an input, and goes wherever the other inputs go."""

import json
from dataclasses import replace

import pytest

import snailpy
from snailpy.designing import search
from snailpy.designing.choices import RowArrangement
from snailpy.formats.deck.family import DeckFamily
from snailpy.formats.described import input_text, layouts_of
from snailpy.formats.project.family import ProjectFamily

STARTERS = {"deck": snailpy.starter_deck("metric"), "toml": snailpy.starter_project("metric")}


def read(tmp_path, text, **overrides):
    (tmp_path / "wall").write_text(text, encoding="utf-8")
    return snailpy.read(tmp_path / "wall", overrides=overrides)


@pytest.fixture(params=STARTERS)
def starter(request):
    return STARTERS[request.param]


@pytest.fixture
def circles(tmp_path, starter):
    return read(tmp_path, starter.replace("# METHOD", "METHOD").replace("# method", "method"))


def test_it_is_read_from_the_file_or_from_set(tmp_path, starter, circles):
    assert read(tmp_path, starter).model.method == "all"
    assert circles.model.method == "circles"
    assert read(tmp_path, input_text(circles), METHOD="Wedge").model.method == "wedge"
    assert read(tmp_path, input_text(circles), method="all").model.method == "all"


def test_an_unknown_word_is_refused(tmp_path, starter):
    with pytest.raises(snailpy.InputError, match=r"(?i)method = '?spencer.* all.*circles.*wedge"):
        read(tmp_path, starter, METHOD="spencer")


def test_it_survives_every_saved_form(tmp_path, circles):
    result = snailpy.analyse(circles)
    texts = input_text(circles), snailpy.project_text(circles), snailpy.to_text(result)
    for text in (*texts, json.dumps(snailpy.to_data(result))):
        assert read(tmp_path, text).model.method == "circles"


def test_sizing_designs_and_sweeps_keep_it(circles, monkeypatch):
    monkeypatch.setattr(search, "first_sound_layout", lambda family: (family.section, ""))
    assert snailpy.size(circles).model.method == "circles"
    assert layouts_of(circles, False).spaced(RowArrangement(1.2, None)).method == "circles"
    if isinstance(circles, snailpy.Section):
        family = DeckFamily(circles, circles.values, {"LE": [6.0]}, False)
    else:
        family = ProjectFamily(circles, {"LE": [6.0]}, False)
    assert [probe.method for _, probe in family.probes()] == ["circles"]


def test_a_deck_has_its_own_name_for_it_and_echoes_only_a_choice(tmp_path):
    section = read(tmp_path, STARTERS["deck"])
    assert section.model.wording.name("method") == "METHOD"
    assert "METHOD" not in snailpy.to_text(snailpy.analyse(section))
    with pytest.raises(snailpy.InputError, match="method = 'any' is none of"):
        replace(section, method="any")
