import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from checker.base.resources import SAMPLES
from checker.cli import batch, main

WRONG, RIGHT = "p = 4000/8 + 20 = 620 кПа\n", "p = 4000/8 + 20 = 520 кПа\n"


@pytest.fixture
def osnova(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("wrong.md").write_text(WRONG, "utf-8")
    Path("right.md").write_text(RIGHT, "utf-8")

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(["check", "--lang", "en", *map(str, arguments)])
        return (stop.value.code, *capsys.readouterr())

    return run


def accept_all(osnova, name):
    osnova(name, "--write-waivers")
    beside = Path(f"{name}.waivers.yaml")
    beside.write_text(beside.read_text("utf-8").replace('reason: ""', 'reason: "agreed <b>"'), "utf-8")


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.json", b'{"format"'),
        ("a.PDF", b"%PDF"),
        ("a.html", b"<!doctype"),
        ("a.sarif", b'{"$schema"'),
        ("a.sarif.json", b'{"$schema"'),
        ("a.xml", b"<?xml"),
        ("a.log", b"error["),
    ],
)
def test_the_suffix_chooses_the_format(osnova, name, start):
    status, out, err = osnova("wrong.md", "-o", name)
    assert (status, out) == (1, "")
    assert "Errors found" in err
    assert Path(name).read_bytes().lower().startswith(start.lower())


def test_a_binary_format_gets_a_name_that_replaces_nothing(osnova):
    shutil.copy(SAMPLES / "pad-footing-note.docx", "note.docx")
    for _ in range(2):
        assert osnova("note.docx", "--format", "annotated")[:2] == (1, "")
    assert {p.name for p in Path().glob("*.docx")} == {
        "note.docx",
        "note.osnova-marked.docx",
        "note.osnova-marked-2.docx",
    }
    assert "Files: 3;" in osnova(".")[1]


def test_an_output_folder_gets_a_file_for_each_input(osnova):
    for student in ("Иванов", "Петров"):
        Path("class", student).mkdir(parents=True)
        shutil.copy("right.md", Path("class", student, "note.md"))
    assert osnova("class", "--format", "json", "-o", "out/")[0] == 0
    assert sorted(os.listdir("out")) == [f"{name} - note.osnova-report.json" for name in ("Иванов", "Петров")]  # noqa: PTH208


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--format", "sarf"], "did you mean 'sarif'"),
        (["-o", "wrong.md"], "this is an input"),
        (["--format", "annotated"], "only a DOCX or a PDF"),
        (["-o", "a.docx"], "the note's own format"),
        (["right.md", "-o", "a.docx"], "name a folder"),
        (["--course", "c.yaml"], "only for --format gradescope"),
    ],
)
def test_refusals(osnova, arguments, cause):
    status, _, err = osnova("wrong.md", *arguments)
    assert status == 2
    assert cause in err
    assert Path("wrong.md").read_text("utf-8") == WRONG


def test_a_folder_is_summed_up_without_its_waivers_and_lock_files(osnova):
    accept_all(osnova, "wrong.md")
    Path("~$note.docx").write_bytes(b"lock")
    Path("plan.dwg").write_bytes(b"drawing")
    status, out, _ = osnova(".")
    assert status == 0
    assert out.splitlines()[-1] == "Files: 2; with no errors: 2, with errors: 0, not checked: 0"
    assert "accepted: 1" in out.splitlines()[-2]
    assert osnova("*.md", "--no-waivers")[0] == 1


def test_an_empty_folder_is_no_pass(osnova):
    Path("empty").mkdir()
    assert osnova("empty")[0] == 2


def test_a_bug_on_one_file_spares_the_others(osnova, monkeypatch):
    real = batch.check_file
    monkeypatch.setattr(
        batch, "check_file", lambda path, options: 1 / 0 if "wrong" in path.name else real(path, options)
    )
    status, out, _ = osnova("wrong.md", "right.md", "--format", "json")
    broken, sound = json.loads(out)["reports"]
    assert (status, broken["verdict"], sound["verdict"]) == (2, "unreadable", "pass")
    assert "ZeroDivisionError" in broken["problems"][0]["message"]


def test_workers_give_the_same_output_in_the_same_order(osnova, monkeypatch):
    files = ["wrong.md", "right.md", "missing.md"] * 3
    alone = osnova(*files)
    monkeypatch.setattr(batch, "run", batch.run_in_workers)
    assert osnova(*files) == alone


def test_a_closed_pipe_is_no_traceback(osnova):
    command = [sys.executable, "-m", "checker", "check", "wrong.md"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 1)


def test_sarif(osnova):
    Path("расчёт 1.yaml").write_text("site:\n  Mt: 49\n  d0: 0,23 м\n  dfn: 1,91 м\n", "utf-8")
    accept_all(osnova, "wrong.md")
    (run,) = json.loads(osnova("расчёт 1.yaml", "wrong.md", "missing.md", "--format", "sarif")[1])["runs"]
    slip, accepted = run["results"]
    place = slip["locations"][0]["physicalLocation"]
    assert place["region"] == {"startLine": 4, "startColumn": 8, "endColumn": 14}
    assert re.fullmatch(r"[%0-9A-F]+%201\.yaml", place["artifactLocation"]["uri"])
    assert (slip["level"], slip["suppressions"]) == ("error", [])
    assert accepted["suppressions"][0]["justification"] == "agreed <b>"
    assert run["invocations"][0]["executionSuccessful"] is False


def test_junit(osnova):
    shutil.copy("wrong.md", "a&b.md")
    accept_all(osnova, "a&b.md")
    suites = ElementTree.fromstring(osnova("wrong.md", "right.md", "a&b.md", "missing.md", "--format", "junit")[1])
    counts = [[suite.get(key) for key in ("name", "failures", "errors", "skipped")] for suite in suites]
    assert counts == [
        ["wrong.md", "1", "0", "0"],
        ["right.md", "0", "0", "0"],
        ["a&b.md", "0", "0", "1"],
        ["missing.md", "0", "1", "0"],
    ]
    assert "agreed <b>" in suites[2].find("testcase/skipped").text


def test_a_graded_submission_cannot_waive_its_errors(osnova):
    shutil.copy(SAMPLES / "pad-footing.yaml", "work.yaml")
    before = osnova("work.yaml", "--format", "gradescope")
    accept_all(osnova, "work.yaml")
    assert osnova("work.yaml")[0] == 0
    assert osnova("work.yaml", "--format", "gradescope") == before
    assert 0 < json.loads(before[1])["score"] < 100


def test_the_docs_name_every_json_field(osnova):
    def fields(node):
        if isinstance(node, dict):
            yield from node
        for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
            yield from fields(child)

    names = ("pad-footing.yaml", "pad-footing-note.docx", "pad-footing-note.pdf", "missing.md")
    document = json.loads(osnova(*(SAMPLES / name for name in names), "--format", "json")[1])
    for table in (table for report in document["reports"] for table in report["tables"]):
        table["rows"] = []  # keyed by quantity
    manual = (SAMPLES.parent / "docs" / "output.md").read_text("utf-8")
    assert {field for field in fields(document) if f"`{field}`" not in manual} == set()
