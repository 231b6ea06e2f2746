import pytest

from checker.base.errors import InputError
from checker.grading.course import course_template, load_course
from tests.grading.helpers import COURSE, course_of


@pytest.mark.parametrize("lang", ["ru", "en"])
def test_the_template_is_the_defaults_and_names_only_what_the_packs_know(tmp_path, lang):
    course, default = course_of(tmp_path, course_template(lang)), load_course(None)
    assert course._replace(sections=()) == default._replace(sections=())
    assert [(s.name.ru, s[1:]) for s in course.sections] == [(s.name.to(lang), s[1:]) for s in default.sections]


def test_the_default_scale_runs_from_2_to_5():
    assert [load_course(None).mark(score) for score in (0, 49.9, 50, 70, 84.9, 85)] == list("223445")


def test_every_fault_is_named_in_one_run(tmp_path):
    text = """format: 2
tolerence: 1
skip: [mean-presure]
marks: {5: 90, 4: 70}
penalties: {slip: 60, decisive: 30}
study: вечерняя
sections:
  - name: A
    weight: много
    for: footing
    requires: [Rr]
    count: 0
    topics: [setlement]
sites:
  - name: first
    digit: 12
    samples: [{w: wet}]
"""
    with pytest.raises(InputError) as caught:
        course_of(tmp_path, text)
    assert [problem.location.line for problem in caught.value.problems] == [1, 2, 3, 4, 5, 6, 9, 11, 12, 13, 16, 17]
    assert "did you mean 'mean-pressure'" in str(caught.value)


@pytest.mark.parametrize("text", ["", "norms: [sp99]", "rules: [nowhere]", "sections: yes", "marks: [", "- 1"])
def test_a_faulty_file_is_refused_by_name(tmp_path, text):
    with pytest.raises(InputError) as caught:
        course_of(tmp_path, text)
    assert caught.value.problems[0].path.startswith(str(tmp_path))


@pytest.mark.parametrize("encoding", ["cp1251", "utf-16", "utf-8-sig"])
def test_a_course_is_read_as_windows_saves_it(tmp_path, encoding):
    text = (COURSE / "course.yaml").read_text(encoding="utf-8")
    (tmp_path / "c.yaml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert load_course(tmp_path / "c.yaml") == load_course(COURSE / "course.yaml")
