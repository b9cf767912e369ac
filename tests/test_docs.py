import re
import shlex
import shutil
from pathlib import Path

import pytest

import snailpy
from outputs.refresh import with_variable_table
from snailpy.cli.commands import snailpy as command
from tests.support.examples import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_table_of_variables_is_current():
    page = (ROOT / "docs" / "deck.md").read_text(encoding="utf-8")
    assert "| `PHI1` … `PHI20` | friction angle | 0 to 60 degrees |" in page
    assert with_variable_table(page) == page


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
@pytest.mark.usefixtures("rough_polylines")
def test_the_commands_on_each_page_work_in_order(page, cli, request):
    if page.name == "check.md":  # its verdicts are close ones
        request.getfixturevalue("full_detail")
    for folder in ("inputs", "outputs"):
        shutil.copytree(ROOT / folder, folder)
    blocks = re.findall(r"(?s)```sh\n(.*?)```", page.read_text(encoding="utf-8"))
    for line in re.findall(
        r"(?m)(?:^|&& (?:\.venv/bin/)?)snailpy (.*)", "".join(blocks).replace("\\\n", "")
    ):
        words, _, saved = line.partition(" > ")
        done = cli(*shlex.split(words, comments=True))
        assert done.exit_code == (1 if "exits 1" in line else 0), (line, done.stderr)
        if saved:
            Path(saved.split()[0]).write_text(done.stdout, encoding="utf-8")


def test_the_python_examples_run(tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "inputs", tmp_path / "inputs")
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    for block in re.findall(r"(?s)```python\n(.*?)```", page):
        exec(block, {})
    assert float(capsys.readouterr().out.split()[-1]) == pytest.approx(0.2755, abs=1e-4)
    assert [
        name for name in snailpy.__all__ if name.islower() and name[0] != "_" and name not in page
    ] == []


@pytest.mark.parametrize("name", command.commands)
def test_every_commands_help_has_an_example(cli, name):
    assert re.search(rf"Examples?:\n(.*\n)*? +snailpy {name} ", cli(name, "--help").stdout)
