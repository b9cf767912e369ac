import gc
import os

import pytest
from click.testing import CliRunner
from fontTools.subset import Options
from hypothesis import HealthCheck, settings

import snailpy
from snailpy.checks import overall
from snailpy.cli.commands import snailpy as command
from snailpy.stability import other_methods
from snailpy.stability.bounds import bracket
from snailpy.stability.bounds.domain import Domain
from snailpy.stability.bounds.lower import LowerBound
from snailpy.stability.bounds.proof import proof_of
from snailpy.stability.mechanisms import search
from snailpy.stability.mechanisms.nodes import Detail
from snailpy.stability.mechanisms.rotation import SCREENING, THOROUGH
from snailpy.stability.other_methods import about_lower_circles
from tests.support.trust import TakenOnTrust

settings.register_profile(
    "quick",
    derandomize=True,
    deadline=None,
    max_examples=60,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


def pytest_collection_finish():
    """The collected tests live to the end, and walking them at every full collection is slow."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session", autouse=True)
def _coarse_mechanisms():
    """Most tests only need limit analysis to give some F, which a coarse grid does in a tenth of
    the time, and some proof of it. Those of a verdict, or of its accuracy, use `full_detail`."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "USUAL_DETAIL", Detail(grid_nodes=36, refinements=0))
        patch.setattr(search, "THOROUGH", SCREENING._replace(final_chords=THOROUGH.final_chords))
        patch.setattr(bracket, "LowerBound", TakenOnTrust)
        patch.setattr(bracket, "Domain", lambda terrain, fs, worst: worst)
        patch.setattr(bracket, "proof_of", lambda best: best)
        patch.setattr(overall, "about_lower_circles", lambda stability: [])
        for user in ("checks.checklist", "reports.package.gathering"):
            patch.setattr(f"snailpy.{user}.circles_ahead", lambda forecasts: None)
        # Another process would search in full detail.
        patch.setattr("snailpy.parallel.sections.LEAST_FOR_PROCESSES", 1000)
        yield


@pytest.fixture(scope="session", autouse=True)
def _fonts_without_layout_tables():
    """A PDF never reads these tables, and subsetting them is a third of a package's time."""
    with pytest.MonkeyPatch.context() as patch:
        dropped = [*Options().drop_tables, "GPOS", "GSUB", "GDEF", "MATH", "kern"]
        patch.setattr(Options, "_drop_tables_default", dropped, raising=False)
        yield


@pytest.fixture(scope="module")
def rough_polylines():
    """For a module that needs some polyline by Spencer's method, but not the worst."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("snailpy.stability.slices.surface_search._ROUNDS", 1)
        yield
    other_methods._searched.cache_clear()


@pytest.fixture
def real_proofs(monkeypatch):
    for shipped in (LowerBound, Domain, proof_of):
        monkeypatch.setattr(bracket, shipped.__name__, shipped)


@pytest.fixture
def full_detail(monkeypatch, real_proofs):
    monkeypatch.setattr(search, "USUAL_DETAIL", Detail())
    monkeypatch.setattr(search, "THOROUGH", THOROUGH)
    monkeypatch.setattr(overall, "about_lower_circles", about_lower_circles)


@pytest.fixture
def read_text(tmp_path):
    """Save text or bytes as wall.deck and read it."""

    def read(content, **overrides):
        path = tmp_path / "wall.deck"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return snailpy.read(path, overrides=overrides)

    return read


@pytest.fixture
def errors_of(read_text, tmp_path):
    """The message that reading this content raises."""

    def errors(content, **overrides):
        with pytest.raises(snailpy.InputError) as raised:
            read_text(content, **overrides)
        return str(raised.value).replace(f"{tmp_path}{os.sep}", "")

    return errors


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Run the command in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*words, stdin=None):
        return CliRunner().invoke(command, [*map(str, words)], stdin, catch_exceptions=False)

    return run
