import pytest

from checker.reports.document.font import printable, register_fonts
from checker.reports.document.spans import excerpt, typeset


def shown(spans):
    """Subscripts in [], powers in {}, marked text in <>."""
    texts = [{"": "%s", "sub": "[%s]", "sup": "{%s}"}[span.script] % span.text for span in spans]
    return "".join(f"<{text}>" if span.style == "mark" else text for span, text in zip(spans, texts, strict=True))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("σ_(zp,i)", "σ[zp,i]"),
        ("M_q·d_1·γ′_II", "M[q]·d[1]·γ′[II]"),
        ("b·l^2/6", "b·l{2}/6"),
        ("χ^(3/4) + 10^−3", "χ{3/4} + 10{−3}"),
        ("Σs_i + Δs_p1", "Σs[i] + Δs[p1]"),
        ("b_треб, H_c.", "b[треб], H[c]."),
        ("Э_1 + k*_n + Δ_+ + (s_1)_(i−1)", "Э[1] + k*[n] + Δ[+] + (s[1])[i−1]"),
        ("1,2R_0", "1,2R[0]"),
        ("(1,85)/(1+0,18)", "1,85/(1+0,18)"),
        ("needs gamma_II, t_inside_max", "needs gamma_II, t_inside_max"),
        ("γ_II из «a_b»", "γ[II] из «a_b»"),
        ("the author's γ_II in 'a_b'", "the author's γ[II] in 'a_b'"),
        ("see a_b.docx", "see a_b.docx"),
    ],
)
def test_symbols_get_their_scripts_and_keys_do_not(text, expected):
    assert shown(typeset(text)) == expected


def test_a_name_inside_a_message_stays_as_typed():
    assert shown(typeset("F_1: F_12 = 3", names=["F_1"])) == "F_1: F[12] = 3"


def test_a_record_is_quoted_as_typed():
    assert shown(excerpt("p_max: 3^(2)", [(7, 8)])) == "p_max: <3>^(2)"


def test_a_mark_in_a_note_keeps_its_place_when_brackets_go():
    text = "p_(max)=(4000)/(2⋅3^(2))=558"
    assert shown(excerpt(text, [(len(text) - 3, len(text))], linear=True)) == "p[max]=4000/(2⋅3{2})=<558>"


def test_brackets_that_mean_something_stay():
    assert shown(excerpt("f(x)/(2+b)+√(3)/(a+b)", linear=True)) == "f(x)/(2+b)+√(3)/(a+b)"


def test_every_character_has_a_glyph_or_a_stand_in():
    assert register_fonts() >= set(printable("".join(map(chr, range(0x20, 0x3100)))))
    assert printable("√∞′≤Σ∙") == "√∞′≤Σ∙"
    assert printable("2⸱3⋅𝑏 ⩽ Ⅱ 中") == "2·3·b ≤ II [U+4E2D]"
