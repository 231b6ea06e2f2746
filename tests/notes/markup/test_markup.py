import random

import pytest

from checker.base.errors import InputError
from checker.notes.document import UNREADABLE, CellPlace
from checker.notes.readers.limits import MAX_CHARACTERS
from checker.notes.readers.markup import read_latex, read_markdown, read_plain


def texts(document):
    return [block.text for block in document.blocks]


@pytest.mark.parametrize("read", [read_markdown, read_latex])
@pytest.mark.parametrize(
    ("source", "linear"),
    [
        (r"e=\frac{2{,}73-1{,}38}{1{,}38}", "e=(2,73-1,38)/(1,38)"),
        (r"\dfrac{1}{1+\frac12}", "(1)/(1+(1)/(2))"),
        (r"6/\frac{1}{2}", "6/((1)/(2))"),
        (r"{\frac{1}{2}}^2", "((1)/(2))^(2)"),
        (r"\tg\frac{22^\circ}{4}", "tg((22°)/(4))"),
        (r"\operatorname{tg}^2\frac{a}{4}", "tg^(2)((a)/(4))"),
        (r"{a+b\over c}", "(a+b)/(c)"),
        (r"0{,}23\cdot\sqrt{51{,}8}", "0,23·√(51,8)"),
        (r"\sqrt[3]{8}+\sqrt[4]{16}", "∛(8)+((16)^(1/(4)))"),
        (r"\gamma'_{II}=18\,\text{кН/м}^3", "γ'_(II)=18 кН/м^(3)"),
        (r"\left(1+2\right)\times10^{-3}\le4\,000", "(1+2)×10^(-3)≤4 000"),
        (r"\SI{18}{\kilo\newton\per\metre\cubed}", "18 kN/m³"),
        (r"1/\num{2e-3}+\ang{6;15}", "1/(2·10^(-3))+6°15'"),
        (r"2\mystery3=6", f"2{UNREADABLE}3=6"),
        (r"10^12", f"10^(1{UNREADABLE})2"),
        (r"A=\begin{pmatrix}1&2\end{pmatrix}", f"A={UNREADABLE}"),
    ],
)
def test_formula(read, source, linear):
    for opening, closing in (("$", "$"), ("$$", "$$"), (r"\(", r"\)"), (r"\[", r"\]")):
        assert texts(read(opening + source + closing)) == [linear]


@pytest.mark.parametrize(
    ("source", "plain"),
    [
        ("V = 2*3*4 = 24", "V = 2*3*4 = 24"),
        ("V = 2 * 3 * 4 = a*b*c", "V = 2 * 3 * 4 = a*b*c"),
        ("(1+2)*3*(4+5)", "(1+2)*3*(4+5)"),
        ("**V = 2*3*4 = 24**", "V = 2*3*4 = 24"),
        ("*R* = 2*3 = **6** кПа", "R = 2*3 = 6 кПа"),
        ("d_f = k_h*d_fn", "d_f = k_h*d_fn"),
        (r"2\*3", "2*3"),
        ("A<sub>0</sub> = 0,3<sup>2</sup> &lt; 1 м^2^", "A_(0) = 0,3^(2) < 1 м^(2)"),
        ("3^2+4^2 = 25", "3^2+4^2 = 25"),
        ("p<R, a<b и c>d", "p<R, a<b и c>d"),
        ("- см. [СП 22](http://example.org/sp) <!-- 2+2=5 -->", "см. СП 22"),
        ("[2+3](4+1) = 25", "[2+3](4+1) = 25"),
    ],
)
def test_markdown_prose(source, plain):
    assert texts(read_markdown(source)) == [plain]


def test_a_sign_that_continues_a_calculation_is_no_list_marker():
    assert texts(read_markdown("a = 1 + 2\n+ 3 = 6\n\n- 1+1 = 2\n- 2+2 = 4")) == [
        "a = 1 + 2",
        "+ 3 = 6",
        "1+1 = 2",
        "2+2 = 4",
    ]


