"""The report as a PDF."""

from __future__ import annotations

import io
from collections.abc import Sequence
from pathlib import PureWindowsPath

from reportlab.platypus import CondPageBreak, Flowable, PageBreak, Spacer

from checker.audit.report import Report
from checker.base.text import Lang, Text
from checker.reports.document.compose import compose, window_title
from checker.reports.document.font import register_fonts
from checker.reports.document.spans import clean
from checker.reports.pdf.flowables import flowables
from checker.reports.pdf.pages import Footer, build

_WORTH_STARTING = 260  # points left under the summary, below which the details begin on the next page


def render_pdf(reports: Sequence[Report], lang: Lang, preface: Sequence[Text] = ()) -> bytes:
    """The same input gives the same bytes. `preface` stands under the first verdict, its first line in bold."""
    register_fonts()
    story: list[Flowable] = []
    for index, report in enumerate(reports):
        story += [PageBreak()] if index else []
        # A Windows path takes either kind of slash.
        story.append(Footer(clean(PureWindowsPath(report.path).name, 60), report.checksum))
        for section in compose(report, lang, () if index else preface):
            story += flowables(section.blocks)
            story += [CondPageBreak(_WORTH_STARTING)] if section.name == "coverage" else []
    while story and isinstance(story[-1], CondPageBreak):
        story.pop()
    output = io.BytesIO()
    build(story or [Spacer(0, 0)], output, window_title(reports, lang), lang)
    return output.getvalue()
