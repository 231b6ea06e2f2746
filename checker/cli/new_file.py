"""Writing a file that its user goes on editing, and that must therefore never be replaced."""

import os
import sys
from pathlib import Path

from checker.base.errors import refusal
from checker.base.files import write_atomically
from checker.base.text import Lang, Text, say
from checker.cli.console import print_bytes, print_lines


def write_new(output: Path | None, data: bytes, lang: Lang) -> None:
    """With no `output`, it is printed."""
    if output is None:
        print_bytes(data)
        return
    if os.path.lexists(output):
        message = Text("такой файл уже есть; укажите другое имя", "it exists already; choose another name")
        raise refusal(message, path=output)
    write_atomically(output, data)
    print_lines([[(say("записано: {p}", "written: {p}", p=output).to(lang), "")]], sys.stderr)
