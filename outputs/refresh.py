"""Remake this folder and the manual's tables of variables and keys: `python outputs/refresh.py`."""

import datetime
import re
from collections.abc import Iterator
from pathlib import Path

import snailpy
from snailpy.formats.deck.variables import GROUPS, Variable
from snailpy.formats.project.keys import OF_A_ROW, PROJECT, KeyTable
from snailpy.model.keys import Key
from snailpy.units import SYSTEMS

OUTPUTS = Path(__file__).parent
ROOT = OUTPUTS.parent
SAMPLE_DATE = datetime.date(2026, 12, 20)
_LISTED_ELSEWHERE = ("section.cases", "case.loads")  # as [[case]] and [[section.loads]]


def _names(variable: Variable) -> str:
    index = variable.index
    if index is None:
        return f"`{variable.stem}`"
    if index.bare == 0:
        return f"`{variable.stem}`, `{variable.stem}(k)`"
    return f"`{variable.name(index.first)}` … `{variable.name(index.last)}`"


def with_variable_table(page: str) -> str:
    rows = ["| Name | Meaning | English | Metric |", "|---|---|---|---|"]
    for group, variables in GROUPS.items():
        rows.append(f"| **{group}** | | | |")
        rows += [
            f"| {_names(each)} | {each.meaning} | {each.span('english')} | {each.span('metric')} |"
            for each in variables
        ]
    return re.sub(r"\| Name \| Meaning \| English .*\n(\|.*\n)*", "\n".join(rows) + "\n", page)


def _takes(about: Key) -> str:
    if about.kind == "flag":
        return "true, false"
    if about.kind == "text":
        return ", ".join(about.choices) or "text"
    units = ", ".join(dict.fromkeys(map(about.quantity.symbol, SYSTEMS))) or "number"
    return units if about.kind == "number" else f"{about.kind}: {units}"


def _key_rows(table: KeyTable, path: str) -> Iterator[str]:
    """A table's own keys, and then the tables within it. A row's keys are those of [nails]."""
    inner = {key: about for key, about in table.keys.items() if about.part}
    for key, about in table.keys.items():
        if key not in inner and not (path == "section.rows." and key in OF_A_ROW):
            needed = " (required)" if key in table.required else ""
            yield f"| `{key}` | {about.meaning}{needed} | {_takes(about)} |"
    for key, about in inner.items():
        name = f"{path}{key}.NAME" if about.part.named else path + key
        heading = f"[[{name}]]" if about.kind == "tables" else f"[{name}]"
        yield f"| **`{heading}`** | **{about.meaning}** | |"
        if name not in _LISTED_ELSEWHERE:
            yield from _key_rows(about.part, f"{name}.")


def with_key_table(page: str) -> str:
    rows = ["| Key | Meaning | Takes |", "|---|---|---|", *_key_rows(PROJECT, "")]
    return re.sub(r"\| Key \| Meaning \| Takes .*\n(\|.*\n)*", "\n".join(rows) + "\n", page)


def main() -> None:
    for file in sorted([*ROOT.glob("inputs/*.deck"), *ROOT.glob("inputs/projects/*.toml")]):
        result = snailpy.analyse(snailpy.read_sections(file)[0])
        (OUTPUTS / f"{file.stem}.out").write_text(snailpy.to_text(result), encoding="utf-8")
        snailpy.plot(result, OUTPUTS / f"{file.stem}.png")
    sand = snailpy.check(snailpy.read(ROOT / "inputs" / "sand-cut.deck"))
    snailpy.plot(sand, OUTPUTS / "sand-cut-check.png")
    final = ROOT / "inputs" / "design" / "final.deck"
    options = {"source": final, "pull_test": final.with_name("pull-test.csv"), "date": SAMPLE_DATE}
    snailpy.report(snailpy.read(final), OUTPUTS / "package.pdf", **options)
    wall = ROOT / "inputs" / "projects" / "highway-wall.toml"
    sections = snailpy.read_sections(wall)
    snailpy.report(sections, OUTPUTS / "highway.pdf", source=wall, date=SAMPLE_DATE)
    for name, with_table in (("deck.md", with_variable_table), ("project.md", with_key_table)):
        page = ROOT / "docs" / name
        page.write_text(with_table(page.read_text(encoding="utf-8")), encoding="utf-8")


if __name__ == "__main__":
    main()
