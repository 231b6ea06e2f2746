"""What an author says of a comparison."""

from __future__ import annotations

import re

from checker.notes.calculations.found import Verdict
from checker.numbers.expression import Span

_REACH = 160  # characters on each side
_COMPARISON = re.compile("[<>≤≥]")
_HOLDS = "выполн|соблюд|удовлетвор|проход|обеспеч|верн|подход|достаточ|соответств"
_VERDICT = re.compile(
    rf"(?P<unmet>\bне ?(?:{_HOLDS}|допустим|прош)|наруш|\bложн|\bnot (?:met|satisfied|ok|hold)|\bfail|\bviolat"
    r"|(?:необходимо|требуется|следует|нужно|надо) (?:увелич|уменьш|измен|усил)|\bувелич(?:им|иваем)\b)"
    r"|(?P<tolerated>пере(?:груз|напряж)|\bв пределах|превышени[ея]|\boverstress)"
    rf"|(?P<met>\b(?:{_HOLDS})|\b(?:met|satisfied|ok|holds)\b)",
    re.IGNORECASE,
)


def verdict_of(text: str, span: Span, following: str) -> Verdict | None:
    """The nearest verdict: after the comparison, else before it, else on the next line."""
    after, before = text[span[1] : span[1] + _REACH], text[max(span[0] - _REACH, 0) : span[0]]
    said_after, said_before = _VERDICT.search(after), [*_VERDICT.finditer(before)][-1:]
    said_below = None if _COMPARISON.search(following) else _VERDICT.search(following[:_REACH])
    # "Проверим выполнение условия" before a comparison is no verdict, so the next line may overrule it.
    candidates = [said_after] if said_after else [*said_before, said_below]
    groups = {match.lastgroup for match in candidates if match}
    verdicts: tuple[Verdict, ...] = ("unmet", "tolerated", "met")
    return next((verdict for verdict in verdicts if verdict in groups), None)
