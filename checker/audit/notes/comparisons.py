"""Judging a printed inequality."""

from __future__ import annotations

import math
from collections.abc import Sequence

from checker.audit.notes.outcome import AGREED, Outcome
from checker.audit.notes.readings import LOST_POWER, damaged_readings, in_base_units
from checker.audit.report import Finding
from checker.base.text import Text, decimal, say
from checker.language.display import with_unit
from checker.notes.calculations import Calculation
from checker.numbers.calculation import Link
from checker.numbers.expression import Number, Operation, Symbol
from checker.numbers.links import conversions, face_value
from checker.numbers.printed import Printed
from checker.numbers.tolerance import Severity, at_most, equal, severity
from checker.numbers.units import LENGTH, ONE, Unit

_NO_END = Text("конец неравенства не найден", "the end of the inequality was not found")
_MARGINS = (0.1, 0.2, 0.5, 1.2, 1.5)  # of 1,2 R and 0,2 σzg
_PER_CENT = 30  # bare sides this many times apart may be a share and a percentage
_OTHER_UNITS = 8  # sides this many times apart, one of them without a unit, may be in different units
# Settlements are given in either, and an ordinary one in millimetres is above its limit in centimetres.
_CONFUSED_LENGTHS = ((1e-2, 1e-3, Text("мм", "mm")), (1e-3, 1e-2, Text("см", "cm")))


def judge_comparison(
    calculation: Calculation, left_side: Sequence[Link], right_side: Sequence[Link], threshold: float
) -> Outcome | None:
    """None where a side has no number."""
    left, right, sign = left_side[-1], right_side[-1], right_side[0].relation
    if right.value is None:
        right = next((link for link in reversed(right_side) if link.result), right)
    a, b = face_value(left), face_value(right)
    if a is None or b is None:
        return None
    left_unit, right_unit = _unit(left), _unit(right)
    factors = conversions(right_unit, left_unit) if left_unit and right_unit else [1.0]
    if not factors:
        return Text("единицы двух частей неравенства несопоставимы", "the units of the two sides do not match")
    excess = min(_excess(a, sign, b * factor) for factor in factors)
    if excess == 0 or calculation.verdict == "unmet":
        return AGREED
    if left.relation == sign and not left.result and right.result and _is_rounded(a, right.result.printed):
        return AGREED  # n ≥ 900/200 ≥ 5 repeats the sign for an equality
    if _ends_at_factor(calculation, a, right_side[0]):
        return _NO_END
    if doubt := _doubt(calculation, left, sign, right):
        return doubt
    if (
        left_unit
        and right_unit
        and not _excess(a, sign, b)
        and not 1 / _OTHER_UNITS < a / (b * factors[0] or 1) < _OTHER_UNITS
    ):
        message = say(
            "в неравенстве {a} {sign} {b}, похоже, описка в единице",
            "a unit seems to be mistyped in the inequality {a} {sign} {b}",
            a=_shown(left, a),
            sign=sign,
            b=_shown(right, b),
        )
        return Finding("unit", "warning", message, calculation.locate(left.span), stated=a, unit=left_unit)
    bare_side = right_side if left_unit else left_side  # in 9,45 < 8 см a lone number shares the other's unit
    if len(bare_side) > 1 and (unwritten := _unwritten_unit(left, sign, right)):
        message = say(
            "у числа {n} нет единицы: неравенство {a} {sign} {b} верно, лишь если это {u}",
            "{n} has no unit: the inequality {a} {sign} {b} holds only if that is in {u}",
            n=_shown(right, b) if left_unit else _shown(left, a),
            a=_shown(left, a),
            sign=sign,
            b=_shown(right, b),
            u=unwritten,
        )
        place = calculation.locate((left.span[0], right.span[1]))
        return Finding("comparison", "warning", message, place, stated=a, expected=b, unit=left_unit or ONE)
    level: Severity = "note" if calculation.verdict == "tolerated" else severity(excess, threshold)
    ru, en = "неравенство {a} {sign} {b} неверно", "the inequality {a} {sign} {b} is false"
    if calculation.verdict == "met":
        ru, en = f"{ru}, а условие названо выполненным", f"{en}, yet the condition is said to be met"
    return Finding(
        "comparison",
        level,
        say(ru, en, a=_shown(left, a), sign=sign, b=_shown(right, b)),
        calculation.locate((left.span[0], right.span[1])),
        stated=a,
        expected=b * factors[0],
        unit=left_unit or ONE,
    )


