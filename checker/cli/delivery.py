"""Where the results of `check` go, and what the screen says of them.

Each way fills `outcomes` as it goes, so that the exit status is known even if the reader hangs up.
"""

import errno
import os
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from checker.audit.waivers import waivers_path
from checker.base.errors import InputError, Problem
from checker.base.files import write_atomically
from checker.base.text import Lang, Text, join, say
from checker.cli import batch
from checker.cli.console import print_bytes, print_lines
from checker.reports.formats import render
from checker.reports.prose import printable
from checker.reports.terminal import Line, problem_lines


def print_each(jobs: list[batch.Job], outcomes: list[batch.Outcome], lang: Lang) -> None:
    for outcome in batch.run(jobs):
        outcomes.append(outcome._replace(part=None))
        print_lines([[], *outcome.part] if len(outcomes) > 1 else outcome.part)
    if len(outcomes) > 1:
        notable = [outcome for outcome in outcomes if outcome.verdict != "pass" or outcome.accepted]
        print_lines([[], *(_verdict_line(outcome, lang) for outcome in notable), _total(outcomes, lang)])
    print_lines(_waiver_lines(outcomes, lang))


def write_each(jobs: list[batch.Job], outcomes: list[batch.Outcome], lang: Lang) -> None:
    for outcome in batch.run(jobs):
        outcomes.append(outcome)
        _tell([outcome], outcome.written, lang)
    _close(outcomes, lang)


def write_together(
    jobs: list[batch.Job], outcomes: list[batch.Outcome], task: batch.Task, file: Path | None, inputs: list[Path]
) -> None:
    outcomes += batch.run(jobs)
    try:
        data = render(task.form, [outcome.part for outcome in outcomes], task.style)
    except InputError:
        raise
    except Exception as error:
        raise InputError(batch.crash(error)._replace(path=str(file) if file else None)) from error
    if file:
        write_atomically(file, data, inputs)
        _tell(outcomes, file, task.style.lang)
        _close(outcomes, task.style.lang)
    else:
        print_bytes(data)
        print_lines(_waiver_lines(outcomes, task.style.lang), sys.stderr)


def _tell(outcomes: list[batch.Outcome], written: Path | None, lang: Lang) -> None:
    """Where the report goes to a file, the screen still gets the verdict."""
    for outcome in outcomes:
        print_lines(
            [*problem_lines(outcome.problems, lang, str(outcome.path)), _verdict_line(outcome, lang)], sys.stderr
        )
    if written:
        print_lines([_line(say("  записано: {p}", "  written: {p}", p=written), lang)], sys.stderr)


def _close(outcomes: list[batch.Outcome], lang: Lang) -> None:
    total = [_total(outcomes, lang)] if len(outcomes) > 1 else []
    print_lines([*total, *_waiver_lines(outcomes, lang)], sys.stderr)


def _line(text: Text, lang: Lang, style: str = "") -> Line:
    return [(printable(text.to(lang)), style)]


def _verdict_line(outcome: batch.Outcome, lang: Lang) -> Line:
    return _line(
        join(": ", [str(outcome.path), outcome.summary]), lang, "green" if outcome.verdict == "pass" else "red"
    )


def _total(outcomes: list[batch.Outcome], lang: Lang) -> Line:
    counts = Counter(outcome.verdict for outcome in outcomes)
    total = say(
        "Файлов: {n}; без ошибок: {p}, с ошибками: {f}, не проверено: {u}",
        "Files: {n}; with no errors: {p}, with errors: {f}, not checked: {u}",
        n=len(outcomes),
        p=counts["pass"],
        f=counts["fail"],
        u=counts["unreadable"],
    )
    return _line(total, lang, "bold")


def _waiver_lines(outcomes: list[batch.Outcome], lang: Lang) -> list[Line]:
    template = Text(
        "{p}: выписано ошибок: {n}; впишите причину у тех, что принимаете",
        "{p}: errors added: {n}; give a reason for each that you accept",
    )
    return [_line(say(*template, p=waivers_path(o.path), n=o.new_waivers), lang) for o in outcomes if o.new_waivers]


@contextmanager
def until_the_pipe_closes() -> Iterator[None]:
    """`osnova check … | head` is no fault. Windows calls a closed pipe an invalid argument."""
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise InputError(
                Problem(say("вывод прерван: {w}", "cannot write the output: {w}", w=error.strerror))
            ) from None
    else:
        return
    # Python flushes once more as it exits.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
