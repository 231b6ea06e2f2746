import random
import struct

import pytest

from checker.notes.document import UNREADABLE
from checker.notes.readers.linear import linear
from checker.notes.readers.word.mtef import read_mtef
from tests.notes.word.builders import Mtef, equation_object, ole_object, paragraph, texts


@pytest.fixture(params=[3, 5])
def mtef(request):
    return Mtef(request.param)


def read(data):
    return linear(read_mtef(data))


def sample(mtef):
    return mtef.equation("p", mtef.scripts("max", ""), "=2", mtef.fraction("1+2", "4"), "=1,5")


@pytest.mark.parametrize("program", ["Equation.3", "Equation.DSMT4", "Unknown"])
def test_an_object_is_read_whatever_its_program_is_called(mtef, program):
    body = paragraph("Давление ", ole_object(program), " кПа")
    assert texts(body, embedded=equation_object(sample(mtef))) == ["Давление p_(max)=2((1+2)/(4))=1,5 кПа"]


def test_templates(mtef):
    assert read(mtef.equation("0,3", mtef.scripts("", "2"))) == "0,3^(2)"
    assert read(mtef.equation(mtef.template(13, 10, "41", ""), mtef.template(13, 10, "8", "3"))) == "√(41)∛(8)"
    assert read(mtef.equation("2", mtef.template(3, 3, "1+2", signs="[]"))) == "2[1+2]"
    assert read(mtef.equation(mtef.template(4, 4, "1-2", signs="\uec07\uec08"))) == " abs(1-2)"
    assert read(mtef.equation(mtef.template(29, 16, "h", "i=1", "n", signs="∑"))) == "∑_(i=1)^(n) h"
    assert read(mtef.equation(mtef.pile("a=1", "b=2"))) == "a=1\nb=2"


def test_a_prime_does_not_end_the_slot_that_it_is_in(mtef):
    assert read(mtef.equation(mtef.fraction(mtef.embellished("γ", 5) + mtef.characters("+1"), "2"))) == "(γ′+1)/(2)"


def test_russian_letters_stored_by_their_windows_codes(mtef):
    assert read(mtef.equation("2×3\uef02" + "кПа".encode("cp1251").decode("latin-1"))) == "2×3 кПа"


def test_a_small_character_moved_up_is_a_power(mtef):
    moved = mtef.record(2, 8) + b"\x80\x20\x88" + struct.pack("<H", ord("2"))
    assert read(mtef.equation("0,3", b"\x0b" + moved + b"\x0a", "+1")) == "0,3^(2)+1"
    assert read(mtef.equation("0,3", moved)) == "0,32"


def test_colours_rulers_and_records_of_later_versions_are_passed_over():
    mtef = Mtef(5)
    colour, future = b"\x10\4" + bytes(6) + b"Black\0\x0f\1", b"\x66\3abc"
    ruled = mtef.record(1, 2) + b"\1\0\x10\0" + mtef.characters("2") + b"\0"
    assert read(mtef.equation("1", colour, future, "+", ruled)) == "1+2"


def test_a_cut_equation_is_never_read_in_part(mtef):
    data = sample(mtef)
    assert {read(data[:length]) for length in range(len(data))} == {UNREADABLE}


@pytest.mark.parametrize(
    "damage",
    [
        lambda m: m.equation("1", b"\0\0", "+2"),
        lambda m: m.equation("1", b"\0", "+2"),
        lambda m: m.equation(m.template(14, 11, "1", "2", "3")),
        lambda m: m.equation(m.template(14, 11, "1", "2", signs="3")),
        lambda m: m.equation(m.template(1, 1, "1")),
        lambda m: m.equation("2", m.template(99, 99, "1")),
        lambda m: m.equation(m.embellished("2", 10)),
        lambda m: m.equation("1\ud800"),
        lambda m: m.equation("1\x002"),
        lambda m: m.equation(m.record(1) * 5000 + bytes(5000)),
        lambda m: b"\2" + m.equation("1")[1:],
    ],
)
def test_what_cannot_be_read_wholly_is_not_read(mtef, damage):
    assert read(damage(mtef)) == UNREADABLE


@pytest.mark.parametrize(
    ("offset", "patch"),
    [(0, b"junk"), (30, b"\xff\0"), (44, b"\xff\xff\xff\x7f"), (72, b"\xff\xff\xff\x7f"), (1272, b"\xff\xff\xff\x7f")],
    ids=["signature", "sector size", "table length", "index length", "stream length"],
)
def test_a_damaged_container_marks_the_line(offset, patch):
    data = bytearray(equation_object(sample(Mtef(3))))
    data[offset : offset + len(patch)] = patch
    assert texts(paragraph("a=", ole_object()), embedded=bytes(data)) == [f"a={UNREADABLE}"]


def test_any_mutation_gives_printable_text(mtef):
    chance = random.Random(4)
    for _ in range(1000):
        data = bytearray(sample(mtef))
        for _ in range(3):
            data[chance.randrange(len(data))] = chance.randrange(chance.choice((20, 256)))
        assert b"\0" not in read(bytes(data)).encode()
