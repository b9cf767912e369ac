import hashlib
import os
import pickle
import re
import subprocess
import sys
import unicodedata
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import pytest
from pypdf import PdfReader
from pytest import approx

import snailpy
from snailpy.calculation.checks import Check
from snailpy.calculation.figures import factor_text, required_text
from snailpy.formats.files.attachments import DECK, ORIGINAL, attached_input, attached_original
from snailpy.formats.files.ownership import kind_of
from snailpy.formats.files.source import load
from snailpy.parallel import sections
from snailpy.reports.pdf import nailed
from snailpy.reports.text.inputs import sensible
from snailpy.units import FORCE, KIP
from snailpy.walls import analyse
from tests.support.examples import ROOT, SMALL, example
from tests.support.packages import DATE, pages_of, reprinted
from tests.support.printouts import SECTION, snail_style
from tests.support.recompute import circle_f, mechanism_f, wedge_f
from tests.support.stations import HEAD, section_text
from tests.support.walls import WALL_FILES

pytestmark = pytest.mark.usefixtures("rough_polylines")

TITLE = r"Café <b>Ωmega</b> & Söhne: $5 to $9 \n #3 %%EOF"
FINAL = ROOT / "tests/support/station-cut.deck"
LOW = {"H": 3, "N": 2, "SV1": 0.75, "SV": 1.5, "LE": 3}
LONG_DIGITS = r"\d\.\d{7}"


class Made(NamedTuple):
    section: object
    path: Path
    checks: object
    pages: list

    @property
    def text(self):
        return " ".join(self.pages)

    def after(self, start, end="Hand checks"):
        return self.text.split(start, 1)[1].split(end)[0]


def made(section, folder, **options):
    checks = snailpy.report(section, path := folder / "wall.pdf", date=DATE, **options)
    return Made(section, path, checks, pages_of(path))


@pytest.fixture(scope="module")
def ordinary(tmp_path_factory):
    """With a code, a facing and an earthquake, in converted units. Its last stage governs."""
    folder = tmp_path_factory.mktemp("ordinary")
    english = snailpy.read(
        FINAL,
        overrides={"KH": 0.1, "SV1": 2, "SV": 4.5, "OVERDIG": 1.5, "TITLE": TITLE},
    )
    (deck := folder / "wall.deck").write_text(snailpy.deck_text(english, "metric"), "utf-8")
    return made(snailpy.read(deck), folder, source=deck, paper="letter")


@pytest.fixture(scope="module")
def full(tmp_path_factory):
    """Bishop's circle decides, and fails."""
    section = example("sand-cut", METHOD="circles", FSREQ=3, **LOW)
    noted = replace(section, notes=("a remark of the reader's",))
    return made(noted, tmp_path_factory.mktemp("full"), full=True)


def test_an_ordinary_section_takes_eight_pages_with_sensible_digits(ordinary):
    assert len(ordinary.pages) <= 8
    assert re.search(LONG_DIGITS, snailpy.deck_text(ordinary.section))
    assert not re.search(LONG_DIGITS, ordinary.text)
    for heading in ("Facing detail", "Excavation stages", "Nail schedule", "Not checked"):
        assert heading in ordinary.text
    assert "MINIMUM" not in ordinary.text


def test_the_first_page_has_every_limit_state_at_its_worst(ordinary):
    first, checks = re.sub(r" \(at least \S+\)", "", ordinary.pages[0]), ordinary.checks.checks
    deciding, advisory = first.split("Advisory: decides nothing", 1)
    assert all(words in first for words in (TITLE, "Job number", "Revision", "allowable stress"))
    failed = [check for check in checks.values() if not (check.passed or check.advisory)]
    assert f"The wall FAILS {len(failed)} of 33 checks." in first
    for check in checks.values():
        alike = [c for c in checks.values() if c.name.removesuffix(", earthquake") == check.name]
        if worst := min(alike, key=lambda each: round(each.margin, 6), default=None):
            ratio = re.escape(f"{worst.factor:.3f} {worst.required:g}")
            if check.advisory:
                verdict = "met" if worst.passed else "not met"
                assert re.search(rf"{worst.name} {ratio} {verdict}", advisory)
            else:
                end = f"{worst.clause} {'pass' if worst.passed else 'FAIL'}"
                line = rf"{check.name}(, earthquake)? ([\d.]+ [\d.]+ (\S+ )?)?[\d.]+ [\d.]+ {end}"
                assert re.search(line, deciding), check.name
                tied = len(alike) > 1 and alike[0].margin == approx(alike[1].margin)
                assert tied or re.search(f"{ratio} {end}", deciding)


