"""A pile's capacity, against the norm's tables and hand calculations."""

import math

import pytest

LOAM = "soil: суглинок, IL: 0.4, e: 0.7, gamma: 19"


@pytest.fixture
def solve(check_text):
    def run(group, *layers, norm="sp24-2021"):
        soil = ", ".join(f"{{{layer}}}" for layer in layers or [LOAM])
        report = check_text(
            f"norms: [{norm}]\nsite: {{groundwater: none}}\nlayers: [{soil}]\npile_groups: [{{name: G, {group}}}]"
        )
        assert not report.problems
        return report

    return run


def value(report, quantity):
    return next((v.value for v in report.values if (v.subject, v.quantity) == ("G", quantity)), None)


def status(report, rule):
    return next(check.status for check in report.checks if (check.subject, check.rule) == ("G", rule))


def errors(report):
    return {finding.rule or finding.quantity for finding in report.errors}


@pytest.mark.parametrize(
    ("mark", "length", "side"),
    [("С60.30-6", 6, 0.3), ("С 120.35", 12, 0.35), ("С6-30", 6, 0.3), ("'С4,5-25'", 4.5, 0.25), ("С16-40", 16, 0.4)],
)
def test_a_mark_gives_the_sizes(solve, mark, length, side):
    report = solve(f"pile: {mark}, cap_depth: 1, head: 0.3")
    assert value(report, "tip_depth") == pytest.approx(length + 0.7)
    assert value(report, "A") == pytest.approx(side**2)


@pytest.mark.parametrize("norm", ["sp24-2021", "sp24-2011", "snip-1985"])
def test_a_driven_pile_through_two_layers(solve, norm):
    layers = ("h: 4, soil: суглинок, IL: 0.55, e: 0.8", "soil: песок мелкий, e: 0.7")
    report = solve("side: 0.3, cap_depth: 1, tip_depth: 7", *layers, norm=norm)
    friction = 2 * (17 + 12) / 2 + 1 * (21 + 15) / 2 + 2 * 40 + 1 * 42.5
    assert value(report, "Fd") == pytest.approx(2400 * 0.09 + 1.2 * friction)
    assert value(report, "N_allow") == pytest.approx((216 + 1.2 * friction) / 1.4)


def test_a_round_pile(solve):
    report = solve("diameter: 0.4, cap_depth: 1, tip_depth: 5")
    assert value(report, "Fd") == pytest.approx(2000 * math.pi * 0.04 + math.pi * 0.4 * 2 * (21 + 27))


@pytest.mark.parametrize(
    ("soil", "extra", "R", "f"),
    [
        ("soil: песок средней крупности, e: 0.5", "", 1.6 * 3400, 1.3 * 53),
        ("soil: песок пылеватый, e: 0.5", ", sounded: yes", 2.3 * 1300, 1.3 * 27),
        ("soil: песок мелкий, e: 0.5", ", installation: jetting", 2200, 1.3 * 38),
        ("soil: глина, IL: 0.3, e: 0.55", "", 2800, 1.15 * 38),
        ("soil: суглинок, IL: 0.3, e: 0.55", "", 2800, 38),
        ("soil: супесь, Ip: 0.04, IL: 0.8, e: 0.7", "", 1300, 27),
        ("soil: глина, IL: -0.2, e: 0.7", "", 8800, 53),
        (LOAM, ", ground_cut: 2", 2200, 31),
        (LOAM, ", ground_cut: 6", 2200 + 200 / 3, 32),
        (LOAM, ", ground_fill: 1", 1600, 25),
    ],
)
def test_the_notes_to_the_tables(solve, soil, extra, R, f):
    report = solve("side: 0.3, cap_depth: 3, tip_depth: 5" + extra, soil)
    assert (value(report, "R"), value(report, "sum_fh")) == pytest.approx((R, 2 * f))


def test_a_raise_for_dense_sand_may_be_left_out(solve):
    report = solve(
        "side: 0.3, cap_depth: 3, tip_depth: 5, R: 3400, shaft: [{h: 2, f: 53}]",
        "soil: песок средней крупности, e: 0.5",
    )
    assert not report.errors


@pytest.mark.parametrize(
    ("way", "soil", "tip", "shaft"),
    [
        ("pilot-5", LOAM, 1, 0.6),
        ("vibro", "soil: глина, IL: 0.25, e: 0.7", 0.85, 0.95),
        ("vibro", "soil: песок крупный, e: 0.6", 1.2, 1),
        ("jacked", "soil: песок пылеватый, e: 0.7", 1.1, 0.8),
        ("jacked", "soil: суглинок, IL: 0.5, e: 0.7", 1, 1),
        ("bored-wet", LOAM, 1, 0.6),
        ("displacement", "soil: глина, IL: 0.3, e: 0.7", 1, 0.9),
    ],
)
def test_the_factors_for_the_way_of_installing(solve, way, soil, tip, shaft):
    report = solve(f"installation: {way}, side: 0.3, cap_depth: 1, tip_depth: 7", soil)
    assert (value(report, "gamma_cR"), value(report, "gamma_cf")) == pytest.approx((tip, shaft))


