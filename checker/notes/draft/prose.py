"""What a note says in words: the kind of building, the soil's name, that there is no groundwater."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from checker.language.rulebook import Kind, Quantity
from checker.notes.calculations.passages import Passage
from checker.notes.document import Document
from checker.notes.draft.binding import read_as
from checker.notes.draft.entries import Entry, read_entry
from checker.notes.draft.mentions import ABSENT
from checker.notes.draft.outline import Scope, layer_mark
from checker.notes.draft.vocabulary import by_symbol, by_words, is_described, names_in_words, roots
from checker.numbers.printed import DIGITS
from checker.numbers.units import LENGTH, ONE
from checker.record.model import Written
from checker.record.words import read_phrase

_SENTENCE = re.compile(r"\S.*?(?:;|[.!?](?= [А-ЯA-Z])|$)")
_CONDITIONAL = re.compile(
    r"(?i)\b(?:если|в случае|при (?:наличи|отсутстви)|в зависимости|следует|относятся"
    r"|выполнить|провести|рекоменду|уточн|[а-я]+яем\w\w по формуле)"
)
_LEGEND = re.compile(r"(?:где:? )?(?![А-Яа-яЁё]{3})[^\s=]{1,12} +[-–—] [а-я]")  # «h_cf — толщина пола подвала, м»
_DECIMAL = re.compile(r"(?<![(\d])\d+[.,]\d")
_REFUSED = re.compile(r"[^,;]{0,30} (?:не (?:примен|использ|приним|допуска)|недопустим|невозможн|нежелательн|исключ)")
_WITHOUT = re.compile(r"(?i)\bбез ([а-яё]{4,})|\bбес([а-яё]{4,})н[а-яё]{2,3}\b|\b([а-яё]{4,}) (?:нет\b|отсутствует)")
_DECLARATION = re.compile(r"([^=:–—]{4,120}?)(?: [-–—]|:) +([^=]{1,120}?)[.;]?")
_NAME = r"(?P<name>[А-Яа-яЁё]{3}(?:(?!,? (?:мощн|толщин|[а-я]\b ?[=_]))(?:ср\.|[а-яё ,-])){0,100})"
_NAMED = re.compile(
    rf"(?i:(?P<verdict>(?:вывод|наименование(?: грунта)?) ?[-–—:] )|^|[-–—:] |следовательно,? |\bэто )(?={_NAME})"
)
_NEGATED = re.compile(r"(?i)\b(?:без|не|нет) ?$")
_WORD = re.compile(r"[А-Яа-яЁё]{3,}")
_NAME_OF_SOIL = re.compile(rf"[\s:.,–—-]*{_NAME}")
_LYING = re.compile(rf"(?i:\b(?:залега[ею]т|ид[её]т|леж[иа]т|подстила[ею]т|вскрыт[аы]?|расположен[аы]?) ){_NAME}")
_BARE_SIZE = re.compile(rf"[ ,(–—-]*({DIGITS} ?м)\b(?![/^²³\d])")
_EXAMPLE = re.compile(r"\(([А-ЯA-Z]{1,4}) ?\d[\d.-]*\)")
_ADJECTIVE = re.compile(r"([а-я]{6,}н)(?:ое|ая|ый)")
_NEAR = 2  # words
_MAX_PARAGRAPH = 3000


class Sentence(NamedTuple):
    paragraph: Passage
    start: int
    text: str

    @property
    def block(self) -> int:
        return self.paragraph.block_at(self.start)

    @property
    def offset(self) -> int:
        return self.paragraph.offset_at(self.start)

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


def layer_opening(sentence: Sentence, kind: Kind) -> list[Entry]:
    """«Слой 2 — песок мелкий, влажный, 3,5 м»: the soil's name, and a thickness if a bare length follows it."""
    mark = layer_mark(sentence.text, leading=True)
    match = _NAME_OF_SOIL.match(sentence.text, mark.end) if mark else None
    name = match and read_name(_name_at(sentence, match), kind, sentence.block)
    if not (match and name):
        return []
    size = _BARE_SIZE.match(sentence.text, match.end())
    if not size or not match["name"].rstrip().endswith((",", "-")):
        return [name]
    quantity = next(q for q in kind.statable if q.role == "input" and q.unit.dimension == LENGTH)
    thickness = read_entry(quantity, sentence.written(size[1], size.span(1)), sentence.block)
    return [name, thickness.guessed(read_as(size[1], quantity))] if thickness else [name]


def _name_at(sentence: Sentence, match: re.Match[str]) -> Written:
    name = match["name"].rstrip(" ,-")
    return sentence.written(name, (match.start("name"), match.start("name") + len(name)))


