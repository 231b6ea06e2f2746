"""Whether a note is about foundations, and which editions of the norms it cites."""

from __future__ import annotations

import re
from collections.abc import Iterator

from checker.base.text import say
from checker.language.packs import Library, Pack
from checker.notes.document import Block, Document
from checker.notes.draft.outline import PILES
from checker.record.model import Written
from checker.record.norms import CURRENT_NORMS

_FOUNDATION, _SOIL = re.compile(r"(?i)фундамент|ростверк|подошв|\bсва[йяи]"), re.compile(r"(?i)грунт|суглин|\bИГЭ")
_DESIGNATION = re.compile(r"\d+(?:[.-]\d+)+")
_SEPARATOR = r" ?[-–—.] ?"


def cited_norms(document: Document, library: Library) -> list[Written]:
    """One edition of each norm that the note works by; none for a note from another field."""
    prose = [block for block in document.blocks if len(block.text) > 8]
    text = "\n".join(block.text for block in prose)
    if not (_FOUNDATION.search(text) and _SOIL.search(text)):
        return []
    shallow, piled = CURRENT_NORMS
    has_piles = any(block.is_heading and PILES.search(block.text) for block in prose)
    wanted = [name for name in ([shallow, piled] if has_piles else [shallow]) if name in library.packs]
    return [_edition(library, name, prose, text) for name in wanted]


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
