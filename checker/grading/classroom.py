"""Grading a class, from its submissions to the files in the output folder."""

from __future__ import annotations

import shutil
import zipfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from checker.base.errors import InputError, refusal
from checker.base.text import Lang, Text
from checker.base.workers import DEFAULT_SECONDS, Workers
from checker.grading.coincidences import find_pairs
from checker.grading.course import load_course
from checker.grading.marking import Job, Row, mark_submission, safe_name, unread
from checker.grading.model import Course, Enrolment, name_key
from checker.grading.outputs import publish, staging
from checker.grading.overview import flag_unasked, seemingly_unassigned
from checker.grading.roll import enter, with_worksheet
from checker.grading.submissions import Submission, find_submissions
from checker.grading.worksheet import Worksheet

_AHEAD = 1000  # results are small, so the other workers need not wait behind a file that hangs


class Request(NamedTuple):
    source: Path
    output: Path
    lang: Lang
    course: Path | None = None
    worksheet: Path | None = None
    workers: int | None = None
    seconds: float = DEFAULT_SECONDS  # for one submission


class Graded(NamedTuple):
    rows: list[Row]
    pairs: int
    notices: list[Text]
    files: dict[str, Path]  # where each output went, by its usual name


def grade_class(request: Request, progress: Callable[[int, int], None] = lambda done, total: None) -> Graded:
    """Raises InputError where the instructor's own input is at fault; a student's never stops the run."""
    course, worksheet, submissions = _read_inputs(request)
    rows = []
    with staging(request.output) as scratch:
        progress(0, len(submissions))
        with (
            Workers(request.workers, request.seconds) as workers,
            zipfile.ZipFile(scratch / "feedback.zip", "w") as feedback,
        ):
            results = workers.map(mark_submission, _jobs(submissions, course, request.lang, scratch), _AHEAD)
            for index, (submission, result) in enumerate(zip(submissions, results, strict=True)):
                if isinstance(result, InputError):
                    result = unread(result, ", ".join(entry.name for entry in submission.entries[:3]))
                else:
                    _pack(scratch / str(index), _folder_name(submission, index), feedback)
                if worksheet:
                    result.concerns.extend(enter(worksheet, submission, result, course, request.lang))
                rows.append(Row(submission.student, submission.participant, result))
                progress(index + 1, len(submissions))
        if any(section.when for section in course.sections):
            flag_unasked(rows)
        tables, pairs = _tables(rows, course, request.lang)
        tables |= {"worksheet.csv": worksheet.to_bytes()} if worksheet else {}
        for name, data in tables.items():
            (scratch / name).write_bytes(data)
        inputs = [path for path in (request.source, request.course, request.worksheet) if path]
        files = publish([scratch / name for name in (*tables, "feedback.zip")], request.output, inputs)
    return Graded(rows, pairs, seemingly_unassigned(rows), files)


def _read_inputs(request: Request) -> tuple[Course, Worksheet | None, list[Submission]]:
    if request.output.resolve() == request.source.resolve():
        message = Text(
            "здесь лежат работы; для результатов нужна своя папка",
            "the submissions are here; the results need a folder of their own",
        )
        raise refusal(message, path=request.output)
    course = load_course(request.course)
    worksheet = Worksheet(request.worksheet) if request.worksheet else None
    others = [path for path in (request.output, request.course, request.worksheet, *course.options.rules) if path]
    submissions = find_submissions(request.source, others)
    return course, worksheet, with_worksheet(submissions, worksheet) if worksheet else submissions


def _jobs(submissions: Sequence[Submission], course: Course, lang: Lang, scratch: Path) -> Iterator[Job]:
    lean = course._replace(roster={})  # the whole roster sent with each job would cost the square of the class
    for index, (student, participant, entries) in enumerate(submissions):
        enrolment = course.roster.get(participant) or course.roster.get(name_key(student)) or Enrolment()
        yield Job(entries, enrolment, lean, lang, scratch / str(index))


def _folder_name(submission: Submission, index: int) -> str:
    """Moodle finds the student by the id. The closing underscore suits its versions both before and after 4.1."""
    name = safe_name(submission.student)[:80]
    if submission.participant:
        return f"{name}_{submission.participant}_assignsubmission_file_"
    return name if name == submission.student else f"{name} ({index + 1})"


def _pack(folder: Path, name: str, archive: zipfile.ZipFile) -> None:
    for path in sorted(folder.iterdir()):
        with path.open("rb") as file, archive.open(zipfile.ZipInfo(f"{name}/{path.name}"), "w") as member:
            shutil.copyfileobj(file, member)
    shutil.rmtree(folder)


def _tables(rows: list[Row], course: Course, lang: Lang) -> tuple[dict[str, bytes], int]:
    # Not at the top: bad input is refused, and the workers start, without waiting for pandas.
    from checker.grading.gradebook import marks_sheet, mistakes_sheet, pairs_sheet, review_sheet
    from checker.grading.sheets import csv_bytes, xlsx_bytes

    pairs = find_pairs([row.result.numbers for row in rows], [row.result.checksum for row in rows])
    marks, review, shared = marks_sheet(rows, course, lang), review_sheet(rows, lang), pairs_sheet(rows, pairs, lang)
    files = {
        "gradebook.xlsx": xlsx_bytes([marks, mistakes_sheet(rows, lang), review, shared]),
        "gradebook.csv": csv_bytes(marks),
        "review.csv": csv_bytes(review),
        "coincidences.csv": csv_bytes(shared),
    }
    return files, len(pairs)
