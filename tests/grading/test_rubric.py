import random
import re

import pytest

from checker.base.resources import SAMPLES
from checker.grading.course import load_course
from checker.grading.model import Enrolment
from checker.grading.rubric import score_report
from checker.grading.verdict import concerns_of
from tests.grading.helpers import COURSE, RIGHT, SMALL, changed, course_of, scored

ROUNDS = 10
POINT = 100 / 70
NOTE = (SAMPLES / "pad-footing-note.md").read_text(encoding="utf-8")


def lost(*pairs, course=None):
    return pytest.approx(100 - scored(changed(SMALL, *pairs), course)[1].points, abs=0.06)


def test_right_work_has_full_marks():
    _, score = scored(SMALL)
    assert (score.points, score.checked, score.losses) == (100, 1, [])


def test_a_slip_costs_half_of_its_calculation_and_what_is_carried_nothing():
    assert lost(("dfn: 1,22", "dfn: 1,42"), ("df: 0,61", "df: 0,71")) == 10 / 2 * 0.5 * POINT


def test_an_omission_costs_all_of_its_calculation():
    assert lost(("    R: 196 кПа\n", "")) == 30 / 2 * POINT


def test_a_slip_that_hides_a_failed_clause_costs_more_than_one_that_does_not():
    narrow = [("b: 0,6", "b: 0,45"), ("R: 196", "R: 195"), ("    s: 9 мм\n", "")]  # p = 85/0.45 + 24 = 212.9 > R
    failed = 20 + 30 * 0.5
    assert lost(*narrow, ("p: 165,7", "p: 212,9")) == failed * POINT
    assert lost(*narrow, ("p: 165,7", "p: 232,9")) == (failed + 7.5) * POINT
    assert lost(*narrow, ("p: 165,7", "p: 182,9")) == (failed + 15) * POINT


def test_a_slip_in_a_step_costs_once_and_only_where_it_spoils_a_result():
    assert lost(("rho_d: 1,492", "rho_d: 1,429")) == 0
    assert lost(("rho_d: 1,492", "rho_d: 1,429"), ("e: 0,817", "e: 0,896")) == 10 / 5 * 0.5 * POINT


def test_a_warning_costs_nothing_and_a_waiver_saves_nothing():
    report, _ = scored(changed(SMALL, ("R: 196", "R: 169")))
    (slip,) = report.errors
    slip.waived = "so it is"
    assert score_report(report, load_course(None), Enrolment()).points == round(100 - 7.5 * POINT, 1)
    slip.severity = "warning"
    assert score_report(report, load_course(None), Enrolment()).points == 100


def test_calling_the_design_a_trial_leaves_no_design():
    assert lost(("    shape: strip\n", "    shape: strip\n    trial: yes\n")) == 50 * POINT


def test_the_course_sets_penalties_tolerance_and_rules(tmp_path):
    slip = ("R: 196", "R: 188")
    assert lost(slip, course=course_of(tmp_path, "penalties: {slip: 20 %}")) == 15 * 0.2 * POINT
    assert lost(slip, course=course_of(tmp_path, "tolerance: 5 %")) == 0
    shallow = [
        ("t_inside: 20", "t_inside: 0"),
        ("Mt: 28,1", "Mt: 64"),
        ("dfn: 1,22", "dfn: 1,84"),
        ("df: 0,61", "df: 1,66"),
    ]
    assert lost(*shallow) == 10 * 0.5 * POINT
    assert lost(*shallow, course=course_of(tmp_path, "skip: [founding-depth]")) == 0


def test_a_rule_of_the_instructors_own_pack_costs_points(tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / "wide.rules").write_text(
        'pack own "Кафедра" needs sp22-2016 for footing rule wide @ "1" ru "ширина" en "width" require b >= 1 m '
        "example passes { b = 1 m } example fails { b = 0.6 m }",
        encoding="utf-8",
    )
    assert lost(course=course_of(tmp_path, "rules: [own]")) == 30 * 0.5 * POINT


