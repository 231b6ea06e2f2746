"""Loads and settlement of pile groups, against statics and hand calculations."""

import math
import random

import pytest

import checker
from checker.base.resources import SAMPLES

LOAM = "soil: суглинок, IL: 0.4, e: 0.7, gamma: 20, phi: 20, c: 25, E: 13, nu: 0.3"
SQUARE = [(-0.6, -0.6), (0.6, -0.6), (-0.6, 0.6), (0.6, 0.6)]
PILE = "side: 0.3, concrete: B25, cap_depth: 1, tip_depth: 11"


@pytest.fixture
def solve(check_text):
    def run(group, plan=(), norms="sp24-2021", layers=(LOAM,)):
        piles = ", ".join(f"{{x: {x}, y: {y}}}" for x, y in plan)
        soil = ", ".join(f"{{{layer}}}" for layer in layers)
        report = check_text(f"""
            norms: [{norms}]
            building: {{structure: rc-frame, scheme: flexible}}
            site: {{groundwater: none}}
            layers: [{soil}]
            pile_groups: [{{name: G, {group}{f", piles: [{piles}]" if plan else ""}}}]
        """)
        assert not report.problems
        return report

    return run


def value(report, quantity):
    return next((v.value for v in report.values if (v.subject, v.quantity) == ("G", quantity)), None)


def column(report, table, quantity):
    (rows,) = [t.rows for t in report.tables if (t.subject, t.name) == ("G", table)]
    return [row[quantity].value for row in rows]


def status(report, rule):
    return next(check.status for check in report.checks if (check.subject, check.rule) == ("G", rule))


@pytest.mark.parametrize("seed", range(5))
def test_pile_loads_balance_the_force_and_both_moments_on_any_plan(solve, seed):
    draw = random.Random(seed)
    plan = [(round(draw.uniform(0, 6), 2), round(draw.uniform(0, 6), 2)) for _ in range(7)]
    report = solve("Nd: 3500, M_I: 400, M_I_b: -150", plan)
    loads = column(report, "piles", "N")
    x0, y0 = (sum(axis) / 7 for axis in zip(*plan, strict=True))
    assert sum(loads) == pytest.approx(3500)
    assert sum(load * (y - y0) for load, (_, y) in zip(loads, plan, strict=True)) == pytest.approx(400)
    assert sum(load * (x - x0) for load, (x, _) in zip(loads, plan, strict=True)) == pytest.approx(-150)
    assert (value(report, "N_min"), value(report, "N_max")) == pytest.approx((min(loads), max(loads)))


def test_a_group_without_its_plan(solve):
    report = solve("Nd: 2000, M_I: 144, Q_I: 40, cap_h: 0.6, n: 4, sum_y2: 1.44, y_max: 0.6")
    assert value(report, "N_max") == pytest.approx(500 + 168 * 0.6 / 1.44)


def test_own_weight_that_tips_a_pile_over_is_only_a_warning(solve):
    report = solve("pile: С100.30, Fd: 714, Nd: 2000", SQUARE)
    assert status(report, "pile-load") == "pass"
    assert [(f.rule, f.severity) for f in report.findings] == [("pile-own-weight", "warning")]


def test_a_pile_in_tension(solve):
    report = solve("side: 0.3, cap_depth: 1, tip_depth: 5, Nd: 400, M_I: 480", SQUARE)
    assert (value(report, "N_min"), value(report, "Fdu")) == pytest.approx((-100, 0.8 * 1.2 * 2 * (21 + 27)))
    assert status(report, "pile-pull-out") == "fail"


def test_two_rows_under_a_wall(solve):
    strip = "side: 0.3, Fd: 700, N_I: 600 кН/м, M_I: 36, n_rows: 2, row_gap: 0.9, step: 1.2, cap_b: 1.5, cap_h: 0.4"
    report = solve(strip)
    load = 600 + 1.1 * 1.5 * 0.4 * 25
    assert value(report, "step_required") == pytest.approx(2 * 500 / load)
    assert value(report, "N_max") == pytest.approx(load * 0.6 + 36 * 1.2 / 0.9)
    assert {status(report, rule) for rule in ("pile-load", "pile-spacing", "cap-edge")} == {"pass"}


