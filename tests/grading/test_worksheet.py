import csv
import io

import pytest

from checker.base.errors import InputError
from checker.grading.course import load_course
from checker.grading.marking import Result
from checker.grading.worksheet import Worksheet

RU = ["Идентификатор", "Полное имя", "Оценка", "Максимальная оценка", "Отзыв в виде комментария"]
EN = ["Identifier", "Full name", "Grade", "Maximum Grade", "Feedback comments"]
FOUR = Result([], mark="4", points=72.5, losses=("−7 — <b>Ф-1</b>",))


def filled(tmp_path, rows, result=FOUR, encoding="utf-8", delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    (tmp_path / "w.csv").write_bytes(text.getvalue().encode(encoding))
    worksheet = Worksheet(tmp_path / "w.csv")
    concerns = worksheet.fill("12", result, load_course(None), "en")
    return list(csv.reader(io.StringIO(worksheet.to_bytes().decode("utf-8-sig"), newline=""))), concerns


@pytest.mark.parametrize(("encoding", "delimiter"), [("utf-8-sig", ","), ("cp1251", ";"), ("utf-16", "\t")])
def test_only_the_grade_and_the_comment_change(tmp_path, encoding, delimiter):
    rows = [
        RU,
        ["Участник12", "Студент, 01", "", "5,00", "Сдано; в срок"],
        ["Участник13", "Студент 02", "3", "5,00", "а\nб"],
    ]
    (header, own, other), concerns = filled(tmp_path, [["Ведомость"], [], *rows], FOUR, encoding, delimiter)
    assert (header, other, concerns) == (RU, rows[2], [])
    assert own[:4] == ["Участник12", "Студент, 01", "4", "5,00"]
    assert own[4].startswith("Сдано; в срок<p>osnova") and "&lt;b&gt;Ф-1" in own[4]


@pytest.mark.parametrize(
    ("column", "cell", "grade"),
    [
        ("Maximum Grade", "100.00", "72.50"),
        ("Maximum Grade", "20,00", "14,50"),
        ("Scale", "2\n3\n4\n5", "4"),
        ("Scale", "No\nYes", ""),
    ],
)
def test_the_grade_is_on_the_assignments_own_scale(tmp_path, column, cell, grade):
    rows, concerns = filled(tmp_path, [[*EN[:3], column], ["Participant 12", "S", "", cell]])
    assert (rows[1][2], bool(concerns)) == (grade, not grade)


def test_no_mark_leaves_the_row_alone(tmp_path):
    rows = [EN, ["Participant 12", "S", "", "5", "kept"]]
    assert filled(tmp_path, rows, Result([]))[0] == rows


def test_the_instructors_grade_stays_and_our_own_is_renewed(tmp_path):
    rows = [EN, ["Participant 12", "S", "3", "5", ""]]
    same, concerns = filled(tmp_path, rows)
    assert same == rows and "'3' already" in concerns[0].text.en
    first, _ = filled(tmp_path, [EN, ["Participant 12", "S", "", "5", "kept"]])
    second, _ = filled(tmp_path, first, Result([], mark="5", points=100.0))
    assert second[1][2:] == ["5", "5", "kept<p>osnova, automatic check: 5<br>100 points out of 100</p>"]


def test_a_faulty_worksheet_is_refused_with_its_rows(tmp_path):
    with pytest.raises(InputError, match="not a Moodle"):
        filled(tmp_path, [["name", "grade"]])
    with pytest.raises(InputError) as caught:
        filled(tmp_path, [EN, ["Participant 12"], ["Participant 12"], ["nobody"]])
    assert [problem.location.line for problem in caught.value.problems] == [3, 4]
