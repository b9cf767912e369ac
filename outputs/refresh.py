"""Remake this folder and the manual's table of variables: `python outputs/refresh.py`."""

import datetime
import re
from pathlib import Path

import snailpy
from snailpy.formats.deck.variables import GROUPS, Variable

OUTPUTS = Path(__file__).parent
ROOT = OUTPUTS.parent
SAMPLE_DATE = datetime.date(2026, 12, 20)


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


def main() -> None:
    for deck in sorted((ROOT / "inputs").glob("*.deck")):
        result = snailpy.analyse(snailpy.read(deck))
        (OUTPUTS / f"{deck.stem}.out").write_text(snailpy.to_text(result), encoding="utf-8")
        snailpy.plot(result, OUTPUTS / f"{deck.stem}.png")
    final = ROOT / "inputs" / "design" / "final.deck"
    options = {"source": final, "pull_test": final.with_name("pull-test.csv"), "date": SAMPLE_DATE}
    snailpy.report(snailpy.read(final), OUTPUTS / "package.pdf", **options)
    page = ROOT / "docs" / "deck.md"
    page.write_text(with_variable_table(page.read_text(encoding="utf-8")), encoding="utf-8")


if __name__ == "__main__":
    main()
