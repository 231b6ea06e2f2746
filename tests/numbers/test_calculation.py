import math

import pytest

from checker.numbers.calculation import parse_chain
from checker.numbers.expression import evaluate
from checker.numbers.interval import Interval, exactly
from checker.numbers.lexer import NotACalculation
from checker.numbers.links import all_exact, broken_links, compare
from checker.numbers.printed import read_number
from checker.numbers.tolerance import gap, severity
from checker.numbers.units import FORCE, PRESSURE, read_unit


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0,5·4 + 1.5×2 − 3∙1", 2),
        ("2х3x4*5", 120),
        ("2(3 + 4)(1 + 1)", 28),
        ("√16·2", 8),
        ("0,5√(9 + 16)", 2.5),
        ("3²·2^3", 72),
        ("16^(3/4)", 8),
        ("-2^2", -4),
        ("10^-2", 0.01),
        ("tg 45°", 1),
        ("tg²(45 + 30/2)", 3),
        ("tg^(2)(45 + 30/2)", 3),
        ("sin 29°60'", 0.5),
        ("2·ln(1)", 0),
        ("2π", 2 * math.pi),
        ("28 684/2", 14342),
        ("|2 - 5|·2", 6),
        ("tg2 (45 + 30/2)", 3),
        ("𝑠𝑖𝑛 30^(о)", 0.5),
        ("2∙∙3", 6),
        ("e^(0,5·2)", math.e),
        ("18 кН/м3·0,5 м", 9),
    ],
)
def test_value_of_a_working(text, value):
    assert parse_chain(text).links[0].value == pytest.approx(value)


@pytest.mark.parametrize("text", ["2 +", "(2", "2 3", "", "2 ? 3", "(" * 50_000, "1" * 500])
def test_what_is_no_calculation_is_refused(text):
    with pytest.raises(NotACalculation):
        parse_chain(text)


def test_a_huge_power_has_no_value():
    assert parse_chain("9^(9^9)").links[0].value is None


@pytest.mark.parametrize(
    ("text", "wrong"),
    [
        ("0,6·1,66 = 0,996 м", []),
        ("2/3 = 0,66", []),
        ("2/3 = 0,67", []),
        ("2/3 = 0,68", [0.68]),
        ("100/3 + 100/7 = 33,3 + 14,3 = 47,6", []),
        ("100/3 + 100/7 = 33,3 + 14,3 = 46,7", [46.7]),
        ("0,0239 м = 2,39 см", []),
        ("0,5 рад = 28,6°", []),
        ("0,5 рад = 38,6°", [38.6]),
        ("60·2100 = 1,3·10^5", []),
        ("60·2100 = 1,4·10^5", [140_000]),
        ("0,0239 м = 2,39 мм", [2.39]),
        ("3400 кПа = 340 тс/м2", []),
        ("3400 кПа = 346,6 тс/м2", []),
        ("1,15·900 = 1,035 МН = 1035 кН", []),
    ],
)
def test_broken_links(text, wrong):
    assert [broken.stated for broken in broken_links(parse_chain(text).links)] == wrong


def test_gap_runs_to_the_nearest_number_that_would_agree():
    assert gap(read_number("1,58"), exactly(1.568)) == pytest.approx(0.01 / 1.568)
    assert gap(read_number("-1,56"), exactly(-1.568)) == 0
    assert gap(read_number("630,0"), Interval(629.0, 629.96)) == 0
    assert (severity(0.01), severity(0.0101)) == ("note", "error")


@pytest.mark.parametrize(
    ("text", "dimension", "factor"),
    [("МПа", PRESSURE, 1000), ("кгс/см²", PRESSURE, 100), ("КПА", PRESSURE, 1), ("т", FORCE, 10), ("м", FORCE, None)],
)
def test_units(text, dimension, factor):
    assert read_unit(text).factor_to(dimension) == pytest.approx(factor)


def test_a_replaced_number_changes_only_its_own_place():
    link = parse_chain("2·3 + 4·(2 + sin 30°)").links[0]
    first, _, _, second, angle = link.numbers
    assert evaluate(link.expression, {second: 5}) == pytest.approx(6 + 4 * 5.5)
    assert evaluate(link.expression, {first: 1, angle: 90}) == pytest.approx(3 + 4 * 3)
    assert link.value == pytest.approx(16)


def test_a_rounded_working_may_match_a_result_of_the_other_sign():
    before, result = parse_chain("1,0 − 3,0 = 2,04").links
    source = Interval(-2.05, -1.95)
    assert compare(before, source, result, all_exact, [-1.0]) is None
    assert compare(before, source, result, all_exact, [1.0])
