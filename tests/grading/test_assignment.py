import pytest

from checker.audit.report import Report
from checker.base.errors import Location
from checker.base.resources import SAMPLES
from checker.grading.course import load_course
from checker.grading.outline import record_book
from tests.grading.helpers import COURSE, RIGHT, changed, course_of, scored

NOTE = (SAMPLES / "pad-footing-note.md").read_text(encoding="utf-8")
NOTE_COURSE = """
study: part-time
sections:
  - {name: Вариант, weight: 1, for: assignment, requires: [own-soils]}
  - {name: Осадка, weight: 1, headings: [осадк]}
  - {name: Влияние, weight: 2, headings: [осадк влияни], starred: yes}
sites:
  - {name: глина, digit: 1, samples: [{w: 0.30, rho: 1.80, wL: 0.36}, {w: 0.18, rho: 1.85}]}
  - {name: другая, digit: 2, samples: [{w: 0.25, rho: 1.90}]}
"""


@pytest.fixture(scope="module")
def course():
    return load_course(COURSE / "course.yaml")


def failed(report):
    return {(finding.rule, finding.subject) for finding in report.errors if finding.rule}


def test_the_guides_own_example_has_site_5_and_building_8(course):
    assert len(course.assignment.sites) == len(course.assignment.buildings) == 10
    _, score = scored(RIGHT, course, record_book="05-2-1-76")
    assert score.assigned.variant.ru == "шифр 05-2-1-76: площадка № 5, здание № 8"
    assert score.assigned.foreign


def test_distance_study_owes_four_sections_and_no_starred_ones(course):
    report, score = scored(RIGHT, course, study="дистанционная")
    assert (score.points, failed(report)) == (100, set())
    report, score = scored(RIGHT, course)
    starred = ("Нагрузки", "Взаимное влияние", "Первая группа предельных состояний")
    assert failed(report) == {("own-loads", "assignment"), *(("required-section", name) for name in starred)}
    # Of 98, since a record has no headings: half of the inputs, the starred sections, and one of five sections.
    assert score.points == round(100 - (5 + 10 + 20 / 5) / 98 * 100, 1)


def test_one_changed_soil_costs_points_but_is_not_another_variant(course):
    report, score = scored(changed(RIGHT, ("| 2,00      | 2,74", "| 2,03      | 2,74")), course, study="short")
    assert ("own-soils", "assignment") in failed(report)
    assert score.assigned.differs and not score.assigned.foreign


def test_hiding_the_number_earns_nothing_for_the_variant(course):
    _, score = scored(changed(RIGHT, (". Шифр 24-1-1-03", "")), course, study="short")
    assert score.sections[0].earned == 0 and all(loss.unsure for loss in score.losses)


def test_a_note_is_held_to_its_title_page_and_its_headings(tmp_path):
    course = course_of(tmp_path, NOTE_COURSE)
    own = f"Шифр: 24-7-31\n\n{NOTE}"
    report, score = scored(own, course, "note.md")
    assert (score.points, failed(report)) == (50, {("required-section", "Влияние")})
    assert scored(own, course, "note.md", study="short")[1].points == 100
    assert scored(f"{own}\n## 6. Осадка с учётом взаимного влияния\n", course, "note.md")[1].points == 100
    assert scored(f"Осадка с учётом взаимного влияния ....... 12\n\n{own}", course, "note.md")[1].points == 50
    report, score = scored(own, course, "note.md", record_book="32")
    assert score.assigned.foreign
    assert [finding.severity for finding in report.findings if finding.rule == "own-soils"] == ["warning"]


@pytest.mark.parametrize(
    ("lines", "number"),
    [
        (["Шифр 05-2-1-76."], "05-2-1-76"),
        (["№ зачетной книжки:", "190476"], "190476"),
        (["Зачётная книжка № ПГС-1976"], "ПГС-1976"),
        (["Шифр: КП-08.03.01", "зач. кн. 1234"], "1234"),
        (["Шифр 1234", "Шифр 5678"], ""),
        (["Вариант 12"], ""),
    ],
)
def test_the_record_book_number_is_found_on_a_title_page(lines, number):
    assert record_book(Report("", source=[Location(excerpt=line) for line in lines])) == number
