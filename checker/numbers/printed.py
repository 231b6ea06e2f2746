"""A number with the digits that its author printed."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from checker.base.text import Text, decimal
from checker.numbers.interval import Interval

DIGITS = r"(?:[1-9]\d{0,2}(?: \d{3})+(?!\d)|\d+)(?:[.,]\d+)?(?:[eE][-+]?\d{1,2}(?![\d.,]))?"
_NUMBER = re.compile(rf"[-+]?{DIGITS}")
_MAX_LENGTH = 40


class Printed(NamedTuple):
    value: float
    decimals: int

    @property
    def step(self) -> float:
        """The worth of the last printed digit."""
        return 10.0**-self.decimals

    @property
    def rounded_from(self) -> Interval:
        """The values that round to this number."""
        half = self.step / 2
        return Interval(self.value - half, self.value + half)

    @property
    def printed_from(self) -> Interval:
        """The values that round or truncate to this number."""
        below = self.step if self.value <= 0 else self.step / 2
        above = self.step if self.value >= 0 else self.step / 2
        return Interval(self.value - below, self.value + above)

    @property
    def text(self) -> Text:
        return decimal(self.value, decimals=self.decimals)


@lru_cache(maxsize=4096)
def read_number(text: str) -> Printed | None:
    """Either decimal sign, and spaces between thousands. None where the text is no number."""
    if len(text) > _MAX_LENGTH or not _NUMBER.fullmatch(text):
        return None
    plain = text.replace(" ", "").replace(",", ".").lower()
    mantissa, _, exponent = plain.partition("e")
    return Printed(float(plain), len(mantissa.partition(".")[2]) - int(exponent or 0))
