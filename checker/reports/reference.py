"""The reference page: by norm, every clause, quantity and table, and what is not covered."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from checker.base.files import decode
from checker.base.text import Lang, Text, join, say
from checker.language.load import load_rulebook
from checker.language.packs import HEADER_FILE, Library, Pack
from checker.language.rulebook import Definition, Quantity, Rule, Rulebook

NOT_COVERED_FILE = "not-covered.md"
_TITLE = Text("Справочник: условия и величины по нормам", "Reference: clauses and quantities by norm")
_INTRODUCTION = Text(
    "Страницу составляет из правил команда `osnova rules reference`. `osnova rules show ИМЯ` покажет формулу или "
    "условие. Исходную величину задаёт автор; вычисляемую osnova сверяет, если автор её привёл.",
    "`osnova rules reference --lang en -o docs/reference.md` generates this page from the packs. "
    "`osnova rules show NAME` prints a formula or a condition. An input is the author's to give; "
    "a computed value is checked where the author states it.",
)
_CLAUSE = Text("Пункт", "Clause")
_RULES = (
    Text("Условие", "Rule"),
    Text("Для", "For"),
    Text("Что проверяет", "Checks"),
    Text("Нарушение", "Failure"),
    _CLAUSE,
)
_QUANTITIES = (
    Text("Ключ", "Key"),
    Text("Величина", "Quantity"),
    Text("Единица или слова", "Unit or words"),
    Text("Роль", "Role"),
    _CLAUSE,
)
_TABLES = (Text("Таблица", "Table"), Text("Содержание", "Holds"), _CLAUSE)
_MARKUP = re.compile(r"[\\|*<\[`]")


def render_reference(packs: Library, lang: Lang) -> str:
    ordered = sorted(packs.packs.values(), key=packs.lineage)
    lines = [f"# {_TITLE.to(lang)}", "", _INTRODUCTION.to(lang), ""]
    contents = [(f"[{pack.header.id}](#{pack.header.id})", _escaped(pack.header.title)) for pack in ordered]
    lines += _table((Text("Пакет", "Pack"), Text("Норма", "Norm")), contents, lang)
    for pack in ordered:
        lines += _pack(packs, pack, lang)
    return "\n".join(lines)


def _pack(packs: Library, pack: Pack, lang: Lang) -> Iterator[str]:
    name, book = pack.header.id, load_rulebook(packs, [pack.header.id])
    yield from (f"## {name}", "", join(" ", _about(packs, pack, book)).to(lang), "")
    if rules := [_rule(rule, pack) for rule in book.rules if rule.pack == name]:
        yield from (say("### Условия", "### Clauses").to(lang), "", *_table(_RULES, rules, lang))
    for kind in book.kinds.values():
        if quantities := [_quantity(quantity, pack) for quantity in kind.statable if quantity.pack == name]:
            heading = say("### Величины: `{k}`", "### Quantities of `{k}`", k=kind.name)
            yield from (heading.to(lang), "", *_table(_QUANTITIES, quantities, lang))
    if tables := [(f"`{t.name}`", _escaped(t.label), _clause(t, pack)) for t in book.tables.values() if t.pack == name]:
        yield from (say("### Таблицы", "### Tables").to(lang), "", *_table(_TABLES, tables, lang))
    gaps = pack.files[0].with_name(NOT_COVERED_FILE)
    if pack.files[0].name == HEADER_FILE and gaps.is_file():
        yield from (say("### Не охвачено", "### Not covered").to(lang), "", decode(gaps.read_bytes()).strip(), "")


def _about(packs: Library, pack: Pack, book: Rulebook) -> Iterator[Text]:
    header = pack.header
    yield join("", ["**", _escaped(header.title), "**."])
    if header.extends:
        yield say(
            "Здесь только отличия от [{p}](#{p}).", "Only what differs from [{p}](#{p}) is listed.", p=header.extends
        )
        kept = {rule.name for rule in book.rules}
        if dropped := dict.fromkeys(r.name for r in load_rulebook(packs, [header.extends]).rules if r.name not in kept):
            yield say("В нём нет условий {r}.", "It drops {r}.", r=_code(dropped))
    if header.needs:
        yield say("С ним действуют {n}.", "It needs {n}.", n=_code(header.needs))


def _rule(rule: Rule, pack: Pack) -> list[Text | str]:
    required = any(requirement.required for requirement in rule.requirements)
    failure = Text("ошибка", "error") if required else Text("предупреждение", "warning")
    return [f"`{rule.name}`", rule.kind, _escaped(rule.label), failure, _clause(rule, pack)]


def _quantity(quantity: Quantity, pack: Pack) -> list[Text | str]:
    return [f"`{quantity.name}`", _escaped(quantity.label), _holds(quantity), _role(quantity), _clause(quantity, pack)]


def _holds(quantity: Quantity) -> Text | str:
    if quantity.row_kind:
        return _code([quantity.row_kind])
    if quantity.words:
        return _code(word.name for word in quantity.words)
    if quantity.type.base == "flag":
        return Text("да, нет", "yes, no")
    return _escaped(quantity.unit.name) if quantity.type.base == "number" else Text("текст", "text")


def _role(quantity: Quantity) -> Text:
    if quantity.role == "subject":
        return Text("раздел", "section")
    if quantity.row_kind:
        return Text("список", "list")
    if quantity.role != "input":
        return Text("вычисляемая", "computed")
    return Text("исходная, с умолчанием", "input with a fallback") if quantity.formula else Text("исходная", "input")


def _clause(definition: Definition, pack: Pack) -> Text:
    """Without the norm's title, which the section has already."""
    clause = definition.clause or Text("", "")
    return _escaped(
        Text(*(text.removeprefix(f"{title}, ") for text, title in zip(clause, pack.header.title, strict=True)))
    )


def _code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _escaped(text: Text) -> Text:
    return Text(*(_MARKUP.sub(r"\\\g<0>", words) for words in text))


def _table(header: Sequence[Text], rows: Iterable[Sequence[Text | str]], lang: Lang) -> list[str]:
    lines = [f"| {join(' | ', row).to(lang)} |" for row in (header, *rows)]
    return [lines[0], "|---" * len(header) + "|", *lines[1:], ""]
