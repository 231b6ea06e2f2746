"""Running the examples that stand inside rules and quantities."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from checker.base.errors import InputError, Problem, suggest
from checker.base.text import Text, join, say
from checker.language.clauses import judge
from checker.language.resolve import Resolver
from checker.language.rulebook import ROOT, Example, Quantity, Rule, Rulebook
from checker.language.syntax import Node, Setting
from checker.language.values import Subject, Unknown, in_sequence
from checker.language.world import World

_HAND_PRECISION = 0.002  # a hand calculation has three or four digits


class Result(NamedTuple):
    definition: Rule | Quantity
    problem: Problem | None


def run_examples(book: Rulebook) -> Iterator[Result]:
    for kind in book.kinds.values():
        definitions: list[Rule | Quantity] = [*kind.quantities.values(), *kind.rules.values()]
        for definition in definitions:
            for example in definition.examples:
                try:
                    failure = _run(book, definition, example)
                    yield Result(definition, example.place.problem(failure) if failure else None)
                except InputError as error:
                    yield Result(definition, error.problems[0])


def _run(book: Rulebook, definition: Rule | Quantity, example: Example) -> Text | None:
    subject = _subject(book, definition.kind)
    _apply(book, subject, example.settings)
    world = World(book)
    wanted: Any
    found: Any
    if isinstance(definition, Rule):
        outcome = judge(world, definition, subject)
        wanted = {"passes": "pass", "fails": "fail"}.get(str(example.outcome))
        found = outcome.lack if outcome.status == "unchecked" else outcome.status
    elif isinstance(example.outcome, Node):
        wanted = _constant(book, definition, example.outcome)
        found = world.get(subject, definition.name)
    else:
        return Text("пример величины пишется: example gives …", "a quantity's example is: example gives …")
    close = (
        isinstance(found, float)
        and isinstance(wanted, float)
        and math.isclose(found, wanted, rel_tol=_HAND_PRECISION, abs_tol=1e-9)
    )
    if close or found == wanted:
        return None
    if isinstance(found, Unknown):
        why = join(", ", [*(f"{owner.kind}.{name}" for owner, name in found.missing), *found.reasons])
        found = say("нет значения ({w})", "no value ({w})", w=why)
    return say("{n}: ожидалось {w}, получено {f}", "{n}: expected {w}, got {f}", n=definition.name, w=wanted, f=found)


def _subject(book: Rulebook, kind: str) -> Subject:
    parent = book.kinds[kind].parent
    if parent is None:
        root = Subject(ROOT)
        singles = [name for name, quantity in book.kinds[ROOT].quantities.items() if quantity.role == "subject"]
        root.fixed = {name: Subject(name, name, root) for name in singles}
        return root
    owner = _subject(book, parent)
    single = owner.fixed.get(kind)
    return single if isinstance(single, Subject) else Subject(kind, kind, owner)


def _constant(book: Rulebook, quantity: Quantity, node: Node) -> Any:
    resolved = Resolver(book, book.kinds[ROOT], lambda _: node, {}).expect(node, quantity.type)
    return World(book).evaluate(resolved, Subject(ROOT))


def _apply(book: Rulebook, subject: Subject, settings: list[Setting]) -> None:
    for setting in settings:
        holder = _holder(book, subject, setting)
        quantity = book.kinds[holder.kind].quantities[setting.name]
        if isinstance(setting.value, Node):
            holder.fixed[setting.name] = _constant(book, quantity, setting.value)
        elif quantity.row_kind:
            rows = [Subject(quantity.row_kind, str(i), holder) for i in range(len(setting.value))]
            for row, row_settings in zip(rows, setting.value, strict=True):
                _apply(book, row, row_settings)
            holder.fixed[setting.name] = in_sequence(rows)
        else:
            raise setting.place.fault(say("«{n}» — не список", "'{n}' is not a list", n=setting.name))


def _holder(book: Rulebook, subject: Subject, setting: Setting) -> Subject:
    """The subject that a setting is about: the nearest with that name, or the one named before the dot."""
    known: list[str] = []
    scope: Subject | None = subject
    while scope:
        quantities = book.kinds[scope.kind].quantities
        holder = scope if setting.owner in (None, scope.kind) else None
        if setting.owner in quantities and (kind := quantities[setting.owner].type.kind):
            holder = scope.fixed.setdefault(setting.owner, _subject_under(book, scope, kind))
        if holder:
            known += book.kinds[holder.kind].quantities
            if setting.name in known:
                return holder
        scope = scope.parent
    hint = suggest(setting.name, known)
    raise setting.place.fault(say("неизвестное имя «{n}»{h}", "unknown name '{n}'{h}", n=setting.name, h=hint))


def _subject_under(book: Rulebook, scope: Subject, kind: str) -> Subject:
    while scope.parent and scope.kind != book.kinds[kind].parent:
        scope = scope.parent
    return Subject(kind, kind, scope)
