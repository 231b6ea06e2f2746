"""Careless typing: a right result draws no accusation, and a wrong one is an error at that number."""

import pytest

from checker.notes.readers.linear import Kind, Piece, linear
from tests.audit.test_note import audit

# A line, its result by hand, and a wrong one.
WORKED = [
    *((f"N = 1,5{dot}400 = {{}} кН", 600, 680) for dot in ("\u0387", "˙", "‧", " ● ", "ˣ", " Х ", " X ", " . ")),
    ("p = 600\\2,5 = {} кПа", 240, 270),
    ("p = 600 :2,5 = {} кПа", 240, 270),
    ("E = ½·20·3² = {} кН", 90, 96),
    ("u = 2π0,5 = {} м", 3.14, 3.41),
    ("b = 1 + 2·Tg45° = {} м", 3, 3.4),
    ("b = 1 + 2·tg(180/4)° = {} м", 3, 3.4),
    ("L = 10log_(10)(1000) = {}", 30, 33),
    ("V = 2мх1,5мх0,5м = {} м3", 1.5, 1.7),
    ("V = 2000·1500·500 = {} м3", 1.5, 1.7),
    ("G = 3·20·5 этажей = {} кН", 300, 340),
    ("G = 5 эт.·3·20 = {} кН", 300, 340),
    ("N = 500 (пост.) + 40 (от снега) = {} кН", 540, 450),
    ("N = (500 + 40) кН = {} кН", 540, 450),
    ("F = 1,2·Σ(30·2 + 40·1) = {} кН", 120, 132),
    ("ИГЭ-3 18·1,5 = {} кПа", 27, 29),
    ("Точка 4 18·1,5 = {} кПа", 27, 29),
    ("σ = 18·1,5 = {} кПа 0,2σ = 5,4 кПа", 27, 29),
    ("IL = 0,03/0,12 = {} (0 < IL < 0,5)", 0.25, 0.35),
    ("Sr = 0,54/0,6 = {} 0,8 < Sr", 0.9, 0.96),
    ("σ = 18·2 = {}     0,2·36 = 7,2", 36, 39),
    ("q = 0,02·20 = {}     1,3     0,52", 0.4, 0.6),
    ("h = 1,5 м. + 0,5 м. = {} м.", 2, 2.4),
    ("G = 25 кН/куб.м·2 куб. м = {} кН", 50, 58),
    ("q = 18·0,5·1 п. м = {} кН", 9, 11),
    ("p = 600/2,5 = {} (кН/м)^(2)", 240, 270),
    ("h = 1,5 + 0,5 = {}М", 2, 2.4),
    ("n = 300/400 = {} свай/п.м.", 0.75, 0.85),
    ("k = 3/4 = {} - 2 сочетание", 0.75, 0.85),
    ("C = 400·1,5 = {}р.", 600, 680),
    ("a = 2²·0,5 = {} м/c^(2)", 2, 2.4),
    ("w = 0,5·90 = {}((1)/(с))", 45, 54),
    ("N = 500 + 40 = {} кН/1 п.м.", 540, 450),
    ("N = 500 + 40 = {} кН /3, с. 15/", 540, 450),
    ("N = 500 + 40 = {} ✓", 540, 450),
    ("N = 500 + 40 = (2.7)\n= {} кН", 540, 450),
    ("N = 1,5х\n(360 + 40) = {} кН", 600, 680),
    ("N = 1,5·(360 + 20х\nх2) = {} кН", 600, 680),
    ("N = 500 + 40\n- 15 = {} кН", 525, 555),
    ("N = 1,5·(360 + 40 = {} кН", 600, 680),
    ("N = 1,5·(360 + 40)) = {} кН", 600, 680),
    ("P = 10·4^(0,5)·90°·3 = {} Н", 60, 66),
    ("d = (0,125)^(0,33) = {}", 0.5, 0.56),
    ("γ = (18·2 + 19·3)/(2 + 3) = {}/5 = 18,6", 93, 99),
]


def written(line, number):
    return line.format(str(number).replace(".", ",")).split("\n")