@pytest.mark.parametrize("kept", ["inputs", "soils"])
def test_work_with_little_to_check_gets_no_mark(kept):
    text = re.sub(r" +(dfn|df|R|p|s): .*\n", "", SMALL) if kept == "inputs" else SMALL.partition("footings")[0]
    report, score = scored(text)
    (concern,) = concerns_of(report, score, load_course(None))
    assert concern.withholds and "could be checked" in concern.text.en


def test_what_is_not_found_in_a_note_is_in_doubt_but_a_missing_section_is_lost():
    _, whole = scored(NOTE, name="note.md")
    _, unfound = scored(changed(NOTE, (", а осадка фундамента $s = 31\\ \\text{мм}$", "")), name="note.md")
    _, cut = scored(NOTE.partition("### 5.2.")[0], name="note.md")
    assert [loss.unsure for loss in unfound.sections[-1].losses] == [True]
    assert [loss.unsure for loss in cut.sections[-1].losses] == [False]
    assert cut.points == unfound.points < whole.points


def test_a_guess_puts_points_in_doubt_and_takes_none():
    report, _ = scored(changed(SMALL, ("R: 196", "R: 169")))
    (slip,) = report.errors
    slip.severity, slip.assumed = "warning", slip.message
    score = score_report(report, load_course(None), Enrolment())
    assert score.unsure == round(7.5 * POINT, 1) and score.points + score.unsure == pytest.approx(100)


def test_dropping_a_wrong_working_from_a_note_gains_nothing():
    bare = re.sub(r"\$\$p = .*= 558.*", "", NOTE)
    assert bare != NOTE and scored(bare, name="note.md")[1].points <= scored(NOTE, name="note.md")[1].points


def test_wrong_arithmetic_in_a_note_costs_though_it_names_no_quantity():
    line = "Слой 1 — глина"
    _, before = scored(NOTE, name="note.md")
    _, after = scored(changed(NOTE, (line, f"Проверка: 12,4·3,1 = 48,4.\n\n{line}")), name="note.md")
    assert after.sections[0].earned < before.sections[0].earned
    assert after.sections[0].losses[0].finding.stated == 48.4


def _spoil(line, factor):
    number = list(re.finditer(r"(?<=[ =])\d+(?:,\d+)?", line.partition("#")[0]))[-1]
    wrong = f"{float(number[0].replace(',', '.')) * factor:.4f}".replace(".", ",")
    return line[: number.start()] + wrong + line[number.end() :]


@pytest.mark.parametrize(
    "sample", ["pad-footing", "pad-footing-corrected", "strip-footings", "pile-groups-corrected", "small", "course"]
)
def test_leaving_a_statement_out_never_scores_better_than_getting_it_wrong(sample):
    text = {"small": SMALL, "course": RIGHT}.get(sample) or (SAMPLES / f"{sample}.yaml").read_text(encoding="utf-8")
    course = load_course(COURSE / "course.yaml" if sample == "course" else None)
    lines, rng = text.split("\n"), random.Random(sample)
    stated = {checked.location.line - 1 for checked in scored(text, course)[0].checked}
    statements = sorted(n for n in stated if re.fullmatch(r" +\w+: (.*= )?\d+(,\d+)?( \S+)?", lines[n]))
    for _ in range(ROUNDS):
        target, *others = rng.sample(statements, rng.randint(1, 3))
        work = list(lines)
        for other in others:
            work[other] = rng.choice(["", _spoil(work[other], rng.choice([0.8, 1.25]))])
        wrong, left_out = (
            scored("\n".join([*work[:target], line, *work[target + 1 :]]), course)[1]
            for line in (_spoil(work[target], rng.choice([0.5, 0.9, 1.1, 2])), "")
        )
        assert left_out.points <= wrong.points, (lines[target], [work[other] or lines[other] for other in others])
        assert sum(loss.points for loss in wrong.losses) == pytest.approx(100 - wrong.points, abs=0.051)


def test_a_stated_result_in_doubt_names_the_input_that_it_lacks():
    _, score = scored(changed(SMALL, ("  groundwater: none\n", "")))
    (loss,) = (loss for loss in score.losses if "settlement s" in loss.reason.en)
    assert loss.unsure
    assert "groundwater" in loss.reason.en or "water table" in loss.reason.en
