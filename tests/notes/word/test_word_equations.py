import pytest

from checker.notes.document import UNREADABLE
from checker.numbers.calculation import parse_chain
from tests.notes.word.builders import RAISED, math, paragraph, run, texts

HALF = math("f", num="1+2", den="2·3")


def settings(tag, **values):
    return math(tag + "Pr", *(f'<m:{name} m:val="{value}"/>' for name, value in values.items()))


def read(*parts):
    return texts(paragraph(math("oMath", *parts)))


@pytest.mark.parametrize(
    ("parts", "value"),
    [
        ([HALF], 0.5),
        (["4", HALF], 2),
        (["4/", HALF], 8),
        (["4÷", HALF], 8),
        ([HALF, HALF], 0.25),
        ([HALF, "(3+5)"], 4),
        ([math("sSup", e=HALF, sup="2")], 0.25),
        ([math("sSup", e="4", sup=HALF)], 2),
        ([math("f", num=HALF, den=HALF)], 1),
        (["2", math("rad", settings("rad", degHide="1"), deg="7", e="9+16")], 10),
        ([math("rad", deg="3", e="27")], 3),
        (["6/", math("rad", deg="4", e="16")], 3),
        (["2", math("d", settings("d", begChr="[", endChr="]"), e="3+4")], 14),
        (["2", math("d", settings("d", begChr="|", endChr="|"), e="3-4")], 2),
        ([math("func", fName="tg", e=math("f", num="90°", den="2"))], 1),
        ([math("func", fName=math("sSup", e="tg", sup="2"), e=math("d", e="45°+15°"))], 3),
        ([math("func", fName="sin", e="3"), "0°"], 0.5),
        ([math("func", fName="sin", e=math("sSup", e="30", sup="0"))], 0.5),
        (["2", math("d", e=math("eqArr", math("e", "1+2+"), math("e", "+3")))], 12),
        (["2", math("d", e=math("eqArr", math("e", "9-"), math("e", "-3")))], 12),
        ([math("borderBox", e="5"), math("phant", settings("phant", show="0"), e="0")], 5),
        (["1", "<m:r><w:del><m:t>7</m:t></w:del></m:r><m:r><w:ins><m:t>2</m:t></w:ins></m:r>"], 12),
        (["5", "<m:f><m:fPr><m:ctrlPr><w:del/></m:ctrlPr></m:fPr><m:num/><m:den/></m:f>"], 5),
    ],
)
def test_an_equation_keeps_its_value(parts, value):
    (text,) = read(*parts)
    assert parse_chain(text).links[0].value == pytest.approx(value)


@pytest.mark.parametrize(
    ("parts", "lines"),
    [
        (["p=", HALF, "=0,5"], ["p=(1+2)/(2·3)=0,5"]),
        ([math("sSubSup", e="γ", sub="II", sup="'")], ["γ_(II)'"]),
        ([math("nary", settings("nary", chr="∑"), sub="i=1", sup="n", e="h")], ["∑_(i=1)^(n) h"]),
        ([math("nary", sub="", sup="", e="x")], ["∫ x"]),
        ([math("bar", settings("bar", pos="top"), e=math("sSub", e="x", sub="c"))], ["x\u0305_(c)"]),
        ([math("acc", e="x")], ["x\u0302"]),
        ([math("eqArr", math("e", "a&=1#(2)"), math("e", "b&=2"))], ["a=1; (2)", "b=2"]),
        (
            [math("d", settings("d", begChr="{", endChr=""), e=math("eqArr", math("e", "a=1"), math("e", "b=2")))],
            ["a=1", "b=2"],
        ),
        ([math("d", e=math("m", math("mr", math("e", "1"), math("e", "200")), math("mr", e="-3")))], ["(1; 200; -3)"]),
        ([math("d", e=math("f", settings("f", type="noBar"), num="5", den="2"))], ["(5; 2)"]),
        (["2·", math("novelty", e="3"), "=6"], [f"2·{UNREADABLE}=6"]),
    ],
)
def test_linear_text(parts, lines):
    assert read(*parts) == lines


def test_typed_text_and_equations_share_a_line():
    body = paragraph("A = 8/", math("oMath", HALF), run("2", RAISED), " = 32 м", run("2", RAISED))
    assert texts(body) == ["A = 8/((1+2)/(2·3))^(2) = 32 м^(2)"]


def test_neighbouring_equations_do_not_run_together():
    first, second = math("oMath", "a=1"), math("oMath", "2b=4")
    assert texts(paragraph(first, second)) == ["a=1 2b=4"]
    assert texts(paragraph(math("oMathPara", settings("oMathPara", jc="left"), first, second))) == ["a=1", "2b=4"]
