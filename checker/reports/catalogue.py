"""The packs, rules and quantities, for `osnova rules`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from checker.base.files import decode
from checker.base.text import Lang
from checker.language.packs import Library
from checker.language.rulebook import Definition, Rulebook
from checker.reports.terminal import Line


def definitions(book: Rulebook) -> Iterator[Definition]:
    yield from book.tables.values()
    for kind in book.kinds.values():
        yield from (*kind.quantities.values(), *kind.formulas.values(), *kind.rules.values())


def pack_lines(packs: Library, name: str, book: Rulebook, lang: Lang) -> Iterator[Line]:
    pack = packs.packs[name]
    own = [rule for rule in book.rules if rule.pack in packs.lineage(pack)]
    yield [(name, "bold"), (f"  {pack.header.title.to(lang)}", "")]
    width = max((len(rule.name) for rule in own), default=0)
    for rule in own:
        clause = rule.clause.to(lang) if rule.clause else ""
        yield [(f"  {rule.name:<{width}}  {rule.label.to(lang)}", ""), (f"  [{clause}]", "dim")]
    yield []


def definition_lines(definition: Definition, lang: Lang) -> Iterator[Line]:
    """Its title and clause, then its own text from the rule file."""
    path, first = Path(definition.place.path), definition.place.line
    clause = f"  [{definition.clause.to(lang)}]" if definition.clause else ""
    yield [(definition.name, "bold"), (f" ({definition.kind}): {definition.label.to(lang)}{clause}", "")]
    yield [("  --> ", "blue"), (f"{path}:{first}", "")]
    head, *rest = decode(path.read_bytes()).split("\n")[first - 1 :]
    indent = len(head) - len(head.lstrip())
    yield [("   | ", "blue"), (head[indent:], "")]
    for line in rest:
        if not line.strip() or len(line) - len(line.lstrip()) <= indent:
            break
        yield [("   | ", "blue"), (line[indent:], "")]
    yield []
