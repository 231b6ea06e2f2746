"""The words by which a sheet tells how it is laid out. The template writes the first of each; people type the rest."""

from __future__ import annotations

from checker.base.text import Text

RECORD = Text("запись", "record")
KEY = Text("ключ", "key")
LABEL = Text("величина", "quantity")
UNIT = Text("единица", "unit")
NOTE = Text("примечание", "note")
VALUE = Text("значение", "value")
OWNER = Text("для", "of")

_SPELLINGS = {
    RECORD: ("общие данные", "general"),
    KEY: ("обозначение", "обозн", "symbol"),
    LABEL: ("характеристика", "показатель", "параметр", "описание", "label", "parameter"),
    UNIT: ("ед", "едизм", "единица измерения", "единицы", "размерность", "units"),
    NOTE: ("примечания", "комментарий", "notes", "comment"),
    VALUE: ("значения", "values"),
    OWNER: ("owner",),
}


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text[:40].lower()))


_MEANINGS = {_letters(word): heading for heading, others in _SPELLINGS.items() for word in (*heading, *others)}


def heading_of(text: str) -> Text | None:
    return _MEANINGS.get(_letters(text))
