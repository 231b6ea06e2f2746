import random
import re

import pytest

from checker.audit.notes.calculations import audit_calculations
from checker.audit.report import Report
from checker.base.errors import Location
from checker.notes.document import Block, Document


def audit(*lines, flattened=False, **options):
    blocks = [Block(line, Location(paragraph=n, heading="2. Основание")) for n, line in enumerate(lines, 1)]
    report = Report("note")
    audit_calculations(Document("docx", blocks, flattened), report, **options)
    return report


def pointed_at(location):
    return location.excerpt[slice(*location.span)]


def test_a_finding_stands_alone():
    (finding,) = audit("Давление:", "p = N/A = 600/2,5 =", "= 260 кПа, что допустимо").findings
    assert (finding.kind, finding.severity, finding.stated, finding.expected) == ("arithmetic", "error", 260, 240)
    assert (finding.location.paragraph, finding.location.heading) == (3, "2. Основание")
    assert pointed_at(finding.location) == "260"
    assert "600/2,5" in finding.location.excerpt
    assert finding.message.ru == "записано p = 260 кПа, а подстановка даёт 240 кПа"


@pytest.mark.parametrize("result", ["156,2", "134,2"], ids=["carried on", "not carried on"])
def test_a_wrong_subtotal_is_one_finding(result):
    (finding,) = audit(f"R = 1,1·(2·15,5 + 3·17 + 40) = 1,1·(31 + 71 + 40) = {result} кПа").findings
    assert (finding.stated, finding.expected, pointed_at(finding.location)) == (71, 51, "71")


def test_two_slips_in_a_chain_are_two_findings():
    report = audit("s = 0,8·0,05 = 0,045 м = 45 см")
    assert [(f.kind, f.stated) for f in report.findings] == [("arithmetic", 0.045), ("unit", 45)]


def test_units_that_were_not_converted():
    (finding,) = audit("q = 18 кН/м3·50 мм = 900 кПа").findings
    assert (finding.kind, finding.expected) == ("unit", pytest.approx(0.9))


def test_a_small_gap_is_a_note_unless_the_threshold_is_lower():
    assert [f.severity for f in audit("a = 20·10 = 201").findings] == ["note"]
    assert [f.severity for f in audit("a = 20·10 = 201", threshold=0.001).findings] == ["error"]


def test_only_a_computed_number_stands_for_more_digits():
    use = "N = 0,3·900 = 300 кН"
    assert audit("k = 1/3 = 0,3", use).findings == []
    assert [f.stated for f in audit("k = 0,3", use).errors] == [300]
    assert [f.stated for f in audit("k = 0,6/2 = 0,3", use).errors] == [300]


def test_a_zero_that_was_computed_loosens_nothing():
    assert len(audit("ΣY = 120,4 - 120,2 = 0", "M = 50·2 + 900·0 = 110").errors) == 1


def test_a_negative_value_given_by_its_size_is_only_a_warning():
    assert [f.severity for f in audit("M = -12·1,5 = 18 кН·м").findings] == ["warning"]
    assert [f.severity for f in audit("M = 12·1,5 = -18 кН·м").findings] == ["error"]


def test_a_false_inequality():
    (finding,) = audit("σ = 150,5 + 40 = 190,5 ≤ R = 180,0 кПа – условие выполняется").findings
    assert (finding.kind, finding.stated, finding.expected) == ("comparison", 190.5, 180)
    assert "said to be met" in finding.message.en


def test_the_verdict_may_stand_on_the_next_line():
    assert audit("Проверим выполнение условия: 190,5 ≤ 180,0", "Условие не выполняется.").findings == []
    assert len(audit("190,5 ≤ 180,0", "200,5 ≤ 180,0 – не выполняется").errors) == 1


def test_an_overload_that_the_author_owns_to_is_a_note():
    assert [f.severity for f in audit("σ = 412 МПа ≤ 400 МПа, перегрузка 3 % допустима").findings] == ["note"]


def test_sides_of_an_inequality_are_converted():
    assert [f.kind for f in audit("s = 0,12 м < 10 см").errors] == ["comparison"]
    assert [(f.kind, f.severity) for f in audit("s = 3,15 м < 10 см").findings] == [("unit", "warning")]


