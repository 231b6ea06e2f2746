"""Likely causes that show in the digits alone."""

from __future__ import annotations

from checker.audit.report import Cause
from checker.base.text import Text, say
from checker.numbers.interval import Interval
from checker.numbers.printed import Printed
from checker.numbers.tolerance import gap


def significant_digits(printed: Printed) -> str:
    return f"{abs(printed.value) / printed.step:.0f}"


def digit_causes(stated: Printed, expected: float, within: Interval | None = None) -> list[Cause]:
    """At most one cause. `within` is the range of right values, where it is wider than `expected`."""
    low, high = right = within or (expected, expected)
    digits = significant_digits(stated)
    sign = -1 if stated.value < 0 else 1
    if not stated.value or not expected:
        return []
    if gap(stated, (-high, -low)) == 0:
        return [Cause("lost-sign", Text("потерян знак", "the sign is lost"))]
    zeros = len(digits) - len(digits.rstrip("0"))  # a shift leaves them behind: 1,57 becomes 15,70
    shifted = Printed(stated.value, stated.decimals - min(zeros, max(len(digits) - 2, 0)))
    # A shift leaves the value at least twice too large or too small.
    is_near = low * high > 0 and 0.5 < stated.value / low < 2 and 0.5 < stated.value / high < 2
    for power in () if is_near or len(digits) < 2 else (1, -1, 2, -2, 3, -3, 4, -4, 6, -6):
        if gap(shifted, right, 10.0**-power) == 0:
            text = say(
                "сдвинута запятая или перепутана единица: в {n} раз {way}",
                "a shifted comma or a wrong unit: {n} times too {way}",
                n=10 ** abs(power),
                way=Text("больше", "large") if power > 0 else Text("меньше", "small"),
            )
            return [Cause("shifted-comma", text)]
    for i in range(len(digits) - 1):
        swapped = digits[:i] + digits[i + 1] + digits[i] + digits[i + 2 :]
        if swapped != digits and gap(Printed(sign * int(swapped) * stated.step, stated.decimals), right) == 0:
            return [Cause("transposed-digits", Text("переставлены цифры", "transposed digits"))]
    rounded = significant_digits(Printed(expected, stated.decimals))
    if (
        len(digits) > 2
        and len(rounded) == len(digits)
        and sum(map(str.__ne__, digits[:-1], rounded)) == 1
        and digits[-1] == rounded[-1]
    ):
        return [Cause("wrong-digit", Text("ошибка в одной цифре", "one digit is wrong"))]
    return []
