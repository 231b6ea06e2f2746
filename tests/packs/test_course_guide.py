"""The course guide's pack. Expected values are hand calculations, or the printed results of two calculation notes."""

from pathlib import Path

import pytest

from checker import check
from checker.language.load import load_rulebook
from checker.language.packs import library

SAMPLES = Path(__file__).parents[2] / "samples"
HEAD = """
norms: [sp22-2011, course-guide]
building: {scheme: rigid, L: 38, H: 26.2}
site: {groundwater: none, snow_region: IV}
layers:
  - {soil: "песок средней крупности, средней плотности", gamma: 17.5, phi: 35, c: 0, E: 28}
"""


def faults(report, *severities):
    assert not report.problems
    return {(f.subject, f.rule or f.quantity) for f in report.findings if f.severity in (severities or ("error",))}


def value(report, quantity):
    return next(v.value for v in report.values if v.quantity == quantity)


def status(report, rule):
    return next(c.status for c in report.checks if c.rule == rule)


@pytest.fixture
def footing(check_text):
    return lambda keys: check_text(f"{HEAD}footings:\n  - {{name: F, {keys}}}\n")


def test_each_slip_of_the_sample_is_one_error():
    report = check(SAMPLES / "course-guide.yaml")
    assert faults(report, "error", "warning") == {
        ("ИГЭ-1", "soil"),
        ("1-1", "gamma_f"),
        ("1-1", "sigma_a"),
        ("Ф-1", "M_base"),
        ("Ф-1", "edge-pressure"),
        ("comparison", "overheads"),
    }
    assert {"N_I", "p_max", "saving"} <= {f.quantity for f in report.findings if f.kind == "carried"}


@pytest.mark.parametrize("sample", ["pad-footing.yaml", "strip-footings.yaml"])
def test_a_record_without_the_guides_keys_keeps_its_errors_and_its_trust(sample):
    plain = check(SAMPLES / sample)
    guided = check(SAMPLES / sample, norms=["course-guide"])
    assert faults(guided) == faults(plain)
    assert {(r.subject, r.quantity) for r in guided.trusted} == {(r.subject, r.quantity) for r in plain.trusted}


@pytest.mark.parametrize("edition", ["snip-1983", "sp50-2004", "sp22-2011"])
def test_the_guides_own_values_hold_under_every_edition(edition):
    report = check(SAMPLES / "course-guide-corrected.yaml", norms=[edition])
    assert {quantity for _, quantity in faults(report)} <= {"R", "edge-pressure", "mean-pressure"}
    assert value(report, "M_base") == pytest.approx(13.87, abs=0.01)


@pytest.mark.parametrize(
    ("soil", "expected"),
    [
        ("kind: glina, IL: 0", "non-heaving"),
        ("kind: glina, IL: 0.25", "slightly-heaving"),
        ("kind: supes, IL: 0.5", "moderately-heaving"),
        ("kind: suglinok, IL: 0.51", "highly-heaving"),
        ("soil: песок крупный, Sr: 1", "non-heaving"),
        ("soil: песок пылеватый, Sr: 0.6", "non-heaving"),
        ("soil: песок мелкий, Sr: 0.8", "slightly-heaving"),
        ("soil: песок мелкий, Sr: 0.95", "moderately-heaving"),
        (
            "Sr: 1, grading: [{size: 0.25-0.1, share: 80}, {size: 0.1-0.05, share: 6}, {size: <0.05, share: 14}]",
            "non-heaving",
        ),
        (
            "Sr: 1, grading: [{size: 0.25-0.1, share: 80}, {size: 0.1-0.05, share: 5}, {size: <0.05, share: 15}]",
            "highly-heaving",
        ),
        ("kind: coarse, filler: 31", "moderately-heaving"),
        ("kind: glina, IL: 0.9, epsilon_fh: 0.01", "slightly-heaving"),
    ],
)
def test_frost_heave_classes(check_text, soil, expected):
    assert value(check_text(f"norms: course-guide\nlayers:\n  - {{{soil}}}"), "heave") == expected


@pytest.mark.parametrize(("word", "errors"), [("среднепучинистый", 0), ("слабопучинистый", 1)])
def test_heave_may_stand_in_the_soils_name(check_text, word, errors):
    report = check_text(f"norms: course-guide\nlayers:\n  - {{IL: 0.4, Ip: 0.1, soil: суглинок тугопластичный {word}}}")
    assert len(faults(report)) == errors


