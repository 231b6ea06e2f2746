"""A template as an Excel workbook, with drop-down lists."""

from __future__ import annotations

import io
import textwrap

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from checker.base.text import Lang, Text, same
from checker.record.excel import headings
from checker.record.template.outline import HOW_TO_FILL, RESULTS, Entry, Outline, Section
from checker.record.template.yaml_text import with_unit

_SUBJECTS, _ROWS = 8, 30  # how many are ruled; more may be typed beyond them
_HEADER_ROW, _FIRST_VALUE_COLUMN = 3, 5
_MAX_SHEET_NAME = 31
_LINE_POINTS = 15
_LISTS = "_lists"
_TEXT_FORMAT = "@"  # keeps the zero of 0,30, and stops Excel from turning 5-2 into a date
_LINE = Side(style="thin", color="C8CDD3")
_BORDER = Border(_LINE, _LINE, _LINE, _LINE)
_FILLS = {"header": "DCE4EE", "band": "EEF2F6", "value": "FFFDF2"}
_NAME = Entry("name", Text("название", "name"))
_COLUMNS = Text(
    "По столбцу на каждый, слева направо.",
    "A column for each, from left to right.",
)
_OWNER = Text(
    "В поле «для» выберите, чья это таблица; достаточно указать один раз, в её начале.",
    "Under 'of', choose whose table it is; once, at its start, is enough.",
)


def workbook_template(outline: Outline, lang: Lang) -> bytes:
    writer = _Writer(lang)
    writer.front(outline)
    for section in outline.sections:
        owners = writer.subjects(section)
        for table in section.tables:
            writer.table(table, owners)
    writer.book.move_sheet(_LISTS, len(writer.book.sheetnames))
    writer.book.active = 0
    buffer = io.BytesIO()
    writer.book.save(buffer)
    return buffer.getvalue()


