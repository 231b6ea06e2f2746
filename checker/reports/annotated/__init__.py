"""The author's own note, with a comment at each finding."""

from __future__ import annotations

from checker.audit.report import Report
from checker.base.errors import InputError, refusal
from checker.base.text import Lang, Text
from checker.reports.annotated.comments import comments

ANNOTATED_FORMATS = ("docx", "pdf")  # as in Report.format; each is also the suffix of the copy


def annotate(data: bytes, report: Report, lang: Lang) -> bytes:
    """A copy of `data`, the file that `report` was made from. Raises InputError unless it is a readable DOCX or PDF."""
    if report.problems:
        raise InputError(*(problem._replace(path=problem.path or report.path) for problem in report.problems))
    if report.format == "docx":
        from checker.reports.annotated.word import annotate_docx

        return annotate_docx(data, comments(report, lang))
    if report.format == "pdf":
        from checker.reports.annotated.pdf import annotate_pdf

        return annotate_pdf(data, comments(report, lang))
    message = Text(
        "примечания вставляются только в DOCX и PDF; для этого файла выберите --format pdf или html",
        "only a DOCX or a PDF can be marked up; choose --format pdf or html for this file",
    )
    raise refusal(message, path=report.path)
