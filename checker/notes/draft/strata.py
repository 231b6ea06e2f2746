"""Layers that prose brings in as it goes: several to a paragraph, or with no numbers at all."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.base.text import Text
from checker.language.rulebook import Kind
from checker.notes.draft.entries import Entry
from checker.notes.draft.outline import LayerMark, Scope, layer_mark
from checker.notes.draft.prose import Sentence, matched_values, name_within
from checker.numbers.printed import DIGITS

_FIRST = re.compile(r"(?i)с (?:дневной )?поверхности|сверху(?! вниз)")
_NEXT = re.compile(r"(?i)ниже|далее|затем|под ни|под не|(?:е[её]|его|их) подстила")
_LIES = re.compile(r"(?i)\b(?:залега|ид[её]т|леж[иа]т|подстила|вскрыт|пройден|располож)")
_DOWN_TO = re.compile(rf"(?i)\b(?:до глубины|пройденн?\w* до) (?P<sole>{DIGITS} ?м)\b")
_ORDER = Text("слои в тексте описаны сверху вниз", "the text describes the layers from the top down")


class Stratum(NamedTuple):
    """From this sentence to the next such, or to the end of its paragraph, the text is about one layer."""

    sentence: Sentence
    mark: LayerMark
    entries: list[Entry]


def strata_of(
    sentences: Sequence[Sentence], scopes: Sequence[Scope], kind: Kind, has_layers: bool
) -> Iterator[Stratum]:
    """Where the note `has_layers` by number, a soil with no number is not one more."""
    number = 0
    for sentence in (sentence for sentence in sentences if scopes[sentence.block].of_soil):
        text = sentence.text
        mark = layer_mark(text, leading=True) or layer_mark(text.partition(": ")[2], leading=True)
        is_placed = (_FIRST.match(text) or _NEXT.match(text)) and _LIES.search(text)
        name = name_within(sentence, kind) if is_placed and not has_layers else None
        if mark := mark or (layer_mark(text) if is_placed else None):
            entries = _sole(sentence, kind)
        elif name and bool(number) != bool(_FIRST.match(text)):
            mark = LayerMark(number + 1, "", 0)
            entries = [entry.doubted(_ORDER) for entry in (name, *_sole(sentence, kind))]
        else:
            continue
        number = mark.number
        yield Stratum(sentence, mark, entries)


def _sole(sentence: Sentence, kind: Kind) -> list[Entry]:
    match = _DOWN_TO.search(sentence.text)
    return matched_values(sentence, match, kind) if match else []
