import pytest

from checker.notes.document import UNREADABLE
from checker.notes.readers.symbol import in_font
from tests.notes.word.builders import LOWERED, RAISED, math, ole_object, paragraph, run, texts

SYMBOL, UNDERLINED = '<w:rFonts w:ascii="Symbol"/>', '<w:u w:val="single"/>'


def field(code, result=None):
    def mark(kind):
        return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'

    code = code if code.startswith("<") else f"<w:r><w:instrText>{code}</w:instrText></w:r>"
    return mark("begin") + code + ("" if result is None else mark("separate") + run(result)) + mark("end")


def picture(points, place="inline"):
    return f'<w:r><w:drawing><wp:{place}><wp:extent cy="{points * 12700}"/></wp:{place}></w:drawing></w:r>'


@pytest.mark.parametrize(
    ("parts", "text"),
    [
        (["0,3", run("2", RAISED), "·7"], "0,3^(2)·7"),
        (["10", run("-", RAISED), run("3 ", RAISED), "м"], "10^(-3) м"),
        (["γ", run("II", LOWERED), run("/", RAISED)], "γ_(II)′"),
        (["R", run("0 = ", LOWERED), "200"], "R_(0) = 200"),
        (["(2 м", run("2)", RAISED)], "(2 м^(2))"),
        (["γ", run("ср.", LOWERED), "=18"], "γ_(ср.)=18"),
        (["0,5", run("*", LOWERED), "1,2"], "0,5*1,2"),
        (["2", run(".", RAISED), "3"], "2·3"),
        (["h", run("*", RAISED)], "h^(*)"),
        (["28,4", run("о", RAISED)], "28,4°"),
        (["tg 10", run("0", RAISED)], "tg 10°"),
        (["2·10", run("0", RAISED)], "2·10^(0)"),
        (["0,3", run("2", '<w:position w:val="8"/>'), "·7"], "0,3^(2)·7"),
        ([run("0,3", '<w:position w:val="8"/>'), run("2", '<w:position w:val="8"/>')], "0,32"),
        ([run("g", SYMBOL), "=2", run("\xd7", SYMBOL), "9 ", run("£", SYMBOL), " 20"], "γ=2⋅9 ≤ 20"),
        (["2", '<w:r><w:sym w:font="Symbol" w:char="F0D7"/></w:r>', "3"], "2⋅3"),
        (["2", '<w:r><w:sym w:font="Wingdings" w:char="F09F"/></w:r>', "3"], f"2{UNREADABLE}3"),
        (["2", '<w:r><w:sym w:char="D800"/></w:r>', "3"], f"2{UNREADABLE}3"),
        (["\uf073=1\u00ad2"], "σ=12"),
        (["𝐹𝑑=𝑡𝑔 5"], "Fd=tg 5"),
        (["5", "<w:r><w:noBreakHyphen/></w:r>", "3"], "5-3"),
        (["p ", run("<", UNDERLINED), " R"], "p ≤ R"),
        (["p = ", run("310+95", UNDERLINED), " = 253"], f"p = 310+95{UNREADABLE} = 253"),
        (["p = ", run("253", UNDERLINED), " кПа"], "p = 253 кПа"),
        (["a=", f"<w:del>{run('1')}</w:del><w:ins>{run('2')}</w:ins>"], "a=2"),
        (["a=", f"<w:moveFrom>{run('1')}</w:moveFrom><w:moveTo>{run('2')}</w:moveTo>"], "a=2"),
        (["a=2", run("0", "<w:vanish/>"), run("5", '<w:vanish w:val="0"/>')], "a=25"),
        (["a=2", '<w:r><w:footnoteReference w:id="1"/></w:r>'], "a=2"),
        ([f"<w:hyperlink>{run('a=')}</w:hyperlink><w:sdt><w:sdtContent>{run('2')}</w:sdtContent></w:sdt>"], "a=2"),
        (["a=", field("REF total", "12")], "a=12"),
        (["a=", field(math("oMath", "99"), "12")], "a=12"),
        (["2", field(r'SYMBOL 215 \f "Symbol" \s 12'), "3"], "2⋅3"),
        (["a=2", field(r"EQ \f(1,5+\r(;4);2·(3+1))")], "a=2((1,5+√(4))/(2·(3+1)))"),
        (["a=", field(r"EQ \o(1;2)")], f"a={UNREADABLE}"),
        (["a=", field(r"EQ \f(1;2")], f"a={UNREADABLE}"),
        (["a=2·", picture(200), "=6"], f"a=2·{UNREADABLE}=6"),
        (["a=2·", picture(20, "anchor"), "3=6"], "a=2·3=6"),
        (
            ["Формула для расчётного сопротивления: ", picture(30)],
            f"Формула для расчётного сопротивления: {UNREADABLE}",
        ),
        ([picture(200), "Рис. 1. Разрез по скважинам"], "Рис. 1. Разрез по скважинам"),
        (["Расчёт: ", ole_object("Mathcad")], f"Расчёт: {UNREADABLE}"),
        (["Схема ", ole_object("Visio.Drawing.11")], "Схема"),
    ],
)
def test_a_line_says_what_the_page_shows(parts, text):
    assert texts(paragraph(*parts)) == [text]


def test_a_power_may_come_from_an_inherited_style():
    styles = (
        f'<w:style w:styleId="up"><w:basedOn w:val="power"/><w:rPr>{RAISED}</w:rPr></w:style>'
        '<w:style w:styleId="power"><w:basedOn w:val="up"/></w:style>'
    )
    styled = '<w:rStyle w:val="power"/>'
    body = paragraph("0,3", run("2", styled), run("·7", styled + '<w:vertAlign w:val="baseline"/>'))
    assert texts(body, styles=styles) == ["0,3^(2)·7"]


def test_a_line_break_starts_a_block():
    assert texts(paragraph("a=1", "<w:r><w:br/></w:r>", "2=b")) == ["a=1", "2=b"]


def test_the_symbol_table_is_aligned_with_its_codes():
    assert in_font("09AZaz~\xa3\xb0\xb4\xbb\xd6\xe5", "Symbol") == "09ΑΖαζ∼≤°×≈√∑"
