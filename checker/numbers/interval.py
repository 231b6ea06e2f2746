"""Closed ranges of numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple


class Interval(NamedTuple):
    low: float
    high: float

    def scaled(self, factor: float) -> Interval:
        return hull((self.low * factor, self.high * factor))

    def distance(self, other: Interval) -> float:
        """Zero where the two overlap."""
        return max(0.0, other.low - self.high, self.low - other.high)


def exactly(value: float) -> Interval:
    return Interval(value, value)


def hull(values: Iterable[float]) -> Interval:
    listed = list(values)
    return Interval(min(listed), max(listed))


def spread(centre: float, ranges: Iterable[Interval], moved: Callable[[int, float], float | None]) -> Interval:
    """How far a result can move while each of its operands stays in its range.

    `moved(i, x)` is the result with operand i at x, or None where there is none. The effects are added one
    operand at a time, which unlike interval arithmetic also works through tables and procedures.
    """
    low = high = centre
    for index, ends in enumerate(ranges):
        shifts = [0.0] + [result - centre for end in ends if (result := moved(index, end)) is not None]
        low += min(shifts)
        high += max(shifts)
    return Interval(low, high)
