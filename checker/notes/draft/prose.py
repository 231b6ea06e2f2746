"""What a note says in words: the kind of building, the soil's name, that there is no groundwater."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from checker.language.rulebook import Kind, Quantity
from checker.notes.calculations.passages import Passage
from checker.notes.document import Document
from checker.notes.draft.entries import Entry, read_entry
from checker.notes.draft.mentions import read_as
from checker.notes.draft.outline import Scope, layer_mark
from checker.notes.draft.vocabulary import by_words, is_described, names_in_words, roots
from checker.numbers.units import LENGTH, ONE
from checker.record.model import Written
from checker.record.words import read_phrase

_SENTENCE = re.compile(r"\S.*?(?:;|[.!?](?= [А-ЯA-Z])|$)")
_ABSENT = re.compile(r"(?i)\bне (?:были )?(?:вскрыт|обнаружен|встречен|выявлен)|отсутству")
_CONDITIONAL = re.compile(r"(?i)\b(?:если|в случае|при (?:наличи|отсутстви)|в зависимости|следует|относятся)")
_WITHOUT = re.compile(r"(?i)\bбез ([а-яё]{4,})")
_DECLARATION = re.compile(r"([^=:–—]{4,120}?)(?: [-–—]|:) +([^=]{1,120}?)[.;]?")
_OPENING_NAME = re.compile(r"(?:^(?!.*грунт [-–—])|грунт [-–—] )([А-Яа-яЁё]{3}[а-яё ,]{0,100})")
_NEGATED = re.compile(r"(?i)\b(?:без|не|нет) ?$")
_WORD = re.compile(r"[А-Яа-яЁё]{3,}")
_NAME_OF_SOIL = re.compile(r"[\s:.,–—-]*([^.;:=(]{3,120})")
_EXAMPLE = re.compile(r"\(([А-ЯA-Z]{1,4}) ?\d[\d.-]*\)")
_NEAR = 2  # words
_MAX_PARAGRAPH = 3000


class Sentence(NamedTuple):
    paragraph: Passage
    start: int
    text: str

    @property
    def block(self) -> int:
        return self.paragraph.block_at(self.start)

    def written(self, value: str, span: tuple[int, int]) -> Written:
        whole = (self.start + span[0], self.start + span[1])
        return Written(value, self.paragraph.locate(whole, whole))


def paragraphs_of(document: Document, scopes: Sequence[Scope]) -> list[Passage]:
    """The text outside tables. Where blocks are the lines of a page, those of one sentence are joined."""
    paragraphs: list[Passage] = []
    is_open = False
    for index, block in enumerate(document.blocks):
        text = block.text.replace("\n", " ").rstrip()
        if block.cell or scopes[index].skipped or not text:
            is_open = False
            continue
        last = paragraphs[-1] if is_open and not block.is_heading and scopes[index] == scopes[index - 1] else None
        if last and len(last.text) < _MAX_PARAGRAPH and not text.lstrip()[0].isupper():
            last.starts.append(len(last.text) + 1)
            last.indices.append(index)
            last.text += " " + text
        else:
            paragraphs.append(Passage(text, [0], [index], document, False, False, ""))
        is_open = document.format in ("pdf", "text") and not block.is_heading and not text.endswith(".")
    return paragraphs


def sentences_of(paragraphs: Sequence[Passage]) -> list[Sentence]:
    """Those that state something, as against those that quote a rule."""
    return [
        Sentence(paragraph, match.start(), match[0])
        for paragraph in paragraphs
        for match in _SENTENCE.finditer(paragraph.text)
        if _WORD.search(match[0]) and not _CONDITIONAL.search(match[0])
    ]


def soil_name(sentence: Sentence, kind: Kind) -> Entry | None:
    """«Слой 2 — песок мелкий, влажный»."""
    mark = layer_mark(sentence.text, leading=True)
    match = _NAME_OF_SOIL.match(sentence.text, mark.end) if mark else None
    if match is None:
        return None
    return read_name(sentence.written(match[1].strip(" ,"), match.span(1)), kind, sentence.block)


def opening_name(sentence: Sentence, kind: Kind) -> Entry | None:
    """Under a layer's heading: «Песок мелкий мощностью 3 м», or «…, грунт — суглинок»."""
    match = _OPENING_NAME.search(sentence.text)
    written = sentence.written(match[1].strip(" ,"), match.span(1)) if match else None
    if written and read_name(written._replace(text=written.text.split()[0]), kind, sentence.block):
        entry = read_name(written, kind, sentence.block)
        return entry and entry.guessed(read_as(written.text[:60], entry.quantity))
    return None


