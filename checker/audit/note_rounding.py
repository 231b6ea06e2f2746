"""Which numbers of a note are rounded, and from what."""

from __future__ import annotations

from checker.numbers.expression import Number
from checker.numbers.interval import Interval, hull
from checker.numbers.printed import Printed


def significant_digits(printed: Printed) -> int:
    return len(str(abs(round(printed.value / printed.step))))


class ComputedNumbers:
    """An author may carry on with more digits of a result than were printed. Any other number is exact."""

    def __init__(self) -> None:
        self._ranges: dict[Printed, Interval] = {}

    def add(self, printed: Printed, values: Interval | None = None) -> None:
        """A result. Where its working is known, it stands only for what lies between it and the working's `values`."""
        ends = printed.printed_from
        if values:
            between = hull((*values, printed.value))
            ends = Interval(max(ends.low, between.low), min(ends.high, between.high))
        elif significant_digits(printed) < 2 and printed.decimals <= 0:
            return  # a count
        self._ranges[printed] = ends
        self._ranges[printed._replace(value=-printed.value)] = ends.scaled(-1)
        if printed.decimals > 1 and significant_digits(printed) > 3:
            shorter = Printed(round(printed.value, printed.decimals - 1), printed.decimals - 1)
            self._ranges.setdefault(shorter, hull((*ends, shorter.value)))

    def range_of(self, number: Number) -> Interval | None:
        return self._ranges.get(number.printed)

    def generous_range_of(self, number: Number) -> Interval | None:
        """Also takes for rounded any number that looks it: it may come from a table or a spreadsheet."""
        printed = number.printed
        if (printed.decimals > 0 and significant_digits(printed) > 2) or printed.decimals > 2:
            return printed.rounded_from
        return self.range_of(number)
