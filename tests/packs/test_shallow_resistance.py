"""Founding depth, R and the pressures, against hand calculations."""

from math import pi, sqrt

import pytest

from tests.packs.shallow import LOAM, SAND, STRIP_R, check

BASEMENT = {"d": 3, "db": 2.4, "h_s": 0.5, "h_cf": 0.1, "gamma_cf": 18}
PAD = {"shape": "pad", "N_II": 1020, "b": 2, "l": 3}  # p = 200 kPa, N = 1200 kN


@pytest.mark.parametrize(
    ("name", "IL", "wet", "dry"),
    [
        ("песок крупный", None, 0, 0),
        ("песок мелкий", None, 1, 0),
        ("супесь", -0.1, 1, 0),
        ("супесь", 0, 1, 1),
        ("суглинок", 0.25, 1, 1),
        ("глина", 0.24, 1, 0.5),
        ("гравийный грунт с песчаным заполнителем", None, 0, 0),
        ("гравийный грунт с глинистым заполнителем", 0.1, 1, 0.5),
    ],
)
def test_the_founding_depth_table(name, IL, wet, dry):
    for water, share in ((3.6, wet), (3.7, dry)):
        for d in (0.7, 0.8, 1.5, 1.6):
            result = check([{"soil": name, "IL": IL}], site={"groundwater": water, "df": 1.6}, d=d)
            assert result.status("founding-depth") == ("pass" if d >= 1.6 * share else "fail"), (water, d)


def test_a_heaving_soil_under_a_thin_sand_counts():
    assert check([SAND | {"h": 1.2}, LOAM], site={"df": 1.6}, d=1).status("founding-depth") == "fail"


def test_a_shallow_base_is_warned_of_unless_its_capacity_is_checked():
    assert check(d=0.4, N_II=100).warnings == {"least-depth"}
    assert check(d=0.4, N_II=100, Nu=900).status("least-depth") == "not-applicable"


def test_a_plain_strip():
    assert check().value("R") == pytest.approx(STRIP_R)


def test_a_round_base_is_a_square_of_its_area():
    assert check(shape="round").value("R") == pytest.approx(1.2 * (0.51 * sqrt(pi) * 18 + 3.06 * 27 + 113.2))


def test_a_raft():
    assert check(shape="pad", b=16, l=30).value("R") == pytest.approx(1.2 * (0.51 * 0.7 * 16 * 18 + 3.06 * 27 + 113.2))


def test_a_basement_counts_for_two_metres_at_most():
    assert check(**BASEMENT).value("R") == pytest.approx(1.2 * (18.36 + 3.06 * 0.6 * 18 + 2.06 * 2 * 18 + 113.2))


def test_a_heavy_floor_cancels_the_basement():
    assert check(db=0.2, h_s=0.8, h_cf=0.5, gamma_cf=27).value("R") == pytest.approx(STRIP_R)


@pytest.mark.parametrize("p", ["260", "212", "236"])
def test_the_weight_under_a_basement_is_taken_in_any_usual_way(p):
    assert "p" not in check(**BASEMENT, p=p).errors


def test_buoyancy_above_and_below_the_base():
    wet = LOAM | {"IL": 0.6, "gamma_s": 27, "e": 0.7}
    above = check([wet], site={"groundwater": 1})
    assert (above.value("gamma_II"), above.value("gamma_II_above")) == pytest.approx((10, (18 + 5) / 1.5))
    assert check([wet], site={"groundwater": 2}).value("gamma_II") == pytest.approx(14)
    assert "buoyancy" in check([wet], site={"groundwater": 1}, gamma_II_above="18,0").cause("gamma_II_above")


def test_a_wet_site_without_the_buoyant_weight_asks_for_it():
    clause = check(site={"groundwater": 1}).clause("mean-pressure")
    assert (clause.status, {need.quantity for need in clause.missing}) == ("unchecked", {"gamma_s", "e"})


@pytest.mark.parametrize("gamma_II", ["18,0", "10,0"])
def test_a_clay_under_water_may_be_an_aquiclude(gamma_II):
    clay = LOAM | {"soil": "глина", "gamma_s": 27, "e": 0.7}
    assert not check([clay], site={"groundwater": 1.5}, N_II=300, gamma_II=gamma_II).errors


def test_a_layered_base_is_averaged_down_to_half_the_width():
    result = check([LOAM | {"h": 1.9}, SAND])
    assert [result.value(name) for name in ("phi_II", "c_II", "gamma_II")] == pytest.approx([29, 8, 19.2])


def test_the_bearing_layer_alone_serves_only_where_it_fills_most_of_that_depth():
    stated = {"k": 1, "gamma_II": "18,0", "R": "257,0"}
    assert not check([LOAM | {"h": 2.3}, SAND], **stated).errors
    wrong = check([LOAM | {"h": 1.9}, SAND], **stated)
    assert set(wrong.errors) == {"gamma_II", "R"}
    assert "bearing layer" in wrong.cause("R")


def test_the_factors_may_be_read_at_a_whole_degree():
    assert not check([LOAM | {"phi": 20.6}], M_gamma="0,51", M_q="3,06", M_c="5,66", R="257,0").errors
    assert "M_q" in check([LOAM | {"phi": 20.6}], M_q="3,44").errors


def test_tested_strength_stated_with_the_footing_is_not_held_against_the_table():
    result = check([{"soil": "суглинок", "IL": 0.4, "e": 0.55, "gamma": 18}], phi_II=20, c_II=20, k=1, R="257,0")
    assert not result.errors


