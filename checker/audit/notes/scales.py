"""The factors that authors leave unwritten between a working and its result."""

from __future__ import annotations

import math
from typing import NamedTuple

from checker.numbers.calculation import Link
from checker.numbers.expression import Expression, Number, Operation
from checker.numbers.links import GRAVITY, unwritten_scales
from checker.numbers.tolerance import equal
from checker.numbers.units import ANGLE, FORCE, LENGTH, MASS, PLAIN, TIME, Dimension, combine

_THOUSANDS = [1e3, 1e-3, 1e6, 1e-6]
_FREQUENCY = combine(PLAIN, TIME, -1)
_VOLUME = combine(PLAIN, LENGTH, 3)
_MASS_ON_AREA = combine(MASS, LENGTH, -2)
_DENSITIES = 500  # a working with such a number may be in kilograms


class Scales(NamedTuple):
    usual: list[float]  # agreement at one of these is agreement
    possible: list[float]  # at one of these it may as well be a shifted comma, so the calculation is not judged


def scales_between(before: Link, after: Link) -> Scales:
    unit = after.result.unit if after.result else None
    if after.value == 0 and not before.result:
        return Scales([1.0], [])
    if before.result and before.result.unit and unit:
        scales = unwritten_scales(before, after)
        is_speed = before.result.unit.dimension == _FREQUENCY  # revolutions or radians, neither of them written
        return Scales(scales + [s * math.tau**p for s in scales for p in (1, -1) if is_speed], [])
    if unit is None or unit.dimension == PLAIN:
        per_cent = [100.0] if unit and unit.scale != 1 else []
        return Scales([1.0, *per_cent], [] if unit else [100.0, 0.01, *_THOUSANDS, 1e9, 1e12])
    scales = unwritten_scales(before, after)
    if unit.dimension == ANGLE:
        return Scales([*scales, 180 / math.pi / unit.scale], [])
    is_geometry = not any(unit.dimension[1:])
    usual = [s for s in scales if (is_geometry and not equal(abs(math.log10(s)), 1)) or equal(s, 1)]
    possible = [scale for scale in scales if scale not in usual]
    if unit.dimension == FORCE:
        possible += GRAVITY
    if _is_load(unit.dimension) and any(number.printed.value >= _DENSITIES for number in before.numbers):
        possible += [g / 1e3 / unit.scale for g in GRAVITY]  # from kilograms
    if unit.dimension == _MASS_ON_AREA:
        possible += [1 / g / unit.scale for g in GRAVITY]  # from kilopascals
    if unit.dimension == MASS or unit.by_gravity:
        possible += [1 / g for g in GRAVITY]
    if is_geometry and unit.scale != 1 and _divides(before.expression):
        possible += [10.0**power for power in range(-6, 7) if power]  # a force over a strength, each in its own unit
    if unit.dimension == LENGTH:
        return Scales([*usual, 1e3, 1e-3], possible)
    if unit.dimension == _VOLUME:
        usual.append(1e-9 / unit.scale)
    return Scales([*usual, *_THOUSANDS], possible)


def _is_load(dimension: Dimension) -> bool:
    return dimension[1:] == FORCE[1:] and dimension[0] <= FORCE[0]


def _divides(node: Expression) -> bool:
    return isinstance(node, Operation) and (node.name == "/" or any(map(_divides, node.operands)))


def dimension_of(node: Expression) -> Dimension | None:
    """What the units written in a working give. None where they do not add up."""
    if isinstance(node, Number):
        return node.unit.dimension if node.unit else PLAIN
    if not isinstance(node, Operation):
        return PLAIN
    first, *rest = [dimension_of(operand) for operand in node.operands]
    second = rest[0] if rest else PLAIN
    if first is None or second is None:
        return None
    if node.name in ("+", "-"):
        return first if first == second else None
    if node.name in ("*", "/"):
        return combine(first, second, 1 if node.name == "*" else -1)
    return first if node.name in ("negate", "abs") or first == PLAIN else None
