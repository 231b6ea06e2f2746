"""Checking a statement's working: link by link, and its numbers against the operands of the formula."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from checker.audit.as_written import Attempt
from checker.audit.slips import significant_digits
from checker.audit.tracing import Tracer
from checker.language.rulebook import Quantity
from checker.language.syntax import Node
from checker.language.values import Cell
from checker.numbers.calculation import Link
from checker.numbers.expression import Number, Symbol, evaluate
from checker.numbers.interval import Interval, hull
from checker.numbers.links import BrokenLink, Rounding, all_exact, broken_links, reach
from checker.numbers.printed import Printed
from checker.numbers.tolerance import at_most, equal, prints_as, range_gap
from checker.numbers.units import ONE, usual_scales
from checker.record.statements import Statement

_MAX_STRANGERS = 6
_CLOSER = 0.25  # a replacement must leave at most this share of the discrepancy
_MAX_LEFT = 0.02  # and never more than this share of the result
_AS_WRITTEN = 0.001  # leaves room for π = 3,14 and a bar's area to three digits
_COARSEST = 0.05  # a number further than this from an operand is no rounding of it


class Operand(NamedTuple):
    cell: Cell | None  # None for a constant of the formula
    value: float  # in one of the units that it may be written in
    direct: bool = False  # False where it only stands behind another operand


class Stranger(NamedTuple):
    """A number that stands in an operand's place."""

    number: Number
    operand: Operand


class Inspection(NamedTuple):
    strangers: Sequence[Stranger] = ()
    broken: Sequence[BrokenLink] = ()
    fits: bool = False  # the working comes to the expected value, its rounded operands allowed for

    @property
    def explains(self) -> bool:
        return self.fits or bool(self.strangers)


def faulty_links(statement: Statement, rounding: Rounding) -> list[BrokenLink]:
    if statement.chain is None:
        return []
    return [broken for broken in broken_links(statement.chain.links, rounding) if not _rounded_up(broken)]


def _rounded_up(broken: BrokenLink) -> bool:
    """14,2 ≈ 15 piles."""
    result = broken.link.result
    return bool(result and broken.link.relation == "≈" and 0 < broken.stated - broken.expected < result.printed.step)


def long_numbers_rounded(number: Number) -> Interval | None:
    """With no formula to tell operands from results, a number of three digits or more may be a rounded one."""
    return number.printed.rounded_from if len(significant_digits(number.printed).rstrip("0")) > 2 else None


def _first_working(statement: Statement) -> Link | None:
    links = statement.chain.links if statement.chain else ()
    return next((link for link in links if not link.result and link.value is not None), None)


def comes_to(statement: Statement, attempt: Attempt) -> bool:
    """Whether the working, just as it is written, gives this way's value."""
    working = _first_working(statement)
    value = (working.value or 0.0) * _working_scale(working, statement, attempt) if working else statement.value
    return working is None or math.isclose(value, attempt.value, rel_tol=_AS_WRITTEN)


def inspect(statement: Statement, attempt: Attempt, agrees: bool) -> Inspection:
    """`attempt` is the way that the statement agrees with, or the plain one."""
    working = _first_working(statement)
    if working is None or not attempt.known:
        return Inspection(broken=faulty_links(statement, long_numbers_rounded))
    scale = _working_scale(working, statement, attempt)
    if equal(working.expression.face * scale, attempt.value) and not faulty_links(statement, all_exact):
        return Inspection(fits=True)
    pool = _Pool(attempt)
    strict = faulty_links(statement, pool.rounded_operand)
    expected = attempt.range.scaled(1 / scale)
    around = reach(working, pool.rounded_operand) or expected
    if range_gap(around, expected) == 0:
        return Inspection(broken=faulty_links(statement, pool.any_subtotal) if strict and agrees else strict, fits=True)
    strangers = _Search(working, pool, around, attempt.value / scale, expected).strangers()
    return Inspection(strangers, strict if strangers or not agrees else faulty_links(statement, pool.any_subtotal))


