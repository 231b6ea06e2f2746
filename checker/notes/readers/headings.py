"""Headings, including those made by hand rather than by a style."""

from __future__ import annotations

import re

_MAX_STYLED, _MAX_BOLD, _MAX_PLAIN = 250, 160, 100
_WORD = re.compile(r"[^\W\d_]{4}")
_CAPTION = re.compile(r"(табл|рис|продолжение табл|окончание табл|table|fig)\w*\.? ?(№ ?)?(\d|$)", re.IGNORECASE)
_NUMBERED = re.compile(r"\d\d?(\.\d\d?)*\.?\s*[А-ЯЁA-Z][а-яёa-zА-ЯЁA-Z]")
_PUBLICATION_YEAR = re.compile(r", (19|20)\d\d\b")  # of an entry in the list of sources
_CONTENTS_ENTRY = re.compile(r"(\t|\.\.|…)[ .]?\d+$")


def is_heading(text: str, styled: bool, bold: bool) -> bool:
    if len(text) > _MAX_STYLED or not _WORD.search(text) or _CAPTION.match(text):
        return False
    is_calculation = bool(re.search("[=<>≤≥]", text))
    if styled:
        return not is_calculation or bool(_NUMBERED.match(text))
    if is_calculation or _CONTENTS_ENTRY.search(text):
        return False
    if bold:
        return len(text) <= _MAX_BOLD and not text[0].islower()
    if len(text) > _MAX_PLAIN or text[-1] in ":;," or _PUBLICATION_YEAR.search(text):
        return False
    return bool(_NUMBERED.match(text)) or (text.isupper() and not re.search(r"\d", text))
