"""Students who share the same unusual wrong numbers. That is evidence for a person to weigh, never a verdict."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from checker.audit.report import Report
from checker.base.text import Text, decimal, join, say

# Anyone who takes the same wrong way comes to the same wrong number.
_USUAL_CAUSES = frozenset(
    {"known-mistake", "another-edition", "neighbouring-cell", "wrong-end", "lost-term", "lost-factor", "shifted-comma"}
)
_MAX_MARKS = 50  # of one work
_RARE = 8  # a number that more students have comes from their common source: a handout, a lecture
_LEAST_DIGITS = 3


class WrongNumber(NamedTuple):
    quantity: str
    stated: float
    expected: float
    symbol: str


class Pair(NamedTuple):
    first: int  # places in the class
    second: int
    numbers: list[WrongNumber]
    same_file: bool


def wrong_numbers(report: Report) -> tuple[WrongNumber, ...]:
    """Slips only: what is carried on from a shared slip adds no evidence."""
    symbols = {value.quantity: value.symbol for value in report.values}
    found = {}
    for finding in report.findings:
        stated, expected, quantity = finding.stated, finding.expected, finding.quantity or ""
        if (
            finding.kind in ("arithmetic", "operand", "value")
            and isinstance(stated, float)
            and isinstance(expected, float)
        ):
            digits = f"{abs(stated):.8e}".partition("e")[0].replace(".", "").rstrip("0")
            usual = any(cause.code in _USUAL_CAUSES for cause in finding.causes)
            if len(digits) >= _LEAST_DIGITS and not usual and finding.severity != "note":
                found[quantity, stated] = WrongNumber(quantity, stated, expected, symbols.get(quantity, quantity))
    return tuple(found.values())[:_MAX_MARKS]


def find_pairs(numbers: Sequence[Sequence[WrongNumber]], checksums: Sequence[str]) -> list[Pair]:
    """The likeliest first. Only students under one key of an index are compared, so the work grows with the class."""
    by_number: dict[tuple[str, float], list[tuple[int, WrongNumber]]] = {}
    by_file: dict[str, list[int]] = {}
    for student, (own, checksum) in enumerate(zip(numbers, checksums, strict=True)):
        for number in own:
            by_number.setdefault((number.quantity, number.stated), []).append((student, number))
        if checksum:
            by_file.setdefault(checksum, []).append(student)
    shared: dict[tuple[int, int], list[tuple[WrongNumber, WrongNumber]]] = {}
    for holders in (holders for holders in by_number.values() if len(holders) <= _RARE):
        for (first, one), (second, other) in itertools.combinations(holders, 2):
            shared.setdefault((first, second), []).append((one, other))
    copies = set(_copies(by_file.values()))
    # One number alone may be chance, unless it also stands for the same right one.
    telling = {key for key, both in shared.items() if len(both) > 1 or both[0][0] == both[0][1]}
    pairs = [Pair(*key, [one for one, _ in shared.get(key, [])], key in copies) for key in telling | copies]
    return sorted(pairs, key=lambda pair: (not pair.same_file, -len(pair.numbers), pair.first, pair.second))


def _copies(groups: Iterable[list[int]]) -> Iterator[tuple[int, int]]:
    """In a large group each is paired with the first alone."""
    for group in groups:
        yield from itertools.combinations(group, 2) if len(group) <= _RARE else ((group[0], n) for n in group[1:])


def evidence(pair: Pair) -> Text:
    numbers = [
        say(
            "{q}{s} вместо {e}", "{q}{s} for {e}", q=n.symbol and f"{n.symbol} = ", s=decimal(n.stated, 8), e=n.expected
        )
        for n in pair.numbers
    ]
    return join("; ", [*([Text("файлы одинаковы", "the files are identical")] if pair.same_file else []), *numbers])
