"""Checking a statement's working: link by link, and its numbers against the operands of the formula."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from checker.audit.as_written import Attempt
from checker.audit.slips import significant_digits
from checker.audit.tracing import Tracer
from checker.language.values import Cell
from checker.numbers.calculation import Link
from checker.numbers.expression import Number, Symbol, evaluate
from checker.numbers.interval import Interval, exactly
from checker.numbers.links import BrokenLink, Rounding, broken_links, reach
from checker.numbers.tolerance import equal, gap, range_gap
from checker.numbers.units import usual_scales
from checker.record.statements import Statement

_MAX_OPERANDS = 60
_MAX_STRANGERS = 6
_CLOSER = 0.25  # a replacement must leave at most this share of the discrepancy
_MAX_LEFT = 0.02  # and never more than this share of the result


class Operand(NamedTuple):
    cell: Cell | None  # None for a constant or a subtotal of the formula
    value: float  # in one of the units that it may be written in
    direct: bool = False


class Stranger(NamedTuple):
    """A number that stands in an operand's place."""

    number: Number
    operand: Operand


class Inspection(NamedTuple):
    strangers: Sequence[Stranger] = ()
    broken: Sequence[BrokenLink] = ()
    excuses: bool = False  # the working is right, and its rounded operands explain the result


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


def inspect(statement: Statement, attempt: Attempt, agrees: bool) -> Inspection:
    """`attempt` is the way that the statement agrees with, or the plain one."""
    assert statement.chain
    working = next((link for link in statement.chain.links if not link.result and link.value is not None), None)
    if working is None or not attempt.known:
        return Inspection(broken=faulty_links(statement, long_numbers_rounded))
    operands = _operands(attempt)

    def rounded_operand(number: Number) -> Interval | None:
        values = [operand.value for operand in operands if _prints_as(operand.value, number)]
        exact = any(equal(value, number.printed.value) for value in values)
        stated_range = any(equal(number.printed.value, o.value) for o in operands if o.cell in rounded_cells)
        return number.printed.printed_from if stated_range or (values and not exact) else None

    def any_subtotal(number: Number) -> Interval | None:
        known = any(_prints_as(operand.value, number) for operand in operands)
        return rounded_operand(number) if known else number.printed.printed_from

    rounded_cells = {cell for cell, _ in attempt.rounded}
    strict = faulty_links(statement, rounded_operand)
    scale = _working_scale(working, statement, attempt)
    expected = attempt.range.scaled(1 / scale)
    if range_gap(reach(working, rounded_operand) or expected, expected) == 0:
        return Inspection(
            broken=strict and faulty_links(statement, any_subtotal if agrees else rounded_operand), excuses=not strict
        )
    strangers = _strangers(working, operands, attempt.value / scale, expected, rounded_operand)
    return Inspection(strangers, strict if strangers or not agrees else faulty_links(statement, any_subtotal))


def _prints_as(value: float, number: Number) -> bool:
    """Rounding to one digit is no way to write an operand, unless nothing is lost."""
    shown = abs(number.printed.value)
    return (
        abs(abs(value) - shown) <= 0.05 * shown and gap(number.printed._replace(value=shown), exactly(abs(value))) == 0
    )


def _operands(attempt: Attempt) -> list[Operand]:
    tracer = Tracer(attempt.world)
    subject = attempt.cell[0]
    tracer.derive(subject, attempt.quantity, attempt.formula)
    direct = list(tracer.read)
    stop = attempt.author.open_cells
    near = tracer.closure(direct, stop)
    operands = []
    for cell in tracer.closure(near)[: max(_MAX_OPERANDS, len(near))]:
        value = attempt.world.get(*cell)
        if isinstance(value, float) and math.isfinite(value):
            scales = usual_scales(tracer.quantity(*cell).unit.dimension)
            operands += [Operand(cell, value / scale, cell in near) for scale in scales]
    formulas = [attempt.formula, *(formula for cell in near if (formula := tracer.quantity(*cell).formula))]
    constants = {node.value[0] for formula in formulas for node in formula.walk() if node.op == "number"}
    return operands + [Operand(None, value) for value in constants | {1.0, 2.0, math.pi} if math.isfinite(value)]


def _working_scale(working: Link, statement: Statement, attempt: Attempt) -> float:
    """Base units in one of the working's value, which need not be in the result's unit."""
    value = abs(working.value or 0)
    scales = [statement.scale, *usual_scales(attempt.quantity.unit.dimension)]
    for target in (statement.value, attempt.value):
        for scale in scales:
            if 0.5 * abs(target) < value * scale < 2 * abs(target):
                return scale
    return statement.scale


def _strangers(
    working: Link, operands: list[Operand], centre: float, expected: Interval, rounding: Rounding
) -> list[Stranger]:
    """The fewest numbers whose replacement by operands puts the working right."""
    written = working.value or 0.0
    allowed = min(_CLOSER * abs(written - centre), _MAX_LEFT * abs(centre))
    numbers = working.numbers
    foreign = [n for n in numbers if not any((o.direct or not o.cell) and _prints_as(o.value, n) for o in operands)]
    present = Counter(o.cell for o in operands if any(_prints_as(o.value, n) for n in numbers))
    direct = [operand for operand in operands if operand.direct]
    absent = [operand for operand in direct if not present[operand.cell]]
    for suspects, candidates, size in (
        (foreign, absent, 1),
        (foreign, direct, 1),
        (numbers, absent, 1),
        (foreign, direct, 2),
    ):
        best: tuple[float, list[Stranger]] | None = None
        for strangers in _replacements(suspects, candidates, size):
            replaced: dict[Number | Symbol, float] = {s.number: s.operand.value for s in strangers}
            value = evaluate(working.expression, replaced)
            if value is None or abs(value - centre) > allowed:
                continue
            around = reach(working, rounding) or exactly(written)
            shifted = Interval(value + around.low - written, value + around.high - written)
            if range_gap(shifted, expected) == 0 and (best is None or abs(value - centre) < best[0] - 1e-12):
                best = abs(value - centre), strangers
        if best:
            return best[1]
    return []


def _replacements(suspects: list[Number], candidates: list[Operand], size: int) -> Iterator[list[Stranger]]:
    """A number that stands several times may be wrong in all its places, or in one."""
    by_value: dict[float, list[Number]] = {}
    for number in suspects:
        by_value.setdefault(number.printed.value, []).append(number)
    groups = list(by_value.values())
    if size == 1:
        groups += [[number] for group in groups if len(group) > 1 for number in group]
    elif len(groups) > _MAX_STRANGERS:
        return

    def likely(group: list[Number]) -> list[Operand]:
        shown = abs(group[0].printed.value)
        return candidates if size == 1 else [o for o in candidates if shown / 3 < abs(o.value) < shown * 3]

    for chosen in combinations(groups, size):
        for operands in product(*map(likely, chosen)):
            yield [
                Stranger(number, operand) for group, operand in zip(chosen, operands, strict=True) for number in group
            ]
