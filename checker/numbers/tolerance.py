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


def gap(stated: Printed, expected: tuple[float, float], unit: float = 1.0) -> float:
    """From a statement to the nearest number that would agree, over the expected value. Zero where it agrees.

    A statement agrees if rounding or truncating some expected value to its printed digits gives it. `unit` is what
    one of the statement is in the terms of `expected`.
    """
    step = 10.0**-stated.decimals
    low, high = expected[0] / unit / step, expected[1] / unit / step
    if not -math.inf < low <= high < math.inf:
        return math.inf
    size = high if high > -low else -low
    slack = NOISE * size if size > 1 else NOISE
    least = (low + slack) // 1 if low >= 0 else -((0.5 + slack - low) // 1)
    most = (high + 0.5 + slack) // 1 if high >= 0 else -((slack - high) // 1)
    digits = (stated.value / step + 0.5) // 1
    if least <= digits <= most:
        return 0.0
    distance, nearest = (least - digits, low) if digits < least else (digits - most, high)
    return distance / abs(nearest) if nearest else math.inf


def prints_as(value: float, stated: Printed) -> bool:
    """Whether rounding or truncating one value gives the statement."""
    off = (value - stated.value) * 10.0**stated.decimals
    return -0.5 < off < 0.5 or (-1.001 < off < 1.001 and gap(stated, (value, value)) == 0)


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
