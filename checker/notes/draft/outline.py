"""What each paragraph of a note is about: a layer, a section, a trial, shallow footings or piles."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from checker.notes.document import Block, Document
from checker.notes.draft.vocabulary import roots

LAYERS, FOOTINGS, PILE_GROUPS = "layers", "footings", "pile_groups"

PILES = re.compile(r"(?i)\bсва(?:[йяиюе]\b|йн|ям|ях|ей)|ростверк")
_SHALLOW = re.compile(r"(?i)ленточн|столбчат|мелкого залож|естественно\w+ основ|отдельно ?стоящ|\bФМЗ\b")
_GENERAL = re.compile(r"(?i)геологи|грунтов\w+ (?:услов|обстан)|оценка грунт|исходные данные|сбор нагруз|введение")
_OTHER = re.compile(
    r"(?i)^\W*(?:приложение|список|литература|библиограф)|экономическ|сравнение вариант|песчан\w+ подушк|котлован"
    r"|оболоч"
)
_GEOLOGY = re.compile(r"(?i)геологи|грунтов\w+ услов|\bгрунты\b")
_WEAK_LAYER = re.compile(r"(?i)провер.*(?:подстилающ|слаб)")
_SETTLEMENT = re.compile(r"(?i)осадк")
_NOT_OF_A_LAYER = re.compile(r"(?i)глубин|фундамент|нагруз|заключ|подошв|осадк|деформациям|давлени|размер|основани")
_OF_A_FOUNDATION = re.compile(r"(?i)подошв\w+ (?!сло|ИГЭ)|глубин\w+ заложения|ростверк|\bсва[июя]\b")
_NUMBER = re.compile(r"\s*(\d\d?(?:\.\d\d?)*)\.?(?!\d)")
_SECTION = re.compile(
    r"(?i:сечени[еяию])\s*№?\s*(?P<cut>\d\d?|[IVX]{1,4}|[А-Я](?= ?[-–—] ?[А-Я]\b))"
    r"(?!\w|[.,]\d| ?[xх×*] ?\d| ?[см]?м\b)"
    r"|\b(?P<mark>(?:Ф[МмСсЛл]?|СФ|Р[Мм]|КС) ?[-–]? ?\d\d?)(?!\w|[.,-] ?\d)"
    r"|(?i:фундамент\w*)\s*№\s*(?P<number>\d\d?)\b"
    r"|(?i:по ос[ия])\s+«?(?P<axis>[А-Я]|\d\d?)\b"
)
_ORDINALS = ("перв", "втор", "трет", "четв", "пят", "шест", "седьм", "восьм")
_ORDINAL = rf"(?P<word>{'|'.join(_ORDINALS)})[а-яё]{{2,6}}|(?P<before>\d\d?)(?:-?[а-я]{{1,2}})?"
_ATTEMPT = r"(?:проба|попытка|приближени[еи]|итерация)"
_TRIAL = re.compile(rf"(?i){_ATTEMPT}\s*№?\s*(?P<after>\d\d?)\b|(?<![\d.])\b(?:{_ORDINAL})\s+{_ATTEMPT}")
_LAYER = re.compile(
    rf"(?i)\b(?:сло[йяе]|ИГЭ)[-–—№\s]*(?P<after>\d\d?)(?![\d]|[.,]\d| ?м\b)"
    rf"|(?<![\d.,])\b(?:{_ORDINAL})\s+(?:сло[йяе]|ИГЭ)\b"
)
_LEAD = re.compile(r"(?i)[\W\d]*?(?:(?:вывод|для|расч[её]т|грунт)\W+)?")
_MAX_MARKER_LINE = 90
_MIN_PILED = 5  # paragraphs


class Scope(NamedTuple):
    listed: str | None = None  # the record's list that the chapter fills; None where it does not say
    section: str | None = None
    trial: int | None = None
    layer: int | None = None
    heading: int = -1  # the index of the heading above
    skipped: bool = False  # an appendix, or a chapter on something that is not drafted
    of_soil: bool = True  # «слой 2» is a layer here, and no slice of a calculation


class LayerMark(NamedTuple):
    number: int
    name: str
    end: int


def _ordinal(match: re.Match[str]) -> int:
    return _ORDINALS.index(match["word"].lower()) + 1 if match["word"] else int(match["after"] or match["before"])


def layer_mark(text: str, *, leading: bool = False) -> LayerMark | None:
    """«Слой 2», «ИГЭ-2» or «второй слой», where the text names just one layer, or begins with it."""
    matches = list(_LAYER.finditer(text))
    if not matches:
        return None
    first = matches[0]
    if not (_leads(text, first) if leading else len(set(map(_ordinal, matches))) == 1):
        return None
    number = _ordinal(first)
    return LayerMark(number, f"ИГЭ-{number}" if "игэ" in first[0].lower() else f"слой {number}", first.end())


def _leads(text: str, match: re.Match[str]) -> bool:
    return match.start() < 30 and _LEAD.fullmatch(text, 0, match.start()) is not None


def section_name(text: str) -> str | None:
    """None where the text names no section, or several."""
    names: dict[str, set[str]] = {}
    for match in _SECTION.finditer(text):
        names.setdefault(match.lastgroup or "", set()).add(match[match.lastgroup or 0])
    for group, pattern in (("mark", "{}"), ("cut", "Сечение {}"), ("number", "Фундамент {}"), ("axis", "Ось {}")):
        if group in names:
            name, *others = names[group]
            return None if others else pattern.format(re.sub(r"(?<=[^\W\d])[-– ]*(?=\d)", "-", name))
    return None


def is_of_piles_alone(document: Document) -> bool:
    """Piles run through the note, and no paragraph is about a shallow footing without them."""
    piled = [bool(PILES.search(block.text)) for block in document.blocks]
    others = (block for block, has_piles in zip(document.blocks, piled, strict=True) if not has_piles)
    lines = sum(not block.cell and "=" in block.text for block in document.blocks)
    return sum(piled) >= max(_MIN_PILED, lines / 5) and not any(_SHALLOW.search(block.text) for block in others)


def scopes_of(document: Document, labels: Mapping[str, str]) -> list[Scope]:
    """The scope of each block. `labels` are those of the record's further lists and subjects, by name."""
    walk = _Walk({name: set(roots(label)) for name, label in labels.items()})
    return [walk.step(index, block) for index, block in enumerate(document.blocks)]


