"""Reading a record against the packs in force: each key becomes a quantity, each value a statement."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from checker.base.errors import InputError, Location, Problem, suggest
from checker.base.text import Text, say
from checker.language.rulebook import ROOT, Kind, Quantity, Rulebook
from checker.language.values import Cell, Subject, in_sequence
from checker.language.world import World
from checker.record.model import MAX_ROWS, Item, Record, Supplied, Written
from checker.record.statements import Statement, read_statement
from checker.record.words import read_flag, read_phrase

NAME_KEYS = ("name", "имя", "название")
TRIAL_KEYS = ("trial", "проба")
_OWN_KEYS = frozenset(NAME_KEYS + TRIAL_KEYS)
_FRAMES_A_ROW = 40  # a row may rest on the row before it, and so on to the first


@dataclass(slots=True)
class Design:
    book: Rulebook
    root: Subject
    subjects: list[Subject] = field(default_factory=list)  # in the packs' order, rows after their owner
    statements: dict[Cell, list[Statement]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    unknown_keys: list[tuple[str, str]] = field(default_factory=list)  # the kind and the key of each such problem

    def quantity(self, cell: Cell) -> Quantity:
        return self.book.kinds[cell[0].kind].quantities[cell[1]]


def bind(record: Record, book: Rulebook, supplied: Sequence[Supplied] = ()) -> Design:
    """Faults go to `problems`, and the faulty values are left out."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), MAX_ROWS * _FRAMES_A_ROW))
    design = Design(book, Subject(ROOT), problems=list(record.problems))
    binder = _Binder(design)
    binder.fill(design.root, record.content)
    for entry in supplied:
        binder.supply(entry)
    design.problems += _unmet_demands(design)
    design.problems = sorted(dict.fromkeys(design.problems), key=lambda problem: problem.location.line or 0)
    return design


