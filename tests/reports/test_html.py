from lxml import html

from checker.audit.check import check_file
from checker.audit.options import Options
from checker.base.resources import SAMPLES
from checker.reports.html import render_html

MARKUP = '</title><script>alert(1)</script><b onclick="x">a_b</b>{{ 7*7 }}'


def pad_page(lang):
    return html.fromstring(render_html([check_file(SAMPLES / "pad-footing.yaml", Options(worked=True))], lang))


def test_it_has_every_section_in_the_readers_language():
    page = pad_page("ru")
    assert page.get("lang") == "ru"
    titles = page.xpath("//h2/text()")
    assert [titles[0], titles[1], *titles[-2:]] == ["Ошибки и замечания", "Условия норм", "Схемы", "Расчёт"]
    assert "указано 558 кН/м², должно быть 589 кН/м²" in page.text_content()
    assert "558 кН/м2" in page.xpath("//mark/text()")
    assert {"II", "zp,i"} <= set(page.xpath("//sub/text()"))
    assert page.xpath("//figure/svg/polyline")


def test_it_loads_nothing():
    page = pad_page("en")
    assert page.xpath("//script | //link | //*[@src or @href]") == []
    assert "url(" not in page.findtext(".//style")


def test_markup_in_a_title_or_a_name_stays_text(check_text):
    record = f"""
        title: '{MARKUP}'
        layers: [{{name: '<i>x</i>', gamma: 18}}]
        footings: [{{name: '{MARKUP}', b: 2, l: 3, d: 1.5, N_II: 900, p: 1}}]
    """
    page = html.fromstring(render_html([check_text(record, worked=True)], "en"))
    assert page.xpath("//script | //b | //i | //*[@onclick]") == []
    assert page.findtext(".//title").endswith(MARKUP)
    assert MARKUP in page.xpath("//div[@class='head']//strong/text()")[0]
    assert MARKUP in page.xpath("//svg/@aria-label")[0]
    assert "<i>x</i>" in page.xpath("//svg/text/text()")


def test_each_file_has_its_own_part(check_text):
    page = html.fromstring(render_html([check_text("title: One"), check_text("footings: [")], "en"))
    first, second = (article.text_content() for article in page.xpath("//article"))
    assert "Nothing could be checked" in first
    assert "The file could not be read" in second
