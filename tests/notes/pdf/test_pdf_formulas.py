import random

import pytest
from PIL import Image

from checker.base.resources import SAMPLES
from checker.notes.document import UNREADABLE
from checker.notes.readers.markup import read_markdown
from checker.notes.readers.pdf import read_pdf
from checker.notes.readers.pdf.fonts import bitmap_character, character
from checker.notes.readers.pdf.shapes import Role
from checker.numbers.lexer import fold
from tests.notes.pdf.sheets import Sheet


def test_the_sample_reads_as_its_markdown():
    def squeezed(document):
        return fold("".join(block.text for block in document.blocks)).replace(" ", "")

    def cells(document):
        return [(block.cell, block.text.replace(" ", "")) for block in document.blocks if block.cell]

    pdf = read_pdf((SAMPLES / "pad-footing-note.pdf").read_bytes())
    markdown = read_markdown((SAMPLES / "pad-footing-note.md").read_text(encoding="utf-8"))
    assert squeezed(pdf) == squeezed(markdown)
    assert cells(pdf) == cells(markdown)
    assert [b.text for b in pdf.blocks if b.is_heading] == [b.text for b in markdown.blocks if b.is_heading]


def test_the_order_of_printing_does_not_matter():
    parts = [(100, 500, "p", 12), (106, 497, "max", 7), (122, 500, "=", 12), (132, 500, "3", 12), (138, 505, "2", 7)]
    parts += [(144, 500, "+1=10", 12)]
    for seed in range(5):
        random.Random(seed).shuffle(parts)
        sheet = Sheet()
        for part in parts:
            sheet.text(*part)
        assert sheet.texts() == ["p_(max)=3^(2)+1=10"]


def test_a_fraction_between_lines_of_text():
    sheet = Sheet()
    sheet.text(100, 521, "the line above the formula")
    sheet.text(sheet.fraction(sheet.text(100, 500, "e = "), 500, "2,73-1,38", "1,38"), 500, "= 0,978")
    sheet.text(100, 478, "the line below the formula")
    assert sheet.texts()[1:] == ["e=(2,73-1,38)/(1,38)=0,978", "thelinebelowtheformula"]


@pytest.mark.parametrize(("axis", "expected"), [(0, "x=((1)/(2))/(3)"), (15, "x=(1)/((2)/(3))")])
def test_of_two_equal_bars_the_one_on_the_line_is_the_main(axis, expected):
    sheet = Sheet()
    sheet.text(100, 500 + axis, "x =")
    for y, digit in ((522.5, "1"), (507, "2"), (491.5, "3")):
        sheet.text(121, y, digit)
    for y in (503.2, 518.2):
        sheet.canvas.line(120, y, 128, y)
    assert sheet.texts() == [expected]


def test_a_fraction_after_a_slash_is_bracketed():
    sheet = Sheet()
    sheet.text(sheet.fraction(sheet.text(100, 500, "6/ "), 500, "1", "2"), 500, "= 12")
    assert sheet.texts() == ["6/((1)/(2))=12"]


@pytest.mark.parametrize(("degree", "sign"), [("", "√"), ("3", "∛")])
def test_a_drawn_root_ends_with_its_bar(degree, sign):
    sheet = Sheet()
    sheet.text(100, 500, "d =")
    sheet.text(120, 506, degree, 6)
    sheet.canvas.lines([(119, 503, 121, 504), (121, 504, 124, 498), (124, 498, 128, 511), (128, 511, 142, 511)])
    sheet.text(129, 500, "64 + 1")
    assert sheet.texts() == [f"d={sign}(64)+1"]


def test_tall_brackets_of_pieces_take_a_power():
    sheet = Sheet()
    sheet.text(100, 500, "y =")
    for x, pieces in ((120, "\uf8eb\uf8ed"), (138, "\uf8f6\uf8f8")):
        sheet.text(x, 506, pieces[0], font="Symbol")
        sheet.text(x, 494.5, pieces[1], font="Symbol")
    sheet.fraction(127, 500, "1", "2")
    sheet.text(143, 512, "2", 7)
    sheet.text(150, 500, "= 0,25")
    assert sheet.texts() == ["y=((1)/(2))^(2)=0,25"]


