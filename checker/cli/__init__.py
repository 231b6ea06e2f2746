"""The command line. Each command is a module that is imported only when it is run."""

from __future__ import annotations

import sys
from importlib import import_module

import click

from checker.base.errors import InputError
from checker.base.text import Text
from checker.base.version import __version__
from checker.cli.console import UNREADABLE, in_language, prepare_streams, print_problems

# A module of this package for each, with a `command`: a click command or group.
COMMANDS = ("check", "explain", "extract", "new", "grade", "rules", "schema", "serve")

_ABOUT = Text(
    "Проверка расчётов оснований и фундаментов по СП 22, СП 24 и связанным нормам.",
    "Checks foundation-design calculations against СП 22, СП 24 and their relatives.",
)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        # A wrong name loads them all, so that the nearest can be offered.
        for name in [cmd_name] if cmd_name in COMMANDS else COMMANDS:
            self.add_command(import_module(f"checker.cli.{name}").command, name)
        return super().get_command(ctx, cmd_name)


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    prepare_streams()
    version = click.version_option(
        __version__, message="osnova %(version)s", help=in_language("Показать версию.", "Show the version.")
    )
    app = version(_Commands(help=in_language(*_ABOUT), context_settings={"max_content_width": 110}))
    try:
        app(arguments, prog_name="osnova")
    except InputError as error:
        print_problems(error.problems, arguments)
        sys.exit(UNREADABLE)
