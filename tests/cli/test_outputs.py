"""What an option may replace, and what becomes of an output that is in use."""

import shutil
import sys
from pathlib import Path

import pypdf
import pytest
from PIL import Image
from pypdf.annotations import FreeText

import snailpy
from snailpy.formats.files.ownership import kind_of
from tests.support.examples import ROOT, SMALL
from tests.support.printouts import snail_style

SAVED = ROOT / "tests" / "saved" / "0.1"
GRAVITY = ROOT / "inputs" / "walls" / "gravity.toml"
SWEEP = ("sweep", "wall.deck", "--vary", "LE=5,6")
NAMING = {
    "run": ("run", "wall.deck", "--csv", "target.csv"),
    "compare": ("compare", "old.out", "--csv", "target.csv"),
    "sweep": (*SWEEP, "--csv", "target.csv"),
    "chart": (*SWEEP, "--chart", "target.svg"),
    "convert": ("convert", "wall.deck", "-o", "target.deck"),
    "report": ("report", GRAVITY, "-o", "target.pdf"),
    "new": ("new", "-o", "target.deck"),
    "size": ("new", "--size", "wall.deck", "--set", "COH1=12", "-o", "target.deck"),
}
each_option = pytest.mark.parametrize("words", NAMING.values(), ids=NAMING)
on_windows = pytest.mark.skipif(sys.platform != "win32", reason="only Windows locks an open file")


@pytest.fixture(autouse=True)
def _inputs(cli):
    Path("wall.deck").write_text(SMALL)
    Path("old.out").write_text(snail_style())


def names():
    return sorted(path.name for path in Path().iterdir())


@each_option
@pytest.mark.parametrize(
    "content",
    [
        SMALL.encode(),
        b"%PDF-1.4 a scan %%EOF",
        b"\x89PNG a scan",
        (SAVED / "wall.out").read_bytes(),
    ],
    ids=["deck", "pdf", "picture", "our report"],
)
def test_no_option_replaces_what_could_be_an_input(cli, words, content):
    Path(words[-1]).write_bytes(content)
    done = cli(*words)
    assert (done.exit_code, done.stdout) == (2, "")
    assert f"{words[-1]}: will not be overwritten" in done.stderr
    assert Path(words[-1]).read_bytes() == content


@each_option
def test_a_command_can_be_repeated_over_its_own_output(cli, words):
    Path(words[-1]).touch()
    assert [cli(*words).exit_code for _ in range(2)] == [0, 0]
    assert names() == ["old.out", words[-1], "wall.deck"]
    assert Path(words[-1]).stat().st_size > 0


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("report", (SAVED / "wall.pdf").read_bytes()),
        ("run", b"file,status,fs,node,title,output,warnings,messages\na,ok,1,1,,,0,\n"),
        ("sweep", b"LE,fs,governing_fs,critical_node,levels,drilled_length,warning,error\n"),
        ("convert", (SAVED / "wall.deck").read_bytes()),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_first_releases_outputs_are_replaced(cli, name, content):
    target = Path(NAMING[name][-1])
    target.write_bytes(content)
    assert cli(*NAMING[name]).exit_code == 0
    assert target.read_bytes() != content


def test_a_signed_package_is_not_replaced(cli):
    revision = b"9 0 obj << /Type /Sig >> endobj\n%%EOF\n"
    Path("target.pdf").write_bytes((SAVED / "wall.pdf").read_bytes() + revision)
    assert cli(*NAMING["report"]).exit_code == 2


def test_a_package_does_not_replace_its_own_source():
    shutil.copy(SAVED / "wall.pdf", "wall.pdf")
    with pytest.raises(snailpy.InputError, match="this is an input"):
        snailpy.report(snailpy.read_wall(GRAVITY), "wall.pdf", source="wall.pdf")


def edit(name, old, new):
    text = Path(name).read_text()
    assert old in text
    Path(name).write_text(text.replace(old, new))


def test_every_edit_of_a_converted_deck_survives(cli):
    for height in (7, 8):
        cli(*NAMING["convert"])
        edit("target.deck", "\nH = 6 m", f"\nH = {height} m")
    assert "kept as target.deck-2.bak" in cli(*NAMING["convert"]).stderr
    kept = ("target.deck", "target.deck.bak", "target.deck-2.bak")
    assert [snailpy.read(name).height for name in kept] == [6, 7, 8]


