"""Whether a note is about foundations, and which editions of the norms it cites."""

from __future__ import annotations

import re
from collections.abc import Iterator

from checker.base.errors import NOWHERE
from checker.base.text import say
from checker.language.load import load_rulebook
from checker.language.packs import CURRENT_NORMS, Library, Pack
from checker.notes.document import Block, Document
from checker.notes.draft.outline import PILES, is_of_piles_alone
from checker.notes.draft.vocabulary import by_symbol
from checker.record.model import Written

_FOUNDATION, _SOIL = re.compile(r"(?i)фундамент|ростверк|подошв|\bсва[йяи]"), re.compile(r"(?i)грунт|суглин|\bИГЭ")
_DESIGNATION = re.compile(r"\d+(?:[.-]\d+)+")
_RARE_WORD, _ENDING = 15, 4  # letters
# A symbol such as f(t) is rare enough to tell its pack. Loading every pack for every symbol would be slow.
_FUNCTION = re.compile(r"(?<!\w)(\w ?\(\w\)) ?= ?\d")
_SEPARATOR = r" ?[-–—.] ?"


def cited_norms(document: Document, library: Library) -> list[Written]:
    """One edition of each norm that the note works by; none for a note from another field."""
    prose = [block for block in document.blocks if len(block.text) > 8]
    text = "\n".join(block.text for block in prose)
    if not (_FOUNDATION.search(text) and _SOIL.search(text)):
        return []
    shallow, piled = CURRENT_NORMS
    has_piles = is_of_piles_alone(document) or any(b.is_heading and PILES.search(b.text) for b in document.blocks)
    wanted = [name for name in ([shallow, piled] if has_piles else [shallow]) if name in library.packs]
    return [*(_edition(library, name, prose, text) for name in wanted), *_additions(library, prose, text)]


def _additions(library: Library, blocks: list[Block], text: str) -> Iterator[Written]:
    """Guides and standards that build on the norms, where the note names them or their key symbol."""
    families = {library.family(library.packs[name]) for name in CURRENT_NORMS if name in library.packs}
    for pack in library.packs.values():
        needed = {library.family(library.packs[name]) for name in pack.header.needs if name in library.packs}
        if pack.own or library.family(pack) in families or needed.isdisjoint(families):
            continue
        pattern = next(_citation(pack), None) or _named(pack.header.title.ru)
        if not pattern.search(text) and (stated := _FUNCTION.search(text)) and _declares(library, pack, stated[1]):
            pattern = _FUNCTION
        if pattern.search(text):
            found = ((block, match) for block in blocks if (match := pattern.search(block.text)))
            places = (block.location._replace(excerpt=block.text, span=match.span()) for block, match in found)
            yield Written(pack.header.id, next(places, NOWHERE))


def _declares(library: Library, pack: Pack, symbol: str) -> bool:
    kinds = load_rulebook(library, [pack.header.id]).kinds.values()
    return any(exact and q.pack == pack.header.id for kind in kinds for q, exact in by_symbol(kind, symbol))


def _named(title: str) -> re.Pattern[str]:
    """A title with no number is known by its author and year, or by its longest word if that is a rare one."""
    if author := re.search(r"\((\w+), (\d{4})\)", title):
        return re.compile(rf"\b{author[1]}\b.{{0,200}}{author[2]}")
    word = max(re.findall(r"\w+", title) or [title], key=len)
    return re.compile(re.escape(word[:-_ENDING] if len(word) >= _RARE_WORD else title), re.IGNORECASE)


def _edition(library: Library, current: str, blocks: list[Block], text: str) -> Written:
    packs = [library.packs[name] for name in (current, *library.other_editions(current))]
    counts = {pack.header.id: len(pattern.findall(text)) for pack in packs for pattern in _citation(pack)}
    cited = [pack for pack in packs if counts.get(pack.header.id)]
    if not cited:
        title = packs[0].header.title
        guess = say("редакция не названа; принят {t}", "no edition is cited; {t} is taken", t=title)
        return Written(current, guess=guess)
    # A code of practice names the one that it updates in its own title, so a tie goes to the later.
    pack = max(cited, key=lambda pack: (counts[pack.header.id], _year(pack)))
    (pattern,) = _citation(pack)
    block, match = next((block, match) for block in blocks if (match := pattern.search(block.text)))
    written = Written(pack.header.id, block.location._replace(excerpt=block.text, span=match.span()))
    if len(cited) == 1:
        return written
    ru, en = "названо несколько редакций; принят {t}", "several editions are cited; {t} is taken"
    return written._replace(guess=say(ru, en, t=pack.header.title))


def _citation(pack: Pack) -> Iterator[re.Pattern[str]]:
    if designation := _DESIGNATION.search(pack.header.title.ru):
        yield re.compile(_SEPARATOR.join(re.findall(r"\d+", designation[0])) + r"(?!\d)")


def _year(pack: Pack) -> int:
    return int(re.findall(r"\d+", pack.header.title.ru)[-1])
