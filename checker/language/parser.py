"""From the text of a rule file to its declarations."""

from __future__ import annotations

import math
import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from lark import Token, Transformer_NonRecursive, UnexpectedInput, v_args
from lark.exceptions import VisitError

from checker.base.cache import lalr_parser
from checker.base.files import MEGABYTE, decode, read_bytes
from checker.base.text import Text, say
from checker.language.rulebook import ROOT
from checker.language.syntax import Declaration, Header, Node, Place, RuleFile, Setting, Word, WrittenType
from checker.numbers.units import ONE, read_unit

_MEASURE = re.compile(r"([\d.]+(?:e-?\d+)?) ?(.*)")
_CONSTANTS = {
    "true": ("flag", True),
    "false": ("flag", False),
    "none": ("none", None),
    "infinity": ("number", math.inf),
}
_EXPECTED = {
    "NAME": Text("имя", "a name"),
    "NUMBER": Text("число", "a number"),
    "STRING": Text("текст в кавычках", "text in quotes"),
    "TYPE": Text("единица или тип", "a unit or a type"),
    "ID": Text("имя", "a name"),
}


def _text(token: Token | None) -> Any:
    return None if token is None else token[1:-1] if token.type == "STRING" else str(token)


@v_args(inline=True)
class _Build(Transformer_NonRecursive[Token, RuleFile]):
    def __init__(self, path: str) -> None:
        super().__init__(visit_tokens=False)
        self.path = path

    def _at(self, token: Token) -> Place:
        return Place(self.path, token.line or 1, token.column or 1, len(token))

    def __default__(self, data: str, children: list[Any], meta: object) -> Any:
        if data.startswith("p_"):
            return data[2:], tuple(_text(c) if isinstance(c, Token) else c for c in children) or (True,)
        return children

    def start(self, *items: Any) -> RuleFile:
        header, scope = None, ROOT
        declarations: list[Declaration] = []
        for item in items:
            if isinstance(item, Header):
                if header or declarations:
                    raise item.place.fault(Text("pack пишется один раз, в начале файла", "pack stands once, first"))
                header = item
            elif isinstance(item, str):
                scope = item
            else:
                item.scope = scope
                declarations.append(item)
        return RuleFile(header, declarations)

    def pack(self, name: Token, title: Token, english: Token | None, extends: Token | None, needs: Any) -> Header:
        both = Text(_text(title), _text(english or title))
        return Header(str(name), both, _text(extends), tuple(map(str, needs or ())), self._at(name))

    def scope(self, name: Token) -> str:
        return str(name)

    def drop(self, name: Token) -> Declaration:
        return Declaration("drop", str(name), self._at(name))

    def declaration(self, keyword: Token, name: Token, written: WrittenType | None, *properties: Any) -> Declaration:
        declaration = Declaration(str(keyword), str(name), self._at(name), type=written)
        for key, values in properties:
            declaration.properties.setdefault(key, []).append(values)
        return declaration

    def untyped(self, keyword: Token, name: Token, *properties: Any) -> Declaration:
        return self.declaration(keyword, name, None, *properties)

    def list(self, keyword: Token, name: Token, kind: Token | None, *properties: Any) -> Declaration:
        return self.declaration(keyword, name, WrittenType(str(kind), self._at(kind)) if kind else None, *properties)

    def formula(self, keyword: Token, name: Token, parameters: Any, *rest: Any) -> Declaration:
        declaration = self.declaration(keyword, name, *rest)
        declaration.parameters = parameters
        return declaration

    def parameter(self, name: Token, written: WrittenType) -> tuple[str, WrittenType]:
        return str(name), written

    def simple_type(self, name: Token, or_none: Token | None, bounds: Any) -> WrittenType:
        return WrittenType(str(name), self._at(name), bool(or_none), bounds and tuple(bounds))

    def word_type(self, *words: tuple[Token, Word]) -> WrittenType:
        return WrittenType("one of", self._at(words[0][0]), words=tuple(word for _, word in words))

    def phrase_type(self, *parts: Token) -> WrittenType:
        return WrittenType("name of", self._at(parts[0]), parts=tuple(map(str, parts)))

    def signed(self, minus: Token | None, number: Token) -> float:
        return -float(number) if minus else float(number)

    def word(self, name: Token, label: Text, aliases: tuple[str, ...] | None) -> tuple[Token, Word]:
        return name, Word(_text(name), label, aliases or ())

    def label(self, ru: Token, en: Token) -> Text:
        return Text(_text(ru), _text(en))

    def strings(self, *tokens: Token) -> tuple[str, ...]:
        return tuple(map(_text, tokens))

    def p_example(self, outcome: Token | Node, situation: Any) -> Any:
        if isinstance(outcome, Node):
            return "example", (outcome, situation, outcome.place)
        return "example", (str(outcome), situation, self._at(outcome))

    def setting(self, first: Token, second: Token | None, value: Any) -> Setting:
        return Setting(str(first) if second else None, str(second or first), value, self._at(second or first))

    def literal(self, token: Token) -> Node:
        place = self._at(token)
        if token.type == "STRING":
            return Node("word", (), _text(token), place)
        if token in _CONSTANTS:
            op, value = _CONSTANTS[token]
            return Node(op, (), (value, ONE) if op == "number" else value, place)
        digits, name = _MEASURE.findall(token)[0]
        unit = read_unit(name)
        if unit is None:
            raise place.fault(say("неизвестная единица «{name}»", "unknown unit '{name}'", name=name))
        return Node("number", (), (float(digits) * unit.scale, unit), place)

    def negative(self, minus: Token, operand: Node) -> Node:
        if operand.op == "number":
            return Node("number", (), (-operand.value[0], operand.value[1]), operand.place)
        return Node("negate", (operand,), None, self._at(minus))

    def scaled(self, number: Token, name: Token) -> Node:
        return Node("*", (self.literal(number), self.name(name)), None, self._at(name))

    def binary(self, left: Node, sign: Token, right: Node) -> Node:
        return Node(str(sign), (left, right), None, self._at(sign))

    def conditional(self, *args: Node) -> Node:
        return Node("if", args, None, args[0].place)

    def otherwise(self, *args: Node) -> Node:
        return Node("otherwise", args, None, args[1].place)

    def any_of(self, *args: Node) -> Node:
        return Node("or", args, None, args[0].place)

    def all_of(self, *args: Node) -> Node:
        return Node("and", args, None, args[0].place)

    def invert(self, operand: Node) -> Node:
        return Node("not", (operand,), None, operand.place)

    def compare(self, *items: Any) -> Node:
        pairs = [
            Node("compare", (items[i - 1], items[i + 1]), str(items[i]), self._at(items[i]))
            for i in range(1, len(items), 2)
        ]
        result = pairs[0]
        for pair in pairs[1:]:
            result = self.all_of(result, pair)
        return result

    def member(self, *args: Node) -> Node:
        return Node("in", args, None, args[0].place)

    def name(self, name: Token) -> Node:
        return Node("name", (), str(name), self._at(name))

    def attribute(self, owner: Node, name: Token) -> Node:
        return Node("attribute", (owner,), str(name), self._at(name))

    def method(self, owner: Node, name: Token, arguments: Any) -> Node:
        return Node("method", (owner, *(arguments or ())), str(name), self._at(name))

    def call(self, name: Token, arguments: Any) -> Node:
        return Node("call", tuple(arguments or ()), str(name), self._at(name))

    def generator(self, variable: Token, items: Node, condition: Node | None) -> tuple[str, Node, Node]:
        return str(variable), items, condition or Node("flag", (), True, items.place)

    def fold(self, name: Token, body: Node, generator: Any) -> Node:
        return Node("fold", (*generator[1:], body), (str(name), generator[0]), self._at(name))

    def collect(self, body: Node, generator: Any) -> Node:
        return Node("fold", (*generator[1:], body), ("collect", generator[0]), body.place)

    def rows(self, *items: Any) -> Node:
        *fields, (variable, source, condition) = items
        names = tuple(str(name) for name, _ in fields)
        return Node("rows", (source, condition, *(v for _, v in fields)), (names, variable), self._at(fields[0][0]))

    def search(self, name: Token, body: Node, variable: Token, start: Node, end: Node) -> Node:
        return Node("search", (start, end, body), (str(name), str(variable)), self._at(name))

    def sequence(self, arguments: Any) -> Node:
        return Node(
            "sequence", tuple(arguments or ()), None, arguments[0].place if arguments else Place(self.path, 1, 1, 0)
        )


@cache
def _parser() -> Any:
    return lalr_parser("rules.lark", maybe_placeholders=True)


def parse_file(path: Path) -> RuleFile:
    return _parse(path, decode(read_bytes(path, 2 * MEGABYTE)))


@lru_cache(maxsize=512)  # editions share most of their files
def _parse(path: Path, text: str) -> RuleFile:
    try:
        return _Build(str(path)).transform(_parser().parse(text))
    except VisitError as error:
        raise error.orig_exc from None
    except UnexpectedInput as error:
        token = getattr(error, "token", None)
        found = str(token) if token is not None else getattr(error, "char", "")
        place = Place(str(path), max(error.line, 1), max(error.column, 1), max(len(found), 1))
        if found:
            message = say("здесь не может стоять «{found}»", "'{found}' cannot stand here", found=found)
        else:
            message = Text("файл оборвался", "the file ends too early")
        wanted = sorted(set(getattr(error, "expected", None) or getattr(error, "allowed", ())) & _EXPECTED.keys())
        if wanted:
            message = say("{m}; нужно: {w}", "{m}; expected {w}", m=message, w=_EXPECTED[wanted[0]])
        raise place.fault(message) from None
