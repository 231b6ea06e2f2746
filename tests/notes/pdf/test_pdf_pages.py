import io
import random
import zlib
from concurrent.futures import ThreadPoolExecutor

import pytest
from PIL import Image
from pypdf import PdfWriter

from checker.base.errors import InputError
from checker.notes.document import UNREADABLE, CellPlace
from checker.notes.readers.pdf import MAX_PAGES, MAX_STREAM, read_pdf
from tests.notes.pdf.sheets import Sheet


def note():
    sheet = Sheet(pageCompression=0)
    sheet.text(sheet.fraction(sheet.text(100, 500, "e = "), 500, "6", "3"), 500, "= 2")
    return sheet.data()


def add_scan(sheet, recognised=None):
    if recognised == "under":
        sheet.text(100, 500, "2+2=5 " * 15)
        sheet.text(100, 480, "2+2=5 " * 15)
    sheet.canvas.drawInlineImage(Image.new("L", (8, 8)), 0, 0, 595, 842)
    if recognised == "over":
        text = sheet.canvas.beginText(100, 500)
        text.setTextRenderMode(3)
        text.textLine("2+2=5")
        sheet.canvas.drawText(text)
    sheet.canvas.showPage()


def test_a_table_with_merged_cells_and_a_fraction():
    sheet = Sheet()
    sheet.grid([100, 140, 200], [500, 484, 444])
    sheet.grid([100, 200], [516, 500])
    for x, y, text in ((130, 504, "soil"), (115, 488, "12"), (165, 488, "4"), (115, 472, "6")):
        sheet.text(x, y, text)
    sheet.fraction(160, 460, "1", "2")
    assert [(block.text, block.cell) for block in sheet.blocks()] == [
        ("soil", CellPlace(0, 0, 0, 2)),
        ("12", CellPlace(0, 1, 0)),
        ("4", CellPlace(0, 1, 1)),
        ("6", CellPlace(0, 2, 0)),
        ("(1)/(2)", CellPlace(0, 2, 1)),
    ]


def test_a_table_goes_on_over_the_page():
    sheet = Sheet()
    for top, text in ((100, "a"), (780, "b")):
        sheet.grid([100, 140, 200], [top, top - 16])
        sheet.text(110, top - 12, text)
        sheet.canvas.showPage()
    assert [(b.cell, b.location.page) for b in sheet.blocks()] == [(CellPlace(0, 0, 0), 1), (CellPlace(0, 1, 0), 2)]


def test_the_rule_under_a_table_head_is_no_fraction_bar():
    sheet = Sheet()
    sheet.canvas.line(95, 495, 215, 495)
    for y, row in ((500, ("10", "20")), (483, ("2", "4"))):
        sheet.text(100, y, row[0])
        sheet.text(200, y, row[1])
    assert sheet.texts() == ["10\t20", "2\t4"]


@pytest.mark.parametrize("framed", [True, False])
def test_nothing_comes_between_the_halves_of_a_calculation(framed):
    sheet = Sheet()
    for number, (y, text) in enumerate(((70, "x = 1 + 2 +"), (760, "+ 3 = 6")), 1):
        sheet.text(100, y, text)
        sheet.text(200, 805, "Course project")
        sheet.text(560, 20, str(number))
        if framed:
            sheet.canvas.rect(57, 14, 524, 814)
            sheet.grid([57, 120, 240, 550, 581], [57, 35, 14])
            sheet.text(260, 40, f"KP-{number}=12")
        sheet.canvas.showPage()
    assert sheet.texts() == ["x=1+2+", "+3=6"]


def test_a_number_broken_by_the_margin_is_joined():
    sheet = Sheet()
    sheet.text(100, 500, "G = 31 450 * 1,1 = 34")
    sheet.text(100, 486, "595 kg")
    assert [block.text for block in sheet.blocks()] == ["G = 31 450 * 1,1 = 34 595 kg"]


def test_place_and_heading():
    sheet = Sheet()
    sheet.text(100, 600, "Settlement", font="Times-Bold")
    end = sheet.text(100, 500, "s = 31")
    heading, block = sheet.blocks()
    assert heading.is_heading
    assert (block.location.page, block.location.heading) == (1, "Settlement")
    assert block.location.box == pytest.approx((100, 500, end, 508), abs=1)


def test_a_page_printed_sideways():
    sheet = Sheet()
    sheet.canvas.rotate(90)
    end = sheet.text(sheet.fraction(sheet.text(100, -300, "e = "), -300, "6", "3"), -300, "= 2")
    (block,) = sheet.blocks()
    assert block.text.replace(" ", "") == "e=(6)/(3)=2"
    assert block.location.box[1::2] == pytest.approx((100, end), abs=1)


@pytest.mark.parametrize("recognised", [None, "over", "under"])
def test_a_scan_is_named(recognised):
    sheet = Sheet()
    add_scan(sheet, recognised)
    with pytest.raises(InputError, match="is a scan"):
        sheet.blocks()


def test_a_scanned_page_in_a_typed_note_is_marked():
    sheet = Sheet()
    sheet.text(100, 500, "2+2=4")
    sheet.canvas.showPage()
    add_scan(sheet, "over")
    assert sheet.texts() == ["2+2=4", UNREADABLE]


def written(writer):
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()


def test_a_password_is_named_and_a_ban_on_editing_is_no_obstacle():
    locked, protected = (PdfWriter(io.BytesIO(note())) for _ in range(2))
    locked.encrypt("secret")
    protected.encrypt("", "owner")
    with pytest.raises(InputError, match="password"):
        read_pdf(written(locked))
    assert read_pdf(written(protected)).blocks[0].text.endswith("= 2")


@pytest.mark.parametrize(("pages", "cause"), [(1, "no readable text"), (MAX_PAGES + 1, "over 1000 pages")])
def test_blank_pages(pages, cause):
    writer = PdfWriter()
    for _ in range(pages):
        writer.add_blank_page(595, 842)
    with pytest.raises(InputError, match=cause):
        read_pdf(written(writer))


def test_a_stream_that_unpacks_without_end_is_refused():
    bomb = b"9 0 obj\n<</Filter/FlateDecode>>\nstream\n" + zlib.compress(b" " * (MAX_STREAM + 1), 1)
    with pytest.raises(InputError, match="too large"):
        read_pdf(note() + bomb)


def test_a_cut_file_is_refused():
    with pytest.raises(InputError, match="damaged"):
        read_pdf(note()[:300])


def test_damage_never_gives_a_traceback_even_in_threads():
    data, rng = note(), random.Random(1)
    copies = [bytearray(data) for _ in range(100)]
    for copy in copies:
        for _ in range(5):
            copy[rng.randrange(len(copy))] = rng.choice(b"0123456789 -.()/")

    def outcome(copy):
        try:
            return read_pdf(bytes(copy)).format
        except InputError:
            return "refused"

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(outcome, copies)) == {"pdf", "refused"}
