"""What a course file says: what is asked of a student, what it is worth, and who has which variant."""

from __future__ import annotations

from typing import Literal, NamedTuple

from checker.audit.options import Options
from checker.base.text import Text


class Demand(NamedTuple):
    """A quantity that the student must state, or a rule that must be judged and met."""

    names: tuple[str, ...]  # any one of them will do
    # Asked only where the subject has each of these values: the word given with it, or else anything but zero.
    conditions: tuple[tuple[str, str], ...] = ()


class Section(NamedTuple):
    name: Text
    weight: float
    kind: str = ""  # of the subjects that it is about: footing, layer, ...
    demands: tuple[Demand, ...] = ()
    how_many: int | Literal["assigned"] | None = None  # how many subjects; None for each that the work has
    topics: tuple[str, ...] = ()
    headings: tuple[tuple[str, ...], ...] = ()  # for each way to name it, the beginnings of its words
    when: str | None = None  # not asked of work that has no subject of this kind, but has one of another `when`
    starred: bool = False
    heading_suffices: bool = False  # in a note; the arithmetic under it is still checked


class Penalties(NamedTuple):
    """Shares of what one calculation is worth. An omission takes all of it."""

    slip: float
    decisive: float
    violation: float  # of the subject's part of the section


class Variant(NamedTuple):
    """A site or a building. Its values stay as written, for the coursework pack to read."""

    name: str
    rows: tuple[dict[str, str], ...]  # a site's soil samples; a building's loaded sections


class Enrolment(NamedTuple):
    record_book: str = ""
    study: str = ""


class Assignment(NamedTuple):
    study: str
    sites: dict[str, Variant]  # by the last digit of the record-book number
    buildings: dict[str, Variant]  # by the digit before it


class Course(NamedTuple):
    options: Options
    sections: tuple[Section, ...]
    penalties: Penalties
    marks: tuple[tuple[float, str], ...]  # the least score for each, from the best down
    least_checked: float  # the share of the points below which no mark is given
    assignment: Assignment | None
    roster: dict[str, Enrolment]  # by name_key

    def mark(self, score: float) -> str:
        return next(name for least, name in self.marks if score >= least)


def name_key(name: str) -> str:
    """One site writes the surname first and another last."""
    return " ".join(sorted(name.casefold().replace("ё", "е").replace("_", " ").split()))
