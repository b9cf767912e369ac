"""The walls that a newcomer starts from pass their own checklists, at the shipped detail."""

import pytest

import snailpy
from snailpy.model.codes import CODE_NAMES
from tests.support.examples import DECKS, ROOT, deck

DESIGN = ROOT / "inputs" / "design"
WALLS = [*DECKS, *sorted(ROOT.glob("inputs/projects/*.toml")), DESIGN / "final.deck"]
pytestmark = pytest.mark.usefixtures("full_detail")


def failures(section, **options):
    checks = snailpy.checklist(section, **options).checks
    return [
        name for name, check in checks.items() if check.verdict != "pass" and not check.advisory
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    "path", [path for path in WALLS if path != deck("sand-cut")], ids=lambda path: path.stem
)
def test_an_example_passes(path):
    for section in snailpy.read_sections(path):
        assert failures(section) == []


def test_the_one_that_fails_says_why():
    section, text = snailpy.read(deck("sand-cut")), deck("sand-cut").read_text(encoding="utf-8")
    overall, wedge = snailpy.checklist(section, only=["overall"]).checks.values()
    assert overall.factor < overall.required < wedge.factor
    assert (
        f"wedges give F = {wedge.factor:.3f}, but the governing F is {overall.factor:.2f}" in text
    )


@pytest.mark.slow
@pytest.mark.parametrize("units", ["english", "metric"])
@pytest.mark.parametrize("code", CODE_NAMES)
def test_a_starter_passes(read_text, code, units):
    """The two starters are one wall, so they take turns."""
    turn = CODE_NAMES.index(code) + (units == "metric")
    write = (snailpy.starter_deck, snailpy.starter_project)[turn % 2]
    assert failures(read_text(write(units, code=code))) == []


def test_the_final_design_keeps_the_sites_code_and_passes_its_pull_test():
    final = snailpy.read(DESIGN / "final.deck")
    assert final.model.code_name == "gec7-asd"
    assert failures(final, only=["bond"], pull_test=DESIGN / "pull-test.csv") == []
