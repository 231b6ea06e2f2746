"""The report as one HTML file that loads nothing else."""

from __future__ import annotations

from collections.abc import Sequence

from markupsafe import Markup

from checker.audit.report import Report
from checker.base.text import Lang
from checker.reports.document.compose import compose, window_title
from checker.reports.html.environment import environment, style_sheet


def render_html(reports: Sequence[Report], lang: Lang) -> str:
    return (
        environment()
        .get_template("report.html")
        .render(
            lang=lang,
            title=window_title(reports, lang),
            style=Markup(style_sheet()),
            documents=[compose(report, lang) for report in reports],
        )
    )
