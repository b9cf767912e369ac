"""A made-up printout in SNAIL's form, and the damage that scanning does to one."""

import io
import random
import re

from reportlab.pdfgen.canvas import Canvas

import snailpy
from tests.support.examples import example

SECTION = example("basement", TITLE="DEPOT WALL", YS1=4.5, YS2=4.5, LE=58, H=25.5)


def snail_style():
    """Our report for SECTION, without the lines that SNAIL does not print."""
    text = snailpy.to_text(snailpy.analyse(SECTION))
    text = text[text.index("          --------- WALL") : text.index("     (the force in one nail")]
    text = re.sub(r"\n +Force per nail.*\n.*\n", "", text).replace("kips/ft", "Kips")
    stress = max(re.findall(r"([\d.]+) Ksi", text), key=float)
    text = re.sub(r"Force = [\d.]+", f"Force = {stress}", text)
    return f"   *  Date: 01-02-1997    Time: 09:30:00  *\n\n{text}"


def in_columns(text):
    """Each result block with its tables read down the columns."""

    def block(match):
        name, fs, x, *planes = re.split(r"  +", match[1].strip().replace("NODE ", "NODE_"))
        rows = re.findall(r"(\d+) = +(\S+ Ksi) (\(.*\))", match[2])
        lines = ["MINIMUM", "SAFETY", "FACTOR", name.replace("_", " "), fs, "DISTANCE", "BEHIND"]
        lines += ["WALL TOE", "(ft)", x, "LOWER FAILURE", "PLANE", "ANGLE", "(deg)", *planes]
        lines += ["Reinf. Stress at Level", *(f"{row[0]} =" for row in rows)]
        return "\n".join([*lines, *(row[1] for row in rows), *(row[2] for row in rows), ""])

    return re.sub(r" +MINIMUM.*\n.*\n.*\n.*\n\n(.*)\n\n((?:.* Ksi .*\n)+)", block, text)


def _look_alikes(text):
    for right, wrong in [("PHI1", "PHIl"), ("GAM1", "GAMI"), ("COH2", "C0H2"), ("(1)", "(l)")]:
        text = text.replace(right, wrong)
    return text.replace("NODE10", "NODEI0").replace("XS1", "XSl").replace("Level  1", "Level  l")


def _page_breaks(text):
    lines = text.splitlines()
    for page, k in enumerate(range(len(lines) - 5, 5, -17)):
        lines.insert(k, f"\fProject Identification - DEPOT WALL\n      Page - {page}")
    return "\n".join(lines)


def _specks(text):
    rng = random.Random(1)
    marks = (["", "", ". ", "• ", "· "], ["", "", " .", " •"])
    return "\n".join(rng.choice(marks[0]) + row + rng.choice(marks[1]) for row in text.splitlines())


DAMAGE = {
    "columns": in_columns,
    "look-alikes": _look_alikes,
    "split numbers": lambda text: re.sub(r"(\d)\.(\d\d)", r"\1. \2", text),
    "no indentation": lambda text: re.sub(r"(?m)^ +", "", re.sub(r"  +", " ", text)),
    "tabs": lambda text: re.sub(r"  +", "\t", text),
    "upper case": str.upper,
    "lower case": str.lower,
    "specks": _specks,
    "page breaks": _page_breaks,
    "blank lines": lambda text: text.replace("\n", "\n\n"),
    "values below labels": lambda text: re.sub(r"  += ", "\n= ", text),
    "a broken sentence": lambda text: re.sub(r"from +(\S+(?: \d+)?) to +", r"from\n\1 to\n", text),
    "specks at the equals sign": lambda text: text.replace("Coordinate = ", "Coordinate . = . "),
    "a wrong letter": lambda text: text.replace("Punching Shear Cap", "Punchinq Shear Cap"),
}


def as_pdf(text, lines_per_page=50):
    buffer, lines = io.BytesIO(), text.splitlines()
    canvas = Canvas(buffer)
    for start in range(0, len(lines), lines_per_page):
        canvas.setFont("Courier", 9)
        canvas.rect(20, 20, 500, 780)
        for k, line in enumerate(lines[start : start + lines_per_page]):
            canvas.drawString(30, 780 - 12 * k, line)
        canvas.showPage()
    canvas.save()
    return buffer.getvalue()