def test_a_starter_replaces_only_an_untouched_starter(cli):
    assert cli("new", "--wall", "gravity", "-o", "a").exit_code == 0
    assert cli("new", "--units", "metric", "-o", "a").exit_code == 0
    assert Path("a").read_text() == cli("new", "--units", "metric").stdout
    edit("a", "\nH = 6 m", "\nH = 7 m")
    assert cli("new", "--units", "metric", "-o", "a").exit_code == 2
    assert snailpy.read("a").height == 7


@pytest.mark.slow
def test_an_edited_design_is_kept(cli):
    bounds = ("LE=7,8", "SH=1.5", "SV=1.5", "SV1=0.6", "AL=15", "D=25")
    design = (
        "design",
        "wall.deck",
        "--set=COH1=12",
        "-o",
        ".",
        *(f"--vary={each}" for each in bounds),
    )
    assert ["written as" in cli(*design).stderr for _ in range(2)] == [False, False]
    edit("wall-design.deck", "\nH = 6 m", "\nH = 7 m")
    assert "written as wall-2-design.deck" in cli(*design).stderr
    assert snailpy.read("wall-design.deck").height == 7


def test_the_summary_cannot_replace_a_report_of_the_same_run(cli):
    assert cli("run", "wall.deck", "-o", "out", "--csv", "out/wall.out").exit_code == 2


@each_option
def test_an_impossible_target_is_refused_before_the_input_is_read(cli, words):
    Path("wall.deck").write_text("nonsense")
    done = cli(*words[:-1], f"old.out/{words[-1]}")
    assert done.exit_code == 2
    assert done.stderr.endswith("cannot be written: old.out is a file, not a folder\n")


@on_windows
@each_option
def test_an_open_output_is_refused_before_the_work(cli, words):
    with Path(words[-1]).open("w"):
        done = cli(*words)
    assert (done.exit_code, done.stdout) == (2, "")
    assert "close it" in done.stderr
    assert names() == ["old.out", words[-1], "wall.deck"]


@on_windows
def test_an_open_report_in_the_output_folder_is_refused_before_the_work(cli):
    words = ("run", "wall.deck", "-o", ".", "--plot", "none")
    cli(*words)
    with Path("wall.out").open():
        assert "close it" in cli(*words).stderr
    assert names() == ["old.out", "wall.deck", "wall.out"]


def test_a_sweep_is_kept_if_its_target_is_locked_meanwhile(cli, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "Access is denied")

    Path("target.csv").touch()
    monkeypatch.setattr(Path, "replace", locked)
    done = cli(*NAMING["sweep"])
    assert done.exit_code == 2
    assert "kept beside it as target-2.csv" in done.stderr
    assert Path("target-2.csv").read_text() == cli(*SWEEP).stdout


@pytest.mark.parametrize("is_old", [False, True])
def test_a_package_that_a_viewer_wrote_again_whole_is_not_replaced(cli, is_old):
    assert cli(*NAMING["report"]).exit_code == cli(*NAMING["report"]).exit_code == 0
    viewer = pypdf.PdfWriter(clone_from=SAVED / "wall.pdf" if is_old else "target.pdf")
    viewer.add_annotation(0, FreeText(text="Checked", rect=(50, 50, 200, 80)))
    viewer.write("target.pdf")
    annotated = Path("target.pdf").read_bytes()
    assert (annotated.count(b"%%EOF"), b"/Producer (snailpy" in annotated) == (1, True)
    assert cli(*NAMING["report"]).exit_code == 2
    assert Path("target.pdf").read_bytes() == annotated


@pytest.mark.parametrize("kind", ["png", "svg", "pdf"])
def test_a_plot_is_ours_until_one_byte_changes(tmp_path, kind):
    snailpy.plot(snailpy.analyse(snailpy.read("wall.deck")), path := tmp_path / f"a.{kind}")
    assert kind_of(path) == "plot"
    if kind == "png":
        with Image.open(path) as picture:
            picture.verify()
    data = bytearray(path.read_bytes())
    data[len(data) // 2] ^= 1
    path.write_bytes(data)
    assert kind_of(path) is None
