"""How much text a note may have, whatever its format. A small file can unpack to hours of work."""

from __future__ import annotations

from checker.base.errors import refusal
from checker.base.text import say
from checker.notes.document import Document

MAX_CHARACTERS = 2_000_000  # about 1000 pages
MAX_RELATIONS = 50_000


def refuse_if_too_long(text: str) -> None:
    if len(text) > MAX_CHARACTERS:
        raise refusal(say("текст длиннее {n} знаков", "the text is over {n} characters long", n=MAX_CHARACTERS))


def refuse_if_too_large(document: Document) -> None:
    text = "".join(block.text for block in document.blocks)
    refuse_if_too_long(text)
    if sum(map(text.count, "=≈<>≤≥")) > MAX_RELATIONS:
        ru, en = "в тексте больше {n} равенств и неравенств", "the text has over {n} equalities and inequalities"
        raise refusal(say(ru, en, n=MAX_RELATIONS))