def test_the_name_with_heave_keeps_every_part_of_the_standards_name():
    def parts(norm):
        return load_rulebook(library(()), [norm]).kinds["layer"].quantities["soil"].parts

    assert list(parts("course-guide")) == [*parts("sp22-2016"), "heave"]


OUTER_WALL = "[{block: ФБС 24.6.6-Т, n: 3}, {block: ФБС 12.6.3-Т}, {b: 0.64, h: 0.1, gamma: 18}]"
INNER_WALL = "[{block: ФБС 24.4.6-Т, n: 3}, {block: ФБС 12.4.3-Т}, {b: 0.38, h: 0.1, gamma: 18}]"
BASEMENT = "db: 0.95, h_s: 0.42, h_cf: 0.08, gamma_cf: 22"


@pytest.mark.parametrize(
    "section",
    [
        f"N_II: 392.2, slab: ФЛ 12.24, {BASEMENT}, courses: {OUTER_WALL}, G_wall: 29.184, G_soil: 7.196, p: 363.33, "
        "k: 1, d1: 0.52, a0: 57.62 кН/м2, a1: 327.16 кН/м2, h_wall: 2.2",
        f"N_II: 493.35, slab: ФЛ 14.24, wall: inner, {BASEMENT}, courses: {INNER_WALL}, "
        "G_wall: 19.317, G_soil: 3.860, p: 375.12",
        f"N_II: 270.21, slab: ФЛ 8.24, courses: {INNER_WALL}, G_wall: 19.317, G_soil: 8.050, p: 379.18",
    ],
)
def test_weights_of_a_precast_strip_as_a_note_prints_them(footing, section):
    report = footing(f"d: 1.45, {section}")
    assert not [f for f in report.findings if f.kind != "violation"]
    assert {"G_wall", "G_soil", "p"} <= {c.quantity for c in report.checked}


def test_a_floor_with_a_line_of_its_own_is_not_counted_twice(footing):
    report = footing(f"d: 1.45, slab: ФЛ 12.24, b_wall: 0.6, {BASEMENT}, G_floor: 0.528")
    assert value(report, "G_soil") == pytest.approx(0.3 * 17.5 * (1.15 + 0.12))


def test_the_mass_of_another_block_is_doubted(footing):
    report = footing("d: 1.45, slab: ФЛ 12.24, courses: [{block: ФБС 9.6.6-Т, mass: 0.46}]")
    assert ("F", "mass") in faults(report, "warning")


def test_a_light_block_does_not_get_the_mass_of_a_heavy_one(footing):
    report = footing("d: 1.45, slab: ФЛ 12.24, courses: [{block: ФБС 24.6.6-П}], G_wall: 6.2")
    assert "G_wall" in {r.quantity for r in report.trusted}


@pytest.mark.parametrize(("depth", "errors"), [("1.05", set()), ("1.65", set()), ("0.85", {("F", "d_structural")})])
def test_stepped_footing_of_the_pad_note(footing, depth, errors):
    report = footing(
        f"d: 1.65, b: 2.4, l: 3, pedestal_b: 1.2, socket_depth: 0.8, top_depth: -0.05, d_structural: {depth}, "
        "n_steps: 2, steps: [{b: 2.4, l: 3}, {b: 1.8, l: 2.1}]"
    )
    assert faults(report) == errors
    assert {status(report, rule) for rule in ("socket", "steps-fit", "step-overhang", "step-module")} == {"pass"}
    # The pedestal stands 0.05 m above the ground.
    assert value(report, "G_soil") == pytest.approx(17.5 * (7.2 * 1.65 - 2.16 - 1.134 - 1.44 * 1.05))


@pytest.mark.parametrize(
    "table",
    [
        "[{source: office, q: 2, n: 4, F_II: 288}], N_II: 288, N_I: 345.6",
        # φ1 = 0.4 + 0.6/√(36/9) = 0.7; φ3 = 0.4 + 0.3/√4 = 0.55
        "[{source: office, q: 2, n: 4, reduction: 0.55, F_II: 158.4}], N_II: 158.4, N_I: 190.1",
        "[{source: office, q: 2, n: 4, F_II: 158.4}], N_II: 158.4",
        "[{source: office, q: 2, n: 4, reduction: 0.55, F_n: 158.4, F_II: 158.4, F_I: 190.1}]",
        "[{source: snow, psi: 0.9, F_II: 72, F_I: 100.8}], N_II: 64.8, N_I: 90.7",
        "[{source: snow, q: 1.4, F_II: 50.4}]",
        "[{source: snow, long_share: 0.5, F_II: 36, F_I: 100.8}]",
        "[{F_n: 100, gamma_f: 1.15, F_I: 115}], N_II: 100",
    ],
)
def test_honest_ways_of_collecting_loads_agree(footing, table):
    assert not footing(f"shape: pad, tributary_area: 36, loads: {table}").findings


