"""The strip-shell pack. The standard has no worked example, so expected values are closed forms and statics."""

import math
from pathlib import Path

import pytest

from checker import check

SAMPLES = Path(__file__).parents[2] / "samples"
SAMPLE = (SAMPLES / "strip-shell-corrected.yaml").read_text(encoding="utf-8")
HEAD = """
norms: strip-shell
site: {groundwater: none}
layers:
  - {h: 30, soil: суглинок тугопластичный, gamma: 19, phi: 16, c: 18, E: 14, nu: 0.35}
"""


def faults(report):
    assert not report.problems
    return {f.rule or f.quantity for f in report.findings if f.severity != "note"}


def clause(report, rule):
    return next(c for c in report.checks if c.rule == rule)


def values(report, quantity):
    own = [v.value for v in report.values if v.quantity == quantity and v.kind == "strip_shell"]
    return own or [row[quantity].value for table in report.tables for row in table.rows if quantity in row]


@pytest.fixture
def shell(check_text):
    return lambda keys: check_text(f"{HEAD}strip_shells:\n  - {{{keys}}}\n")


def test_each_slip_of_the_sample_is_one_error():
    report = check(SAMPLES / "strip-shell.yaml")
    assert faults(report) == {
        "k1",
        "k_parabola",
        "shell-thickness",
        "bedding-convergence",
        "shell-water-grade",
        "shell-cracks",
        "excavation-level",
        "acceptance-reinforcement",
    }
    assert {f.quantity for f in report.findings if f.kind == "carried"} == {"k_f", "k_design", "z"}


def elastic_settlement(b, length, p, d):
    """The integral that the layer summation stands for, down to σzp = 0.5·σzg."""
    x, y, step, z, total = b / 2, length / 2, 0.005, 0.0025, 0.0
    while True:
        r = math.sqrt(x * x + y * y + z * z)
        alpha = 2 / math.pi * (math.atan(x * y / (z * r)) + x * y * z / r * (1 / (x * x + z * z) + 1 / (y * y + z * z)))
        if alpha * p <= 0.5 * 19 * (d + z):
            return z, total
        total += 0.8 * alpha * (p - 19 * d) * step / 14_000
        z += step


def test_each_foundation_settles_as_its_own_raft(check_text):
    spans = "elements: [{part: middle}, {part: shell, L1: 4.5}, {part: middle}]"
    report = check_text(
        f"{HEAD}strip_shells:\n  - {{B: 18, l: 48, d: 2, p_mean: 190, {spans}}}\n  - {{d: 2}}\n"
        f"  - {{B: 12, l: 30, d: 3, p_mean: 240, {spans}}}\n"
    )
    wide = [elastic_settlement(18, 48, 190, 2), elastic_settlement(12, 30, 240, 3)]
    narrow = [elastic_settlement(4.5, 48, 190, 2), elastic_settlement(4.5, 30, 240, 3)]
    assert values(report, "Hc") == pytest.approx([depth for depth, _ in wide], rel=0.01)
    assert values(report, "s_mean") == pytest.approx([s for _, s in wide], rel=0.02)
    assert values(report, "k1") == pytest.approx([a[1] / b[1] for a, b in zip(narrow, wide, strict=True)], rel=0.03)
    assert {c.subject for c in report.checks if c.rule == "mean-pressure"} == set()


def test_the_offset_balances_the_forces_on_the_edge_strip(check_text):
    e1 = values(check_text(SAMPLE), "e1")[-1]
    beta = math.atan(4 * 0.6 / 4.55)
    friction = (450 - 250 * math.sin(beta)) * math.tan(math.radians(16)) + 18 * 1.8
    # Each force as (x, y, Fx, Fy) about the section's centre; x points at the shell, y up.
    forces = [
        (e1, 0.4, 0, -450),
        (0.9, -0.1, 250 * math.cos(beta), 250 * math.sin(beta)),
        (0.9, -0.25, -0.35 / 0.65 * 150 * 0.3, 0),
        (0, -0.4, -friction, 0),
        (-0.9, -0.03, 12, 0),
    ]
    assert sum(x * fy - y * fx for x, y, fx, fy in forces) == pytest.approx(0, abs=1e-6)


