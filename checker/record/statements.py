"""Reading one written value as the quantity that its key names."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from checker.base.errors import InputError, refusal, suggest
from checker.base.text import Text, say
from checker.language.rulebook import Quantity
from checker.language.values import NONE
from checker.numbers.calculation import Chain, Link, parse_chain
from checker.numbers.expression import Symbol, leaves
from checker.numbers.lexer import NotACalculation
from checker.numbers.printed import Printed
from checker.numbers.units import ANGLE, LENGTH, ONE, Unit, combine, read_unit
from checker.record.model import Written
from checker.record.words import means_none, read_flag, read_word

_UNROUNDED = 9  # the decimals of a working that has no printed result
_RANGE = re.compile(
    r"(?P<sign>[<>≤≥]|менее|более|меньше|больше)?\s*(?P<a>[\d.,]+)\s*(?:(?:[-–—−÷…]|\.\.\.)\s*(?P<b>[\d.,]+))?\s*(?P<unit>\D*)"
)


_parse = lru_cache(maxsize=8192)(parse_chain)  # the same few numbers fill a record, and a class of them


@dataclass(slots=True, eq=False)
class Statement:
    quantity: Quantity
    value: Any  # in base units
    written: Written
    printed: Printed | None = None
    unit: Unit = ONE  # the author's
    scale: float = 1.0  # base units in one of the printed number
    chain: Chain | None = None  # where there is more than a result
    per_metre: bool = False
    read_as_percent: bool = False


def read_statement(written: Written, quantity: Quantity) -> Statement:
    """Raises InputError with the place and the cause."""
    text, base = written.text, quantity.type.base
    if quantity.or_none and means_none(text):
        return Statement(quantity, NONE, written)
    if base == "number":
        return _read_lower_bound(written, quantity) if quantity.lower_bound else _read_number(written, quantity)
    if base == "flag":
        if (flag := read_flag(text)) is None:
            raise _fault(
                written, quantity, say("нужно «да» или «нет», а не «{t}»", "expected yes or no, not '{t}'", t=text)
            )
        return Statement(quantity, flag, written)
    if base == "word":
        if (word := read_word(text, quantity)) is None:
            names = [word.name for word in quantity.words]
            hint = suggest(text, names + [word.label.ru for word in quantity.words])
            message = say(
                "«{t}» нет среди: {all}{h}", "'{t}' is not one of: {all}{h}", t=text, all=", ".join(names), h=hint
            )
            raise _fault(written, quantity, message)
        return Statement(quantity, word, written)
    if base == "text":
        return Statement(quantity, text, written)
    raise _fault(written, quantity, Text("здесь нужен список или таблица", "expected a list or a table"))


def _fault(written: Written, quantity: Quantity, why: Text) -> InputError:
    return refusal(say("{q}: {why}", "{q}: {why}", q=quantity.name, why=why), written.location)


def _read_lower_bound(written: Written, quantity: Quantity) -> Statement:
    """A sieve fraction such as 2-0,5 or <0,1 stands for its finest grain."""
    match = _RANGE.fullmatch(written.text.lower())
    if not match:
        raise _fault(
            written, quantity, Text("нужен интервал, как 2-0,5 или <0,1", "expected a range like 2-0.5 or <0.1")
        )
    ends = ["0"] if match["sign"] in ("<", "≤", "менее", "меньше") else [match["a"], match["b"] or match["a"]]
    read = [_read_number(written._replace(text=f"{end} {match['unit']}"), quantity) for end in ends]
    return min(read, key=lambda statement: statement.value)


def _read_number(written: Written, quantity: Quantity) -> Statement:
    try:
        chain = _parse(written.text)
    except NotACalculation as error:
        why = say("«{t}» — не число: {m}", "'{t}' is not a number: {m}", t=written.text[:60], m=error.message)
        raise _fault(written, quantity, why) from None
    links = chain.links
    if len(links) > 1 and any(link.relation not in ("", "=", "≈") for link in links):
        raise _fault(written, quantity, Text("нужно значение, а не сравнение", "expected a value, not a comparison"))
    result = (_result(links) if len(links) > 1 else links[0]).result
    if result:
        printed, unit = result.printed, result.unit
    elif (value := links[-1].value) is not None:
        printed, unit = Printed(value, _UNROUNDED), links[-1].numbers[-1].unit if links[-1].numbers else None
    else:
        raise _fault(written, quantity, _why_no_value(chain))
    statement = Statement(quantity, 0.0, written, printed, chain=chain if len(links) > 1 else None)
    _apply_unit(statement, unit, quantity)
    statement.value = printed.value * statement.scale
    return statement


def _result(links: tuple[Link, ...]) -> Link:
    """The first of the closing numbers that has a unit: those after it only convert or round it."""
    start = len(links)
    while start and links[start - 1].result:
        start -= 1
    closing = links[start:] or links[-1:]
    if len(closing) > 1 and closing[1].relation == "≈":
        return closing[0]
    return next((link for link in closing if link.result and link.result.unit), closing[0])


def _why_no_value(chain: Chain) -> Text:
    last = leaves(chain.links[-1].expression)
    symbols = [leaf for leaf in last if isinstance(leaf, Symbol)]
    if not symbols:
        return say("«{t}» не вычисляется", "'{t}' has no value", t=chain.text[:60])
    if last[0] is not symbols[0] and len(last) <= 3:
        return say("неизвестная единица «{u}»", "unknown unit '{u}'", u=chain.text[symbols[0].span[0] :][:30])
    return say("«{t}» — не число", "'{t}' is not a number", t=chain.text[:60])


def _apply_unit(statement: Statement, unit: Unit | None, quantity: Quantity) -> None:
    written, wanted = statement.written, quantity.unit
    if unit is None and written.unit and (unit := read_unit(written.unit)) is None:
        raise _fault(
            written,
            quantity,
            say("неизвестная единица «{u}» в заголовке", "unknown unit '{u}' in the header", u=written.unit),
        )
    if unit is None:
        limit = quantity.percent_above
        statement.read_as_percent = bool(limit and statement.printed and statement.printed.value > limit)
        unit = (read_unit("%") if statement.read_as_percent else None) or wanted
    elif unit.dimension == ANGLE and wanted.name.en == "°C":
        unit = wanted
    scale = unit.factor_to(wanted.dimension)
    if scale is None and quantity.per_metre:
        scale, statement.per_metre = unit.factor_to(combine(wanted.dimension, LENGTH, -1)), True
    if scale is None:
        why = say(
            "единица {u} не подходит: нужно {w}", "the unit {u} does not fit: expected {w}", u=unit.name, w=wanted.name
        )
        if wanted == ONE:
            why = say(
                "единица {u} не подходит: величина безразмерна",
                "the unit {u} does not fit: it has no unit",
                u=unit.name,
            )
        raise _fault(written, quantity, why)
    statement.unit, statement.scale = unit, scale
