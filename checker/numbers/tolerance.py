"""The one tolerance policy, for records and notes alike."""

from __future__ import annotations

import math
from typing import Literal

from checker.numbers.interval import Interval
from checker.numbers.printed import Printed

Severity = Literal["error", "warning", "note"]
GRAVEST_FIRST: dict[Severity, int] = {"error": 0, "warning": 1, "note": 2}

DEFAULT_THRESHOLD = 0.01
NOISE = 1e-9


def equal(a: float, b: float) -> bool:
    """Equal but for floating-point noise."""
    return math.isclose(a, b, rel_tol=NOISE, abs_tol=1e-12)


def at_most(a: float, b: float) -> bool:
    return a <= b or equal(a, b)


def gap(stated: Printed, expected: Interval) -> float:
    """From a statement to the nearest number that would agree, over the expected value. Zero where it agrees.

    A statement agrees if rounding or truncating some expected value to its printed digits gives it.
    """
    step = stated.step
    low, high = expected.low / step, expected.high / step
    if not (math.isfinite(low) and math.isfinite(high)):
        return math.inf
    slack = NOISE * max(abs(low), abs(high), 1.0)
    least = math.floor(low + slack) if low >= 0 else math.ceil(low - 0.5 - slack)
    most = math.floor(high + 0.5 + slack) if high >= 0 else math.ceil(high - slack)
    digits = round(stated.value / step)
    if least <= digits <= most:
        return 0.0
    distance, nearest = (least - digits, low) if digits < least else (digits - most, high)
    return distance / abs(nearest) if nearest else math.inf


def prints_as(value: float, stated: Printed) -> bool:
    """Whether rounding or truncating one value gives the statement."""
    off = abs(value - stated.value) / stated.step
    return off < 0.5 or (off < 1.001 and gap(stated, Interval(value, value)) == 0)


def range_gap(stated: Interval, expected: Interval) -> float:
    """The same for two computed values, which have no printed digits."""
    size = max(abs(expected.low), abs(expected.high))
    distance = stated.distance(expected)
    if distance <= NOISE * max(size, 1e-3):
        return 0.0
    return distance / size if size else math.inf


def severity(size: float, threshold: float = DEFAULT_THRESHOLD) -> Severity:
    """The severity of a gap above zero."""
    return "note" if at_most(size, threshold) else "error"