@pytest.mark.parametrize(
    ("layer", "footing", "r"),
    [
        (LOAM, {}, 200 * 1.05 * 3.5 / 4),
        (LOAM, {"d": 3}, 200 * 1.05 + 0.2 * 18),
        (SAND, {"d": 3}, 400 * 1.125 + 0.25 * 20),
        (LOAM, BASEMENT, 200 * 1.05 + 0.2 * 18 * 0.6),
    ],
)
def test_r0_corrected_for_width_and_depth(layer, footing, r):
    assert check([layer | {"R0": 400 if layer is SAND else 200}], R_from_R0=1, **footing).value(
        "R_from_R0"
    ) == pytest.approx(r)


@pytest.mark.parametrize(
    ("cranes", "moment", "status"),
    [
        ("heavy", 360, "pass"),  # 80/320
        ("heavy", 370, "fail"),
        ("overhead", 600, "pass"),  # e = l/6
        ("overhead", 610, "fail"),
        ("suspended", 900, "pass"),  # e = l/4
        ("suspended", 910, "fail"),
    ],
)
def test_lift_off_by_the_kind_of_crane(cranes, moment, status):
    assert check(building={"cranes": cranes}, M_II=moment, **PAD).status("lift-off") == status


def test_lift_off_shortens_the_diagram():
    result = check([SAND | {"c": 20}], M_II=900, p_max="500,0", **PAD)
    assert result.value("p_max") == pytest.approx(2 * 1200 / (3 * 2 * 0.75))
    assert "lifts off" in result.cause("p_max")
    assert "lift-off" in result.warnings


def test_a_round_base_lifts_off_at_an_eighth_of_its_diameter():
    def status(e):
        footing = {"shape": "round", "N_II": 600, "M_II": round(e * (600 + 30 * pi))}
        return check(building={"cranes": "overhead"}, **footing).status("lift-off")

    assert (status(0.24), status(0.26)) == ("pass", "fail")


def test_the_corner_takes_both_moments():
    assert check(M_II=150, M_II_b=100, **PAD).value("p_corner") == pytest.approx(300)


def test_r_is_raised_only_where_the_record_claims_it():
    stiff, load = [LOAM | {"E": 40}], {"N_II": 520}  # p = 290 kPa, s is about 2 cm
    assert check(stiff, **load).status("mean-pressure") == "fail"
    for factor in (1.2, 1.3):
        result = check(stiff, R_raised=f"{factor * STRIP_R:.1f}", **load)
        assert (result.errors, result.status("raised-resistance")) == ({}, "pass")


def test_the_raise_shrinks_as_the_settlement_grows():
    result = check(R_raised="308,4", s_R=5.5)
    assert result.value("R_raised") == pytest.approx(1.1 * STRIP_R)
    assert "0.4su" in result.cause("R_raised")


def test_an_intermittent_strip():
    # IL = 0.25 gives kd = 1.15.
    footing = {"N_II": 380, "b": None, "slab": "ФЛ 20.12", "strip_length": 31}
    result = check([LOAM | {"IL": 0.25}], **footing)
    a, c = 1.25 * 0.51 * 18, 1.25 * (3.06 * 27 + 113.2) - 30
    required = (sqrt(c**2 + 4 * a * 380) - c) / (2 * a)
    assert required == pytest.approx(1.63, abs=0.005)
    assert result.value("A_slabs") == pytest.approx(required * 31 / 1.15, rel=1e-3)
    assert result.value("n_slabs") == 19
    assert result.value("slab_gap") == pytest.approx((31 - 19 * 1.18) / 18)
    assert result.value("p_slabs") == pytest.approx(440 * 31 / (19 * 2.36))
    assert result.status("intermittent-pressure") == "pass"
    assert check([LOAM | {"IL": 0.25}], n_slabs=17, **footing).status("intermittent-pressure") == "fail"


def test_notched_slabs_raise_r():
    assert check(N_II=520, slab_kind="notched").clause("mean-pressure").utilisation == pytest.approx(
        290 / 1.15 / STRIP_R
    )


# Appendix А gives this loam φ = 21°, for which table 5.5 has 0.56, 3.24 and 5.84. For 26° it has 0.84, 4.37 and 6.90.
UNTESTED = {"soil": "суглинок", "IL": 0.4, "e": 0.75, "gamma": 18, "c": 20, "E": 15}


def test_factors_that_differ_only_from_an_estimated_angle_are_warnings():
    # R = 1.2·(0.84·2·18 + 4.37·1.5·18 + 6.90·20) = 343.5 by the author, and 269.3 by the table; p = 300.
    checked = check([UNTESTED], N_II=540, k=1, M_gamma=0.84, M_q=4.37, M_c="6.90", R=343.5)
    assert not checked.errors
    assert checked.warnings == {"M_gamma", "M_q", "M_c", "mean-pressure"}
    assert {f.assumed.en for f in checked.report.findings if f.assumed} == {
        "φ (1) is not given; the norm's table has 21°"
    }


def test_an_estimate_that_a_right_value_bears_out_excuses_nothing():
    assert set(check([UNTESTED], M_gamma=0.84, M_q=3.24).errors) == {"M_gamma"}


def test_a_base_too_small_for_the_tables_soil_is_an_error():
    assert "mean-pressure" in check([UNTESTED], N_II=540).errors