@pytest.mark.parametrize(
    ("line", "code", "part"),
    [
        ("N = 412,5 + 36,4 + 18,2 = 448,9", "lost-term", "18,2"),
        ("N = 1,2·35,5·4,1 = 145,6", "lost-factor", "1,2"),
        ("A = 3,14·1,75^(2) = 5,495", "lost-power", "1,75"),
        ("N = 412,5 - 36,4 = 448,9", "wrong-operation", "36,4"),
    ],
)
def test_causes_from_the_working(line, code, part):
    (cause,) = audit(line).errors[0].causes
    assert cause.code == code
    assert part in cause.text.ru


def test_a_cause_from_the_digits():
    assert [cause.code for cause in audit("p = 700 - 153 = 574 кПа").errors[0].causes] == ["transposed-digits"]


def test_each_calculation_is_counted_once():
    report = audit("b = 2 м; A = b·l; A = 2·3 = 6 < 7; V = 6 1,5 = 9", "\ufffd (2.1)")
    assert [pointed_at(checked.location) for checked in report.checked] == ["A = 2·3 = 6 < 7"]
    assert [pointed_at(remark.location) for remark in report.not_read] == ["V = 6 1,5 = 9", "\ufffd"]


def test_a_fraction_copied_from_a_pdf():
    lines = ["p =", "900", "2,0 ∙ 3,0", "+ 1,5 ∙ 20 = {} кПа"]
    assert audit(*(line.format(180) for line in lines), flattened=True).findings == []
    assert [f.expected for f in audit(*(line.format(165) for line in lines), flattened=True).errors] == [180]


def test_the_rest_of_a_torn_formula_is_not_accused():
    report = audit("G =", "30", "2(1 + 0,25) = 12 МПа", flattened=True)
    assert (report.findings, len(report.not_read)) == ([], 1)


def test_a_page_number_is_not_taken_for_a_result():
    assert audit("A = 2,5·4 =", "12", "= 10 м2", flattened=True).errors == []


def test_an_unreadable_formula_leaves_its_working_checked():
    report = audit("A = \ufffd = 2·3 = 6")
    assert (len(report.checked), report.not_read) == (1, [])


def test_forces_that_do_not_balance():
    assert [f.expected for f in audit("ΣY = 120 + 80 - 150 = 0").errors] == [50]


def test_a_slip_under_a_restored_power_says_what_was_assumed():
    (finding,) = audit("W = 2,4 ∙ 32/6 = 3,70", flattened=True).errors
    assert finding.expected == pytest.approx(3.6)
    assert finding.assumed


_PIECES = re.findall(
    r"(?s)\^\(-?\d+\)|_\(1\)|\d[\d,e^]*|\w+|.",
    "0 1 2 3 10 0,5 2,25 103 1e99 9^9²^(2)^(-400)_(1)()[]|+-·/^===≈<≥±…÷:,.;°'%"
    "√tg(ln)arcsin(exp)π+x-х·R/м,см.кН=рад(слой\ufffd\n",
)


def test_no_text_breaks_the_audit():
    generator = random.Random(4)
    for _ in range(1500):
        line = "".join(generator.choices(_PIECES, k=generator.randint(1, 14)))
        report = audit(f"a = {line} = 7", line, flattened=generator.random() < 0.5)
        for item in (*report.findings, *report.checked, *report.not_read):
            assert pointed_at(item.location), line


@pytest.mark.parametrize(
    ("line", "severity"),
    [
        ("S = 23 < Su = 10 см", "warning"),
        ("S = 12 + 11 = 23 < Su = 10 см, условие выполняется", "warning"),
        ("Su = 10 см > S = 23", "warning"),
        ("S = 23 мм < Su = 10", "warning"),
        ("S = 23 см < Su = 10 см", "error"),
        ("S = 83 > Su = 100 см", "error"),
        ("d = 1,2 > df = 1,5 м", "error"),
        ("p = 260 < R = 240 кПа", "error"),
    ],
)
def test_a_bare_side_may_be_in_millimetres_against_centimetres(line, severity):
    (finding,) = audit(line).findings
    assert (finding.kind, finding.severity) == ("comparison", severity)
    assert ("has no unit" in finding.message.en) == (severity == "warning")
