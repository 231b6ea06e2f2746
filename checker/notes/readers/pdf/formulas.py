"""Puts together tall brackets, roots and fractions, the innermost first."""

from __future__ import annotations

from itertools import pairwise

from checker.notes.document import UNREADABLE
from checker.notes.readers.linear import Piece, fraction, root
from checker.notes.readers.pdf.glyphs import make_tall
from checker.notes.readers.pdf.lines import SMALLEST_PRINT, Line, one_line, split_lines
from checker.notes.readers.pdf.shapes import AXIS, Atom, Box, Field, Role, Rule, bounds

_REACH = 60  # points from a bar to the farthest baseline that may belong to it
_UNDERLINE = 0.18  # ems under the baseline; a fraction bar lies lower
_CLEARANCE = 0.95  # ems, the most between a bar and the ink over or under it
_LONGEST = 4000  # characters, which also bounds the nesting


def assemble(atoms: list[Atom], rules: list[Rule], strokes: list[Box]) -> tuple[Field, list[Rule]]:
    """Returns the atoms and the rules that are left. The strokes of radical signs are taken out of `strokes`."""
    field = Field(_with_whole_brackets(atoms))
    unused = []
    # Of two bars of one length, the outer has a radical sign, or the rest of the formula, beside it.
    outerness = {
        bar: 3 if _radical(bar, field) or _drawn_radical(bar, strokes) else 2 * _is_in_a_line(bar, field)
        for bar in rules
    }
    for bar in sorted(rules, key=lambda rule: rule.length + outerness[rule]):
        if not (_take_root(bar, field, strokes) or _take_fraction(bar, field)):
            unused.append(bar)
    for bar in unused:
        _spoil_holder(bar, field)
    return field, unused


def _spoil_holder(bar: Rule, field: Field) -> None:
    """A rule inside a fraction or a root that nothing accounts for is a part of it that was missed."""
    for atom in field.within(bar.start - 300, bar.at - _REACH, bar.end + 300, bar.at + _REACH):
        spans = atom.left - 0.5 < bar.start and bar.end < atom.right + 0.5
        if len(atom.text) > 3 and spans and atom.bottom - 0.4 * atom.size < bar.at < atom.top + 0.4 * atom.size:
            atom.text = atom.text[:-1] + UNREADABLE + ")"


def _is_in_a_line(bar: Rule, field: Field) -> bool:
    """Whether the rule lies where a minus sign would, with a glyph beside it."""
    return any(
        abs(atom.axis - bar.at) < 0.15 * atom.size
        and (-1 < bar.start - atom.right < atom.size or -1 < atom.left - bar.end < atom.size)
        for atom in field.within(bar.start - 30, bar.at - 10, bar.end + 30, bar.at)
    )


def _with_whole_brackets(atoms: list[Atom]) -> list[Atom]:
    pieces = [atom for atom in atoms if atom.role is Role.PIECE]
    if pieces:
        columns = {round(piece.left) for piece in pieces}
        pieces += [a for a in atoms if a.role is not Role.PIECE and a.text in "()[]{}√" and round(a.left) in columns]
    stacks: dict[int, list[list[Atom]]] = {}
    for piece in sorted(pieces, key=lambda piece: piece.bottom):
        column = stacks.setdefault(round(piece.left), [])
        if column and piece.bottom < max(part.top for part in column[-1][-3:]) + 0.5:
            column[-1].append(piece)
        else:
            column.append([piece])
    spent: set[Atom] = set()
    whole = []
    for stack in (stack for column in stacks.values() for stack in column):
        if any(part.role is Role.PIECE for part in stack):
            signs = {part.text for part in stack} - {""}
            bracket = Atom(signs.pop() if len(signs) == 1 else UNREADABLE, *bounds(stack), 0, stack[0].size)
            make_tall(bracket)
            whole.append(bracket)
            spent.update(stack)
    # A brace that gathers a system of equations is a part of none of them.
    return [
        atom
        for atom in atoms + whole
        if atom not in spent and not (atom.text == "{" and atom.top - atom.bottom > 1.8 * atom.size)
    ]


def _radical(bar: Rule, field: Field) -> list[Atom]:
    return [
        atom
        for atom in field.within(bar.start - 25, bar.at - _REACH, bar.start + 1, bar.at + 5)
        if atom.text == "√" and abs(atom.top - bar.at) < 2.5 and abs(atom.right - bar.start) < 3
    ][:1]


