"""Which numbers of a note are rounded, and from what."""

from __future__ import annotations

import math
import re

from checker.audit.slips import significant_digits
from checker.numbers.expression import Number
from checker.numbers.interval import Interval, exactly, hull
from checker.numbers.links import BrokenLink
from checker.numbers.printed import Printed
from checker.numbers.tolerance import gap
from checker.numbers.units import read_unit

_APPROXIMATELY = 0.05
_STANDARD_SIZES = Interval(0.9, 1.26)  # upwards, one step of the R10 series of preferred numbers
_ADOPTED = re.compile(r"прин[ия]м|прим[её]м|принят|округл|назнач|\b(?:take|adopt|round)", re.IGNORECASE)


def digit_count(printed: Printed) -> int:
    return len(significant_digits(printed))


def is_rounded_on_purpose(broken: BrokenLink, prose_before: str) -> bool:
    """Up to a whole number, to tens or hundreds, or, with ≈ or "принимаем", to a near or standard size."""
    if not broken.link.result or not broken.expected:
        return False
    printed, ratio = broken.link.result.printed, broken.stated / broken.expected
    digits = digit_count(printed)
    if printed.decimals == 0 and not broken.conversion:
        zeros = digits - max(len(f"{abs(printed.value):.0f}".rstrip("0")), 2)
        coarse = Printed(printed.value, -max(zeros, 0))
        if printed.value == math.ceil(broken.expected) or not gap(coarse, exactly(broken.expected)):
            return True
    if broken.link.relation != "≈" and not _ADOPTED.search(prose_before[-40:]):
        return False
    if broken.link.result.unit == read_unit("шт.") and printed.value == math.ceil(broken.expected) + 1:
        return True  # piles stand in even rows
    is_round = digits <= 2 or printed.value % 5 == 0
    return abs(ratio - 1) <= _APPROXIMATELY or (is_round and not _STANDARD_SIZES.distance(exactly(ratio)))


class ComputedNumbers:
    """An author may carry on with more digits of a result than were printed. Any other number is exact."""

    def __init__(self) -> None:
        self._ranges: dict[Printed, Interval] = {}

    def add(self, printed: Printed, values: Interval | None = None) -> None:
        """A result. Where its working is known, it stands only for what lies between it and the working's `values`."""
        if digit_count(printed) < 2 and printed.decimals == 0:
            return  # 0, 1 and 2 stand in every working
        ends = printed.printed_from
        if values:
            between = hull((*values, printed.value))
            ends = Interval(max(ends.low, between.low), min(ends.high, between.high))
        self._ranges[printed] = ends
        self._ranges[printed._replace(value=-printed.value)] = ends.scaled(-1)
        if printed.decimals > 1 and digit_count(printed) > 3:
            shorter = Printed(round(printed.value, printed.decimals - 1), printed.decimals - 1)
            self._ranges.setdefault(shorter, hull((*ends, shorter.value)))

    def range_of(self, number: Number) -> Interval | None:
        return self._ranges.get(number.printed)

    def generous_range_of(self, number: Number) -> Interval | None:
        """Also takes for rounded any number that looks it: it may come from a table or a spreadsheet."""
        printed = number.printed
        if (printed.decimals > 0 and digit_count(printed) > 2) or printed.decimals > 2:
            return printed.rounded_from
        return self.range_of(number)