def single_pile(load, share):
    """Formulas (7.34) to (7.37) for PILE in ON_STIFFER: G1 = 5 MPa, G2 = 10 MPa."""
    d, k_nu, chi = math.sqrt(0.36 / math.pi), 1.8822, 30000 * 0.09 / (5 * 100)
    rigid, uniform = 0.17 * math.log(k_nu * 5 * 10 / (10 * d)), 0.17 * math.log(k_nu * 10 / d)
    beta = rigid * (1 + 1 / (2.12 * chi**0.75)) + share * (1 - rigid / uniform) / chi
    return beta * load / (5000 * 10)


ON_STIFFER = (f"h: 11, {LOAM}", LOAM.replace("E: 13", "E: 26"))


@pytest.mark.parametrize(("norm", "share"), [("sp24-2021", 0.3), ("sp24-2011", 0.5), ("snip-1985", 1)])
def test_a_single_pile_by_edition(solve, norm, share):
    report = solve(f"{PILE}, n: 1, Nd_II: 400, settlement_by: influence", norms=norm, layers=ON_STIFFER)
    assert value(report, "s") == pytest.approx(single_pile(400, share))


def test_a_short_pile_on_stiff_ground(solve):
    layers = (f"h: 11, {LOAM}", "soil: песок крупный, e: 0.5, E: 65, nu: 0.3")
    d = math.sqrt(0.36 / math.pi)
    expected = 0.34 / (1 + 5 * 10 / (25 * d) / 1.607) * 400 / (25000 * d)
    assert value(solve(f"{PILE}, n: 1, Nd_II: 400", layers=layers), "s") == pytest.approx(expected)


def test_a_group_by_mutual_influence(solve):
    # The fifth pile is beyond the reach of the others, 1.8822·5·10/(2·10) = 4.7 m.
    report = solve(f"{PILE}, Nd_II: 2000", [*SQUARE, (0, 6)], layers=ON_STIFFER)
    added = sum(0.17 * math.log(4.7055 / a) for a in (1.2, 1.2, 1.2 * 2**0.5)) * 400 / 50000
    assert column(report, "piles", "s") == pytest.approx([single_pile(400, 0.3) + added] * 4 + [single_pile(400, 0.3)])


def layer_sum(b, length, pressure, ratio):
    """Boussinesq under the centre, integrated finely down to σzp = ratio·σzg, for the tips at 11 m in LOAM."""

    def stress(z):
        x, y = b / 2, length / 2
        r = math.sqrt(x * x + y * y + z * z)
        return (
            pressure
            * 2
            / math.pi
            * (math.atan(x * y / (z * r)) + x * y * z / r * (1 / (x * x + z * z) + 1 / (y * y + z * z)))
        )

    depths = [z for z in (0.005 + i / 100 for i in range(4000)) if stress(z) > ratio * 20 * (11 + z)]
    return 0.8 * sum(map(stress, depths)) / 100 / 13000


def test_a_field_as_the_conditional_foundation_of_2021(solve):
    plan = [(1.2 * i, 1.2 * j) for i in range(6) for j in range(6)]
    report = solve(f"{PILE}, Nd_II: 14000", [(round(x, 1), round(y, 1)) for x, y in plan])
    p = 14000 / 6.9**2
    assert (value(report, "block_b"), value(report, "p")) == pytest.approx((6 + 3 * 0.3, p))
    assert value(report, "s_block") == pytest.approx(layer_sum(6.9, 6.9, p, 0.5), rel=0.02)
    # In uniform ground (7.46) is (7.47).
    added = math.pi * 0.91 * p * (1.2 - 0.45) / (4 * 13000) + p * 1.44 * (10 - 1.2) / (30e6 * 0.09)
    assert value(report, "s") == pytest.approx(value(report, "s_block") + added)


