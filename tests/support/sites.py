"""Ordinary sites, at random, and what a design of one must satisfy."""

import random

import snailpy
from snailpy.model.codes import CODE_NAMES

FACING = """\
FLAGPS = 1, TFI = 100, FCI = 28, FYI = 420, AMI = 142, ABI = 260, PLW = 225, PLT = 25
TFF = 200, FCF = 28, FYF = 420, AMF = 393, STN = 4, STD = 16, STL = 130, STHD = 32, STHT = 8
STS = 150, STFY = 420
"""
STEP = 0.5  # m, of the nails' length


def site_text(seed):
    rng = random.Random(seed)

    def between(low, high):
        return round(rng.uniform(low, high), 1)

    def maybe(chance, text):
        return text if rng.random() < chance else ""

    height, code = between(4, 11), CODE_NAMES[seed % len(CODE_NAMES)]
    pressure, level = between(5, 20), between(-1, height / 2)
    lines = [
        f"UNITS = METRIC\nCODE = {code}\nH = {height}, B = {rng.choice([0, 0, 5, 10])}",
        "FSPULL = 1.5, FSBAR = 1.15, FSHEAD = 1.4" if code.startswith("ec7") else "",
        "N = 1, LE = 6, AL = 15, SV1 = 0.8, SV = 1.5, SH = 1.5, D = 25, DD = 150",
        f"FY = {rng.choice([420, 500])}, LS = 0, LN = {round(3 * height)}",
        FACING if rng.random() < 0.6 else f"PS = {between(120, 220)}",
        f"GAM1 = {between(17, 21)}, PHI1 = {between(28, 38)}, COH1 = {between(5, 15)}",
        f"SIG1 = {between(70, 160)}",
        maybe(0.4, f"I1 = {between(5, 18)}, S1 = {between(3, 10)}"),
        maybe(0.5, f"XL = {between(1, 3)}, XR = 12, PL = {pressure}, PR = {pressure}, LIVE = 1"),
        maybe(0.3, f"KH = {between(1, 2) / 10}"),
        maybe(0.3, f"XW1 = 0, YW1 = -0.5, XW2 = 15, YW2 = {between(0, height / 3)}"),
        maybe(
            0.4,
            f"GAM2 = 20, PHI2 = {between(24, 36)}, COH2 = {between(10, 30)}, SIG2 = "
            f"{between(60, 180)}\nXS1 = 0, YS1 = {level}, XS2 = 20, YS2 = {level + 1:.1f}",
        ),
    ]
    return "\n".join(lines) + "\n"


def rerun(design, path):
    """Whether the saved design passes; and whether it does a step shorter, or None at the bound."""
    path.write_text(snailpy.deck_text(design.best.section))
    saved = snailpy.read(path)
    length = saved.nails.length - STEP
    shorter = None
    if length >= design.bounds["LE"][0]:
        shorter = snailpy.checklist(snailpy.read(path, overrides={"LE": length})).verdict == "pass"
    return snailpy.checklist(saved).verdict == "pass", shorter
