"""A note against the norms: what is found, and what is only a warning."""

from pathlib import Path

import pytest

from checker.audit.check import check_data, check_file
from checker.audit.options import Options
from checker.base.resources import SAMPLES
from checker.cli import main
from checker.record.model import Supplied

ROOT = Path(__file__).parents[2]
HOUSE = (ROOT / "tests/notes/draft/house.md").read_text(encoding="utf-8")


def check(old="", new="", text=HOUSE, **options):
    assert old in text
    return check_data(text.replace(old, new).encode(), "note.md", Options(**options))


def raised(report):
    return [(f.severity, f.subject, f.quantity or f.rule) for f in report.findings if f.severity != "note"]


def slips(report):
    return sorted((f.severity, f.subject, f.quantity or f.rule) for f in report.findings if f.kind != "carried")


@pytest.mark.parametrize("suffix", ["docx", "md", "pdf"])
def test_the_sample_note_shows_the_slips_of_its_record_once_each(suffix):
    found = slips(check_file(ROOT / f"samples/pad-footing-note.{suffix}", Options()))
    assert found == slips(check_file(ROOT / "samples/pad-footing.yaml", Options()))
    assert {("error", "site", "dfn"), ("error", "Ф-1", "p"), ("error", "Ф-1", "alpha")} <= set(found)


def test_a_right_note_draws_nothing():
    report = check()
    assert (report.verdict, raised(report)) == ("pass", [])
    statuses = {(c.subject, c.rule): c.status for c in report.checks}
    assert statuses["Сечение 2", "mean-pressure"] == statuses["Сечение 2", "settlement-limit"] == "pass"


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("суглинок тугопластичный", "суглинок полутвёрдый", ("error", "ИГЭ-1", "soil")),
        ("(24 – 19)/13 = 0,38", "(25 – 19)/13 = 0,46", ("error", "ИГЭ-1", "IL")),
        ("Мq = 3,24", "Мq = 3,44", ("error", "Сечение 1, проба 1", "M_q")),
        ("| 0,896 |", "| 0,869 |", ("error", "Сечение 2", "alpha")),
        ("R = 2433", "R = 2600", ("warning", "фундамент (сваи)", "R")),
        ("0,7·1,38 = 0,97", "0,5·1,38 = 0,69", ("warning", "site", "df")),
    ],
)
def test_a_slip_that_arithmetic_alone_would_miss(old, new, expected):
    report = check(old, new)
    assert raised(report) == [expected]
    assert bool(report.findings[0].assumed) == (expected[0] == "warning")


def test_an_arithmetic_slip_is_one_finding_that_knows_its_quantity():
    report = check("20·2,0 = 282,9 кПа <", "20·2,0 = 228,9 кПа <")
    (finding,) = report.errors
    assert (finding.kind, finding.stated, finding.subject, finding.topic) == (
        "arithmetic",
        228.9,
        "Сечение 1",
        "pressure",
    )
    assert len(raised(report)) == 1


PAD = """# Столбчатый фундамент

Здание без подвала.

Грунт по СП 22.13330.2016. NII = 900 кН. Ширина подошвы b = 2 м, длина подошвы l = 2 м, глубина заложения d = 1,5 м.

Среднее давление p = 900/(2·2) + 20·1,5 = 255 кПа. Расчётное сопротивление R = 240 кПа.
"""


@pytest.mark.parametrize(
    ("old", "new"), [("", ""), ("p = 900/(2·2) + 20·1,5 = 255", "p = 255"), ("Здание без подвала.", "")]
)
def test_a_failed_clause_is_an_error_where_the_author_gets_the_same_value(old, new):
    assert ("error", "фундамент", "mean-pressure") in raised(check(old, new, PAD))


@pytest.mark.parametrize(
    ("old", "new", "assumed"),
    [
        ("Среднее давление p = 900/(2·2) + 20·1,5 = 255 кПа.", "", "not found in the note"),  # γmt is a default
        (" по СП 22.13330.2016", "", "no edition is cited"),
        ("R = 240 кПа.", "R = 240 кПа. p = 255 кПа < R = 240 кПа не выполняется.", "calls a condition unmet"),
    ],
)
def test_a_failed_clause_on_an_assumption_is_a_warning_that_names_it(old, new, assumed):
    (finding,) = (f for f in check(old, new, PAD).findings if f.rule == "mean-pressure")
    assert finding.severity == "warning"
    assert assumed in finding.assumed.en


def test_a_value_that_the_norms_refuse_is_dropped_and_the_note_is_still_read():
    report = check("d = 2,0 м", "d = 90 м")  # below the last layer
    assert report.verdict == "pass"
    assert any(need.quantity == "d" for c in report.checks for need in c.missing)


def test_supplied_inputs_even_for_a_subject_that_the_note_lacks():
    def founding_depth(report):
        return next(c.status for c in report.checks if c.rule == "founding-depth")

    assert founding_depth(check(text=PAD)) == "unchecked"
    assert founding_depth(check(text=PAD, supplied=(Supplied("site", "df", "1,2 м"),))) == "pass"
    assert "кПа" in check(text=PAD, supplied=(Supplied("site", "df", "1,2 кПа"),)).problems[0].message.ru