def test_an_equation_in_smaller_print_is_not_a_power():
    sheet = Sheet()
    sheet.text(sheet.text(100, 500, "so that ", 14), 502, "U = 8/2 = 4")
    assert sheet.texts() == ["sothatU=8/2=4"]


def test_an_underline_is_no_fraction_bar():
    sheet = Sheet()
    sheet.canvas.line(100, 498.6, sheet.text(100, 500, "R = 250"), 498.6)
    sheet.text(100, 486, "p = 200 and so on, to the end of the line")
    assert sheet.texts()[0] == "R=250"


def lost_bar(sheet, x):
    return sheet.fraction(x, 500, "10", "2", bar=False)


def picture(sheet, x):
    sheet.canvas.drawInlineImage(Image.new("L", (8, 8)), x, 498, 14, 12)
    return x + 15


def drawn_sign(sheet, x):
    sheet.canvas.circle(x + 4, 504, 3)
    return x + 9


def struck_out(sheet, x):
    end = sheet.text(x, 500, "+7")
    sheet.canvas.line(x, 503.5, end, 503.5)
    return end


def raised_at_full_size(sheet, x):
    return sheet.text(x - 3, 504, "2")


def underlined_numerator(sheet, x):
    end = sheet.text(x, 500, "+10+4")
    sheet.canvas.line(x, 498.6, end, 498.6)
    sheet.text(x + 12, 486, "2")
    return end


def overlined_number(sheet, x):
    end = sheet.text(x, 500, "+16")
    sheet.canvas.line(x + 7, 510, end, 510)
    return end


@pytest.mark.parametrize(
    "damage", [lost_bar, picture, drawn_sign, struck_out, raised_at_full_size, underlined_numerator, overlined_number]
)
def test_what_is_not_understood_is_marked_in_its_formula(damage):
    sheet = Sheet()
    sheet.text(damage(sheet, sheet.text(100, 500, "total = 1+3 ")) + 3, 500, "= 20")
    (formula,) = [text for text in sheet.texts() if "total" in text]
    assert UNREADABLE in formula[formula.index("=") : formula.rindex("=")]


def test_a_formula_that_runs_off_the_paper_is_marked():
    sheet = Sheet()
    sheet.text(525, 500, "x = 25*5 = 12")
    assert sheet.texts() == ["x=25*5=12" + UNREADABLE]


def test_a_formula_that_is_a_picture_is_counted():
    sheet = Sheet()
    sheet.text(100, 530, "pressure:")
    sheet.canvas.drawInlineImage(Image.new("L", (8, 8)), 100, 495, 120, 24)
    assert sheet.texts() == ["pressure:", UNREADABLE]


@pytest.mark.parametrize(
    ("code", "font", "mapped", "expected"),
    [
        (0x1D6FE, "CambriaMath", True, ("γ", Role.GLYPH)),
        (0x0B36, "CambriaMath", True, (UNREADABLE, Role.GLYPH)),
        (0x32, "CambriaMath", False, (UNREADABLE, Role.GLYPH)),
        (0xF0A3, "Symbol", True, ("≤", Role.GLYPH)),
        (ord("g"), "SymbolMT", True, ("γ", Role.GLYPH)),
        (0xF0E7, "Symbol", True, ("(", Role.PIECE)),
        (0, "CMEX10", True, ("(", Role.TALL)),
        (ord("r"), "CMEX10", False, ("√", Role.TALL)),
        (ord("¿"), "OpenSymbol", True, (UNREADABLE, Role.GLYPH)),
    ],
)
def test_characters(code, font, mapped, expected):
    assert character(code, font, mapped) == expected


def test_an_equals_sign_in_a_bitmap_font_may_be_a_slash():
    assert bitmap_character(0xCF, math_is_named=False) == "П"
    assert bitmap_character(ord("="), math_is_named=True) == "="
    assert bitmap_character(ord("="), math_is_named=False) == UNREADABLE
