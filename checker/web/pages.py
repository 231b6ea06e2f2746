"""The page, and the result that is put into it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from jinja2 import Environment

from checker.audit.report import Need, Report
from checker.base.text import Lang, Text, decimal, same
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


class Field(NamedTuple):
    need: Need
    assumed: Text  # what stands in for it now; empty where nothing does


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
            missing=_fields(report, _missing(report)),
            assumed=_fields(report, report.assumed_inputs),
            annotated=report.format in ANNOTATED_FORMATS,
        )
    )


def _missing(report: Report) -> Iterator[Need]:
    """What a clause lacks comes before what a value taken on trust lacks."""
    yield from (need for check in report.checks if check.status == "unchecked" for need in check.missing)
    yield from (need for remark in report.trusted for need in remark.missing)


def _fields(report: Report, needs: Iterable[Need]) -> dict[str, list[Field]]:
    """By subject."""
    assumed = {(value.subject, value.quantity): value for value in report.values if value.origin == "assumed"}
    distinct = {(need.subject, need.quantity): need for need in needs if need.suppliable}
    fields: dict[str, list[Field]] = {}
    for key, need in list(distinct.items())[:_MOST_FIELDS]:
        value = assumed.get(key)
        shown = (value.word or decimal(float(value.value) / need.unit.scale)) if value else same("")
        fields.setdefault(need.subject, []).append(Field(need, shown))
    return fields
