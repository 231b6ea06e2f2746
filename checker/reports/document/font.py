"""The font that ships with the program, and stand-ins for the characters that the font lacks."""

from __future__ import annotations

import unicodedata
from functools import cache, lru_cache

from font_source_sans_pro import font_files_ttf
from reportlab.pdfbase.pdfmetrics import registerFont, stringWidth
from reportlab.pdfbase.ttfonts import TTFont

# The family's italics have no Cyrillic or Greek.
REGULAR, BOLD = "SourceSansPro", "SourceSansProSemibold"
SCRIPT_SIZE = 0.72
SCRIPT_RISE = {"": 0.0, "sub": -0.2, "sup": 0.36}

_STAND_INS = dict.fromkeys("⸱⋅⦁・", "·") | dict.fromkeys("∅⌀", "Ø") | dict.fromkeys("‐‑⁃", "-")
_STAND_INS |= dict(zip("⩽⩾≦≧∗⨯✕✗●○□≅≃∼⇒⟹⟶∣〈〉〖〗ϵ∊", "≤≥≤≥*×××•◌☐≈≈~→→→|‹›()εε", strict=True))
_STAND_INS |= {"≡": "=", "∈": " in ", "∥": "‖", "∓": "−/+", "≪": "<<", "≫": ">>", "∛": "³√", "∜": "⁴√", "⋯": "…"}
_STAND_INS |= dict(zip("Ϭϭ⌈⌉⌊⌋─━═│┃║", "σσ⸢⸣⸤⸥––=||‖", strict=True))
_STAND_INS |= {"∠": "<)", "⊥": "_|_", "⇔": "←→", "↔": "←→", "\ufffd": "[?]"}


@cache
def register_fonts() -> frozenset[str]:
    """Returns the characters that both faces have."""
    faces = [TTFont(name, font_files_ttf[name]) for name in (REGULAR, BOLD)]
    for face in faces:
        registerFont(face)
    return frozenset(map(chr, set.intersection(*(set(face.face.charToGlyph) for face in faces)))) | {"\n"}


def printable(text: str) -> str:
    return text if register_fonts().issuperset(text) else "".join(map(_stand_in, text))


@lru_cache(maxsize=1024)
def _stand_in(character: str) -> str:
    """A look-alike, then the plain letter under a styled or accented one, and at last the character's number."""
    known = register_fonts()
    if character in known:
        return character
    if character in _STAND_INS:
        return _STAND_INS[character]
    if unicodedata.name(character, "").startswith("BOX DRAWINGS"):
        return "+"
    bare = "".join(c for c in unicodedata.normalize("NFKD", character) if unicodedata.category(c) != "Mn")
    return bare if known.issuperset(bare) else f"[U+{ord(character):04X}]"


def text_width(text: str, size: float, face: str = REGULAR) -> float:
    return stringWidth(printable(text), face, size)
