"""Which character a glyph shows, where its font does not say so plainly."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from checker.notes.document import UNREADABLE
from checker.notes.readers.pdf.shapes import Role
from checker.notes.readers.symbol import in_font

_BOLD = re.compile(r"bold|black|demi|(?:cm|sf)bx", re.IGNORECASE)
_TEX_EXTENSION = re.compile(r"cmex|mathextension|[tp]xex", re.IGNORECASE)
_TEX_MATH = re.compile(r"cm(?:r|mi|sy)\d", re.IGNORECASE)
_SYMBOL = re.compile(r"symbol(?:mt)?(?:,\w+)?", re.IGNORECASE)
_PICTORIAL = re.compile(r"wingdings|webdings|mt-? ?extra", re.IGNORECASE)


def _by_code(codes: dict[str, tuple[int, ...]]) -> dict[int, str]:
    return {code: text for text, group in codes.items() for code in group}


# Unicode's own parts, then Symbol's codes in the private page, then Adobe's private codes for them.
_PIECES = _by_code(
    {
        "(": (0x239B, 0x239C, 0x239D, 0xF0E6, 0xF0E7, 0xF0E8, 0xF8EB, 0xF8EC, 0xF8ED),
        ")": (0x239E, 0x239F, 0x23A0, 0xF0F6, 0xF0F7, 0xF0F8, 0xF8F6, 0xF8F7, 0xF8F8),
        "[": (0x23A1, 0x23A2, 0x23A3, 0xF0E9, 0xF0EA, 0xF0EB, 0xF8EE, 0xF8EF, 0xF8F0),
        "]": (0x23A4, 0x23A5, 0x23A6, 0xF0F9, 0xF0FA, 0xF0FB, 0xF8F9, 0xF8FA, 0xF8FB),
        "{": (0x23A7, 0x23A8, 0x23A9, 0xF0EC, 0xF0ED, 0xF0EE, 0xF8F1, 0xF8F2, 0xF8F3),
        "}": (0x23AB, 0x23AC, 0x23AD, 0xF0FC, 0xF0FD, 0xF0FE, 0xF8FC, 0xF8FD, 0xF8FE),
        "√": (0x23B7,),
        "": (0x23AA, 0xF0EF, 0xF8F4),
    }
)
_TEX_PIECES = _by_code(
    {"(": (48, 64, 66), ")": (49, 65, 67), "[": (50, 52, 54), "]": (51, 53, 55), "{": (56, 58, 60), "}": (57, 59, 61)}
    | {"√": (116, 117, 118), "|": (12,), "": (62,)}
)
_TEX_TALL = _by_code(
    {"(": (0, 16, 18, 32), ")": (1, 17, 19, 33), "[": (2, 20, 34, 104), "]": (3, 21, 35, 105), "{": (8, 26, 40, 110)}
    | {"}": (9, 27, 41, 111), "√": (112, 113, 114, 115), "∑": (80, 88), "∏": (81, 89), "∫": (82, 90)}
)
_HYPHENS = (0x02, 0xAD, 0xFFFE)  # PDFium gives 2 for a hyphen at the end of a line
_MISDRAWN = "¿❑"  # what LibreOffice draws where it could not read an equation


def is_bold(font: str) -> bool:
    return bool(_BOLD.search(font))


def is_tex_math(font: str) -> bool:
    return bool(_TEX_MATH.match(font))


@lru_cache(maxsize=4096)
def character(code: int, font: str, mapped: bool) -> tuple[str, Role]:
    """`code` is Unicode where the font has `mapped` it, and the font's own code elsewhere."""
    if _TEX_EXTENSION.search(font) and not (mapped and code):
        return (_TEX_PIECES[code], Role.PIECE) if code in _TEX_PIECES else (_TEX_TALL.get(code, UNREADABLE), Role.TALL)
    if _PICTORIAL.search(font) and code != 0x20:
        return UNREADABLE, Role.GLYPH
    if _SYMBOL.fullmatch(font) and code < 0x100 and (not mapped or chr(code).isalpha()):
        code, mapped = code + 0xF000, True
    if mapped and code in _PIECES:
        return _PIECES[code], Role.PIECE
    return _text(code) if mapped else UNREADABLE, Role.TALL if _TEX_EXTENSION.search(font) else Role.GLYPH


def bitmap_character(code: int, math_is_named: bool) -> str:
    """A glyph of one of TeX's nameless bitmap fonts, taken as T2A. Its math fonts keep other signs at those codes."""
    if 0xC0 <= code <= 0xFF:
        return bytes([code]).decode("cp1251")
    if 0x20 < code < 0x7F and (math_is_named or chr(code) in "0123456789,.-"):
        return chr(code)
    return {0x13: "«", 0x14: "»", 0x15: "–", 0x16: "—", 0x9C: "Ё", 0x9D: "№", 0xBC: "ё"}.get(code, UNREADABLE)


def _text(code: int) -> str:
    if code in _HYPHENS:
        return "-"
    if code > 0x10FFFF:
        return UNREADABLE
    text = in_font(chr(code), "")
    category = unicodedata.category(text)
    if text.isspace() or category == "Cf" or 0xFE00 <= code <= 0xFE0F:
        return ""
    # Some versions of Word give a glyph's number for its character, which lands among the scripts of Asia.
    if category.startswith("C") or text in _MISDRAWN or 0x0530 <= code < 0x1D00:
        return UNREADABLE
    return unicodedata.normalize("NFKC", text) if code >= 0xFB00 or text in "ℎµ" else text
