"""A LaTeX document: its sections, paragraphs and tables."""

from __future__ import annotations

import re
from collections.abc import Iterator

from checker.notes.document import CellPlace, Document
from checker.notes.readers.markup.builder import Builder
from checker.notes.readers.markup.tex import prose_text

_COMMENT = re.compile(r"(\\.)|%.*")
_NOT_PRINTED = re.compile(
    r"\\begin\{(comment|verbatim|lstlisting|tikzpicture)\}.*?(?:\\end\{\1\}|\Z)|\\iffalse\b.*?(?:\\fi\b|\Z)"
    r"|\A.*?\\begin\{document\}|\\end\{document\}.*",
    re.DOTALL,
)
_GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+)\}"
_DEFINITION = re.compile(rf"\\(?:newcommand\*?|def)\{{?(\\[a-zA-Z]+)\}}?{_GROUP}")
_COMMAND = re.compile(r"\\(?:[a-zA-Z]+|.)")
_LONGEST_DEFINITION = 60
_STRUCTURE = re.compile(
    rf"\\(?:chapter|(?:sub)*section|paragraph)\*?(?:\[[^\[\]]*\])?{_GROUP}"
    rf"|\\begin\{{(tabular\}}|longtable\}}|tabular[x*]\}}{_GROUP})(?:\[\w?\])?\s*{_GROUP}|\n[ \t]*\n"
)
_TABLE_MARK = re.compile(r"\\\\(?:\[[^\[\]]*\])?|\\tabularnewline|\\begin\b|\\end\b|\\.|[&{}]")
_SPAN = re.compile(rf"\\multicolumn\{{(\d{{1,2}})\}}{_GROUP}")
_RULES = re.compile(r"\\(?:hline|(?:top|mid|bottom)rule|end(?:first)?head|end(?:last)?foot|noalign)\b(?:\(\))?")


def read_latex(text: str) -> Document:
    builder = Builder("latex", text)
    source = _printed_part(text)
    position, line = 0, 1
    while match := _STRUCTURE.search(source, position):
        builder.add(prose_text(source[position : match.start()], line), line)
        line += source.count("\n", position, match.start())
        position = match.end()
        if match[1]:
            builder.add_heading(prose_text(match[1], line), line)
        elif match[2]:
            position = _add_table(builder, source, position, line + match[0].count("\n"))
        line += source.count("\n", match.start(), position)
    builder.add(prose_text(source[position:], line), line)
    return builder.document


def _printed_part(text: str) -> str:
    """The body with its lines in place, and the author's commands without arguments written out."""
    text = _COMMENT.sub(r"\1", text)
    own = {name: body for name, body in _DEFINITION.findall(text) if len(body) <= _LONGEST_DEFINITION}
    for hidden in (_NOT_PRINTED, _DEFINITION):
        text = hidden.sub(lambda match: "\n" * match[0].count("\n"), text)
    own = {name: "{" + body.replace("\n", " ") + "}" for name, body in own.items()}
    return _COMMAND.sub(lambda match: own.get(match[0], match[0]), text) if own else text


def _add_table(builder: Builder, source: str, position: int, line: int) -> int:
    """Returns where the table's body ends."""
    table, row, column = builder.new_table(), 0, 0
    for cell, mark in _cells(source, position):
        span = _SPAN.search(cell)
        columns = int(span[1]) if span else 1
        content = _RULES.sub("", _SPAN.sub("", cell))
        builder.add(prose_text(content, line), line, CellPlace(table, row, column, columns))
        row, column = (row, column + columns) if mark == "&" else (row + 1, 0)
        line += (cell + mark).count("\n")
        position += len(cell + mark)
    return position


def _cells(source: str, start: int) -> Iterator[tuple[str, str]]:
    """Each cell with the mark that ends it, which is empty for the last."""
    depth = 0
    for match in _TABLE_MARK.finditer(source, start):
        mark = match[0]
        depth += (mark in ("{", "\\begin")) - (mark in ("}", "\\end"))
        if depth < 0:
            yield source[start : match.start()], ""
            return
        if depth == 0 and mark.startswith(("&", "\\\\", "\\tabularnewline")):
            yield source[start : match.start()], mark
            start = match.end()
    yield source[start:], ""
