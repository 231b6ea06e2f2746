"""Turning what a note says of its sections into subjects: trials, and the values that sections share."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from checker.base.text import Text, say
from checker.language.rulebook import Kind
from checker.notes.draft.entries import Entry, LastingDoubt, Sketch, read_entry
from checker.notes.draft.outline import PILE_GROUPS
from checker.notes.draft.settle import MAX_ENTRIES, same_thing, settled
from checker.numbers.units import LENGTH, ONE

_MIN_WORKED = 3  # computed values that make a footing of the text outside all sections
_SPLIT = LastingDoubt(
    "величина вычислена заново, поэтому расчёт разделён на пробы",
    "a value is computed anew, so the calculation is split into trials",
)

_FINAL = LastingDoubt(
    "это окончательный вариант, хотя автор пишет, что условие не выполнено",
    "this is the final design, though the author calls a condition unmet",
)
_WHOLE = Text("нагрузки даны на весь фундамент, а не на метр", "the loads are for the whole foundation, not per metre")
_TAIL = LastingDoubt("текст после последнего сечения относится к нему", "the text after the last section is about it")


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
    if only := _only_section(sections, general):
        only.entries, only.rows, general = general.entries + only.entries, general.rows | only.rows, Sketch()
    named = [part for section, stretches in sections.items() if section for _, part in stretches]
    if not sections or _is_subject(general, named):
        sections = {None: [(None, general), *sections.pop(None, [])]} | sections
    subjects: list[Sketch] = []
    for section, stretches in sections.items():
        sources = [general, shared.get(Key(None, section), Sketch()), shared.get(Key(None, None), Sketch())]
        if list(sections) == [None] and len(titled := [part for key, part in shared.items() if key.section]) == 1:
            sources[1] = titled[0]  # a note on one foundation may name it only over its data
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
    _pass_values_on([shared.get(Key(None, None), Sketch()), general], subjects)
    return subjects


def _is_subject(general: Sketch, parts: Sequence[Sketch]) -> bool:
    """Text outside the sections is a foundation too, unless it only works out what they all take for granted."""
    is_common = len(parts) > 1 and all(
        computed(part) and computed(part).isdisjoint(computed(general)) for part in parts
    )
    return len(computed(general)) >= _MIN_WORKED and not (is_common and general.first_block < parts[0].first_block)


def _only_section(sections: Mapping[str | None, list[tuple[int | None, Sketch]]], general: Sketch) -> Sketch | None:
    """A note on one foundation may name it in just one of its chapters."""
    (trial, part), *others = [stretch for stretches in sections.values() for stretch in stretches] or [(0, general)]
    is_same = trial is None and not others and computed(general) and computed(general).isdisjoint(computed(part))
    return part if is_same else None


def _pass_values_on(common: Sequence[Sketch], subjects: Sequence[Sketch]) -> None:
    """Factors, and what is found for all sections, are written out once, and then only put into the workings."""
    users = [entry for sketch in subjects for entry in sketch.entries][:MAX_ENTRIES]
    chosen = {e.quantity: e for source in common for e in settled(source.entries, users) if e.quantity.role == "let"}
    for sketch in subjects:
        own = list(sketch.entries)
        for entry in chosen.values():
            if not sketch.has(entry.quantity.name) and entry.goes_into(own):
                sketch.entries.append(entry.doubted(_holds_too(entry)))
        chosen |= {e.quantity: e for e in own if e.quantity.role == "let" and e.quantity.unit == ONE and not e.operands}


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
        _share_opening(pieces)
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
            for source in sources:
                put_in = [e for e in source.entries if e.implied and not piece.has(e.quantity.name) and e.value != 1]
                piece.entries += [entry for entry in settled(put_in) if entry.is_used_in(piece.entries)]
            piece.entries += _per_metre_words(piece, kind)
            if is_rejected or not is_clear:
                piece.entries = [entry.doubted(_FINAL if is_clear else _SPLIT) for entry in piece.entries]
            yield piece


def _share_opening(pieces: Sequence[Sketch]) -> None:
    """What stands before the first value that a later trial replaces cannot depend on it, so it holds for that too."""
    for earlier, later in pairwise(pieces):
        replaced = [e.block for e in earlier.entries if not e.implied and _is_replaced(e, later)]
        start = min(replaced, default=0)
        later.entries[:0] = [e for e in earlier.entries if e.block < start and not _is_passed_over(e, later)]
        later.rows = {name: rows for name, rows in earlier.rows.items() if rows[0].first_block < start} | later.rows


def _is_passed_over(entry: Entry, later: Sketch) -> bool:
    """A result that the later workings have a place for, and fill with another number."""
    is_wanted = any(entry.quantity.name in other.reads for other in later.entries)
    return entry.quantity.role == "let" and is_wanted and not entry.goes_into(later.entries)


def _is_replaced(entry: Entry, later: Sketch) -> bool:
    return any(other.quantity is entry.quantity and other.differs(entry) for other in later.entries)


def _is_chosen(entry: Entry) -> bool:
    is_settable = entry.quantity.role == "input" or (entry.quantity.ask and entry.adopted and not entry.operands)
    return is_settable and not entry.implied


def _has_new_size(later: Sketch, earlier: Sketch) -> bool:
    """The author changed an input, and went on to calculate with it."""
    old = {entry.quantity: entry for entry in earlier.entries if _is_chosen(entry)}
    new = (entry for entry in later.entries if entry.quantity in old and not entry.implied)
    return any(entry.differs(old[entry.quantity]) and entry.is_used_in(later.entries) for entry in new)


def _pieces(part: Sketch) -> list[Sketch]:
    """The trials of a stretch that does not head them."""
    # A catalogue mark comes before the sizes that its paragraph gives.
    ordered = sorted(part.entries, key=lambda e: (e.block, e.quantity.type.base != "text", e.implied))[:MAX_ENTRIES]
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
        if entry.operands and entry.quantity.role == "let" and earlier and _is_reworked(entry, current[earlier[-1]]):
            changes = [i for i in range(earlier[-1] + 1, len(current)) if _changes(current[i], current[:i])]
            last_worked = max(i for i, e in enumerate(current) if e.operands and e.quantity.role == "let")
            cut = next((i for i in changes if i > last_worked), changes[0] if changes else None)
            # With no change in sight, one value alone may be something else under the same symbol.
            if cut is not None or len(_worked(current) & _worked(ordered[index:])) > 1:
                pieces[-1:] = [current[:cut], current[len(current) if cut is None else cut :]]
        pieces[-1].append(entry)
    return pieces


def _is_reworked(entry: Entry, earlier: Entry) -> bool:
    """Not so a weight that is found once with its load factor and once without."""
    if not (isinstance(entry.value, float) and isinstance(earlier.value, float)) or not entry.differs(earlier):
        return False
    factors = {*entry.operands} ^ {*earlier.operands}
    return not (len(factors) == 1 and len(entry.operands) != len(earlier.operands))


def _changes(entry: Entry, before: Sequence[Entry]) -> bool:
    others = [other for other in before if other.quantity is entry.quantity and not other.implied]
    is_stated = _is_chosen(entry)
    return is_stated and (entry.adopted or (bool(others) and entry.differs(others[-1])))


def _per_metre_words(sketch: Sketch, kind: Kind) -> list[Entry]:
    """A load per metre says that the foundation is a strip, and a whole one that it is the other kind, if one."""
    loads = [entry for entry in sketch.entries if entry.quantity.per_metre and not entry.implied]
    for entry in sorted(loads, key=lambda entry: not entry.statement.per_metre):
        nodes = list(entry.quantity.per_metre.walk()) if entry.quantity.per_metre else []
        names = [node.value[1] for node in nodes if node.op == "get"]
        words = [node.value for node in nodes if isinstance(node.value, str)]
        if len(names) == len(words) == 1 and not sketch.has(names[0]):
            quantity, guess = kind.quantities[names[0]], None
            if not entry.statement.per_metre:
                words = [word.name for word in quantity.words if word.name not in words]
                guess = _WHOLE
            word = read_entry(quantity, entry.written._replace(text=words[0], guess=guess), entry.block)
            return [word] if word and len(words) == 1 else []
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
