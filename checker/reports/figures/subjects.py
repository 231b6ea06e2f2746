"""A report's values by subject, as the drawings need them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from checker.audit.report import Report, Value
from checker.base.text import Text, decimal, say

Row = Mapping[str, Value]
_LARGEST = 1e9  # a value past it is a slip, which its finding reports; there is nothing to draw


def number(row: Row, name: str) -> float | None:
    value = row[name].value if name in row else None
    return value if isinstance(value, float) and math.isfinite(value) and abs(value) < _LARGEST else None


def metres(symbol: str, value: float) -> Text:
    return say("{s}\xa0=\xa0{v}\xa0м", "{s}\xa0=\xa0{v}\xa0m", s=symbol, v=decimal(round(value, 2)))


@dataclass(slots=True)
class Subject:
    name: str
    kind: str
    values: dict[str, Value] = field(default_factory=dict)
    tables: dict[str, list[dict[str, Value]]] = field(default_factory=dict)
    trial: bool = False

    def number(self, name: str) -> float | None:
        return number(self.values, name)

    def word(self, name: str) -> Text | None:
        return self.values[name].word if name in self.values else None


def subjects_of(report: Report) -> list[Subject]:
    subjects: dict[str, Subject] = {}
    trials = {check.subject for check in report.checks if check.trial}
    for value in report.values:
        if value.subject not in subjects:
            subjects[value.subject] = Subject(value.subject, value.kind, trial=value.subject in trials)
        subjects[value.subject].values[value.quantity] = value
    for table in report.tables:
        if table.subject in subjects:
            subjects[table.subject].tables[table.name] = table.rows
    return list(subjects.values())
