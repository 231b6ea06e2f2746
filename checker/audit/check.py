"""The one way from a file to its report. Every front end comes through here."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from checker.audit.options import Options
from checker.audit.record import audit_record
from checker.audit.report import Report
from checker.audit.waivers import apply_waivers
from checker.base.errors import InputError, Location, Problem, refusal
from checker.base.files import MEGABYTE, read_bytes
from checker.base.text import Text, say
from checker.notes.readers import MAX_NOTE_BYTES, read_note
from checker.numbers.tolerance import DEFAULT_THRESHOLD, GRAVEST_FIRST
from checker.record.load import MAX_RECORD_BYTES, is_record, read_record, source_lines

if TYPE_CHECKING:
    from checker.record.public import RecordModel


def check(
    source: str | PathLike[str] | RecordModel,
    *,
    norms: Iterable[str] = (),
    rules: Iterable[str | PathLike[str]] = (),
    tolerance: float = DEFAULT_THRESHOLD,
) -> Report:
    """Check a note, a record file, or a record from `load_record`.

    `norms` replace the editions that the input names, `rules` are folders with packs of your own, and `tolerance`
    is the gap, as a fraction, above which a slip is an error. Unreadable input gives the verdict "unreadable".
    Waivers beside a file are applied.
    """
    options = Options(tuple(norms), tuple(map(Path, rules)), tolerance)
    if isinstance(source, str | PathLike):
        report = check_file(Path(source), options)
        apply_waivers(report, Path(source))
        return report
    report = Report(source.path)
    with _reporting(report):
        audit_record(source.plain(), report, options)
    return report


def check_file(path: Path, options: Options) -> Report:
    """Input that cannot be read gives a report with `problems`, not an exception."""
    report = Report(str(path))
    with _reporting(report):
        return check_data(read_bytes(path, MAX_NOTE_BYTES), str(path), options)
    return report


def check_data(data: bytes, name: str, options: Options) -> Report:
    report = Report(name, checksum=hashlib.sha256(data).hexdigest())
    with _reporting(report):
        if is_record(name):
            _check_record_file(data, report, options)
        else:
            _check_note(data, report, options)
    return report


def _check_record_file(data: bytes, report: Report, options: Options) -> None:
    if len(data) > MAX_RECORD_BYTES:
        raise refusal(say("запись больше {n} МБ", "the record is over {n} MB", n=MAX_RECORD_BYTES // MEGABYTE))
    audit_record(read_record(data, report.path), report, options)
    if options.worked or options.quoted:
        report.source = [Location(number, line) for number, line in enumerate(source_lines(data, report.path), 1)]


def _check_note(data: bytes, report: Report, options: Options) -> None:
    from checker.audit.notes.drafted import audit_note

    document = read_note(data, report.path)
    report.format = document.format
    audit_note(document, report, options)
    if options.worked or options.quoted:
        report.source = [block.location._replace(excerpt=block.text) for block in document.blocks]
        report.source_cells = {index: block.cell for index, block in enumerate(document.blocks) if block.cell}


@contextmanager
def _reporting(report: Report) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        report.problems = [p._replace(path=None) if p.path == report.path else p for p in error.problems]
    except RecursionError:
        report.problems = [Problem(Text("расчёт вложен слишком глубоко", "the calculation is nested too deeply"))]
    report.findings.sort(key=lambda finding: (GRAVEST_FIRST[finding.severity], finding.location.order))
