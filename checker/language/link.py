"""Building a rulebook from merged declarations, with every name, unit and citation checked."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import contextmanager
from graphlib import CycleError, TopologicalSorter
from typing import Any

from checker.base.errors import InputError, Problem, suggest
from checker.base.text import Text, same, say
from checker.language.compiler import bytecode
from checker.language.merge import Merged, merge, substitute
from checker.language.names import symbol_for
from checker.language.packs import Library
from checker.language.resolve import Resolver
from checker.language.rulebook import ROOT, Example, Formula, Kind, Quantity, Requirement, Rule, Rulebook, Table, Type
from checker.language.syntax import Declaration, Node
from checker.language.tables import load_table
from checker.language.types import FLAG, read_type


def link(library: Library, norms: Sequence[str]) -> Rulebook:
    book = Rulebook({norm: library.packs[norm].header.title for norm in norms})
    _Linker(book).run(merge(library, norms))
    _refuse_cycles(book)
    for kind in book.kinds.values():
        kind.estimates = tuple(name for name, q in kind.quantities.items() if q.warn and q.role == "input")
        kind.holders = {name: quantity for name, quantity in kind.quantities.items() if quantity.row_kind}
        for quantity in kind.quantities.values():
            quantity.has_ways = _has_ways(book, quantity.formula)
    return book


def _has_ways(book: Rulebook, formula: Node | None) -> bool:
    return formula is not None and any(
        node.op == "either"
        or (node.op == "formula" and _has_ways(book, book.kinds[node.value[0]].formulas[node.value[1]].body))
        for node in formula.walk()
    )


class _Linker:
    def __init__(self, book: Rulebook) -> None:
        self.book = book
        self.bodies: dict[Formula, Node] = {}
        self.problems: dict[Problem, None] = {}

    @contextmanager
    def _collecting(self, declaration: Declaration) -> Any:
        """One run names every faulty declaration."""
        try:
            yield
        except InputError as error:
            self.problems |= dict.fromkeys(error.problems)
        except (RecursionError, SyntaxError):
            self.problems[declaration.place.problem(Text("формула слишком глубока", "nested too deeply"))] = None

    def run(self, entries: list[Merged]) -> None:
        self.book.kinds[ROOT] = Kind(ROOT, None, Text("запись", "record"))
        for stage in (self._declare_kind, self._declare, self._define):
            for entry in entries:
                with self._collecting(entry.declaration):
                    stage(entry)
            if self.problems:
                raise InputError(*self.problems)

    def _declare_kind(self, entry: Merged) -> None:
        declaration = entry.declaration
        if declaration.keyword == "subject" or (declaration.keyword == "list" and declaration.type):
            name = declaration.type.name if declaration.type else declaration.name
            label = declaration.one("label") or same(name)
            if self.book.kinds.setdefault(name, Kind(name, declaration.scope, label)).parent != declaration.scope:
                raise declaration.place.fault(say("«{n}» уже есть в другом месте", "'{n}' belongs elsewhere", n=name))

    def _declare(self, entry: Merged) -> None:
        declaration, kinds = entry.declaration, self.book.kinds
        name, keyword, place = declaration.name, declaration.keyword, declaration.place
        if declaration.scope not in kinds:
            hint = suggest(declaration.scope, kinds)
            if not hint.en:
                hint = Text("; назовите в needs пакет, где он объявлен", "; name the pack that declares it in needs")
            raise place.fault(say("неизвестно «for {n}»{h}", "unknown scope 'for {n}'{h}", n=declaration.scope, h=hint))
        _demand_properties(entry)
        kind = kinds[declaration.scope]
        label = declaration.one("label") or same(name)
        examples = [Example(*example) for example in declaration.properties.get("example", [])]
        common = (name, kind.name, label, entry.clause, entry.pack, entry.topic, place, examples)
        if keyword == "rule":
            kind.rules[name] = Rule(*common)
        elif keyword == "table":
            self.book.tables[name] = Table(*common)
            load_table(self.book.tables[name], declaration, entry.folder)
        elif keyword == "formula":
            assert declaration.type
            formula = kind.formulas[name] = Formula(*common, symbol=declaration.one("symbol") or symbol_for(name))
            formula.parameters = [(n, read_type(written, kinds)[0]) for n, written in declaration.parameters or ()]
            formula.type = read_type(declaration.type, kinds)[0]
            self.bodies[formula] = declaration.one("formula")
        else:
            kind.quantities[name] = self._quantity(Quantity(*common, role=keyword), declaration)

    def _quantity(self, quantity: Quantity, declaration: Declaration) -> Quantity:
        written = declaration.type
        quantity.symbol = declaration.one("symbol") or symbol_for(quantity.name)
        quantity.aliases = tuple(alias for (line,) in declaration.properties.get("also", []) for alias in line)
        if written is None:
            quantity.type, quantity.row_kind = Type("subject", kind=quantity.name), quantity.name
            return quantity
        quantity.type, quantity.unit = read_type(written, self.book.kinds)
        if declaration.keyword == "list":
            quantity.type, quantity.row_kind = Type("list", item=quantity.type), quantity.type.kind
            quantity.role = "aux" if declaration.one("formula") else "list"
        quantity.words, quantity.parts, quantity.or_none = written.words, written.parts, written.or_none
        if written.bounds:
            quantity.bounds = (written.bounds[0] * quantity.unit.scale, written.bounds[1] * quantity.unit.scale)
        if percent := declaration.one("percent"):
            quantity.percent_above = float(percent)
        for size, reason in declaration.properties.get("tolerance", []):
            if not size.endswith("%"):
                raise declaration.place.fault(Text("tolerance задаётся в %", "a tolerance is in %"))
            quantity.tolerance = (float(size.rstrip("% ")) / 100, reason)
        quantity.lower_bound, quantity.ask, quantity.warn = (
            k in declaration.properties for k in ("lower_bound", "ask", "warn")
        )
        return quantity

    def _define(self, entry: Merged) -> None:
        declaration = entry.declaration
        kind = self.book.kinds[declaration.scope]
        resolver = Resolver(self.book, kind, self.bodies.__getitem__, {})
        if declaration.keyword == "formula":
            formula = kind.formulas[declaration.name]
            resolver.variables.update({n: (Node("variable", (), n, formula.place), t) for n, t in formula.parameters})
            formula.body = _ready(resolver, self.bodies[formula], formula.type)
            formula.bytecode = bytecode(formula.body, [name for name, _ in formula.parameters])
        elif declaration.keyword == "rule":
            rule = kind.rules[declaration.name]
            rule.when = _optional(resolver, declaration.one("when"), FLAG)
            rule.requirements = [
                Requirement(_ready(resolver, condition, FLAG), _optional(resolver, where, FLAG), key == "require")
                for key in ("require", "recommend")
                for condition, where in declaration.properties.get(key, [])
            ]
        elif declaration.keyword != "table":
            quantity = kind.quantities[declaration.name]
            _define_quantity(
                quantity, declaration, Resolver(self.book, kind, resolver.written_body, {}, None, quantity.row_kind)
            )


def _ready(resolver: Resolver, node: Node, wanted: Type) -> Node:
    """Resolved and compiled. A rule's comparisons are also evaluated side by side."""
    resolved = resolver.expect(node, wanted)
    for part in (resolved, *(resolved.args if resolved.op == "compare" else ())):
        part.bytecode = bytecode(part)
    return resolved