def _unwritten_unit(left: Link, sign: str, right: Link) -> Text | None:
    """The unit in which the side that has none would make the inequality hold."""
    units = _unit(left), _unit(right)
    written = units[0] or units[1]
    if not written or all(units) or written.dimension != LENGTH:
        return None
    for scale, other, name in _CONFUSED_LENGTHS:
        a, b = ((face_value(link) or 0.0) * (scale if _unit(link) else other) for link in (left, right))
        if equal(written.scale, scale) and not _excess(a, sign, b):
            return name
    return None


def _is_rounded(value: float, printed: Printed) -> bool:
    return abs(value - printed.value) < printed.step


def _ends_at_factor(calculation: Calculation, a: float, first: Link) -> bool:
    """In `1,5 < 4 γc2 = 1,1` the inequality may end at 4, and another statement follow."""
    match first.expression:
        case Operation("*", (Number() as limit, Symbol() as name)):
            is_apart = calculation.chain.text[limit.span[1] : name.span[0]].isspace()
            is_margin = limit.printed.value in _MARGINS and name.name[0] in "RРσϬ"
            return is_apart and not is_margin and not _excess(a, first.relation, limit.printed.value)
    return False


def _unit(link: Link) -> Unit | None:
    return link.result.unit if link.result else None


def _shown(link: Link, value: float) -> Text:
    return with_unit(link.result.printed.text if link.result else decimal(value), _unit(link) or ONE)


def _excess(a: float, sign: str, b: float) -> float:
    """How far the inequality is from holding, over its right side. Equal printed numbers may hide either order."""
    if at_most(a, b) if sign in "<≤" else at_most(b, a):
        return 0.0
    return abs(a - b) / abs(b) if b else math.inf


def _doubt(calculation: Calculation, left: Link, sign: str, right: Link) -> Text | None:
    a, b = face_value(left) or 0.0, face_value(right) or 0.0
    passage, links = calculation.passage, calculation.chain.links
    units = _unit(left), _unit(right)
    apart = bool(a and b) and not 1 / _OTHER_UNITS < abs(a / b) < _OTHER_UNITS
    is_share = units == (None, None) and 0 < min(a, b) < 1 and max(a, b) / min(a, b) > _PER_CENT
    if is_share or (apart and units.count(None) == 1) or in_base_units(left) or in_base_units(right):
        return Text("части неравенства могут быть в разных единицах", "the two sides may be in different units")
    if (
        apart
        and units[1] is None
        and right is links[-1]
        and calculation.after[:1].isalpha()
        and not calculation.verdict
    ):
        return _NO_END
    if min(a, b) < 0 and not _excess(abs(a), sign, abs(b)):
        return Text("возможно, сравниваются модули", "the sizes may be compared, whatever the signs")
    is_bare = left is links[0] and calculation.verdict is None and not (left.result and left.result.printed.decimals)
    if is_bare and units[0] is None and calculation.before:
        return Text("число перед знаком может быть номером", "the number before the sign may be a label")
    if passage.document.flattened and passage.before_fragment and right is links[-1] and not calculation.after:
        return _NO_END
    for link in (left, right) if passage.document.flattened else ():
        written = calculation.text_of(link)
        for reading, loss in () if link.result else damaged_readings(link, written, flattened=True):
            sides = (reading.value or 0.0, b) if link is left else (a, reading.value or 0.0)
            if (loss is LOST_POWER or "/" in written) and not _excess(sides[0], sign, sides[1]):
                return loss
    return None
