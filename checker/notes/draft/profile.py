"""The soil layers of a draft, from the top down."""

from __future__ import annotations

import re
from collections.abc import Sequence

from checker.base.text import Text
from checker.language.rulebook import Kind
from checker.notes.draft.entries import Entry, Sketch
from checker.notes.draft.prose import Sentence, matched_values
from checker.notes.draft.settle import settled
from checker.numbers.printed import DIGITS
from checker.numbers.units import LENGTH

_OTHER_SURFACE = re.compile(r"(?i)растительн|почвенн|культурн\w+ сло|насыпн\w+ (?:грунт|сло)|срезк|подсыпк|\b[DN]L\b")
_TOPSOIL = re.compile(
    rf"(?i)((?:почвенно-)?(?:растительный|почвенный|культурный) слой)[^\d=]{{1,20}}(?P<h>{DIGITS} ?м)\b"
    rf"(?:[^\d]{{1,30}}(?P<gamma>{DIGITS} ?кН/м(?:[3³]|\^\(3\))))?"
)
_CUT = re.compile(r"(?i)\b(?:среза|снима|удаля)[ею]")
_SURFACE = Text(
    "глубины отсчитаны от верха первого слоя, без срезки и подсыпки",
    "depths are counted from the top of the first layer, with no cut or fill",
)
_BOUNDARY = Text("эти строки относятся к одному слою", "these lines are all about one layer")


def profile(found: dict[int, Sketch], sentences: Sequence[Sentence], kind: Kind) -> list[Sketch]:
    """`found` are by number. A layer that was not found still lies between its neighbours."""
    layers = [found.get(number, Sketch()) for number in range(1, max(found, default=0) + 1)]
    for number, layer in enumerate(layers, 1):
        layer.name, layer.entries = layer.name or f"слой {number}", settled(_own(layer.entries))
    if layers and any(_OTHER_SURFACE.search(sentence.text) for sentence in sentences):
        layers[:0] = _topsoil(layers[0], sentences, kind)
        top = layers[0]
        top.entries = [e.doubted(_SURFACE) if e.quantity.unit.dimension == LENGTH else e for e in top.entries]
    return layers


def _topsoil(first: Sketch, sentences: Sequence[Sentence], kind: Kind) -> list[Sketch]:
    """«С поверхности залегает почвенный слой мощностью 0,3 м», above the layers that are numbered."""
    is_listed = any(entry.quantity.parts and _OTHER_SURFACE.search(entry.written.text) for entry in first.entries)
    if is_listed or any(_CUT.search(sentence.text) for sentence in sentences):
        return []
    for sentence in sentences:
        if match := _TOPSOIL.search(sentence.text):
            return [Sketch(match[1].lower(), entries=matched_values(sentence, match, kind))]
    return []


def _own(entries: Sequence[Entry]) -> list[Entry]:
    """An index that is worked out a second time shows that the text went on to a layer whose name was missed."""
    worked: dict[str, Entry] = {}
    for entry in sorted((entry for entry in entries if entry.operands), key=lambda entry: entry.block):
        if entry.differs(worked.setdefault(entry.quantity.name, entry)):
            start = min(first.block for first in worked.values())
            return [e.doubted(_BOUNDARY) if e.block >= start else e for e in entries if e.block < entry.block]
    return list(entries)
