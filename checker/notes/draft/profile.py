"""The soil layers of a draft, from the top down."""

from __future__ import annotations

import re
from collections.abc import Sequence

from checker.base.text import Text
from checker.notes.draft.entries import Entry, Sketch
from checker.notes.draft.prose import Sentence
from checker.notes.draft.settle import settled
from checker.numbers.units import LENGTH

_OTHER_SURFACE = re.compile(r"(?i)растительн|почвенн|культурн\w+ сло|насыпн\w+ (?:грунт|сло)|срезк|подсыпк|\b[DN]L\b")
_SURFACE = Text(
    "глубины отсчитаны от верха первого слоя, без срезки и подсыпки",
    "depths are counted from the top of the first layer, with no cut or fill",
)
_BOUNDARY = Text("эти строки относятся к одному слою", "these lines are all about one layer")


def profile(found: dict[int, Sketch], sentences: Sequence[Sentence]) -> list[Sketch]:
    """`found` are by number. A layer that was not found still lies between its neighbours."""
    layers = [found.get(number, Sketch()) for number in range(1, max(found, default=0) + 1)]
    for number, layer in enumerate(layers, 1):
        layer.name, layer.entries = layer.name or f"слой {number}", settled(_own(layer.entries))
    if layers and any(_OTHER_SURFACE.search(sentence.text) for sentence in sentences):
        top = layers[0]
        top.entries = [e.doubted(_SURFACE) if e.quantity.unit.dimension == LENGTH else e for e in top.entries]
    return layers


def _own(entries: Sequence[Entry]) -> list[Entry]:
    """An index that is worked out a second time shows that the text went on to a layer whose name was missed."""
    worked: dict[str, Entry] = {}
    for entry in sorted((entry for entry in entries if entry.operands), key=lambda entry: entry.block):
        if entry.differs(worked.setdefault(entry.quantity.name, entry)):
            start = min(first.block for first in worked.values())
            return [e.doubted(_BOUNDARY) if e.block >= start else e for e in entries if e.block < entry.block]
    return list(entries)
