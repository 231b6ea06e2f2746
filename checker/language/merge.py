"""Laying packs over one another: a later declaration restates only what differs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from checker.base.errors import suggest
from checker.base.text import Text, say
from checker.language.packs import Library, Pack
from checker.language.parser import parse_file
from checker.language.syntax import Declaration, Node

_QUANTITY = {"label", "clause", "symbol", "also", "when", "example", "plausible", "demand", "per_metre", "percent"}
_ALLOWED = {
    "input": _QUANTITY | {"default", "lower_bound", "warn"},
    "let": _QUANTITY | {"formula", "accept", "mistake", "tolerance", "ask", "warn"},
    "aux": {"label", "clause", "symbol", "when", "example", "formula"},
    "subject": {"label", "also"},
    "list": {"label", "clause", "also", "default", "formula", "when"},
    "formula": {"label", "clause", "symbol", "formula"},
    "table": {"label", "clause", "file", "by", "across", "gives", "misprint"},
    "rule": {"label", "clause", "when", "require", "recommend", "example"},
}
_ACCUMULATED = ("accept", "mistake", "also", "plausible", "demand", "misprint")
_CONDITIONS = ("require", "recommend")


@dataclass(slots=True)
class Merged:
    declaration: Declaration
    pack: str
    topic: str
    clause: Text | None = None
    folder: Path = Path()  # of the file that named the table's CSV


def merge(library: Library, norms: Sequence[str]) -> list[Merged]:
    merged: dict[tuple[str, str, str], Merged] = {}
    for norm in norms:
        edition = library.packs[norm]
        for pack in (library.packs[name] for name in library.lineage(edition)):
            seen: set[tuple[str, str, str]] = set()
            for path in pack.files:
                for declaration in parse_file(path).declarations:
                    if declaration.keyword == "drop":
                        _drop(merged, declaration)
                        continue
                    key = _key(declaration)
                    if key in seen:
                        message = say(
                            "«{n}» уже объявлено в этом пакете", "'{n}' is declared twice", n=declaration.name
                        )
                        raise declaration.place.fault(message)
                    seen.add(key)
                    entry = merged.setdefault(key, Merged(replace(declaration, properties={}), norm, _topic(path)))
                    _restate(entry, declaration)
                    entry.pack = pack.header.id
                    if "file" in declaration.properties:
                        entry.folder = path.parent
                    if "clause" in declaration.properties:
                        entry.clause = _citation(declaration, pack, edition)
    return list(merged.values())


def _topic(path: Path) -> str:
    """A file's name without the digits that put it in order."""
    return path.stem.lstrip("0123456789-_") or path.stem


def _key(declaration: Declaration) -> tuple[str, str, str]:
    if declaration.keyword == "table":
        return "table", "", declaration.name
    space = declaration.keyword if declaration.keyword in ("rule", "formula") else "quantity"
    return space, declaration.scope, declaration.name


def _drop(merged: dict[tuple[str, str, str], Merged], declaration: Declaration) -> None:
    if merged.pop(("rule", declaration.scope, declaration.name), None) is None:
        hint = suggest(declaration.name, (name for space, _, name in merged if space == "rule"))
        message = say("нет правила «{n}»{hint}", "no rule '{n}' to drop{hint}", n=declaration.name, hint=hint)
        raise declaration.place.fault(message)


def _restate(entry: Merged, new: Declaration) -> None:
    old = entry.declaration
    if stray := sorted(new.properties.keys() - _ALLOWED[new.keyword]):
        word = "=" if stray[0] == "formula" else stray[0].replace("_", " ")
        raise new.place.fault(say("у {k} не бывает «{w}»", "'{w}' does not belong to {k}", k=new.keyword, w=word))
    properties = {key: values for key, values in old.properties.items() if key in _ALLOWED[new.keyword]}
    if any(key in new.properties for key in _CONDITIONS):
        properties = {key: values for key, values in properties.items() if key not in _CONDITIONS}
    for key, values in new.properties.items():
        if key in ("formula", "default", "when"):
            earlier = old.one("when") if key == "when" else old.one("formula") or old.one("default")
            values = [(substitute(values[-1][0], "inherited", earlier),)]
        elif key in _ACCUMULATED and not _clears(values):
            values = properties.get(key, []) + values
        properties[key] = values
    entry.declaration = replace(
        new,
        type=new.type or old.type,
        parameters=old.parameters if new.parameters is None else new.parameters,
        properties=properties,
    )


def _clears(values: list[tuple[Any, ...]]) -> bool:
    """`accept none` forgets what earlier editions accepted."""
    return isinstance(values[0][0], Node) and values[0][0].op == "none"


def substitute(node: Node, name: str, meaning: Node | None) -> Node:
    """Put an expression in the place of a reserved name. Without a meaning the name is left to be reported."""
    if node.op == "name" and node.value == name:
        return meaning or node
    return Node(node.op, tuple(substitute(arg, name, meaning) for arg in node.args), node.value, node.place)


def _citation(declaration: Declaration, pack: Pack, edition: Pack) -> Text:
    clause, document, translated = declaration.properties["clause"][-1]
    title = Text(document, translated or document) if document else pack.header.title
    english = clause
    for ru, en in (
        ("таблица", "table"),
        ("таблицы", "tables"),
        ("приложение", "appendix"),
        ("примечание", "note"),
        ("раздел", "section"),
    ):
        english = english.replace(ru, en)
    cited = say("{t}, {c}", "{t}, {c}", t=title, c=Text(clause, english)) if clause else title
    if document or pack is edition or edition.own:
        return cited
    # The edition in force has the same requirement, but its own clause number is not known.
    return say("{e} (как в {c})", "{e} (as in {c})", e=edition.header.title, c=cited)
