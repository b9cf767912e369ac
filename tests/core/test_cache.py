"""The cache of compiled kernels, tried in fresh processes on one small kernel."""

import os
import subprocess
import sys
import time

import numba
import pytest

import snailpy
from snailpy.core import cache, roots
from tests.support.examples import ROOT

# 6 - 11 m + 6 m^2 - m^3 has the roots 1, 2 and 3.
SCRIPT = """
import logging
logging.basicConfig(level=logging.INFO)
from snailpy.core.roots import smallest_root
print(round(smallest_root((6.0, -11.0, 6.0, -1.0)), 9))
"""
posix = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no mode bits")


def compiles(folder):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(folder), "LOCALAPPDATA": str(folder)}
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT],
        cwd=ROOT,
        env=environment,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout.strip()) == (0, "1.0"), done.stderr
    return "compiling" in done.stderr


@pytest.mark.slow
def test_a_damaged_cache_is_compiled_afresh_and_mended(tmp_path):
    assert compiles(tmp_path)
    files = sorted(tmp_path.rglob("*.bin"), key=lambda file: "smallest_root" not in file.name)
    assert len(files) >= 3
    flipped = bytearray(files[0].read_bytes())
    flipped[len(flipped) // 4] ^= 1
    files[0].write_bytes(flipped)
    files[1].write_bytes(files[2].read_bytes())
    files[2].write_bytes(b"")
    assert compiles(tmp_path)
    assert not compiles(tmp_path)


@posix
@pytest.mark.parametrize("opened", ["", "snailpy", "snailpy/*"])
def test_a_folder_that_others_can_write_is_passed_over(tmp_path, monkeypatch, opened):
    shared, own = tmp_path / "shared", tmp_path / "own"
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(shared))
    monkeypatch.setenv("XDG_CACHE_HOME", str(own))
    assert cache.cache_folder.__wrapped__().is_relative_to(shared)
    (next(shared.glob(opened)) if opened else shared).chmod(0o777)
    assert cache.cache_folder.__wrapped__().is_relative_to(own)


def test_on_windows_only_the_users_profile_is_private(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path / "me"))
    monkeypatch.delenv("USERPROFILE", raising=False)
    assert cache.is_private(tmp_path / "me" / "snailpy")
    assert not cache.is_private(tmp_path / "team" / "snailpy")


def test_other_peoples_functions_compile_without_a_module():
    names = {}
    exec("def double(x): return 2 * x", names)
    assert names["double"].__module__ is None
    assert numba.njit(names["double"])(21) == 42


def test_an_inner_kernel_can_be_called_from_python():
    assert roots.smallest_root((1.0, -2.0, 0.0, 0.0)) == 0.5
    assert roots.evaluate((1.0, 2.0, 3.0, 4.0), 2.0) == 49


def test_the_caches_of_other_releases_are_pruned(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    home = cache.cache_folder.__wrapped__().parent
    days = {f"{k:016x}": age for k, age in enumerate((0, 2, 3, 4, 40))} | {"notes": 99}
    for name, age in days.items():
        (home / name).mkdir()
        (used := home / name / "writable").touch()
        os.utime(used, (time.time() - 86_400 * age,) * 2)
    assert cache.cache_folder.__wrapped__().exists()
    assert [age for name, age in days.items() if (home / name).exists()] == [0, 2, 3, 99]


CHANGED_NUMBA = """
import logging, sys, numba, numba.core.caching, numba.core.codegen
logging.basicConfig(level=logging.INFO)
{}
import snailpy
print(snailpy.analyse(snailpy.read(sys.argv[1]), left_out=False).fs)
"""


@pytest.mark.slow
def test_numbas_public_api_gives_the_same_f_if_its_internals_change(tmp_path):
    path = ROOT / "inputs" / "basement.deck"
    change = "sys.modules['snailpy.core.numba_internals'] = None"
    done = subprocess.run(
        [sys.executable, "-c", CHANGED_NUMBA.format(change), path],
        cwd=ROOT,
        env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path), "LOCALAPPDATA": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert "has changed inside" in done.stderr
    assert float(done.stdout) == pytest.approx(snailpy.analyse(snailpy.read(path)).fs, rel=1e-12)