def test_a_stage_can_govern_and_is_drawn_as_failing(ordinary):
    first, checks = ordinary.pages[0], ordinary.checks.checks
    lift, wall = (f"{checks[name].factor:.3f}" for name in ("Worst stage", "Overall stability"))
    assert f"Least stable: excavation lift 5. F = {lift}, required 1.25: FAIL" in first
    assert f"F = {lift}: FAILS" in first
    assert f"Finished wall: static. Governing F = {wall} (at least" in first


def test_a_lift_that_cannot_stand_has_its_own_remedy_on_the_first_page(tmp_path):
    first = made(example("sand-cut", COH1=0, COHT1=0, H=2, N=1, LE=4), tmp_path).pages[0]
    assert "cannot stand open until it is shotcreted" in first
    assert "longer or stronger nails would not" in first


def test_every_page_is_stamped_and_the_hashes_come_once(ordinary):
    for number, text in enumerate(ordinary.pages, 1):
        assert f"Calculation package: {TITLE}" in text
        assert f"2026-01-02 | Page {number} of {len(ordinary.pages)}" in text
    digest = hashlib.sha256(snailpy.deck_text(ordinary.section).encode()).hexdigest()
    assert [digest[:12] in text for text in ordinary.pages].count(True) == 1
    assert f"SHA-256 of those inputs: {digest}" in ordinary.pages[-1]
    assert not any(page.images for page in PdfReader(ordinary.path).pages)
    assert kind_of(ordinary.path) == "package"


def test_a_checker_can_recompute_each_mechanism_and_the_wedges(ordinary):
    checks = ordinary.checks.checks
    _, wall, lift = ordinary.after("Overall stability Load case", "The critical wedge").split(
        "Work balance of the mechanism"
    )
    assert mechanism_f(wall) == approx(checks["Overall stability"].factor, rel=0.004)
    assert mechanism_f(lift) == approx(checks["Worst stage"].factor, rel=0.004)
    wedges = ordinary.after("Forces on the wedges")
    assert wedge_f(wedges) == approx(checks["Wedge method"].factor, rel=0.002)
    assert "Interwedge force P" in wedges


def test_a_checker_can_recompute_a_governing_circle(full):
    slices = full.after("Slices of", "Excavation stages")
    assert circle_f(slices) == approx(full.checks.checks["Overall stability"].factor, rel=0.002)


def test_a_checker_can_recompute_a_governing_wedge_off_the_grid(tmp_path):
    package = made(example("sand-cut", METHOD="wedge", **LOW), tmp_path)
    governing, grid = (
        package.checks.checks[n].factor for n in ("Overall stability", "Wedge method")
    )
    assert governing < 0.997 * grid
    wedges = package.after("Forces on the wedges", "Excavation stages")
    assert wedge_f(wedges) == approx(governing, rel=0.001)


def test_each_hand_check_has_its_formula_numbers_and_result(ordinary):
    worked = ordinary.after("Hand checks", "Method and assumptions")
    for check in snailpy.to_data(ordinary.checks)["checks"]:
        for step in check["working"][:-1]:
            assert f"{step['formula']} = {step['numbers']}".strip("= ") in worked
            assert f"= {step['result']}" in worked
        for last in check["working"][-1:]:
            assert f"{last['formula']} = {last['numbers']} = {check['factor']:.3f}" in worked


def test_a_decks_other_methods_run_in_each_load_case_as_in_release_0_1(ordinary):
    names = list(ordinary.checks.checks)
    cases = [name.removeprefix("Overall stability") for name in names if "Overall stab" in name]
    assert {name for name in names if "Bishop" in name} == {f"Bishop{case}" for case in cases}


def test_a_full_package_does_not_contradict_its_first_page(full):
    fs = full.checks.checks["Overall stability"].factor
    assert f"Governing F = {fs:.3f}, required 3: FAIL" in full.pages[0]
    printout = full.text.split("Appendix: printout")[1]
    assert "Governing F" not in printout
    listed = printout.split("Warnings:")[1].split("Calculation package")[0]
    assert listed.strip() == " ".join(f"- {each}" for each in full.checks.warnings)
    assert all(warning[1:] in full.pages[0] for warning in full.checks.warnings)
    assert "Surfaces tried" not in full.text


def test_a_full_package_reruns_even_without_its_attachment(full, read_text):
    assert snailpy.read(full.path) == read_text(reprinted(full.path)) == full.section
    assert snailpy.compare(full.path).verdict == "agrees"