class _Walk:
    def __init__(self, labels: Mapping[str, set[str]]) -> None:
        self.labels = labels
        self.scope = Scope()
        self.number: tuple[int, ...] = ()  # of the last heading that moved the numbering on
        self.depths = {"listed": 0, "section": 0, "trial": 0, "skipped": 0}  # how deep a heading ends each
        self.in_settlement = self.in_weak_layer = False

    def step(self, index: int, block: Block) -> Scope:
        if block.cell:
            return self.scope
        if block.is_heading:
            self._heading(index, block.text)
        scope = self.scope if block.is_heading else self._paragraph(block.text.strip())
        return scope._replace(of_soil=self._may_be_layer(scope))

    def _depth(self, text: str) -> int | None:
        """None for a heading with no number, and for a numbered step inside a chapter."""
        match = _NUMBER.match(text)
        number = tuple(map(int, match[1].split("."))) if match else ()
        if not number or (number <= self.number and len(number) == 1 and self.scope.section):
            return None
        self.number = number
        return len(number)

    def _heading(self, index: int, text: str) -> None:
        depth = self._depth(text)
        scope = self.scope._replace(heading=index)
        piles, shallow = bool(PILES.search(text)), bool(_SHALLOW.search(text))
        if depth is not None:
            ended = {name: None for name in ("section", "trial") if depth <= self.depths[name]}
            scope = scope._replace(section=ended.get("section", scope.section), trial=ended.get("trial", scope.trial))
        if self.depths["section"] == 99 and _GEOLOGY.search(text):  # the section was named in the title
            scope = scope._replace(section=None)
        listed = scope.listed
        labelled = next((name for name, label in self.labels.items() if label and label <= set(roots(text))), None)
        is_inside = (depth or 99) > self.depths["listed"] > 0
        if labelled or (listed in self.labels and is_inside):
            listed = labelled or listed
        elif piles or (shallow and not (listed == PILE_GROUPS and is_inside)):
            listed = PILE_GROUPS if piles else FOOTINGS
        elif not is_inside and ((_GENERAL.search(text) and not scope.section) or (depth and listed in self.labels)):
            listed = None
        if listed != scope.listed:
            scope = scope._replace(listed=listed, section=None, trial=None)
            self.depths["listed"] = depth or 0
        if _OTHER.search(text) and listed not in self.labels:
            scope, self.depths["skipped"] = scope._replace(skipped=True), depth or 0
        elif (depth or 0) <= (self.depths["skipped"] or 99) and (depth or piles or shallow or labelled):
            scope = scope._replace(skipped=False)
        self.in_settlement, self.in_weak_layer = bool(_SETTLEMENT.search(text)), bool(_WEAK_LAYER.search(text))
        mark = layer_mark(text) if self._may_be_layer(scope) else None
        is_step = depth is None or len(self.number) == 1  # «1. Число пластичности» under «Слой 1»
        keeps = is_step and not (piles or shallow or self.in_weak_layer) and not _NOT_OF_A_LAYER.search(text)
        self.scope = scope._replace(layer=mark.number if mark else scope.layer if keeps else None)
        self._mark(text, depth)

    def _may_be_layer(self, scope: Scope) -> bool:
        """Elsewhere «слой 2» is a slice of a settlement or a shaft calculation."""
        in_calculation = self.in_settlement or self.in_weak_layer
        return not (scope.section or scope.trial or in_calculation or (self.depths["listed"] and scope.listed))

    def _mark(self, text: str, depth: int | None) -> None:
        depth = depth or len(self.number) or 99
        if (section := section_name(text)) and section != self.scope.section:
            self.scope, self.depths["section"] = self.scope._replace(section=section, trial=None, layer=None), depth
        if trial := _TRIAL.search(text):
            self.scope, self.depths["trial"] = self.scope._replace(trial=_ordinal(trial), layer=None), depth

    def _paragraph(self, text: str) -> Scope:
        if mark := layer_mark(text, leading=True):
            if self._may_be_layer(self.scope):
                self.scope = self.scope._replace(layer=mark.number)
            elif mark.name.startswith("ИГЭ") and not self.in_weak_layer:
                return self.scope._replace(layer=mark.number)
        elif self.scope.layer and any(_ordinal(match) != self.scope.layer for match in _LAYER.finditer(text)):
            return self.scope._replace(layer=None)
        elif "=" in text:
            if self.scope.layer and _OF_A_FOUNDATION.search(text):
                self.scope = self.scope._replace(layer=None)
            if (match := _SECTION.search(text)) and _leads(text, match):
                return self.scope._replace(section=section_name(match[0]), trial=None)
        elif len(text) <= _MAX_MARKER_LINE and not re.match(r"(?i)рис|см\.", text):
            self._mark(text, None)
        return self.scope
