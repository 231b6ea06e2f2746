"""The worked calculation: a row for each step, and the tables of rows between them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from checker.audit.report import Report, Step, Table
from checker.base.text import Text, say
from checker.reports import wording
from checker.reports.document.blocks import Block, Column, Gauge, Grid, Heading
from checker.reports.document.spans import Rich, flat, joined, literal, typeset
from checker.reports.document.tables import table_grids
from checker.reports.document.voice import Voice
from checker.reports.explanation import ORIGIN, select

_COLUMNS = ((Text("Величина", "Quantity"), 28), (Text("Расчёт", "Calculation"), 48), (Text("Источник", "Source"), 24))
_FORMULA_LINE = 62  # characters; a longer chain takes a line for each link


def worked_blocks(report: Report, voice: Voice) -> Iterator[Block]:
    columns = [Column(voice.rich(title), weight) for title, weight in _COLUMNS]
    faults = {
        (finding.subject, finding.quantity): voice.rich(say("см. № {n}", "see no. {n}", n=number), finding.severity)
        for number, (finding, _) in reversed(list(enumerate(wording.with_consequences(report), 1)))
    }
    for subject, parts in _by_subject(report).items():
        yield Heading(voice.subject_title(subject), 3)
        for _, run in groupby(parts, key=type):
            rows = []
            for part in run:
                if isinstance(part, Table):
                    yield from table_grids(part, voice)
                else:
                    rows.append(_step(part, faults.get((subject, part.value.quantity), []), voice))
            if rows:
                yield Grid(columns, rows)


def _by_subject(report: Report) -> dict[str, list[Step | Table]]:
    """In the record's order of subjects, though a step may come up while another subject is worked out."""
    parts: dict[str, list[Step | Table]] = {value.subject: [] for value in report.values}
    for part in select(report, None, None):
        parts.setdefault(part.subject if isinstance(part, Table) else part.value.subject, []).append(part)
    return {subject: own for subject, own in parts.items() if own}


def _step(step: Step, fault: Rich, voice: Voice) -> list[Rich | Gauge]:
    value = step.value
    if value.word:
        chain = literal(voice.plain(step.result), "strong")
    else:
        links = [voice.rich(text) for text in (step.formula, step.substitution) if text and text.en != value.symbol]
        long = sum(len(flat(link)) for link in links) > _FORMULA_LINE
        rest = joined(" =\n= " if long and len(links) > 1 else " = ", links)
        chain = joined(" = ", (typeset(value.symbol), rest, voice.rich(step.result, "strong")))
    source = [voice.rich(text, "muted") for text in (ORIGIN.get(value.origin), step.clause)]
    return [
        voice.rich(value.label),
        joined("\n", [chain, *(voice.rich(cells, "muted") for cells in step.cells)]),
        joined("\n", [*source, fault]),
    ]
