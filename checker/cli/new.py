"""osnova new"""

from pathlib import Path

import click

from checker.base.errors import refusal, suggest
from checker.base.text import Lang, Text, say
from checker.cli import flags
from checker.cli.console import in_language, print_lines
from checker.cli.new_file import write_new
from checker.language.packs import library
from checker.record.template.outline import Outline, outline, template_files, template_title
from checker.record.template.yaml_text import yaml_template

_HELP = in_language("Создать шаблон записи, в YAML или Excel.", "Write a template of a record, in YAML or Excel.")
_COURSE, _COURSE_TITLE = "course", Text("Файл курса для osnova grade", "A course file for osnova grade")
_LIST = in_language("Перечислить виды шаблонов.", "List the kinds of template.")


@click.command(help=_HELP)
@click.argument("kind", default="pad")
@flags.output
@flags.lang
@flags.norms
@flags.rules
@click.option("--list", "list_kinds", is_flag=True, help=_LIST)
def command(
    kind: str, output: Path | None, lang: Lang, norms: tuple[str, ...], rules: tuple[Path, ...], list_kinds: bool
) -> None:
    packs = library(rules)
    titles = {name: template_title(path) for name, path in template_files(packs).items()} | {_COURSE: _COURSE_TITLE}
    if list_kinds:
        width = max(map(len, titles)) + 2
        print_lines([(name.ljust(width), "bold"), (title.to(lang), "")] for name, title in sorted(titles.items()))
        return
    if kind not in titles:
        message = say(
            "шаблона «{k}» нет среди: {all}{h}",
            "the template '{k}' is not one of: {all}{h}",
            k=kind,
            all=", ".join(sorted(titles)),
            h=suggest(kind, titles),
        )
        raise refusal(message)
    suffix = output.suffix.lower() if output else ".yaml"
    suffixes = (".yaml", ".yml") if kind == _COURSE else (".yaml", ".yml", ".xlsx")
    if suffix not in suffixes:
        raise refusal(say("нужно расширение {s}", "expected the suffix {s}", s=", ".join(suffixes)), path=output)
    data = _course(lang) if kind == _COURSE else _record(outline(packs, kind, norms), suffix, lang)
    write_new(output, data, lang)


def _course(lang: Lang) -> bytes:
    from checker.grading.course import course_template

    return course_template(lang).encode()


def _record(content: Outline, suffix: str, lang: Lang) -> bytes:
    if suffix == ".xlsx":
        from checker.record.template.workbook import workbook_template

        return workbook_template(content, lang)
    return yaml_template(content, lang).encode()
