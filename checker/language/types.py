"""Types and units of expressions: reading them, naming them, and fitting one to another."""

from __future__ import annotations

from collections.abc import Container

from checker.base.errors import suggest
from checker.base.text import Text, same, say
from checker.language.rulebook import Type
from checker.language.syntax import Place, WrittenType
from checker.numbers.units import ONE, PLAIN, Unit, base_unit, read_unit

ANY = Type("any")
FLAG = Type("flag")
TEXT = Type("text")
NUMBER = Type("number", PLAIN)
_NAMED = {"number": NUMBER, "flag": FLAG, "text": TEXT, "name of": Type("phrase")}
_NAMES = {
    "flag": Text("да или нет", "yes or no"),
    "word": Text("слово", "a word"),
    "text": Text("текст", "text"),
    "phrase": Text("наименование", "a name"),
    "list": Text("список", "a list"),
}


def read_type(written: WrittenType, kinds: Container[str]) -> tuple[Type, Unit]:
    if written.words:
        return Type("word", words=frozenset(word.name for word in written.words)), ONE
    if written.name in _NAMED:
        return _NAMED[written.name], ONE
    if written.name in kinds:
        return Type("subject", kind=written.name), ONE
    unit = read_unit(written.name)
    if unit is None:
        hint = suggest(written.name, [*_NAMED, "kPa", "kN", "MPa", "deg"])
        message = say("неизвестная единица или тип «{n}»{h}", "unknown unit or type '{n}'{h}", n=written.name, h=hint)
        raise written.place.fault(message)
    return Type("number", unit.dimension), unit


def describe(described: Type) -> Text:
    if described.base == "number":
        plain = described.dimension in (None, PLAIN)
        return Text("число", "a plain number") if plain else base_unit(described.dimension).name
    return _NAMES.get(described.base) or same(described.kind or described.base)


def unify(first: Type, second: Type, place: Place) -> Type:
    """The type that covers both, as the two sides of a sum or the branches of a condition need."""
    if "any" in (first.base, second.base):
        return second if first.base == "any" else first
    if first.base == second.base == "word":
        return Type("word", words=(first.words or frozenset()) | (second.words or frozenset()))
    if {first.base, second.base} == {"word", "text"}:
        return TEXT
    if first.base == second.base and first.kind == second.kind:
        if first.item and second.item:
            return Type("list", item=unify(first.item, second.item, place))
        if first.dimension is None or second.dimension is None or first.dimension == second.dimension:
            return second if first.dimension is None else first
    a, b = describe(first), describe(second)
    raise place.fault(say("единицы не сходятся: {a} и {b}", "units do not match: {a} and {b}", a=a, b=b))


def fit(found: Type, wanted: Type, place: Place) -> None:
    """Refuse a value that cannot stand where `wanted` is needed."""
    unify(wanted, found, place)
    if wanted.words and found.words and (stray := sorted(found.words - wanted.words)):
        hint = suggest(stray[0], wanted.words)
        raise place.fault(say("здесь не бывает «{w}»{h}", "'{w}' is not a word of this set{h}", w=stray[0], h=hint))