class _Binder:
    def __init__(self, design: Design) -> None:
        self.design = design
        self.names: set[str] = set()

    def _fault(self, message: Text, location: Location) -> None:
        self.design.problems.append(Problem(message, location))

    def _quantity(self, kind: Kind, key: str, location: Location) -> Quantity | None:
        if (quantity := kind.quantities.get(key)) and quantity.role != "aux":
            return quantity
        names = kind.aliases.candidates(key)
        if len(names) == 1:
            return kind.quantities[next(iter(names))]
        if (kind.name, key) in self.design.unknown_keys:  # a table's header is at fault once, not in every row
            return None
        self.design.unknown_keys.append((kind.name, key))
        start = location.excerpt.find(key)
        location = location._replace(span=(start, start + len(key))) if start >= 0 else location
        if names:
            message = say(
                "ключ «{k}» неоднозначен: {n}", "the key '{k}' is ambiguous: {n}", k=key, n=", ".join(sorted(names))
            )
        else:
            hint = suggest(key, (quantity.name for quantity in kind.statable))
            message = say("неизвестный ключ «{k}»{h}", "unknown key '{k}'{h}", k=key, h=hint)
        self._fault(message, location)
        return None

    def fill(self, subject: Subject, item: Item) -> None:
        kind = self.design.book.kinds[subject.kind]
        for key, values in item.values.items():
            if subject.parent and key.lower() in _OWN_KEYS:
                continue
            if quantity := self._quantity(kind, key, values[0].location):
                for written in values:
                    self._state(subject, quantity, written)
        lists: dict[str, list[Item]] = {}
        for key, rows in item.lists.items():
            location = rows[0].location if rows else item.location
            if (quantity := self._quantity(kind, key, location)) and quantity.row_kind:
                lists.setdefault(quantity.name, []).extend(rows)
            elif quantity:
                self._fault(say("{k}: нужно одно значение", "{k}: expected a single value", k=key), location)
        for name, quantity in kind.holders.items():
            if quantity.role == "subject":
                subject.fixed[name] = self._single(subject, name, lists.get(name, []))
            elif lists.get(name):
                subject.fixed[name] = self._rows(subject, quantity, lists[name])

    def supply(self, entry: Supplied) -> None:
        design, text = self.design, entry.text.strip()
        written = Written(text, Location(excerpt=f"{entry.subject}, {entry.quantity}: {text}"))
        subject = next((s for s in design.subjects if s.name == entry.subject), None)
        if subject is None:
            self._fault(say("в записи нет «{s}»", "the record has no '{s}'", s=entry.subject), written.location)
        elif quantity := self._quantity(design.book.kinds[subject.kind], entry.quantity, written.location):
            for name in quantity.parts or (quantity.name,):
                if design.statements.pop((subject, name), None):
                    (subject.fixed if quantity.role == "input" else subject.stated).pop(name)
            self._state(subject, quantity, written)

    def _single(self, parent: Subject, name: str, items: list[Item]) -> Subject:
        subject = Subject(name, name, parent, items[0].location if items else parent.location)
        self.design.subjects.append(subject)
        self.names.add(name)
        for item in items:
            self.fill(subject, item)
        return subject

    def _rows(self, parent: Subject, quantity: Quantity, items: list[Item]) -> tuple[Subject, ...]:
        if len(items) > MAX_ROWS:
            message = say("{k}: больше {n} строк", "{k}: over {n} items", k=quantity.name, n=MAX_ROWS)
            raise InputError(Problem(message, items[MAX_ROWS].location))
        rows = []
        for number, item in enumerate(items, 1):
            own = {low: values[0] for key, values in item.values.items() if (low := key.lower()) in _OWN_KEYS}
            row = Subject(quantity.row_kind, parent.name, parent, item.location, parent.trial or self._is_trial(own))
            if parent.kind == ROOT:
                row.name = self._name(own, f"{quantity.row_kind} {number}")
            self.design.subjects.append(row)
            self.fill(row, item)
            rows.append(row)
        return in_sequence(rows)

    def _name(self, own: dict[str, Written], unnamed: str) -> str:
        name = next((own[key].text for key in NAME_KEYS if key in own), unnamed)
        # One soil may lie twice in a profile, and a footing may share its section's name with piles.
        unique, count = name, 1
        while unique in self.names:
            count += 1
            unique = f"{name} ({count})"
        self.names.add(unique)
        return unique

    def _is_trial(self, own: dict[str, Written]) -> bool:
        written = next((own[key] for key in TRIAL_KEYS if key in own), None)
        flag = read_flag(written.text) if written else False
        if written and flag is None:
            self._fault(Text("trial: нужно «да» или «нет»", "trial: expected yes or no"), written.location)
        return bool(flag)

    def _state(self, subject: Subject, quantity: Quantity, written: Written) -> None:
        if quantity.parts:
            self._state_phrase(subject, quantity, written)
            return
        try:
            self._add(subject, read_statement(written, quantity))
        except InputError as error:
            self.design.problems += error.problems

    def _state_phrase(self, subject: Subject, quantity: Quantity, written: Written) -> None:
        kind = self.design.book.kinds[subject.kind]
        parts = read_phrase(written.text[:500], quantity, kind)
        if quantity.parts[0] not in parts:
            nouns = [word.label.ru for word in kind.quantities[quantity.parts[0]].words]
            message = say(
                "{q}: в «{t}» нет ни одного из слов: {all}",
                "{q}: '{t}' has none of these words: {all}",
                q=quantity.name,
                t=written.text[:80],
                all=", ".join(nouns),
            )
            self._fault(message, written.location)
        for name, word in parts.items():
            self._add(subject, Statement(kind.quantities[name], word, written))

    def _add(self, subject: Subject, statement: Statement) -> None:
        quantity = statement.quantity
        self.design.statements.setdefault((subject, quantity.name), []).append(statement)
        (subject.fixed if quantity.role == "input" else subject.stated).setdefault(quantity.name, statement.value)


def _unmet_demands(design: Design) -> Iterator[Problem]:
    world = World(design.book)
    for cell, statements in design.statements.items():
        quantity = statements[0].quantity
        if not (quantity.demands or quantity.per_metre):
            continue
        location = statements[0].written.location
        for condition, why in quantity.demands:
            if world.evaluate(condition, cell[0]) is False:
                yield Problem(say("{q}: {why}", "{q}: {why}", q=quantity.name, why=why), location)
        if quantity.per_metre and statements[0].per_metre and world.evaluate(quantity.per_metre, cell[0]) is False:
            message = say(
                "{q}: единица на погонный метр здесь не подходит: нужно {u}",
                "{q}: a unit per metre of length does not fit here: expected {u}",
                q=quantity.name,
                u=quantity.unit.name,
            )
            yield Problem(message, location)
