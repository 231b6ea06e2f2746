"""osnova extract"""

from pathlib import Path

import click

from checker.audit.notes.drafted import Draft, audit_note
from checker.audit.options import Options
from checker.audit.report import Report
from checker.base.errors import InputError, refusal
from checker.base.files import read_bytes
from checker.base.text import Lang, Text, join
from checker.cli import flags
from checker.cli.console import in_language
from checker.cli.inputs import only_match
from checker.cli.new_file import write_new
from checker.notes.readers import MAX_NOTE_BYTES, read_note
from checker.record.load import is_record
from checker.record.yaml_writer import write_yaml
from checker.reports.wording import place

_HELP = in_language(
    "Составить по записке черновик записи в YAML, чтобы поправить и дополнить его.",
    "Draft a YAML record from a note, to correct and complete by hand.",
)


@click.command(help=_HELP)
@click.argument("note", type=flags.PATH)
@flags.output
@flags.lang
@flags.norms
@flags.rules
def command(note: Path, output: Path | None, lang: Lang, norms: tuple[str, ...], rules: tuple[Path, ...]) -> None:
    if output and output.suffix.lower() not in (".yaml", ".yml"):
        raise refusal(Text("черновик пишется в файл .yaml", "a draft is written to a .yaml file"), path=output)
    note = only_match(note)
    report = Report(str(note))
    try:
        record, design = _draft(note, report, Options(norms, rules))
    except InputError as error:
        raise InputError(*(problem._replace(path=problem.path or str(note)) for problem in error.problems)) from None
    text = write_yaml(record, design.book, _blanks(report), lambda location: place(location).to(lang), lang)
    write_new(output, text.encode(), lang)


def _draft(note: Path, report: Report, options: Options) -> Draft:
    if is_record(note.name):
        raise refusal(Text("это уже запись, а не записка", "this is a record already, not a note"))
    draft = audit_note(read_note(read_bytes(note, MAX_NOTE_BYTES), note.name), report, options)
    if draft is None:
        raise refusal(
            Text(
                "в записке не найдено расчёта фундаментов; шаблон записи даёт osnova new",
                "no foundation design was found in the note; osnova new gives a template",
            )
        )
    return draft


def _blanks(report: Report) -> dict[str, dict[str, Text]]:
    blanks: dict[str, dict[str, Text]] = {}
    for need in (need for check in report.checks for need in check.missing):
        hint = " | ".join(word for word, _ in need.choices) or need.unit.name
        blanks.setdefault(need.subject, {})[need.quantity] = join(", ", (need.label, hint)) if any(hint) else need.label
    return blanks
