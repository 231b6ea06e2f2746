"""The glyphs of a page."""

from __future__ import annotations

import ctypes
import math
from collections import defaultdict
from typing import Any, NamedTuple

import pypdfium2.raw as pdfium

from checker.notes.document import UNREADABLE
from checker.notes.readers.pdf import fonts
from checker.notes.readers.pdf.shapes import AXIS, Atom, Box, Role

_STRETCHY = frozenset("()[]{}|∑∏∫")
_LARGEST_TEXT = 14  # a stretched bracket's own font size says nothing of the text round it


class _Style(NamedTuple):
    font: str
    size: float
    quarters: int | None  # how far the text is turned anticlockwise; None for a slant such as a watermark's
    stretched: bool
    bold: bool
    invisible: bool


class Glyphs(NamedTuple):
    by_turn: dict[int, list[Atom]]  # each list is turned so that it reads from left to right
    invisible: int


def read_glyphs(text_page: Any, from_tex: bool) -> Glyphs:
    by_turn: dict[int, list[Atom]] = defaultdict(list)
    styles: dict[int | None, _Style] = {}
    bitmaps: list[tuple[Atom, int]] = []
    seen: set[tuple[str, int, int]] = set()
    x, y, left, right, bottom, top = (ctypes.c_double() for _ in range(6))
    loose = pdfium.FS_RECTF()
    invisible = high_half = 0
    space_at = -2
    for index in range(pdfium.FPDFText_CountChars(text_page)):
        code = pdfium.FPDFText_GetUnicode(text_page, index)
        if code in (0x0A, 0x0D, 0x20) and pdfium.FPDFText_IsGenerated(text_page, index):
            continue
        if 0xD800 <= code < 0xDC00:
            high_half = code
            continue
        if 0xDC00 <= code < 0xE000 and high_half:
            code, high_half = 0x10000 + ((high_half - 0xD800) << 10) + code - 0xDC00, 0
        owner = ctypes.c_void_p.from_buffer(pdfium.FPDFText_GetTextObject(text_page, index)).value
        style = styles.get(owner) or styles.setdefault(owner, _style(text_page, index))
        invisible += style.invisible
        if style.invisible or style.quarters is None or not 1 < style.size < 200:
            continue
        mapped = not pdfium.FPDFText_HasUnicodeMapError(text_page, index)
        text, role = fonts.character(code, style.font, mapped)
        pdfium.FPDFText_GetCharBox(text_page, index, left, right, bottom, top)
        ink = Box(left.value, bottom.value, right.value, top.value).turned(style.quarters)
        if not text or (text == UNREADABLE and not ink.height > 0.01):
            # Word calls the straight parts of a tall bracket spaces.
            if role is not Role.PIECE and not (code == 0x20 and "Math" in style.font and ink.height > 0.2 * style.size):
                space_at = index
                continue
            role = Role.PIECE
        pdfium.FPDFText_GetCharOrigin(text_page, index, x, y)
        start, base, _, _ = Box(x.value, y.value, x.value, y.value).turned(style.quarters)
        # A doubled character, or bold made by printing twice.
        if (key := (text, round(start), round(base))) in seen:
            continue
        seen.add(key)
        pdfium.FPDFText_GetLooseCharBox(text_page, index, loose)
        end = Box(loose.left, loose.bottom, loose.right, loose.top).turned(style.quarters).right
        atom = Atom(text, start, ink.bottom, max(end, start), ink.top, base, style.size, role, style.bold)
        atom.spaced = space_at == index - 1
        if role is Role.TALL or (role is Role.GLYPH and text in _STRETCHY and _is_tall(atom, style)):
            make_tall(atom)
        if from_tex and not mapped and not style.font:
            bitmaps.append((atom, code))
        by_turn[style.quarters].append(atom)
    math_is_named = bool(bitmaps) and any(fonts.is_tex_math(style.font) for style in styles.values())
    for atom, code in bitmaps:
        atom.text = fonts.bitmap_character(code, math_is_named)
    return Glyphs(by_turn, invisible)


def make_tall(atom: Atom) -> None:
    atom.role, atom.size = Role.TALL, min(atom.size, _LARGEST_TEXT)
    atom.base = (atom.bottom + atom.top) / 2 - AXIS * atom.size


def _is_tall(atom: Atom, style: _Style) -> bool:
    return style.stretched or atom.top - atom.bottom > 1.1 * atom.size or atom.text in "∑∏∫"


def _style(text_page: Any, index: int) -> _Style:
    name, matrix = ctypes.create_string_buffer(128), pdfium.FS_MATRIX()
    pdfium.FPDFText_GetFontInfo(text_page, index, name, len(name), None)
    pdfium.FPDFText_GetMatrix(text_page, index, matrix)
    font = name.value.decode("latin-1").rpartition("+")[2]
    across = math.hypot(matrix.a, matrix.b)
    upwards = abs(matrix.a * matrix.d - matrix.b * matrix.c) / across if across else 0
    size = pdfium.FPDFText_GetFontSize(text_page, index)
    turn = math.atan2(matrix.b, matrix.a) / (math.pi / 2) + (2 if size < 0 else 0)
    mode = pdfium.FPDFTextObj_GetTextRenderMode(pdfium.FPDFText_GetTextObject(text_page, index))
    return _Style(
        font,
        abs(size) * upwards,
        round(turn) % 4 if math.isfinite(turn) and abs(turn - round(turn)) < 0.03 else None,
        stretched=upwards > 1.15 * across or font == "OpenSymbol",
        bold=fonts.is_bold(font),
        invisible=mode == pdfium.FPDF_TEXTRENDERMODE_INVISIBLE,
    )
