"""The functions that a rule may call. A procedure of engine/ becomes one by a line in FUNCTIONS."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from typing import Any, NamedTuple

from checker.engine import piles, slices
from checker.numbers.expression import OPERATIONS
from checker.numbers.tolerance import NOISE


class Function(NamedTuple):
    call: Callable[..., Any]
    # Units or types, as in a rule. T is any one dimension, the same throughout; [T] is a list of it;
    # "..." repeats the parameter before it.
    parameters: str
    result: str


def _round_up(value: float, step: float) -> float:
    return math.ceil(value / step - NOISE) * step


def _round_down(value: float, step: float) -> float:
    return math.floor(value / step + NOISE) * step


def _overlap(top: float, bottom: float, upper: float, lower: float) -> float:
    length = (bottom if bottom < lower else lower) - (top if top > upper else upper)
    return length if length > 0 else 0.0


def _number_in(mark: str, position: float) -> float:
    """The n-th run of digits in a mark: 60 and 30 in С60.30-6."""
    runs = re.findall(r"\d+", mark)
    if not 1 <= position <= len(runs):
        raise ValueError
    return float(runs[int(position) - 1])


def _letters_in(mark: str, position: float) -> str:
    """The n-th run of letters in a mark: ФБС and Т in ФБС 24.6.6-Т."""
    runs: list[str] = re.findall(r"[^\W\d_]+", mark)
    if not 1 <= position <= len(runs):
        raise ValueError
    return runs[int(position) - 1]


FUNCTIONS: dict[str, Function] = {
    **{name: Function(OPERATIONS[name], "number", "number") for name in ("ln", "lg", "exp")},
    **{name: Function(OPERATIONS[name], "deg", "number") for name in ("sin", "cos", "tan", "cot")},
    **{name: Function(OPERATIONS[name], "number", "deg") for name in ("asin", "acos", "atan")},
    "radians": Function(math.radians, "deg", "number"),
    "abs": Function(abs, "T", "T"),
    "min": Function(min, "T T ...", "T"),
    "max": Function(max, "T T ...", "T"),
    "clamp": Function(lambda value, low, high: min(max(value, low), high), "T T T", "T"),
    "hypot": Function(math.hypot, "T T", "T"),
    "round_up": Function(_round_up, "T T", "T"),
    "round_down": Function(_round_down, "T T", "T"),
    "overlap": Function(_overlap, "T T T T", "T"),
    "number_in": Function(_number_in, "text number", "number"),
    "letters_in": Function(_letters_in, "text number", "text"),
    "cuts": Function(slices.cuts, "T T T [T]", "[T]"),
    "thicknesses": Function(slices.thicknesses, "T T T [T]", "[T]"),
    "least_distance": Function(piles.least_distance, "[T] [T]", "T"),
}