class _Writer:
    def __init__(self, lang: Lang) -> None:
        self.lang, self.book = lang, Workbook()
        self.lists = self.book.worksheets[0]
        self.lists.title, self.lists.sheet_state = _LISTS, "hidden"
        self.lists_made = 0

    def front(self, outline: Outline) -> None:
        sheet = self._sheet(headings.RECORD.to(self.lang), outline.title, same(""))
        entries = [
            Entry("title", Text("название работы", "title of the work")),
            Entry("norms", Text("нормы, через запятую", "norms, with commas"), preset=same(", ".join(outline.norms))),
        ]
        self._down(sheet, entries, 1)
        for row, text in enumerate(HOW_TO_FILL, sheet.max_row + 2):
            sheet.cell(row, 1, text.to(self.lang))

    def subjects(self, section: Section) -> str:
        """Returns the range that holds their names."""
        single = section.quantity.role == "subject"
        sheet = self._sheet(self._name(section), section.quantity.label, same("") if single else _COLUMNS)
        self._down(sheet, section.entries if single else [_NAME, *section.entries], 1 if single else _SUBJECTS)
        first, last = (get_column_letter(_FIRST_VALUE_COLUMN + offset) for offset in (0, _SUBJECTS - 1))
        return f"{quote_sheetname(sheet.title)}!${first}${_HEADER_ROW + 1}:${last}${_HEADER_ROW + 1}"

    def table(self, table: Section, owners: str) -> None:
        sheet = self._sheet(self._name(table), table.quantity.label, _OWNER)
        columns = [Entry(headings.OWNER.to(self.lang), Text("чья таблица", "whose table")), *table.entries]
        if not table.fits_a_header:
            self._down(sheet, columns, _SUBJECTS)
            _drop_down(sheet, f"{get_column_letter(_FIRST_VALUE_COLUMN)}{_HEADER_ROW + 1}", owners)
            return
        rows = range(_HEADER_ROW + 2, _HEADER_ROW + 2 + _ROWS)
        for column, entry in enumerate(columns, 1):
            letter = get_column_letter(column)
            sheet.column_dimensions[letter].width = 20
            self._put(sheet, _HEADER_ROW, column, entry.label.to(self.lang), "band")
            self._put(sheet, _HEADER_ROW + 1, column, with_unit(entry.key, entry, self.lang), "header")
            for row in rows:
                self._put(sheet, row, column, "", "value")
            _drop_down(sheet, f"{letter}{rows[0]}:{letter}{rows[-1]}", self._choices(entry) if column > 1 else owners)
        sheet.freeze_panes = f"B{rows[0]}"

    def _name(self, section: Section) -> str:
        """One that the reader takes for the section's key."""
        quantity = section.quantity
        names = [quantity.label.ru, *quantity.aliases] if self.lang == "ru" else []
        fit = (name for name in names if len(name) <= _MAX_SHEET_NAME and name.replace(" ", "").isalnum())
        return next(fit, quantity.name)

    def _sheet(self, name: str, title: Text, advice: Text) -> Worksheet:
        sheet: Worksheet = self.book.create_sheet(name)
        words = title.to(self.lang)
        sheet.cell(1, 1, words[:1].upper() + words[1:]).font = Font(name="Calibri", bold=True, size=14)
        sheet.cell(2, 1, advice.to(self.lang) or None)
        sheet.sheet_view.showGridLines = False
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
        sheet.page_setup.fitToPage = True
        return sheet

    def _down(self, sheet: Worksheet, entries: list[Entry], subjects: int) -> None:
        """A row for each quantity, and a column for each subject."""
        header = [headings.LABEL, headings.KEY, headings.UNIT, headings.NOTE, *[headings.VALUE] * subjects]
        widths = [48, 18, 10, 26, *[50 if subjects == 1 else 26] * subjects]
        for column, (text, width) in enumerate(zip(header, widths, strict=True), 1):
            sheet.column_dimensions[get_column_letter(column)].width = width
            self._put(sheet, _HEADER_ROW, column, text.to(self.lang), "header")
        row, first, last = _HEADER_ROW, get_column_letter(_FIRST_VALUE_COLUMN), get_column_letter(len(widths))
        for index, entry in enumerate(entries):
            if not entry.is_input and (index == 0 or entries[index - 1].is_input):
                row += 1
                for column in range(1, len(widths) + 1):
                    self._put(sheet, row, column, RESULTS.to(self.lang) if column == 1 else "", "band")
            row += 1
            hint = same("") if entry.preset.en else entry.hint
            for column, about in enumerate((entry.label, same(entry.key), entry.unit, hint), 1):
                self._put(sheet, row, column, about.to(self.lang))
            for offset in range(subjects):
                preset = "" if offset else entry.preset.to(self.lang)
                self._put(sheet, row, _FIRST_VALUE_COLUMN + offset, preset, "value")
            _drop_down(sheet, f"{first}{row}:{last}{row}", self._choices(entry))
        sheet.freeze_panes = f"C{_HEADER_ROW + (2 if subjects > 1 else 1)}"

    def _put(self, sheet: Worksheet, row: int, column: int, text: str, role: str = "") -> None:
        cell = sheet.cell(row, column, text or None)
        cell.number_format, cell.border = _TEXT_FORMAT, _BORDER
        cell.alignment = Alignment(wrap_text=True, vertical="center")
        cell.font = Font(name="Calibri", size=11, bold=role == "header", italic=role == "band")
        if role:
            cell.fill = PatternFill("solid", fgColor=_FILLS[role])
        # Not every program fits a row to its wrapped text.
        lines = len(textwrap.wrap(text, int(sheet.column_dimensions[get_column_letter(column)].width) - 3))
        if lines > 1:
            sheet.row_dimensions[row].height = max(sheet.row_dimensions[row].height or 0, lines * _LINE_POINTS)

    def _choices(self, entry: Entry) -> str | None:
        """The range that lists them. A list written into the rule itself may have no commas and 255 characters."""
        if not entry.choices:
            return None
        self.lists_made += 1
        for row, choice in enumerate(entry.choices, 1):
            self.lists.cell(row, self.lists_made, choice.to(self.lang))
        letter = get_column_letter(self.lists_made)
        return f"{quote_sheetname(_LISTS)}!${letter}$1:${letter}${len(entry.choices)}"


def _drop_down(sheet: Worksheet, cells: str, source: str | None) -> None:
    if source:
        validation = DataValidation(type="list", formula1=source, allow_blank=True)
        validation.add(cells)
        sheet.add_data_validation(validation)
