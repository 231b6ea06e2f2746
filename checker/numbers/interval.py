"""Closed ranges of numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple


class Interval(NamedTuple):
    low: float
    high: float

    def scaled(self, factor: float) -> Interval:
        low, high = self
        return Interval(low * factor, high * factor) if factor >= 0 else Interval(high * factor, low * factor)

    def distance(self, other: Interval) -> float:
        """Zero where the two overlap."""
        return max(0.0, other.low - self.high, self.low - other.high)


def exactly(value: float) -> Interval:
    return Interval(value, value)


def hull(values: Iterable[float]) -> Interval:
    ordered = sorted(values)
    return Interval(ordered[0], ordered[-1])


def spread(centre: float, ranges: Iterable[Interval], moved: Callable[[int, float], float | None]) -> Interval:
    """How far a result can move while each of its operands stays in its range.

    `moved(i, x)` is the result with operand i at x, or None where there is none. The effects are added one
    operand at a time, which unlike interval arithmetic also works through tables and procedures.
    """
    low = high = centre
    for index, ends in enumerate(ranges):
        least = most = centre
        for end in ends:
            if (result := moved(index, end)) is not None:
                least, most = result if result < least else least, result if result > most else most
        low += least - centre
        high += most - centre
    return Interval(low, high)
