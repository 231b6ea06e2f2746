import io
import json
import os
import zipfile

import openpyxl
import pypdf
import pytest

from checker.base.resources import SAMPLES
from checker.base.text import same
from checker.cli import main
from checker.grading.classroom import Request, grade_class
from checker.grading.marking import Result, Row
from checker.grading.outputs import publish
from checker.grading.overview import flag_unasked, seemingly_unassigned
from tests.grading.helpers import COURSE, SMALL, changed, read_csv, zipped

FORMULA = "=HYPERLINK(A1)"
HOSTILE = {
    f"{FORMULA}_1_assignsubmission_file/work.yaml": SMALL,
    "B_2_assignsubmission_file/../../../escaped.yaml": changed(SMALL, ("R: 196", "R: 169")),
    "C_3_assignsubmission_file/note.docx": b"PK\3\4 torn",
    "D_4_assignsubmission_file/old.yaml": SMALL + "\n",
    "D_4_assignsubmission_file/new.yaml": SMALL + "\n\n",
    "E_5_assignsubmission_file/a.zip": zipped({"note.docx": (SAMPLES / "pad-footing-note.docx").read_bytes()}),
    "E_5_assignsubmission_file/readme.txt": "See the archive.",
    "F_6_assignsubmission_file/plan.dwg": b"",
}


def run(*arguments):
    with pytest.raises(SystemExit) as stop:
        main([*map(str, arguments)])
    return stop.value.code


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class") / "a" / "b"
    folder.mkdir(parents=True)
    (folder / "class.zip").write_bytes(zipped(HOSTILE))
    assert run("grade", folder / "class.zip", "-o", folder / "out", "--lang", "en", "--workers", 2) == 0
    return folder / "out"


def test_every_student_has_a_row_and_doubtful_work_no_mark(out):
    rows = read_csv(out / "gradebook.csv")
    assert [row["Moodle participant"] for row in rows] == list("123456")
    assert [row["Score of 100"] for row in rows[:4]] == ["100", "89,3", "", ""]
    assert rows[4]["File"] == "a.zip/note.docx" and rows[4]["Mark"]
    review = [(row["Student"], bool(row["Mark"])) for row in read_csv(out / "review.csv")]
    assert review == [("C", False), ("D", False), ("F", False), ("E", True)]


def test_a_name_stays_text(out):
    assert read_csv(out / "gradebook.csv")[0]["Student"] == f"'{FORMULA}"
    cell = openpyxl.load_workbook(out / "gradebook.xlsx").worksheets[0]["A2"]
    assert (cell.value, cell.data_type) == (FORMULA, "s")


def test_the_second_sheet_counts_students_by_mistake(out):
    sheet = openpyxl.load_workbook(out / "gradebook.xlsx").worksheets[1]
    assert [cell.value for cell in sheet[2]][:3] == ["design soil resistance R", 2, 50]


def test_nothing_is_written_outside_the_output_folder(out):
    assert [p.name for p in out.parents[2].rglob("*") if p.is_file() and p.parent != out] == ["class.zip"]


def test_the_feedback_is_named_for_moodle_and_explains_the_mark(out):
    archive = zipfile.ZipFile(out / "feedback.zip")
    assert all(name.count("/") == 1 and name.split("_")[1].isdigit() for name in archive.namelist())
    assert "E_5_assignsubmission_file_/note (marked up).docx" in archive.namelist()
    text = pypdf.PdfReader(io.BytesIO(archive.read("B_2_assignsubmission_file_/Feedback.pdf"))).pages[0].extract_text()
    assert "Mark: 5 (89.3 out of 100)" in text and "10.7" in text


def test_the_same_input_gives_the_same_gradebook_with_any_number_of_workers(out, tmp_path):
    grade_class(Request(out.parent / "class.zip", tmp_path, "en", workers=1))
    for name in ("gradebook.csv", "review.csv", "coincidences.csv"):
        assert (tmp_path / name).read_bytes() == (out / name).read_bytes()


def test_the_sample_class(tmp_path):
    graded = grade_class(Request(COURSE / "class", tmp_path, "ru", COURSE / "course.yaml", COURSE / "worksheet.csv"))
    # Of 88: half of dfn's 3, and twice half of 2.5. Of 98: 19 for part-time study, and the settlement's 10.
    assert [row.result.points for row in graded.rows] == [100, 95.5, None, 70.4, None, None, None]
    assert [row["Оценка"] for row in read_csv(tmp_path / "worksheet.csv", ",")] == ["5", "5", "", "4", "", "", ""]
    (pair,) = read_csv(tmp_path / "coincidences.csv")
    assert (pair["Студент"], pair["Другой студент"]) == ("Студент 02", "Студент 03")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="a pipe with no writer is the file that hangs")
def test_a_hanging_file_stops_nobody_else(tmp_path):
    os.mkfifo(tmp_path / "A.docx")
    (tmp_path / "B.yaml").write_text(SMALL, encoding="utf-8")
    hung, other = grade_class(Request(tmp_path, tmp_path / "out", "en", workers=2, seconds=8)).rows
    assert "over 8 s" in hung.result.concerns[0].text.en and other.result.mark == "5"


def test_only_our_own_unchanged_files_are_replaced(tmp_path):
    def write(*names):
        for name in names:
            (tmp_path / name).write_text("ours")
        publish([tmp_path / name for name in names], out, [out / "input.csv"] if (out / "input.csv").exists() else [])

    (out := tmp_path / "out").mkdir()
    (out / "theirs.csv").write_text("theirs")
    write("edited.csv", "plain.csv", "stale.csv", "input.csv")
    (out / "edited.csv").write_text("edited")
    write("edited.csv", "plain.csv", "theirs.csv", "input.csv")
    assert {path.stem: path.read_text() for path in out.glob("*.csv")} == {
        **dict.fromkeys(["edited (2)", "plain", "theirs (2)", "input", "input (2)"], "ours"),
        "edited": "edited",
        "theirs": "theirs",
    }


def test_the_class_shows_what_was_assigned():
    piles, frost = same("piles"), same("frost")
    results = [Result([], mark="4", checked=0.8, sections=((piles, 1),) * (n > 0), absent=(frost,)) for n in range(6)]
    rows = [Row("", "", result) for result in results]
    flag_unasked(rows)
    assert [len(result.concerns) for result in results] == [1, 0, 0, 0, 0, 0]
    assert "6 of 6 works lack the section 'frost'" in seemingly_unassigned(rows)[0].en


@pytest.mark.parametrize(("work", "score"), [(changed(SMALL, ("R: 196", "R: 169")), 89.3), ("a: [", 0)])
def test_gradescope(tmp_path, work, score):
    (tmp_path / "work.yaml").write_text(work, encoding="utf-8")
    run("check", tmp_path / "work.yaml", "--format", "gradescope", "-o", tmp_path / "results.json")
    results = json.loads((tmp_path / "results.json").read_bytes())
    assert (results["score"], results["extra_data"]["needs_review"]) == (score, not score)
    assert sum(test["score"] for test in results["tests"]) == pytest.approx(score, abs=0.1)
