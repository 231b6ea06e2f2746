"""The commands and examples that the README and the guides show do run."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from checker.cli import main

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", ROOT / "README.ru.md", *sorted((ROOT / "docs" / "guides").glob("*.md"))]


def blocks(page, *languages):
    fenced = re.findall(r"```(\w+)\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    return [text for language, text in fenced if language in languages]


def commands(page):
    for line in (line for block in blocks(page, "sh", "bat") for line in block.splitlines()):
        for part in line.replace("\\", "/").split("&&"):
            program, *arguments = shlex.split(part, comments=True)
            if Path(program).name == "osnova":
                yield arguments


def status(arguments):
    with pytest.raises(SystemExit) as stopped:
        main(arguments)
    return stopped.value.code


@pytest.fixture
def beside_samples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_commands_run_in_order(page, beside_samples, capsys):
    shown = list(commands(page))
    assert shown
    for arguments in shown:
        # The server does not end by itself; tests/web runs it.
        code = status([*arguments, "--help"] if arguments[0] == "serve" else arguments)
        has_slips = arguments[0] == "check" and "corrected" not in arguments[1]
        assert code == has_slips, (arguments, capsys.readouterr())
        if "-o" in arguments:
            assert Path(arguments[arguments.index("-o") + 1]).exists()


def test_the_readmes_python_runs(beside_samples, capsys):
    exec(blocks(ROOT / "README.md", "python")[0], {})
    assert capsys.readouterr().out.startswith("fail [('site', 'dfn')")


def test_the_first_pack_loads_and_is_judged(beside_samples, capsys):
    page = ROOT / "docs" / "rule-language.md"
    Path("my-rules").mkdir()
    Path("my-rules", "department.rules").write_text(blocks(page, "text")[0], encoding="utf-8")
    assert [status(arguments) for arguments in commands(page)] == [0, 1]
    assert "[side-ratio]" in capsys.readouterr().out


def test_the_record_pages_example_passes(check_text):
    assert check_text(blocks(ROOT / "docs" / "record.md", "yaml")[0]).verdict == "pass"


def test_every_link_between_pages_leads_somewhere():
    pages = [*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")]
    links = [(page, link) for page in pages for link in re.findall(r"\]\(([\w./-]+\.\w+)", page.read_text("utf-8"))]
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
