"""Checking and rendering file after file, in worker processes once that would be quicker."""

from __future__ import annotations

import os
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from checker.audit.check import check_file
from checker.audit.options import Options
from checker.audit.report import Report, Verdict
from checker.audit.waivers import apply_waivers, write_waivers
from checker.base.errors import InputError, Problem, crash_message
from checker.base.files import MEGABYTE, write_atomically
from checker.base.memory import collect_after_job
from checker.base.text import Text, join
from checker.reports import wording
from checker.reports.formats import Format, Style, render

_WORTH_WORKERS_SECONDS = 2.0  # of work left; starting the workers takes about a quarter of that
_SURELY_WORTH_WORKERS = 300  # files, however quick
_SECONDS_A_FILE = 600
_SECONDS_A_BUNDLE = 0.3
_MAX_BUNDLE = 12
_MEMORY_A_WORKER = 2048 * MEGABYTE


class Task(NamedTuple):
    """What to do with every file."""

    options: Options
    form: Format
    style: Style
    apply_waivers: bool
    write_waivers: bool


class Job(NamedTuple):
    task: Task
    path: Path
    target: Path | None  # a file of its own for the result; without one, the part is handed back


class Outcome(NamedTuple):
    path: Path
    verdict: Verdict
    summary: Text
    problems: list[Problem]
    part: Any = None
    written: Path | None = None
    accepted: int = 0
    new_waivers: int = 0


def run(jobs: Sequence[Job]) -> Iterator[Outcome]:
    """In the order of `jobs`. The first files show how long the rest would take."""
    spent, has_cores = 0.0, (os.cpu_count() or 1) > 1
    if has_cores and len(jobs) >= _SURELY_WORTH_WORKERS:
        yield from run_in_workers(jobs, _MAX_BUNDLE)
        return
    for done, job in enumerate(jobs):
        left = len(jobs) - done
        if done > 1 and left > 1 and spent / (done - 1) * left > _WORTH_WORKERS_SECONDS and has_cores:
            yield from run_in_workers(jobs[done:], min(int(_SECONDS_A_BUNDLE * (done - 1) / spent), _MAX_BUNDLE) or 1)
            return
        if done:
            collect_after_job()
        start = time.perf_counter()
        outcome = do(job)
        spent += time.perf_counter() - start if done else 0  # the first also pays for imports
        yield outcome


def run_in_workers(jobs: Sequence[Job], bundle: int = 1) -> Iterator[Outcome]:
    """Quick files travel in bundles. A bundle that fails is tried again file by file, to find the one at fault."""
    from checker.base.workers import Workers

    bundles = [jobs[start : start + bundle] for start in range(0, len(jobs), bundle)]
    with Workers(seconds=_SECONDS_A_FILE, memory=_MEMORY_A_WORKER) as workers:
        for held, outcomes in zip(bundles, workers.map(_do_each, bundles, ahead=4), strict=True):
            if not isinstance(outcomes, InputError):
                yield from outcomes
                continue
            singly = workers.map(do, held) if len(held) > 1 else [outcomes]
            for job, outcome in zip(held, singly, strict=True):
                yield _failed(job, outcome.problems) if isinstance(outcome, InputError) else outcome


def _do_each(jobs: Sequence[Job]) -> list[Outcome]:
    outcomes = []
    for job in jobs:
        outcomes.append(do(job))
        collect_after_job()
    return outcomes


def do(job: Job) -> Outcome:
    try:
        return _checked(job)
    except InputError as error:
        return _failed(job, error.problems)
    except Exception as error:  # a bug of ours that one file trips must not cost the results of the others
        return _failed(job, [crash(error)])


def crash(error: Exception) -> Problem:
    cause = f"{type(error).__name__}: {error}"[:300]
    return Problem(crash_message(cause))


def _checked(job: Job) -> Outcome:
    task = job.task
    report = check_file(job.path, task.options)
    if task.apply_waivers:
        apply_waivers(report, job.path)
    added = write_waivers(report, job.path, task.style.lang) if task.write_waivers and not report.problems else 0
    part = task.form.part(report, task.style)
    if job.target:
        write_atomically(job.target, render(task.form, [part], task.style), [job.path])
    return _outcome(job, report)._replace(part=None if job.target else part, written=job.target, new_waivers=added)


def _failed(job: Job, problems: Sequence[Problem]) -> Outcome:
    report = Report(str(job.path), problems=list(problems))
    outcome = _outcome(job, report)
    if job.target:
        return outcome._replace(summary=Text("Результат не записан", "Nothing was written"))
    return outcome._replace(part=job.task.form.part(report, job.task.style))


def _outcome(job: Job, report: Report) -> Outcome:
    summary = wording.verdict(report)
    if not report.problems:
        summary = join("", [summary, " (", wording.tally(report), ")"])
    accepted = sum(bool(finding.waived) for finding in report.findings)
    return Outcome(job.path, report.verdict, summary, report.problems, accepted=accepted)
