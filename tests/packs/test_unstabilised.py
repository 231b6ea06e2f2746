import pytest

import checker
from checker.base.resources import SAMPLES
from tests.packs.shallow import LOAM, SAND, STRIP_R, check

SLOW = LOAM | {"Sr": 0.9, "cv": 100000, "phi": 20, "phi_I": 20, "c_I": 10}
EDITIONS = ["snip-1983", "sp50-2004", "sp22-2011", "sp22-2016"]


def unstabilised(layers=(SLOW,), edition="", **footing):
    return check(layers, f"{edition} unstabilised", **{"N_II": 200, **footing})


def resistance(m_gamma, m_q, m_c):
    return 1.2 * (m_gamma * 36 + m_q * 27 + m_c * 20)


@pytest.mark.parametrize("edition", EDITIONS)
def test_r_replaces_that_of_any_edition(edition):
    result = unstabilised(edition=edition, ft=0.4, N_II=400)
    assert result.value("R") == pytest.approx(resistance(0.3844, 2.5377, 4.2247), rel=1e-4)
    assert result.status("mean-pressure") == "fail"
    assert edition in result.report.norms


def test_a_stabilised_base_has_the_norms_r():
    assert unstabilised([LOAM], ft=0).value("R") == pytest.approx(STRIP_R)


@pytest.mark.parametrize("ft", ["1,3", "-0,1"])
@pytest.mark.parametrize("stated", [{}, {"R": "150", "N_I": 240}, {"M_gamma": "0,23", "M_q": "1,9", "M_c": "2,5"}])
def test_an_ft_out_of_range_is_exactly_one_error(ft, stated):
    result = unstabilised(ft=ft, **stated)
    assert [finding.rule for finding in result.report.errors] == ["pore-pressure-range"]


def test_nothing_passes_on_an_ft_out_of_range():
    assert unstabilised(ft="1,3").status("mean-pressure") == "unchecked"


@pytest.mark.parametrize(
    ("layer", "ft"),
    [(SLOW, 1), (SAND, 0), (SLOW | {"Sr": 0.8}, 0), (SLOW | {"cv": 20000000}, 0), (SLOW | {"cv": None}, None)],
)
def test_the_soil_fixes_an_ft_that_is_not_stated(layer, ft):
    assert unstabilised([layer]).value("ft") == ft


def test_cv_from_permeability():
    layer = SLOW | {"cv": None, "k_f": "0,0001 м/сут", "m_v": "0,2 МПа⁻¹"}
    assert unstabilised([layer]).value("ft") == 1


@pytest.mark.parametrize(("basis", "status"), [(None, "unchecked"), ("мониторинг", "pass"), ("instant", "fail")])
def test_a_partial_ft_needs_a_basis(basis, status):
    assert unstabilised(ft=0.5, ft_basis=basis).status("pore-pressure-basis") == status


def test_use_outside_its_scope_is_only_warned_of():
    result = unstabilised([SAND], ft=1, N_II=50)
    assert (result.errors, result.warnings) == ({}, {"unstabilised-scope"})


@pytest.mark.parametrize(
    ("ft", "factors"),
    [(None, (0.2686, 2.0745, 2.9521)), (0, (0.2686, 2.0745, 2.9521)), (0.4, (0.3844, 2.5377, 4.2247))],
)
def test_the_weak_layer_has_its_pore_pressure(ft, factors):
    result = unstabilised([SAND | {"h": 3.1}, SLOW], ft=ft)
    m_gamma, m_q, m_c = factors
    assert result.rows("roofs", "Rz") == pytest.approx(
        [1.2 * (m_gamma * 2 / 0.642 * 18 + m_q * 62 + m_c * 20)], rel=1e-4
    )


def test_bearing_capacity_from_the_page_that_survives():
    result = unstabilised(ft=0.4, N_I=240)
    capacity = 2 * (3.00 * 36 + 4.69 * 27 + 101.3)
    assert result.clause("bearing-capacity").utilisation == pytest.approx(306 / (capacity / 1.15))


def test_other_factors_are_taken_on_trust_and_the_report_says_so():
    assert unstabilised(ft=1, N_I=240).status("bearing-capacity") == "unchecked"
    result = unstabilised(ft=1, N_I=240, N_gamma=2, N_q=3, N_c=6)
    assert result.value("Nu") == pytest.approx(2 * (72 + 81 + 60))
    assert {"N_gamma", "N_q", "N_c"} <= {remark.quantity for remark in result.report.trusted}


def test_nothing_is_taken_as_stabilised_while_ft_is_unknown():
    result = unstabilised([SLOW | {"cv": None}], N_I=240)
    assert [result.status(rule) for rule in ("mean-pressure", "bearing-capacity")] == ["unchecked"] * 2


def test_bearing_capacity_is_mandatory():
    assert "N_I" in [need.quantity for need in unstabilised(ft=0.4).clause("bearing-capacity").missing]


def test_the_samples_slips():
    errors = checker.check(SAMPLES / "unstabilised.yaml").errors
    assert {finding.quantity for finding in errors} == {"M_gamma", "M_q", "M_c", "N_c"}
    assert {finding.causes[0].code for finding in errors} == {"known-mistake"}
    assert checker.check(SAMPLES / "unstabilised-corrected.yaml").findings == []
