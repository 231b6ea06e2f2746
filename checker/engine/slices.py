"""Cutting a depth into slices, for layer summation and for a pile's shaft."""

import math
from collections.abc import Sequence
from itertools import pairwise

from checker.base.errors import refusal
from checker.base.text import say

MAX_SLICES = 2000
_HAIR = 1e-6


def cuts(top: float, bottom: float, step: float, marks: Sequence[float]) -> tuple[float, ...]:
    """Depths from top to bottom inclusive, at most `step` apart, with a cut at each mark between them."""
    if step <= 0 or bottom < top:
        raise ValueError
    if (bottom - top) / step > MAX_SLICES:
        raise refusal(
            say(
                "толща {depth} м при шаге {step} м даёт больше {n} слоёв; проверьте размеры и единицы",
                "{depth} m in steps of {step} m gives over {n} slices; check the sizes and their units",
                depth=bottom - top,
                step=step,
                n=MAX_SLICES,
            )
        )
    depths = [top]
    for mark in [*sorted(m for m in marks if top < m < bottom - _HAIR), bottom]:
        start = depths[-1]
        if mark - start > _HAIR:
            depths += [start + i * step for i in range(1, math.ceil((mark - start) / step - _HAIR))] + [mark]
    return tuple(depths)


def thicknesses(top: float, bottom: float, step: float, marks: Sequence[float]) -> tuple[float, ...]:
    return tuple(lower - upper for upper, lower in pairwise(cuts(top, bottom, step, marks)))