def test_a_short_package_reruns_only_with_its_attachment(ordinary, errors_of):
    assert snailpy.read(ordinary.path) == ordinary.section
    for copy in (reprinted(ordinary.path), "\n".join(page[-200:] for page in ordinary.pages)):
        (line,) = errors_of(copy).splitlines()
        assert line.startswith("wall.deck: this package has lost the input that was attached")
    with pytest.raises(snailpy.InputError, match="no printout to compare"):
        snailpy.compare(ordinary.path)


def test_a_legacy_printout_has_its_own_f_beside_ours_and_the_appendices(cli):
    rerun = snailpy.analyse(SECTION).fs
    Path("old.out").write_text(snail_style().replace(f"{rerun:.3f}", f"{rerun - 0.004:.3f}"))
    assert cli("report", "old.out", "-o", "a.pdf", "--set", "LN=70").exit_code == 0
    pages, now = pages_of("a.pdf"), snailpy.analyse(snailpy.read("a.pdf")).fs
    both = f"Original printout: F = {rerun - 0.004:.3f}. The same wedge method here: F = {now:.3f}"
    assert both in pages[0]
    assert any("Appendix: printout" in page for page in pages)
    source = load("a.pdf")
    assert attached_original(source) == (round(rerun - 0.004, 3), True)
    Path("b.pdf").write_bytes(
        reprinted("a.pdf", (DECK, attached_input(source).data), (ORIGINAL, b"["))
    )
    done = cli("report", "b.pdf", "-o", "c.pdf")
    assert (done.exit_code, "is damaged" in done.stderr) == (2, True)


@pytest.mark.slow
def test_a_whole_wall(cli, monkeypatch):
    def as_from_other_processes(work, each):
        return (pickle.loads(pickle.dumps(work(section))) for section in each)

    monkeypatch.setattr(sections, "across_sections", as_from_other_processes)
    monkeypatch.setattr(nailed, "_RUN_ON", 1)
    shapes = (0, 101.5, [100.8], 3), (6, 103, [102.2, 100.8], 1.2), (12, 101.5, [100.8], 3)
    head = HEAD.split("[facing]")[0]
    head += 'punching = 90\n[job]\nnumber = "J-7"\nrevision = "C"\n[factors]\noverall = 2.2\n'
    Path("a.toml").write_text(head + "".join(section_text(*shape) for shape in shapes))
    done = cli("report", "a.toml", "-o", "a.pdf", "--schedule=a.csv", "--price=drilling=10")
    pages = pages_of("a.pdf")
    text, nails = " ".join(pages), Path("a.csv").read_text("utf-8-sig").splitlines()[1:]
    assert "Sta 6: Overall stability" in done.stdout
    assert "Job number J-7 Revision C" in pages[0]
    assert re.search(
        r"Least stable: Sta 6, static\. Governing F = \S+ \(at least \S+ required 2.2: FAIL",
        pages[0],
    )
    assert len(re.findall(r"Overall stability Sta", pages[0])) == 1
    drilled = sum(float(line.split(",")[4]) for line in nails)
    assert f"Drilling {drilled:.1f} m 10.00 {10 * drilled:,.0f}" in pages[1]
    assert re.findall(r"Section (Sta \d+)", text) == ["Sta 0", "Sta 6", "Sta 12"]
    assert [text.count(each) for each in ("Method and assumptions", "friction_angle deg")] == [1, 1]
    assert "Level Elevation" in text
    assert snailpy.read_sections("a.pdf") == snailpy.read_sections(
        "a.toml", overrides={"prices.drilling": 10}
    )


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--schedule", "mine.csv"], "will not be overwritten"),
        (["--schedule", "a.txt"], "must end in .csv"),
        (["--schedule", "a.csv", "--set", "N=0"], "no nails to schedule"),
        (["--price", "gold=1"], "--price takes"),
    ],
)
def test_a_bad_schedule_is_refused_before_any_work(cli, monkeypatch, words, cause):
    monkeypatch.setattr(sections, "across_sections", None)
    Path("a.deck").write_text(SMALL)
    Path("mine.csv").write_text("my,own\n")
    done = cli("report", "a.deck", "-o", "a.pdf", *words)
    assert (done.exit_code, cause in done.stderr) == (2, True)
    assert sorted(path.name for path in Path().iterdir()) == ["a.deck", "mine.csv"]


@pytest.mark.parametrize("changes", [{"PD": 1e5, **LOW}, {"N": 0, "COH1": 0, "PHI1": 0}])
def test_extreme_walls_still_print(tmp_path, changes):
    section = example("sand-cut", **changes)
    snailpy.report(section, tmp_path / "a.pdf")
    assert snailpy.read(tmp_path / "a.pdf") == section


