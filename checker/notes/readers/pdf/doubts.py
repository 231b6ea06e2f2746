"""Marks each place in a line where something stands that was not understood, so that no formula is read without it."""

from __future__ import annotations

from checker.notes.document import UNREADABLE
from checker.notes.readers.linear import Kind
from checker.notes.readers.pdf.lines import Line
from checker.notes.readers.pdf.shapes import Atom, Box, Field, Role, Rule, bounds

_TALLEST_SIGN = 6  # ems; a taller shape is a figure
_TANGLED = 0.85  # ems; lines of text are never so close
_STRAY = frozenset("()[]√" + UNREADABLE)


def mark_doubts(lines: list[Line], field: Field, rules: list[Rule], shapes: list[Box]) -> None:
    owners = {atom: line for line in lines for atom, kind in line.placed if kind is Kind.TEXT}
    strays = [atom for line in lines if all(a.text in _STRAY for a in line.atoms) for atom in line.atoms]
    for line in lines:
        box, size = bounds(line.atoms), line.size
        left, right = box.left - size, box.right + size
        for shape in shapes:
            crosses = shape.bottom < line.base + 0.55 * size and shape.top > line.base + 0.1 * size
            if crosses and shape.height < _TALLEST_SIGN * size and shape.right > left and shape.left < right:
                is_backdrop = shape.left <= box.left and shape.right >= box.right
                line.doubts += [] if is_backdrop else [(shape.left + shape.right) / 2]
        for rule in rules:
            if rule.end > left and rule.start < right and _may_be_a_bar(rule, line, field):
                line.doubts += [rule.start, rule.end - 0.1]
        near = field.within(left, line.base - _TANGLED * size, right, line.base + _TANGLED * size)
        others = [a for a in near if owners.get(a, line) is not line and abs(a.base - line.base) < _TANGLED * a.size]
        others += [a for a in strays if owners.get(a) is not line and a.bottom - size < line.base < a.top + size / 2]
        line.doubts += [other.middle for other in others if _stands_in(line, other)]


def _may_be_a_bar(rule: Rule, line: Line, field: Field) -> bool:
    size = line.size
    height = (rule.at - line.base) / size
    if 0.1 < height < 0.55:
        return True
    if not -0.25 < height < 1:
        return False
    spanned = [atom for atom in line.atoms if rule.start < atom.middle < rule.end]
    if not any(atom.text[-1:].isdigit() for atom in spanned) or rule.length > bounds(spanned).width + 3 * size:
        return False
    if height > 0:
        return True
    # A fraction typed as an underlined numerator, with the denominator alone on the next line.
    below = field.within(rule.start - 2 * size, rule.at - 1.8 * size, rule.end + 2 * size, rule.at - 0.4 * size)
    return bool(below) and all(rule.start - size < atom.middle < rule.end + size for atom in below)


def _stands_in(line: Line, other: Atom) -> bool:
    """Whether an atom of another line is right beside this one's atoms, rather than over or under them."""
    at_an_end = not line.atoms[0].left < other.middle < line.right
    if at_an_end and ("а" <= other.text <= "я" or other.text in ",.;:"):
        return False  # prose round an equation object that sits off its line
    gap = min(max(atom.left - other.middle, other.middle - atom.right) for atom in line.atoms)
    return (gap > 0 or other.role is Role.TALL) and gap < line.size + (other.right - other.left) / 2
