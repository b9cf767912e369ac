"""Every proof is sampled, and rebuilt by the slow twin: equilibrium, yield and the nails."""

from dataclasses import replace

import numpy as np
import pytest

from snailpy.stability.bounds.bracket import Bracket, Effort
from snailpy.stability.mechanisms.results import NO_CRACK, Crack
from snailpy.stability.mechanisms.search import search
from tests.support.examples import example, random_section
from tests.support.random_projects import random_project, read_project
from tests.support.twin import Twin
from tests.support.twin.statics import Statics

pytestmark = pytest.mark.usefixtures("real_proofs")


def proof_of(section, crack=NO_CRACK):
    """Of seven tenths of the worst mechanism's F, which a coarse mesh allows."""
    searched = search(section, crack)
    bracket = Bracket([searched], 0.7 * searched.fs, for_the_figure=False)
    assert bracket.proves(Effort(700, 0))
    return bracket.proof()[0]


def statics_of(described, section, proof):
    faces = [section.faces[number].points for number in sorted({n.face for n in section.nails})]
    return Statics(Twin(described), proof, faces)


def faults(statics):
    tractions, panels = statics.across_sides()
    found = {
        "gaps": statics.gaps() > 1e-6,
        "equilibrium": statics.inside() > 1e-3,
        "yield": statics.over_yield() > 0,
        "tractions": tractions > 0.01,
        "panels": panels > 0.05,
        "nails": statics.over_capacity() > 0.02,
    }
    return [name for name, is_faulty in found.items() if is_faulty]


@pytest.mark.parametrize(
    "name", ["sand-cut", "basement", "riverbank", "soldier-pile", "seismic-highway", "bare-slope"]
)
def test_the_examples(name):
    section = example(name)
    assert faults(statics_of(section, section.model, proof_of(section.model))) == []


@pytest.mark.parametrize("seed", [0, 3, 7, 8])
def test_random_decks(seed):
    section = random_section(seed)
    assert faults(statics_of(section, section.model, proof_of(section.model))) == []


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 4, 9, 10, 15, 18, 27, 28])
def test_random_projects(seed, tmp_path):
    model = read_project(tables := random_project(seed), tmp_path).model
    assert faults(statics_of(tables, model, proof_of(model))) == []


@pytest.fixture
def sand():
    section = example("sand-cut")
    return section, proof_of(section.model)


def changed(proof, **parts):
    return replace(proof, stress_field=replace(proof.stress_field, **parts))


@pytest.mark.parametrize("coefficient", [(5, 0, 0), (40, 4, 1), (77, 2, 2), (100, 5, 0)])
def test_one_changed_stress_is_caught(sand, coefficient):
    section, proof = sand
    stresses = proof.stress_field.stresses.copy()
    stresses[coefficient] += 0.5
    assert faults(statics_of(section, section.model, changed(proof, stresses=stresses)))


def test_one_changed_nail_force_is_caught(sand):
    section, proof = sand
    first, *others = proof.stress_field.nails
    forces = first.forces.copy()
    forces[0, 1] += 0.5
    spoilt = changed(proof, nails=(first._replace(forces=forces), *others))
    assert faults(statics_of(section, section.model, spoilt)) == ["tractions"]


def test_a_higher_f_than_was_proved_is_caught(sand):
    section, proof = sand
    assert "yield" in faults(statics_of(section, section.model, replace(proof, fs=1.2 * proof.fs)))


def test_in_level_ground_the_stresses_carry_on_for_ever(sand):
    section, proof = sand
    assert proof.assumptions == ()
    assert statics_of(section, section.model, proof).beyond_the_box() < 1e-3


@pytest.mark.parametrize(
    ("changes", "beyond"),
    [({"KH": 0.1}, True), ({"NS": 2, "GAM2": 19, "PHI2": 0, "COH2": 30, "SIG2": 90}, False)],
)
def test_a_firm_base_is_stated_in_an_earthquake_and_in_clay_without_a_bottom(changes, beyond):
    top = {"XS1": 0, "YS1": -1, "XS2": 1, "YS2": -1} if "NS" in changes else {}
    (said,) = proof_of(example("sand-cut", **changes, **top).model).assumptions
    assert said.startswith("The proof assumes a firm base 39 m below the toe")
    assert ("firm ground beyond" in said) == beyond


@pytest.mark.parametrize("full", [False, True])
def test_a_crack_carries_no_shear_and_no_less_than_its_water(full):
    section = example("sand-cut")
    proof = proof_of(section.model, Crack(2.0, full))
    statics = statics_of(section, section.model, proof)
    assert faults(statics) == []
    assert "cracks open at once, from x = 1 m" in proof.assumptions[0]
    points = statics.left_on_sides()[0]
    on_it = np.flatnonzero((np.abs(points[:, 0] - 1) < 1e-9) & (points[:, 1] > 8))
    across, _, shear = statics.stress(on_it // 9, points[on_it]).T
    assert np.abs(shear).max() < 1e-3
    assert (across > full * 9.81 * (10 - points[on_it, 1]) - 1e-3).all()
