import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from checker.base.errors import InputError
from checker.notes.readers import office, read_note
from tests.notes.word.builders import Mtef, equation_object, zipped

RTF = rb"{\rtf1\ansi\ansicpg1251 A=0,3{\super 2}=0,09\par}"
needs_libreoffice = pytest.mark.skipif(office.find_libreoffice() is None, reason="LibreOffice is not installed")


def odt(manifest_entry=""):
    kind, base = "application/vnd.oasis.opendocument.text", "urn:oasis:names:tc:opendocument:xmlns"
    return zipped(
        {
            "mimetype": kind,
            "META-INF/manifest.xml": f'<manifest:manifest xmlns:manifest="{base}:manifest:1.0">'
            f'<manifest:file-entry manifest:full-path="/" manifest:media-type="{kind}"/>'
            '<manifest:file-entry manifest:full-path="content.xml" manifest:media-type="text/xml">'
            f"{manifest_entry}</manifest:file-entry></manifest:manifest>",
            "content.xml": f'<office:document-content xmlns:office="{base}:office:1.0" xmlns:text="{base}:text:1.0">'
            "<office:body><office:text><text:p>2·3=6</text:p></office:text></office:body></office:document-content>",
        }
    )


def rtf_with_equation():
    mtef = Mtef(3)
    native = equation_object(mtef.equation(mtef.fraction("1+2", "4")))
    data = b"\1\5\0\0\2\0\0\0\x0b\0\0\0Equation.3\0" + bytes(8) + len(native).to_bytes(4, "little") + native
    empty_metafile = b"0100090000030c0000000000030000000000030000000000"
    picture = rb"{\result{\pict\wmetafile8\picw700\pich700\picwgoal400\pichgoal400 %s}}" % empty_metafile
    embedded = rb"{\object\objemb\objw400\objh400{\*\objclass Equation.3}{\*\objdata %s}%s}"
    return rb"{\rtf1 p=%s\par}" % (embedded % (data.hex().encode(), picture))


@needs_libreoffice
def test_files_are_converted_side_by_side():
    with ThreadPoolExecutor() as pool:
        documents = list(pool.map(read_note, [RTF, odt(), rtf_with_equation()], ["a.doc", "b.odt", "c.rtf"]))
    assert [(document.format, [block.text for block in document.blocks]) for document in documents] == [
        ("rtf", ["A=0,3^(2)=0,09"]),
        ("odt", ["2·3=6"]),
        ("rtf", ["p=(1+2)/(4)"]),
    ]


@needs_libreoffice
def test_a_conversion_that_takes_too_long_is_stopped(monkeypatch):
    monkeypatch.setattr(office, "TIMEOUT_SECONDS", 0.05)
    with pytest.raises(InputError, match="could not read this RTF"):
        read_note(RTF, "note.rtf")


@pytest.mark.parametrize(("program", "cause"), [(None, "needs LibreOffice"), (sys.executable, "could not read")])
def test_without_a_working_libreoffice_the_advice_is_to_save_as_docx(monkeypatch, program, cause):
    monkeypatch.setattr(office, "find_libreoffice", lambda: program)
    with pytest.raises(InputError, match=f"{cause}.*save the file as DOCX"):
        read_note(RTF, "note.rtf")


def test_libreoffice_is_found_in_program_files(monkeypatch, tmp_path):
    program = tmp_path / "LibreOffice" / "program" / ("soffice.exe" if sys.platform == "win32" else "soffice")
    program.parent.mkdir(parents=True)
    program.touch(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path))
    assert program.samefile(office.find_libreoffice())


def test_an_encrypted_odt():
    with pytest.raises(InputError, match="password"):
        read_note(odt("<manifest:encryption-data/>"), "note.odt")
