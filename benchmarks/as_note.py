"""Writes a record out as a Word note: a heading a subject, a typed line a value, and its lists as tables."""

import io
import re

import docx
from docx.oxml.ns import qn

from checker.language.display import show_value
from checker.language.rulebook import ROOT
from checker.record.words import read_word

_SUBSCRIPT = re.compile(r"_(?:\(([^()]*)\)|([^\s·/]+))")
_CHAPTERS = {"layers": "Оценка грунтов площадки", "footings": "Расчёт фундаментов мелкого заложения"}
_CHAPTERS["pile_groups"] = "Расчёт свайных фундаментов"


class Note:
    def __init__(self, record, book):
        self.book, self.document, self._placed = book, docx.Document(), {}
        self.document.add_heading("1. Исходные данные")
        titles = [title.ru for name, title in book.norms.items() if name in {norm.text for norm in record.norms}]
        self.document.add_paragraph(f"Расчёт оснований и фундаментов выполнен по {' и '.join(titles)}.")
        chapter = 1
        for key, items in record.content.lists.items():
            quantity = book.kinds[ROOT].quantities[key]
            if quantity.role == "list":
                chapter += 1
                self.document.add_heading(f"{chapter}. {_CHAPTERS.get(key, quantity.label.ru.capitalize())}")
            for number, item in enumerate(items, 1):
                if quantity.role == "list":
                    name = "Слой" if key == "layers" else "Проба" if "trial" in item.values else "Сечение"
                    self.document.add_heading(f"{chapter}.{number}. {name} {number}", 2)
                self._item(item, book.kinds[quantity.row_kind])
        order = {element: number for number, element in enumerate(self.document.element.iter(qn("w:p")), 1)}
        self.paragraph_of = {location: order[element] for location, element in self._placed.items()}

    def data(self):
        file = io.BytesIO()
        self.document.save(file)
        return file.getvalue()

    def _item(self, item, kind):
        """In the order of the record's lines."""
        parts = [(written.location.line, key, written) for key, values in item.values.items() for written in values]
        parts += [(rows[0].location.line, key, rows) for key, rows in item.lists.items()]
        for _, key, content in sorted(parts, key=lambda part: part[0]):
            for name in kind.aliases.candidates(key):
                (self._table if isinstance(content, list) else self._line)(kind.quantities[name], content)

    def _line(self, quantity, written):
        label, text = quantity.label.ru.split(" (")[0], f"{written.text} {written.unit}".strip()
        paragraph = self.document.add_paragraph(label[0].upper() + label[1:])
        if quantity.or_none and text == "none":
            paragraph.add_run(": подземные воды не обнаружены.")
        elif quantity.type.base == "number" and ("=" in text or not _has_no_symbol(quantity)):
            _symbol(paragraph, " " + quantity.symbol)
            paragraph.add_run(f" = {text}.")
        else:
            word = quantity.words and read_word(text, quantity)
            paragraph.add_run(f" — {show_value(word, quantity).ru if word else text}.")
        self._placed[written.location] = paragraph._p

    def _table(self, quantity, rows):
        kind = self.book.kinds[quantity.row_kind]
        columns = {
            key: values[0].unit
            for row in sorted(rows, key=lambda r: -len(r.values))
            for key, values in row.values.items()
        }
        self.document.add_paragraph(f"Таблица. {quantity.label.ru.capitalize()}")
        table = self.document.add_table(len(rows) + 1, len(columns))
        header, *body = (row.cells for row in table.rows)
        for cell, (key, unit) in zip(header, columns.items(), strict=True):
            column = next((kind.quantities[name] for name in kind.aliases.candidates(key)), None)
            plain = column is None or _has_no_symbol(column)
            _symbol(cell.paragraphs[0], (column.label.ru if column else "№") if plain else column.symbol)
            cell.paragraphs[0].add_run(f", {unit}" if unit else "")
        for cells, row in zip(body, rows, strict=True):
            for cell, key in zip(cells, columns, strict=True):
                for written in row.values.get(key, [])[:1]:
                    cell.paragraphs[0].add_run(written.text)
                    self._placed[written.location] = cell.paragraphs[0]._p


def _has_no_symbol(quantity):
    return quantity.symbol == quantity.name and quantity.name.isalpha() and len(quantity.name) > 3


def _symbol(paragraph, symbol):
    position = 0
    for match in _SUBSCRIPT.finditer(symbol):
        paragraph.add_run(symbol[position : match.start()])
        paragraph.add_run(match[1] or match[2]).font.subscript = True
        position = match.end()
    paragraph.add_run(symbol[position:])
