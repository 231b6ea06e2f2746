"""What stands on a page. Coordinates are points, with y growing upwards."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

AXIS = 0.27  # the height of a minus sign or a fraction bar over the baseline, in ems


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def turned(self, quarters: int) -> Box:
        """Turned clockwise about the origin."""
        left, bottom, right, top = self
        for _ in range(quarters % 4):
            left, bottom, right, top = bottom, -right, top, -left
        return Box(left, bottom, right, top)


class Rule(NamedTuple):
    """A horizontal or a vertical line."""

    at: float
    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start


class Role(Enum):
    GLYPH = auto()  # or a root: anything that stands on a baseline
    FRACTION = auto()  # or the root of one: only its axis is known
    TALL = auto()  # a stretched bracket or a large operator, which is centred on what it holds
    PIECE = auto()  # a part of a tall bracket


@dataclass(slots=True, eq=False)
class Atom:
    """A glyph, or a part of a formula that has been put together. Across it spans its advance, upwards its ink."""

    text: str
    left: float
    bottom: float
    right: float
    top: float
    base: float
    size: float
    role: Role = Role.GLYPH
    bold: bool = False
    spaced: bool = False  # a space was typed before it, however narrow it is printed

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    @property
    def axis(self) -> float:
        return self.base + AXIS * self.size


def bounds(things: Iterable[Atom | Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*((t.left, t.bottom, t.right, t.top) for t in things), strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops))


class Field:
    """Atoms that can be looked up by place."""

    def __init__(self, atoms: Iterable[Atom]) -> None:
        self.atoms = sorted(atoms, key=lambda atom: atom.base)
        self._bases = [atom.base for atom in self.atoms]

    def within(self, left: float, bottom: float, right: float, top: float) -> list[Atom]:
        """Those whose baseline has its middle in the box."""
        band = self.atoms[bisect_left(self._bases, bottom) : bisect_right(self._bases, top)]
        return [atom for atom in band if 2 * left <= atom.left + atom.right <= 2 * right]

    def replace(self, parts: Iterable[Atom], whole: Atom) -> None:
        for part in parts:
            index = self.atoms.index(part, bisect_left(self._bases, part.base))
            del self.atoms[index], self._bases[index]
        index = bisect_left(self._bases, whole.base)
        self.atoms.insert(index, whole)
        self._bases.insert(index, whole.base)
