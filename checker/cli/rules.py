"""osnova rules list|show|test|reference"""

from typing import Annotated

import typer

from checker.base.errors import refusal, suggest
from checker.base.files import write_atomically
from checker.base.text import say
from checker.cli.console import FAILED, in_language, print_bytes, print_lines
from checker.cli.options import LangFlag, NormsFlag, OutputFlag, RulesFlag, language, split_norms
from checker.language.examples import run_examples
from checker.language.load import load_rulebook
from checker.language.packs import Library, library
from checker.language.rulebook import Rule, Rulebook
from checker.reports.catalogue import definition_lines, definitions, pack_lines
from checker.reports.reference import render_reference
from checker.reports.terminal import problem_lines

command = typer.Typer(
    no_args_is_help=True,
    rich_markup_mode=None,
    help=in_language("Пакеты норм и их правила.", "The packs and their rules."),
)


def _books(packs: Library, norms: str) -> dict[str, Rulebook]:
    """The named packs together, or every pack by itself."""
    names = [packs.find(name).header.id for name in split_norms(norms)]
    return {name: load_rulebook(packs, names or [name]) for name in names or packs.packs}


@command.command("list", help=in_language("Перечислить пакеты и правила.", "List the packs and their rules."))
def list_rules(lang: LangFlag = None, norms: NormsFlag = "", rules: RulesFlag = None) -> None:
    packs = library(tuple(rules or ()))
    for name, book in _books(packs, norms).items():
        print_lines(pack_lines(packs, name, book, language(lang)))


@command.command(help=in_language("Показать правило, величину или таблицу.", "Show a rule, a quantity or a table."))
def show(
    name: Annotated[str, typer.Argument(show_default=False)],
    lang: LangFlag = None,
    norms: NormsFlag = "",
    rules: RulesFlag = None,
) -> None:
    packs = library(tuple(rules or ()))
    known = [definition for book in _books(packs, norms).values() for definition in definitions(book)]
    # An edition that restates nothing of it adds nothing to show.
    named = sorted((d for d in known if d.name == name), key=lambda d: len(str(d.clause)))
    found = {definition.place: definition for definition in reversed(named)}
    if not found:
        hint = suggest(name, (definition.name for definition in known))
        raise refusal(say("нет правила или величины «{n}»{h}", "no rule or quantity '{n}'{h}", n=name, h=hint))
    for definition in sorted(found.values(), key=lambda d: len(packs.lineage(packs.packs[d.pack]))):
        print_lines(definition_lines(definition, language(lang)))


@command.command(help=in_language("Выполнить примеры из правил.", "Run the examples inside the rules."))
def test(lang: LangFlag = None, norms: NormsFlag = "", rules: RulesFlag = None) -> None:
    failed = False
    packs = library(tuple(rules or ()))
    own = [name for name, pack in packs.packs.items() if pack.own]
    books = _books(packs, norms) if norms or not own else {n: load_rulebook(packs, [n]) for n in own}
    for name, book in books.items():
        results = list(run_examples(book))
        problems = [result.problem for result in results if result.problem]
        summary = say(
            "{p}: правил {r}, примеров {e}, не прошло {f}",
            "{p}: {r} rules, {e} examples, {f} failed",
            p=name,
            r=len({result.definition for result in results if isinstance(result.definition, Rule)}),
            e=len(results),
            f=len(problems),
        )
        print_lines(
            [*problem_lines(problems, language(lang)), [(summary.to(language(lang)), "red" if problems else "green")]]
        )
        failed |= bool(problems)
    if failed:
        raise typer.Exit(FAILED)


@command.command(help=in_language("Составить справочник в Markdown.", "Write the reference page, in Markdown."))
def reference(output: OutputFlag = None, lang: LangFlag = None, rules: RulesFlag = None) -> None:
    data = render_reference(library(tuple(rules or ())), language(lang)).encode()
    if output:
        write_atomically(output, data)
    else:
        print_bytes(data)
