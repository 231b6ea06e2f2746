"""Whether one link of a note follows from another, under any honest reading of the two."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from checker.audit.notes.readings import honest_readings, in_base_units
from checker.audit.notes.scales import scales_between
from checker.notes.calculations import Calculation
from checker.numbers.calculation import Link
from checker.numbers.expression import Expression, Operation, evaluate
from checker.numbers.interval import Interval, exactly
from checker.numbers.links import BrokenLink, Rounding, compare, reach, with_subtotals
from checker.numbers.tolerance import equal, gap

SAME_SCALE = 0.25  # a wrong result is put at another scale only where it is this near
_FAR, _IN_SIGHT = 50, 0.45  # or this near, where as written it is so many times out


def slip_between(
    calculation: Calculation, before: Link, link: Link, rounding: Rounding, is_rounded: bool = True
) -> BrokenLink | None:
    """None where the two agree under some reading; else the slip under the likeliest.

    `is_rounded` says whether `before`, if it is a bare number, was itself computed.
    """
    if link.result and not before.result and not gap(link.result.printed, exactly(before.value or 0.0)):
        return None
    slips = []
    for source, target, scales in _readings(calculation, before, link):
        if (slip := slip_at(source, target, rounding, scales, is_rounded)) is None:
            return None
        slips.append(slip)
    return _likeliest(slips)._replace(link=link)


def slip_at(
    before: Link, link: Link, rounding: Rounding, scales: Iterable[float], is_rounded: bool = False
) -> BrokenLink | None:
    """The same for one reading, at one or more scales."""
    source = _values(before, rounding, is_rounded or not link.result)
    own = rounding if before.result else with_subtotals(before, rounding)
    slips = []
    for scale in scales:
        if (slip := compare(before, source, link, own, [scale])) is None:
            return None
        if link.result and equal(slip.stated, 0) and not before.result:
            # A check that forces balance: the residue is measured against the terms.
            slip = slip._replace(gap=abs(slip.expected / scale) / (_largest_term(before.expression) or 1.0))
        slips.append(slip)
    return _likeliest(slips) if slips else None


def _likeliest(slips: list[BrokenLink]) -> BrokenLink:
    nearest = min(slips, key=lambda slip: slip.gap)
    is_far = not 1 / _FAR < abs(slips[0].stated / (slips[0].expected or 1)) < _FAR
    return nearest if nearest.gap < min(_IN_SIGHT if is_far else SAME_SCALE, slips[0].gap / 2) else slips[0]


def _readings(calculation: Calculation, before: Link, link: Link) -> Iterator[tuple[Link, Link, list[float]]]:
    scales = scales_between(before, link).usual
    yield before, link, scales
    yield from ((source, link, scales) for source in honest_readings(before, calculation.text_of(before)))
    yield from ((before, target, scales) for target in honest_readings(link, calculation.text_of(link)))
    source, target = in_base_units(before), in_base_units(link)
    if source or target:
        first, last = (each.result.unit.scale if each.result and each.result.unit else 1.0 for each in (before, link))
        yield source or before, target or link, [first / last]


def _values(link: Link, rounding: Rounding, is_rounded: bool) -> Interval:
    if not link.result:
        return reach(link, rounding) or exactly(math.nan)
    printed = link.result.printed
    return (printed.printed_from if is_rounded else rounding(link.result)) or exactly(printed.value)


def _largest_term(node: Expression) -> float:
    if isinstance(node, Operation) and node.name in ("+", "-"):
        return max(map(_largest_term, node.operands))
    return abs(evaluate(node) or 0.0)
