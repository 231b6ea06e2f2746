"""What was decided about a statement, and the values that its author may have carried on from it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from checker.audit.as_written import Attempt, Standing
from checker.audit.slips import significant_digits
from checker.audit.working import Stranger
from checker.language.values import Cell
from checker.numbers.interval import Interval, exactly, hull
from checker.numbers.links import BrokenLink
from checker.numbers.tolerance import equal, gap, prints_as
from checker.record.statements import Statement


@dataclass(slots=True)
class Ruling:
    """On one statement."""

    cell: Cell
    statement: Statement
    expected: Any = None  # as written; None where the statement was taken on trust
    gap: float = 0.0
    attempt: Attempt | None = None
    usual: Attempt | None = None  # the default way, where `attempt` is another
    rests_on: frozenset[Cell] = frozenset()
    strangers: Sequence[Stranger] = ()
    broken: Sequence[BrokenLink] = ()
    contradicts: Statement | None = None  # an earlier statement of the same quantity
    misprint: bool = False

    @property
    def wrong(self) -> bool:
        return self.gap > 0


def statement_gap(statement: Statement, expected: tuple[float, float]) -> float:
    assert statement.printed
    return gap(statement.printed, expected, statement.scale)


def agrees(statement: Statement, value: Any) -> bool:
    if statement.printed is None or not isinstance(value, float):
        return bool(statement.value == value)
    return prints_as(value / statement.scale, statement.printed)


def _mutual_gap(first: Statement, second: Statement) -> float:
    """Two statements agree if the less precise is a rounding of the other."""
    if first.printed is None or second.printed is None:
        return 0.0 if first.value == second.value else math.inf
    fine, coarse = sorted((first, second), key=lambda s: s.printed.step * s.scale if s.printed else 0)
    return statement_gap(coarse, exactly(fine.value))


def compare_with_each_other(rulings: list[Ruling]) -> None:
    first = next((ruling for ruling in rulings if not ruling.wrong), rulings[0])
    for ruling in rulings[rulings.index(first) + 1 :]:
        size = _mutual_gap(first.statement, ruling.statement)
        if size == 0:  # only a repetition: it stands or falls with the first
            ruling.gap, ruling.expected = first.gap, first.expected
        elif ruling.wrong or not first.wrong:
            ruling.contradicts, ruling.rests_on = first.statement, frozenset()
            ruling.gap, ruling.expected = size, first.statement.value


def standings_of(rulings: list[Ruling]) -> list[Standing]:
    first = rulings[0] if len(rulings) == 1 else None
    if first and not first.gap and not (first.statement.chain and _later_results(first)):
        return [Standing(first.statement.value, _range_of(first), first.rests_on)]
    standings = []
    for ruling in sorted(rulings, key=lambda ruling: ruling.wrong):
        roots = ruling.rests_on | {ruling.cell} if ruling.wrong else ruling.rests_on
        standings.append(Standing(ruling.statement.value, _range_of(ruling), roots))
        if ruling.wrong and ruling.statement.read_as_percent and ruling.statement.printed:
            standings.append(Standing(ruling.statement.printed.value, None, roots))  # it was a shifted comma after all
        # A converted or rounded result may be the one that was carried on.
        standings += [Standing(value, None, roots | slip) for value, slip in _later_results(ruling)]
    if rulings and all(ruling.wrong for ruling in rulings):
        standings.append(Standing(rulings[0].expected, None, rulings[0].rests_on))
    return list({standing.value: standing for standing in reversed(standings)}.values())[::-1]


def _later_results(ruling: Ruling) -> list[tuple[float, frozenset[Cell]]]:
    statement = ruling.statement
    results = []
    for link in statement.chain.links[1:] if statement.chain else ():
        if link.result and link.result.printed is not statement.printed:
            scale = link.result.unit.scale if link.result.unit else statement.scale
            wrong = any(broken.link is link for broken in ruling.broken)
            results.append((link.result.printed.value * scale, frozenset([ruling.cell] if wrong else [])))
    return results


def _range_of(ruling: Ruling) -> Interval | None:
    """None for an exact value: a given one, or one that equals its table cell or its formula's result."""
    statement, expected = ruling.statement, ruling.expected
    if statement.printed is None:
        return None
    if expected is None:  # on trust: a long result is rounded too, unlike A = 0,09 or a factor that the author chose
        is_result = statement.quantity.role == "let" and not statement.quantity.ask
        is_exact = not (is_result and len(significant_digits(statement.printed).rstrip("0")) > 2)
    else:
        is_exact = equal(statement.value, expected)
    if is_exact:
        return None
    half = statement.printed.step * statement.scale / 2
    low, high = statement.value - half, statement.value + half
    if expected is not None and not low <= expected <= high and agrees(statement, expected):  # truncated
        return hull((low, high, expected))
    return Interval(low, high)
