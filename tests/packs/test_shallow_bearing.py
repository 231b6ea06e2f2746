"""Bearing capacity and sliding, against hand calculations."""

from math import radians, tan

import pytest

from tests.packs.shallow import LOAM, SAND, check

DESIGN = LOAM | {"phi": 22, "phi_I": 20, "c_I": 10}
STRIP_NU = 2 * (2.88 * 2 * 18 + 6.40 * 27 + 148.4)
ROCK = {"soil": "скальный грунт", "gamma": 24}


@pytest.mark.parametrize("norms", ["snip-1983", "sp50-2004", "sp22-2011", "sp22-2016"])
def test_a_strip_in_every_edition(norms):
    result = check([DESIGN], norms, N_I=480)
    assert result.value("Nu") == pytest.approx(STRIP_NU)
    assert result.clause("bearing-capacity").utilisation == pytest.approx(546 / (0.9 * STRIP_NU / 1.15))


def test_a_pad_under_a_moment():
    result = check([DESIGN], shape="pad", l=3, N_II=900, N_I=1002, M_I=300)  # F_v = 1200 kN, l′ = 2.5 m, η = 1.25
    assert result.value("Nu") == pytest.approx(5 * (2.88 * 0.8 * 36 + 6.40 * 2.2 * 27 + 148.4 * 1.24))


def test_a_base_over_five_times_as_long_is_a_strip():
    assert check([DESIGN], shape="pad", l=12, N_I=4000).value("Nu") == pytest.approx(12 * STRIP_NU)


def test_an_inclined_load():
    result = check([DESIGN], N_I=434, F_h=f"{500 * tan(radians(10)):.4f}")
    assert result.value("Nu") == pytest.approx(2 * (1.47 * 36 + 4.64 * 27 + 100.2), rel=1e-4)
    assert set(result.errors) == {"bearing-capacity"}


def test_past_the_limit_inclination_it_slides():
    result = check([DESIGN], N_I=434, F_h=180)
    assert result.status("bearing-capacity") == "not-applicable"
    assert result.clause("sliding").utilisation == pytest.approx(180 / (0.9 / 1.15 * (500 * tan(radians(20)) + 20)))


def test_the_depth_is_that_of_the_basements_side():
    basement = {"d": 3, "db": 2.4, "h_s": 0.5, "h_cf": 0.1, "gamma_cf": 18, "N_II": 200, "N_I": 240}
    result = check([DESIGN], Nu="1195", **basement)
    assert result.value("Nu") == pytest.approx(2 * (2.88 * 36 + 6.40 * 18 * 0.6 + 148.4))
    assert "basement floor" in result.cause("Nu")


def test_rock():
    result = check([ROCK | {"Rc": "5 МПа"}], N_I=480, gamma_c=0.9)
    assert (result.value("Nu"), result.status("bearing-capacity")) == (10000, "pass")


def test_it_does_not_apply_to_an_ordinary_footing_with_no_load_for_it():
    result = check()
    assert (result.status("bearing-capacity"), result.value("Nu")) == ("not-applicable", None)


@pytest.mark.parametrize(
    "case",
    [
        {"layers": [ROCK]},
        {"layers": [LOAM | {"Sr": 0.9, "cv": 100000}], "N_I": 480},
        {"building": {"responsibility": "I"}},
        {"building": {"check_stability": "yes"}},
        {"F_h": 50},
        {"layers": [LOAM | {"h": 3}, SAND], "N_I": 480, "F_h": 20},
    ],
)
def test_it_is_unchecked_where_the_norm_asks_for_it_and_the_record_cannot_answer(case):
    clause = check(**case).clause("bearing-capacity")
    assert clause.status == "unchecked"
    assert clause.missing


def test_a_failure_that_the_norm_does_not_ask_about_is_a_warning():
    result = check([DESIGN], N_I=700)
    assert (result.errors, result.warnings) == ({}, {"bearing-capacity"})


def test_the_authors_own_value_serves_on_a_layered_base():
    result = check([DESIGN | {"h": 3}, SAND], N_I=480, Nu=1000)
    assert (result.errors, result.value("Nu"), result.status("bearing-capacity")) == ({}, 1000, "pass")


def test_the_formula_on_a_layered_base_is_warned_of():
    assert check([DESIGN | {"h": 3}, SAND], N_I=480, N_q="6,40").warnings == {"bearing-formula"}