def test_markdown_places():
    source = "# Грунты\n\n$$\n\\begin{aligned}\na &= 1 \\\\\n&= 2\n\\end{aligned}\n$$\n\n"
    source += "| z | $|x|$ |\n|---|--:|\n|  | 5 |\n\nконец"
    found = [(b.text, b.location.line, b.cell) for b in read_markdown(source).blocks]
    assert found == [
        ("Грунты", 1, None),
        ("a = 1", 5, None),
        ("= 2", 6, None),
        ("z", 10, CellPlace(0, 0, 0)),
        ("|x|", 10, CellPlace(0, 0, 1)),
        ("5", 12, CellPlace(0, 1, 1)),
        ("конец", 14, None),
    ]


def test_latex_places():
    source = r"""\documentclass{article}
\newcommand{\kPa}{\text{кПа}}
\begin{document}
\section{Грунты}
Доля 5\,\% % 2+2=5
\begin{align}
p &= 2 \label{p} \\
  &= 3\,\kPa
\end{align}
\begin{tabular}{|p{2cm}|c|c|}\hline
\multicolumn{2}{|c|}{слой} & $E$ \\ \hline
1 & & 28
\end{tabular}
конец
\end{document}"""
    blocks = read_latex(source).blocks
    assert [(b.text, b.location.line, b.cell) for b in blocks] == [
        ("Грунты", 4, None),
        ("Доля 5 %", 5, None),
        ("p = 2", 7, None),
        ("= 3 кПа", 8, None),
        ("слой", 11, CellPlace(0, 0, 0, 2)),
        ("E", 11, CellPlace(0, 0, 2)),
        ("1", 12, CellPlace(0, 1, 0)),
        ("28", 12, CellPlace(0, 1, 2)),
        ("конец", 14, None),
    ]
    assert {b.location.heading for b in blocks} == {"Грунты"}


def test_plain_text_has_pages_and_headings():
    lines = [
        "1. Исходные данные",
        "1. Первый пункт",
        "2. Второй пункт",
        "\f1.1. Грунты",
        "2. Осадка .... 7",
        "2. Осадка",
    ]
    document = read_plain("\n".join(lines))
    assert document.flattened
    headings = [(b.text, b.location.page, b.location.line) for b in document.blocks if b.is_heading]
    assert headings == [("1. Исходные данные", 1, 1), ("1.1. Грунты", 2, 4), ("2. Осадка", 2, 6)]


def test_plain_text_table():
    cells = [(b.text, b.cell) for b in read_plain("z\tα\tσ\n0\t\t5").blocks]
    assert cells[2:] == [("σ", CellPlace(0, 0, 2)), ("0", CellPlace(0, 1, 0)), ("5", CellPlace(0, 1, 2))]


@pytest.mark.parametrize("read", [read_markdown, read_latex])
@pytest.mark.parametrize("opening", ["{", r"\sqrt", r"\frac{", "^", r"\sqrt[", r"\begin{split}"])
def test_deep_nesting_is_refused(read, opening):
    with pytest.raises(InputError, match="nested") as caught:
        read("\n\n$" + opening * 5000 + "1$")
    assert caught.value.problems[0].location.line == 3


@pytest.mark.parametrize("read", [read_markdown, read_latex, read_plain])
def test_huge_text_is_refused(read):
    with pytest.raises(InputError, match="characters long"):
        read("x" * (MAX_CHARACTERS + 1))


@pytest.mark.parametrize("read", [read_markdown, read_latex, read_plain])
def test_any_jumble_gives_clean_blocks(read):
    parts = [*"${}[]^_&\\|*1x#", "$$", "---", r"\\", r"\frac", r"\sqrt", r"\over", r"\SI", r"\end"]
    parts += [r"\begin{align}", r"\begin{tabular}{c}"]
    rng = random.Random(1)
    for _ in range(500):
        source = "".join(rng.choices([*parts, "\n", " ", "\0"], k=25))
        for block in read(source).blocks:
            assert block.text == block.text.strip() != ""
            assert 1 <= block.location.line <= source.count("\n") + 1
