import io
import re
import shutil

import docx
import pypdfium2
import pytest
from playwright.sync_api import expect, sync_playwright

from checker.base.resources import SAMPLES

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
NOTE = SAMPLES / "pad-footing-note.docx"
NO_LOAD = b"footings: [{name: F, b: 2, l: 3, d: 1.5, p: 180}]"

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not on PATH")
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture
def page(browser, url):
    """Fails the test if the page raises, breaks its content policy or asks another host for anything."""
    faults = []
    with browser.new_context(locale="en-GB") as context:
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        page.on("request", lambda sent: sent.url.removeprefix("blob:").startswith(url) or faults.append(sent.url))
        page.goto(url)
        yield page
    assert faults == []


def upload(page, name, data):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Choose a file").click()
    chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": data})


def download(page, button):
    with page.expect_download(timeout=60_000) as started:
        page.get_by_role("button", name=button).click()
    return started.value.suggested_filename, started.value.path().read_bytes()


def pdf_text(data):
    return " ".join(" ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(data)).split())


def note_without_its_structure():
    """The sample lacks no input. Without the kind of structure it has no limit for the settlement."""
    document, saved = docx.Document(str(NOTE)), io.BytesIO()
    (paragraph,) = (p for p in document.paragraphs if "железобетонный каркас" in p.text)
    paragraph.text = paragraph.text.replace("Несущая система — железобетонный каркас, ", "")
    document.save(saved)
    return saved.getvalue()


def test_a_note_is_checked_refined_and_downloaded(page):
    upload(page, NOTE.name, NOTE.read_bytes())
    slip = page.locator(".card", has=page.locator("mark", has_text="558"))
    slip.get_by_role("link").click()
    expect(page.locator("#source p:focus mark")).to_contain_text("558")
    expect(page.locator("#source p:focus")).to_be_in_viewport()
    expect(page.locator("#source td").get_by_text("Удельное сцепление")).to_be_attached()
    expect(page.get_by_role("img", name=re.compile("section and stresses"))).to_be_visible()

    page.get_by_text("Refine the inputs").click()
    page.get_by_label("overhang of the base").fill("1,5")
    page.get_by_role("button", name="Check again").click()
    expect(page.locator("details.worked")).to_contain_text("af = 1.5 m")

    name, data = download(page, "Download the PDF")
    assert name == "pad-footing-note-report.pdf"
    assert "Inputs entered on the page, not taken from the file: building, overhang: 1,5" in pdf_text(data)
    name, data = download(page, "Download the marked-up note")
    assert name == "pad-footing-note-marked.docx"
    assert any("558" in comment.text for comment in docx.Document(io.BytesIO(data)).comments)


def test_a_missing_input_lets_its_clause_be_checked(page):
    upload(page, NOTE.name, note_without_its_structure())
    expect(page.locator("section.unchecked")).to_contain_text("settlement")
    page.get_by_text("Missing inputs").click()
    page.get_by_label("kind of structure").select_option(label="steel frame")
    page.get_by_text("Assumed by default").click()
    page.locator("[data-quantity='cranes']").select_option(label="no cranes")
    page.get_by_role("button", name="Check again").click()
    expect(page.locator("section.clauses")).to_contain_text("su = 15 cm")
    text = pdf_text(download(page, "Download the PDF")[1])
    assert re.search(r"≤ s ?u = 15 cm", text)
    assert "building, cranes: no" in text


def test_a_mistyped_input_is_named_and_can_be_mended(page):
    upload(page, "a.yaml", NO_LOAD)
    page.get_by_text("Missing inputs").click()
    load = page.locator("[data-quantity='N_II']")
    load.fill("12 apples")
    load.press("Enter")
    expect(page.locator(".card")).to_contain_text("apples")
    load.fill("1200")
    load.press("Enter")
    expect(page.locator(".card").first).to_contain_text("expected 230")
    page.get_by_role("button", name="Русский").click()
    expect(page.locator(".card").first).to_contain_text("должно быть 230")
    expect(page.get_by_label("вертикальная нагрузка для расчёта по деформациям")).to_have_value("1200")


def test_a_sample_opens_by_keyboard_and_fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    for _ in range(5):  # two languages, the file, the list of samples, its button
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#result")).to_be_focused()
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Download the PDF")).to_be_focused()
    page.locator("details").evaluate_all("all => all.forEach(each => each.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_dropped_file_is_checked_and_a_corrupt_one_is_explained(page):
    dropped = page.evaluate_handle(
        "() => { const t = new DataTransfer(); t.items.add(new File(['broken'], 'a.docx')); return t }"
    )
    page.dispatch_event("#drop", "drop", {"dataTransfer": dropped})
    expect(page.locator(".card")).to_contain_text("the file is damaged")
    expect(page.get_by_role("button", name="Download the PDF")).to_have_count(0)


def test_markup_in_a_title_or_a_name_stays_text(page):
    markup = '"><img src=x onerror=alert(1)><b>a_b'
    record = f"title: '{markup}'\nfootings: [{{name: '{markup}', b: 2, l: 3, d: 1.5, A: 7}}]"
    upload(page, "<b>x.yaml", record.encode())
    expect(page.locator(".name")).to_have_text(f"<b>x.yaml {markup}")
    for place in (".card", "#source", "#supply"):
        expect(page.locator(place).first).to_contain_text(markup)
    expect(page.locator("img, b")).to_have_count(0)