@pytest.mark.parametrize(
    ("table", "root"),
    [
        ("[{source: office, q: 2, n: 4, F_n: 72, F_II: 72}], N_II: 72", "F_n"),
        ("[{source: attic, q: 0.7, reduction: 0.7}]", "reduction"),
        ("[{source: structure, F_n: 100}], N_II: 110", "N_II"),
        ("[{source: dwelling, q: 1.5, gamma_f: 1.2}]", "gamma_f"),
        ("[{source: hall, q: 2}]", "least-load"),
    ],
)
def test_a_slip_in_the_loads_has_one_root(footing, table, root):
    assert faults(footing(f"shape: pad, tributary_area: 36, loads: {table}")) == {("F", root)}


def test_collected_loads_feed_the_pressure(footing):
    report = footing("b: 2, l: 2, d: 1, tributary_area: 36, loads: [{source: structure, q: 5, n: 4}, {source: snow}]")
    assert value(report, "p") == pytest.approx((720 + 72) / 4 + 20)


WALL = "shape: strip, N_II: 300, d: 3, db: 2.2, b: 1.4, b_wall: 0.4, slab_height: 0.3, gamma_backfill: 18"


@pytest.mark.parametrize(
    ("keys", "moment"),
    [
        ("phi_backfill: 30, wall_support: free", 42.0),
        ("phi_backfill: 30, M_earth: 42", 42.0),
        ("phi_backfill: 30", 64 / 3 * (3 + 10 / 18) ** 2 / 15),
        ("phi_backfill: 30, M_earth: 14.55", 10 / 3 * 9 / 8 + 18 * 9 / 15),
        # Ka = 1, so 44 kPa at the base, falling to nothing 44/18 m above it.
        ("phi_backfill: 0, c_backfill: 10, wall_support: free", 44 * (44 / 18) ** 2 / 6),
    ],
)
def test_earth_pressure_reaches_the_edge_pressure(footing, keys, moment):
    report = footing(f"{WALL}, {keys}")
    at_base = moment - 18 * 2.7 * 0.5 * 0.45
    assert value(report, "p_max") == pytest.approx(300 / 1.4 + 60 + at_base * 6 / 1.4**2)


def test_earth_pressure_is_asked_for_but_never_added_unasked(footing):
    assert ("F", "basement-wall") in faults(footing(WALL), "warning")
    report = footing(f"{WALL}, M_II: 14")
    assert status(report, "basement-wall") == "not-applicable"
    assert value(report, "p_max") == pytest.approx(300 / 1.4 + 60 + 14 * 6 / 1.4**2)


def test_a_basement_wall_must_pass_the_bearing_capacity(footing):
    keys = f"{WALL}, h_cf: 0.1, gamma_cf: 22, N_I: 1500"
    assert ("F", "bearing-capacity") in faults(footing(f"{keys}, phi_backfill: 30"))
    assert ("F", "bearing-capacity") not in faults(footing(keys))


@pytest.mark.parametrize("rule", ["bearing-capacity", "sliding"])
def test_a_basement_wall_does_not_pass_without_its_horizontal_force(footing, rule):
    keys = f"{WALL}, h_cf: 0.1, gamma_cf: 22, N_I: 100, phi_backfill: 30"
    assert status(footing(keys), rule) == "unchecked"
    assert status(footing(f"{keys}, F_h: 5"), rule) == "pass"


def test_the_cheaper_variant_may_take_more_labour(check_text):
    report = check_text(
        "norms: course-guide\nestimates: [{C: 8000, T: 125 чел.-дн.}, {name: B, C: 10000, T: 100, chosen: да}]"
    )
    assert value(report, "saving") == pytest.approx(2000 - 0.64 * 25 - 0.6 * 2000 * 0.25)
    assert faults(report, "warning") == {("B", "cheapest-variant")}
