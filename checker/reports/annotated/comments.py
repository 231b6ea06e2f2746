"""What the comments say, whatever file they go into."""

from __future__ import annotations

from typing import NamedTuple

from checker.audit.report import Finding, Report
from checker.base.errors import NOWHERE, Location
from checker.base.text import Lang, Text, join, say
from checker.reports import wording
from checker.reports.prose import finding_paragraphs, printable, titled

AUTHOR = "osnova"


class Comment(NamedTuple):
    location: Location  # NOWHERE puts it at the start of the document
    tone: str  # a severity, "waived" or "summary"
    paragraphs: list[str]  # the first is its title


def comments(report: Report, lang: Lang) -> list[Comment]:
    """The summary, so that a copy with no comments is not taken for a full check; then each finding."""
    summary = [wording.verdict(report), wording.tally(report), *wording.coverage(report)]
    if unchecked := dict.fromkeys(check.title for check in report.checks if check.status == "unchecked"):
        summary.append(join(": ", [wording.NOT_CHECKED, join("; ", unchecked)]))
    found: list[tuple[Location, str, list[Text]]] = [(NOWHERE, "summary", summary)]
    for root, carried in wording.with_consequences(report):
        found.append((root.location, _tone(root), _paragraphs(root)))
        origin = say("исходная ошибка: {m}", "the first slip: {m}", m=titled(root))
        found += [(follower.location, _tone(follower), [*_paragraphs(follower), origin]) for follower in carried]
    return [Comment(place, tone, [_sentence(text.to(lang)) for text in texts]) for place, tone, texts in found]


def _tone(finding: Finding) -> str:
    return "waived" if finding.waived else finding.severity


def _paragraphs(finding: Finding) -> list[Text]:
    return [join(": ", [wording.SEVERITY[finding.severity], titled(finding)]), *finding_paragraphs(finding)]


def _sentence(text: str) -> str:
    return printable(text[:1].upper() + text[1:])
