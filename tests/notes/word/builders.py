"""DOCX, OLE and MTEF bytes, written from their specifications."""

import io
import struct
import zipfile
from xml.sax.saxutils import escape

from checker.notes.readers import read_note

_BASE = "http://schemas.openxmlformats.org"
_LINKS = f"{_BASE}/officeDocument/2006/relationships"
NAMESPACES = (
    f'xmlns:w="{_BASE}/wordprocessingml/2006/main" xmlns:m="{_BASE}/officeDocument/2006/math" xmlns:r="{_LINKS}" '
    f'xmlns:wp="{_BASE}/drawingml/2006/wordprocessingDrawing" xmlns:mc="{_BASE}/markup-compatibility/2006" '
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office"'
)
RAISED, LOWERED = '<w:vertAlign w:val="superscript"/>', '<w:vertAlign w:val="subscript"/>'


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def _relationships(*links):
    items = "".join(f'<Relationship Id="{name}" Type="{_LINKS}/{kind}" Target="{to}"/>' for name, kind, to in links)
    return f'<Relationships xmlns="{_BASE}/package/2006/relationships">{items}</Relationships>'


def docx_parts(body, styles="", embedded=b"", pages=0, main="document.xml"):
    main_type = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
    return {
        "[Content_Types].xml": f'<Types xmlns="{_BASE}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Override PartName="/word/{main}" ContentType="{main_type}"/></Types>',
        "_rels/.rels": _relationships(("a", "officeDocument", f"word/{main}"), ("b", "extended-properties", "app.xml")),
        "app.xml": f"<Properties><Pages>{pages}</Pages></Properties>",
        f"word/{main}": f"<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>",
        f"word/_rels/{main}.rels": _relationships(("s", "styles", "styles.xml"), ("e", "oleObject", "/word/e.bin")),
        "word/styles.xml": f"<w:styles {NAMESPACES}>{styles}</w:styles>",
        "word/e.bin": embedded,
    }


def docx(body, **options):
    return zipped(docx_parts(body, **options))


def blocks(body, **options):
    return read_note(docx(body, **options), "note.docx").blocks


def texts(body, **options):
    return [block.text for block in blocks(body, **options)]


def run(text, look=""):
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def paragraph(*parts, settings=""):
    content = "".join(part if part.startswith("<") else run(part) for part in parts)
    return f"<w:p><w:pPr>{settings}</w:pPr>{content}</w:p>"


def math(tag, *parts, **slots):
    """An OMML element; a part or a slot that is not markup becomes a run."""
    inner = "".join(part if part.startswith("<") else f"<m:r><m:t>{escape(part)}</m:t></m:r>" for part in parts)
    return f"<m:{tag}>{inner}{''.join(math(name, content) for name, content in slots.items())}</m:{tag}>"


def ole_object(program="Equation.3"):
    return f'<w:r><w:object><v:shape style="height:200pt"/><o:OLEObject ProgID="{program}" r:id="e"/></w:object></w:r>'


def compound_file(name, content):
    """One stream, padded to 4096 bytes so that it needs no mini stream."""
    free, end = 0xFFFFFFFF, 0xFFFFFFFE

    def entry(title, kind, child, start, size):
        encoded = title.encode("utf-16-le") + b"\0\0"
        return struct.pack("<64sHBB3I36xIQ", encoded, len(encoded), kind, 1, free, free, child, start, size)

    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + struct.pack(
        "<16x5H6x10I", 0x3E, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, end, 0, end, 0, 0
    )
    table = struct.pack("<10I", 0xFFFFFFFD, end, *range(3, 10), end)
    directory = entry("Root Entry", 5, 1, end, 0) + entry(name, 2, free, 2, 4096)
    return (
        header.ljust(512, b"\xff")
        + table.ljust(512, b"\xff")
        + directory.ljust(512, b"\0")
        + content.ljust(4096, b"\0")
    )


def equation_object(mtef):
    return compound_file("Equation Native", struct.pack("<HIHI16x", 28, 0x20000, 0, len(mtef)) + mtef)


class Mtef:
    def __init__(self, version):
        self.version = version

    def record(self, kind, options=0):
        return bytes([kind | options << 4] if self.version == 3 else [kind, options])

    def characters(self, text, typeface=3):
        return b"".join(self.record(2) + struct.pack("<BH", 128 + typeface, ord(letter)) for letter in text)

    def embellished(self, letter, kind):
        start = self.record(2, 2 if self.version == 3 else 1) + struct.pack("<BH", 131, ord(letter))
        return start + self.record(6) + kind.to_bytes(2 if self.version == 3 else 1, "little") + b"\0"

    def line(self, *parts):
        content = b"".join(self.characters(part) if isinstance(part, str) else part for part in parts)
        return self.record(1) + content + b"\0" if content else self.record(1, 1)

    def template(self, selector_in_3, selector_in_5, *slots, signs=""):
        selector = selector_in_3 if self.version == 3 else selector_in_5
        content = b"".join(map(self.line, slots)) + self.characters(signs, typeface=22)
        return self.record(3) + bytes([selector, 0, 0]) + content + b"\0"

    def fraction(self, numerator, denominator):
        return self.template(14, 11, numerator, denominator)

    def scripts(self, lower, upper):
        return self.template(15, 29, lower, upper)

    def pile(self, *rows):
        return self.record(4) + b"\1\1" + b"".join(map(self.line, rows)) + b"\0"

    def equation(self, *parts):
        if self.version == 3:
            return b"\3\1\1\3\x0a\x0a" + self.line(*parts) + b"\0"
        fonts = b"\x13WinAllBasicCodePages\0\x11\5Times New Roman\0"
        preferences = b"\x12\0" + b"\2\x21\x2f\x45\x8f" + b"\1\x41\x50\xf0" + b"\2\1\0\0"
        return b"\5\1\0\6\x09DSMT6\0\0" + fonts + preferences + b"\x0a" + self.line(*parts) + b"\0"
