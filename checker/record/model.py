"""A record as its file has it: text and places, with no norm applied yet."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from checker.base.errors import NOWHERE, Location, Problem
from checker.base.text import Text

FORMAT = 1
MAX_ROWS = 500  # in any one list: layers, footings, piles
MAX_VALUES = 200_000


class Written(NamedTuple):
    """One value as the author wrote it, working and unit included."""

    text: str
    location: Location = NOWHERE
    unit: str = ""  # from a table's header; the text's own unit wins
    guess: Text | None = None  # in a draft from a note: what was assumed in order to read it as this quantity


class Supplied(NamedTuple):
    """An input given from outside the file, as the web page asks for it. It replaces the file's own."""

    subject: str
    quantity: str
    text: str


@dataclass(slots=True)
class Item:
    """A subject: its values by key, and its lists of further subjects. `site` is a list of one."""

    location: Location = NOWHERE
    values: dict[str, list[Written]] = field(default_factory=dict)
    lists: dict[str, list[Item]] = field(default_factory=dict)


@dataclass(slots=True)
class Record:
    """A design record. Each key is a quantity that a pack declares."""

    path: str
    title: str
    norms: list[Written]
    content: Item
    problems: list[Problem]  # faults of form, kept so that one run can name them with the rest


def make_record(content: Item, path: str, problems: list[Problem]) -> Record:
    """Take the record's own keys out of its top-level item."""
    own = {key: content.values.pop(key) for key in list(content.values) if key.lower() in ("format", "title", "norms")}
    own = {key.lower(): written for key, written in own.items()}
    for version in own.get("format", []):
        if version.text not in (f"{FORMAT}", f"{FORMAT}.0", f"{FORMAT},0"):
            message = Text(
                f"формат «{version.text}» этой версии неизвестен; она читает формат {FORMAT}",
                f"this version reads format {FORMAT}, not '{version.text}'",
            )
            problems.append(Problem(message, version.location))
    norms = [
        w._replace(text=name.strip()) for w in own.get("norms", []) for name in w.text.replace(";", ",").split(",")
    ]
    title = " ".join(written.text for written in own.get("title", []))
    norms = [norm for norm in norms if norm.text]
    return Record(path, title, norms, content, problems)
