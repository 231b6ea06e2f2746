"""What a finding about a draft assumes. One that assumes anything is never more than a warning."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from checker.audit.report import Finding
from checker.audit.rulings import agrees
from checker.audit.tracing import Tracer
from checker.base.text import Text, join, say
from checker.language.display import show_value
from checker.language.values import Cell, Subject, Unknown
from checker.notes.draft.entries import LastingDoubt
from checker.numbers.calculation import Chain
from checker.numbers.interval import exactly
from checker.numbers.tolerance import equal, gap
from checker.numbers.units import LENGTH
from checker.record.bind import Design

_MAX_NAMED = 3
_NEAR = 0.03
_BY_FORMULA = ("known-mistake", "another-edition")  # causes that tell what the working is
_BY_TABLE = ("neighbouring-cell", "wrong-end")  # and those that tell what its numbers are
_SAME_COLUMN = Text(
    "графа значит то же, что в нормах, хотя не сходится ни одна строка",
    "the column means what the norm means by it, though no row agrees",
)


class Assumptions:
    def __init__(self, design: Design, editions: Sequence[Text], is_flattened: bool, named: set[float]) -> None:
        """`named` are all the numbers that the note gives a symbol."""
        self.design, self.editions, self.is_flattened = design, editions, is_flattened
        self._unbound = named - {s.printed.value for stated in design.statements.values() for s in stated if s.printed}
        self.reviewed: list[tuple[Finding, list[Cell]]] = []
        self._unexplained: dict[Cell, Text] = {}
        self._foreign: set[Cell] = set()  # most of the working is unknown, so the symbol may mean something else
        self._workings: dict[Subject, list[tuple[Cell, Chain]]] = {}
        for cell, (statement, *_) in design.statements.items():
            if statement.chain:
                self._workings.setdefault(cell[0].owner, []).append((cell, statement.chain))

    def review(self, finding: Finding, cells: list[Cell], tracer: Tracer) -> None:
        self.reviewed.append((finding, cells))
        if finding.kind == "carried":
            return
        assumed = list(dict.fromkeys(self._assumed(finding, cells, tracer)))
        if assumed:
            finding.assumed = join("; ", assumed[:_MAX_NAMED])
            if len(assumed) > _MAX_NAMED:
                finding.assumed = say("{a} и др.", "{a}, and more", a=finding.assumed)
            is_failure = finding.kind == "violation" and finding.severity == "error"
            if self.is_flattened and len(assumed) > _MAX_NAMED and not is_failure:
                finding.severity = "note"  # so many guesses about damaged text are seldom all right
            elif self._is_own_way(finding, cells[0]) or self._rests_on_foreign(finding, cells, tracer):
                finding.severity = "note"
            elif finding.severity == "error":
                finding.severity = "warning"

    def _is_own_way(self, finding: Finding, cell: Cell) -> bool:
        """The working has terms that the draft lacks: most of them, or some, with much the same result."""
        stated, expected = finding.stated, finding.expected
        if finding.kind != "value":
            return False
        if cell in self._unexplained and isinstance(stated, float) and isinstance(expected, float):
            return cell in self._foreign or abs(stated - expected) <= _NEAR * abs(expected)
        return cell in self._foreign

    def _rests_on_foreign(self, finding: Finding, cells: list[Cell], tracer: Tracer) -> bool:
        """A value is no surer than an operand that may mean something else."""
        if finding.kind not in ("value", "operand") or not self._foreign:
            return False
        return not self._foreign.isdisjoint(tracer.closure(cells, self.design.statements.keys() - cells)[len(cells) :])

    def _assumed(self, finding: Finding, cells: list[Cell], tracer: Tracer) -> Iterator[Text]:
        statements = self.design.statements
        # A statement is judged on the author's own earlier values, and a clause on all beneath that is not trusted.
        stop = set(tracer.source.lacks) if finding.kind == "violation" else statements.keys() - cells
        beneath = cells if finding.kind in ("inconsistent", "unit") else tracer.closure(cells, stop)
        if finding.kind == "violation":
            # The author gets what the formula gives, so whatever went into that value was read rightly.
            agreed = {cell for cell in beneath if cell in statements and self._is_borne_out(cell, tracer)}
            guesses = (statements[cell][0].written.guess for cell in beneath if cell in statements)
            yield from (guess for guess in guesses if isinstance(guess, LastingDoubt))
            beneath = tracer.closure(cells, stop | agreed)
        if finding.kind == "value" and not any(cause.code in _BY_FORMULA for cause in finding.causes):
            if not any(cause.code in _BY_TABLE for cause in finding.causes):
                self._unexplained |= {cell: why for cell in cells if (why := self._unknown_term(cell, tracer))}
            if self._is_whole_column(cells, tracer):
                yield _SAME_COLUMN
        if finding.kind == "operand" and self._has_unbound(cells[0]) and (why := self._unknown_term(cells[0], tracer)):
            self._unexplained[cells[0]] = why
        if finding.kind != "inconsistent":
            yield from (self._unexplained[cell] for cell in beneath if cell in self._unexplained)
        for cell in beneath:
            stated = statements.get(cell, ())
            if stated and not self._is_borne_out(cell, tracer):
                yield from (s.written.guess for s in stated[:1] if s.written.guess)
            if cell in cells and any(s.written.location == finding.location for s in stated[1:]):
                yield from (s.written.guess for s in stated[1:] if s.written.guess)
        for cell in beneath:
            if cell not in statements and (default := self._default(cell, tracer)):
                yield default
        if finding.kind == "violation" or any(cause.code == "another-edition" for cause in finding.causes):
            yield from self.editions

    def _unknown_term(self, cell: Cell, tracer: Tracer) -> Text | None:
        """A working that gives another result than the norm's formula may have a term that the draft lacks."""
        chain = self.design.statements[cell][0].chain
        working = next((link for link in chain.links if not link.result), None) if chain else None
        if working is None:
            return None
        beneath = tracer.closure([cell])[1:]
        known = [value for each in beneath if isinstance(value := tracer.source.get(*each), float)]
        known += [s.printed.value for each in beneath for s in self.design.statements.get(each, ()) if s.printed]
        formula = self.design.quantity(cell).formula
        constants = {node.value[0] for node in formula.walk() if node.op == "number"} if formula else set()
        numbers = [
            n for n in dict.fromkeys(n.printed for n in working.numbers) if n.value not in (0, 1) and n != (2, 0)
        ]
        strange = [
            n.text for n in numbers if n.value not in constants and all(gap(n, exactly(value)) for value in known)
        ]
        if not strange:
            return None
        if 2 * len(strange) > len(numbers):
            self._foreign.add(cell)
        return say(
            "{q} считается по формуле норм, хотя в подстановке не опознано: {n}",
            "{q} is meant by the norm's formula, though its working has the unrecognised {n}",
            q=self.design.quantity(cell).symbol,
            n=join(", ", strange[:_MAX_NAMED]),
        )

    def _has_unbound(self, cell: Cell) -> bool:
        """Whether the working has a value that the author names elsewhere, and that the draft has no place for."""
        chain = self.design.statements[cell][0].chain
        numbers = (number for link in chain.links if not link.result for number in link.numbers) if chain else ()
        return any(number.printed.value in self._unbound for number in numbers)

    def _is_whole_column(self, cells: list[Cell], tracer: Tracer) -> bool:
        if len(cells) < 2:
            return False
        (row, name), stated = cells[0], self.design.statements
        column = [(r, n) for r, n in stated if n == name and r.parent is row.parent and r.kind == row.kind]
        # A factor that the table does not show is 1 at the base, whichever way the author took it.
        has_unshown = any(cell[0] is row and cell not in stated for cell in tracer.operands(cells[0]))
        return set(column[has_unshown:]) <= set(cells)

    def _is_borne_out(self, cell: Cell, tracer: Tracer) -> bool:
        """A computed value that its formula gives was bound rightly."""
        value = tracer.source.get(*cell)
        is_computed = self.design.quantity(cell).role == "let" and cell not in tracer.source.lacks
        return is_computed and agrees(self.design.statements[cell][0], value)

    def _default(self, cell: Cell, tracer: Tracer) -> Text | None:
        """The note may well say otherwise in words that were not understood, unless its own workings use the value."""
        quantity, value = self.design.quantity(cell), tracer.source.get(*cell)
        if quantity.role == "input" and isinstance(value, Unknown) and value.missing and not quantity.formula:
            # The value then came from another of the ways that the norm allows.
            return say("{q}: в записке не найдено", "{q}: not found in the note", q=quantity.label)
        if quantity.role != "input" or not isinstance(value, float | str | bool):
            return None
        if isinstance(value, float) and value != 1 and self._is_used(cell, value, tracer):
            return None
        if value and quantity.unit.dimension == LENGTH and tracer.operands(cell).keys() & self.design.statements.keys():
            return None  # it follows from the author's own sizes
        return say(
            "{q}: {v} (в записке не найдено)",
            "{q}: {v} (not found in the note)",
            q=quantity.label,
            v=show_value(value, quantity),
        )

    def _is_used(self, cell: Cell, value: float, tracer: Tracer) -> bool:
        """Whether the number stands in the working of something that is computed from it."""
        statements = self.design.statements
        for user, chain in self._workings.get(cell[0].owner, ()):
            numbers = (number for link in chain.links if not link.result for number in link.numbers)
            is_there = any(equal(number.printed.value, value) for number in numbers)
            if is_there and cell in tracer.closure([user], statements.keys() - {user}):
                return True
        return False
