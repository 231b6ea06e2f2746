"""Values that a note states only by putting them into a formula: `p = N/A = 400/2` gives N and A."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator

from checker.notes.calculations import Calculation
from checker.notes.draft.mentions import Mention
from checker.numbers.expression import Expression, Number, Operation, Symbol
from checker.numbers.lexer import fold
from checker.record.model import Written


def implied_mentions(calculations: Iterable[Calculation], sound: Container[Calculation]) -> Iterator[Mention]:
    """The formula may stand in the same chain as its numbers, or in an earlier one for the same symbol."""
    formulas: dict[str | None, Expression] = {}
    for calculation in calculations:
        links = calculation.sides[0]
        for link in links[1:]:
            if link.value is None and isinstance(link.expression, Operation):
                formulas[calculation.symbol] = link.expression
        working = next((link for link in links[1:] if link.value is not None and not link.result), None)
        formula = formulas.get(calculation.symbol)
        pairs: list[tuple[Symbol, Number]] = []
        if working and formula and calculation in sound and _match(formula, working.expression, pairs):
            for symbol, number in pairs:
                unit = number.unit.name.ru if number.unit else ""
                written = Written(calculation.chain.text[slice(*number.span)], calculation.locate(number.span), unit)
                mention = Mention(fold(symbol.name), written, written, calculation.block, (), bool(unit), implied=True)
                yield mention._replace(offset=calculation.offset)


def _match(formula: Expression, working: Expression, pairs: list[tuple[Symbol, Number]]) -> bool:
    """Whether the two have one shape. A symbol may stand for a whole part, as A does for 2,4·3."""
    if isinstance(formula, Symbol):
        if isinstance(working, Number):
            pairs.append((formula, working))
        return True
    if isinstance(formula, Number):
        return isinstance(working, Number) and working.printed.value == formula.printed.value
    if not isinstance(working, Operation) or working.name != formula.name:
        return False
    return all(_match(a, b, pairs) for a, b in zip(formula.operands, working.operands, strict=True))
