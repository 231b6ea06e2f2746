"""The page, and the result that is put into it."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from jinja2 import Environment

from checker.audit.report import Need, Report
from checker.base.text import Lang
from checker.reports import wording
from checker.reports.annotated import ANNOTATED_FORMATS
from checker.reports.document.blocks import Card
from checker.reports.document.compose import compose
from checker.reports.html.environment import environment
from checker.web.limits import Limits
from checker.web.samples import Sample
from checker.web.source import marked_source
from checker.web.upload import too_large
from checker.web.words import WORDS

_MOST_FIELDS = 300


@cache
def _templates() -> Environment:
    templates = environment(Path(__file__).parent / "templates")
    templates.globals.update(words=WORDS, subject_name=wording.subject_name)
    return templates


def front_page(samples: list[Sample], limits: Limits, lang: Lang) -> str:
    page = _templates().get_template("page.html")
    return page.render(lang=lang, samples=samples, size=limits.size, too_large=too_large(limits))


def result_view(report: Report, lang: Lang) -> str:
    sections = {section.name: section for section in compose(report, lang)}
    cards = [block for section in sections.values() for block in section.blocks if isinstance(block, Card)]
    return (
        _templates()
        .get_template("result.html")
        .render(
            lang=lang,
            report=report,
            sections=sections,
            cards=cards,
            source=marked_source(report, cards),
            needs=_needs(report),
            annotated=report.format in ANNOTATED_FORMATS,
        )
    )


def _needs(report: Report) -> dict[str, list[Need]]:
    """By subject. What a clause lacks comes before what a value taken on trust lacks."""
    lacking = [check.missing for check in report.checks if check.status == "unchecked"]
    distinct = {need[:2]: need for needs in (*lacking, *(r.missing for r in report.trusted)) for need in needs}
    by_subject: dict[str, list[Need]] = {}
    for need in list(distinct.values())[:_MOST_FIELDS]:
        by_subject.setdefault(need.subject, []).append(need)
    return by_subject
