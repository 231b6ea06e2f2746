import subprocess
import sys

import pytest

from checker.notes.readers import read_note


@pytest.mark.parametrize(
    ("name", "kind"), [("a.md", "markdown"), ("a.MARKDOWN", "markdown"), ("a.tex", "latex"), ("a.txt", "text")]
)
def test_the_suffix_tells_kinds_of_text_apart(name, kind):
    document = read_note("Вес грунта равен 5 кН\r\n".encode("cp1251"), name)
    assert (document.format, [block.text for block in document.blocks]) == (kind, ["Вес грунта равен 5 кН"])


def test_no_reader_is_imported_before_it_is_needed():
    code = "import sys, checker.notes.readers; print([m for m in sys.modules if 'readers.' in m or 'lxml' in m])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
