"""Rows of a subject's lists that a note writes out in lines: `z1 = 2,4 м; f1 = 9 кПа`, or a check of a weak layer."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from checker.base.text import say
from checker.language.rulebook import Kind, Quantity, Rulebook
from checker.notes.draft.binding import bind_symbol
from checker.notes.draft.entries import Sketch
from checker.notes.draft.mentions import Mention
from checker.notes.draft.settle import settled
from checker.notes.draft.vocabulary import by_symbol, is_described, roots, without_index


def lists_of(kind: Kind, book: Rulebook) -> Iterator[tuple[Quantity, Kind]]:
    return ((q, book.kinds[q.row_kind]) for q in kind.statable if q.row_kind and q.role == "list")


def take_rows(mentions: Sequence[Mention], heading: str, kind: Kind, book: Rulebook, owner: Sketch) -> list[Mention]:
    """Move to the owner's lists what belongs there, from the mentions under one heading. Returns the rest."""
    rest = list(mentions)
    lists = list(lists_of(kind, book))
    found = [(listed, *_indexed(rest, row_kind)) for listed, row_kind in lists]
    if found:
        listed, rows, taken = max(found, key=lambda each: len(each[2]))
        if rows:
            owner.rows.setdefault(listed.name, rows)
            rest = [mention for mention in rest if mention not in taken]
    for listed, row_kind in lists:
        rivals = [kind, *(other for _, other in lists if other is not row_kind)]
        if run := _run(rest, row_kind, rivals, is_described(listed, roots(heading))):
            why = say("эти строки — {q}", "these lines are read as '{q}'", q=listed.label)
            entries = [entry.doubted(why) for m in rest[run] if (entry := bind_symbol(m, row_kind))]
            owner.rows.setdefault(listed.name, [Sketch(entries=settled(entries))])
            rest[run] = [mention for mention in rest[run] if not mention.symbol]
    return rest


def _indexed(mentions: Sequence[Mention], kind: Kind) -> tuple[list[Sketch], list[Mention]]:
    """Rows numbered from the first with no gap, each with its inputs and something more."""
    rows: dict[int, Sketch] = {}
    taken = []
    for mention in mentions:
        symbol, index = without_index(mention.symbol) or ("", 0)
        if symbol and not mention.implied and (entry := bind_symbol(mention, kind, symbol)):
            rows.setdefault(index, Sketch()).entries.append(entry)
            taken.append(mention)
    inputs = [q.name for q in kind.statable if q.role == "input" and q.formula is None]
    numbers = sorted(rows)
    whole = all(len(row.entries) > 1 and any(map(row.has, inputs)) for row in rows.values())
    if len(rows) < 2 or not whole or numbers[0] > 1 or numbers[-1] - numbers[0] >= len(rows):
        return [], []
    why = say("величины с номерами — это {q}", "the numbered values are read as '{q}'", q=kind.label)
    return [Sketch(entries=[e.guessed(why) for e in settled(rows[n].entries)]) for n in numbers], taken


def _run(mentions: Sequence[Mention], kind: Kind, rivals: Sequence[Kind], is_headed: bool) -> slice | None:
    """The stretch that is about one row. It has a computed symbol that nothing else has, and reuses the owner's."""
    own = [i for i, m in enumerate(mentions) if _knows(kind, m) and not _knows(rivals[0], m)]
    telling = [i for i in own if mentions[i].operands and not any(_knows(rival, mentions[i]) for rival in rivals)]
    repeats_owner = sum(name in rivals[0].quantities for name in kind.quantities) > 3
    if not repeats_owner or not mentions:
        return None
    if is_headed:
        return slice(0, len(mentions))
    return slice(own[0], own[-1] + 1) if telling else None


def _knows(kind: Kind, mention: Mention) -> bool:
    return (
        bool(mention.symbol)
        and not mention.implied
        and any(meaning.exact for meaning in by_symbol(kind, mention.symbol))
    )
