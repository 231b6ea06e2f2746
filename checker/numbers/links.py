"""Checking a chain of equalities link by link."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from checker.numbers.calculation import Link
from checker.numbers.expression import PI, Number, Symbol, evaluate, leaves, parts
from checker.numbers.interval import Interval, exactly, spread
from checker.numbers.tolerance import gap, prints_as, range_gap
from checker.numbers.units import ANGLE, KILONEWTONS_IN_TONNE, Unit, usual_scales

# The range that a number of a working stands for, or None where it is exact.
Rounding = Callable[[Number], Interval | None]

_SAME = 1e-12
_SCHOOL_PI = Interval(3.14, math.pi)
GRAVITY = (KILONEWTONS_IN_TONNE, 9.81, 9.8)


class BrokenLink(NamedTuple):
    link: Link  # the first one that does not follow from the one before
    stated: float
    expected: float  # in the link's own unit
    gap: float
    conversion: bool  # both are bare results, so the slip is in a change of unit or in copying


def all_exact(_: Number) -> Interval | None:
    return None


def reach(link: Link, rounding: Rounding) -> Interval | None:
    """The values that a link can have. None where it has a symbol or no result."""
    centre = link.value
    if centre is None:
        return None
    loose: list[tuple[Number | Symbol, Interval]] = []
    for leaf in leaves(link.expression):
        ends = rounding(leaf) if isinstance(leaf, Number) else _SCHOOL_PI if leaf.name == PI else None
        if ends:
            loose.append((leaf, ends))
    return spread(centre, (ends for _, ends in loose), lambda i, x: evaluate(link.expression, {loose[i][0]: x}))


def conversions(source: Unit, target: Unit) -> list[float]:
    """The factors that may turn a number in one unit into the other; none where they measure different things."""
    if (factor := source.factor_to(target.dimension)) is not None:
        factor /= target.scale
    elif (factor := target.factor_to(source.dimension)) is not None:
        factor = source.scale / factor
    else:
        return []
    by_weight = source.dimension != target.dimension
    from_weight = source.by_gravity or (by_weight and source.dimension[2] == 0)
    to_weight = target.by_gravity or (by_weight and target.dimension[2] == 0)
    return [factor * (g / KILONEWTONS_IN_TONNE) ** (from_weight - to_weight) for g in GRAVITY]


def unwritten_scales(before: Link, after: Link) -> list[float]:
    """The factors that may stand unwritten between two links, likeliest first."""
    source = before.result.unit if before.result else None
    target = after.result.unit if after.result else None
    if source and target:
        return conversions(source, target)
    if target and target.dimension == ANGLE:
        return list(dict.fromkeys([1 / target.scale, 1.0]))  # a working's angles are evaluated in degrees
    if target:
        return list(dict.fromkeys([1.0] + [scale / target.scale for scale in usual_scales(target.dimension)]))
    return [1.0]


def broken_links(links: Sequence[Link], rounding: Rounding = all_exact) -> Iterator[BrokenLink]:
    """Each link that does not follow from the last one with a value. `links` are joined by = or ≈."""
    before: Link | None = None
    carried = rounding  # how the numbers of the link before are rounded
    for link in links:
        if link.value is None:
            continue
        own = rounding if before is None else with_subtotals(before, rounding)
        if before and not _follows_as_printed(before, link):
            source = before.result.printed.rounded_from if before.result else reach(before, carried)
            if source and (broken := compare(before, source, link, own, unwritten_scales(before, link))):
                yield broken
        before, carried = link, own


def _follows_as_printed(before: Link, link: Link) -> bool:
    """Most results are just what their working gives, and then no margin need be worked out."""
    result = link.result
    if before.result or not result or (result.unit and result.unit.dimension == ANGLE):
        return False
    return prints_as(before.expression.face, result.printed)


def with_subtotals(before: Link, rounding: Rounding) -> Rounding:
    """A number that the link before did not have, nor gives exactly, is a rounded subtotal."""
    known: list[float] = []

    def range_of(number: Number) -> Interval | None:
        if not known:
            known.append(1.0)  # a factor, or a running metre
            known.extend([part.face for part in parts(before.expression) if math.isfinite(part.face)])
            known.sort()
        value = number.printed.value
        index = bisect_left(known, value - _SAME)
        is_known = index < len(known) and known[index] <= value + _SAME
        return rounding(number) if is_known else number.printed.printed_from

    return range_of


def face_value(link: Link) -> float | None:
    """A bare number as printed, whatever its unit; else the value of the working."""
    return link.result.printed.value if link.result else link.value


def compare(
    before: Link, source: Interval, link: Link, rounding: Rounding, scales: Sequence[float]
) -> BrokenLink | None:
    """None where `link` follows, at one of the scales, from `before`, whose values are `source`."""
    stated, centre = face_value(link), face_value(before)
    if not scales or stated is None or centre is None:
        return None
    if link.result:
        if before.result and before.result.printed.decimals <= link.result.printed.decimals and scales[0] == 1:
            source = exactly(centre)
        gaps = [gap(link.result.printed, source.scaled(scale)) for scale in scales]
    else:
        target = reach(link, rounding) or exactly(stated)
        gaps = [range_gap(target, source.scaled(scale)) for scale in scales]
    if min(gaps) == 0:
        return None
    # Another scale is believed only where it brings the two within sight of each other.
    near = [
        (size, scale) for size, scale in zip(gaps, scales, strict=True) if 0.5 < abs(stated / (centre * scale or 1)) < 2
    ]
    size, scale = min(near) if near else (gaps[0], scales[0])
    return BrokenLink(link, stated, centre * scale, size, bool(before.result and link.result))