def read_name(written: Written, kind: Kind, block: int) -> Entry | None:
    for quantity in kind.statable:
        if quantity.parts and quantity.parts[0] in read_phrase(written.text, quantity, kind):
            return read_entry(quantity, written, block)
    return None


def declared(sentence: Sentence, kind: Kind) -> Entry | None:
    """«Класс бетона сваи — В20»: a name, a dash, and a word, a mark or a number that it can be."""
    match = _DECLARATION.fullmatch(sentence.text)
    for quantity, whole in by_words(kind, roots(match[1])) if match else ():
        if match and (whole or quantity.words):
            written = sentence.written(match[2], match.span(2))
            read = read_name(written, kind, sentence.block) if quantity.parts else None
            entry = read if quantity.parts else read_entry(quantity, written, sentence.block)
            if entry and not (entry.statement.printed and quantity.unit != ONE):  # those are read with their units
                return entry if whole else entry.guessed(read_as(match[1], quantity))
    return None


def facts(sentence: Sentence, kind: Kind) -> Iterator[Entry]:
    """Words of a set, yes or no, marks, and things that are absent. All but the last are guesses."""
    words = roots(sentence.text)
    present = set(words)
    for match in _WITHOUT.finditer(sentence.text):
        yield from _zeros(sentence, match, kind)
    for quantity in _worded(kind):
        for value, span in _values(quantity, sentence.text, words, present):
            if entry := read_entry(quantity, sentence.written(value, span), sentence.block):
                yield entry if quantity.or_none else entry.guessed(read_as(sentence.text[slice(*span)][:60], quantity))


def _zeros(sentence: Sentence, without: re.Match[str], kind: Kind) -> Iterator[Entry]:
    """«Без подвала» makes the «глубина подвала» zero."""
    for quantity in kind.statable:
        is_size = quantity.role == "input" and quantity.formula and quantity.unit.dimension == LENGTH
        if is_size and roots(quantity.label.ru)[1:] == roots(without[1]) != ():
            entry = read_entry(quantity, sentence.written("0", without.span()), sentence.block)
            yield from [entry] if entry else []


@lru_cache(maxsize=256)
def _worded(kind: Kind) -> list[Quantity]:
    return [q for q in kind.statable if q.role == "input" and (q.or_none or q.type.base in ("word", "flag", "text"))]


def _values(
    quantity: Quantity, text: str, words: Sequence[str], present: set[str]
) -> Iterator[tuple[str, tuple[int, int]]]:
    if quantity.or_none:
        if is_described(quantity, words) and (absent := _ABSENT.search(text)):
            yield "none", (0, absent.end() + len(re.split(r"\W", text[absent.end() :])[0]))
    elif quantity.type.base == "flag":
        if len(label := quantity.label.ru) > 6 and label.isalpha():
            for match in re.finditer(rf"(?i)\b(не ?)?{label[:-2]}(?:ое|ый|ая)\b", text):
                yield "no" if match[1] else "yes", match.span()
    elif quantity.type.base == "text":
        if example := _EXAMPLE.search(quantity.label.ru):
            for match in re.finditer(rf"\b{example[1]} ?\d+[.-] ?\d+(?:[.-]\d+)?", text):
                yield match[0], match.span()
    else:
        yield from _words(quantity, text, words, present)


@lru_cache(maxsize=1024)
def _spellings(quantity: Quantity) -> list[tuple[str, tuple[str, ...], str]]:
    spelled = ((word.name, text) for word in quantity.words for text in (word.label.ru, *word.aliases))
    return [(name, roots(text), text) for name, text in spelled if roots(text)]


def _words(
    quantity: Quantity, text: str, words: Sequence[str], present: set[str]
) -> Iterator[tuple[str, tuple[int, int]]]:
    """A lone word counts only beside a word of the quantity's name: «схема гибкая»."""
    for name, wanted, spelling in _spellings(quantity):
        if not present.issuperset(wanted):
            continue
        places = [match for match in _WORD.finditer(text) if roots(match[0])]
        label = {root for each in names_in_words(quantity) for root in each} - set(wanted)
        for index in (i for i, root in enumerate(words) if root == wanted[0]):
            near = words[max(0, index - _NEAR) : index + len(wanted) + _NEAR]
            literal = spelling.startswith(("с ", "без ")) and spelling in text.lower()
            phrases = (words[max(0, start) : start + len(wanted)] for start in (index, index - 1))
            named = set(wanted) in map(set, phrases) and (len(wanted) > 1 or not label.isdisjoint(near))
            negated = _NEGATED.search(text, 0, places[index].start()) or spelling.startswith("без ")
            if literal or (named and not negated):
                last = max(i for i in range(index, min(len(words), index + len(wanted) + _NEAR)) if words[i] in wanted)
                yield name, (places[index].start(), places[last].end())
