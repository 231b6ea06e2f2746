import io
import re

import pypdfium2
import pytest
from pypdf import PdfReader

from checker.audit.check import check_file
from checker.audit.options import Options
from checker.audit.report import Finding, Report
from checker.base.errors import Location
from checker.base.resources import SAMPLES
from checker.base.text import Text, same
from checker.base.version import __version__
from checker.reports.pdf import render_pdf
from checker.web.samples import find_samples

MARKUP = '<b>a_b</b> &amp; <img src="x.png"/>'
INPUTS = """
    norms: [sp22-2016]
    site: {groundwater: none}
    layers:
      - {name: L, soil: суглинок полутвёрдый, gamma: 18, phi: 21, c: 20, E: 15}
    footings:
      - {name: F, b: 2, l: 3, d: 1.5, N_II: 900}
"""


def pages(data):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(data)]


def outside_the_margins(data):
    """Characters nearer to the edge of the sheet than its margins allow."""
    strays = []
    for page in pypdfium2.PdfDocument(data):
        text = page.get_textpage()
        for index in range(text.count_rects()):
            left, bottom, right, top = text.get_rect(index)
            if left < 60 or right > 558 or bottom < 25 or top > 802:
                strays.append(text.get_text_bounded(left, bottom, right, top))
    return strays


@pytest.fixture(scope="module")
def pad():
    return check_file(SAMPLES / "pad-footing.yaml", Options(worked=True))


@pytest.fixture(scope="module")
def pad_pages(pad):
    return pages(render_pdf([pad], "en"))


def test_page_one_stands_alone(pad, pad_pages):
    for words in ("Errors found", "stated 1.66 m, expected 1.73 m", "What was checked", "What was not checked"):
        assert words in pad_pages[0]
    for fact in ("СП 22.13330.2016", f"osnova {__version__}", pad.checksum):
        assert fact in pad_pages[0]


def test_every_page_is_numbered(pad_pages):
    for number, page in enumerate(pad_pages, 1):
        assert re.search(rf"Page {number} of ?{len(pad_pages)}\b", page)


def test_a_carried_value_stands_under_its_root(pad_pages):
    text = " ".join(pad_pages)
    root, cause, carried = (text.index(words) for words in ("1. Error", "the working has 51.8", "0.996 m"))
    assert root < cause < carried < text.index("2. Error")


def test_the_worked_calculation_has_no_keys_in_place_of_symbols(pad_pages):
    worked = " ".join(pad_pages).partition("Worked calculation")[2]
    assert "4000/7.2 + 20·1.65 = 588.6 kPa" in worked
    assert not re.search(r"gamma|γ_|σ_|\^", worked)


def test_without_steps_there_is_no_worked_calculation():
    text = " ".join(pages(render_pdf([check_file(SAMPLES / "pad-footing.yaml", Options())], "ru")))
    assert "Условия норм" in text
    assert "Величина" not in text


def test_the_same_report_gives_the_same_bytes(pad):
    first = render_pdf([pad], "ru")
    render_pdf([Report("other.yaml", title="Иные буквы: ψω")], "en")
    assert render_pdf([pad], "ru") == first


def test_all_text_is_in_an_embedded_font(pad):
    embedded = set()

    def note_font(text, _matrix, _text_matrix, font, _size):
        if text.strip():
            embedded.add("/FontFile2" in font.get("/FontDescriptor", {}))

    for page in PdfReader(io.BytesIO(render_pdf([pad], "ru"))).pages:
        page.extract_text(visitor_text=note_font)
    assert embedded == {True}


def test_inputs_alone_give_a_model_solution(check_text):
    text = " ".join(pages(render_pdf([check_text(INPUTS, worked=True)], "en")))
    assert text.startswith("Model solution")
    assert "The calculation is incomplete" in text  # nothing gives the frost depth
    assert "900/6 + 20·1.5 = 180 kPa" in text


def test_a_preface_is_on_the_first_page_only(pad):
    first, *rest = pages(render_pdf([pad, Report("b.yaml")], "ru", [Text("Оценка: 4", "Mark: 4")]))
    assert "Оценка: 4" in first
    assert "Оценка" not in " ".join(rest)
    assert "b.yaml" in rest[-1]
    assert "pad-footing" not in rest[-1]


def test_a_waived_error_is_shown_as_accepted():
    finding = Finding("value", "error", same("R is off"), waived="agreed with the surveyor")
    (text,) = pages(render_pdf([Report("a.yaml", findings=[finding])], "en"))
    assert "1. Accepted" in text
    assert "agreed with the surveyor" in text


def test_an_unreadable_file_gets_its_reason(check_text):
    (text,) = pages(render_pdf([check_text("footings: [{name: F, bb: 2}]")], "en"))
    assert "The file could not be read" in text
    assert "bb" in text


def test_markup_in_a_title_or_a_name_stays_text(check_text):
    record = f"    title: '{MARKUP}'" + INPUTS.replace("name: F", f"name: '{MARKUP}', p: 1")
    data = render_pdf([check_text(record, worked=True)], "en", [same(MARKUP)])
    assert pages(data)[0].count(MARKUP) >= 3
    assert PdfReader(io.BytesIO(data)).metadata.title.endswith(MARKUP)


def test_text_of_any_length_stays_on_the_sheet():
    word, words = "Ш" * 5000, "слово " * 5000
    place = Location(1, word, (10, 4000), heading=word)
    findings = [Finding("value", "error", same(text), place, text, waived=words) for text in (word, words)]
    findings += [Finding("value", "error", same(words), subject="F", quantity="p")]
    findings += [Finding("carried", "note", same(words), carried_from=[("F", "p")])] * 40
    data = render_pdf([Report(word, title=word, findings=findings)], "ru", [same(word)])
    assert outside_the_margins(data) == []
    assert "и ещё 15" in " ".join(pages(data))


@pytest.mark.parametrize("path", [sample.path for sample in find_samples()], ids=lambda path: path.name)
def test_a_sample_has_no_missing_glyph_and_nothing_off_the_sheet(path):
    data = render_pdf([check_file(path, Options(worked=True))], "ru")
    assert not re.search(r"\[U\+|\x00|\ufffd", " ".join(pages(data)))
    assert outside_the_margins(data) == []
