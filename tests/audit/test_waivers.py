import pytest

from checker import check
from checker.audit.check import check_data, check_file
from checker.audit.options import Options
from checker.audit.waivers import waivers_path, write_waivers

NOTE = "A = 2,4·3,0 = 7,2 м2\n\np = 4000/8 + 20 = 620 кПа\n"
RECORD = "norms: sp22-2016\nsite:\n  Mt: 49\n  d0: 0,23 м\n  dfn: 1,91 м\n"  # 0,23·7 = 1,61
OVERLOADED = "norms: sp22-2016\nfootings:\n  - name: Ф-1\n    p: 310 кПа\n    R: 300 кПа\n"


@pytest.fixture
def accepted(tmp_path):
    def make(name, text):
        path = tmp_path / name
        path.write_text(text, "utf-8")
        assert write_waivers(check(path), path, "ru") == 1
        assert check(path).verdict == "fail"  # no reason yet
        beside = waivers_path(path)
        beside.write_text(beside.read_text("utf-8").replace('reason: ""', 'reason: "согласовано"'), "utf-8")
        return path

    return make


@pytest.mark.parametrize(("name", "text"), [("a.md", NOTE), ("a.yaml", RECORD), ("a.yaml", OVERLOADED)])
def test_an_accepted_finding_stays_in_the_report_and_survives_edits_elsewhere(accepted, name, text):
    path = accepted(name, text)
    path.write_text("\n\n" + text, "utf-8")
    report = check(path)
    assert report.verdict == "pass"
    assert [finding.waived for finding in report.findings if finding.severity == "error"] == ["согласовано"]
    assert "waiver" not in [finding.kind for finding in report.findings]


@pytest.mark.parametrize(
    ("name", "text", "old", "new"),
    [
        ("a.md", NOTE, "620", "720"),
        ("a.yaml", RECORD, "1,91", "1,11"),
        ("a.yaml", RECORD, "49", "25"),
        ("a.yaml", OVERLOADED, "300", "100"),
    ],
)
def test_a_different_slip_is_not_covered_and_the_waiver_is_reported(accepted, name, text, old, new):
    path = accepted(name, text)
    path.write_text(text.replace(old, new), "utf-8")
    report = check(path)
    assert report.verdict == "fail"
    assert [finding.severity for finding in report.findings if finding.kind == "waiver"] == ["warning"]


def test_a_second_copy_of_the_slip_is_not_covered(accepted):
    path = accepted("a.md", NOTE)
    path.write_text(NOTE + "\n" + NOTE, "utf-8")
    assert len(check(path).errors) == 1


def test_uploads_and_submissions_are_checked_without_waivers(accepted):
    path = accepted("a.md", NOTE)
    assert check_file(path, Options()).verdict == "fail"
    assert check_data(path.read_bytes(), str(path), Options()).verdict == "fail"


def test_writing_again_adds_only_new_errors_and_keeps_what_was_typed(accepted):
    path = accepted("a.md", NOTE)
    before = waivers_path(path).read_text("utf-8")
    path.write_text(NOTE + "\nN = 20·30 = 700 кН\n", "utf-8")
    assert write_waivers(check(path), path, "en") == 1
    assert waivers_path(path).read_text("utf-8").startswith(before)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("abc:\n  reasn: x\n", "did you mean 'reason'"), ("abc: fine\n", "--write-waivers"), ("abc: [\n", "YAML")],
)
def test_a_faulty_file_is_named(accepted, text, cause):
    path = accepted("a.md", NOTE)
    waivers_path(path).write_text(text, "utf-8")
    report = check(path)
    assert report.verdict == "unreadable"
    assert report.problems[0].path == str(waivers_path(path))
    assert cause in report.problems[0].message.en


def test_a_file_of_comments_holds_no_waiver(accepted):
    path = accepted("a.md", NOTE)
    waivers_path(path).write_text("# all removed\n", "utf-8")
    assert check(path).verdict == "fail"
