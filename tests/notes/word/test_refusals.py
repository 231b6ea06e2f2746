import random
import zipfile

import pytest

from checker.base import archive
from checker.base.errors import InputError
from checker.notes import readers
from checker.notes.readers import read_note
from checker.notes.readers.word import package
from tests.notes.word.builders import compound_file, docx, docx_parts, math, paragraph, zipped

NOTE = paragraph("a=1")
LAUGHS = '<!DOCTYPE d [<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9)) + "]>"
PAGE_PICTURE = '<w:r><w:drawing><wp:inline><wp:extent cy="9000000"/></wp:inline></w:drawing></w:r>'


def with_doctype(doctype, text, encoding="utf-8"):
    parts = docx_parts(f"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>")
    parts["word/document.xml"] = (doctype + parts["word/document.xml"]).encode(encoding)
    return zipped(parts)


CASES = {
    "nothing": (b"", "empty"),
    "cut short": (docx(NOTE)[:-40], "damaged"),
    "not a zip": (b"~$owner file of Word", "damaged or is not DOCX"),
    "broken XML": (docx("<w:p>"), "damaged"),
    "bzip2": (zipped(docx_parts(NOTE), zipfile.ZIP_BZIP2), "damaged"),
    "archive": (zipped({"notes/1.docx": docx(NOTE)}), "not a text document"),
    "rar": (b"Rar!\x1a\7\0", "archive"),
    "workbook": (zipped(docx_parts("") | {"word/document.xml": "<workbook/>"}), "not a text document"),
    "old workbook": (compound_file("Workbook", b""), "not a text document"),
    "spreadsheet": (zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}), "not a text document"),
    "encrypted DOCX": (compound_file("EncryptedPackage", b""), "password"),
    "encrypted DOC": (compound_file("WordDocument", bytes(11) + b"\1"), "password"),
    "cut DOC": (compound_file("WordDocument", b"")[:600], "damaged"),
    "photograph": (b"\xff\xd8\xff\xe0", "scan"),
    "pictures only": (docx(paragraph(PAGE_PICTURE) * 3 + paragraph("Записка")), "scan"),
    "entity bomb": (with_doctype(LAUGHS, "&e9;"), "DOCTYPE"),
    "entity in UTF-16": (with_doctype('<!DOCTYPE d [<!ENTITY e "1">]>', "&e;", "utf-16"), "DOCTYPE"),
    "deep nesting": (docx("<w:sdt>" * 5000 + "</w:sdt>" * 5000), "nested too deeply"),
    "too many paragraphs": (docx("<w:p/>" * (package.MAX_PARAGRAPHS + 1)), "too many elements"),
    "too many tags": (docx("<a/>" * archive.MAX_TAGS), "too many elements"),
}


@pytest.mark.parametrize("case", CASES)
def test_a_refusal_names_the_cause(case):
    data, cause = CASES[case]
    with pytest.raises(InputError, match=cause):
        read_note(data, "note.docx")


def test_an_oversized_file(monkeypatch):
    monkeypatch.setattr(readers, "MAX_NOTE_BYTES", 100)
    with pytest.raises(InputError, match="is over"):
        read_note(docx(NOTE), "note.docx")


@pytest.mark.parametrize(("stated_size", "cause"), [(2**31, "unpacks to over"), (100, "damaged")])
def test_a_zip_bomb_is_not_unpacked_whatever_size_it_states(stated_size, cause):
    data = bytearray(zipped({"word/document.xml": bytes(1_000_000)}))
    size_at = data.index(b"PK\1\2") + 24
    data[size_at : size_at + 4] = stated_size.to_bytes(4, "little")
    with pytest.raises(InputError, match=cause):
        read_note(bytes(data), "note.docx")


def test_the_deepest_equation_that_xml_allows_is_read():
    equation = "1"
    for _ in range(120):
        equation = math("d", e=equation)
    (block,) = read_note(docx(paragraph(math("oMath", equation))), "note.docx").blocks
    assert block.text == "(" * 120 + "1" + ")" * 120


def test_a_mutated_file_is_read_rightly_or_refused():
    chance, original = random.Random(4), docx(NOTE)
    for _ in range(500):
        data = bytearray(original)
        data[chance.randrange(len(data))] = chance.randrange(256)
        try:
            document = read_note(bytes(data), "note.docx")
        except InputError:
            continue
        assert [block.text for block in document.blocks] == ["a=1"]
