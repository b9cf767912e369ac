"""Release 0.1's public names, calls, attributes and flags still work. The list is never remade.

Its JSON keys are held by the saved results, and by the saved files' own tests.
"""

import dataclasses
import inspect
import json
from importlib import import_module
from pathlib import Path

import pytest

import snailpy
from snailpy.cli import snailpy as command

FIRST = Path(__file__).parent / "0.1"
PROMISED = json.loads((FIRST / "api.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", PROMISED["names"])
def test_a_public_name(name):
    home, _, last = name.rpartition(".")
    assert last in import_module(home).__all__
    found, old = getattr(import_module(home), last), PROMISED["names"][name]
    fields = dataclasses.fields(found) if dataclasses.is_dataclass(found) else ()
    assert set(old.get("attributes", ())) <= {*dir(found), *(each.name for each in fields)}
    if "parameters" in old:
        assert_takes(inspect.signature(found), old["parameters"])


def assert_takes(signature, parameters):
    """The fullest and the barest old call, by name and by position."""
    signature.bind(**{name: None for name, _, _ in parameters})
    signature.bind(**{name: None for name, _, optional in parameters if not optional})
    in_order = [name for name, kind, _ in parameters if kind == "POSITIONAL_OR_KEYWORD"]
    assert signature.bind_partial(*in_order).arguments == {name: name for name in in_order}


@pytest.mark.parametrize("name", PROMISED["flags"])
def test_a_command_and_its_flags(name):
    flags = {flag for parameter in command.commands[name].params for flag in parameter.opts}
    assert set(PROMISED["flags"][name]) <= flags


def key_paths(data, path=""):
    if isinstance(data, dict):
        for key, value in data.items():
            yield f"{path}.{key}"
            yield from key_paths(value, f"{path}.{key}")
    elif isinstance(data, list):
        for value in data:
            yield from key_paths(value, path)


@pytest.mark.parametrize(("word", "file"), [("run", "wall.json"), ("wall", "counterfort.json")])
def test_the_keys_of_a_saved_result(cli, word, file):
    old = json.loads((FIRST / file).read_text(encoding="utf-8"))
    new = json.loads(cli(word, FIRST / file, "--json").stdout)
    assert set(key_paths(old)) <= set(key_paths(new))
    assert new["version"] == snailpy.__version__
