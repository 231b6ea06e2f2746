"""osnova grade"""

import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from checker.base.text import Lang, Text, say
from checker.cli import flags
from checker.cli.console import in_language, print_lines
from checker.cli.inputs import only_match
from checker.reports.terminal import Line

if TYPE_CHECKING:
    from checker.grading.classroom import Graded

_HELP = in_language(
    "Оценить работы группы: архив из Moodle или папку.", "Grade a class: a zip from Moodle, or a folder."
)
_OUTPUT = in_language("Папка для результатов.", "The folder for the results.")
_COURSE = in_language("Файл курса: osnova new course.", "A course file: osnova new course.")
_WORKSHEET = in_language("Ведомость из Moodle, чтобы её заполнить.", "Moodle's grading worksheet, to be filled in.")
_WORKERS = in_language("Число процессов; по числу ядер.", "Processes; one a core.")
_TIMEOUT = in_language("Секунд на одну работу.", "Seconds for one submission.")
_WORKING = Text("Проверка работ", "Grading")
_MAX_NAMED = 10
_FILES = {
    "gradebook.xlsx": Text("ведомость, частые ошибки и оба списка", "the gradebook, common mistakes and both lists"),
    "gradebook.csv": Text("ведомость", "the gradebook"),
    "review.csv": Text("что посмотреть вручную", "what a person should look at"),
    "coincidences.csv": Text("совпадения неверных чисел", "shared wrong numbers"),
    "worksheet.csv": Text("ведомость для загрузки в Moodle", "the worksheet to upload to Moodle"),
    "feedback.zip": Text("отзывы студентам", "feedback for the students"),
}


@click.command(help=_HELP)
@click.argument("source", metavar="FOLDER_OR_ZIP", type=flags.PATH)
@click.option("--output", "-o", metavar="DIR", type=flags.PATH, required=True, help=_OUTPUT)
@click.option("--course", metavar="FILE", type=flags.PATH, help=_COURSE)
@click.option("--worksheet", metavar="FILE", type=flags.PATH, help=_WORKSHEET)
@flags.lang
@click.option("--workers", metavar="N", type=click.IntRange(1, 256), help=_WORKERS)
@click.option("--timeout", metavar="SECONDS", type=flags.Amount(1), default=120, show_default=True, help=_TIMEOUT)
def command(
    source: Path,
    output: Path,
    course: Path | None,
    worksheet: Path | None,
    lang: Lang,
    workers: int | None,
    timeout: float,
) -> None:
    from checker.grading.classroom import Request, grade_class

    worksheet = worksheet and only_match(worksheet)
    request = Request(only_match(source), output, lang, course, worksheet, workers, timeout)
    with _progress(request.lang) as progress:
        graded = grade_class(request, progress)
    print_lines(_summary(graded, request.lang))


@contextmanager
def _progress(lang: Lang) -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal; in a log, a line for each tenth."""

    def log(done: int, total: int) -> None:
        if done * 10 // total > (done - 1) * 10 // total:
            print(f"{_WORKING.to(lang)}: {done}/{total}", file=sys.stderr, flush=True)

    if not sys.stderr.isatty():
        yield log
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = (_WORKING.to(lang), BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _summary(graded: "Graded", lang: Lang) -> Iterator[Line]:
    ranked = sorted((row.result for row in graded.rows if row.result.mark), key=lambda result: -(result.points or 0))
    unmarked = [row for row in graded.rows if row.result.mark is None]
    counts = say(
        "Студентов: {n}, оценено: {m}, без оценки: {u}, пар с совпадениями: {p}",
        "Students: {n}, marked: {m}, with no mark: {u}, pairs with coincidences: {p}",
        n=len(graded.rows),
        m=len(ranked),
        u=len(unmarked),
        p=graded.pairs,
    )
    yield [(counts.to(lang), "bold")]
    if ranked:
        marks = (
            say("«{m}» — {n}", "mark {m}: {n}", m=m, n=n).to(lang) for m, n in Counter(r.mark for r in ranked).items()
        )
        yield [("  " + ", ".join(marks), "")]
    for row in unmarked[:_MAX_NAMED]:
        reason = next(concern.text for concern in row.result.concerns if concern.withholds)
        yield [(f"  {row.student}: ", "yellow"), (reason.to(lang), "")]
    if len(unmarked) > _MAX_NAMED:
        yield [("  …", "")]
    yield from ([(notice.to(lang), "yellow")] for notice in graded.notices)
    yield []
    for name, path in graded.files.items():
        kept = say("; прежний {n} не тронут", "; the existing {n} is left as it was", n=name).to(lang)
        yield [(str(path), "bold"), (f" — {_FILES[name].to(lang)}{kept if path.name != name else ''}", "")]
