"""osnova explain"""

from pathlib import Path
from typing import Annotated

import typer

from checker.audit.check import check_file
from checker.audit.options import Options
from checker.base.errors import InputError, refusal
from checker.base.text import Text
from checker.cli.console import print_lines
from checker.cli.inputs import only_match
from checker.cli.options import LangFlag, NormsFlag, RulesFlag, language, split_norms
from checker.reports.explanation import explanation_lines, select

HELP = Text(
    "Показать расчёт: формулы, подстановки, ячейки таблиц.",
    "Print the worked calculation, down to the inputs and table cells.",
)


def command(
    file: Path,
    subject: Annotated[str | None, typer.Argument(show_default=False)] = None,
    quantity: Annotated[str | None, typer.Argument(show_default=False)] = None,
    lang: LangFlag = None,
    norms: NormsFlag = "",
    rules: RulesFlag = None,
) -> None:
    file = only_match(file)
    report = check_file(file, Options(split_norms(norms), tuple(rules or ()), worked=True))
    if report.problems:
        raise InputError(*(problem._replace(path=problem.path or report.path) for problem in report.problems))
    if not any(step.value.origin == "computed" for step in report.steps):
        raise refusal(Text("в файле нет данных для расчёта", "the file has nothing to calculate from"), path=file)
    print_lines(explanation_lines(select(report, subject, quantity), language(lang)))
