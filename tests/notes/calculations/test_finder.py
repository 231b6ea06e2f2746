import pytest

from checker.base.errors import Location
from checker.notes.calculations import find_calculations
from checker.notes.document import Block, CellPlace, Document


def find(*lines):
    return find_calculations(Document("docx", [Block(line, Location(paragraph=n)) for n, line in enumerate(lines, 1)]))


@pytest.mark.parametrize(
    ("line", "texts"),
    [
        ("где b = 2,4 м – ширина подошвы;", ["b = 2,4 м"]),
        ("h1=0,5; z1=2,5; f1=30 кПа", ["h1=0,5", "z1=2,5", "f1=30 кПа"]),
        ("A=0,16 м2 u=1,6м F=2·3=6 кН", ["A=0,16 м2", "u=1,6м", "F=2·3=6 кН"]),
        ("γ1 = 1,1 и γ2 = 1", ["γ1 = 1,1", "γ2 = 1"]),
        ("вес бетона (γ=24 кН/м3) учтён", ["γ=24 кН/м3"]),
        ("a = 6 (b = 7)", ["a = 6", "b = 7"]),
        ("M = 2·3 = 6 кН·м (4.2)", ["M = 2·3 = 6 кН·м"]),
        ("q = 0,5 кПа ( 9 шт.)", ["q = 0,5 кПа"]),
        ("- грунта:Vгр.усл.=5-2=3 м3;", ["Vгр.усл.=5-2=3 м3"]),
        ("m = 2 т → γ = 12,5", ["m = 2 т", "γ = 12,5"]),
        ("так как 0,5 < Sr = 0,7 < 0,8, песок влажный", ["0,5 < Sr = 0,7 < 0,8"]),
        ("The width is b = 2·1.2 = 2.4 m and the length l = 3 m.", ["b = 2·1.2 = 2.4 m", "l = 3 m"]),
        ("Сваи 300х300 мм, 2 ряда по 3 шт.", []),
    ],
)
def test_calculations_amid_prose(line, texts):
    assert [calculation.text for calculation in find(line)] == texts


def test_what_a_calculation_offers():
    (calculation,) = find("Введение", "Глубина 𝑑_(f) = k·d = 0,5·1,6 = 0,8 м – расчётная")
    assert (calculation.symbol, calculation.block, calculation.unread) == ("d_(f)", 1, None)
    assert (calculation.before, calculation.after) == ("Глубина", "– расчётная")
    assert (calculation.result.printed.value, calculation.result.unit.name.en) == (0.8, "m")
    assert [link.value for link in calculation.chain.links] == [None, None, 0.8, 0.8]


@pytest.mark.parametrize(
    "lines",
    [
        ("a = 10 - 2·3 =", "= 4"),
        ("a = 10 - 2·3", "= 4"),
        ("a =", "", "10 - 2·3 = 4"),
        ("a = 10 -", "- 2·3 = 4"),
        ("a = 10 - 2×", "×3 = 4"),
        ("a = 10 - 2", "·3 = 4"),
        ("a = 10 - 2·\n3 = = 4",),
    ],
)
def test_a_chain_carried_over(lines):
    (calculation,) = find(*lines)
    assert [link.value for link in calculation.chain.links] == [None, 4, 4]


def test_an_amended_norm_does_not_carry_a_line_over():
    assert [c.text for c in find("k = 1,1 по СНиП 2.02.01-83*", "b = 2 м")] == ["k = 1,1", "b = 2 м"]


def test_cells_are_kept_apart():
    cells = [Block(text, Location(), cell=CellPlace(0, 0, column)) for column, text in enumerate(["a = 2 +", "3 = 9"])]
    assert all(len(c.chain.links) == 2 for c in find_calculations(Document("docx", cells)))


def test_a_formula_that_does_not_parse_leaves_the_numbers_readable():
    (calculation,) = find("F = u∑f_(i)h_(i) = 1,2·50 = 60 кН")
    assert calculation.unread is None
    assert [link.value for link in calculation.chain.links] == [None, None, 60, 60]


def test_damage_is_named():
    (calculation,) = find("F = 1,2 ? 50 = 60 кН")
    assert "?" in calculation.unread.en
    assert calculation.result.printed.value == 60


@pytest.mark.parametrize(
    ("words", "verdict"),
    [("условие выполняется", "met"), ("не выполнено", "unmet"), ("прочность не обеспечена", "unmet"), ("", None)],
)
def test_the_verdict_of_a_comparison(words, verdict):
    (calculation,) = find(f"p = 200 < R = 250 кПа {words}")
    assert (calculation.verdict, len(calculation.sides)) == (verdict, 2)
