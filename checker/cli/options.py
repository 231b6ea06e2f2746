"""The flags that several commands share."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from checker.base.text import Lang
from checker.cli.console import in_language, system_language


class Language(StrEnum):
    ru = "ru"
    en = "en"


LangFlag = Annotated[
    Language | None,
    typer.Option("--lang", help=in_language("Язык; по умолчанию системный.", "The language; the system's by default.")),
]
NormsFlag = Annotated[
    str,
    typer.Option(
        "--norms",
        metavar="A,B",
        show_default=False,
        help=in_language("Нормы вместо названных в файле.", "Norms in place of those that the file names."),
    ),
]
RulesFlag = Annotated[
    list[Path] | None,
    typer.Option(
        "--rules", metavar="DIR", help=in_language("Папка с вашими пакетами правил.", "A folder with your own packs.")
    ),
]
OutputFlag = Annotated[
    Path | None,
    typer.Option("--output", "-o", help=in_language("Куда записать результат.", "Where to write the result.")),
]


def language(flag: Language | None) -> Lang:
    return system_language() if flag is None else "ru" if flag is Language.ru else "en"


def split_norms(flag: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in flag.split(",") if name.strip())
