"""Characters of the Symbol font, which stores its own glyphs under the codes of Latin-1."""

from __future__ import annotations

from checker.notes.document import UNREADABLE

_PRIVATE_PAGE = 0xF000
_LOWER_HALF = " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼"
_UPPER_HALF = "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑"
_GLYPHS = dict(enumerate(_LOWER_HALF, 0x20)) | dict(enumerate(_UPPER_HALF, 0xA0)) | {0xF1: "⟩", 0xF2: "∫"}
_PRIVATE_GLYPHS = {_PRIVATE_PAGE + code: glyph for code, glyph in _GLYPHS.items()}
_ALL_GLYPHS = _GLYPHS | _PRIVATE_GLYPHS
_PICTORIAL_FONTS = ("wingdings", "webdings", "mt extra")


def in_font(text: str, font: str) -> str:
    """What a run shows. A private code in a text font came from Symbol and lost its font on the way."""
    name = font.lower()
    if name == "symbol":
        return text.translate(_ALL_GLYPHS)
    if name.startswith(_PICTORIAL_FONTS):
        return "".join(UNREADABLE if "!" <= character <= "ÿ" else character for character in text)
    return text if text.isascii() else text.translate(_PRIVATE_GLYPHS)


def inserted_symbol(code: str, font: str) -> str:
    """The character of a w:sym, whose code is hexadecimal."""
    try:
        number = int(code, 16)
    except ValueError:
        return UNREADABLE
    if not (0x20 <= number < 0xD800 or 0xE000 <= number < 0xFFFE):
        return UNREADABLE
    if font and font.lower() != "symbol" and number >> 8 == _PRIVATE_PAGE >> 8:
        number -= _PRIVATE_PAGE
        return in_font(chr(number), font) if 0x20 <= number < 0x7F or number in b"\xb0\xb1\xb7\xd7" else UNREADABLE
    return in_font(chr(number), font)