def _take_root(bar: Rule, field: Field, strokes: list[Box]) -> bool:
    signs = _radical(bar, field)
    drawn = [] if signs else _drawn_radical(bar, strokes)
    if not signs and not drawn:
        return False
    sign = bounds([*signs, *drawn])
    under = [
        a for a in field.within(bar.start, sign.bottom - 4, bar.end, bar.at) if a not in signs and a.top > sign.bottom
    ]
    if not under:
        return False
    line = split_lines(under)[0]
    degree = [
        atom
        for atom in field.within(sign.left, sign.bottom + 0.3 * sign.height, bar.start, bar.at)
        if atom not in signs and atom not in under and atom.size < max(0.8 * line.size, SMALLEST_PRINT - 1)
    ]
    if degree:  # its first digit may stand left of the sign
        first = min(degree, key=lambda atom: atom.left)
        ahead = field.within(first.left - 0.6 * first.size, first.base - 0.1, first.left, first.base + 0.1)
        degree += [atom for atom in ahead if atom.text.isdigit() and atom.size == first.size]
    radicand = UNREADABLE if _has_lost_bar(under, bar) else one_line(under)
    (piece,) = root([Piece(radicand)], [Piece(one_line(degree) if degree else "")])
    box = bounds([sign, *under, *degree, Box(bar.start, bar.at, bar.end, bar.at)])
    whole = Atom(_bounded(piece.text), *box, line.base, line.size, Role.GLYPH if line.settled else Role.FRACTION)
    field.replace([*signs, *under, *degree], whole)
    strokes[:] = [stroke for stroke in strokes if stroke not in drawn]
    return True


def _drawn_radical(bar: Rule, strokes: list[Box]) -> list[Box]:
    """MathType draws the sign: a long stroke up to the bar, and a hook at its foot."""
    for rising in strokes:
        if (
            abs(rising.top - bar.at) < 1.2
            and abs(rising.right - bar.start) < 1.2
            and rising.height > 1.5 * rising.width
        ):
            parts = [
                stroke
                for stroke in strokes
                if rising.left - 8 < stroke.left < stroke.right < bar.start + 1.2
                and rising.bottom - 1.2 < stroke.bottom < stroke.top < bar.at + 1.2
            ]
            return parts if any(part.left < rising.left - 1 for part in parts) else []
    return []


def _take_fraction(bar: Rule, field: Field) -> bool:
    over = split_lines(field.within(bar.start, bar.at, bar.end, bar.at + _REACH))
    under = split_lines(field.within(bar.start, bar.at - _REACH, bar.end, bar.at))
    if not over or not under:
        return False
    halves = over[-1], under[0]
    upper, lower = bounds(halves[0].atoms), bounds(halves[1].atoms)
    size = max(half.size for half in halves)
    gaps = upper.bottom - bar.at, bar.at - lower.top
    is_underline = size > SMALLEST_PRINT and halves[0].base - bar.at < _UNDERLINE * halves[0].size
    if is_underline or not all(-0.2 * size < gap < _CLEARANCE * size for gap in gaps):
        return False
    if not all(_stands_apart(half, bar, field) for half in halves):
        return False
    fills = bar.length - max(upper.width, lower.width) < 1.2 * size
    centred = all(abs(box.left + box.right - bar.start - bar.end) < size for box in (upper, lower))
    if not ((fills or centred) if _is_in_a_line(bar, field) else (fills and centred)):
        return False
    for half, rest in ((halves[0], over[:-1]), (halves[1], under[1:])):
        if rest and _is_crowded(half, rest[-1] if half is halves[0] else rest[0]):
            half.doubts.append(bar.end)
    if all(half.settled for half in halves) and min(half.size for half in halves) < 0.75 * size:
        halves[0].doubts.append(bar.end)  # only a script is left of one half
    if _has_lost_bar(halves[1].atoms, bar):
        halves[1].doubts.append(bar.start)
    (piece,) = fraction([Piece(halves[0].text())], [Piece(halves[1].text())])
    box = bar.start, lower.bottom, bar.end, upper.top
    whole = Atom(_bounded(piece.text), *box, bar.at - AXIS * size, size, Role.FRACTION)
    field.replace(halves[0].atoms + halves[1].atoms, whole)
    return True


def _has_lost_bar(atoms: list[Atom], bar: Rule) -> bool:
    """Whether a radical sign reaches the bar, so that its own bar has run into this one."""
    return any(atom.text == "√" and bar.at - atom.top < 2.5 for atom in atoms)


def _stands_apart(half: Line, bar: Rule, field: Field) -> bool:
    """A numerator is not a piece of a longer line, nor a row of a table."""
    atoms, size = half.atoms, half.size
    if atoms[0].left < bar.start - 0.3 * size or half.right > bar.end + 0.3 * size:
        return False
    if any(after.left - before.right > 2 * size for before, after in pairwise(atoms)):
        return False
    level = field.within(bar.start - size, half.base - 0.3, bar.end + size, half.base + 0.3)
    return not any(
        atom not in atoms
        and atom.text.isalnum()
        and abs(atom.size - size) < 0.1
        and (abs(atom.right - atoms[0].left) < 0.05 * size or abs(atom.left - half.right) < 0.05 * size)
        for atom in level
    )


def _is_crowded(half: Line, neighbour: Line) -> bool:
    """Whether the next line out is so near that it may be a part of this one."""
    return abs(neighbour.base - half.base) < 0.6 * min(half.size, neighbour.size)


def _bounded(text: str) -> str:
    return text if len(text) <= _LONGEST else UNREADABLE
