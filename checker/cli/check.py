"""osnova check"""

import glob
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from checker.audit.check import check_file
from checker.audit.options import Options
from checker.base.errors import refusal
from checker.base.files import write_atomically
from checker.base.text import Text, say
from checker.cli.console import FAILED, PASSED, UNREADABLE, in_language, print_bytes, print_lines
from checker.cli.options import LangFlag, NormsFlag, OutputFlag, RulesFlag, language, split_norms
from checker.language.packs import library
from checker.reports.json_report import render_json
from checker.reports.terminal import plain, report_lines

HELP = Text("Проверить записки или записи расчёта.", "Check notes or design records.")
_STATUS = {"pass": PASSED, "fail": FAILED, "unreadable": UNREADABLE}


def command(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", show_default=False)],
    form: Annotated[str, typer.Option("--format", metavar="FORMAT", help="text, json")] = "text",
    output: OutputFlag = None,
    lang: LangFlag = None,
    norms: NormsFlag = "",
    rules: RulesFlag = None,
    tolerance: Annotated[
        float,
        typer.Option(
            min=0,
            max=100,
            help=in_language(
                "Расхождение в %, сверх которого это ошибка.", "The gap in % above which a slip is an error."
            ),
        ),
    ] = 1,
    everything: Annotated[
        bool, typer.Option("--all", help=in_language("Не сокращать списки.", "Do not shorten long lists."))
    ] = False,
) -> None:
    if form not in ("text", "json"):
        raise refusal(say("неизвестный формат «{f}»", "unknown format '{f}'", f=form))
    options = Options(split_norms(norms), tuple(rules or ()), tolerance / 100)
    library(options.rules).choose(options.norms)
    paths = list(_expand(files))
    reports = [check_file(path, options) for path in paths]
    if form == "json":
        data = render_json(reports, language(lang)).encode("utf-8", "replace")
    else:
        lines = [line for report in reports for line in [[], *report_lines(report, language(lang), everything)]][1:]
        data = plain(lines).encode("utf-8", "replace")
    if output:
        write_atomically(output, data, paths)
    elif form == "text":
        print_lines(lines)
    else:
        print_bytes(data)
    raise typer.Exit(max(_STATUS[report.verdict] for report in reports))


def _expand(files: list[Path]) -> Iterator[Path]:
    """The Windows shell leaves wildcards to the program. Word's lock files are no notes."""
    for path in files:
        pattern = glob.escape(str(path)).replace("[*]", "*").replace("[?]", "?")
        matches = [] if path.exists() else sorted(glob.glob(pattern, recursive=True))  # noqa: PTH207
        yield from [Path(match) for match in matches if not Path(match).name.startswith("~$")] or [path]