class _Pool:
    """The operands and constants of a formula, at each scale that they may be written in."""

    def __init__(self, attempt: Attempt) -> None:
        tracer = Tracer(attempt.world)
        tracer.derive(attempt.cell[0], attempt.quantity, attempt.formula)
        near = dict.fromkeys(tracer.closure(list(tracer.read), attempt.author.open_cells))
        behind = {cell: None for stated in near for cell in tracer.operands(stated)}
        constants, kinds = {1.0, 2.0, math.pi, *_constants(attempt.formula)}, tracer.book.kinds
        # Plain tuples: there are hundreds, and few are ever looked at.
        entries: list[tuple[float, Cell | None, float, bool]] = []
        for cell in near | behind:
            value = attempt.world.get(*cell)
            if type(value) is float and math.isfinite(value):
                quantity, size, direct = kinds[cell[0].kind].quantities[cell[1]], abs(value), cell in near
                for scale in _scales(quantity):
                    entries.append((size / scale, cell, value / scale, direct))
                if direct and quantity.formula:
                    constants.update(_constants(quantity.formula))
        entries += [(abs(value), None, value, False) for value in constants]
        entries.sort(key=itemgetter(0))
        self._entries, self._sizes = entries, [entry[0] for entry in entries]
        # How far each rounded operand may be from its printed value, as factors.
        self._margins: dict[Cell | None, Interval] = {
            cell: ends.scaled(1 / value) for cell, ends in attempt.rounded if (value := attempt.world.get(*cell))
        }
        self._matches: dict[Printed, list[Operand]] = {}
        self._ranges: dict[Printed, Interval | None] = {}

    def between(self, low: float, high: float) -> list[Operand]:
        found = self._entries[bisect_left(self._sizes, low) : bisect_right(self._sizes, high)]
        return [Operand(cell, value, direct) for _, cell, value, direct in found]

    def printed_as(self, number: Number) -> list[Operand]:
        printed = number.printed
        if printed not in self._matches:
            size = printed if printed.value >= 0 else Printed(-printed.value, printed.decimals)
            margin = min(size.value * _COARSEST, size.step * 1.001)
            close = self.between(size.value - margin, size.value + margin)
            self._matches[printed] = [operand for operand in close if prints_as(abs(operand.value), size)]
        return self._matches[printed]

    def rounded_operand(self, number: Number) -> Interval | None:
        """The author computed with the number as printed, or with the operand's fuller value."""
        printed = number.printed
        if printed not in self._ranges:
            self._ranges[printed] = self._range(printed.value, self.printed_as(number))
        return self._ranges[printed]

    def _range(self, value: float, matches: list[Operand]) -> Interval | None:
        same = [operand for operand in matches if equal(abs(operand.value), abs(value))]
        if not matches or (same and self._margins.keys().isdisjoint([operand.cell for operand in same])):
            return None
        sign = math.copysign(1, value)
        ends = [sign * abs(o.value) * factor for o in same or matches for factor in self._margins.get(o.cell, (1.0,))]
        return hull([value, *ends])

    def any_subtotal(self, number: Number) -> Interval | None:
        return self.rounded_operand(number) if self.printed_as(number) else number.printed.printed_from


@lru_cache(maxsize=1024)
def _scales(quantity: Quantity) -> tuple[float, ...]:
    """Only a share may be written in per cent."""
    return usual_scales(quantity.unit.dimension) if quantity.percent_above or quantity.unit != ONE else (1.0,)


@lru_cache(maxsize=1024)
def _constants(formula: Node) -> tuple[float, ...]:
    return tuple(node.value[0] for node in formula.walk() if node.op == "number" and math.isfinite(node.value[0]))


def _working_scale(working: Link, statement: Statement, attempt: Attempt) -> float:
    """Base units in one of the working's value, which need not be in the result's unit."""
    value = abs(working.value or 0)
    scales = [statement.scale, *usual_scales(attempt.quantity.unit.dimension)]
    for target in (statement.value, attempt.value):
        for scale in scales:
            if 0.5 * abs(target) < value * scale < 2 * abs(target):
                return scale
    return statement.scale


