from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pydantic import ValidationError

from pierlib.errors import InputError
from pierlib.piers import (
    SiteFooting,
    SiteLayer,
    SitePier,
    SitePiles,
    foundation_history,
    foundation_shaking,
    pile_stresses,
    site_rows,
)
from pierlib.piles import Column, foundation_model, free_field_model, natural_modes
from pierlib.records import Record
from pierlib.units import G

SOIL = {"thickness_m": 10, "unit_weight_kn_m3": 17, "poisson": 0.45, "shear_velocity_m_s": 100}
TUBES = {"piles_per_row": 3, "diameter_mm": 800, "thickness_mm": 12}
BLOCK = {"width_m": 8, "length_m": 6, "embedment_m": 1, "mass_t": 100}
PIER = SitePier(area_m2=4, inertia_m4=1.5, youngs_modulus_gpa=25, unit_weight_kn_m3=24.5)
NOISE = Record(np.random.default_rng(0).normal(size=150), 0.02)


def laid_out(batters=(0, 0, 10), spacing=(2.0,), width=60.0, **block):
    entries = [SitePiles(batter_deg=batter, **TUBES) for batter in batters]
    footing = SiteFooting(**BLOCK | block)
    return site_rows(entries, spacing=spacing, youngs_modulus=2e11, footing=footing, depth=14, width=width)


def model_of(rows):
    layers = [
        SiteLayer(**SOIL).part(),
        SiteLayer(**SOIL | {"thickness_m": 4, "shear_velocity_m_s": 350}).part(),
    ]
    column = Column(members=(PIER.part(),), height=5, deck_mass=3e5)
    size = {"width": 60, "slice_thickness": 6, "refinement": 0.5}
    return foundation_model(layers, piles=rows, footing=SiteFooting(**BLOCK).part(), column=column, **size)


def shaken(model, record=NOISE):
    return foundation_history(model, record, damping=0.2, vectors=20)


def test_any_number_of_equal_layers_has_the_period_of_a_shear_column():
    layers = [SiteLayer(**SOIL | {"thickness_m": 2}).part()] * 11
    assert natural_modes(free_field_model(layers), count=1).periods[0] == pytest.approx(
        4 * 22 / 100, rel=1e-3
    )


def test_a_modulus_gives_the_same_soil_as_its_velocity():
    modulus = 2 * 1.45 * 17e3 / G * 100**2 / 1e6
    by_modulus = SiteLayer(**SOIL | {"shear_velocity_m_s": None, "youngs_modulus_mpa": modulus}).part()
    assert (by_modulus.shear_velocity, by_modulus.density) == pytest.approx((100, 1733.5), rel=1e-4)


def test_rows_are_centred_and_keep_their_own_tubes():
    entries = [
        SitePiles(rows=2, **TUBES),
        SitePiles(piles_per_row=2, diameter_mm=600, thickness_mm=9, batter_deg=45),
    ]
    site = {"footing": SiteFooting(**BLOCK), "depth": 14, "width": 60}
    rows = site_rows(entries, spacing=[2, 3], youngs_modulus=2e11, **site)
    found = [(row.position, row.count, row.radius, row.batter) for row in rows]
    assert_allclose(found, [(-2.5, 3, 0.4, 0), (-0.5, 3, 0.4, 0), (2.5, 2, 0.3, np.pi / 4)])
    assert (rows[2].member.area, rows[2].member.inertia) == pytest.approx((1.6710e-2, 7.2974e-4), rel=1e-4)
    assert [row.position for row in laid_out([0])] == [0]


@pytest.mark.parametrize(
    ("kind", "given", "says"),
    [
        (SiteLayer, SOIL | {"vs": 100}, "vs is not known; the keys are thickness_m"),
        (SiteLayer, {"thickness_m": 3}, "unit_weight_kn_m3, poisson must be given"),
        (SiteLayer, SOIL | {"youngs_modulus_mpa": 50}, "give one of"),
        (SiteLayer, SOIL | {"shear_velocity_m_s": None}, "give one of"),
        (SiteLayer, SOIL | {"unit_weight_kn_m3": 1.7}, "unit_weight_kn_m3"),
        (SiteLayer, 3.0, "must be in braces"),
        (SitePiles, TUBES | {"diameter_mm": 0.8}, "diameter_mm"),
        (SitePiles, TUBES | {"thickness_mm": 401}, "half of diameter_mm"),
        (SitePiles, TUBES | {"rows": 1.5}, "rows"),
        (SiteFooting, BLOCK | {"mass_t": float("nan")}, "mass_t"),
    ],
)
def test_a_wrong_entry_is_named(kind, given, says):
    with pytest.raises(ValidationError, match=says):
        kind.model_validate(given)


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"batters": []}, "has 0 rows"),
        ({"spacing": [2, 2, 2]}, "each of the 2 gaps"),
        ({"spacing": [2, 0.8]}, "rows 2 and 3 of the piles touch"),
        ({"batters": [10, 0, -10]}, "rows 1 and 2 of site_piles meet in the ground"),
        ({"width_m": 4.7}, "width_m of site_footing is 4.7 m, but the piles need 4.8 m"),
        ({"length_m": 2}, "length_m of site_footing is 2 m, but the piles need 2.4 m"),
        ({"embedment_m": 13}, "13 m deep"),
        ({"width": 8.5}, "model_width_m must exceed .* 8.6 m"),
    ],
)
def test_piles_that_do_not_fit_are_refused(changes, says):
    with pytest.raises(InputError, match=says):
        laid_out(**changes)


def test_a_mirrored_site_has_mirrored_stresses():
    one = pile_stresses([shaken(model_of(laid_out([0, 5, 15], [2, 3])))])
    other = pile_stresses([shaken(model_of(laid_out([-15, -5, 0], [3, 2])))])
    assert_allclose(one.combined, other.combined[::-1], rtol=1e-3)
    assert one.ground_depth[0] == pytest.approx(10)


def test_stresses_are_the_envelope_of_every_step_and_record(monkeypatch):
    monkeypatch.setattr(foundation_shaking, "_STEPS_AT_ONCE", 7)
    model = model_of(laid_out())
    weak, strong = shaken(model), shaken(model, replace(NOISE, acceleration=-2 * NOISE.acceleration))
    found, strains = pile_stresses([strong, weak]), weak.deformation
    assert_allclose(found.bending, 4e11 * abs(strains.bending_strain).max(axis=0))
    head = abs(strains.bending_strain[..., 0]) + abs(strains.axial_strain[..., 0])
    assert_allclose(found.combined[:, 0], 4e11 * head.max(axis=0))
    assert_allclose(found.axial.max(axis=1), 4e11 * abs(strains.axial_strain).max(axis=(0, 2)))
    with pytest.raises(InputError, match="same model"):
        pile_stresses([weak, shaken(model_of(laid_out([0])))])


def test_the_peak_in_the_ground_is_not_the_tail_of_the_head():
    bending = np.array([[9.0, 7, 2, 4, 3], [9, 7, 5, 3, 1], [1, 2, 6, 2, 1]])
    found = foundation_shaking.PileStresses(
        depth=np.arange(5.0), bending=bending, axial=bending, combined=bending
    )
    assert (found.ground_bending.tolist(), found.ground_depth.tolist()) == ([4, 1, 6], [3, 4, 2])
