"""A template as commented YAML."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator

from checker.base.text import Lang, Text, say
from checker.record.model import FORMAT
from checker.record.template.outline import HOW_TO_FILL, RESULTS, Entry, Outline, Section

_COMMENT_COLUMN, _WIDTH = 32, 120
_REPEAT = Text("для следующего повторите блок от «- name»", "repeat the block from '- name' for the next one")
_ROWS = Text(
    "строки впишите под заголовком, ячейки разделяйте знаком |", "add rows under the header, with | between cells"
)


def yaml_template(outline: Outline, lang: Lang) -> str:
    lines = [f"# {text.to(lang)}" for text in (outline.title, *HOW_TO_FILL)]
    lines += [f"format: {FORMAT}", "title:", f"norms: [{', '.join(outline.norms)}]"]
    for section in outline.sections:
        lines += ["", *_section(section, lang)]
    return "\n".join(lines) + "\n"


def _section(section: Section, lang: Lang, margin: str = "") -> Iterator[str]:
    quantity, is_list = section.quantity, section.quantity.role != "subject"
    indent = margin + ("    " if is_list else "  ")
    label = say("{l}; {r}", "{l}; {r}", l=quantity.label, r=_REPEAT) if is_list and not margin else quantity.label
    yield from _commented(f"{margin}{quantity.name}:", label.to(lang))
    if is_list:
        yield f"{margin}  - name:"
    for index, entry in enumerate(section.entries):
        if not entry.is_input and (index == 0 or section.entries[index - 1].is_input):
            yield f"{indent}# {RESULTS.to(lang)}"
        yield from _commented(f"{indent}{entry.key}: {entry.preset.to(lang)}", _about(entry, lang))
    for table in section.tables:
        yield from _table(table, lang, indent) if table.fits_a_header else _section(table, lang, indent)


def _table(table: Section, lang: Lang, margin: str) -> Iterator[str]:
    yield f"{margin}# {table.quantity.label.to(lang)}: {_ROWS.to(lang)}"
    for entry in table.entries:
        about = f"{entry.key} — {_about(entry, lang)}"
        yield from textwrap.wrap(about, _WIDTH, initial_indent=f"{margin}#   ", subsequent_indent=f"{margin}#     ")
    yield f"{margin}{table.quantity.name}: |"
    yield f"{margin}  " + " | ".join(with_unit(entry.key, entry, lang) for entry in table.entries)


def with_unit(text: str, entry: Entry, lang: Lang) -> str:
    return f"{text}, {entry.unit.to(lang)}" if entry.unit.en else text


def _about(entry: Entry, lang: Lang) -> str:
    about = with_unit(entry.label.to(lang), entry, lang)
    if entry.choices and not entry.preset.en:
        about += ": " + " | ".join(choice.to(lang) for choice in entry.choices)
    return f"{about}; {entry.hint.to(lang)}" if entry.hint.en and not entry.preset.en else about


def _commented(line: str, comment: str) -> Iterator[str]:
    for piece in textwrap.wrap(comment, _WIDTH - _COMMENT_COLUMN - 2, break_on_hyphens=False):
        yield f"{line:<{_COMMENT_COLUMN - 1}} # {piece}"
        line = ""
