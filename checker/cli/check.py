"""osnova check"""

import os
import sys
from functools import partial
from itertools import zip_longest
from pathlib import Path

import click

from checker.audit.options import Options
from checker.audit.report import Report
from checker.audit.waivers import waivers_path
from checker.base.errors import refusal
from checker.base.text import Lang, Text, say
from checker.cli import batch, flags
from checker.cli.console import FAILED, PASSED, UNREADABLE, in_language
from checker.cli.delivery import print_each, until_the_pipe_closes, write_each, write_together
from checker.cli.inputs import expand, free_names
from checker.language.packs import library
from checker.numbers.tolerance import DEFAULT_THRESHOLD
from checker.reports.formats import FORMATS, Format, Style, format_of, refuse_unknown, whole_report

_HELP = in_language(
    "Проверить записки, записи расчёта или папки с ними.", "Check notes, design records, or folders of them."
)
_STATUS = {"pass": PASSED, "fail": FAILED, "unreadable": UNREADABLE}
_NAMES = [*FORMATS, "gradescope"]

_FORMAT = in_language("; по умолчанию — по расширению в -o.", "; by default, as the suffix of -o says.")
_OUTPUT = in_language(
    "Файл для результата, или папка: по файлу на вход.", "A file, or a folder to get a file for each input."
)
_TOLERANCE = in_language(
    "Расхождение в %, сверх которого это ошибка; по умолчанию 1.",
    "The gap in % above which a slip is an error; 1 by default.",
)
_ALL = in_language("Не сокращать списки.", "Do not shorten long lists.")
_WRITE_WAIVERS = in_language(
    "Выписать ошибки в ФАЙЛ.waivers.yaml, где их можно принять.",
    "List the errors in FILE.waivers.yaml, to accept them.",
)
_NO_WAIVERS = in_language("Не учитывать принятые ошибки.", "Ignore the waivers.")
_COURSE = in_language("Файл курса, для gradescope.", "The course file, for gradescope.")


@click.command(help=_HELP)
@click.argument("files", metavar="FILE...", type=flags.PATH, nargs=-1, required=True)
@click.option("--format", "name", metavar="FORMAT", help=", ".join(_NAMES) + _FORMAT)
@click.option("--output", "-o", metavar="PATH", help=_OUTPUT)
@flags.lang
@flags.norms
@flags.rules
@click.option("--tolerance", type=flags.Amount(0, 100), metavar="PERCENT", help=_TOLERANCE)
@click.option("--all", "everything", is_flag=True, help=_ALL)
@click.option("--write-waivers", is_flag=True, help=_WRITE_WAIVERS)
@click.option("--no-waivers", is_flag=True, help=_NO_WAIVERS)
@click.option("--course", metavar="FILE", type=flags.PATH, help=_COURSE)
def command(
    files: tuple[Path, ...],
    name: str | None,
    output: str | None,
    lang: Lang,
    norms: tuple[str, ...],
    rules: tuple[Path, ...],
    tolerance: float | None,
    everything: bool,
    write_waivers: bool,
    no_waivers: bool,
    course: Path | None,
) -> None:
    folder = Path(output) if output and (output.endswith(("/", os.sep)) or Path(output).is_dir()) else None
    file = Path(output) if output and not folder else None
    name = name.lower() if name else format_of(file) if file else "text"
    refuse_unknown(name, _NAMES)
    graded = name == "gradescope"
    if course and not graded:
        raise refusal(Text("--course нужен только с --format gradescope", "--course is only for --format gradescope"))
    if course and (norms or rules or tolerance is not None):
        raise refusal(
            Text("нормы, правила и допуск задаёт файл курса", "the course sets the norms, rules and tolerance")
        )
    form = Format((".json",), whole_report, partial(_gradescope, course)) if graded else FORMATS[name]
    threshold = DEFAULT_THRESHOLD if tolerance is None else tolerance / 100
    options = _course_options(course) if course else Options(norms, rules, threshold)
    options = options._replace(worked=form.worked, quoted=graded, with_values=form.with_values)
    library(options.rules).choose(options.norms)
    task = batch.Task(options, form, Style(lang, everything), not (no_waivers or graded), write_waivers)
    paths = expand(files)
    targets = _own_files(name, form, paths, file, folder)
    jobs = [batch.Job(task, path, target) for path, target in zip_longest(paths, targets)]
    outcomes: list[batch.Outcome] = []
    with until_the_pipe_closes():
        if targets:
            write_each(jobs, outcomes, task.style.lang)
        elif name == "text" and not file:
            print_each(jobs, outcomes, task.style.lang)
        else:
            write_together(jobs, outcomes, task, file, [*paths, *map(waivers_path, paths), *filter(None, [course])])
    unfinished = len(outcomes) < len(jobs)
    raise SystemExit(UNREADABLE if unfinished else max(_STATUS[outcome.verdict] for outcome in outcomes))


def _course_options(course: Path) -> Options:
    from checker.grading.course import load_course

    return load_course(course).options


def _gradescope(course: Path | None, reports: list[Report], style: Style) -> str:
    from checker.grading.gradescope import render_gradescope

    return render_gradescope(reports, style.lang, course)


def _own_files(name: str, form: Format, paths: list[Path], file: Path | None, folder: Path | None) -> list[Path]:
    """Where each input's result goes, if each has a file of its own."""
    if name == "annotated":
        if not file:
            return list(free_names(paths, folder, "marked", None))
        if len(paths) > 1:
            message = Text(
                "у каждой записки своя копия: укажите папку, как -o out/",
                "each note gets a copy of its own: name a folder, as in -o out/",
            )
            raise refusal(message)
        if file.suffix.lower() != paths[0].suffix.lower() and file.suffix.lower() in (".docx", ".docm", ".pdf"):
            message = say(
                "DOCX и PDF здесь — копия самой записки с примечаниями, а она {s}; отчёт даёт --format pdf",
                "a marked-up copy has the note's own format, which is {s}; --format pdf gives a report",
                s=paths[0].suffix,
            )
            raise refusal(message, path=file)
        return [file]
    unfit_for_screen = form.binary or (name == "html" and sys.stdout.isatty())
    if folder or (unfit_for_screen and not file):
        return list(free_names(paths, folder, "report", form.suffixes[0]))
    return []
