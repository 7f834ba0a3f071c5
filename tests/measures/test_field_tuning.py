from dataclasses import astuple, replace

import numpy as np
import pytest

from sparsesong.errors import InputError
from sparsesong.measures.field_tuning import (
    measure_field,
    measure_fields,
    overall_bmf_hz,
    separability,
)

FWHM = 2 * np.sqrt(2 * np.log(2))


def bump(size, centre, sigma):
    return np.exp(-0.5 * ((np.arange(size) - centre) / sigma) ** 2)


def test_a_gaussian_has_its_known_peak_and_widths():
    field = np.outer(bump(32, 11, 2.5), bump(50, 39, 4))
    found = measure_field(field, frame_ms=2.0, band_hz=250.0, first_hz=250.0)
    assert (found.f_peak_hz, found.t_peak_ms, found.sign) == (3000, 20, 1)
    assert found.w_f_hz == pytest.approx(FWHM * 2.5 * 250, rel=0.01)
    assert found.w_t_ms == pytest.approx(FWHM * 4 * 2, rel=0.01)
    assert found.q == pytest.approx(3000 / (FWHM * 625), rel=0.01)
    assert found.separability == pytest.approx(1)
    assert found.bmf_hz == 0


def test_only_the_sign_depends_on_scale():
    field = np.random.default_rng(0).normal(size=(16, 20))
    plain, flipped = measure_field(field, 1, 250), measure_field(-1e-6 * field, 1, 250)
    assert astuple(flipped) == pytest.approx(astuple(replace(plain, sign=-plain.sign)))


def test_the_width_is_that_of_the_largest_peak_alone():
    one = np.outer(bump(40, 8, 1.5), bump(20, 10, 2))
    stack = one + 0.9 * np.roll(one, 16, axis=0)
    assert measure_field(stack, 1, 100).w_f_hz == pytest.approx(measure_field(one, 1, 100).w_f_hz)


def test_a_flat_field_is_as_wide_as_it_is_large():
    found = measure_field(np.ones((8, 5)), 2.0, 100.0)
    assert (found.w_f_hz, found.w_t_ms) == (800, 10)


@pytest.mark.parametrize("hz", [20, 40, 100])
def test_a_planted_modulation_is_found(hz):
    field = np.outer(bump(32, 9, 2), np.cos(2 * np.pi * hz * np.arange(100) / 2000))
    assert measure_field(field, 0.5, 250).bmf_hz == hz


def test_joined_fields_resolve_a_modulation_slower_than_one_of_them():
    course = np.sin(2 * np.pi * 7 * np.arange(1000) / 1000).reshape(20, 1, 50)
    assert overall_bmf_hz(course * bump(32, 9, 2)[:, None], 1.0) == 7


def test_separability_follows_equation_22():
    rng = np.random.default_rng(1)
    left, right = (np.linalg.qr(rng.normal(size=(n, 5)))[0] for n in (12, 9))
    assert separability(left * [7, 4, 2, 1, 0.5] @ right.T) == pytest.approx(6 / (6 + 3 + 1))
    assert separability(np.diag([3.0, 1.0])) == pytest.approx(0.75)


def test_a_table_has_a_row_for_each_field_even_an_empty_one():
    table = measure_fields([np.outer(bump(9, 4, 1), bump(9, 2, 1)), np.zeros((9, 9))], 1, 100)
    assert table.f_peak_hz[0] == 400
    assert table.iloc[1].isna().all()


@pytest.mark.parametrize("field", [np.ones(5), np.ones((0, 3)), np.full((3, 3), np.nan)])
def test_what_is_no_field_is_refused(field):
    with pytest.raises(InputError, match="receptive field"):
        measure_field(field, 1, 250)
