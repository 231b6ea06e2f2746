"""The words of one report in one language."""

from __future__ import annotations

from checker.audit.report import Report
from checker.base.text import Lang, Text
from checker.reports import wording
from checker.reports.document.spans import Rich, Span, Style, clean, literal, typeset

_LONGEST_NAME = 120


class Voice:
    def __init__(self, report: Report, lang: Lang) -> None:
        self.lang = lang
        own = {report.path, report.title, *(value.subject for value in report.values)}
        own |= {finding.subject or "" for finding in report.findings}
        symbols = {value.symbol for value in report.values}
        self._names = sorted((clean(name) for name in own - symbols if "_" in name or "^" in name), reverse=True)

    def plain(self, text: Text) -> str:
        return clean(text.to(self.lang))

    def title(self, text: Text) -> str:
        """With a capital; not for a phrase that may begin with a symbol."""
        words = self.plain(text)
        return words[:1].upper() + words[1:]

    def rich(self, text: Text | None, style: Style = "") -> Rich:
        return typeset(text.to(self.lang), style, self._names) if text else []

    def subject(self, name: str) -> str:
        return clean(wording.subject_name(name).to(self.lang), _LONGEST_NAME)

    def subject_title(self, name: str) -> str:
        """The author's own names keep their case."""
        known = wording.subject_name(name)
        return self.subject(name) if known.ru == name else self.title(known)

    def about(self, subject: str | None, text: Rich, style: Style = "") -> Rich:
        return [*literal(self.subject(subject), style), Span(": ", style), *text] if subject else text
