"""Packages with their input attached, as release 0.2 wrote them. They are never remade."""

from pathlib import Path

from pypdf import PdfReader

import snailpy
from snailpy.calculation.judgement import judge
from snailpy.formats.files.attachments import attached_readings
from snailpy.formats.files.ownership import kind_of
from snailpy.formats.files.source import load
from snailpy.formats.output.schedule import schedule_csv
from snailpy.formats.pull_test import read_pull_test
from snailpy.whole_wall.placing import wall_schedule

SAVED = Path(__file__).parent / "0.2-package"
WALL = Path(__file__).parent / "0.2-wall"


def test_a_deck_with_its_options_and_its_readings():
    section = snailpy.read(SAVED / "wall.pdf")
    assert section == snailpy.read(SAVED / "wall.deck", overrides={"CRACK": 0.5})
    readings, _ = read_pull_test(*attached_readings(load(SAVED / "wall.pdf")))
    assert [reading.load for reading in readings] == [10, 40, 80, 80]


def test_a_project():
    sections = snailpy.read_sections(SAVED / "project.pdf")
    assert sections == snailpy.read_sections(SAVED / "project.toml")
    assert [section.height for section in sections] == [1.5, 3]


def test_a_conventional_wall():
    assert snailpy.read_wall(SAVED / "gravity.pdf") == snailpy.read_wall(SAVED / "gravity.toml")


def test_a_project_with_prices_and_its_schedule():
    sections = snailpy.read_sections(WALL / "project.toml")
    assert sections[0].model.prices == snailpy.Prices(
        drilling=60, steel=2, head=90, grout=300, shotcrete=800, mesh=2.5
    )
    assert kind_of(WALL / "schedule.csv") == "table"
    saved = (WALL / "schedule.csv").read_bytes().splitlines()[0]
    placed = wall_schedule([each.model for each in sections])
    assert schedule_csv(placed, judge("The wall", [], [], "metric")).startswith(saved)


def test_a_package_of_a_legacy_printout_prints_its_f_again(tmp_path):
    path = WALL / "legacy.pdf"
    snailpy.report(snailpy.read(path), tmp_path / "again.pdf", source=path)
    first = PdfReader(tmp_path / "again.pdf").pages[0].extract_text()
    assert "Original printout: F = 1.599. The same wedge method here: F = 1.603" in first