@pytest.mark.parametrize(("line", "right", "wrong"), WORKED)
def test_a_careless_working_is_checked(line, right, wrong):
    report = audit(*written(line, right))
    assert report.checked
    assert report.findings == report.not_read == []
    assert [error.stated for error in audit(*written(line, wrong)).errors] == [wrong]


@pytest.mark.parametrize(
    "line",
    [
        "As = 70/(0,5·350) = 4 см2",
        "q = 0,03·2000 = 0,6 кПа",
        "p = 600/4 = 1,5 кг/см2",
        "C = 6·10^(-6)/20000 = 300 пФ",
        "λ = 20·2 + 15,1 = 55·10^(-6)",
        "N = ,5·400 = 200 кН",
        "C = 12·40,2 = 482-40 руб.",
        "N = 1,5·(360 + 40 = 580 кН",
        "N = 1,5·(360 + 40)\n(2 + 1) = 1800 кН",
        "γ = 18·2 + 19·3 = 18,6 кН/м3\n2 + 3",
        "p = N + G = 560 + 40 = 240 кПа\nA 2,5",
        "N = 2·30·+5·4 = 80 кН",
        "b·l = 1,5·2\n- 500 + 40 = 540 кН",
        "A = 2,9 м2 = 1,5х2,1",
        "n ≥ 900/200 ≥ 5",
        "H = 1,5·1,2 = 1,8·10^(4) Дж",
        "dfn = 0,3·36 = 1,80 м",
        "h = (0,2÷0,4)·2 = 0,6 м",
        "n = 900/200 ≈ 6 шт.",
        "σzp = 20,5 кПа ≈ 0,2·110 = 22 кПа",
        "d > 0,5 = 10 + 20 + 25 = 55 > 50",
        "0,25-0,1 = 35 %",
        "на глубине 1,5-3,5 м = 30 кПа",
        "Слой 2+3 = 6,5 м",
        "7 < Ip = 0,12 ≤ 17",
        "IL = 0,7 > 0,5 γc1 = 1,1",
    ],
)
def test_what_may_be_right_is_not_accused(line):
    assert audit(*line.split("\n")).findings == []


def test_a_spaced_margin_is_still_a_product():
    assert [error.stated for error in audit("p = 330 > 1,2 R = 360").errors] == [330]


def test_a_slip_under_unpaired_brackets_says_so():
    (error,) = audit("N = 1,5·(360 + 40 = 700 кН").errors
    assert "bracket is missing" in error.assumed.en


def test_the_first_of_several_wrong_subtotals_is_named():
    (error,) = audit("R = 2·15,5 + 3·17 + 40 = 35 + 57 + 40 = 132").errors
    assert (error.stated, error.expected) == (35, 31)


def test_where_no_subtotal_can_be_named_the_result_is():
    (error,) = audit("R = 2·15 + 3·10 = 30 + 30 + 30 = 90").errors
    assert (error.stated, error.expected) == (90, 60)


def test_a_far_result_is_expected_in_the_unit_that_brings_it_near():
    (error,) = audit("d = √(0,0001) = 13,5 мм").errors
    assert error.expected == pytest.approx(10)


def test_a_slip_is_not_counted_again_in_other_units():
    assert [error.stated for error in audit("N = 600/1,2 = 560 кН = 50 т").errors] == [560]


@pytest.mark.parametrize(
    ("before", "lowered", "after", "text"),
    [
        ("q", "н=", "2·3=6", "q_(н)=2·3=6"),
        ("q", "н=2·3=6", "", "q_(н)=2·3=6"),
        ("q=2·3=", "6", "", "q=2·3=6"),
        ("q=2·3=6", "кПа", "", "q=2·3=6кПа"),
        ("σ", "z=0", "=30", "σ_(z=0)=30"),
    ],
)
def test_typing_that_went_on_in_a_subscript(before, lowered, after, text):
    assert linear([Piece(before), Piece(lowered, Kind.LOWERED), Piece(after)]) == text


def test_an_equation_number_below_is_no_denominator():
    assert [error.stated for error in audit("N = 500 + 40 = 450 кН", "(2.7)").errors] == [450]
