"""osnova schema"""

import json
from pathlib import Path

import click

from checker.base.files import write_atomically
from checker.base.text import Lang
from checker.cli import flags
from checker.cli.console import in_language, print_bytes
from checker.language.load import load_rulebook
from checker.language.packs import CURRENT_NORMS, library
from checker.record.schema import record_schema

_HELP = in_language("Вывести JSON Schema записи, для редакторов.", "Print the record's JSON Schema, for editors.")


@click.command(help=_HELP)
@flags.output
@flags.lang
@flags.norms
@flags.rules
def command(output: Path | None, lang: Lang, norms: tuple[str, ...], rules: tuple[Path, ...]) -> None:
    packs = library(rules)
    current_first = sorted(packs.packs, key=lambda name: name not in CURRENT_NORMS)
    choices = [norms] if norms else [(name,) for name in current_first]
    schema = record_schema((load_rulebook(packs, names) for names in choices), packs.packs, lang)
    data = (json.dumps(schema, ensure_ascii=False, indent=1) + "\n").encode()
    if output:
        write_atomically(output, data)
    else:
        print_bytes(data)