@pytest.mark.slow
def test_a_fixed_date_gives_identical_bytes(tmp_path):
    (deck := tmp_path / "wall.deck").write_text(SMALL.replace("H = 6\nN = 4", "H = 2\nN = 1"))
    command = [sys.executable, "-m", "snailpy", "report", deck, "--date", "2026-01-02", "-o"]
    runs = [
        subprocess.Popen([*command, tmp_path / f"{n}.pdf"], env=os.environ | {"PYTHONHASHSEED": n})
        for n in "12"
    ]
    assert [run.wait() for run in runs] == [0, 0]
    assert (tmp_path / "1.pdf").read_bytes() == (tmp_path / "2.pdf").read_bytes()


@pytest.mark.parametrize("path", WALL_FILES, ids=lambda path: path.stem)
def test_a_conventional_walls_checks_say_what_they_rest_on(path):
    assert all(check.clause for check in analyse(snailpy.read_wall(path)).checks.values())


@pytest.mark.parametrize("name", ["counterfort", "pressure", "strips"])
def test_a_conventional_wall_has_the_same_first_page_and_reruns(tmp_path, name):
    wall = snailpy.read_wall(ROOT / "inputs" / "walls" / f"{name}.toml")
    wall = replace(wall, title=f"{TITLE} {name * 6}")
    checks = snailpy.report(wall, tmp_path / "a.pdf", paper="letter").checks
    first = " ".join(PdfReader(tmp_path / "a.pdf").pages[0].extract_text().split())
    for check in checks.values():
        assert f"{check.factor:.3f} {check.required:g} {check.clause}" in first
    assert snailpy.read_wall(tmp_path / "a.pdf") == wall


def test_the_command_and_a_script_the_font_lacks(cli):
    Path("a.toml").write_text(WALL_FILES[0].read_text().replace("quay", "岸壁"), encoding="utf-8")
    done = cli("report", "a.toml", "-o", "a.pdf")
    pages = pages_of("a.pdf")
    assert (done.exit_code, done.stdout.split("\n")[0]) == (0, "The wall FAILS its one check.")
    assert "U+5CB8 U+58C1" in done.stderr
    assert "font lacks" in pages[0]
    assert hashlib.sha256(Path("a.toml").read_bytes()).hexdigest() in pages[-1]
    for words in (
        ["a.pdf", "-o", "a.pdf"],
        ["a.toml", "-o", "b.txt"],
        ["a.toml", "-o", "b.pdf", "--lrfd"],
        ["a.toml", "-o", "b.pdf", "--schedule", "b.csv"],
    ):
        assert cli("report", *words).exit_code == 2
    assert sorted(path.name for path in Path().iterdir()) == ["a.pdf", "a.toml"]


@pytest.mark.parametrize("required", [1.5, 1 / 0.65, 1 / 0.9, 1.23456])
@pytest.mark.parametrize("by", [-1e-3, -2e-4, -1e-5, 0, 1e-5, 2e-4])
def test_rounded_figures_never_contradict_the_verdict(required, by):
    check = Check.of_factor("F", required + by, required)
    assert (float(factor_text(check)) >= float(required_text(check))) == (by >= 0)


def test_an_input_is_shown_as_typed_unless_it_is_long():
    shown = [sensible(kips * KIP, FORCE, "english") for kips in (23.561944901923, 40, 0.875, 0)]
    assert shown == ["23.56", "40", "0.875", "0"]


def test_the_sample_is_current():
    section = snailpy.read(ROOT / "inputs" / "design" / "final.deck")
    assert snailpy.read(ROOT / "outputs" / "package.pdf") == section
    first = " ".join(PdfReader(ROOT / "outputs" / "package.pdf").pages[0].extract_text().split())
    assert f"Wedge method {snailpy.analyse(section).fs:.3f}" in first
    assert "The wall passes all" in first


def test_vietnamese_prints_even_with_its_accents_typed_apart(cli):
    name = "Tường chắn Nguyễn Huệ"
    typed = WALL_FILES[0].read_text().replace("quay", unicodedata.normalize("NFD", name))
    Path("a.toml").write_text(typed, encoding="utf-8")
    done = cli("report", "a.toml", "-o", "a.pdf", "--full")
    pages = pages_of("a.pdf")
    assert (name in pages[0], "font lacks" in done.stderr) == (True, False)
    assert "\ufffd" not in "".join(pages)
