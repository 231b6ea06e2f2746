import pytest

from checker.notes.document import CellPlace
from checker.notes.readers import read_note
from checker.notes.readers.word.package import Package, paragraphs
from tests.notes.word.builders import RAISED, blocks, docx, docx_parts, math, paragraph, run, texts, zipped

PAGE_MARK, PAGE_BREAK = "<w:r><w:lastRenderedPageBreak/></w:r>", '<w:r><w:br w:type="page"/></w:r>'


def cell(content, settings=""):
    return f"<w:tc><w:tcPr>{settings}</w:tcPr>{content if content.startswith('<') else paragraph(content)}</w:tc>"


def table(*rows):
    return "<w:tbl>" + "".join(f"<w:tr>{row}</w:tr>" for row in rows) + "</w:tbl>"


def test_cells_keep_their_grid_columns():
    body = table(
        cell("a", '<w:vMerge w:val="restart"/>') + cell("b", '<w:gridSpan w:val="2"/>'),
        cell("covered", "<w:vMerge/>") + cell(table(cell("inner")) + paragraph("c")) + cell("d"),
        "<w:trPr><w:del/></w:trPr>" + cell("deleted"),
        '<w:trPr><w:gridBefore w:val="2"/></w:trPr>' + f"<w:sdt><w:sdtContent>{cell('e')}</w:sdtContent></w:sdt>",
    )
    assert {block.text: block.cell for block in blocks(body)} == {
        "a": CellPlace(0, 0, 0),
        "b": CellPlace(0, 0, 1, 2),
        "inner": CellPlace(1, 0, 0),
        "c": CellPlace(0, 1, 1),
        "d": CellPlace(0, 1, 2),
        "e": CellPlace(0, 2, 2),
    }


def test_a_text_box_is_read_once_and_paragraph_numbers_lead_back():
    box = f"<w:txbxContent>{paragraph('b=2')}</w:txbxContent>"
    shape = (
        f"<w:r><mc:AlternateContent><mc:Choice><w:drawing><wp:anchor>{box}</wp:anchor></w:drawing></mc:Choice>"
        f"<mc:Fallback><w:pict>{box}</w:pict></mc:Fallback></mc:AlternateContent></w:r>"
    )
    body = paragraph("a=", shape, "1") + paragraph() + paragraph("c=3")
    assert [(block.text, block.location.paragraph) for block in blocks(body)] == [("a=1", 1), ("b=2", 2), ("c=3", 5)]
    assert "".join(list(paragraphs(Package(docx(body)).main_document()))[4].itertext()) == "c=3"


def test_a_deleted_paragraph_mark_joins_its_neighbours():
    assert texts(paragraph("a=1", settings="<w:rPr><w:del/></w:rPr>") + paragraph("2")) == ["a=12"]


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        (paragraph("Осадка", settings='<w:pStyle w:val="mine"/>'), True),
        (paragraph("Осадка", settings='<w:outlineLvl w:val="1"/>'), True),
        (paragraph(run("Сечение ", "<w:b/>"), "2"), True),
        (paragraph("5.1 Расчёт осадки"), True),
        (paragraph("РАСЧЁТ ОСАДКИ"), True),
        (paragraph("Осадка"), False),
        (paragraph("Осадка s = 2 см", settings='<w:pStyle w:val="mine"/>'), False),
        (paragraph(run("Таблица 3. Нагрузки", "<w:b/>")), False),
        (paragraph(run("Вывод:", "<w:b/>"), " условие выполнено"), False),
        (paragraph("5.1 Расчёт осадки\t12"), False),
        (paragraph("2. Иванов И. Основания. Москва, 2001"), False),
        (table(cell(paragraph(run("Глубина", "<w:b/>")))), False),
    ],
)
def test_headings(heading, expected):
    styles = (
        '<w:style w:styleId="1"><w:name w:val="heading 1"/></w:style>'
        '<w:style w:styleId="mine"><w:basedOn w:val="1"/></w:style>'
    )
    first, second = blocks(heading + paragraph("s=2"), styles=styles)
    assert first.is_heading is expected
    assert second.location.heading == (first.text if expected else None)


@pytest.mark.parametrize(("stated", "pages"), [(4, [1, 2, 3, 3, 3, 4]), (9, [None] * 6), (0, [None] * 6)])
def test_pages_are_given_only_if_they_add_up(stated, pages):
    split = cell(paragraph("d", PAGE_MARK, "d")) + cell(paragraph("e", PAGE_MARK, "e"))
    body = paragraph("a", PAGE_BREAK) + paragraph(PAGE_MARK, "b") + paragraph(PAGE_MARK, "c")
    body += table(split, cell(paragraph(PAGE_MARK, "f")))
    assert [block.location.page for block in blocks(body, pages=stated)] == pages


def test_strict_names_and_a_main_part_under_another_name():
    body = paragraph("3", run("2", RAISED), "=", math("oMath", math("f", num="18", den="2")))
    parts = docx_parts(body, main="document2.xml")
    for name in ("wordprocessingml/2006/main", "officeDocument/2006/math"):
        parts["word/document2.xml"] = parts["word/document2.xml"].replace(
            f"schemas.openxmlformats.org/{name}", "purl.oclc.org/ooxml/" + name.replace("2006/", "")
        )
    assert [block.text for block in read_note(zipped(parts), "renamed.pdf").blocks] == ["3^(2)=(18)/(2)"]
