"""The sections of the document, in their order."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from checker.audit.report import Report
from checker.base.text import Lang, Text
from checker.reports import wording
from checker.reports.document import clauses, summary
from checker.reports.document.blocks import Block, Bullets, Heading, Section
from checker.reports.document.findings import finding_cards, more, problem_card
from checker.reports.document.spans import Rich, clean
from checker.reports.document.voice import Voice
from checker.reports.document.worked import worked_blocks
from checker.reports.figures import figures

_MAX_ITEMS = 500  # of any one list; JSON has them all


def compose(report: Report, lang: Lang, preface: Sequence[Text] = ()) -> list[Section]:
    """A section with nothing to say is left out."""
    voice = Voice(report, lang)

    def titled(name: str, title: Text, content: Iterable[Block]) -> Section:
        blocks = list(content)
        return Section(name, [Heading(voice.plain(title), 2), *blocks] if blocks else [])

    def listed(items: list[Rich]) -> list[Block]:
        shown = [item for item in (*items[:_MAX_ITEMS], more(len(items) - _MAX_ITEMS, voice)) if item]
        return [Bullets(shown)] if shown else []

    problems = (problem_card(problem, report, voice) for problem in report.problems[:_MAX_ITEMS])
    sections = [
        Section("heading", list(summary.heading_blocks(report, voice))),
        Section("verdict", list(summary.verdict_blocks(report, voice, preface))),
        Section("errors", list(summary.error_blocks(report, voice))),
        Section("coverage", list(summary.coverage_blocks(report, voice))),
        titled("problems", Text("Что мешает проверке", "What stops the check"), problems),
        titled("findings", Text("Ошибки и замечания", "Findings"), finding_cards(report, voice)),
        titled("clauses", wording.CLAUSES, clauses.clause_blocks(report, voice)),
        titled("unchecked", wording.NOT_CHECKED, listed(clauses.unchecked(report, voice))),
        titled("not-read", wording.NOT_READ, listed(clauses.not_read(report, voice))),
        titled("assumptions", wording.ASSUMPTIONS, listed(clauses.assumptions(report, voice))),
        titled("figures", Text("Схемы", "Figures"), figures(report, voice)),
        titled("worked", Text("Расчёт", "Worked calculation"), worked_blocks(report, voice) if report.steps else ()),
    ]
    return [section for section in sections if section.blocks]


def window_title(reports: Sequence[Report], lang: Lang) -> str:
    parts = [part for report in reports[:1] for part in (summary.document_title(report).to(lang), report.title)]
    return clean(": ".join(filter(None, parts)), 250)