def test_fill_gives_no_friction_and_a_note_may_leave_it_out(solve):
    layers = ("h: 3, soil: насыпной грунт", LOAM)
    pile = "side: 0.3, cap_depth: 1, tip_depth: 5"
    assert value(solve(pile, *layers), "Fd") == pytest.approx(180 + 1.2 * 2 * 27)
    assert not solve(pile + ", shaft: [{h: 2, z: 4, f: 27}], Fd: 245", *layers).findings


def test_the_tables_are_not_extrapolated(solve):
    report = solve("side: 0.3, cap_depth: 1, tip_depth: 7, N_max: 100", "soil: глина, IL: 0.7, e: 1")
    assert value(report, "Fd") is None
    assert (status(report, "pile-load"), status(report, "pile-tip-soil")) == ("unchecked", "fail")


@pytest.mark.parametrize(("Sr", "gamma_c"), [(0.9, 1), (0.8, 0.8)])
def test_a_bored_pile_in_clay(solve, Sr, gamma_c):
    layers = (f"h: 5, {LOAM}", f"soil: глина, IL: 0.3, e: 0.8, Sr: {Sr}")
    report = solve("installation: bored, diameter: 0.6, cap_depth: 1, tip_depth: 7", *layers)
    shaft = math.pi * 0.6 * (0.7 * 2 * (21 + 27) + 0.6 * 2 * 42)
    assert value(report, "Fd") == pytest.approx(gamma_c * (750 * math.pi * 0.09 + shaft))


def test_a_bored_pile_in_sand_and_its_ceiling(solve):
    pile, sand = (
        "installation: bored, diameter: 0.8, cap_depth: 1, tip_depth: 10",
        "soil: песок мелкий, e: 0.7, gamma: 18",
    )
    assert value(solve(pile + ", phi_I: 29", sand), "R") == pytest.approx(
        0.75 * 0.27 * (24.4 * 18 * 0.8 + 45.5 * 0.67 * 180)
    )
    assert value(solve(pile + ", phi_I: 39", sand), "R") == 2600


def test_an_end_bearing_pile_is_held_by_its_shaft(solve):
    pile = "pile: С90.30, cap_depth: 1, tip_depth: 9, concrete: В20, rebar: А-III, bar_d: 12, bars: 4"
    report = solve(pile, f"h: 9, {LOAM}", "soil: скала")
    assert value(report, "Fd") == pytest.approx(1800)
    assert value(report, "N_allow") == pytest.approx(11500 * 0.09 + 350 * 0.144 * math.pi)
    assert status(report, "settlement-limit") == "not-applicable"


@pytest.mark.parametrize(
    ("norm", "group", "allowed"),
    [
        ("sp24-2021", "Fd: 840, gamma_n: 1.2", 500),
        ("sp24-2021", "F_tested: 840, capacity_from: static-test", 700),
        ("sp24-2021", "Fd: 840, capacity_from: numerical", 560),
        ("sp24-2021", "Fd: 1600, n: 1, N_I: 700", 1000),
        ("sp24-2011", "Fd: 840, gamma_n: 1.2, gamma_0: 1.15", 575),
        ("snip-1985", "Fd: 840", 600),
    ],
)
def test_the_allowable_load_by_edition(solve, norm, group, allowed):
    assert value(solve(group, norm=norm), "N_allow") == pytest.approx(allowed)


def test_the_factor_of_the_first_issue_of_2011_is_wrong_in_2021(solve):
    group = "Fd: 840, gamma_n: 1.15, n: 4, N_allow: 600"
    assert errors(solve(group, norm="sp24-2011")) == set()
    assert errors(solve(group)) == {"N_allow"}


@pytest.mark.parametrize(("norm", "expected"), [("sp24-2021", "fail"), ("sp24-2011", "fail"), ("snip-1985", "pass")])
def test_half_a_metre_in_medium_sand(solve, norm, expected):
    report = solve("tip_depth: 6.5", f"h: 6, {LOAM}", "soil: песок средней крупности", norm=norm)
    assert status(report, "pile-embedment") == expected


def test_one_soil_listed_as_two_layers_is_one_bearing_layer(solve):
    report = solve("tip_depth: 6.2", f"h: 4, {LOAM}", "h: 2, soil: песок мелкий", "soil: песок мелкий")
    assert value(report, "embedment") == pytest.approx(2.2)


def test_the_hammer_and_its_set(solve):
    group = "side: 0.3, Fd: 600, N_max: 400, hammer: СП-76, m_hammer: 4, m_pile: 1.6, m_helmet: 0.4"
    report = solve(group)
    assert (value(report, "Eh"), value(report, "K_hammer")) == pytest.approx((18, 6 / 42))
    # Formula (7.22) turns the set back into the capacity.
    assert 135 / 2 * (math.sqrt(1 + 4 * 42 / (135 * value(report, "sa")) * 4.4 / 6) - 1) == pytest.approx(600)
    assert not solve(group + ", Eh: 1.75·0.025·428.6 = 18.75").errors
