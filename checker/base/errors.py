"""Places in input files, and the one exception for input that cannot be used."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple

from checker.base.text import Text, say


class Location(NamedTuple):
    """Where something stands. Each format fills the fields that it has; all numbers count from 1."""

    line: int | None = None
    excerpt: str = ""
    span: tuple[int, int] | None = None  # the characters of the excerpt to point at, as a slice
    page: int | None = None
    paragraph: int | None = None  # DOCX: the place among all w:p of the main part, in document order
    heading: str | None = None
    cell: str | None = None  # Excel: "Sheet!B4"
    box: tuple[float, float, float, float] | None = None  # PDF: left, bottom, right, top in points

    @property
    def order(self) -> tuple[int, int, int]:
        return self.page or 0, self.paragraph or 0, self.line or 0


NOWHERE = Location()


class Problem(NamedTuple):
    message: Text
    location: Location = NOWHERE
    path: str | None = None  # None stands for the file being checked


class InputError(Exception):
    """Input that cannot be used, with every fault that was found in it."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "; ".join(problem.message.en for problem in self.problems)


def refusal(message: Text, location: Location = NOWHERE, path: object = None) -> InputError:
    return InputError(Problem(message, location, None if path is None else str(path)))


def crash_message(cause: Text | str) -> Text:
    return say("сбой программы на этом файле: {c}", "the program failed on this file: {c}", c=cause)


def suggest(name: str, known: Iterable[str]) -> Text:
    """The end of a message that offers the nearest known name; empty where none is near."""
    by_lower = {option.lower(): option for option in known}
    nearest = get_close_matches(name[:100].lower(), by_lower, n=1)
    if not nearest:
        return Text("", "")
    return say("; возможно, «{name}»", "; did you mean '{name}'?", name=by_lower[nearest[0]])
