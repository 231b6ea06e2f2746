"""A card for each finding, with what follows from it."""

from __future__ import annotations

from checker.audit.report import Finding, Report
from checker.base.errors import Location, Problem
from checker.base.text import Text, decimal, join, say
from checker.reports import wording
from checker.reports.document.blocks import Card, Facts
from checker.reports.document.spans import Rich, Span, clean, excerpt, joined, literal
from checker.reports.document.voice import Voice

_GAP = Text("расхождение", "difference")
_EFFECT = Text("влияние", "effect")
_ACCEPTED = Text("принято", "accepted")
_ROWS = Text("строки", "lines")
_COMPARED = ("arithmetic", "operand", "value", "unit", "inconsistent")
_AROUND = 160  # characters of an excerpt on each side of the mark
_MAX_FOLLOWERS = 25
_NOTICEABLE = 0.001  # a smaller gap is rounding, beside a finding that is about the working


def quoted(location: Location, report: Report, around: int = _AROUND) -> Rich:
    text, (start, end) = location.excerpt.rstrip(), location.span or (0, 0)
    indent = len(text) - len(text.lstrip())
    first, last = max(indent, start - around), min(end, start + 2 * around) + around
    marks = [(max(start - first, 0), max(end - first, 0))]
    shown = excerpt(text[first:last], marks, linear=report.format != "record")
    return [*literal("…" * (first > indent)), *shown, *literal("…" * (last < len(text)))]


def problem_card(problem: Problem, report: Report, voice: Voice) -> Card:
    place = ", ".join(filter(None, (problem.path, voice.plain(wording.place(problem.location)))))
    return Card(
        voice.title(wording.SEVERITY["error"]),
        "error",
        literal(voice.plain(problem.message), "strong"),
        clean(place),
        quoted(problem.location, report),
        Facts([]),
        [] if problem.path else [problem.location],
    )


def finding_cards(report: Report, voice: Voice) -> list[Card]:
    return [
        Card(
            f"{number}. {voice.title(_ACCEPTED if finding.waived else wording.SEVERITY[finding.severity])}",
            "pass" if finding.waived else finding.severity,
            voice.about(finding.subject, voice.rich(finding.message, "strong"), "strong"),
            voice.plain(wording.place(finding.location)),
            quoted(finding.location, report),
            _facts(finding, carried, voice),
            [finding.location, *finding.rows],
        )
        for number, (finding, carried) in enumerate(wording.with_consequences(report), 1)
    ]


def _facts(finding: Finding, carried: list[Finding], voice: Voice) -> Facts:
    followers = [
        voice.about(None if each.subject == finding.subject else each.subject, voice.rich(each.message))
        for each in carried[:_MAX_FOLLOWERS]
    ]
    rows = [
        (_GAP, voice.rich(_gap(finding))),
        (_ROWS, literal(", ".join(str(row.cell or row.line) for row in finding.rows if row.cell or row.line))),
        (wording.CAUSE, joined("\n", (voice.rich(cause.text) for cause in finding.causes))),
        (_EFFECT, voice.rich(wording.CHANGES_VERDICT, "error") if finding.changes_verdict else []),
        (wording.ASSUMED, voice.rich(finding.assumed)),
        (wording.CLAUSE, voice.rich(finding.clause)),
        (wording.WAIVED, literal(finding.waived or "")),
        (wording.CARRIED, joined("\n", [*followers, more(len(carried) - len(followers), voice)])),
    ]
    return Facts([(voice.title(term), text) for term, text in rows if text])


def _gap(finding: Finding) -> Text | None:
    stated, expected = finding.stated, finding.expected
    if finding.kind not in _COMPARED or not isinstance(stated, float) or not isinstance(expected, float):
        return None
    if not expected or abs(stated - expected) < _NOTICEABLE * abs(expected):
        return None
    percent = decimal(100 * (stated - expected) / abs(expected), 2)
    return say(
        "{sign}{p} % ({s} против {e})",
        "{sign}{p} % ({s} against {e})",
        sign="+" * (stated > expected),
        p=percent,
        s=decimal(stated, 7),
        e=join(" ", filter(any, (decimal(expected), finding.unit.name))),
    )


def more(count: int, voice: Voice) -> Rich:
    """The end of a list that was cut short."""
    return [Span(voice.plain(say("… и ещё {n}", "… and {n} more", n=count)), "muted")] if count > 0 else []
