"""osnova rules list|show|test|reference"""

from pathlib import Path

import click

from checker.base.errors import refusal, suggest
from checker.base.files import write_atomically
from checker.base.text import Lang, say
from checker.cli import flags
from checker.cli.console import FAILED, in_language, print_bytes, print_lines
from checker.language.examples import run_examples
from checker.language.load import load_rulebook
from checker.language.packs import Library, library
from checker.language.rulebook import Rule, Rulebook
from checker.reports.catalogue import definition_lines, definitions, pack_lines
from checker.reports.reference import render_reference
from checker.reports.terminal import problem_lines

command = click.Group(help=in_language("Пакеты норм и их правила.", "The packs and their rules."))


def _books(packs: Library, norms: tuple[str, ...]) -> dict[str, Rulebook]:
    """The named packs together, or every pack by itself."""
    names = [packs.find(name).header.id for name in norms]
    return {name: load_rulebook(packs, names or [name]) for name in names or packs.packs}


@command.command("list", help=in_language("Перечислить пакеты и правила.", "List the packs and their rules."))
@flags.lang
@flags.norms
@flags.rules
def list_rules(lang: Lang, norms: tuple[str, ...], rules: tuple[Path, ...]) -> None:
    packs = library(rules)
    for name, book in _books(packs, norms).items():
        print_lines(pack_lines(packs, name, book, lang))


@command.command(help=in_language("Показать правило, величину или таблицу.", "Show a rule, a quantity or a table."))
@click.argument("name")
@flags.lang
@flags.norms
@flags.rules
def show(name: str, lang: Lang, norms: tuple[str, ...], rules: tuple[Path, ...]) -> None:
    packs = library(rules)
    known = [definition for book in _books(packs, norms).values() for definition in definitions(book)]
    # An edition that restates nothing of it adds nothing to show.
    named = sorted((d for d in known if d.name == name), key=lambda d: len(str(d.clause)))
    found = {definition.place: definition for definition in reversed(named)}
    if not found:
        hint = suggest(name, (definition.name for definition in known))
        raise refusal(say("нет правила или величины «{n}»{h}", "no rule or quantity '{n}'{h}", n=name, h=hint))
    for definition in sorted(found.values(), key=lambda d: len(packs.lineage(packs.packs[d.pack]))):
        print_lines(definition_lines(definition, lang))


@command.command(help=in_language("Выполнить примеры из правил.", "Run the examples inside the rules."))
@flags.lang
@flags.norms
@flags.rules
def test(lang: Lang, norms: tuple[str, ...], rules: tuple[Path, ...]) -> None:
    failed = False
    packs = library(rules)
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
        print_lines([*problem_lines(problems, lang), [(summary.to(lang), "red" if problems else "green")]])
        failed |= bool(problems)
    if failed:
        raise SystemExit(FAILED)


@command.command(help=in_language("Составить справочник в Markdown.", "Write the reference page, in Markdown."))
@flags.output
@flags.lang
@flags.rules
def reference(output: Path | None, lang: Lang, rules: tuple[Path, ...]) -> None:
    data = render_reference(library(rules), lang).encode()
    if output:
        write_atomically(output, data)
    else:
        print_bytes(data)
