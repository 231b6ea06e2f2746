"""osnova new"""

from typing import Annotated

import typer

from checker.base.errors import refusal, suggest
from checker.base.text import Lang, Text, say
from checker.cli.console import in_language, print_lines
from checker.cli.new_file import write_new
from checker.cli.options import LangFlag, NormsFlag, OutputFlag, RulesFlag, language, split_norms
from checker.language.packs import library
from checker.record.template.outline import Outline, outline, template_files, template_title
from checker.record.template.yaml_text import yaml_template

HELP = Text("Создать шаблон записи, в YAML или Excel.", "Write a template of a record, in YAML or Excel.")
_COURSE, _COURSE_TITLE = "course", Text("Файл курса для osnova grade", "A course file for osnova grade")
_LIST = in_language("Перечислить виды шаблонов.", "List the kinds of template.")


def command(
    kind: Annotated[str, typer.Argument(metavar="[KIND]")] = "pad",
    output: OutputFlag = None,
    lang: LangFlag = None,
    norms: NormsFlag = "",
    rules: RulesFlag = None,
    list_kinds: Annotated[bool, typer.Option("--list", help=_LIST)] = False,
) -> None:
    packs, speech = library(tuple(rules or ())), language(lang)
    titles = {name: template_title(path) for name, path in template_files(packs).items()} | {_COURSE: _COURSE_TITLE}
    if list_kinds:
        width = max(map(len, titles)) + 2
        print_lines([(name.ljust(width), "bold"), (title.to(speech), "")] for name, title in sorted(titles.items()))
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
    data = _course(speech) if kind == _COURSE else _record(outline(packs, kind, split_norms(norms)), suffix, speech)
    write_new(output, data, speech)


def _course(lang: Lang) -> bytes:
    from checker.grading.course import course_template

    return course_template(lang).encode()


def _record(content: Outline, suffix: str, lang: Lang) -> bytes:
    if suffix == ".xlsx":
        from checker.record.template.workbook import workbook_template

        return workbook_template(content, lang)
    return yaml_template(content, lang).encode()
