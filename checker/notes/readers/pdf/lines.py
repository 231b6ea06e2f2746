"""Sorts atoms into lines with their powers and subscripts, whatever order they were printed in. Lengths are in ems."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby, pairwise

from checker.notes.document import UNREADABLE
from checker.notes.readers.linear import NOT_READ, Formula, Kind, Piece, linear
from checker.notes.readers.pdf.shapes import AXIS, Atom, Role

_SMALL_PRINT = 10.5  # points
SMALLEST_PRINT = 8.6
_SAME_BASE = 0.05
_UNEVEN_BASE = 0.16
_SHIFTED_BASE = 0.42  # an equation object may sit this far off the line that it stands in
_SCRIPT_GAP = 0.6
_SPACE = 0.19
_TAB = 2.5
_DEEPEST_SCRIPT = 4
_LONGEST_LIMIT = 5
_BAND = 12  # points; lines are looked up by bands of this height


class Line:
    def __init__(self, first: Atom) -> None:
        self.placed: list[tuple[Atom, Kind]] = [(first, Kind.TEXT)]
        self.last = first  # the last atom that is not in a script
        self.base, self.size, self.right = first.base, first.size, first.right
        self.settled = _shows_the_baseline(first)  # until a glyph comes, only the axis is known
        self.doubts: list[float] = []  # the places across the line where something was not understood

    @property
    def atoms(self) -> list[Atom]:
        return [atom for atom, _ in self.placed]

    def fit(self, atom: Atom) -> tuple[float, Kind] | None:
        """How badly the atom fits as the line's next, and as what."""
        size = self.size
        gap = (atom.left - self.right) / size
        rise = (atom.base - self.base) / size
        off_axis = (atom.axis - self.base) / size - AXIS
        distance = min(max(gap, 0), 3)
        is_small = _is_script_size(atom.size, size)
        if atom.role is Role.GLYPH and self.settled:
            if abs(rise) <= (_SAME_BASE if is_small else _UNEVEN_BASE):
                return distance, Kind.TEXT
        elif abs(off_axis) <= self._axis_slack(atom):
            return distance + abs(off_axis), Kind.TEXT
        is_small |= atom.role is Role.TALL and atom.top - atom.bottom < size
        # Scripts stop shrinking at about the size of those in an inline fraction.
        is_small |= size < SMALLEST_PRINT and abs(atom.size - size) < 0.1 and gap < 0.12
        if is_small and gap <= _SCRIPT_GAP and self.last.text not in ":;,=([":
            highest = max(0.75, (self.last.top - self.base) / size + 0.1)
            lowest = min(-0.5, (self.last.bottom - self.base) / size - 0.2)
            if lowest <= rise <= highest:
                raised = rise > 0 if atom.role is Role.GLYPH and self.settled else off_axis > 0
                return distance + 0.1 + abs(rise) / 2, Kind.RAISED if raised else Kind.LOWERED
        elif (
            (not is_small or self.last.text == ":")
            and not _is_script_size(size, atom.size)
            and abs(rise) <= _SHIFTED_BASE
            and gap > -0.2
        ):
            return distance + 0.5 + abs(rise), Kind.TEXT
        return None

    def _axis_slack(self, atom: Atom) -> float:
        """LibreOffice centres a bracket on what it holds rather than on the axis."""
        tall = atom if atom.role is Role.TALL else self.last if not self.settled else None
        if tall is None or tall.role is not Role.TALL or (tall is self.last and tall.text in ")]"):
            return 0.2
        return 0.2 * max((tall.top - tall.bottom) / self.size, 1)

    def add(self, atom: Atom, kind: Kind) -> None:
        if kind is Kind.TEXT:
            is_glyph = _shows_the_baseline(atom)
            # A digit moved off the line at full size may be a power, or may be nothing.
            moved = is_glyph and self.settled and abs(atom.base - self.base) > _UNEVEN_BASE * self.size
            if (
                moved
                and atom.left - self.right < (1 if atom.spaced else 2) * _SPACE * self.size
                and _may_be_power(self.last, atom)
            ):
                self.doubts.append(atom.left)
            if is_glyph or (not self.settled and atom.role is Role.FRACTION):
                self.base, self.size, self.settled = atom.base, atom.size, is_glyph
                if not is_glyph:
                    self.size = max(atom.size, self.last.size)
                    self.base = atom.axis - AXIS * self.size
            self.last = atom
        elif len(self.last.text) > 3 and atom.middle < self.last.right:  # left out of a fraction or a root
            self.doubts.append(atom.left)
        self.placed.append((atom, kind))
        self.right = max(self.right, atom.right)

    def text(self, depth: int = 0) -> str:
        return linear(self._formula(depth)).strip()

    def _formula(self, depth: int) -> Formula:
        formula: Formula = []
        doubts = sorted(self.doubts, reverse=True)
        edge, size = self.placed[0][0].left, self.placed[0][0].size
        previous: Atom | None = None
        for in_line, group in groupby(self.placed, key=lambda placed: placed[1] is Kind.TEXT):
            if not in_line:
                scripts = list(group)
                for kind in (Kind.LOWERED, Kind.RAISED):
                    formula.append(Piece(_script([atom for atom, own in scripts if own is kind], depth), kind))
                edge = max(edge, *(atom.right for atom, _ in scripts))
                continue
            for atom, _ in group:
                gap = (atom.left - edge) / max(size, atom.size)
                if gap > _SPACE or (atom.spaced and gap > _SPACE / 3):
                    formula.append(Piece("\t" if gap > _TAB else " "))
                while doubts and doubts[-1] < atom.middle:
                    doubts.pop()
                    formula += [] if formula[-1:] == [NOT_READ] else [NOT_READ]
                if previous and _overprinted(previous, atom):
                    formula.append(NOT_READ)
                is_fraction = atom.role is Role.FRACTION and atom.text[0] not in "√∛"
                formula.append(Piece(atom.text, Kind.FRACTION if is_fraction else Kind.TEXT))
                edge, size, previous = max(edge, atom.right), atom.size, atom
        return [*formula, NOT_READ] if doubts else formula