@pytest.mark.parametrize(("stated", "wrong"), [("p: 759, p0: 564", []), ("p: 759", ["p"]), ("p: 759, p0: 759", ["p0"])])
def test_the_soil_in_the_block_stays_out_of_the_settlement_of_2021(solve, stated, wrong):
    # (2400 + 4·0.9·24.5)/2.1² = 564 kPa; the soil adds 20·(11 − (1.8²·0.6 + 4·0.9)/2.1²) = 195 kPa.
    report = solve(
        f"{PILE}, length: 10, cap_l: 1.8, cap_b: 1.8, cap_h: 0.6, Nd_II: 2400, block_b: 2.1, {stated}", SQUARE
    )
    assert [f.quantity for f in report.findings if f.kind == "value"] == wrong


def test_the_widened_conditional_foundation_of_1985(solve):
    report = solve(f"{PILE}, length: 10, N_II: 2400, cap_l: 1.8, cap_b: 1.8, cap_h: 0.6", SQUARE, "snip-1985")
    b = 1.5 + 20 * math.tan(math.radians(5))
    concrete = 1.8 * 1.8 * 0.6 * 5 + 4 * 0.9 * (2.5 * 9.81 - 20)
    net = (2400 + concrete) / b**2
    assert (value(report, "block_b"), value(report, "p0")) == pytest.approx((b, net))
    assert value(report, "R_block") == pytest.approx(1.2 * (0.51 * b * 20 + 3.06 * 11 * 20 + 5.66 * 25))
    assert value(report, "s") == pytest.approx(layer_sum(b, b, net, 0.2), rel=0.02)


@pytest.mark.parametrize("width", ["2.1", "2.4", "3.25"])
def test_every_reading_of_the_block_agrees_under_2011(solve, width):
    assert not solve(f"{PILE}, block_b: {width}", SQUARE, "sp24-2011").findings


def test_the_old_block_under_2021_is_one_warning(solve):
    report = solve(f"{PILE}, phi_mt: 20, block_b: 3.25, block_l: 3.25, N_II: 2400, G_block: 2324, p: 447", SQUARE)
    assert [(f.rule, f.severity) for f in report.findings] == [("block-scheme", "warning")]


def test_the_slips_of_the_pile_groups_sample():
    report = checker.check(SAMPLES / "pile-groups.yaml")
    found = {(f.subject, f.rule or f.quantity): f for f in report.errors}
    slips = ("z", "f", "G1", "nu1", "Eb", "s_single", "sa")
    assert set(found) == {("КС-2", "hammer-energy"), *(("КС-1", quantity) for quantity in slips)}
    assert found["КС-1", "G1"].expected == pytest.approx((28 / 2.84 * 4.68 + 39 / 2.54 * 1.5) / 6.18)
    assert found["КС-1", "sa"].expected == pytest.approx(240 * 36 / (822 * 1062) * 2.12 / 5.6)


def test_the_slips_of_the_pile_strip_sample():
    report = checker.check(SAMPLES / "pile-strip.yaml")
    found = {f.rule or f.quantity: f for f in report.errors}
    assert set(found) == {"R", "phi_mt", "pile-load"}
    assert (found["R"].expected, found["phi_mt"].expected) == pytest.approx((1050, 22))
    assert found["R"].changes_verdict


def test_a_large_field_is_judged_on_its_own_settlement_not_on_the_stated_one(solve):
    plan = [(i, j) for i in range(11) for j in range(10)]
    report = solve(f"{PILE}, Nd_II: 330000, settlement_by: influence, s: 1 см", plan)
    assert (status(report, "settlement-limit"), status(report, "pile-settlement-method")) == ("fail", "fail")


def test_the_table_of_influences_on_the_first_pile(check_text):
    # δ = 0.17·ln(2·5·10/(2·10·1.2)) = 0.243; the last row has 0.243 where its distance gives 0.125.
    report = check_text("""
        norms: [sp24-2021]
        pile_groups:
          - {cap_depth: 1, tip_depth: 11, Nd_II: 1200, G1: 5, G2: 10, k_nu: 2, piles: [
              {x: 0, y: 0}, {x: 0, y: 1.2, a: 1.2, delta: 0.243, s_ad: 1.94}, {x: 0, y: 2.4, a: 2.4, delta: 0.243}]}
    """)
    assert [(f.quantity, round(f.expected, 3)) for f in report.errors] == [("delta", 0.125)]
