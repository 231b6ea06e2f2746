"""An expression as a formula and as a substitution, both from the tree that is evaluated."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from checker.base.text import Text, decimal, join, same, say
from checker.engine.tables import cells_read
from checker.language.compiler import Variables
from checker.language.names import fold_mark, symbol_for
from checker.language.rulebook import Quantity, Rulebook, Table
from checker.language.syntax import Node
from checker.language.values import NONE, Subject, Unknown
from checker.language.world import World
from checker.numbers.units import ONE, Unit, base_unit, read_unit

_LOGIC, _RELATION, _SUM, _PRODUCT, _POWER, _ATOM = range(6)
_INFIX = {
    "+": (same(" + "), _SUM),
    "-": (same(" − "), _SUM),
    "*": (same("·"), _PRODUCT),
    "/": (same("/"), _PRODUCT),
    "and": (Text(" и ", " and "), _LOGIC),
    "or": (Text(" или ", " or "), _LOGIC),
}
_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_FUNCTION_NAMES = {
    "tan": Text("tg", "tan"),
    "cot": Text("ctg", "cot"),
    "atan": Text("arctg", "atan"),
    "asin": Text("arcsin", "asin"),
    "acos": Text("arccos", "acos"),
    "radians": Text("рад", "rad"),
    "clamp": Text("в пределах", "clamp"),
    "round_up": Text("округл. вверх", "round up"),
    "round_down": Text("округл. вниз", "round down"),
}
_SHOWN_AS_VALUES = ("overlap", "number_in", "letters_in", "least_distance")
_MAX_TERMS = 16
_SEPARATOR = Text("; ", ", ")


class Shown(NamedTuple):
    symbols: Text
    numbers: Text  # in base units, so that the arithmetic can be followed
    strength: int = _ATOM


def measure(value: float, unit: Unit, digits: int = 4) -> Text:
    """A value in base units, written in `unit`."""
    return with_unit(decimal(value / unit.scale, digits), unit if math.isfinite(value) else ONE)


def with_unit(number: Text, unit: Unit) -> Text:
    ru, en = unit.name
    space = "" if en in ("", "°") else " "
    return Text(number.ru + space + ru, number.en + space + en) if en else number


def show_value(value: Any, quantity: Quantity | None = None, feminine: bool = False) -> Text:
    if isinstance(value, bool):
        return Text("да", "yes") if value else Text("нет", "no")
    if isinstance(value, float):
        return measure(value, quantity.unit if quantity else ONE)
    if isinstance(value, Unknown):
        return Text("нет", "none") if value is NONE else same("?")
    if isinstance(value, Subject):
        return same(value.name)
    for word in quantity.words if quantity else ():
        if word.name == value:
            return Text(word.label.ru.split("/")[-1 if feminine else 0], word.label.en)
    return same("…" if isinstance(value, tuple) else str(value))


def show_phrase(world: World, subject: Subject, quantity: Quantity) -> Text | None:
    """A name made of parts, such as a soil's, with its adjectives in the gender of its noun."""
    parts = [(world.get(subject, name), world.quantity(subject, name)) for name in quantity.parts]
    if isinstance(parts[0][0], Unknown):
        return None
    noun = show_value(*parts[0])
    feminine = noun.ru.endswith(("а", "ь"))
    adjectives = [show_value(value, part, feminine) for value, part in parts[1:] if not isinstance(value, Unknown)]
    if not adjectives:
        return noun
    return say("{n} {a}", "{n}: {a}", n=noun, a=join(", ", adjectives))


def is_bare(text: Text, value: float) -> bool:
    """Whether a formula or a substitution says no more than its result."""
    number, _, unit = text.en.rstrip("°").partition(" ")
    return number in (decimal(value).en, decimal(value, 6).en) and read_unit(unit) is not None


def _listed(parts: list[Text]) -> Text:
    return Text(_SEPARATOR.ru.join(p.ru for p in parts), _SEPARATOR.en.join(p.en for p in parts))


def _bracketed(shown: Shown, strength: int) -> Shown:
    def wrap(text: Text, needed: bool) -> Text:
        return join("", ("(", text, ")")) if needed else text

    weak = shown.strength < strength
    return Shown(
        wrap(shown.symbols, weak), wrap(shown.numbers, weak or (strength > _SUM and shown.numbers.en[:1] == "−"))
    )


def _around(before: Text | str, shown: Shown, after: str = "", strength: int = _ATOM) -> Shown:
    return Shown(join("", (before, shown.symbols, after)), join("", (before, shown.numbers, after)), strength)


@lru_cache(maxsize=64)
def _plain_formulas(book: Rulebook) -> dict[Node, Text]:
    return {}


def _is_plain(node: Node) -> bool:
    return node.op in _INFIX or node.op in ("get", "self", "parent", "number")


