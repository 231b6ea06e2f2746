"""What a worker process makes of an upload. Each job checks the file anew, so the server keeps nothing."""

from __future__ import annotations

from pathlib import Path

from checker.audit.check import check_data
from checker.audit.options import Options
from checker.audit.report import Report
from checker.base.text import Lang, Text, say
from checker.reports.annotated import annotate
from checker.reports.json_report import render_json
from checker.reports.wording import subject_name
from checker.web.upload import Upload

Rules = tuple[Path, ...]

_ENTERED = Text(
    "Данные, введённые на странице, а не взятые из файла:", "Inputs entered on the page, not taken from the file:"
)


def _checked(upload: Upload, rules: Rules, *, worked: bool = False) -> Report:
    return check_data(upload.data, upload.name, Options(upload.norms, rules, worked=worked, supplied=upload.supplied))


def as_json(upload: Upload, rules: Rules, lang: Lang) -> bytes:
    return render_json([_checked(upload, rules)], lang).encode("utf-8", "replace")


def as_view(upload: Upload, rules: Rules, lang: Lang) -> bytes:
    from checker.web.pages import result_view

    return result_view(_checked(upload, rules, worked=True), lang).encode("utf-8", "replace")


def as_pdf(upload: Upload, rules: Rules, lang: Lang) -> bytes:
    from checker.reports.pdf import render_pdf

    # The checksum vouches for the file alone, so page one must say what else went into the check.
    entered = [say("{s}, {q}: {t}", "{s}, {q}: {t}", s=subject_name(s), q=q, t=text) for s, q, text in upload.supplied]
    return render_pdf([_checked(upload, rules, worked=True)], lang, [_ENTERED, *entered] if entered else [])


def as_annotated(upload: Upload, rules: Rules, lang: Lang) -> bytes:
    return annotate(upload.data, _checked(upload, rules), lang)
