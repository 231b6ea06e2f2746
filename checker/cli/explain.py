"""osnova explain"""

from pathlib import Path

import click

from checker.audit.check import check_file
from checker.audit.options import Options
from checker.base.errors import InputError, refusal
from checker.base.text import Lang, Text
from checker.cli import flags
from checker.cli.console import in_language, print_lines
from checker.cli.inputs import only_match
from checker.reports.explanation import explanation_lines, select
from checker.reports.terminal import harmless

_HELP = in_language(
    "Показать расчёт: формулы, подстановки, ячейки таблиц.",
    "Print the worked calculation, down to the inputs and table cells.",
)


@click.command(help=_HELP)
@click.argument("file", type=flags.PATH)
@click.argument("subject", required=False)
@click.argument("quantity", required=False)
@flags.lang
@flags.norms
@flags.rules
def command(
    file: Path, subject: str | None, quantity: str | None, lang: Lang, norms: tuple[str, ...], rules: tuple[Path, ...]
) -> None:
    file = only_match(file)
    report = check_file(file, Options(norms, rules, worked=True))
    if report.problems:
        raise InputError(*(problem._replace(path=problem.path or report.path) for problem in report.problems))
    if not any(step.value.origin == "computed" for step in report.steps):
        raise refusal(Text("в файле нет данных для расчёта", "the file has nothing to calculate from"), path=file)
    print_lines(harmless(explanation_lines(select(report, subject, quantity), lang)))