def concluded_name(sentence: Sentence, kind: Kind) -> Entry | None:
    """In a layer's text: «Песок мелкий мощностью 3 м», «I_p = 0,12 — суглинок», «Вывод: глина твёрдая»."""
    found = []
    for match in _NAMED.finditer(sentence.text):
        written = _name_at(sentence, match)
        is_name = read_name(written._replace(text=written.text.split()[0]), kind, sentence.block)
        if is_name and (entry := read_name(written, kind, sentence.block)):
            found.append(entry if match["verdict"] else entry.guessed(read_as(written.text[:60], entry.quantity)))
    return found[0] if len(found) == 1 else None  # several are the norm's classes, quoted


def name_within(sentence: Sentence, kind: Kind) -> Entry | None:
    """«Ниже залегает глина мягкопластичная»."""
    match = _LYING.search(sentence.text)
    return read_name(_name_at(sentence, match), kind, sentence.block) if match else None


def matched_values(sentence: Sentence, match: re.Match[str], kind: Kind) -> list[Entry]:
    """Each group of the pattern that is named after a quantity holds its value."""
    entries = (
        read_entry(meanings[0].quantity, sentence.written(text, match.span(name)), sentence.block)
        for name, text in match.groupdict().items()
        if text and (meanings := by_symbol(kind, name))
    )
    return list(filter(None, entries))


def read_name(written: Written, kind: Kind, block: int) -> Entry | None:
    for quantity in kind.statable:
        if quantity.parts and quantity.parts[0] in read_phrase(written.text, quantity, kind):
            return read_entry(quantity, written, block)
    return None


def declared(sentence: Sentence, kind: Kind) -> Entry | None:
    """«Класс бетона сваи — В20»: a name, a dash, and a word, a mark or a number that it can be."""
    match = _DECLARATION.fullmatch(sentence.text)
    for quantity, _, whole in by_words(kind, roots(match[1])) if match else ():
        if match and (whole or quantity.words):
            written = sentence.written(match[2], match.span(2))
            read = read_name(written, kind, sentence.block) if quantity.parts else None
            entry = read if quantity.parts else read_entry(quantity, written, sentence.block)
            if entry and not (entry.statement.printed and quantity.unit != ONE):  # those are read with their units
                return entry if whole else entry.guessed(read_as(match[1], quantity))
    return None


def facts(sentence: Sentence, kind: Kind) -> Iterator[Entry]:
    """Words of a set, yes or no, marks, and things that are absent. All but the last are guesses."""
    if _LEGEND.match(sentence.text) and not _DECIMAL.search(sentence.text):
        return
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
        if is_size and roots(quantity.label.ru)[1:] == roots(without[without.lastindex or 0]) != ():
            entry = read_entry(quantity, sentence.written("0", without.span()), sentence.block)
            yield from [entry] if entry else []


@lru_cache(maxsize=256)
def _worded(kind: Kind) -> list[Quantity]:
    return [q for q in kind.statable if q.role == "input" and (q.or_none or q.type.base in ("word", "flag", "text"))]


def _values(
    quantity: Quantity, text: str, words: Sequence[str], present: set[str]
) -> Iterator[tuple[str, tuple[int, int]]]:
    if quantity.or_none:
        if is_described(quantity, words) and (absent := ABSENT.search(text)):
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
        found = list(_words(quantity, text, words, present))
        # «Монолитный железобетонный каркас» is not also a «железобетонный каркас».
        yield from (each for each in found if not any(_is_within(each[1], span) for _, span in found))


def _is_within(inner: tuple[int, int], outer: tuple[int, int]) -> bool:
    return inner != outer and outer[0] <= inner[0] and inner[1] <= outer[1]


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
            if spelling.startswith(("по ", "на ")) and spelling not in text.lower():
                continue
            if (stem := _ADJECTIVE.fullmatch(spelling)) and not places[index][0].lower().startswith(stem[1]):
                continue  # «по углам квадрата» is no square section
            phrases = (words[max(0, start) : start + len(wanted)] for start in (index, index - 1))
            named = set(wanted) in map(set, phrases) and (len(wanted) > 1 or not label.isdisjoint(near))
            negated = _NEGATED.search(text, 0, places[index].start()) or spelling.startswith("без ")
            last = max(i for i in range(index, min(len(words), index + len(wanted) + _NEAR)) if words[i] in wanted)
            is_listed = " и " in text[places[max(0, index - 1)].start() : places[last].end()]  # «вес грунта и пола»
            if literal or (
                named and not (negated or _REFUSED.match(text, places[last].end()) or (is_listed and len(wanted) > 1))
            ):
                yield name, (places[index].start(), places[last].end())
