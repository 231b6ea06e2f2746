"""Look-up in a norm's table. Nothing is extrapolated."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from checker.numbers.tolerance import equal

Key = float | str
Cell = float | str

EXACT, UP_TO, FROM, INTERPOLATED, OR_LEAST = "exact", "up to", "from", "interpolated", "interpolated or least"


@dataclass(slots=True)
class Axis:
    """The cells under one key of a table: each entry is a cell or the axis of the next key."""

    match: str
    keys: list[Any]
    entries: list[Axis | Cell]


class Misreading(NamedTuple):
    """A way to read a table wrongly, for naming the cause of a slip."""

    axis: int
    shift: int  # rows or columns away from the right one; 0 stands for interpolating from the wrong end


class OffTable(Exception):
    def __init__(self, axis: int) -> None:
        self.axis = axis


def build(cells: Iterable[tuple[Sequence[Key], Cell]], matches: Sequence[str]) -> Axis:
    groups: dict[Any, list[tuple[Sequence[Key], Cell]]] = {}
    for keys, cell in cells:
        groups.setdefault(keys[0], []).append((keys[1:], cell))
    order = list(groups) if matches[0] == EXACT else sorted(groups)
    entries = [build(groups[key], matches[1:]) if matches[1:] else groups[key][-1][1] for key in order]
    return Axis(matches[0], order, entries)


def _weights(axis: Axis, key: Any, depth: int, wrongly: Misreading | None) -> list[tuple[int, float]]:
    keys = axis.keys
    if isinstance(key, str):
        if key not in keys:
            raise OffTable(depth)
        weights = [(keys.index(key), 1.0)]
    elif axis.match == EXACT:
        weights = [(i, 1.0) for i, known in enumerate(keys) if equal(known, key)]
    else:
        weights = _between(axis.match, keys, key)
    if wrongly and wrongly.axis == depth and weights:
        if wrongly.shift == 0:
            return [(i, 1 - weight) for i, weight in weights] if len(weights) == 2 else weights
        nearest = weights[0][0] if len(weights) == 1 else weights[wrongly.shift < 0][0]
        weights = [(nearest + wrongly.shift, 1.0)] if 0 <= nearest + wrongly.shift < len(keys) else []
    if not weights:
        raise OffTable(depth)
    return weights


def _between(match: str, keys: list[float], key: float) -> list[tuple[int, float]]:
    above = bisect_left(keys, key)
    if above < len(keys) and equal(keys[above], key):
        return [(above, 1.0)]
    if above and (match == FROM or equal(keys[above - 1], key)):
        return [(above - 1, 1.0)]
    if above == len(keys):
        return []
    if match == UP_TO or (above == 0 and match == OR_LEAST):
        return [(above, 1.0)]
    if above == 0:
        return []
    share = (key - keys[above - 1]) / (keys[above] - keys[above - 1])
    return [(above - 1, 1 - share), (above, share)]


def look_up(axis: Any, keys: Sequence[Key], wrongly: Misreading | None = None, depth: int = 0) -> Any:
    """Raises OffTable with the key that the table does not cover."""
    weights = _weights(axis, keys[depth], depth, wrongly)
    depth += 1
    value = 0.0
    for index, weight in weights:
        entry = axis.entries[index]
        if depth < len(keys):
            entry = look_up(entry, keys, wrongly, depth)
        if weight == 1:
            return entry
        value += weight * entry
    return value


def cells_read(axis: Axis, keys: Sequence[Key]) -> Iterator[tuple[tuple[Key, ...], Cell]]:
    """The cells that a look-up rests on, each with its own keys."""
    for index, _ in _weights(axis, keys[0], 0, None):
        entry = axis.entries[index]
        inner = cells_read(entry, keys[1:]) if isinstance(entry, Axis) else [((), entry)]
        yield from (((axis.keys[index], *rest), cell) for rest, cell in inner)
