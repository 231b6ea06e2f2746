"""Judging every statement of a record: right, wrong, or right but resting on a wrong one."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import chain, islice
from typing import TypeVar

from checker.audit.as_written import Attempt, Author, Standing, attempts
from checker.audit.rulings import Ruling, agrees, compare_with_each_other, standings_of, statement_gap
from checker.audit.working import comes_to, faulty_links, inspect, long_numbers_rounded
from checker.language.rulebook import Quantity
from checker.language.values import Cell, Unknown
from checker.language.world import World
from checker.numbers.interval import exactly, hull
from checker.numbers.links import all_exact
from checker.numbers.tolerance import equal
from checker.record.bind import Design
from checker.record.statements import Statement

T = TypeVar("T")

_COARSE = 0.005  # rounding that moves a value this much may hide which way its author took
_FEW_WAYS = 6
_NEARLY = 0.03
_UNPRINTED = 0.002
_MAX_EXCUSED = 0.05  # the most that operands rounded inside a working can account for


class Judge:
    def __init__(self, design: Design) -> None:
        self.design = design
        self.rulings: dict[Cell, list[Ruling]] = {}
        self._standings: dict[Cell, list[Standing]] = {}
        open_cells = {
            cell
            for cell, statements in design.statements.items()
            if cell[1] in cell[0].stated or len(statements) > 1 or statements[0].chain
        }
        self.author = Author(design.book, open_cells, self.standings, self.rulings.__contains__)
        self.recomputed = World(design.book)
        self._unformulated: dict[Cell, list[Ruling]] = {}
        self._misprints = {table.place.key for table in design.book.tables.values() if table.misprints}

    def run(self) -> None:
        cells = [cell for cell in self.design.statements if cell in self.author.open_cells]
        self._unformulated = {cell: self._links_alone(cell) for cell in cells if cell[1] in cell[0].fixed}
        first = self.recomputed
        # In the author's order, a way is learnt before the results that rest on it are recomputed.
        for cell in sorted(cells, key=lambda cell: self.design.statements[cell][0].written.location.order):
            self.standings(cell)
        if self.recomputed is not first:  # it must know all that was assumed, or taken on trust
            for cell in cells:
                self.recomputed.get(*cell)

    def release(self) -> None:
        """Attempts refer back to the judge. Cutting that frees them at once, which costs less than collecting them."""
        for held in (self.rulings, self._standings, self._unformulated, self.author.made, self.author.usual):
            held.clear()
        del self.author

    def standings(self, cell: Cell) -> list[Standing]:
        """The values that later statements may have been computed from, likeliest first."""
        if cell not in self._standings:
            statements = self.design.statements[cell]
            # A way that is only accepted may lead back here.
            self._standings[cell] = [Standing(statements[0].value)]
            rulings = self._rule_on(cell, statements)
            self.rulings[cell] = rulings
            self._standings[cell] = standings_of(rulings)
        return self._standings[cell]

    def _rule_on(self, cell: Cell, statements: list[Statement]) -> list[Ruling]:
        value = self.recomputed.get(*cell)
        if cell in self._unformulated:
            rulings = self._unformulated[cell]
        elif cell in self.recomputed.lacks:
            rulings = self._links_alone(cell)
        elif isinstance(value, Unknown):
            return []  # the quantity does not apply to this subject
        else:
            rulings = [self._against_formula(Ruling(cell, s, value), s.quantity) for s in statements]
        if rulings[0].wrong and cell[0].previous and cell[0].previous.trial and cell[0] is cell[0].owner:
            self._excuse_copy(rulings[0], (cell[0].previous, cell[1]))
        if len(rulings) > 1:
            compare_with_each_other(rulings)
        return rulings

    def _excuse_copy(self, ruling: Ruling, earlier: Cell) -> None:
        """A wrong value copied from the trial before, where the same value was due, is that trial's slip."""
        if ruling.statement.chain or earlier not in self.author.open_cells or not ruling.statement.printed:
            return
        standing = next(iter(self.standings(earlier)), None)
        due = [self.recomputed.get(*cell) for cell in (earlier, ruling.cell)]
        copied = standing and standing.roots and standing.value == ruling.statement.value
        if standing and copied and all(isinstance(value, float) for value in due) and equal(*due):
            ruling.gap, ruling.rests_on, ruling.expected = 0.0, standing.roots, standing.value

    def _links_alone(self, cell: Cell) -> list[Ruling]:
        """With no formula to go by, only a working's own arithmetic can be wrong. Its true result is then used."""
        rulings = []
        for statement in self.design.statements[cell]:
            ruling = Ruling(cell, statement, broken=faulty_links(statement, long_numbers_rounded))
            first = next((link for link in ruling.broken if not link.conversion and link.stated), None)
            if first:
                ruling.expected, ruling.gap = statement.value * first.expected / first.stated, first.gap
            elif statement.chain:
                ruling.expected = _unrounded(statement)
            rulings.append(ruling)
        if rulings[0].wrong:
            subject, name = cell
            (subject.fixed if name in subject.fixed else subject.stated)[name] = rulings[0].expected
            self.recomputed = World(self.design.book, self.author.picks)
        return rulings

    def _against_formula(self, ruling: Ruling, quantity: Quantity) -> Ruling:
        statement, recomputed = ruling.statement, ruling.expected
        right = agrees(statement, recomputed)
        if right and statement.printed and abs(statement.value - recomputed) > _COARSE * abs(recomputed):
            self._prefer_exact_way(ruling, quantity)
        if right and not (statement.chain and faulty_links(statement, all_exact)):
            return ruling
        if not statement.chain and not quantity.has_ways and self.accepted_when_recomputed(ruling):
            return ruling
        tried = self._search(ruling, quantity)
        if statement.chain and (way := self._way_of_working(ruling, quantity)):
            # The result may agree with another way by chance; the working shows which was meant.
            ruling.attempt, ruling.expected, ruling.rests_on = way, way.value, way.world.roots
            ruling.gap, tried, right = statement_gap(statement, way.range), [way], False
            self._follow(ruling, way)
        if statement.chain:
            self._inspect_working(ruling, tried, right or not ruling.wrong)
        if ruling.wrong and ruling.rests_on and not right:
            right = self.accepted_when_recomputed(ruling)
        if right:
            ruling.expected, ruling.gap, ruling.rests_on = recomputed, 0.0, frozenset()
        return ruling

    def accepted_when_recomputed(self, ruling: Ruling) -> bool:
        """An earlier slip may be only in the printing, and this value worked out from the right one."""
        quantity = ruling.statement.quantity
        for formulas in quantity.accepts if ruling.statement.printed else ():
            ends = [self.recomputed.derive(ruling.cell[0], quantity, formula) for formula in formulas if formula]
            if all(isinstance(end, float) for end in ends) and statement_gap(ruling.statement, hull(ends)) == 0:
                return True
        return False

    def _prefer_exact_way(self, ruling: Ruling, quantity: Quantity) -> None:
        """γ = 18 rounds from 1,8·9,81, but it is 1,8·10 exactly, and the recomputation should follow that."""
        if quantity.has_ways:
            for attempt, _ in islice(attempts(self.author, ruling.cell, quantity), _FEW_WAYS):
                if (
                    attempt.known
                    and attempt.formula is quantity.formula
                    and equal(attempt.value, ruling.statement.value)
                ):
                    self._follow(ruling, attempt)
                    ruling.expected = attempt.value
                    return

    def _search(self, ruling: Ruling, quantity: Quantity) -> list[Attempt]:
        """Find the way that the statement agrees with; failing that, keep the plain one and the least gap."""
        statement = ruling.statement
        ways = attempts(self.author, ruling.cell, quantity, statement.value)
        tried: list[tuple[Attempt, Attempt]] = []
        found, least = None, math.inf
        # Each formula as it stands is tried before any margin is worked out, since margins cost most.
        for pair in islice(ways, 1 + len(quantity.accepts)):
            tried.append(pair)
            if pair[0].known and agrees(statement, pair[0].value):
                found = pair[0]
                break
        nearest = None
        for attempt, plain in () if found else chain(tried[:], _noting(ways, tried)):
            size = _attempt_gap(statement, attempt, plain) if attempt.known else math.inf
            if size == 0:
                found = attempt
                break
            if size < least and not self._copies_misprint(attempt):  # only the misprint itself is excused
                nearest, least = attempt, size
        known = [attempt for attempt, _ in tried if attempt.known]
        # A slight slip is shown against the way that it nearly follows, a gross one against the usual way.
        ruling.attempt = found or (nearest if least <= _NEARLY else None) or (known[0] if known else tried[0][0])
        ruling.usual = known[0] if known and known[0] is not ruling.attempt else None
        ruling.rests_on = ruling.attempt.world.roots
        if found:
            self._follow(ruling, found)
        if known:
            ruling.expected, ruling.gap = ruling.attempt.value, 0.0 if found else least
        elif not ruling.rests_on and statement.printed:
            ruling.gap = statement_gap(statement, exactly(ruling.expected))
        return [ruling.attempt] if found else list(dict.fromkeys([ruling.attempt, *known]))

    def _way_of_working(self, ruling: Ruling, quantity: Quantity) -> Attempt | None:
        """Another way than the one found, if it is what the working comes to."""
        found = ruling.attempt
        if (
            not found
            or not found.known
            or not (found.world.choices or quantity.accepts)
            or comes_to(ruling.statement, found)
        ):
            return None
        ways = (attempt for attempt, _ in islice(attempts(self.author, ruling.cell, quantity), _FEW_WAYS))
        return next((way for way in ways if way.known and comes_to(ruling.statement, way)), None)

    def _inspect_working(self, ruling: Ruling, tried: list[Attempt], agreed: bool) -> None:
        """A wrong working still shows which way its author took: the one that explains it."""
        inspections = ((attempt, inspect(ruling.statement, attempt, agreed)) for attempt in tried[:_FEW_WAYS])
        first = next(inspections)
        attempt, inspection = next((pair for pair in chain([first], inspections) if pair[1].explains), first)
        ruling.strangers, ruling.broken = inspection.strangers, inspection.broken
        if attempt is not first[0]:
            ruling.attempt, ruling.expected, ruling.rests_on = attempt, attempt.value, attempt.world.roots
            self._follow(ruling, attempt)
        if inspection.fits and not inspection.broken and ruling.gap <= _MAX_EXCUSED:
            ruling.gap = 0.0

    def _copies_misprint(self, attempt: Attempt) -> bool:
        return any(option and key[1] in self._misprints for key, option in attempt.changes.items())

    def _follow(self, ruling: Ruling, attempt: Attempt) -> None:
        """From now on recompute in the author's way."""
        ways = {key: option for key, option in attempt.changes.items() if key not in self.author.open_cells}
        if ways:
            ruling.misprint = self._copies_misprint(attempt)
            self.author.follow(ways)
            self.recomputed = World(self.design.book, self.author.picks)


def _unrounded(statement: Statement) -> float | None:
    """What a right working comes to; None where the chain has only results."""
    workings = [link.value for link in statement.chain.links if not link.result] if statement.chain else []
    values = [value * statement.scale for value in workings if value is not None]
    return next((value for value in values if agrees(statement, value)), statement.value if values else None)


def _noting(items: Iterator[T], seen: list[T]) -> Iterator[T]:
    for item in items:
        seen.append(item)
        yield item


def _attempt_gap(statement: Statement, attempt: Attempt, plain: Attempt) -> float:
    if agrees(statement, attempt.value):
        return 0.0
    if statement.printed:
        expected = attempt.range_like(plain)
        size = statement_gap(statement, expected)
        # A step that the author rounded and did not print can tip a coarse last digit: 6,6 for 6.548.
        half = statement.printed.step * statement.scale / 2
        beyond = max(expected.low - statement.value, statement.value - expected.high) - half
        return min(size, _UNPRINTED) if beyond <= _UNPRINTED * abs(attempt.value) else size
    # A class may turn on the last digit of an index.
    edges = (attempt.moved(cell, end) for cell, ends in attempt.rounded for end in ends)
    return 0.0 if statement.value in edges else math.inf
