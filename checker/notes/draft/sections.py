"""Turning what a note says of its sections into subjects: trials, and the values that sections share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from checker.base.text import Text, say
from checker.language.rulebook import Kind, Quantity
from checker.notes.draft.entries import Entry, Sketch, read_entry
from checker.notes.draft.outline import PILE_GROUPS
from checker.notes.draft.settle import MAX_ENTRIES, same_thing, settled
from checker.numbers.units import LENGTH, ONE

_MIN_WORKED = 3  # computed values that make a footing of the text outside all sections
_SPLIT = Text(
    "величина вычислена заново, поэтому расчёт разделён на пробы",
    "a value is computed anew, so the calculation is split into trials",
)

_FINAL = Text(
    "это окончательный вариант, хотя автор пишет, что условие не выполнено",
    "this is the final design, though the author calls a condition unmet",
)
_TAIL = Text("текст после последнего сечения относится к нему", "the text after the last section is about it")


class Key(NamedTuple):
    listed: str | None
    section: str | None
    trial: int | None = None


def computed(sketch: Sketch) -> set[str]:
    return _worked(sketch.entries)


def _worked(entries: Sequence[Entry]) -> set[str]:
    return {entry.quantity.name for entry in entries if entry.operands and entry.quantity.role == "let"}


def subjects_of(parts: dict[Key, Sketch], shared: dict[Key, Sketch], listed: str, kind: Kind) -> list[Sketch]:
    """`parts` are the stretches of the note about this list, and `shared` those about no list in particular."""
    general = parts.get(Key(listed, None), Sketch())
    sections: dict[str | None, list[tuple[int | None, Sketch]]] = {}
    for key, part in sorted(parts.items(), key=lambda pair: pair[1].first_block):
        if key.section or key.trial:
            sections.setdefault(key.section, []).append((key.trial, part))
    if not sections or len(computed(general)) >= _MIN_WORKED:
        sections = {None: [(None, general), *sections.pop(None, [])]} | sections
    subjects: list[Sketch] = []
    for section, stretches in sections.items():
        sources = [general, shared.get(Key(None, section), Sketch()), shared.get(Key(None, None), Sketch())]
        if stretches[0][1] is general and len(stretches) == 1:
            del sources[0]  # or an early trial would take the inputs of a later one
        superseded = section is None and len(sections) > 1 and stretches[-1][0] is not None
        found = list(_trials(stretches, sources, kind))
        for number, sketch in enumerate(found, 1):
            sketch.trial = number < len(found) or superseded
            names = [section or ("" if sketch.trial else "фундамент"), f"проба {number}" if sketch.trial else ""]
            sketch.name = ", ".join(filter(None, names)) + (" (сваи)" if listed == PILE_GROUPS else "")
        subjects += found
    _doubt_tail([sketch for sketch in subjects if not sketch.trial])
    _pass_factors_on(general, subjects)
    return subjects


def _pass_factors_on(general: Sketch, subjects: Sequence[Sketch]) -> None:
    """Factors that the author chooses are written out once, and then only put into the workings."""
    chosen: dict[Quantity, Entry] = {}
    for sketch in (Sketch(entries=settled(general.entries)), *subjects):
        users = list(sketch.entries)
        passed = (e for e in chosen.values() if not sketch.has(e.quantity.name) and e.is_used_in(users))
        sketch.entries += [entry.guessed(_holds_too(entry)) for entry in passed]
        chosen |= {e.quantity: e for e in users if e.quantity.ask and e.quantity.unit == ONE and not e.operands}


def _holds_too(entry: Entry) -> Text:
    ru, en = "{q} = {v} относится и к этому фундаменту", "{q} = {v} holds for this foundation too"
    return say(ru, en, q=entry.quantity.symbol, v=entry.shown)


def _doubt_tail(sections: Sequence[Sketch]) -> None:
    """Nothing marks the end of the last of several like sections, so what only it has may be about them all."""
    if len(sections) > 2:
        *others, last = sections
        usual = {entry.quantity for section in others for entry in section.entries}
        last.entries = [entry if entry.quantity in usual else entry.doubted(_TAIL) for entry in last.entries]


def _trials(stretches: list[tuple[int | None, Sketch]], sources: Sequence[Sketch], kind: Kind) -> Iterator[Sketch]:
    numbered = [part for trial, part in stretches if trial is not None]
    own = next((part for trial, part in stretches if trial is None), None)
    if own and numbered:
        # What a section says before its trials is common to them; what it says after them is of the last.
        start = min((entry.block for part in numbered for entry in part.entries), default=0)
        numbered[-1].entries += [entry for entry in own.entries if entry.block > start]
        numbered[-1].rows |= own.rows
        sources = [Sketch(entries=[entry for entry in own.entries if entry.block <= start]), *sources]
    previous = Sketch()
    for part in numbered or [own or Sketch()]:
        pieces = _pieces(part)
        is_clear = all(_has_new_size(later, earlier) for earlier, later in pairwise(pieces))
        for piece in pieces:
            is_rejected = piece is pieces[-1] and any(entry.unmet for entry in piece.entries)
            implied = [entry for entry in piece.entries if entry.implied]
            piece.entries = settled([entry for entry in piece.entries if not entry.implied])
            if not is_clear:  # a second value is then more likely of a trial that was not told apart
                piece.entries = list({entry.quantity: entry for entry in reversed(piece.entries)}.values())[::-1]
            if not (piece.rows or any(isinstance(entry.value, float) and entry.value for entry in piece.entries)):
                continue
            _inherit(piece, previous, is_trial=True)
            previous = Sketch(entries=list(piece.entries))
            for source in sources:
                _prefer_used(piece, source)
                _inherit(piece, source)
            piece.entries += settled([entry for entry in implied if not piece.has(entry.quantity.name)])
            piece.entries += _per_metre_words(piece, kind)
            if is_rejected or not is_clear:
                piece.entries = [entry.doubted(_FINAL if is_clear else _SPLIT) for entry in piece.entries]
            yield piece


def _has_new_size(later: Sketch, earlier: Sketch) -> bool:
    """The author changed an input, and went on to calculate with it."""
    old = {entry.quantity: entry for entry in earlier.entries if entry.quantity.role == "input" and not entry.implied}
    new = (entry for entry in later.entries if entry.quantity in old and not entry.implied)
    return any(entry.differs(old[entry.quantity]) and entry.is_used_in(later.entries) for entry in new)


def _pieces(part: Sketch) -> list[Sketch]:
    """The trials of a stretch that does not head them."""
    ordered = sorted(part.entries, key=lambda entry: (entry.block, entry.implied))[:MAX_ENTRIES]
    sketches = [Sketch(entries=piece) for run in _by_marks(ordered) for piece in _by_repeats(run)]
    for name, rows in part.rows.items():
        begun = [s for s in sketches if s.entries and s.entries[0].block <= rows[0].first_block]
        (begun or sketches)[-1].rows[name] = rows
    return sketches


def _by_marks(ordered: list[Entry]) -> list[list[Entry]]:
    """Another catalogue mark, after something was worked out for the one before, begins a trial."""
    pieces: list[list[Entry]] = [[]]
    for entry in ordered:
        if entry.quantity.type.base == "text" and _changes(entry, pieces[-1]) and _worked(pieces[-1]):
            pieces.append([])
        pieces[-1].append(entry)
    return pieces


def _by_repeats(ordered: list[Entry]) -> list[list[Entry]]:
    """A value that is worked out again begins a trial, at the first thing that changed since it was last."""
    pieces: list[list[Entry]] = [[]]
    for index, entry in enumerate(ordered):
        current = pieces[-1]
        earlier = [i for i, e in enumerate(current) if e.quantity is entry.quantity and e.operands]
        if entry.operands and entry.quantity.role == "let" and earlier and entry.differs(current[earlier[-1]]):
            changes = [i for i in range(earlier[-1] + 1, len(current)) if _changes(current[i], current[:i])]
            last_worked = max(i for i, e in enumerate(current) if e.operands and e.quantity.role == "let")
            cut = next((i for i in changes if i > last_worked), changes[0] if changes else None)
            # With no change in sight, one value alone may be something else under the same symbol.
            if cut is not None or len(_worked(current) & _worked(ordered[index:])) > 1:
                pieces[-1:] = [current[:cut], current[len(current) if cut is None else cut :]]
        pieces[-1].append(entry)
    return pieces


def _changes(entry: Entry, before: Sequence[Entry]) -> bool:
    others = [other for other in before if other.quantity is entry.quantity and not other.implied]
    is_stated = entry.quantity.role == "input" and not entry.implied
    return is_stated and (entry.adopted or (bool(others) and entry.differs(others[-1])))


def _per_metre_words(sketch: Sketch, kind: Kind) -> list[Entry]:
    """A load per metre says that the foundation is a strip, where the pack ties the one to the other."""
    for entry in sketch.entries:
        if entry.statement.per_metre and (condition := entry.quantity.per_metre):
            names = [node.value[1] for node in condition.walk() if node.op == "get"]
            words = [node.value for node in condition.walk() if isinstance(node.value, str)]
            if len(names) == len(words) == 1 and not sketch.has(names[0]):
                word = read_entry(
                    kind.quantities[names[0]], entry.written._replace(text=words[0], guess=None), entry.block
                )
                return [word] if word else []
    return []


def _prefer_used(sketch: Sketch, source: Sketch) -> None:
    """A line copied from another section may keep that one's load, while the workings have the right one."""
    for index, own in enumerate(sketch.entries):
        if own.quantity.role == "input" and own.statement.printed and not own.is_used_in(sketch.entries):
            rivals = (e for e in source.entries if e.quantity is own.quantity and not e.implied and e.differs(own))
            if used := next((entry for entry in rivals if entry.is_used_in(sketch.entries)), None):
                sketch.entries[index : index + 1] = [used, own.guessed(same_thing(own))]
                return


def _inherit(sketch: Sketch, source: Sketch, *, is_trial: bool = False) -> None:
    """Inputs given once for several sections. Sizes are what a trial changes, so from one they pass only where used."""
    inputs = [
        e for e in source.entries if e.quantity.role == "input" and not (e.implied or sketch.has(e.quantity.name))
    ]
    users = list(sketch.entries)
    for entry in settled(inputs, users):
        quantity = entry.quantity
        if entry.is_used_in(users) or quantity.type.base == "word" or entry.value == 0:
            sketch.entries.append(entry)
        elif not (is_trial and (quantity.unit.dimension == LENGTH or quantity.type.base == "text")):
            sketch.entries.append(entry.guessed(_holds_too(entry)))
