from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib.errors import InputError, ValidityWarning
from pierlib.piers import Pile, pushover
from pierlib.piles import PhriGround, phri_pile
from pierlib.sections import Tube
from pierlib.units import GF_CM2_5, GF_CM3_5

METHODS = ["superposition", "exact"]
SAND, CLAY = PhriGround(kind="S", k=20 * GF_CM3_5), PhriGround(kind="C", k=2400 * GF_CM2_5)
TUBE = Tube(diameter=0.7, thickness=0.012, yield_stress=235e6, youngs_modulus=205e9)
PILE = Pile(tube=TUBE, free_length=9.0, ground=SAND)
BENT = [
    replace(PILE, free_length=12.0),
    replace(PILE, ground=CLAY, embedment=9.0),
    replace(PILE, free_length=5.0, tube=replace(TUBE, thickness=0.016)),
]


def single(force, head, **more):
    sizes = {"flexural_rigidity": TUBE.flexural_rigidity, "width": TUBE.diameter, "free_length": 9.0}
    return phri_pile(force=force, ground=SAND, head=head, **sizes, **more)


def test_superposition_follows_its_definition():
    result = pushover([PILE], method="superposition")
    assert single(result.yield_force, "fixed").head_moment == pytest.approx(TUBE.yield_moment, rel=1e-5)
    first = single(result.hinges[0].force, "fixed")
    second = single(result.ultimate_force - result.hinges[0].force, "free")
    assert first.head_moment == pytest.approx(TUBE.plastic_moment, rel=1e-5)
    assert first.ground_moment + second.ground_moment == pytest.approx(TUBE.plastic_moment, rel=1e-5)
    assert result.ultimate_displacement == pytest.approx(
        first.head_displacement + second.head_displacement, rel=1e-5
    )
    assert result.hinge_rotations[0, -1] == pytest.approx(second.head_rotation, rel=1e-5)


def test_exact_pushover_against_opensees_with_a_plastic_head(opensees):
    ops, result = opensees, pushover([PILE], method="exact")
    depths = [-9.0, *((np.arange(100) + 0.5) * 0.12)]
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    sway = np.geomspace(1e-7, 0.2, 80)
    for tag, depth in enumerate(depths, start=1):
        ops.node(tag, depth, 0.0)
        ops.node(1000 + tag, depth, 0.0)
        ops.fix(1000 + tag, 1, 1, 1)
        if tag == 1:
            ops.uniaxialMaterial("ElasticPP", tag, 1e12, TUBE.plastic_moment / 1e12)
        else:
            ops.element("elasticBeamColumn", tag, tag - 1, tag, 1.0, TUBE.flexural_rigidity, 1.0, 1)
            forces = TUBE.diameter * SAND.k * depth * 0.12 * np.sqrt(sway)
            table = ["-strain", *-sway[::-1], *sway, "-stress", *-forces[::-1], *forces]
            ops.uniaxialMaterial("ElasticMultiLinear", tag, 0.0, *table)
        ops.element("zeroLength", 1000 + tag, 1000 + tag, tag, "-mat", tag, "-dir", 3 if tag == 1 else 2)
    ops.fix(1, 1, 0, 0)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(1, 0.0, 1.0, 0.0)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-7, 200)
    ops.algorithm("KrylovNewton")
    ops.integrator("DisplacementControl", 1, 2, result.ultimate_displacement / 20)
    ops.analysis("Static")
    for _ in range(20):
        assert ops.analyze(1) == 0
        assert result.force_at(ops.nodeDisp(1, 2)) == pytest.approx(ops.getLoadFactor(1), rel=1e-3)
    assert result.hinge_rotations[0, -1] == pytest.approx(-ops.nodeDisp(1, 3), rel=2e-3)
    ground_moment = max(-ops.eleForce(tag, 3) for tag in range(3, 100))
    assert ground_moment == pytest.approx(TUBE.plastic_moment, rel=1e-3)


@pytest.mark.parametrize("method", METHODS)
def test_a_bent_is_the_sum_of_its_piles(method):
    result = pushover(BENT, method=method)
    alone = [pushover([pile], method=method) for pile in BENT]
    assert result.ultimate_force == pytest.approx(sum(one.ultimate_force for one in alone))
    assert result.ultimate_displacement == max(one.ultimate_displacement for one in alone)
    assert result.yield_displacement == min(one.yield_displacement for one in alone)
    assert result.pile_forces == pytest.approx(np.array([one.force_at(result.displacement) for one in alone]))
    assert (result.hinges[0].pile, result.hinges[0].place) == (2, "head")
    assert (result.hinges[-1].pile, result.hinges[-1].place) == (0, "ground")
    assert [hinge.force for hinge in result.hinges] == pytest.approx(
        result.force_at([hinge.displacement for hinge in result.hinges])
    )
    assert result.force_at([0, 10]) == pytest.approx([0, result.ultimate_force])


@pytest.mark.parametrize("method", METHODS)
@given(
    free_length=st.floats(0, 30),
    ground=st.sampled_from([SAND, CLAY]),
    stiffening=st.floats(0.1, 10),
    share=st.floats(1e-4, 1.5),
)
def test_profiles_reach_the_deck_and_respect_the_hinge_moment(method, free_length, ground, stiffening, share):
    pile = Pile(tube=TUBE, free_length=free_length, ground=replace(ground, k=ground.k * stiffening))
    result = pushover([pile], method=method)
    (state,) = result.piles_at(share * result.ultimate_displacement)
    assert state.displacement[0] == pytest.approx(share * result.ultimate_displacement, rel=1e-3)
    assert abs(state.moment).max() <= 1.0001 * TUBE.plastic_moment
    assert (np.diff(result.force) > 0).all()
    assert (np.diff(result.hinge_rotations) >= 0).all()
    assert (state.hinge_rotation > 0) == (
        share * result.ultimate_displacement > result.hinges[0].displacement
    )


@pytest.mark.parametrize("method", METHODS)
def test_a_hinge_moment_acts_like_weaker_steel(method):
    reduced = pushover([replace(PILE, hinge_moment=0.6 * TUBE.plastic_moment)], method=method)
    weaker = pushover([replace(PILE, tube=replace(TUBE, yield_stress=0.6 * 235e6))], method=method)
    assert reduced.ultimate_force == pytest.approx(weaker.ultimate_force)
    assert reduced.ultimate_displacement == pytest.approx(weaker.ultimate_displacement)
    assert reduced.yield_displacement == reduced.hinges[0].displacement


def test_short_piles_warn_and_then_fail():
    with pytest.warns(ValidityWarning, match="toe moves"):
        pushover([replace(PILE, embedment=3.5)], method="exact")
    with pytest.raises(InputError, match=r"piles\[1\]: embedment = 2 m is too short"):
        pushover([PILE, replace(PILE, embedment=2.0)], method="exact")


def test_bad_input_is_named():
    for piles in ([], PILE, [TUBE]):
        with pytest.raises(InputError, match="piles"):
            pushover(piles, method="exact")
    with pytest.raises(InputError, match="method"):
        pushover([PILE], method="paper")
    with pytest.raises(InputError, match="hinge_moment"):
        replace(PILE, hinge_moment=0.0)
    with pytest.raises(InputError, match="displacement"):
        pushover([PILE], method="exact").force_at(-0.1)
