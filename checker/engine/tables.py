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
_ON_A_KEY = 1e-3  # nearer than this share of a step, the difference may be only floating-point noise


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


def _position(axis: Axis, key: Any, depth: int) -> tuple[int, float]:
    """The entry that a key falls on, or the one before it and the share of the way to the next."""
    keys, match = axis.keys, axis.match
    if match == EXACT:
        if key in keys:
            return keys.index(key), 0.0
        for index, known in enumerate(() if isinstance(key, str) else keys):
            if equal(known, key):
                return index, 0.0
        raise OffTable(depth)
    above = bisect_left(keys, key)
    if match == INTERPOLATED and 0 < above < len(keys):  # the common case, and a quick one
        share = (key - keys[above - 1]) / (keys[above] - keys[above - 1])
        if _ON_A_KEY < share < 1 - _ON_A_KEY:
            return above - 1, share
    if above < len(keys) and equal(keys[above], key):
        return above, 0.0
    if above and (match == FROM or equal(keys[above - 1], key)):
        return above - 1, 0.0
    if above < len(keys) and (match == UP_TO or (above == 0 and match == OR_LEAST)):
        return above, 0.0
    if above in (0, len(keys)):
        raise OffTable(depth)
    return above - 1, (key - keys[above - 1]) / (keys[above] - keys[above - 1])


def _misread(axis: Axis, index: int, share: float, wrongly: Misreading) -> tuple[int, float]:
    if wrongly.shift == 0:
        return index, share and 1 - share
    index += wrongly.shift + (share > 0 and wrongly.shift < 0)
    if not 0 <= index < len(axis.keys):
        raise OffTable(wrongly.axis)
    return index, 0.0


def look_up(axis: Any, keys: Sequence[Key], wrongly: Misreading | None = None, depth: int = 0) -> Any:
    """Raises OffTable with the key that the table does not cover."""
    index, share = _position(axis, keys[depth], depth)
    if wrongly and wrongly.axis == depth:
        index, share = _misread(axis, index, share, wrongly)
    depth += 1
    is_last = depth == len(keys)
    low = axis.entries[index] if is_last else look_up(axis.entries[index], keys, wrongly, depth)
    if not share:
        return low
    high = axis.entries[index + 1] if is_last else look_up(axis.entries[index + 1], keys, wrongly, depth)
    return (1 - share) * low + share * high


def cells_read(axis: Axis, keys: Sequence[Key]) -> Iterator[tuple[tuple[Key, ...], Cell]]:
    """The cells that a look-up rests on, each with its own keys."""
    first, share = _position(axis, keys[0], 0)
    for index in (first, first + 1) if share else (first,):
        entry = axis.entries[index]
        inner = cells_read(entry, keys[1:]) if isinstance(entry, Axis) else [((), entry)]
        yield from (((axis.keys[index], *rest), cell) for rest, cell in inner)


class Misprints:
    """A table as some printings have it."""

    def __init__(self, right: Axis, printed: Axis) -> None:
        self._printed = printed
        rows = dict(zip(right.keys, right.entries, strict=True))
        self._rows = {index for index, key in enumerate(printed.keys) if rows.get(key) != printed.entries[index]}

    def at(self, keys: Sequence[Key]) -> Any:
        """None where the look-up reads no row that has a misprint."""
        index, share = _position(self._printed, keys[0], 0)
        return look_up(self._printed, keys) if index in self._rows or (share and index + 1 in self._rows) else None