def test_the_parabola_drops_by_its_rise_at_the_support(shell):
    report = shell(
        "elements: [{part: edge}, {part: shell, L1: 4, f: 0.5}, {part: middle}, {part: shell, L1: 5, f: 0.8}, "
        "{part: edge}], ordinates: [{y: 2}, {span: 2, y: -2.5}, {span: 2, y: 1.25, z: 0.6}]"
    )
    assert values(report, "z") == pytest.approx([0.5, 0.8, 0.2])
    assert not faults(report)


def test_a_strip_takes_the_lighter_surcharge(check_text):
    edge, middle = (1.2 * 1.1 * (0.36 * b * 19 + 2.43 * q + 4.99 * 18) for b, q in ((1.8, 38), (1.4, 150)))
    assert values(check_text(SAMPLE), "R")[2:] == pytest.approx([middle, edge])


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("storeys: 10", "storeys: 26", {"shell-scope"}),
        ("ИГЭ-2 | 13 ", "ИГЭ-2 | 9,5", {"shell-survey-depth"}),
        ("p_first: 360 кПа\n", "p_first: 300 кПа\n", {"strip-pressure-range"}),
        ("structure: masonry", "structure: masonry\n  su: 12 см", set()),
        ("p: 390 кПа, s: 9.6 см", "p: 390 кПа, s: 10.4 см", {"shell-relative-settlement"}),
        (
            "p: 186 кПа, s: 8.8 см,\n         P1: 450",
            "p: 186 кПа, s: 8.8 см,\n         P1: 700",
            {"edge-strip-torsion"},
        ),
        ("main_bars: А500С", "main_bars: А300", {"shell-main-bars"}),
        ("глина полутвёрдая", "песок мелкий", set()),
    ],
)
def test_one_change_to_the_sample(check_text, old, new, expected):
    assert old in SAMPLE
    assert faults(check_text(SAMPLE.replace(old, new, 1))) == expected


def test_what_the_record_leaves_out_is_unchecked_not_passed(shell):
    report = shell("d: 2, acceptance: {pit_act: да}")
    assert [need.quantity for need in clause(report, "shell-layout").missing] == ["elements"]
    assert {need.quantity for need in clause(report, "shell-survey-depth").missing} == {"p_mean", "B", "l"}
    assert "ground_act" in {need.quantity for need in clause(report, "acceptance-ground").missing}
    assert "pass" not in {c.status for c in report.checks}


def test_a_last_layer_without_a_thickness_does_not_pass_for_a_deep_survey(check_text):
    report = check_text(SAMPLE.replace("ИГЭ-2 | 13 ", "ИГЭ-2 |    "))
    assert [need.quantity for need in clause(report, "shell-survey-depth").missing] == ["survey_depth"]


def test_half_of_a_section_does_not_contradict_the_whole_width(shell):
    elements = "[{part: edge, b: 1.8}, {part: shell, L: 6, L1: 4.5}, {part: middle, b: 1.4}]"
    assert not faults(shell(f"B: 20, A_shells: 13.6, elements: {elements}"))


@pytest.mark.parametrize("parts", [("edge", "middle"), ("middle", "shell", "edge", "shell", "middle")])
def test_an_impossible_section_is_refused(shell, parts):
    elements = ", ".join(f"{{part: {part}}}" for part in parts)
    assert shell(f"elements: [{elements}]").verdict == "unreadable"


def test_the_worked_calculation_reaches_the_soil_through_the_raft(check_text):
    steps = {(step.value.subject, step.value.quantity) for step in check_text(SAMPLE, worked=True).steps}
    assert {("ЛОФ-1", "s_mean"), ("ЛОФ-1", "k_f"), ("ИГЭ-2", "E")} <= steps
    assert "" not in {subject for subject, _ in steps}
