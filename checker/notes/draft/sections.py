"""Turning what a note says of its sections into subjects: trials, and the values that sections share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.base.text import Text, say
from checker.language.rulebook import Kind
from checker.notes.draft.entries import Entry, Sketch, read_entry
from checker.notes.draft.outline import PILE_GROUPS
from checker.notes.draft.settle import same_thing, settled
from checker.numbers.units import LENGTH

_MIN_WORKED = 3  # computed values that make a footing of the text outside all sections
_SPLIT = Text(
    "величина вычислена заново, поэтому расчёт разделён на пробы",
    "a value is computed anew, so the calculation is split into trials",
)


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
    for key, part in parts.items():
        if key.section or key.trial:
            sections.setdefault(key.section, []).append((key.trial, part))
    if not sections or len(computed(general)) >= _MIN_WORKED:
        sections = {None: [(None, general), *sections.pop(None, [])]} | sections
    subjects: list[Sketch] = []
    for section, stretches in sections.items():
        sources = [general, shared.get(Key(None, section), Sketch()), shared.get(Key(None, None), Sketch())]
        superseded = section is None and len(sections) > 1 and stretches[-1][0] is not None
        found = list(_trials(stretches, sources, kind))
        for number, sketch in enumerate(found, 1):
            sketch.trial = number < len(found) or superseded
            names = [section or ("" if sketch.trial else "фундамент"), f"проба {number}" if sketch.trial else ""]
            sketch.name = ", ".join(filter(None, names)) + (" (сваи)" if listed == PILE_GROUPS else "")
        subjects += found
    return subjects


def _trials(stretches: list[tuple[int | None, Sketch]], sources: Sequence[Sketch], kind: Kind) -> Iterator[Sketch]:
    numbered = [part for trial, part in stretches if trial is not None]
    own = next((part for trial, part in stretches if trial is None), None)
    if own and numbered:
        # What a section says before its trials is common to them; what it says after them is of the last.
        start = min((entry.block for part in numbered for entry in part.entries), default=0)
        numbered[-1].entries += [entry for entry in own.entries if entry.block > start]
        numbered[-1].rows |= own.rows
        sources = [Sketch(entries=[entry for entry in own.entries if entry.block <= start]), *sources]
    previous: list[Sketch] = []
    for part in numbered or [own or Sketch()]:
        pieces = _split(part)
        for piece in pieces:
            implied = Sketch(entries=[entry for entry in piece.entries if entry.implied])
            piece.entries = settled([entry for entry in piece.entries if not entry.implied])
            if not (piece.rows or any(entry.quantity.type.base == "number" for entry in piece.entries)):
                continue
            _inherit(piece, previous, sources)
            piece.entries += settled([entry for entry in implied.entries if not piece.has(entry.quantity.name)])
            piece.entries += _per_metre_words(piece, kind)
            previous = [Sketch(entries=list(piece.entries))]
            if len(pieces) > 1:
                piece.entries = [entry.doubted(_SPLIT) for entry in piece.entries]
            yield piece


def _split(part: Sketch) -> list[Sketch]:
    """A value that is worked out again begins a trial, at the first thing that changed since it was last."""
    pieces: list[list[Entry]] = [[]]
    ordered = sorted(part.entries, key=lambda entry: (entry.block, entry.implied))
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
    sketches = [Sketch(entries=piece) for piece in pieces]
    for name, rows in part.rows.items():
        begun = [s for s in sketches if s.entries and s.entries[0].block <= rows[0].entries[0].block]
        (begun or sketches)[-1].rows[name] = rows
    return sketches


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


def _inherit(sketch: Sketch, previous: Sequence[Sketch], sources: Sequence[Sketch]) -> None:
    """Inputs given once for several sections. Sizes are what a trial changes, so they pass on only where used."""
    users = list(sketch.entries)
    for source in sources:
        _prefer_used(sketch, source)
    for source in (*previous, *sources):
        inputs = [e for e in source.entries if e.quantity.role == "input" and not e.implied]
        inputs = [entry for entry in inputs if not sketch.has(entry.quantity.name)]
        for entry in settled(inputs, users):
            if entry.is_used_in(users) or entry.quantity.type.base == "word":
                sketch.entries.append(entry)
            elif not (previous and (entry.quantity.unit.dimension == LENGTH or entry.quantity.type.base == "text")):
                why = say(
                    "{q} = {v} относится и к этому фундаменту",
                    "{q} = {v} holds for this foundation too",
                    q=entry.quantity.symbol,
                    v=entry.written.text.rpartition("=")[2].strip(),
                )
                sketch.entries.append(entry.guessed(why))
