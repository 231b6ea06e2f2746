"""The user's terminal: its language, its encoding, its colours."""

from __future__ import annotations

import codecs
import io
import locale
import os
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache
from typing import TextIO

from checker.base.errors import Problem
from checker.base.text import Lang
from checker.reports.terminal import Line, plain, problem_lines

PASSED, FAILED, UNREADABLE = 0, 1, 2

_RUSSIAN_WINDOWS = 0x19
_IN_ASCII = {"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "√": "sqrt", "−": "-", "—": "-", "–": "-", "·": "*", "×": "*"}
_IN_ASCII |= {"′": "'", "…": "...", "«": '"', "»": '"', "∞": "inf", "→": "->"}


@cache
def system_language() -> Lang:
    for variable in ("OSNOVA_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(variable):
            return "ru" if value.lower().startswith("ru") else "en"
    if sys.platform == "win32":
        import ctypes

        return "ru" if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0xFF == _RUSSIAN_WINDOWS else "en"
    return "ru" if (locale.getlocale()[0] or "").lower().startswith("ru") else "en"


def in_language(ru: str, en: str) -> str:
    return ru if system_language() == "ru" else en


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """A code page without γ or ≤ gets gamma and <=, not question marks."""
    from checker.numbers.lexer import fold

    assert isinstance(error, UnicodeEncodeError)
    spelled = ""
    for character in error.object[error.start : error.end]:
        name = unicodedata.name(character, "")
        if name.startswith("SUPERSCRIPT"):
            spelled += "^" + unicodedata.normalize("NFKC", character).replace("−", "-")
            continue
        alike = fold(character)
        sign = alike if alike.isascii() else _IN_ASCII.get(character) or _IN_ASCII.get(alike)
        spelled += sign or (name.split()[-1].lower() if name.startswith("GREEK") else "?")
    return spelled, error.end


def prepare_streams() -> None:
    codecs.register_error("osnova", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="osnova")


def print_lines(lines: Iterable[Line], stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    if not stream.isatty() and not os.environ.get("FORCE_COLOR"):
        stream.write(plain(lines))
        return
    from rich.console import Console
    from rich.text import Text

    Console(file=stream, soft_wrap=True).print(Text("\n").join(Text.assemble(*line) for line in lines))


def print_bytes(data: bytes) -> None:
    """For formats that fix their own encoding, whatever the console's is."""
    sys.stdout.flush()
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()


def print_problems(problems: Iterable[Problem], arguments: Sequence[str]) -> None:
    spaced = " ".join(arguments).replace("--lang=", "--lang ")
    lang = "ru" if "--lang ru" in spaced else "en" if "--lang en" in spaced else system_language()
    print_lines(problem_lines(problems, lang), sys.stderr)
