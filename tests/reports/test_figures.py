import random
from itertools import combinations

import pytest
from reportlab.graphics.shapes import Circle, PolyLine, String

from checker.audit.check import check_file
from checker.audit.options import Options
from checker.reports.document.font import text_width
from checker.reports.document.spans import flat
from checker.reports.document.voice import Voice
from checker.reports.figures import figures
from checker.reports.figures.sheet import spread, ticks
from checker.web.samples import find_samples

SOIL = "soil: суглинок полутвёрдый, gamma: 18, gamma_sb: 10, phi: 21, c: 20, E: 15"
PAD = f"""
    site: {{groundwater: 3.5}}
    layers: [{{name: L, {SOIL}}}]
    footings:
      - {{name: first, trial: true, b: 3, l: 3, d: 1.5, N_II: 900}}
      - name: F
        b: 2
        l: 2
        d: 1.5
        N_II: 880
        sublayers: [{{z: 0, sigma_zp: 250}}, {{z: 0.8, sigma_zp: 100}}]
"""


def drawn(report, lang="en"):
    return list(figures(report, Voice(report, lang)))


def shapes(figure, kind):
    return [shape for shape in figure.drawing.contents if type(shape) is kind]


def words(figure):
    return [shape.text for shape in shapes(figure, String)]


def assert_legible(figure):
    boxes = [
        (s.x, s.y, s.x + text_width(s.text, s.fontSize, s.fontName), s.y + 0.7 * s.fontSize, s.text)
        for s in shapes(figure, String)
    ]
    for left, bottom, right, top, text in boxes:
        assert 0 <= left <= right <= figure.drawing.width, text
        assert 0 <= bottom < top <= figure.drawing.height, text
    for a, b in combinations(boxes, 2):
        assert min(a[2], b[2]) - max(a[0], b[0]) < 0.01 or min(a[3], b[3]) <= max(a[1], b[1]), (a[4], b[4])
    assert figure.drawing.height < 650


def test_a_section_names_its_levels_and_skips_trials(check_text):
    (figure,) = drawn(check_text(PAD))
    assert flat(figure.caption).startswith("Fig. 1. F: section and stresses")
    assert {"base at 1.5 m", "water table at 3.5 m", "the author's values"} <= set(words(figure))


def test_the_authors_points_stand_at_the_authors_numbers(check_text):
    # p = 880/4 + 20·1.5 = 250 kPa, and α = 0.8 at z = 0.8 m gives 200 kPa, where the author has 100.
    (figure,) = drawn(check_text(PAD))
    right, wrong, _legend = shapes(figure, Circle)
    curve = next(
        line.points
        for line in shapes(figure, PolyLine)
        if line.points[0] == pytest.approx(right.cx) and line.strokeWidth > 1
    )
    assert curve[1] == pytest.approx(right.cy)
    assert curve[3] == pytest.approx(wrong.cy)
    assert (curve[2] - wrong.cx) / (right.cx - wrong.cx) == pytest.approx((200 - 100) / (250 - 100))


def test_a_curve_that_could_not_be_recomputed_is_named_as_the_authors(check_text):
    record = "footings: [{name: F, b: 2, l: 2, d: 1.5, sublayers: [{z: 0, sigma_zg: 27}, {z: 0.8, sigma_zg: 41}]}]"
    (figure,) = drawn(check_text(record))
    assert "σzg as stated, not recomputed" in flat(figure.caption)


def pile_record(places):
    return f"""
        layers: [{{name: L, {SOIL}}}]
        pile_groups:
          - name: P
            side: 0.3
            cap_depth: 1.5
            tip_depth: 8
            Nd: 2000
            M_I: 200
            piles: [{", ".join(f"{{x: {x}, y: {y}}}" for x, y in places)}]
    """


def test_the_plan_shows_each_piles_load(check_text):
    # 2000/4 ± 200·0.5/(4·0.25)
    section, plan = drawn(check_text(pile_record([(x, y) for x in (-0.5, 0.5) for y in (-0.5, 0.5)])))
    assert "pile tips at 8 m" in words(section)
    loads = sorted((s.y, s.text) for s in shapes(plan, String) if s.text.isdigit())
    assert [text for _, text in loads] == ["400", "400", "600", "600"]


def test_a_crowded_plan_gives_the_range_of_loads_instead(check_text):
    *_, plan = drawn(check_text(pile_record([(x, y) for x in range(4) for y in range(40)])))
    assert_legible(plan)
    assert "loads from" in flat(plan.caption)


@pytest.mark.parametrize("seed", range(12))
def test_labels_never_overlap_whatever_the_layers(check_text, seed):
    chance = random.Random(seed)
    layers = [
        f"{{name: {'Ш' * chance.choice([1, 90])}{n}, h: {chance.choice([0.01, 0.05, 0.3, 2.75])}, {SOIL}}}"
        for n in range(chance.choice([1, 3, 12, 35, 70]))
    ]
    record = f"""
        site: {{groundwater: {chance.choice([-1, 0, 1.5, 1.55, 90])}}}
        layers: [{", ".join(layers)}, {{name: last, {SOIL}}}]
        footings: [{{name: F, b: {chance.choice([0.2, 2, 30])}, l: 30, d: {chance.choice([0, 1.5, 6])}, N_II: 9000}}]
    """
    (figure,) = drawn(check_text(record), "ru")
    assert_legible(figure)


@pytest.mark.parametrize("path", [sample.path for sample in find_samples()], ids=lambda path: path.name)
def test_the_samples_figures_are_legible(path):
    report = check_file(path, Options())
    assert not report.problems
    for figure in drawn(report, "ru") + drawn(report, "en"):
        assert_legible(figure)


def test_a_scale_has_round_steps():
    assert ticks(588.6, 6) == [0, 100, 200, 300, 400, 500, 600]
    assert ticks(7, 4) == [0, 2, 4, 6, 8]


def test_labels_move_only_as_far_as_they_must():
    assert spread([20, 22, 60, 99], [10] * 4, 0, 100) == [20, 30, 60, 95]
