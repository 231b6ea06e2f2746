"""Marking one submission, in a worker process. The report stays there; a small summary comes back."""

from __future__ import annotations

import re
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from checker.audit.check import check_data
from checker.audit.report import Finding, Report
from checker.base.errors import InputError
from checker.base.text import Lang, Text, join, same, say
from checker.grading.candidates import Candidate, candidates
from checker.grading.coincidences import WrongNumber, wrong_numbers
from checker.grading.model import Course, Enrolment
from checker.grading.rubric import Score, score_report
from checker.grading.submissions import Entry
from checker.grading.verdict import Concern, concerns_of, explanation, free_errors, headline, loss_line

_MAX_LISTED = 12  # lost points and kinds of mistake; the feedback has them all
_FEEDBACK = Text("Отзыв", "Feedback")
_MARKED_UP = Text("с замечаниями", "marked up")


class Job(NamedTuple):
    entries: list[Entry]
    enrolment: Enrolment
    course: Course
    lang: Lang
    folder: Path  # for the feedback files


class Mistake(NamedTuple):
    what: str
    cause: str
    clause: str


class Result(NamedTuple):
    concerns: list[Concern]
    file: str = ""
    mark: str | None = None
    points: float | None = None  # None wherever the mark is
    unsure: float = 0.0
    checked: float = 0.0
    sections: tuple[tuple[Text, int], ...] = ()  # per cent of each, since its points depend on what else is asked
    absent: tuple[Text, ...] = ()  # the sections that were asked for and left out
    errors: int | None = None
    warnings: int | None = None
    record_book: str = ""
    losses: tuple[str, ...] = ()
    mistakes: tuple[Mistake, ...] = ()
    numbers: tuple[WrongNumber, ...] = ()
    checksum: str = ""


class Row(NamedTuple):
    student: str
    participant: str
    result: Result


def unread(error: InputError, file: str = "") -> Result:
    return Result([Concern(say("Работа не проверена: {m}", "Not checked: {m}", m=error.problems[0].message))], file)


def mark_submission(job: Job) -> Result:
    """Writes the student's feedback into the job's folder. Raises InputError where there is no file to check."""
    data, report, concerns = _the_work(candidates(job.entries), job.course)
    score = score_report(report, job.course, job.enrolment)
    concerns = concerns_of(report, score, job.course) + concerns
    mark = None if any(concern.withholds for concern in concerns) else job.course.mark(score.points)
    concerns += _write_feedback(
        job, data, report, [headline(mark, score), *explanation(report, score, concerns, job.course)]
    )
    if report.problems:
        return Result(concerns, report.path)
    errors = [finding for finding in report.findings if finding.severity == "error"]
    return Result(
        concerns,
        report.path,
        mark,
        None if mark is None else score.points,
        score.unsure,
        score.checked,
        ()
        if mark is None
        else tuple((section.name, round(100 * section.earned / section.possible)) for section in score.sections),
        tuple(section.name for section in score.sections if section.absent),
        len(errors),
        sum(finding.severity == "warning" for finding in report.findings),
        score.assigned.record_book,
        _losses(report, score, job.lang),
        tuple(_mistake(finding, report, job.lang) for finding in errors[: 5 * _MAX_LISTED]),
        wrong_numbers(report),
        report.checksum if report.checked else "",
    )


def _the_work(files: list[Candidate], course: Course) -> tuple[bytes, Report, list[Concern]]:
    """The file of which most could be checked. A title page or a drawing, with nothing to check, is no rival."""
    best: tuple[bytes, Report] | None = None
    rivals: dict[str, str] = {}
    for file in files:
        try:
            data = file.read()
            # The worked calculation is left out: it would be the model answer.
            report = check_data(data, file.name, course.options._replace(quoted=True))
        except InputError as error:
            data, report = b"", Report(file.name, problems=list(error.problems))
        if report.checked or report.problems:
            rivals.setdefault(report.checksum or file.name, file.name)
        if best is None or (len(report.checked), bool(report.problems)) > (
            len(best[1].checked),
            bool(best[1].problems),
        ):
            best = data, report
    assert best
    if len(files) == 1:
        return *best, []
    text = say(
        "Несколько файлов ({all}); проверен «{one}»",
        "Several files ({all}); '{one}' was checked",
        all=", ".join(file.name for file in files),
        one=best[1].path,
    )
    return *best, [Concern(text, withholds=len(rivals) > 1)]


def _write_feedback(job: Job, data: bytes, report: Report, preface: list[Text]) -> list[Concern]:
    from checker.reports.annotated import annotate
    from checker.reports.pdf import render_pdf

    renderers = {f"{_FEEDBACK.to(job.lang)}.pdf": partial(render_pdf, [report], job.lang, preface)}
    if report.format in ("docx", "pdf") and not report.problems:
        name = f"{safe_name(PurePosixPath(report.path).stem)[:60]} ({_MARKED_UP.to(job.lang)}).{report.format}"
        renderers[name] = partial(annotate, data, report, job.lang)
    job.folder.mkdir()
    concerns = []
    for name, render in renderers.items():
        try:
            content = render()
        except Exception as error:  # a file that cannot be drawn must not cost the student their mark
            why = error.problems[0].message if isinstance(error, InputError) else same(repr(error)[:200])
            concerns.append(Concern(say("«{n}» не создан: {w}", "'{n}' was not made: {w}", n=name, w=why), False))
        else:
            (job.folder / name).write_bytes(content)
    return concerns


def safe_name(name: str) -> str:
    """Fit for a file on any system. Moodle takes the first underscore for the end of a student's name."""
    return re.sub(r'[\\/:*?"<>|_\s]+', " ", name).strip(" .~") or "-"


def _losses(report: Report, score: Score, lang: Lang) -> tuple[str, ...]:
    losses = sorted(score.losses, key=lambda loss: -loss.points)
    lines = [loss_line(loss).to(lang)[:300] for loss in losses[:_MAX_LISTED]]
    lines += ["…"] if len(losses) > _MAX_LISTED else []
    return (*lines, *(line.to(lang) for line in free_errors(report, score)))


def _mistake(finding: Finding, report: Report, lang: Lang) -> Mistake:
    """Without the student's own numbers, so that the same mistake counts as one across the class."""
    values = [*report.values, *(value for table in report.tables for row in table.rows[:2] for value in row.values())]
    value = next((v for v in values if (v.subject, v.quantity) == (finding.subject, finding.quantity)), None)
    check = next((check for check in report.checks if check.rule == finding.rule), None)
    what = Text("арифметика", "arithmetic") if finding.quantity is None else same(finding.quantity)
    if finding.rule == "required-section":
        what = say("нет раздела «{s}»", "no section '{s}'", s=finding.subject)
    elif check:
        what = say("не выполнено: {t}", "not met: {t}", t=check.title)
    elif value:
        what = value.label if value.word else join(" ", (value.label, value.symbol))
    cause = next((c.text for c in finding.causes if c.code in ("known-mistake", "another-edition")), None)
    return Mistake(what.to(lang), cause.to(lang) if cause else "", finding.clause.to(lang) if finding.clause else "")
