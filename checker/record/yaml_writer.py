"""A record as YAML that a person goes on editing: each value with its place, and blanks for what is missing."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator, Mapping, Sequence

from checker.base.errors import Location
from checker.base.text import Lang, Text
from checker.language.rulebook import ROOT, Kind, Rulebook
from checker.record.model import FORMAT, Item, Record, Written

Blanks = Mapping[str, Mapping[str, Text]]  # by subject and key, what to fill in

_PLAIN = re.compile(r"(?!null$)[\w(√](?:(?!: | #)[^\t\n])*(?<![: ])")
_GUESS = Text("допущение", "guess")
_FILL_IN = Text("заполните", "fill in")
_PREAMBLE = Text(
    "# Черновик. Сверьте значения с документом, прежде всего те, где есть слово «допущение»:\n"
    "# при проверке этого файла все они считаются прочитанными верно. Пустые ключи заполните или оставьте.",
    "# A draft. Compare its values with the document, above all those marked as a guess:\n"
    "# a check of this file takes them all as rightly read. Fill in the blank keys, or leave them.",
)
_INDENT = "  "


def write_yaml(record: Record, book: Rulebook, blanks: Blanks, describe: Callable[[Location], str], lang: Lang) -> str:
    """`describe` words a place."""
    writer = _Writer(book, blanks, describe, lang)
    root = book.kinds[ROOT]
    lines = [_PREAMBLE.to(lang), f"format: {FORMAT}", *writer.values("norms", record.norms, as_list=True)]
    for name, items in record.content.lists.items():
        if root.quantities[name].role != "subject":
            lines += ["", *writer.items(root, name, items, "")]
        elif body := list(writer.item(book.kinds[name], items[0], name)):
            lines += ["", f"{name}:", *(_INDENT + line for line in body)]
    lines += writer.blank_lines(root, ROOT, record.content)
    return "\n".join(lines) + "\n"


def _one_line(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def _scalar(text: str) -> str:
    text = _one_line(text)
    return text if _PLAIN.fullmatch(text) else json.dumps(text, ensure_ascii=False)


class _Writer:
    def __init__(self, book: Rulebook, blanks: Blanks, describe: Callable[[Location], str], lang: Lang) -> None:
        self.book, self.blanks, self.describe, self.lang = book, blanks, describe, lang

    def items(self, parent: Kind, key: str, items: Sequence[Item], owner: str) -> Iterator[str]:
        kind = self.book.kinds[parent.quantities[key].row_kind]
        yield f"{key}:"
        for item in items:
            first, *rest = self.item(kind, item, owner or item.values["name"][0].text)
            yield f"{_INDENT}- {first}"
            yield from (_INDENT * 2 + line for line in rest)

    def item(self, kind: Kind, item: Item, name: str) -> Iterator[str]:
        for key, values in item.values.items():
            yield from self.values(key, values, as_list=len(values) > 1)
        yield from self.blank_lines(kind, name, item)
        for key, rows in item.lists.items():
            yield from self.items(kind, key, rows, name)

    def blank_lines(self, kind: Kind, name: str, item: Item) -> Iterator[str]:
        for key, what in self.blanks.get(name, {}).items():
            # A row's needs come under its owner's name.
            is_own = key in kind.quantities and (kind.parent in (None, ROOT) or kind.quantities[key].role == "input")
            if is_own and key not in item.values and key not in item.lists:
                yield f"{key}:  # {_FILL_IN.to(self.lang)}: {_one_line(what.to(self.lang))}"

    def values(self, key: str, values: Sequence[Written], *, as_list: bool) -> Iterator[str]:
        if as_list:
            yield f"{key}:"
        for written in values:
            has_own_unit = re.search(r"[^\d\s.,<>≤≥–—−-]$", written.text)
            text = written.text if has_own_unit else f"{written.text} {written.unit}"
            remarks = [self.describe(written.location)]
            if written.guess:
                remarks.append(f"{_GUESS.to(self.lang)}: {written.guess.to(self.lang)}")
            comment = _one_line("; ".join(filter(None, remarks)))
            yield (f"{_INDENT}- " if as_list else f"{key}: ") + _scalar(text) + (f"  # {comment}" if comment else "")
