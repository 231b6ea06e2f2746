"""Ways of calculating that must agree, and the slips next to them that must not."""

import pytest

from tests.packs.shallow import LOAM, SAND, check

SOFT_CLAY = {"soil": "глина", "IL": 0.7, "gamma": 18, "gamma_s": 27, "e": 1, "phi": 10, "c": 30, "E": 9}
PILES = """
norms: [{norms}]
site: {{groundwater: none}}
layers:
  - {{h: {top}, soil: глина, IL: 0.3, gamma: 20, phi: 16, c: 40, E: 20}}
  - {{soil: суглинок, IL: 0.3, gamma: 20, phi: 20, c: 25, E: 20}}
pile_groups: [{{name: G, cap_depth: 1, tip_depth: 9, {keys}}}]
"""


@pytest.fixture
def group(check_text):
    def run(keys, norms="sp24-2021", top=7):
        report = check_text(PILES.format(norms=norms, top=top, keys=keys))
        assert not report.problems
        return report

    return run


def errors(report):
    return {finding.quantity for finding in report.errors} - {None}


@pytest.mark.parametrize("norms", ["snip-1983", "sp22-2016"])
@pytest.mark.parametrize(("gamma", "wrong"), [("18.0", True), ("8.5", False)])
def test_a_soft_clay_with_the_water_table_in_it_is_buoyant(norms, gamma, wrong):
    checked = check([SOFT_CLAY], norms, site={"groundwater": 1}, gamma_II=gamma)
    assert ("gamma_II" in checked.errors) == wrong


def test_a_clay_that_the_water_stands_on_may_hold_it_back():
    layers = [{**SAND, "h": 1.2, "gamma_sb": 10}, SOFT_CLAY]
    assert "gamma_II" not in check(layers, site={"groundwater": 1}, gamma_II="18.0").errors


def test_a_full_weight_under_water_is_doubted_even_where_the_buoyant_one_is_unknown():
    assert "gamma_II" in check([SAND], site={"groundwater": 1}, gamma_II="20.0").warnings
    assert "gamma_II" not in check([SAND], site={"groundwater": 1}, gamma_II="10.2").warnings


def test_edge_pressures_without_their_moment_are_taken_on_trust():
    checked = check(p_max=320, p_min=140)
    assert not {"p_max", "p_min"} & set(checked.errors)
    assert checked.status("edge-pressure") == "fail"  # 320 > 1.2·257
    assert checked.status("lift-off") == "unchecked"


@pytest.mark.parametrize(("tested", "wrong"), [(None, False), (15, True)])
def test_only_a_stated_modulus_refutes_that_of_the_settlement_table(tested, wrong):
    checked = check([{**LOAM, "e": 0.75, "E": tested}], sublayers=[{"z": 0}, {"z": 0.8, "E": 25}])
    assert ("E" in checked.errors) == wrong


# p = 230, σzg = 18·(1.5 + z): σzp is 0.5σzg at z = 4.9 m, and 0.2σzg at z = 8.3 m.
@pytest.mark.parametrize(("depth", "wrong"), [("6.0", False), ("8.3", False), ("4.9", True)])
def test_two_soft_layers_may_count_as_one(depth, wrong):
    assert ("Hc" in check([{**LOAM, "E": 6, "h": 7.5}, {**LOAM, "E": 5}], Hc=depth).errors) == wrong


def test_a_sum_that_is_not_shown_may_run_to_the_end_of_its_sublayer():
    exact = check().value("s") * 1000
    # The next 0.8 m under about 50 kPa add 0.8·50·0.8/15 = 2.1 mm.
    assert "s" not in check(s=f"{exact + 2:.1f} mm").errors
    assert "s" in check(s=f"{exact + 5:.1f} mm").errors


@pytest.mark.parametrize(("top", "wrong"), [(7, True), (3, False)])
def test_one_shaft_factor_is_that_of_the_prevailing_soil(group, top, wrong):
    report = group("installation: bored, diameter: 0.6, gamma_cf: '0.70'", top=top)
    assert ("gamma_cf" in errors(report)) == wrong


def test_stated_weights_may_have_their_factors_in_them(group):
    keys = "side: 0.3, N_I: 600, n: 2, G_cap: 50, G_soil: 150, N_max: "
    assert "N_max" not in errors(group(keys + "400"))
    assert "N_max" not in errors(group(keys + "410"))
    assert "N_max" in errors(group(keys + "375"))


# A 2 m square under p0 = 320 kPa, with σzg = 180 + 20z: σzp is 0.5σzg at z = 1.93 m, and 0.2σzg at z = 3.3 m.
# Sublayers of 0.8 m end these depths at 2.4 and 4 m.
@pytest.mark.parametrize(
    ("norms", "depth", "other"), [("sp22-2016, sp24-2011", 1.93, 4), ("snip-1983, sp24-2011", 3.3, 2.4)]
)
def test_a_block_of_piles_ends_its_depth_by_the_foundation_norm_in_force(group, norms, depth, other):
    keys = "side: 0.3, phi_mt: 17, block_b: 2, block_l: 2, p: 500"
    (found,) = (v.value for v in group(keys, norms).values if v.quantity == "Hc")
    assert found == pytest.approx(depth, rel=0.03)
    assert "Hc" in errors(group(f"{keys}, Hc: {other:.2f}", norms))


# The plain depth is 4.9 m, as above, or 6.4 m below the ground.
@pytest.mark.parametrize(("roof", "depth"), [(7, 8.3), (8.5, 4.9)])
def test_a_soft_layer_is_taken_in_unasked_only_where_it_is_near(roof, depth):
    layers = [{**LOAM, "h": roof}, {**LOAM, "E": 5}]
    assert check(layers).value("Hc") == pytest.approx(depth, rel=0.02)
    assert "Hc" not in check(layers, Hc="4.9").errors
    assert "Hc" not in check(layers, Hc="8.3").errors