def split_lines(atoms: Iterable[Atom]) -> list[Line]:
    """From the top down."""
    lines: list[Line] = []
    bands: dict[int, list[Line]] = defaultdict(list)
    for atom in sorted(atoms, key=lambda atom: atom.left):
        band = int(atom.base // _BAND)
        best: tuple[float, Kind, Line] | None = None
        for line in bands[band]:
            if (fit := line.fit(atom)) and (best is None or fit[0] < best[0]):
                best = (*fit, line)
        if best:
            line = best[2]
            line.add(atom, best[1])
        else:
            line = Line(atom)
            lines.append(line)
        if not best or atom.role is not Role.GLYPH or len(atom.text) > 1:
            for near in range(int((atom.bottom - atom.size) // _BAND), int((atom.top + atom.size) // _BAND) + 1):
                if line not in bands[near]:
                    bands[near].append(line)
    return sorted(lines, key=lambda line: -line.base)


def one_line(atoms: list[Atom], depth: int = 0) -> str:
    """The text of atoms that ought to make a single line."""
    lines = split_lines(atoms)
    return lines[0].text(depth) if len(lines) == 1 and depth <= _DEEPEST_SCRIPT else UNREADABLE


def _script(atoms: list[Atom], depth: int) -> str:
    if not atoms:
        return ""
    text = one_line(atoms, depth + 1)
    if "=" in text and len(text) > _LONGEST_LIMIT:  # a whole formula in small print, and not a limit such as i=1
        return UNREADABLE
    return text if any(a.text.isdigit() and b.text.isdigit() for a, b in pairwise(atoms)) else text.replace(" ", "")


def _shows_the_baseline(atom: Atom) -> bool:
    """TeX may put a bracket of full size, moved down, round small print."""
    return atom.role is Role.GLYPH and atom.text not in "()[]"


def _is_script_size(size: float, line: float) -> bool:
    """An equation of 12 points in text of 14 is not a script; one of 8 points in a fraction of 10 is."""
    return size < (0.88 if line < _SMALL_PRINT else 0.78) * line


def _may_be_power(before: Atom, atom: Atom) -> bool:
    return (before.text[-1:].isalnum() or before.text in ")]") and (atom.text.isdigit() or atom.text in "-−–")


def _overprinted(first: Atom, second: Atom) -> bool:
    """Two signs in one place, as in a crossed-out "=" or in text printed over text."""
    overlap = first.right - second.left
    if overlap <= 0.3 * first.size or overlap < 0.7 * min(first.right - first.left, second.right - second.left):
        return False
    return (
        not (first.text.isalpha() and second.text.isalpha()) and first.top > second.bottom < second.top > first.bottom
    )
