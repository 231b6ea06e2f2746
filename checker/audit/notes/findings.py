"""The finding for a broken link: where it goes wrong, what was expected and the likely cause."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice, product

from checker.audit.notes.rounding import digit_count
from checker.audit.report import Cause, Finding
from checker.audit.slips import digit_causes
from checker.base.text import decimal, join, same, say
from checker.language.display import with_unit
from checker.notes.calculations import Calculation
from checker.numbers.calculation import Link
from checker.numbers.expression import Expression, Number, Operation, Symbol, evaluate, parts
from checker.numbers.interval import exactly
from checker.numbers.links import BrokenLink
from checker.numbers.printed import Printed
from checker.numbers.tolerance import DEFAULT_THRESHOLD, Severity, gap
from checker.numbers.units import ONE

_MAX_STRANGERS = 3
_MAX_NUMBERS = 60  # causes are sought among pairs of a working's parts
_SHORT_SYMBOL = re.compile(r"([^\W\d_][^\W_]{0,5})(?:_\(?([^\W_]{1,6})\)?)?")


def broken_link_finding(calculation: Calculation, before: Link, broken: BrokenLink, level: Severity) -> Finding:
    link, expected = broken.link, broken.expected
    number = link.result
    if number is None and (subtotal := _wrong_subtotal(before, link)):
        number, expected = subtotal
    if number is None and (outcome := _result_after(calculation, before, link)):
        link, expected = outcome
        number = link.result
    if number is None:
        message = say(
            "части равенства не равны: слева {expected}, справа {stated}",
            "the two sides differ: {expected} on the left, {stated} on the right",
            expected=expected,
            stated=broken.stated,
        )
        return Finding(
            "arithmetic", level, message, calculation.locate(link.span), stated=broken.stated, expected=expected
        )
    printed, unit = number.printed, number.unit or ONE
    stated_text = with_unit(printed.text, unit)
    if link.result and (symbol := _symbol_of(calculation, link)):
        stated_text = join(" = ", (same(symbol), stated_text))
    expected_text = with_unit(decimal(expected, max(4, digit_count(printed))), unit)
    if broken.conversion:
        ru, en = (
            "записано {stated}, а перевод единиц даёт {expected}",
            "{stated} is written, but the units give {expected}",
        )
    elif link.result:
        ru, en = (
            "записано {stated}, а подстановка даёт {expected}",
            "{stated} is written, but the working gives {expected}",
        )
    else:
        ru = "промежуточный результат {stated}, а подстановка даёт {expected}"
        en = "the subtotal is {stated}, but the working gives {expected}"
    causes = [] if level == "note" else digit_causes(printed, expected)
    if level == "error" and link.result and not causes:
        causes = list(islice(_working_causes(calculation, before, printed), 1))
    return Finding(
        "unit" if broken.conversion else "arithmetic",
        level,
        say(ru, en, stated=stated_text, expected=expected_text),
        calculation.locate(number.span),
        stated=printed.value,
        expected=expected,
        unit=unit,
        causes=causes,
    )


def _symbol_of(calculation: Calculation, link: Link) -> str | None:
    """The author's name for a result, so that a list of findings can be read without the excerpts."""
    first = next((side[0] for side in calculation.sides if any(each.span == link.span for each in side)), None)
    match = first and isinstance(first.expression, Symbol) and _SHORT_SYMBOL.fullmatch(calculation.text_of(first))
    return "_".join(filter(None, match.groups())) if match else None


def _wrong_subtotal(before: Link, link: Link) -> tuple[Number, float] | None:
    """The first number of a link that no part of the link before gives, with the value that would mend it."""
    target = before.value
    if not target or len(before.numbers) > _MAX_NUMBERS:
        return None
    values = [value for part in parts(before.expression) if (value := evaluate(part)) is not None]
    strangers = [n for n in link.numbers if all(gap(n.printed, exactly(value)) > 0.005 for value in values)]
    if not 0 < len(strangers) <= _MAX_STRANGERS:
        return None
    # With one stranger any part may be what it stands for; with several, only those near each.
    choices = [values if len(strangers) == 1 else _nearest(values, number) for number in strangers]
    misses = [
        (abs((evaluate(link.expression, dict(zip(strangers, chosen, strict=True))) or 0.0) / target - 1), chosen[0])
        for chosen in product(*choices)
    ]
    miss, value = min(misses)
    if miss < 0.005:
        return strangers[0], value
    # As on a calculator, the link may begin with the result of the one before: 2·3 = 7·25 = 175.
    first = link.numbers[0]
    goes_on = first is strangers[0] and abs(first.printed.value - target) < abs((link.value or 0.0) - target) / 3
    return (first, target) if goes_on else None


def _nearest(values: list[float], number: Number) -> list[float]:
    return sorted(values, key=lambda value: abs(value - number.printed.value))[:4]


def _result_after(calculation: Calculation, before: Link, link: Link) -> tuple[Link, float] | None:
    """The result that a wrong link leads to, with what it should have been."""
    links = calculation.chain.links
    later = [each for each in links if each.span[0] > link.span[0]]
    if before.result or not (later and later[0].result and later[0].relation in "=≈" and before.value):
        return None
    follows = link.value and gap(later[0].result.printed, exactly(link.value)) <= DEFAULT_THRESHOLD
    return (later[0], before.value) if follows and gap(later[0].result.printed, exactly(before.value)) else None


def _working_causes(calculation: Calculation, working: Link, stated: Printed) -> Iterator[Cause]:
    """Changes to the working that give the stated number. With few digits any change might, so none is named."""
    if digit_count(stated) < 3 or len(working.numbers) > _MAX_NUMBERS:
        return
    for changed, code, part in _changes(working.expression):
        value = evaluate(changed)
        if value is not None and not gap(stated, exactly(value)):
            numbers = Link(part, "", working.span).numbers
            text = calculation.chain.text[numbers[0].span[0] : numbers[-1].span[1]] if numbers else "π"
            if text.count("(") != text.count(")"):
                text = f"{numbers[0].printed.text.ru}…"
            yield Cause(code, say(*_CAUSES[code], part=text))


_CAUSES = {
    "lost-term": ("не учтено слагаемое {part}", "the term {part} was left out"),
    "lost-factor": ("не учтён множитель или делитель {part}", "the factor or divisor {part} was left out"),
    "lost-power": ("не учтена степень или корень у {part}", "the power or root of {part} was left out"),
    "wrong-operation": ("с {part} выполнено обратное действие", "the opposite operation was done with {part}"),
}
_OPPOSITES = {"+": "-", "-": "+", "*": "/", "/": "*"}


def _changes(node: Expression) -> Iterator[tuple[Expression, str, Expression]]:
    """The working with one thing done wrongly, the code of that slip, and the part concerned."""
    if not isinstance(node, Operation):
        return
    first, last = node.operands[0], node.operands[-1]
    if node.name in _OPPOSITES:
        code = "lost-term" if node.name in "+-" else "lost-factor"
        yield first, code, last
        if node.name in "+*":
            yield last, code, first
        yield Operation(_OPPOSITES[node.name], node.operands), "wrong-operation", last
    elif node.name in ("^", "sqrt", "cbrt"):
        yield first, "lost-power", first
    for index, operand in enumerate(node.operands):
        for changed, code, part in _changes(operand):
            yield Operation(node.name, (*node.operands[:index], changed, *node.operands[index + 1 :])), code, part
