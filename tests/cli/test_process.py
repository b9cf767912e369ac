"""The command as a process: its exit status when things go wrong, and its terminal."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import snailpy
from snailpy import progress
from snailpy.cli import terminal
from tests.support.examples import ROOT, SMALL, deck

FAILING = """
import ctypes, signal, snailpy, snailpy.cli
signal.signal(2, signal.default_int_handler)  # a test run in the background ignores Ctrl-C
def starter_deck(units):
    {}
snailpy.starter_deck = starter_deck
snailpy.cli.main()
"""
needs_full_disk = pytest.mark.skipif(
    sys.platform != "linux", reason="only Linux has a device that is always full"
)


def python(*words, **streams):
    settings = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | streams
    environment = os.environ | {"PYTHONPATH": str(ROOT), "SNAILPY_TRACEBACK": ""}
    return subprocess.run([sys.executable, *map(str, words)], env=environment, **settings)


@pytest.fixture
def closed_pipe():
    out, into = os.pipe()
    os.close(out)
    yield into
    os.close(into)


@pytest.mark.parametrize("word", ["new", "--help"])
def test_a_closed_pipe_ends_the_command_quietly(word, closed_pipe):
    done = python("-m", "snailpy", word, stdout=closed_pipe)
    assert (done.returncode, done.stderr) == (141, "")


def test_lost_warnings_do_not_stop_the_result_or_pass_for_success(closed_pipe):
    done = python("-m", "snailpy", "convert", "-", input="A wall\n" + SMALL, stderr=closed_pipe)
    assert done.returncode == 141
    assert "TITLE = A wall" in done.stdout


def test_bad_usage_is_2_even_if_it_cannot_be_said(closed_pipe):
    assert python("-m", "snailpy", "run", stderr=closed_pipe).returncode == 2


@needs_full_disk
def test_a_full_disk(cli):
    with Path("/dev/full").open("w") as full:
        done = python("-m", "snailpy", "new", stdout=full)
    message = "standard output cannot be written: no space left on device\n"
    assert (done.returncode, done.stderr) == (2, message)
    assert cli("convert", deck("sand-cut"), "-o", "/dev/full").exit_code == 2


@pytest.mark.parametrize(
    ("fault", "status", "message"),
    [
        ("1 / 0", 3, "(ZeroDivisionError: division by zero)"),
        ("raise EOFError", 3, "(EOFError)"),
        ("raise MemoryError", 3, "out of memory"),
        ("import click; raise click.Abort", 130, "interrupted"),
        # As in the compiler: Python prints and drops an exception raised in a callback from C.
        ("ctypes.CFUNCTYPE(None)(lambda: signal.raise_signal(2))()", 130, "interrupted"),
    ],
)
def test_a_fault_is_one_line_and_never_status_1(fault, status, message):
    done = python("-c", FAILING.format(fault), "new")
    assert (done.returncode, done.stdout) == (status, "")
    assert [message in line for line in done.stderr.splitlines()] == [True]


def test_an_interrupted_write_leaves_nothing_behind(tmp_path):
    fault = "with snailpy.formats.files.saving.replacing(__import__('pathlib').Path('a')): "
    done = python("-c", FAILING.format(fault + "signal.raise_signal(2)"), "new", cwd=tmp_path)
    assert (done.returncode, list(tmp_path.iterdir())) == (130, [])


def test_a_factor_that_is_not_met_is_status_1_and_brackets_are_no_pattern(tmp_path):
    (tmp_path / "wall1.deck").write_text("TITLE = neighbour\n" + SMALL)
    (tmp_path / "wall[1].deck").write_text("TITLE = meant\n" + SMALL)
    done = python("-m", "snailpy", "run", "wall[1].deck", "--json", "--require=9", cwd=tmp_path)
    assert (done.returncode, json.loads(done.stdout)["title"]) == (1, "meant")


def test_an_unexpected_error_in_one_file_does_not_stop_an_archive(cli, monkeypatch):
    analyse = snailpy.analyse
    monkeypatch.setattr(snailpy, "analyse", lambda s, **_: 1 / 0 if s.title == "a" else analyse(s))
    for name in "ab":
        Path(name).write_text(f"TITLE = {name}\n{SMALL}")
    done = cli("run", "a", "b", "--require", "9")
    assert done.exit_code == 3
    assert "2 files, 1 with errors" in done.stdout


@pytest.mark.parametrize(("files", "shown"), [(["a"], "pages"), (["a", "b"], "Files")])
def test_a_terminal_shows_the_outermost_progress_only(cli, monkeypatch, files, shown):
    def read_input(file):
        with progress.steps(3, "pages") as advance:
            advance(3)
        raise snailpy.InputError("enough")

    class Terminal:
        def __getattr__(self, name):
            monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
            return getattr(sys, name)

    monkeypatch.setattr(terminal, "sys", Terminal())
    monkeypatch.setattr("snailpy.cli.options.read_input", read_input)
    said = cli("run", *files).stderr
    assert [label for label in ("pages", "Files") if f"{label}  [" in said] == [shown]


def test_nothing_slow_is_imported_before_ctrl_c_is_provided_for():
    done = python("-c", "import sys, snailpy.cli; print(*sys.modules)")
    ours = {name for name in done.stdout.split() if name.startswith(("snailpy.", "click", "numpy"))}
    assert ours == {"snailpy.cli", "snailpy.cli.process", "snailpy.cli.status"}


def test_every_public_name_can_be_imported_on_first_use():
    assert [name for name in snailpy.__all__ if not hasattr(snailpy, name)] == []


INTERRUPTING_A_START = """
import os, signal, time
from snailpy.parallel.processes import Worker, _answer_each
if __name__ == "__main__":
    signal.signal(signal.SIGINT, lambda *_: None)
    worker = Worker(_answer_each)
    for _ in range(60):
        os.killpg(0, signal.SIGINT)
        time.sleep(0.005)
    worker.pipe.send((abs, -2))
    print(worker.pipe.recv())
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it signals a group of processes")
def test_a_worker_is_deaf_to_ctrl_c_while_it_starts():
    done = python("-c", INTERRUPTING_A_START, start_new_session=True, timeout=60)
    assert (done.stdout, done.stderr) == ("(2,)\n", "")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot tell that two pipes are one")
def test_nothing_prints_twice_where_both_streams_go_to_one_place():
    wall = ROOT / "inputs" / "walls" / "anchored-pile.toml"
    done = python("-m", "snailpy", "wall", wall, stderr=subprocess.STDOUT)
    assert (done.returncode, done.stdout.count("The wall FAILS")) == (1, 1)
