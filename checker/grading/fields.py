"""Taking typed values out of a course file's mappings, and collecting every fault on the way."""

from __future__ import annotations

import re
from collections.abc import Collection

from checker.base.errors import Location, Problem, suggest
from checker.base.text import Text, say
from checker.numbers.printed import read_number
from checker.record.model import Item, Written
from checker.record.words import read_flag


class Fields:
    def __init__(self, item: Item, problems: list[Problem], known: Collection[str] | None = None) -> None:
        """Keys other than `known` are faults; without it, any key will do and keeps its letter case."""
        self.location, self.problems = item.location, problems
        self.values = {key.lower() if known else key: written for key, written in item.values.items()}
        self.lists = {key.lower() if known else key: rows for key, rows in item.lists.items()}
        for key in [*self.values, *self.lists] if known else ():
            if known and key not in known:
                message = say("неизвестный ключ «{k}»{h}", "unknown key '{k}'{h}", k=key, h=suggest(key, known))
                self.fault(message, self.place(key))

    def place(self, key: str) -> Location:
        found = self.values.get(key) or self.lists.get(key)
        return found[0].location if found else self.location

    def fault(self, message: Text, location: Location) -> None:
        self.problems.append(Problem(message, location))

    def expected(self, key: str, what: Text) -> None:
        self.fault(say("{k}: нужно {w}", "{k}: expected {w}", k=key, w=what), self.place(key))

    def text(self, key: str, required: bool = False) -> str:
        values = self.values.get(key, [])
        if key in self.lists or len(values) > 1:
            self.expected(key, Text("одно значение", "a single value"))
        elif required and not values:
            self.fault(say("не хватает ключа «{k}»", "the key '{k}' is missing", k=key), self.location)
        return values[0].text if values else ""

    def words(self, key: str) -> list[Written]:
        """A list, or one line with commas."""
        if key in self.lists:
            self.expected(key, Text("перечисление", "a list of words"))
        parts = ((w, part.strip()) for w in self.values.get(key, []) for part in re.split("[,;]", w.text))
        return [written._replace(text=part) for written, part in parts if part]

    def number(self, key: str, default: float | None = None) -> float:
        """From 0 to 100, with or without a per cent sign."""
        text = self.text(key, required=default is None)
        printed = read_number(text.removesuffix("%").strip())
        if printed and 0 <= printed.value <= 100:
            return printed.value
        if text:
            self.expected(key, say("число от 0 до 100, а не «{t}»", "a number from 0 to 100, not '{t}'", t=text))
        return default or 0.0

    def flag(self, key: str) -> bool:
        flag = read_flag(self.text(key) or "no")
        if flag is None:
            self.expected(key, Text("«да» или «нет»", "yes or no"))
        return bool(flag)

    def rows(self, key: str, known: Collection[str] | None = None) -> list[Fields]:
        if key in self.values:
            self.expected(key, Text("вложенное «ключ: значение» или таблица", "nested 'key: value' lines, or a table"))
        return [Fields(item, self.problems, known) for item in self.lists.get(key, [])]