def test_the_depth_of_a_weak_layer_can_be_supplied():
    text = PAD + "\nσzp = 0,8·255 = 204 кПа\n\nAz = 900/204 = 4,41 м2\n"
    report = check(text=text, supplied=(Supplied("фундамент", "z", "0,8"),))
    (table,) = (table for table in report.tables if table.name == "weak_layers")
    assert table.rows[0]["xi"].value == pytest.approx(0.8)


def test_other_norms_and_the_worked_calculation():
    report = check(norms=("sp22-2016",), worked=True)
    assert {"sp22-2016", "snip-1985"} <= set(report.norms)
    assert any(step.value.quantity == "R" and step.formula for step in report.steps)


def extract(*arguments):
    with pytest.raises(SystemExit) as stop:
        main(["extract", *map(str, arguments), "--lang", "en"])
    return stop.value.code


def test_an_extracted_record_shows_the_same_slips(tmp_path):
    note, record = ROOT / "samples/pad-footing-note.docx", tmp_path / "draft.yaml"
    assert extract(note, "-o", record) == 0
    assert slips(check_file(record, Options())) == slips(check_file(note, Options()))
    assert "Mt: 56,6  # paragraph" in record.read_text(encoding="utf-8")


def test_an_extracted_record_has_guesses_and_blanks(tmp_path):
    note, record = tmp_path / "note.md", tmp_path / "draft.yaml"
    note.write_text(HOUSE.replace("ИГЭ-3: глина", "ИГЭ-3: глина #1 'жирная',"), encoding="utf-8")
    assert extract(note, "-o", record) == 0
    text = record.read_text(encoding="utf-8")
    assert "guess: M_t = 36 is taken from a working" in text
    assert "N_I:  # fill in" in text
    assert check_file(record, Options()).verdict == "pass"


def test_extract_refuses_a_note_from_another_field(tmp_path, capsys):
    note = tmp_path / "shaft.md"
    note.write_text("d = 2·20 = 40 мм", encoding="utf-8")
    assert extract(note) == 2
    assert "no foundation design" in capsys.readouterr().err


def test_a_last_digit_does_not_hide_a_wrong_operand():
    report = check("410/1,6 + 20·2,0 = 296,3 кПа <", "380/1,6 + 20·2,0 = 277,7 кПа <")  # that working gives 277,5
    assert raised(report) == [("warning", "Сечение 2", "p")]


def test_extract_takes_a_wildcard_and_keeps_an_edited_draft(tmp_path, capsys):
    record = tmp_path / "draft.yaml"
    assert extract(SAMPLES / "pad-*-note.md", "-o", record) == 0
    record.write_text("edited")
    assert extract(SAMPLES / "pad-*-note.md", "-o", record) == 2
    assert record.read_text() == "edited"
    assert extract(SAMPLES / "pad-footing-note.*") == 2
    assert "3 files match" in capsys.readouterr().err


def settlement(heads, *columns):
    """Under the square pad, where table 5.8 gives α = 0.800 at ξ = 0.8 and 0.449 at ξ = 1.6."""
    lines = zip(("0", "0,8", "1,6"), ("1,000", "0,800", "0,449"), *columns, strict=True)
    rows = "".join(f"| {' | '.join(line)} |\n" for line in lines)
    head = f"| z, м | α | {heads} |\n{'|---' * (2 + len(columns))}|\n"
    return PAD.replace("R = 240", "R = 270") + f"\n## Осадка\n\nσzg0 = 27 кПа.\n\n{head}{rows}"


def test_the_factor_of_a_pit_whose_size_is_not_given_is_taken_on_trust():
    report = check(text=settlement("αк | σzγ, кПа", ("1,000", "0,960", "0,800"), ("27,0", "25,9", "21,6")))
    assert raised(report) == []
    assert "alpha_pit" in {remark.quantity for remark in report.trusted}


def test_a_column_that_rests_on_an_unshown_factor_is_only_a_warning():
    report = check(text=settlement("σzγ, кПа", ("27,0", "25,9", "21,6")))
    assert raised(report) == [("warning", "фундамент", "sigma_zgamma")]


def test_a_working_with_a_small_term_of_its_own_is_only_a_note():
    def severity(extra, result):
        text = PAD.replace("20·1,5 = 255", f"20·1,5 + {extra} = {result}").replace("R = 240", "R = 300")
        return next(f.severity for f in check(text=text).findings if f.quantity == "p")

    assert (severity("6,5", "261,5"), severity("16,5", "271,5")) == ("note", "warning")


def test_a_constant_of_the_formula_is_no_unknown_term():
    text = PAD.replace("l = 2 м", "l = 3 м").replace("900/(2·2) + 20·1,5 = 255", "900/(2·3) + 20·1,5 = 180")
    report = check(text=text + "\nMII = 100 кН·м. Момент сопротивления подошвы W = 3·2²/6 = 2 м3.")  # 2·3²/6 is 3
    assert ("error", "фундамент", "W") in raised(report)


def test_what_follows_from_a_value_that_may_be_another_thing_is_only_a_note():
    text = settlement("σzp, кПа", ("200", "160", "89,8"))
    report = check("900/(2·2) + 20·1,5 = 255", "(531 + 243 + 176)/3,8 = 250", text)
    assert {f.quantity: f.severity for f in report.findings if f.kind == "value"} == {"p": "note", "sigma_zp": "note"}
