"""The input that a package carries is read as any other untrusted file is."""

import io
import json
from pathlib import Path

import pytest

import snailpy
from snailpy import limits
from snailpy.formats.files.attachments import DECK, TOML, readings_name
from tests.support.examples import ROOT, SMALL
from tests.support.packages import reprinted
from tests.support.printouts import as_pdf

TESTED = f"{SMALL}PTLEVEL = 1\nPTLB = 3\n".replace("N = 4", "N = 1").replace("H = 6", "H = 2")
CSV = b"load (kN),time (min),movement (mm)\n10,1,0\n40,1,1\n80,1,2.5\n80,10,2.6\n"


def carrying(*attachments):
    return reprinted(io.BytesIO(as_pdf("Some page")), *attachments)


def test_the_attachment_is_read_however_many_pages_there_are(read_text, monkeypatch):
    monkeypatch.setattr(limits, "MAX_PDF_PAGES", 0)
    assert read_text(carrying((DECK, SMALL)), LE=7) == read_text(SMALL, LE=7)


def test_an_attachment_of_another_name_is_not_the_input(read_text):
    pdf = reprinted(io.BytesIO(as_pdf(SMALL)), ("notes.deck", "H = 99"))
    assert read_text(pdf) == read_text(SMALL)


@pytest.mark.parametrize(
    ("attachments", "message"),
    [
        ([(DECK, SMALL.replace("LE = 6", "LE = six"))], "wall.deck (attachment):4: LE"),
        ([(DECK, "#" * (limits.MAX_TEXT_BYTES + 1))], "is larger than the limit of 1 MB"),
        ([(DECK, "#" * (limits.MAX_LINE_LENGTH + 1))], "the line is longer than the limit"),
        ([(DECK, SMALL), (DECK, SMALL)], "joins several packages"),
        ([(DECK, SMALL), (TOML, "format = 1")], "joins several packages"),
        ([(DECK, "")], "the file is empty"),
        ([(DECK, as_pdf(SMALL))], "is not text"),
    ],
)
def test_a_bad_attachment(errors_of, attachments, message):
    assert message in errors_of(carrying(*attachments))


def test_a_wall_file_is_read_by_its_own_command(cli):
    gravity = ROOT / "inputs" / "walls" / "gravity.toml"
    Path("a.pdf").write_bytes(carrying((TOML, gravity.read_bytes())))
    assert snailpy.read_wall("a.pdf") == snailpy.read_wall(gravity)
    assert "use `snailpy wall`" in cli("run", "a.pdf").stderr


def test_attached_readings_are_used_again_and_said_to_be(cli):
    Path("a.pdf").write_bytes(carrying((DECK, TESTED), (readings_name(1), CSV)))
    again = cli("report", "a.pdf", "-o", "b.pdf", "--crack=0.5")
    listed = json.loads(cli("checklist", "b.pdf", "--json").stdout)
    assert "include those attached to the PDF" in again.stderr
    assert "include those attached to the PDF" in " ".join(listed["warnings"])
    assert [row["load"] for row in listed["parts"]["pull_test"]["readings"]] == [10, 40, 80, 80]
    assert snailpy.read("b.pdf").model.check_inputs.crack_depth == 0.5
