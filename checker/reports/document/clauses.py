"""The clauses with their utilisation, and all that was not checked."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from checker.audit.report import Check, Need, Report
from checker.base.text import Text, decimal
from checker.reports import wording
from checker.reports.document.blocks import Block, Column, Gauge, Grid, Heading
from checker.reports.document.findings import quoted
from checker.reports.document.spans import Rich, Span, Tone, joined, literal
from checker.reports.document.voice import Voice

_COLUMNS = (
    (Text("Условие", "Clause"), 36),
    (Text("По пересчёту", "Recomputed"), 34),
    (Text("Использование", "Utilisation"), 15),
    (Text("Итог", "Result"), 15),
)
_ADVICE = Text("рекомендация", "recommendation")
_ONLY_AS_WRITTEN = Text("по числам автора выполняется", "it passes on the author's numbers")
_LONG_NAMES = 30  # characters; shorter ones read better repeated
_NEEDS = Text("нужно: ", "needs: ")


def clause_blocks(report: Report, voice: Voice) -> Iterator[Block]:
    by_subject: dict[str, list[Check]] = {}
    for check in report.checks:
        if check.status in ("pass", "fail"):
            by_subject.setdefault(check.subject, []).append(check)
    columns = [Column(voice.rich(title), weight) for title, weight in _COLUMNS]
    for subject, checks in by_subject.items():
        yield Heading(voice.subject_title(subject) + f" ({voice.plain(wording.TRIAL)})" * checks[0].trial, 3)
        yield Grid(columns, [_row(check, voice) for check in checks])


def _row(check: Check, voice: Voice) -> list[Rich | Gauge]:
    tone: Tone = "pass" if check.status == "pass" else "error" if check.required and not check.trial else "warning"
    as_written = voice.rich(_ONLY_AS_WRITTEN, tone) if check.passes_as_written else []
    advice = [] if check.required else voice.rich(_ADVICE, "muted")
    return [
        joined("\n", (voice.rich(check.title), voice.rich(check.clause, "muted"))),
        joined("\n", (voice.rich(check.detail), as_written)),
        [] if check.utilisation is None else _gauge(check.utilisation, tone, voice),
        joined("\n", (voice.rich(wording.STATUS[check.status], tone), advice)),
    ]


def _gauge(share: float, tone: Tone, voice: Voice) -> Gauge:
    text = "> 99" if share > 99 else voice.plain(decimal(max(share, -99), decimals=2))
    return Gauge(text, min(1, max(0, share)), tone)


def _grouped(entries: Iterable[tuple[str | None, Rich]], voice: Voice) -> list[Rich]:
    """What holds for several subjects is said once, and so are the names that several lines in a row share."""
    subjects: dict[tuple[Span, ...], dict[str, None]] = {}
    for subject, text in entries:
        subjects.setdefault(tuple(text), {}).update({voice.subject(subject): None} if subject else {})
    lines = []
    for names, run in groupby(subjects, key=lambda text: ", ".join(wording.in_ranges(subjects[text]))):
        texts = list(map(list, run))
        if len(names) > _LONG_NAMES and len(texts) > 1:
            lines.append(joined(":\n", (literal(names, "strong", 300), joined(";\n", texts))))
        else:
            lines += [joined(": ", (literal(names, "strong", 300), text)) for text in texts]
    return lines


def _needs(missing: Sequence[Need], subject: str | None, voice: Voice) -> Rich:
    """Each input by its name, and by the key to give it under."""
    inputs = []
    for need in missing:
        owner = [] if need.subject in (subject, "record") else [voice.subject(need.subject)]
        inputs.append([*voice.rich(need.label), *literal(f" ({', '.join([need.quantity, *owner])})", "muted")])
    return [*voice.rich(_NEEDS), *joined(", ", inputs)] if inputs else []


def unchecked(report: Report, voice: Voice) -> list[Rich]:
    """The clauses that were not judged, then the statements that were taken on trust."""
    entries: list[tuple[str | None, Rich]] = []
    for check in report.checks:
        if check.status == "unchecked":
            why = joined("; ", (voice.rich(check.detail), _needs(check.missing, check.subject, voice)))
            entries.append((check.subject, joined(" — ", (voice.rich(check.title), why))))
    for remark in wording.trusted(report):
        why = _needs(remark.missing, remark.subject, voice)
        entries.append((remark.subject, joined(" — ", (voice.rich(remark.message), why))))
    return _grouped(entries, voice)


def not_read(report: Report, voice: Voice) -> list[Rich]:
    return [
        joined(
            ": ",
            (
                literal(voice.plain(wording.place(remark.location._replace(heading=None))), "strong"),
                voice.rich(remark.message),
                [span._replace(style="muted") for span in quoted(remark.location, report, 60)],
            ),
        )
        for remark in report.not_read
    ]


def assumptions(report: Report, voice: Voice) -> list[Rich]:
    return _grouped(((remark.subject, voice.rich(remark.message)) for remark in report.assumptions), voice)
