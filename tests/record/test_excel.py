import datetime
import io
import zipfile

import pytest
from openpyxl import Workbook

from checker import check, load_record
from checker.audit.check import check_data
from checker.audit.options import Options
from checker.base.resources import SAMPLES
from checker.record.excel.cells import number_cell
from checker.record.load import read_record
from tests.notes.word.builders import zipped


def workbook(**sheets):
    """A cell is a value, or a value and its format."""
    book, buffer = Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for r, row in enumerate(rows, 1):
            for c, cell in enumerate(row, 1):
                value, pattern = cell if isinstance(cell, tuple) else (cell, None)
                sheet.cell(r, c, value)
                if pattern:
                    sheet.cell(r, c).number_format = pattern
    book.save(buffer)
    return buffer.getvalue()


def edited(data, change):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return zipped(
            {
                name: change(archive.read(name)) if "sheet2" in name else archive.read(name)
                for name in archive.namelist()
            }
        )


def checked(data, **options):
    return check_data(data, "a.xlsx", Options(**options))


def texts(data, sheet):
    record = read_record(data, "a.xlsx")
    assert not record.problems
    return [
        {key: [(w.text + " " + w.unit).strip() for w in values] for key, values in item.values.items()}
        for item in record.content.lists[sheet]
    ]


def twin(record, down):
    def table(items):
        keys = list(dict.fromkeys(key for item in items for key in item))
        return [keys, *([item.get(key) for key in keys] for item in items)]

    def cells(item):
        return {
            key + (f", {w[0].unit}" if w[0].unit else ""): "\n".join(x.text for x in w)
            for key, w in item.values.items()
        }

    sheets = {"record": [["title", record.title], ["norms", ", ".join(w.text for w in record.norms)]]}
    inner = {}
    for name, items in record.content.lists.items():
        rows = table([cells(item) for item in items])
        sheets[name] = list(zip(*rows, strict=True)) if down else rows
        for item in items:
            for key, parts in item.lists.items():
                inner.setdefault(key, []).extend({"of": item.values["name"][0].text} | cells(part) for part in parts)
    return workbook(**sheets, **{key: table(rows) for key, rows in inner.items()})


@pytest.mark.parametrize("down", [False, True])
@pytest.mark.parametrize("name", ["pad-footing", "strip-footings", "pile-groups", "strip-shell", "course-guide"])
def test_a_twin_of_a_sample_has_the_same_findings(name, down):
    def gist(report):
        findings = [(f.kind, f.severity, f.subject or "", f.message) for f in report.findings]
        return report.problems, report.title, sorted(findings), report.checks, len(report.checked)

    path = SAMPLES / f"{name}.yaml"
    assert gist(checked(twin(load_record(path), down))) == gist(check(path))


@pytest.mark.parametrize(
    ("value", "pattern", "shown"),
    [
        (630, "0.0", "630,0"),
        (0.3, "0.00", "0,30"),
        (588.5556, "#,##0", "589"),
        (2.675, "0.00", "2,68"),
        (-1.04, "0.0;[Red]-0.0", "-1,0"),
        (1.5, "0.0##", "1,5"),
        (0.184, "0%", "18 %"),
        (0.184, "0.0%", "18,4 %"),
        (18, '0" %"', "18 %"),
        (227.04, '0.0" кПа"', "227,0 кПа"),
        (1234.5, '_-* #,##0.00_-;-* #,##0.00_-;_-* "-"??_-', "1234,50"),
        (0.00123456, "0.00E+00", "0,00123"),
        (0.1 + 0.2, "General", "0,3"),
        (4000, "General", "4000"),
        (1e-7, "@", "0,0000001"),
    ],
)
def test_a_number_has_the_digits_of_its_format(value, pattern, shown):
    assert number_cell(value, pattern).shown == shown


def test_an_input_keeps_the_digits_that_its_format_hides_and_a_result_does_not():
    data = workbook(footings=[["b, м", "R, кПа"], [(2.45, "0.0"), (630.04, "0.0")]])
    assert texts(data, "footings") == [{"b": ["2,45 м"], "R": ["630,0 кПа"]}]


def test_a_hand_made_sheet_with_titles_and_empty_rows():
    rows = [
        ["Таблица 1", "Грунты"],
        [],
        [None, "name", "h (м)", "w"],
        [None, "ИГЭ-1", 6, (0.3, "0%")],
        [],
        [None, "ИГЭ-2", "–", "0,18"],
    ]
    assert texts(workbook(слои=rows), "слои") == [
        {"name": ["ИГЭ-1"], "h": ["6 м"], "w": ["30 %"]},
        {"name": ["ИГЭ-2"], "w": ["0,18"]},
    ]


