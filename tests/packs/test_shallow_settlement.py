"""Stresses, the compressible depth, settlement and the weak layer, against hand calculations."""

from math import hypot, pi, radians, sqrt, tan

import pytest

from tests.packs.shallow import LOAM, SAND, check

# Under the strip ξ = z, σzp = 230·α and σzg = 27 + 18·z. Each depth is interpolated between two rows of table 5.8.
HALF = 4.8 + 0.4 * (59.34 - 56.7) / (59.34 - 56.7 + 60.3 - 54.97)
FIFTH = 8 + 0.4 * 2.14 / (2.14 + 1.14)
SOFT, STIFF = LOAM | {"E": 7}, LOAM | {"E": 120}
SQUARE = {"shape": "pad", "N_II": 800, "l": 2}


def upper(depth_below_base):
    return LOAM | {"h": depth_below_base + 1.5}


@pytest.mark.parametrize(
    ("layers", "depth"),
    [
        ([LOAM], HALF),
        ([SOFT], FIFTH),
        ([upper(4), SOFT | {"h": 2}, LOAM], 6),
        ([upper(5.2), SOFT], FIFTH),
        ([upper(9), SOFT], HALF),
        ([upper(1), SOFT | {"h": 1}, LOAM], HALF),
        ([upper(3), STIFF], 3),
        ([upper(3), {"soil": "скальный грунт"}], 3),
    ],
    ids=["ratio", "soft", "soft base", "soft just under", "soft far under", "soft above", "stiff", "rock"],
)
def test_the_compressible_depth(layers, depth):
    assert check(layers).value("Hc") == pytest.approx(depth, abs=0.005)


@pytest.mark.parametrize(("b", "depth"), [(8, 4), (30, 7), (70, 10)])
def test_the_least_compressible_depth(b, depth):
    assert check(b=b, N_II=10).value("Hc") == pytest.approx(depth)


def test_a_stiff_layer_may_be_summed_through():
    assert not check([upper(3), STIFF], Hc="4,93").errors


def test_the_sum_in_one_term_or_two():
    # Two sublayers of 0.8 m on rock, with α of 1, 0.881 and 0.642.
    layers, area = [upper(1.6), {"soil": "скальный грунт"}], 0.8 * (0.5 + 0.881 + 0.321)
    assert check(layers).value("s") == pytest.approx(0.8 * 203 * area / 15000)
    assert check(layers, s="1,51").value("s") == pytest.approx(0.8 * 203 * area / 15000 + 0.8 * 27 * area / 75000)


def test_a_load_under_the_dug_weight_only_reloads():
    result = check([LOAM | {"h": 5.8}, {"soil": "скальный грунт"}], d=5, N_II=40, gamma_mt=10)
    assert result.value("s") == pytest.approx(0.8 * 70 * 0.8 * (1 + 0.881) / 2 / 75000)


def test_the_dug_soil_spreads_by_the_pits_size():
    assert check(pit_b=4, sublayers=[{"z": 1.6}]).rows("sublayers", "sigma_zgamma") == pytest.approx([0.881 * 27])


def test_fill_placed_in_levelling_is_not_natural_stress():
    assert check(dn=1).value("sigma_zg0") == pytest.approx(18)


WET = [SAND | {"h": 4, "gamma_sb": 10}, LOAM | {"soil": "глина", "IL": 0.1, "gamma": 20, "gamma_sb": 10}]


@pytest.mark.parametrize(("norms", "stress"), [("sp22-2016", 70), ("sp22-2011", 100), ("snip-1983", 100)])
def test_natural_stress_in_an_aquiclude(norms, stress):
    result = check(WET, norms, site={"groundwater": 2}, sublayers=[{"z": 1.5}, {"z": 3.5}])
    assert result.rows("sublayers", "sigma_zg") == pytest.approx([50, stress])


@pytest.mark.parametrize("norms", ["sp22-2016", "snip-1983"])
def test_the_step_at_an_aquicludes_roof_may_take_two_rows(norms):
    rows = [{"z": z, "sigma_zg": stress} for z, stress in ((0.5, 40), (1.5, 50), (2.5, 60), (2.5, 80), (3.3, 96))]
    assert not check(WET, norms, site={"groundwater": 2}, sublayers=rows).errors


def test_the_weak_layer():
    weak = LOAM | {"IL": 0.7, "phi": 10, "c": 8}
    result = check([SAND | {"h": 3.1}, weak])
    bz = 460 / (0.642 * 230)
    assert result.rows("roofs", "sigma_z") == pytest.approx([0.642 * 200 + 62])
    assert result.rows("roofs", "Rz") == pytest.approx([1.1 * (0.18 * bz * 18 + 1.73 * 62 + 4.17 * 8)])
    assert result.status("weak-layer") == "fail"


