"""The drawings of a report. One drawing serves the PDF and the HTML."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from checker.audit.report import Report
from checker.base.text import say
from checker.reports.document.blocks import Figure
from checker.reports.document.font import register_fonts
from checker.reports.document.spans import Span
from checker.reports.document.voice import Voice
from checker.reports.figures.ground import layers_of
from checker.reports.figures.pile_plan import pile_plan
from checker.reports.figures.section import foundation_of, section
from checker.reports.figures.stresses import curves_of
from checker.reports.figures.subjects import subjects_of

_MOST_FIGURES = 60


def figures(report: Report, voice: Voice) -> Iterator[Figure]:
    register_fonts()
    for number, figure in enumerate(islice(_drawn(report, voice), _MOST_FIGURES), 1):
        yield figure._replace(caption=[Span(voice.plain(say("Рис. {n}. ", "Fig. {n}. ", n=number))), *figure.caption])


def _drawn(report: Report, voice: Voice) -> Iterator[Figure]:
    """Discarded trials are drawn only where the author has nothing else."""
    subjects = subjects_of(report)
    layers = layers_of(subjects)
    water = next((subject.number("groundwater") for subject in subjects if subject.kind == "site"), None)
    founded = [(subject, foundation_of(subject)) for subject in subjects]
    any_final = any(foundation and not subject.trial for subject, foundation in founded)
    for subject, foundation in founded:
        if subject.trial and any_final:
            continue
        if foundation and (layers or curves_of(subject)):
            yield section(subject, foundation, layers, water, voice)
        if plan := pile_plan(subject, voice):
            yield plan
