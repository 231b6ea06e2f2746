import json
import os
import subprocess
import sys

import pytest

from checker.base.resources import SAMPLES

PAD = str(SAMPLES / "pad-footing.yaml")


def osnova(*arguments, **environment):
    settings = {key: value for key, value in os.environ.items() if key not in ("OSNOVA_LANG", "LC_ALL", "LC_MESSAGES")}
    settings |= {"LANG": "C", "PYTHONIOENCODING": "utf-8", "PYTHONPATH": str(SAMPLES.parent)} | environment
    return subprocess.run([sys.executable, "-m", "checker", *arguments], capture_output=True, env=settings, check=False)


def test_a_finding_reads_like_a_compilers():
    run = osnova("check", PAD)
    assert run.returncode == 1
    assert run.stdout.decode().splitlines()[:7] == [
        "error[operand]: site: d_fn: stated 1.66 m, expected 1.73 m",
        f"  --> {PAD}:16",
        "   | dfn: 0,23·√51,8 = 1,66 м",
        "   |            ^^^^",
        "   = cause: the working has 51.8 where M_t = 56.6",
        "   = clause: СП 22.13330.2016, 5.5.3 (5.3)",
        "   = carried on: d_f = 0.996 m follows from a wrong value (d_fn); corrected, it is 1.038 m",
    ]


def test_a_russian_system_gets_russian_with_the_decimal_comma():
    assert "указано 1,66 м, должно быть 1,73 м" in osnova("check", PAD, LANG="ru_RU.UTF-8").stdout.decode()


@pytest.mark.parametrize("code_page", ["cp866", "cp1251"])
def test_a_console_without_greek_gets_it_spelled_out(code_page):
    output = osnova("check", PAD, "--lang", "ru", PYTHONIOENCODING=code_page).stdout.decode(code_page)
    assert "sigma_zp: указано 528,3 кПа" in output
    assert "?" not in output


def test_json_is_utf8_whatever_the_console():
    (report,) = json.loads(osnova("check", PAD, "--format", "json", PYTHONIOENCODING="cp866").stdout)["reports"]
    pressure = next(v for v in report["values"] if (v["subject"], v["quantity"]) == ("Ф-1", "p"))
    assert (pressure["value"], pressure["unit"]) == (pytest.approx(4000 / 7.2 + 33), "kPa")


def test_explain_goes_down_to_the_table_cells():
    output = osnova("explain", PAD, "Ф-1", "R").stdout.decode()
    assert "= 1.1·1/1·(0.56·1·2.4·18 + 3.24·1.65·18 + (3.24 − 1)·0·18 + 5.84·81)" in output
    assert "table 5.5: 3.24 at φ = 21°" in output
    assert "settlement" not in output


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("explain", PAD, "Ф-2", "R"), "the record has no 'Ф-2'"),
        (("check", "нет такого.yaml"), "no such file"),
        (("check", PAD, "--norms", "sp22"), "unknown norm 'sp22'"),
        (("check", PAD, "--rules", "nowhere"), "expected a folder with .rules files"),
        (("rules", "show", "mean-presure"), "did you mean 'mean-pressure'"),
    ],
)
def test_bad_input_is_status_2_without_a_traceback(arguments, message):
    run = osnova(*arguments)
    output = (run.stdout + run.stderr).decode()
    assert run.returncode == 2
    assert message in output
    assert "Traceback" not in output


def test_rules_are_listed_and_shown():
    assert "edge-pressure" in osnova("rules", "list", "--norms", "sp22-2016").stdout.decode()
    assert "require p <= R_limit" in osnova("rules", "show", "mean-pressure", "--norms", "sp22-2016").stdout.decode()


def test_a_check_of_a_record_loads_no_heavy_library():
    loaded = osnova("check", PAD, PYTHONPROFILEIMPORTTIME="1").stderr.decode()
    modules = {line.rpartition("|")[2].strip() for line in loaded.splitlines()}
    assert "yaml" in modules
    assert modules.isdisjoint({"pydantic", "pandas", "reportlab", "lxml", "openpyxl", "rich", "fastapi"})


def test_a_tolerance_that_is_no_number_is_refused():
    run = osnova("check", PAD, "--tolerance", "nan")
    assert (run.returncode, run.stdout) == (2, b"")


def test_a_tolerance_may_have_a_decimal_comma():
    # The record's p is 5.2 % out.
    strict, lenient = (osnova("check", PAD, "--tolerance", size).stdout.decode() for size in ("4,5", "5,5"))
    assert "error[arithmetic]: Ф-1: p:" in strict
    assert "note[arithmetic]: Ф-1: p:" in lenient


@pytest.mark.parametrize("command", ["check", "explain"])
def test_a_name_cannot_drive_the_terminal(tmp_path, command):
    (tmp_path / "a.yaml").write_text('layers: [{name: "a\\e[2Jb", wL: 0.3, wP: 0.1, Ip: 0.5}]', encoding="utf-8")
    assert b"a [2Jb" in osnova(command, str(tmp_path / "a.yaml")).stdout


@pytest.mark.parametrize(("setting", "is_error"), [("title: x", True), ("tolerance: 10 %", False)])
def test_gradescope_checks_by_the_courses_settings(tmp_path, setting, is_error):
    (tmp_path / "course.yaml").write_text(setting, encoding="utf-8")
    results = json.loads(osnova("check", PAD, "--format", "gradescope", "--course", tmp_path / "course.yaml").stdout)
    assert ("error[arithmetic]: Ф-1: p:" in results["output"]) is is_error