class _Search:
    """Looks for the fewest numbers whose replacement by operands puts a working right."""

    def __init__(self, working: Link, pool: _Pool, around: Interval, centre: float, expected: Interval) -> None:
        self.working, self.pool, self.centre = working, pool, centre
        written = working.value or 0.0
        allowed = min(_CLOSER * abs(written - centre), _MAX_LEFT * abs(centre))
        # Where the mended working must land: on the expected value, give or take its other operands' rounding.
        low, high = expected.low - (around.high - written), expected.high + (written - around.low)
        self.target = Interval(max(low, centre - allowed), min(high, centre + allowed))

    def strangers(self) -> list[Stranger]:
        numbers = self.working.numbers
        foreign = [n for n in numbers if not any(o.direct or not o.cell for o in self.pool.printed_as(n))]
        present = {operand.cell for number in numbers for operand in self.pool.printed_as(number)}
        singles = list(self._singles(foreign, []))
        return (
            self._best(found for found in singles if found[0].operand.cell not in present)
            or self._best(singles)
            or self._best(self._pairs(foreign))
            or self._best(found for found in self._singles(numbers, []) if found[0].operand.cell not in present)
        )

    def _value(self, strangers: Iterable[Stranger]) -> float | None:
        return evaluate(self.working.expression, {s.number: s.operand.value for s in strangers})

    def _best(self, candidates: Iterable[list[Stranger]]) -> list[Stranger]:
        scored = [(value, found) for found in candidates if (value := self._value(found)) is not None]
        low, high = self.target
        landing = [
            (round(abs(v - self.centre), 12), found) for v, found in scored if at_most(low, v) and at_most(v, high)
        ]
        return min(landing, key=lambda pair: pair[0])[1] if landing else []

    def _singles(self, suspects: list[Number], mended: list[Stranger]) -> Iterator[list[Stranger]]:
        """A number that stands several times may be wrong in all its places, or in one."""
        groups = _by_value(suspects)
        places = [[number] for same in groups if len(same) > 1 and not mended for number in same]
        for group in groups + places:
            if needed := self._needed(group, mended):
                for operand in self.pool.between(abs(needed) / 1.1, abs(needed) * 1.1):
                    if operand.direct:
                        yield mended + [Stranger(number, operand) for number in group]

    def _pairs(self, suspects: list[Number]) -> Iterator[list[Stranger]]:
        groups = _by_value(suspects)
        for index, group in enumerate(groups[:-1] if len(groups) <= _MAX_STRANGERS else ()):
            size, rest = abs(group[0].printed.value), [number for later in groups[index + 1 :] for number in later]
            for operand in {o.value: o for o in reversed(self.pool.between(size / 2, size * 2)) if o.direct}.values():
                yield from self._singles(rest, [Stranger(number, operand) for number in group])

    def _needed(self, group: list[Number], mended: list[Stranger]) -> float | None:
        """Roughly the number that would put the working right, by the secant method on a logarithmic scale."""

        replaced: dict[Number | Symbol, float] = {stranger.number: stranger.operand.value for stranger in mended}

        def miss(x: float) -> float | None:
            for number in group:
                replaced[number] = x
            value = evaluate(self.working.expression, replaced)
            return None if value is None else value - self.centre

        x = group[0].printed.value or 1.0
        a, b = 0.0, 0.1
        at_a = miss(x)
        for _ in range(8):
            at_b = miss(x * math.exp(b))
            if at_a is None or at_b is None or at_a == at_b:
                return None
            step = max(-2.5, min(2.5, -at_b * (b - a) / (at_b - at_a)))
            a, at_a, b = b, at_b, b + step
            if abs(step) < 0.02:
                return x * math.exp(b)
        return None


def _by_value(numbers: list[Number]) -> list[list[Number]]:
    groups: dict[float, list[Number]] = {}
    for number in numbers:
        groups.setdefault(number.printed.value, []).append(number)
    return list(groups.values())
