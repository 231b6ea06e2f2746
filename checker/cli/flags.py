"""The flags that several commands share."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from checker.cli.console import in_language, system_language
from checker.numbers.printed import read_number

PATH = click.Path(path_type=Path, readable=False)  # the program itself says why a file cannot be read


class Amount(click.FloatRange):
    """A number with either decimal sign."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        printed = read_number(str(value))
        if printed is None:
            self.fail(in_language(f"«{value}» — не число", f"'{value}' is not a number"), param, ctx)
        return super().convert(printed.value, param, ctx)


def _split(_: click.Context, __: click.Parameter, flag: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in flag.split(",") if name.strip())


lang = click.option(
    "--lang",
    type=click.Choice(["ru", "en"], case_sensitive=False),
    default=system_language,
    help=in_language("Язык; по умолчанию системный.", "The language; the system's by default."),
)
norms = click.option(
    "--norms",
    metavar="A,B",
    default="",
    callback=_split,
    help=in_language("Нормы вместо названных в файле.", "Norms in place of those that the file names."),
)
rules = click.option(
    "--rules",
    metavar="DIR",
    type=PATH,
    multiple=True,
    help=in_language("Папка с вашими пакетами правил.", "A folder with your own packs."),
)
output = click.option(
    "--output", "-o", type=PATH, help=in_language("Куда записать результат.", "Where to write the result.")
)
