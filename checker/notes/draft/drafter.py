"""From a note's tables, calculations and prose to a record."""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence
from itertools import groupby

from checker.base.text import Text
from checker.language.rulebook import ROOT, Rulebook
from checker.notes.calculations import Calculation
from checker.notes.document import Document
from checker.notes.draft import tables
from checker.notes.draft.binding import (
    bind_formula,
    bind_given_load,
    bind_in_layer,
    bind_in_section,
    bind_symbol,
    bind_words,
)
from checker.notes.draft.entries import Entry, LastingDoubt, Sketch
from checker.notes.draft.grids import Grid, grids_of
from checker.notes.draft.mentions import Mention, symbol_mentions, worded_mentions
from checker.notes.draft.operands import implied_mentions
from checker.notes.draft.outline import FOOTINGS, LAYERS, PILE_GROUPS, Scope, is_of_piles_alone, layer_mark, scopes_of
from checker.notes.draft.profile import profile
from checker.notes.draft.prose import (
    Sentence,
    concluded_name,
    declared,
    facts,
    layer_opening,
    paragraphs_of,
    sentences_of,
)
from checker.notes.draft.rows import lists_of, take_rows
from checker.notes.draft.sections import Key, computed, subjects_of
from checker.notes.draft.settle import settled
from checker.notes.draft.strata import strata_of
from checker.notes.draft.vocabulary import is_described, roots, shared_words
from checker.numbers.units import PLAIN
from checker.record.model import MAX_ROWS, Item

_KNOWN = ("building", "site", LAYERS, FOOTINGS, PILE_GROUPS)  # the outline tells these without their labels
_REMEMBERED = 200  # values that a symbol is read in the light of; a real section has fewer
_FLATTENED = LastingDoubt(
    "в простом тексте индексы и дроби прочитаны верно", "subscripts and fractions are read rightly from plain text"
)


def draft_record(
    document: Document, calculations: Sequence[Calculation], sound: Container[Calculation], book: Rulebook
) -> Item:
    """The content of a record. Only a `sound` calculation is quoted with its working."""
    drafter = _Drafter(document, book)
    paragraphs = paragraphs_of(document, drafter.scopes)
    for grid in grids_of(document):
        drafter.read_table(grid)
    sentences = sentences_of(paragraphs)
    drafter.read_strata(sentences)
    mentions = [
        *symbol_mentions(calculations, sound),
        *implied_mentions(calculations, sound),
        *worded_mentions(paragraphs),
    ]
    drafter.read_mentions(sorted(mentions, key=lambda mention: mention.block))
    for sentence in sentences:
        drafter.read_sentence(sentence)
    root = drafter.finish(sentences)
    if document.flattened:
        _doubt_all(root, _FLATTENED)
    return root.item()


def _doubt_all(sketch: Sketch, why: Text) -> None:
    sketch.entries = [entry.doubted(why) for entry in sketch.entries]
    for rows in sketch.rows.values():
        for row in rows:
            _doubt_all(row, why)