class Display:
    """Follows the branches that evaluation took, and notes the table cells that it read."""

    def __init__(self, world: World, with_steps: bool = False) -> None:
        self.world = world
        self.with_steps = with_steps  # also note how each `aux` in the formula was found
        self.cells: list[Text] = []
        self._steps: dict[Text, str] = {}

    def show(self, node: Node, subject: Subject, variables: Variables | None = None) -> Shown:
        self.world.current = subject
        shown = self._show(node, subject, dict(variables or {}), {}, whole=True)
        self.cells[:0] = [text for text, symbol in self._steps.items() if symbol in shown.symbols.en]
        return shown

    def symbols(self, node: Node, subject: Subject, variables: Variables | None = None) -> Text:
        """The formula alone. Plain arithmetic reads the same whatever its values, so it is kept."""
        known = _plain_formulas(self.world.book)
        if node in known:
            return known[node]
        symbols = self.show(node, subject, variables).symbols
        if not self.with_steps and all(map(_is_plain, node.walk())):
            known[node] = symbols
        return symbols

    def _show(
        self, node: Node, subject: Subject, variables: Variables, names: dict[str, Shown], whole: bool = False
    ) -> Shown:
        node = self.world.branch_taken(node, subject, variables)
        op = node.op

        def part(index: int, strength: int = _LOGIC) -> Shown:
            return _bracketed(self._show(node.args[index], subject, variables, names), strength)

        if op in _INFIX or op == "compare":
            sign, strength = _INFIX.get(op) or (same(f" {_SIGNS.get(node.value[0], node.value[0])} "), _RELATION)
            left, right = part(0, strength), part(1, strength + (op in ("-", "/")))
            if node.args[1].op == "word":
                word = self._word_beside(node.args[0], node.args[1].value)
                right = Shown(word, word)
            return Shown(
                join("", (left.symbols, sign, right.symbols)), join("", (left.numbers, sign, right.numbers)), strength
            )
        if op == "^":
            if node.args[1].op == "number" and node.args[1].value[0] == 0.5:
                return _around("√", part(0, _ATOM), strength=_POWER)
            base, power = part(0, _ATOM), part(1, _ATOM)
            return Shown(join("^", (base.symbols, power.symbols)), join("^", (base.numbers, power.numbers)), _POWER)
        if op in ("negate", "not"):
            return _around("−" if op == "negate" else Text("не ", "not "), part(0, _PRODUCT), strength=_SUM)
        if op == "in":
            item, *options = (part(index) for index in range(len(node.args)))
            words = [
                self._word_beside(node.args[0], arg.value) if arg.op == "word" else option.symbols
                for arg, option in zip(node.args[1:], options, strict=True)
            ]
            text = say("{x} — одно из: {all}", "{x} is one of: {all}", x=item.symbols, all=_listed(words))
            return Shown(text, text, _RELATION)
        if op == "known":
            return _around(Text("задано: ", "given: "), part(0))
        if op == "variable" and node.value in names:
            return names[node.value]
        value = self.world.evaluate(node, subject, variables)
        step = self._quantity(node) if op == "get" and self.with_steps and isinstance(value, float) else None
        if step and step.role == "aux" and step.formula:
            owner = self.world.evaluate(node.args[0], subject, variables)
            if whole:
                return self._show(step.formula, owner, {}, {}, whole)
            if owner is subject:
                self._note_step(step, step.formula, owner, value)
        if op == "function" and node.value not in _SHOWN_AS_VALUES:
            parts = [part(index) for index in range(len(node.args))]
            inner = Shown(_listed([p.symbols for p in parts]), _listed([p.numbers for p in parts]))
            if node.value == "abs":
                return _around("|", inner, "|")
            return _around(join("", (_FUNCTION_NAMES.get(node.value, node.value), "(")), inner, ")")
        if op == "fold":
            return self._fold(node, subject, variables, names, value)
        if op in ("formula", "lookup"):
            return self._call(node, subject, variables, names, value, whole)
        if op == "root":
            curve = self._show(node.args[2], subject, variables | {node.value[1]: value}, names).symbols
            equation = say("{x}, при котором {c} = 0", "{x} at which {c} = 0", x=node.value[1], c=curve)
            return Shown(equation, show_value(value))
        return self._leaf(node, value)

    def _quantity(self, node: Node) -> Quantity | None:
        return self.world.book.kinds[node.value[0]].quantities[node.value[1]] if node.op in ("get", "given") else None

    def _word_beside(self, other: Node, word: str) -> Text:
        return show_value(word, self._quantity(other))

    def _leaf(self, node: Node, value: Any) -> Shown:
        quantity = self._quantity(node)
        numbers = decimal(value) if isinstance(value, float) else show_value(value, quantity)
        if node.op == "number":
            numbers = same("π") if value == math.pi else decimal(value, 6)
            unit = base_unit(node.value[1].dimension)
            return Shown(measure(value, unit, 6) if value and unit != ONE else numbers, numbers)
        if quantity and node.op == "given":
            return Shown(say("задано {s}", "{s} given", s=quantity.symbol), numbers)
        if quantity:
            mark = {"previous": "_(i−1)", "next": "_(i+1)"}.get(node.args[0].op, "")
            symbol = (f"({quantity.symbol})" if mark and not quantity.symbol.isalnum() else quantity.symbol) + mark
            return Shown(same(symbol) if quantity.type.base == "number" else quantity.label, numbers)
        if node.op == "function" and node.value == "overlap":
            return Shown(same("h_i"), numbers)
        return Shown(same(symbol_for(node.value)) if node.op == "variable" else numbers, numbers)

    def _fold(self, node: Node, subject: Subject, variables: Variables, names: dict[str, Shown], value: Any) -> Shown:
        name, terms = node.value[0], []
        for lack in self.world.selected(node, subject, variables):
            if lack is None and not isinstance(self.world.evaluate(node.args[2], subject, variables), Unknown):
                terms.append(self._show(node.args[2], subject, variables, names))
                if len(terms) > _MAX_TERMS or name in ("first", "last"):
                    break
        total = show_value(value)
        if not terms or name in ("count", "any", "all", "collect"):
            return Shown(same("n") if name == "count" else total, total)
        if name in ("first", "last"):
            return terms[0]
        if name == "sum":
            numbers = join(" + ", (term.numbers for term in terms)) if len(terms) <= _MAX_TERMS else total
            return Shown(join("", ("Σ", _bracketed(terms[0], _PRODUCT).symbols)), numbers, _SUM)
        numbers = (
            join("", (f"{name}(", _listed([t.numbers for t in terms]), ")")) if len(terms) <= _MAX_TERMS else total
        )
        return Shown(join("", (f"{name}(", terms[0].symbols, ")")), numbers)

    def _call(
        self, node: Node, subject: Subject, variables: Variables, names: dict[str, Shown], value: Any, whole: bool
    ) -> Shown:
        args = node.args[node.op == "formula" :]
        parts = [self._show(arg, subject, variables, names) for arg in args]
        values = [self.world.evaluate(arg, subject, variables) for arg in args]
        if node.op == "lookup":
            symbol = symbol_for(node.value[1])
            if not isinstance(value, Unknown):
                self._note_cells(self.world.book.tables[node.value[0]], node.value[1], args, values)
        else:
            formula = self.world.book.kinds[node.value[0]].formulas[node.value[1]]
            symbol, owner = formula.symbol, self.world.evaluate(node.args[0], subject, variables)
            if formula.body and isinstance(owner, Subject):
                parameters = [name for name, _ in formula.parameters]
                bound = dict(zip(parameters, values, strict=True)), dict(zip(parameters, parts, strict=True))
                body = self._show(formula.body, owner, *bound, whole=whole)
                if whole or formula.symbol == symbol_for(formula.name):  # one with no symbol of its own is written out
                    return body
        if symbol.endswith("_i"):
            parts = []  # a term of a sum: its index says enough
        parts = [
            part for part, x in zip(parts, values, strict=False) if isinstance(x, float)
        ]  # words go with the cells
        symbols = join("", (symbol, "(", _listed([p.symbols for p in parts]), ")")) if parts else same(symbol)
        if whole and all(part.symbols == part.numbers for part in parts):
            return Shown(show_value(value), show_value(value))
        return Shown(symbols, show_value(value))

    def _note_step(self, step: Quantity, formula: Node, subject: Subject, value: float) -> None:
        others = self.world.book.kinds[step.kind].statable
        if any(q.symbol == step.symbol and self.world.scope(subject).get(q.name) == value for q in others):
            return  # only another name for a value that the reader has
        shown = Display(self.world)._show(formula, subject, {}, {}, whole=True)
        result = measure(value, step.unit)
        links = [text for text in dict.fromkeys(shown[:2]) if not is_bare(text, value) and text.en != step.symbol]
        self._steps[join(" = ", (step.symbol, *links, result))] = step.symbol

    def _note_cells(self, table: Table, column: str, args: Sequence[Node], keys: list[Any]) -> None:
        words = [
            show_value(key, self._quantity(arg)) if isinstance(key, str) else None
            for arg, key in zip(args, keys, strict=True)
        ]
        cells = []
        for at, cell in cells_read(table.cells[column], [fold_mark(k) if isinstance(k, str) else k for k in keys]):
            where = [
                join(" = ", (symbol_for(key.name), measure(x, key.unit)))
                for key, x in zip(table.keys, at, strict=True)
                if not isinstance(x, str)
            ]
            shown = same(cell) if isinstance(cell, str) else measure(cell, table.columns[column].unit)
            cells.append(say("{c} при {w}", "{c} at {w}", c=shown, w=join(", ", where)) if where else shown)
        source = join(", ", filter(None, (table.clause, *words)))
        text = join(": ", (source, join("; ", cells)))
        if text not in self.cells:
            self.cells.append(text)
