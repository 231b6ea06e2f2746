"""The command line. Each command is a module that is imported only when it is run."""

from __future__ import annotations

import sys
from importlib import import_module
from typing import Annotated

import typer

from checker.base.errors import InputError
from checker.base.text import Text
from checker.base.version import __version__
from checker.cli.console import UNREADABLE, in_language, prepare_streams, print_problems

# A module of this package for each, with a `command`: a function, or a Typer of subcommands.
COMMANDS = ("check", "explain", "extract", "new", "grade", "rules", "schema", "serve")

_ABOUT = Text(
    "Проверка расчётов оснований и фундаментов по СП 22, СП 24 и связанным нормам.",
    "Checks foundation-design calculations against СП 22, СП 24 and their relatives.",
)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"osnova {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, help=in_language("Показать версию.", "Show the version.")),
    ] = False,
) -> None:
    pass


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    prepare_streams()
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback(help=in_language(*_ABOUT))(_root)
    for name in [name for name in arguments[:1] if name in COMMANDS] or COMMANDS:
        command = import_module(f"checker.cli.{name}").command
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name, help=in_language(*import_module(f"checker.cli.{name}").HELP))(command)
    try:
        app(arguments, prog_name="osnova")
    except InputError as error:
        print_problems(error.problems, arguments)
        sys.exit(UNREADABLE)
