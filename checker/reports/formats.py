"""The output formats. A renderer is imported only when its format is asked for."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from checker.audit.report import Report
from checker.base.errors import refusal, suggest
from checker.base.files import read_bytes
from checker.base.text import Lang, say
from checker.notes.readers import MAX_NOTE_BYTES
from checker.reports.terminal import Line, plain, report_lines


class Style(NamedTuple):
    lang: Lang
    everything: bool = False  # do not shorten long lists


class Format(NamedTuple):
    """Rendering has two steps, so that the first can run in a worker process beside the check."""

    suffixes: tuple[str, ...]  # that choose it; the first is given to a file that we name
    part: Callable[[Report, Style], Any]
    document: Callable[[list[Any], Style], str | bytes]
    worked: bool = False  # it shows the worked calculation
    binary: bool = False
    with_values: bool = True  # it shows recomputed values that no finding or clause needs


def whole_report(report: Report, style: Style) -> Report:
    return report


def _text_part(report: Report, style: Style) -> list[Line]:
    return report_lines(report, style.lang, style.everything)


def _text(parts: list[list[Line]], style: Style) -> str:
    return "\n".join(map(plain, parts))


def _json_part(report: Report, style: Style) -> str:
    from checker.reports.json_report import report_json

    return report_json(report, style.lang)


def _json(parts: list[str], style: Style) -> str:
    from checker.reports.json_report import json_document

    return json_document(parts)


def _pdf(reports: list[Report], style: Style) -> bytes:
    from checker.reports.pdf import render_pdf

    return render_pdf(reports, style.lang)


def _html(reports: list[Report], style: Style) -> str:
    from checker.reports.html import render_html

    return render_html(reports, style.lang)


def _annotated(reports: list[Report], style: Style) -> bytes:
    from checker.reports.annotated import annotate

    (report,) = reports
    return annotate(b"" if report.problems else read_bytes(Path(report.path), MAX_NOTE_BYTES), report, style.lang)


def _sarif_part(report: Report, style: Style) -> Any:
    from checker.reports.sarif import sarif_part

    return sarif_part(report, style.lang)


def _sarif(parts: list[Any], style: Style) -> str:
    from checker.reports.sarif import sarif_document

    return sarif_document(parts)


def _junit_part(report: Report, style: Style) -> str:
    from checker.reports.junit import junit_suite

    return junit_suite(report, style.lang)


def _junit(parts: list[str], style: Style) -> str:
    from checker.reports.junit import junit_document

    return junit_document(parts)


FORMATS = {
    "text": Format((".txt",), _text_part, _text, with_values=False),
    "json": Format((".json",), _json_part, _json),
    "pdf": Format((".pdf",), whole_report, _pdf, worked=True, binary=True),
    "html": Format((".html", ".htm"), whole_report, _html, worked=True),
    "annotated": Format((".docx", ".docm"), whole_report, _annotated, binary=True),
    "sarif": Format((".sarif", ".sarif.json"), _sarif_part, _sarif),
    "junit": Format((".xml",), _junit_part, _junit),
}


def format_of(path: Path) -> str:
    """The format that a file's name asks for; text where it says nothing."""
    fitting = [(len(s), name) for name, form in FORMATS.items() for s in form.suffixes if path.name.lower().endswith(s)]
    return max(fitting, default=(0, "text"))[1]


def refuse_unknown(name: str, known: list[str]) -> None:
    if name not in known:
        message = say(
            "формата «{f}» нет среди: {all}{h}",
            "the format '{f}' is not one of: {all}{h}",
            f=name,
            all=", ".join(known),
            h=suggest(name, known),
        )
        raise refusal(message)


def render(form: Format, parts: list[Any], style: Style) -> bytes:
    document = form.document(parts, style)
    return document.encode("utf-8", "replace") if isinstance(document, str) else document
