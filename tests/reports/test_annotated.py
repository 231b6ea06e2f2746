import io
import zipfile

import docx as python_docx
import pytest
from lxml import etree
from pypdf import PdfReader

from checker.audit.check import check_data
from checker.audit.options import Options
from checker.base.errors import InputError
from checker.base.resources import SAMPLES
from checker.notes.readers import read_note
from checker.notes.readers.word.names import W
from checker.reports.annotated import annotate
from tests.notes.word.builders import docx, docx_parts, paragraph, zipped

SLIP, RIGHT = "p = 4000/8 + 20 = 620 кПа", "A = 2,4·3,0 = 7,2 м2"


def marked(data, name="note.docx"):
    return annotate(data, check_data(data, name, Options()), "en")


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def anchored(data):
    """Each comment's text, and the paragraph that it is on."""
    found = parts(data)
    texts = {c.get(W + "id"): " ".join(c.itertext()) for c in etree.fromstring(found["word/comments.xml"])}
    references = etree.fromstring(found["word/document.xml"]).iter(W + "commentReference")
    return [(texts[mark.get(W + "id")], next(mark.iterancestors(W + "p"))) for mark in references]


def test_a_summary_comes_first_and_a_comment_stands_at_the_slip():
    (summary, first), (comment, place) = anchored(marked(docx(paragraph(RIGHT) + paragraph(SLIP))))
    assert "checked: 2" in summary
    assert "".join(first.itertext()) == RIGHT
    assert "620" in comment
    assert "520" in comment
    assert "".join(place.itertext()) == SLIP
    assert place[0].tag == W + "pPr"


def test_a_slip_in_a_table_is_marked_in_its_cell():
    table = f"<w:tbl><w:tr><w:tc>{paragraph(RIGHT)}</w:tc><w:tc>{paragraph(SLIP)}</w:tc></w:tr></w:tbl>"
    _, place = anchored(marked(docx(paragraph("Расчёт") + table)))[1]
    assert (place.getparent().tag, "".join(place.itertext())) == (W + "tc", SLIP)


def test_a_slip_in_a_text_box_is_marked_on_the_paragraph_that_holds_the_box():
    box = f"<w:r><w:pict><v:textbox><w:txbxContent>{paragraph(SLIP)}</w:txbxContent></v:textbox></w:pict></w:r>"
    _, place = anchored(marked(docx(paragraph(RIGHT) + paragraph("Рамка", box))))[1]
    assert place.getparent().tag == W + "body"
    assert "".join(place.itertext()).startswith("Рамка")


def test_earlier_comments_are_kept():
    document, buffer = python_docx.Document(), io.BytesIO()
    document.add_comment(document.add_paragraph(SLIP).runs, text="Проверьте", author="Иванова")
    document.save(buffer)
    comments = list(python_docx.Document(io.BytesIO(marked(buffer.getvalue()))).comments)
    assert [comment.author for comment in comments] == ["Иванова", "osnova", "osnova"]
    assert len({comment.comment_id for comment in comments}) == 3


def test_the_rest_of_the_document_is_untouched():
    original = (SAMPLES / "pad-footing-note.docx").read_bytes()
    copy = marked(original)
    before, after = parts(original), parts(copy)
    changed = {name for name in after if after[name] != before.get(name)}
    assert changed <= {"[Content_Types].xml", "word/_rels/document.xml.rels", "word/comments.xml", "word/document.xml"}
    assert read_note(copy, "a.docx").blocks == read_note(original, "a.docx").blocks


def test_a_strict_document_gets_strict_comments():
    strict = "http://purl.oclc.org/ooxml/wordprocessingml/main"
    content = docx_parts(paragraph(SLIP))
    content["word/document.xml"] = content["word/document.xml"].replace(W.strip("{}"), strict)
    listing = etree.fromstring(parts(marked(zipped(content)))["word/comments.xml"])
    assert [comment.tag for comment in listing] == [f"{{{strict}}}comment"] * 2


def test_markup_in_a_reason_stays_text():
    data = docx(paragraph(SLIP))
    report = check_data(data, "note.docx", Options())
    report.findings[0].waived = "<w:b/> & \x07"
    assert "<w:b/> &" in anchored(annotate(data, report, "en"))[1][0]


def test_a_pdf_gets_a_highlight_over_each_line_with_a_finding():
    data = (SAMPLES / "pad-footing-note.pdf").read_bytes()
    report = check_data(data, "note.pdf", Options())
    pages = PdfReader(io.BytesIO(annotate(data, report, "ru"))).pages
    slip = next(finding for finding in report.errors if finding.stated == 558)
    notes = [note.get_object() for note in pages[slip.location.page - 1]["/Annots"]]
    left, bottom, right, top = slip.location.box
    (over,) = [
        n
        for n in notes
        if n["/Rect"][0] < left < right < n["/Rect"][2] and n["/Rect"][1] < bottom < top < n["/Rect"][3]
    ]
    assert over["/Subtype"] == "/Highlight"
    assert "записано p = 558" in over["/Contents"]
    assert [page.extract_text() for page in pages] == [
        page.extract_text() for page in PdfReader(io.BytesIO(data)).pages
    ]


@pytest.mark.parametrize(
    ("data", "name", "cause"), [(SLIP.encode(), "a.md", "only a DOCX"), (b"PK\3\4", "a.docx", "damaged")]
)
def test_other_files_are_refused(data, name, cause):
    with pytest.raises(InputError, match=cause):
        marked(data, name)