def _optional(resolver: Resolver, node: Node | None, wanted: Type) -> Node | None:
    return _ready(resolver, node, wanted) if node else None


def _define_quantity(quantity: Quantity, declaration: Declaration, resolver: Resolver) -> None:
    written = declaration.one("formula") or declaration.one("default")
    listed = declaration.properties.get

    def value(node: Node) -> Node:
        return _ready(resolver, substitute(node, "computed", written), quantity.type)

    quantity.formula = _optional(resolver, written, quantity.type)
    quantity.when = _optional(resolver, declaration.one("when"), FLAG)
    quantity.per_metre = _optional(resolver, declaration.one("per_metre"), FLAG)
    quantity.accepts = [(value(low), high and value(high)) for low, high in listed("accept", []) if low.op != "none"]
    quantity.mistakes = [(value(node), label) for node, label in listed("mistake", []) if node.op != "none"]
    quantity.plausible = [(value(low), value(high), label) for low, high, label in listed("plausible", [])]
    quantity.demands = [(_ready(resolver, node, FLAG), label) for node, label in listed("demand", [])]
    for name in quantity.parts:
        part = resolver.kind.quantities.get(name)
        if part is None or not part.words:
            raise quantity.place.fault(say("«{n}» должно быть one of", "'{n}' must be a 'one of' quantity", n=name))
        part.part_of = quantity.name


def _demand_properties(entry: Merged) -> None:
    declaration = entry.declaration
    keyword, has = declaration.keyword, declaration.properties.keys()
    phrase = bool(declaration.type and declaration.type.parts)
    outcomes = {example[0] for example in declaration.properties.get("example", [])}
    lacks = {
        Text("единицы или типа", "a unit or a type"): not declaration.type
        and keyword not in ("rule", "table", "subject"),
        Text('названия: ru "…" en "…"', 'a label: ru "…" en "…"'): "label" not in has
        and keyword not in ("aux", "formula"),
        Text('ссылки на пункт: @ "…"', 'its clause: @ "…"'): entry.clause is None
        and keyword in ("let", "rule", "table"),
        Text("формулы: = …", "a formula: = …"): "formula" not in has
        and keyword in ("let", "aux", "formula")
        and not phrase,
        Text("require или recommend", "require or recommend"): keyword == "rule" and not {"require", "recommend"} & has,
        Text("примеров: example passes и example fails", "examples: one that passes and one that fails"): (
            keyword == "rule" and not {"passes", "fails"} <= outcomes
        ),
    }
    for what, lacking in lacks.items():
        if lacking:
            raise declaration.place.fault(say("у «{n}» нет {w}", "'{n}' needs {w}", n=declaration.name, w=what))


def _refuse_cycles(book: Rulebook) -> None:
    graph: dict[Quantity | Formula, set[Quantity | Formula]] = {}
    for kind in book.kinds.values():
        roots: list[tuple[Quantity | Formula, Node | None]] = [(f, f.body) for f in kind.formulas.values()]
        roots += [(q, node) for q in kind.quantities.values() for node in (q.formula, q.when)]
        for definition, root in roots:
            needs = graph.setdefault(definition, set())
            for node in root.walk() if root else ():
                # A row may rest on its own quantity in the row before.
                if node.op == "get" and node.args[0].op != "previous":
                    needs.add(book.kinds[node.value[0]].quantities[node.value[1]])
                elif node.op == "formula":
                    needs.add(book.kinds[node.value[0]].formulas[node.value[1]])
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        cycle = error.args[1][::-1]
        path = " → ".join(definition.name for definition in cycle)
        raise cycle[0].place.fault(say("замкнутый круг: {p}", "a cycle: {p}", p=path)) from None
