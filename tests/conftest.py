import os

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

import snailpy
from snailpy.cli.commands import snailpy as command

settings.register_profile(
    "quick",
    derandomize=True,
    deadline=None,
    max_examples=60,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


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
