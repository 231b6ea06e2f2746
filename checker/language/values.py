"""What expressions work on: subjects, and the value that stands for a lack of one."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from checker.base.errors import NOWHERE, Location
from checker.base.text import Text

Cell = tuple["Subject", str]  # a quantity of a subject


class Unknown:
    """No value, and why. It passes through arithmetic, so one evaluation gathers every missing input."""

    __slots__ = ("missing", "reasons")

    def __init__(self, missing: tuple[Cell, ...] = (), reasons: tuple[Text, ...] = ()) -> None:
        self.missing, self.reasons = missing, reasons

    def joined(self, other: object) -> Unknown:
        if self is NONE or not isinstance(other, Unknown) or other is self:
            return self
        if other is NONE:
            return NONE
        missing = tuple(dict.fromkeys(self.missing + other.missing))
        return Unknown(missing, tuple(dict.fromkeys(self.reasons + other.reasons)))

    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __truediv__ = __rtruediv__ = joined

    def __neg__(self) -> Unknown:
        return self


NONE = Unknown()  # does not apply, as the liquidity index does not to a sand
NO_RESULT = Unknown(reasons=(Text("формула не вычисляется при этих числах", "the formula has no value here"),))


def unknown_among(values: Any) -> Unknown | None:
    found = None
    for value in values:
        if value.__class__ is Unknown:
            found = value if found is None else found.joined(value)
    return found


@dataclass(slots=True, eq=False)
class Subject:
    """The record itself, the building, a layer, a footing, a row of a footing's table."""

    kind: str
    name: str = ""
    parent: Subject | None = None
    location: Location = NOWHERE
    trial: bool = False
    previous: Subject | None = None
    next: Subject | None = None
    fixed: dict[str, Any] = field(default_factory=dict)  # inputs and lists, which no formula overrides
    stated: dict[str, Any] = field(default_factory=dict)  # the author's first value of each computed quantity
    generated: dict[object, tuple[Subject, ...]] = field(default_factory=dict)  # rows made by rules, by their values
    owner: Subject = field(init=False)  # the subject that findings name: a row takes that of its table

    def __post_init__(self) -> None:
        self.owner = self.parent.owner if self.parent and self.parent.parent else self


def in_sequence(rows: list[Subject]) -> tuple[Subject, ...]:
    for upper, lower in zip(rows, rows[1:], strict=False):  # noqa: RUF007
        upper.next, lower.previous = lower, upper
    return tuple(rows)


def first_then_rest(first: int, count: int) -> tuple[int, ...]:
    """The order in which the options of an `either` are tried."""
    return first, *(option for option in range(count) if option != first)
