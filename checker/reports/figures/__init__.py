"""The drawings of a report."""

from checker.audit.report import Report
from checker.reports.document.blocks import Figure
from checker.reports.document.voice import Voice


def figures(report: Report, voice: Voice) -> list[Figure]:
    return []