class _Drafter:
    def __init__(self, document: Document, book: Rulebook) -> None:
        listed = {q.name: q for q in book.kinds[ROOT].quantities.values() if q.role in ("list", "subject")}
        further = {name: q.label.ru for name, q in listed.items() if name not in _KNOWN}
        self.document, self.book, self.scopes = document, book, scopes_of(document, further)
        self.kinds = {name: book.kinds[q.row_kind] for name, q in listed.items()}
        # What a chapter is about, where it names no kind of foundation.
        self.usual = PILE_GROUPS if PILE_GROUPS in listed and is_of_piles_alone(document) else FOOTINGS
        self.title = next((index for index, block in enumerate(document.blocks[:3]) if block.is_heading), None)
        self.singles = {name: Sketch() for name, q in listed.items() if q.role == "subject"}
        self.layers: dict[int, Sketch] = {}
        self.strata: dict[int, list[tuple[int, int]]] = {}  # by block: where the text on a layer begins, and its number
        # For each list, the stretches of the note as that list would read them.
        self.parts: dict[str, dict[Key, Sketch]] = {name: {} for name in listed if name not in (LAYERS, *self.singles)}

    def _lists(self, scope: Scope) -> list[str]:
        wanted = (scope.listed,) if scope.listed else dict.fromkeys((self.usual, PILE_GROUPS))
        return [name for name in wanted if name in self.parts]

    def _scope(self, said: Mention | Sentence) -> Scope:
        scope = self.scopes[said.block]
        begun = [number for offset, number in self.strata.get(said.block, ()) if offset <= said.offset]
        return scope._replace(layer=begun[-1]) if begun else scope

    def _part(self, name: str, scope: Scope) -> Sketch:
        return self.parts[name].setdefault(Key(scope.listed, scope.section, scope.trial), Sketch())

    def _add_layer(self, number: int, found: Sketch) -> None:
        layer = self.layers.setdefault(number, Sketch())
        layer.name = layer.name or found.name
        layer.entries += found.entries
        layer.rows = found.rows | layer.rows

    def read_table(self, grid: Grid) -> None:
        scope, soil = self.scopes[grid.block], self.kinds[LAYERS]
        if scope.skipped:
            return
        frames = tables.frames_of(grid)
        of_soil = tables.layout_of(frames, soil)
        is_summary = any(len(list(tables.read_sections(frame, soil))) > 1 for frame in frames[:1])
        if not is_summary and self._read_list(frames, grid.block, max(2, len(of_soil.fields))):
            return
        is_general = not scope.section or scope.heading == self.title  # a title may name the note's one section
        if len(of_soil.fields) > 1 and is_general and (layers := tables.read_layers(of_soil, soil, self.book)):
            for number, layer in layers.items():
                self._add_layer(number, layer)
            return
        caption = layer_mark(self.document.blocks[max(0, grid.block - 1)].text)
        for named, layer in tables.read_grading(frames, soil, self.book).items():
            if owner := named or (caption.number if caption else scope.layer):
                self._add_layer(owner, layer)
        for name in self._lists(scope):
            kind = self.kinds[name]
            layout = tables.layout_of(frames, kind)
            sections = list(tables.read_sections(layout, kind))
            for section, entries in sections:
                self._part(name, scope._replace(section=section, trial=None)).entries += entries
            if not sections and (own := tables.read_loads(frames, kind) or tables.read_values(layout, kind)):
                self._part(name, scope).entries += own

    def _read_list(self, frames: Sequence[tables.Layout], block: int, least: int) -> bool:
        """Whether it is a table of rows, such as a settlement's, with at least so many known columns."""
        scope, caption = self.scopes[block], roots(self.document.blocks[max(0, block - 1)].text)
        own = self._lists(scope)
        options = [
            (name in own and is_described(listed, caption), tables.layout_of(frames, kind), name, listed.name, kind)
            for name in dict.fromkeys((*own, *self._lists(Scope())))
            for listed, kind in lists_of(self.kinds[name], self.book)
        ]
        options.sort(key=lambda option: -len(option[1].fields) - option[0])
        for is_titled, layout, name, key, kind in options:
            rows = tables.read_list(layout, kind, is_titled) if len(layout.fields) + is_titled >= least else []
            if len(rows) + is_titled > 1 and rows:
                if name in self._lists(scope):
                    part = self._part(name, scope)
                    earlier = part.rows.get(key, [])
                    if not earlier or (tables.continues(earlier, rows) and len(earlier + rows) <= MAX_ROWS):
                        part.rows[key] = earlier + rows
                        part.entries += tables.owner_entries(layout, self.kinds[name])
                return True
        return False

    def read_strata(self, sentences: Sequence[Sentence]) -> None:
        has_layers = bool(self.layers) or any(scope.layer for scope in self.scopes)
        for sentence, mark, entries in strata_of(sentences, self.scopes, self.kinds[LAYERS], has_layers):
            self.strata.setdefault(sentence.block, []).append((sentence.offset, mark.number))
            if entries:
                self._add_layer(mark.number, Sketch(mark.name, entries=entries))

    def read_mentions(self, mentions: Iterable[Mention]) -> None:
        blocks = self.document.blocks
        for scope, group in groupby(mentions, self._scope):
            if scope.skipped:
                continue
            rest = [mention for mention in group if not self._read_general(mention, scope)]
            for name in self._lists(scope) if scope.layer is None else ():
                kind, part = self.kinds[name], self._part(name, scope)
                heading = blocks[scope.heading].text if scope.heading >= 0 else ""
                earlier = [*self._given_for_all(name, part), *part.entries][-_REMEMBERED:]
                for mention in take_rows(rest, heading, kind, self.book, part):
                    recent = earlier[-_REMEMBERED:]
                    load = bind_given_load(mention, kind, "I" if name == PILE_GROUPS else "II", recent)
                    if entry := load or bind_in_section(mention, kind, scope.section, recent):
                        part.entries.append(entry)
                        earlier.append(entry)

    def _given_for_all(self, name: str, part: Sketch) -> list[Entry]:
        common = (self.parts[name].get(Key(listed, None)) for listed in (None, name))
        return [
            e for other in common if other and other is not part for e in other.entries if e.quantity.role == "input"
        ]

    def _read_general(self, mention: Mention, scope: Scope) -> bool:
        """Whether it is of a layer, the site or the building."""
        if scope.layer is not None and (entry := bind_in_layer(mention, self.kinds[LAYERS], scope.layer)):
            self._add_layer(scope.layer, Sketch(entries=[entry]))
            return True
        # With no unit, e is more likely a void ratio than an eccentricity, even if its layer is unknown.
        of_soil = None if mention.has_unit else bind_symbol(mention, self.kinds[LAYERS])
        if of_soil and of_soil.quantity.unit.dimension == PLAIN and scope.listed is None:
            return True
        rivals = [entry for name in self._lists(scope) if (entry := bind_symbol(mention, self.kinds[name]))]
        for name, single in self.singles.items():
            kind = self.kinds[name]
            entry = (bind_symbol(mention, kind) or bind_formula(mention, kind)) if mention.symbol else None
            if rivals and not (entry and all(_fit(entry, mention) > _fit(rival, mention) for rival in rivals)):
                continue
            # A lone letter, such as L or H, has too many uses.
            if entry is None or (len(mention.symbol) == 1 and entry.written.guess):
                entry = None if mention.operands or mention.implied else bind_words(mention, kind)
            if entry:
                single.entries.append(entry)
                return True
        return False

    def read_sentence(self, sentence: Sentence) -> None:
        scope = self._scope(sentence)
        if scope.layer is not None and (mark := layer_mark(sentence.text, leading=True)):
            opening = layer_opening(sentence, self.kinds[LAYERS])
            if opening or self.document.blocks[sentence.block].is_heading:
                self._add_layer(mark.number, Sketch(mark.name, entries=opening))
        if scope.layer is not None and (entry := declared(sentence, self.kinds[LAYERS])):
            self._add_layer(scope.layer, Sketch(entries=[entry]))
            return
        if scope.layer is not None and (entry := concluded_name(sentence, self.kinds[LAYERS])):
            self._add_layer(scope.layer, Sketch(entries=[entry]))
        for name in (*self._lists(scope), *self.singles):
            if entry := declared(sentence, self.kinds[name]):
                (self.singles.get(name) or self._part(name, scope)).entries.append(entry)
                return
        for name, single in self.singles.items():
            single.entries += facts(sentence, self.kinds[name])
        for name in self._lists(scope):
            if found := list(facts(sentence, self.kinds[name])):
                self._part(name, scope).entries += found

    def finish(self, sentences: Sequence[Sentence]) -> Sketch:
        root = Sketch()
        for sketches in (*([single] for single in self.singles.values()), *(p.values() for p in self.parts.values())):
            self._confirm_words(list(sketches))
        for name, single in self.singles.items():
            root.rows[name] = [Sketch(entries=settled(single.entries))]
        root.rows[LAYERS] = profile(self.layers, sentences, self.kinds[LAYERS])
        for name in self.parts:
            root.rows[name] = subjects_of(*self._own_and_shared(name), name, self.kinds[name])[:MAX_ROWS]
        return root

    def _confirm_words(self, sketches: list[Sketch]) -> None:
        """A word is sure where a heading has it, and the note never names another in its place."""
        said: dict[str, list[Entry]] = {}
        for entry in (entry for sketch in sketches for entry in sketch.entries if entry.quantity.words):
            said.setdefault(entry.quantity.name, []).append(entry)
        sure = {
            name
            for name, entries in said.items()
            if not any(entry.differs(entries[0]) for entry in entries)
            and any(self.document.blocks[entry.block].is_heading for entry in entries)
        }
        for sketch in sketches:
            sketch.entries = [e.guessed(None) if e.quantity.name in sure else e for e in sketch.entries]

    def _own_and_shared(self, name: str) -> tuple[dict[Key, Sketch], dict[Key, Sketch]]:
        own: dict[Key, Sketch] = {}
        shared: dict[Key, Sketch] = {}
        for key, part in self.parts[name].items():
            if key.listed is None and not (name == self.usual and (computed(part) or part.rows or key.trial)):
                shared[key] = part
            else:
                merged = own.setdefault(key._replace(listed=name), Sketch())
                merged.entries += part.entries
                merged.rows |= part.rows
        if name != self.usual:
            # Only loads and the like pass from one kind of foundation to another: d and b mean other things.
            common = self.kinds[FOOTINGS].quantities if FOOTINGS in self.kinds else {}
            for part in shared.values():
                part.entries = [e for e in part.entries if e.quantity.name in common and len(e.quantity.name) > 1]
        return own, shared


def _fit(entry: Entry, mention: Mention) -> int:
    return shared_words(entry.quantity, mention.words)