@pytest.mark.parametrize("header", [["Характеристика", "Обозначение", "Ед. изм."], [None, None, None]])
def test_a_soil_table_with_a_column_for_each_layer(header):
    rows = [[*header, "ИГЭ-1", "ИГЭ-2"], ["Толщина", "h", "м", 6, 3], ["Вес", "γ", "кН/м³", 18, None]]
    assert texts(workbook(layers=rows), "layers") == [
        {"h": ["6 м"], "γ": ["18 кН/м³"], "name": ["ИГЭ-1"]},
        {"h": ["3 м"], "name": ["ИГЭ-2"]},
    ]


def test_a_finding_names_its_cell_and_its_line_of_the_source():
    report = checked(workbook(site=[["Mt", 49], ["d0", 0.23], [], ["dfn, м", 1.91]]), worked=True)
    (error,) = report.errors
    assert (error.location.cell, error.stated, round(error.expected, 2)) == ("site!B4", 1.91, 1.61)
    assert report.source[error.location.line - 1].excerpt == "dfn, м | 1,91"


def test_a_formula_is_read_by_its_saved_value():
    data = workbook(site=[["Mt", 49], ["d0", 0.23], ["dfn", ("=B2*SQRT(B1)", "0.0")]])
    assert "no saved value" in checked(data).problems[0].message.en
    saved = edited(data, lambda xml: xml.replace(b"<v></v>", b"<v>1.61</v>").replace(b"<v/>", b"<v>1.61</v>"))
    assert texts(saved, "site")[0]["dfn"] == ["1,6"]


def test_the_only_footing_owns_a_table_that_names_none():
    data = workbook(footings=[["name", "b"], ["Ф-1", 2]], sublayers=[["z", "alpha"], [0, 1]])
    assert list(read_record(data, "a.xlsx").content.lists["footings"][0].lists) == ["sublayers"]


TWO = [["name", "b"], ["Ф-1", 2], ["Ф-2", 3]]


@pytest.mark.parametrize(
    ("sheets", "cause", "cell"),
    [
        ({"layers": [["h", "rho"], [2, datetime.date(2026, 5, 1)]]}, "into a date", "layers!B2"),
        ({"layers": [["h", "rho"], [2, "#DIV/0!"]]}, "#DIV/0!", "layers!B2"),
        ({"layers": [["h", "rho"], [2, 1.8, 5]]}, "no header", "layers!C2"),
        ({"layers": [["h", "gama", "rho"], [2, 18, 1.8]]}, "did you mean 'gamma'", "layers!B2"),
        ({"building": [["strucure", "masonry"], ["L", 30], ["H", 9]]}, "did you mean 'structure'", "building!B1"),
        ({"Лист1": [["h", "rho"], [2, 1.8]]}, "name the sheet", "Лист1!A1"),
        ({"footings": TWO, "sublayers": [["z", "alpha"], [0, 1]]}, "whose table", "sublayers!A2"),
        ({"footings": TWO, "sublayers": [["of", "z"], ["Ф-3", 0]]}, "has no 'Ф-3'", "sublayers!A2"),
    ],
)
def test_a_fault_is_named_with_its_cell(sheets, cause, cell):
    (problem,) = checked(workbook(**sheets)).problems
    assert cause in problem.message.en
    assert problem.location.cell == cell


@pytest.mark.parametrize(
    ("rows", "merged", "refused"),
    [
        ([["h", "E"], [2, 28], [3]], "B2:B3", True),
        ([["h", "E"], [2, 28], [], [3, 39]], "B2:B3", False),
        ([["h", 2, 3], ["E", 28]], "B2:C2", True),
        ([["Грунты"], ["h", "E"], [2, 28]], "A1:XFD1", False),
    ],
)
def test_a_number_merged_across_subjects_is_not_guessed_at(rows, merged, refused):
    markup = f'</sheetData><mergeCells><mergeCell ref="{merged}"/></mergeCells>'.encode()
    problems = checked(edited(workbook(layers=rows), lambda xml: xml.replace(b"</sheetData>", markup))).problems
    assert ["merged" in problem.message.en for problem in problems] == [True] * refused


def test_a_scratch_sheet_or_a_title_page_is_passed_over():
    assert not checked(
        workbook(site=[["Mt", 49], ["d0", 0.23]], _scratch=[["anything", "=1/0"]], Титул=[["Курсовой проект"]])
    ).problems


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda xml: xml + b" " * 30_000_000, "unpacks to over"),
        (lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml, "DOCTYPE"),
        (lambda xml: xml[:-40], "damaged"),
        (lambda xml: xml.replace(b'<row r="1"', b'<row r="999999999"'), "over 2000000 cells"),
    ],
)
def test_a_bomb_or_a_damaged_sheet_is_refused(change, cause):
    assert cause in checked(edited(workbook(site=[["Mt", 49]]), change)).problems[0].message.en


@pytest.mark.parametrize(("data", "cause"), [(b"", "damaged"), (b"\xd0\xcf\x11\xe0" + bytes(600), "old XLS")])
def test_another_kind_of_file_is_refused(data, cause):
    assert cause in checked(data).problems[0].message.en