def test_the_conditional_footing_of_a_pad():
    result = check([SAND | {"h": 3.1}, LOAM], shape="pad", N_II=1120, l=2.8)
    assert result.rows("roofs", "bz") == pytest.approx([sqrt(5.6 / 0.532 + 0.16) - 0.4])


def test_a_weak_layer_below_the_compressible_depth_is_not_asked_for():
    assert check([upper(9), {"gamma": 17, "E": 9}]).status("weak-layer") == "not-applicable"


def test_neighbours_that_touch_make_one_long_base():
    # With a neighbour on each side it is a 2 × 10 m area: η = 5 at ξ = 2.
    beside = [{"x": x, "b": 4, "l": 2, "p": 230} for x in (-3, 3)]
    result = check(neighbours=beside, sublayers=[{"z": 0}, {"z": 2}], **SQUARE)
    assert result.rows("sublayers", "sigma_zp") == pytest.approx([230, 0.545 * 230])
    assert result.value("s") > check(**SQUARE).value("s")


def test_a_far_neighbour_acts_as_a_point_load():
    result = check(neighbours=[{"x": 3, "y": 4, "b": 0.4, "l": 0.4, "p": 5000}], sublayers=[{"z": 60}], **SQUARE)
    assert result.rows("sublayers", "sigma_zp_added") == pytest.approx(
        [3 * 800 * 60**3 / (2 * pi * hypot(5, 60) ** 5)], rel=0.01
    )


def test_a_parallel_strip_with_the_net_pressure_of_1983():
    result = check(norms="snip-1983", neighbours=[{"x": 1.5, "b": 1, "p": 127}], sublayers=[{"z": 1.6}])
    assert result.rows("sublayers", "sigma_zp_added") == pytest.approx([100 * (0.881 - 0.642) / 2])


def test_leaving_the_neighbours_out_is_named():
    result = check(neighbours=[{"x": 3, "b": 4, "l": 2, "p": 230}], sublayers=[{"z": 2, "sigma_zp": "77,3"}], **SQUARE)
    assert "neighbouring footings" in result.cause("sigma_zp")


@pytest.mark.parametrize(("other", "status"), [(1, "pass"), (2.8, "fail")])
def test_relative_settlement(other, status):
    result = check([upper(1.6), {"soil": "скальный грунт"}], neighbours=[{"x": 6, "s": other}])  # s = 1.47 cm
    assert result.status("relative-settlement") == status


def test_the_step_between_two_footings():
    result = check(N_I=480, neighbours=[{"x": 3, "b": 2, "d": 2.5}])
    limit = 1 * (tan(radians(20 / 1.15)) + 20 / 1.5 / ((480 + 1.1 * 60) / 2))
    assert result.rows("neighbours", "dh_limit") == pytest.approx([limit])
    assert result.status("depth-step") == "fail"
    assert [need.quantity for need in check(neighbours=[{"x": 3, "b": 2, "d": 1}]).clause("depth-step").missing] == [
        "p_I"
    ]


@pytest.mark.parametrize(("moment", "status"), [(600, "pass"), (800, "fail")])
def test_the_tilt_of_a_tower(moment, status):
    result = check([LOAM | {"nu": 0.3}], building={"structure": "rigid"}, shape="round", b=4, N_II=2000, M_II=moment)
    assert result.value("tilt") == pytest.approx(0.91 / 15000 * 0.75 * moment / 8)
    assert result.status("tilt-limit") == status


def test_a_frame_has_no_limit_of_tilt():
    assert check(M_II=50, **SQUARE).status("tilt-limit") == "not-applicable"


@pytest.mark.parametrize(
    ("norms", "on_the_clay"), [("sp22-2016", 19 * 1 + 10 * 2), ("sp22-2011", 19 * 1 + 10 * 2 + 20)]
)
@pytest.mark.parametrize("pieces", [1, 15])
def test_the_natural_stress_is_the_same_however_finely_a_profile_is_logged(norms, on_the_clay, pieces):
    sand = {**SAND, "gamma": 19, "gamma_sb": 10, "h": 3 / pieces}
    clay = {**LOAM, "soil": "глина", "IL": 0.1, "gamma": 20, "gamma_sb": 11, "h": 6 / pieces}
    checked = check([sand] * pieces + [clay] * pieces, norms, site={"groundwater": 1}, d=4)
    # The 2016 edition keeps the clay buoyant; that of 2011 puts the water's weight on it.
    assert checked.value("sigma_zg0") == pytest.approx(on_the_clay + (11 if norms == "sp22-2016" else 20))
