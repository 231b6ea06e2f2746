import io

import pytest
from openpyxl import load_workbook

from checker.audit.check import check_data
from checker.audit.options import Options
from checker.base.resources import RULES
from checker.cli import main
from checker.grading.course import load_course
from checker.language.load import load_rulebook
from checker.language.packs import library
from checker.numbers.units import read_unit
from checker.record.template.outline import outline, template_files
from checker.record.template.workbook import workbook_template
from checker.record.template.yaml_text import yaml_template
from checker.record.words import read_flag, read_word

KINDS = sorted(path.stem for path in RULES.rglob("*.template"))


def new(*arguments):
    with pytest.raises(SystemExit) as stop:
        main(["new", *map(str, arguments)])
    return stop.value.code


def saved(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize("suffix", [".yaml", ".xlsx"])
@pytest.mark.parametrize("lang", ["ru", "en"])
@pytest.mark.parametrize("kind", KINDS)
def test_an_untouched_template_is_read_and_is_no_pass(kind, lang, suffix, tmp_path):
    path = tmp_path / f"a{suffix}"
    assert new(kind, "-o", path, "--lang", lang) == 0
    report = check_data(path.read_bytes(), path.name, Options())
    assert (report.problems, report.findings, report.verdict) == ([], [], "unreadable")


@pytest.mark.parametrize("lang", ["ru", "en"])
@pytest.mark.parametrize("kind", KINDS)
def test_every_unit_word_and_sheet_name_that_is_offered_can_be_read_back(kind, lang):
    content = outline(library(), kind)
    kinds = load_rulebook(library(), content.norms).kinds
    sections = [part for section in content.sections for part in (section, *section.tables)]
    names = load_workbook(io.BytesIO(workbook_template(content, lang))).sheetnames[1:-1]
    for section, name in zip(sections, names, strict=True):
        assert kinds[section.quantity.kind].aliases.candidates(name) == {section.quantity.name}
        for entry in section.entries:
            quantity = kinds[section.quantity.row_kind].quantities.get(entry.key)
            offered = [choice.to(lang) for choice in entry.choices]
            if quantity and quantity.words:
                assert [read_word(text, quantity) for text in offered] == [word.name for word in quantity.words]
            else:
                assert None not in map(read_flag, offered)
            if entry.unit.en:
                assert read_unit(entry.unit.to(lang)).scale == pytest.approx(quantity.unit.scale)


def test_a_filled_yaml_template_is_checked():
    text = yaml_template(outline(library(), "pad"), "ru")
    for key, value in {"Mt": "49", "d0": "0,23", "dfn": "1,91"}.items():
        text = text.replace(f"  {key}: ", f"  {key}: {value}")
    assert [error.quantity for error in check_data(text.encode(), "a.yaml", Options()).errors] == ["dfn"]


def test_a_filled_workbook_is_checked_with_its_tables():
    book = load_workbook(io.BytesIO(workbook_template(outline(library(), "pad"), "ru")))
    footings, table = book.worksheets[-3:-1]
    for row in footings.iter_rows(min_row=4):
        row[4].value = {"name": "Ф-1", "b": "2", "l": "2"}.get(row[1].value, row[4].value)
    table["A5"], table["B5"], table["C5"] = "Ф-1", "0,8", "1,8"  # ξ = 2z/b = 0,8
    (error,) = check_data(saved(book), "a.xlsx", Options()).errors
    assert (error.subject, error.quantity, error.location.cell) == ("Ф-1", "xi", f"{table.title}!C5")


def test_a_word_has_its_drop_down_list():
    book = load_workbook(io.BytesIO(workbook_template(outline(library(), "pad"), "ru")))
    sheet = book["здание"]
    cell = next(row[4] for row in sheet.rows if row[1].value == "scheme")
    (rule,) = [rule for rule in sheet.data_validations.dataValidation if cell.coordinate in rule]
    assert [row[0].value for row in book["_lists"][rule.formula1.partition("!")[2]]] == ["жёсткая", "гибкая"]


def test_a_strip_takes_its_load_per_metre_and_another_edition_can_be_chosen():
    content = outline(library(), "strip", ("sp22-2011",))
    assert content.norms == ["sp22-2011"]
    assert next(entry.unit.en for entry in content.sections[-1].entries if entry.key == "N_II") == "kN/m"


def test_a_users_own_template_is_found_and_its_faults_are_named(tmp_path, capsys):
    (tmp_path / "own.rules").write_text('pack own "Own"\n  needs sp22-2016\n', "utf-8")
    (tmp_path / "frost.template").write_text("norms: sp22-2016\nkeys:\n  site: [Mt, dfnn]\n", "utf-8")
    assert "frost" in template_files(library((tmp_path,)))
    assert new("frost", "--rules", tmp_path, "--lang", "en") == 2
    assert "did you mean 'dfn'" in capsys.readouterr().err


def test_the_course_template_is_a_course(tmp_path):
    assert new("course", "-o", tmp_path / "course.yaml") == 0
    assert load_course(tmp_path / "course.yaml").marks == load_course(None).marks


def test_nothing_is_overwritten(tmp_path):
    path = tmp_path / "a.yaml"
    path.write_text("mine")
    assert new("-o", path) == 2
    assert path.read_text() == "mine"


@pytest.mark.parametrize(("kind", "name"), [("pile", "a.yaml"), ("pad", "a.docx"), ("course", "a.xlsx")])
def test_an_unknown_kind_or_suffix_is_refused(kind, name, tmp_path):
    assert new(kind, "-o", tmp_path / name) == 2
    assert not (tmp_path / name).exists()
