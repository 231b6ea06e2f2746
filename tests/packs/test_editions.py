from math import atan, pi, sin

import pytest

import checker
from checker.base.resources import SAMPLES
from tests.packs.shallow import LOAM, SAND, check

ROCK = {"soil": "скальный грунт"}
THIN = [LOAM | {"h": 3.1}, ROCK]
AREA = 0.8 * (0.5 + 0.881 + 0.321)  # of the diagram of α over two sublayers
BASEMENT = {"d": 3, "db": 2.4, "h_s": 0.5, "h_cf": 0.1, "gamma_cf": 18, "N_II": 200}


def strip_alpha(z, b=2):
    angle = 2 * atan(b / 2 / z)
    return (angle + sin(angle)) / pi


@pytest.mark.parametrize(("norms", "stress"), [("snip-1983", 203), ("sp50-2004", 230), ("sp22-2011", 230)])
def test_the_pressure_that_spreads(norms, stress):
    assert check(norms=norms, sublayers=[{"z": 0}]).rows("sublayers", "sigma_zp") == pytest.approx([stress])


def test_2004_allows_the_net_pressure_only_in_a_shallow_pit():
    result = check(THIN, "sp50-2004", sublayers=[{"z": 0, "sigma_zp": 203}])
    assert (result.errors, result.value("s")) == ({}, pytest.approx(0.8 * 203 * AREA / 15000))
    assert "sigma_zp" in check(norms="sp50-2004", d=5, sublayers=[{"z": 0, "sigma_zp": 210}]).errors


def test_a_deep_pit_has_two_terms_after_1983():
    layers = [LOAM | {"h": 6.6}, ROCK]
    assert check(layers, "snip-1983", d=5).value("s") == pytest.approx(0.8 * 210 * AREA / 15000)
    assert check(layers, "sp50-2004", d=5).value("s") == pytest.approx(0.8 * (210 + 90 / 5) * AREA / 15000)


@pytest.mark.parametrize(
    ("norms", "b", "modulus", "pressure", "ratio"),
    [
        ("snip-1983", 2, 15, 203, 0.2),
        ("snip-1983", 2, 5, 203, 0.2),
        ("snip-1983", 3, 4, 203, 0.1),
        ("snip-1983", 12, 15, 230, 0.2),
        ("sp50-2004", 2, 6, 230, 0.2),
        ("sp50-2004", 3, 4, 230, 0.1),
        ("sp50-2004", 10, 15, 230, 0.3),
        ("sp50-2004", 25, 15, 230, 0.5),
        ("sp22-2011", 2, 15, 230, 0.5),
        ("sp22-2011", 2, 6, 230, 0.2),
    ],
)
def test_the_ratio_at_which_the_compressible_depth_ends(norms, b, modulus, pressure, ratio):
    depth = check([LOAM | {"E": modulus}], norms, b=b, N_II=200 * b).value("Hc")
    assert pressure * strip_alpha(depth, b) / (27 + 18 * depth) == pytest.approx(ratio, rel=0.01)


def test_the_least_depth():
    light = {"b": 80, "N_II": 10}
    assert check(norms="sp50-2004", **light).value("Hc") == pytest.approx(12)
    assert check(norms="snip-1983", **light).value("Hc") == pytest.approx((30.1 / 0.2 - 27) / 18, rel=0.02)


def test_1983_runs_on_past_a_soft_layers_base():
    layers = [LOAM | {"h": 8}, LOAM | {"h": 2, "E": 4}, LOAM]
    assert check(layers, "sp50-2004").value("Hc") == pytest.approx(8.5)
    assert check(layers, "snip-1983").value("Hc") > 11
    assert not check(layers, "snip-1983", Hc="8,5").errors


@pytest.mark.parametrize(("norms", "db"), [("snip-1983", 0), ("sp50-2004", 0), ("sp22-2011", 2), ("sp22-2016", 2)])
def test_a_basement_over_twenty_metres_wide(norms, db):
    r = 1.2 * (18.36 + 3.06 * 0.6 * 18 + 2.06 * db * 18 + 113.2)
    assert check(norms=norms, building={"B": 24}, **BASEMENT).value("R") == pytest.approx(r)


def test_the_weak_layer_of_1983():
    result = check([SAND | {"h": 3.1}, LOAM], "snip-1983")
    assert result.rows("roofs", "sigma_z") == pytest.approx([0.642 * 200 + 62])
    assert result.rows("roofs", "bz") == pytest.approx([460 / (0.642 * 200)])


@pytest.mark.parametrize(("norms", "su"), [("snip-1983", 0.08), ("sp50-2004", 0.1)])
def test_the_limit_settlement(norms, su):
    assert check(norms=norms).value("su", "building") == pytest.approx(su)


def test_older_textbooks_average_gamma_over_a_depth_of_their_own():
    layers, stated = [LOAM | {"h": 3.5}, SAND | {"h": 6}], {"gamma_II": "(18·2 + 20·6)/8 = 19,5"}
    assert not check(layers, "snip-1983", **stated).errors
    assert "gamma_II" in check(layers, **stated).errors


def test_r_is_raised_by_a_fifth_or_not_at_all_in_1983():
    assert check(norms="snip-1983", R_raised=1, s_R=4.4).value("R_raised") == pytest.approx(257.016)


@pytest.mark.parametrize(
    ("norms", "case", "quantity", "edition"),
    [
        ("sp22-2016", {"sublayers": [{"z": 0.8, "sigma_zp": "178,8"}]}, "sigma_zp", "СНиП 2.02.01-83"),
        ("snip-1983", {"sublayers": [{"z": 0.8, "sigma_zp": "202,6"}]}, "sigma_zp", "СП "),
        ("snip-1983", {"Hc": "4,93"}, "Hc", "СП 22.13330"),
        ("sp22-2016", {"Hc": "8,26"}, "Hc", "СП 50-101-2004"),
        ("sp22-2016", {"building": {"su": 8}}, "su", "СНиП 2.02.01-83"),
        ("sp22-2016", {"building": {"B": 24}, "R": "197,5", **BASEMENT}, "R", "С"),
        ("sp22-2016", {"layers": [LOAM | {"e": 0.5, "R0": 280}]}, "R0", "СНиП 2.02.01-83"),
    ],
)
def test_a_value_from_another_edition_is_named_as_that(norms, case, quantity, edition):
    (cause,) = check(norms=norms, **case).errors[quantity].causes
    assert cause.code == "another-edition"
    assert edition in cause.text.ru


def test_the_samples_slips():
    found = {finding.quantity: finding for finding in checker.check(SAMPLES / "old-edition.yaml").errors}
    assert set(found) == {"gamma_II", "R", "sigma_zp"}
    assert found["gamma_II"].expected == pytest.approx((19.8 + 9.96) / 2)
    assert found["sigma_zp"].causes[0].code == "another-edition"
    assert checker.check(SAMPLES / "old-edition-corrected.yaml").findings == []
