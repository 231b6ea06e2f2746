"""Markdown with LaTeX formulas. Each line is a block, since people type one calculation a line."""

from __future__ import annotations

import html
import re

from checker.notes.document import UNREADABLE, CellPlace, Document
from checker.notes.readers.linear import Piece, linear, scripts
from checker.notes.readers.markup.builder import BREAK, Builder
from checker.notes.readers.markup.tex import formula_text, prose_text

# No formula runs past a blank line or its own opening mark, so an unclosed one costs only its paragraph.
_SET_APART = re.compile(
    r"""(?P<comment><!--(?:(?!<!--).)*?-->|\A---\n\w+:(?:(?!\n\n).)*?\n(?:---|\.\.\.)(?=\n))
    |^```math[ ]*(?P<fenced>\n[^`]*)```
    |(?P<escaped>\\[$\\])
    |\$\$(?P<display>(?:[^$\n]|\n(?![ ]*\n))+)\$\$
    |\\\[(?![\d, ]+\\\])(?P<bracketed>(?:\\\\|(?!\\[\[\]]|\n\n).)++)\\\]
    |\\\((?P<parenthesised>(?:(?!\\[()]|\n\n).)++)\\\)
    |\$`?(?P<inline>(?:[^$`\n]|\n(?![ ]*[\n|]))+)`?\$
    |(?P<environment>\\begin\{(?P<name>(?:equation|align|alignat|gather|multline|eqnarray)\*?)\}
        (?:(?!\\begin\{(?P=name)\}|\n\n).)*?\\end\{(?P=name)\})""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_PLACEHOLDER = re.compile("\0(\\d+)\0")
_HEADING = re.compile(r" {0,3}#{1,6}\s+(.*)")
_UNDERLINE = re.compile(r" {0,3}(?:={3,}|-{3,}) *")
_NO_TEXT = re.compile(r"\s*(?:(?:```|~~~|:::).*|[-*_= ]{3,})")
_TABLE_RULE = re.compile(r"(?=[^-]*-)(?=[^|]*\|)[-:| \t]+")
_CELL_BORDER = re.compile(r"(?<!\\)\|")
_MARKER = re.compile(r"\s*(?:>\s?)*+(?:[-*+] +)?")
_OPEN_ENDED = re.compile(r"=[^=]*[-+*·/(\d)]$")
_LINK = re.compile(r"(!?)\[([^\[\]]*)\]\((?=[^()\s]*[a-zA-Z#])[^()\s+*·]*(?: \"[^\"]*\")?\)")
# A star between two operands is a product; one that opens emphasis has no operand before it.
_EMPHASIS = re.compile(r"(?<![\w)\]*\\\0])(\*{1,3}|_{1,3})(?![\s*_])(.{1,500}?)(?<![\s*\\])\1(?![\w(*\0])")
_SCRIPT = re.compile(r"<(su[bp])>([^<]*)</\1>|(?<!~)~(\w{1,12})~|\^(-?\w{1,6})\^", re.IGNORECASE)
_STRUCK = re.compile(r"~~[^~]+~~|<(del|s)>[^<]*</\1>")
_TAG = re.compile(r"</?(?:[biup]|em|strong|span|div|center|font|code|img|small|mark)(?: +[a-z]+=[^<>]*)?/?>")
_LINE_BREAK = re.compile(r"<br */?>|</?t(?:able|head|body|[rdh])\b[^<>]*>", re.IGNORECASE)
_ESCAPE = re.compile(r"\\([!-/:-@\[-`{-~ ]|$)")


def read_markdown(text: str) -> Document:
    builder = Builder("markdown", text)
    formulas = _Formulas(text)
    lines = formulas.lines
    table = row = -1
    continued = False
    for index, (number, line) in enumerate(lines):
        following = lines[index + 1][1] if index + 1 < len(lines) else ""
        if "|" not in line:
            row = -1
        elif row < 0 and _TABLE_RULE.fullmatch(following):
            table, row = builder.new_table(), 0
        if row >= 0:
            if not (row == 1 and _TABLE_RULE.fullmatch(line)):
                for column, cell in enumerate(_CELL_BORDER.split(line.strip().removeprefix("|"))):
                    builder.add(formulas.restore(_plain(cell)), number, CellPlace(table, row, column))
                row += 1
        elif heading := _HEADING.match(line):
            builder.add_heading(formulas.restore(_plain(heading[1].rstrip("# "))), number)
        elif line.strip() and "=" not in line and "\0" not in line and _UNDERLINE.fullmatch(following):
            builder.add_heading(_plain(line), number)
        elif not _NO_TEXT.fullmatch(line):
            # Below an unfinished calculation, "+ 5" is its next term and not an item of a list.
            bare = line if continued else _MARKER.sub("", line, count=1)
            builder.add(formulas.restore(_plain(bare)), number)
            continued = bare == line and bool(_OPEN_ENDED.search(line.rstrip()[-300:]))
            continue
        continued = False
    return builder.document


class _Formulas:
    """Takes the formulas out of the text, so that nothing in them is read as Markdown."""

    def __init__(self, text: str) -> None:
        self._texts: list[str] = []
        self._line, self._position = 1, 0
        self.lines: list[tuple[int, str]] = []
        number = 1
        for line in _SET_APART.sub(self._set_apart, text.replace("\0", UNREADABLE)).split("\n"):
            self.lines.append((number, line))
            number += 1 + sum(self._texts[int(index)].count("\n") for index in _PLACEHOLDER.findall(line))

    def _set_apart(self, match: re.Match[str]) -> str:
        kind = match.lastgroup or ""
        self._line += match.string.count("\n", self._position, match.start())
        self._position = match.start()
        if kind == "escaped":
            return match[0]
        if kind == "comment":
            return "\n" * match[0].count("\n")
        text = (prose_text if kind == "environment" else formula_text)(match[kind], self._line)
        text += "\n" * (match[0].count("\n") - text.count("\n"))
        self._texts.append(text if kind in ("inline", "parenthesised") else BREAK + text + BREAK)
        return f"\0{len(self._texts) - 1}\0"

    def restore(self, line: str) -> str:
        return _PLACEHOLDER.sub(lambda match: self._texts[int(match[1])], line)


def _plain(line: str) -> str:
    line = _LINK.sub(lambda match: "" if match[1] else match[2], _STRUCK.sub("", line))
    line = _SCRIPT.sub(_script, line)
    for _ in range(2):
        line = _EMPHASIS.sub(r"\2", line)
    line = _LINE_BREAK.sub(BREAK, _TAG.sub("", line)).replace("`", "" if line.count("`") % 2 == 0 else "`")
    return html.unescape(_ESCAPE.sub(r"\1", line))


def _script(match: re.Match[str]) -> str:
    raised = match[4] or (match[1] or "").lower() == "sup"
    script = [Piece(match[2] or match[3] or match[4] or "")]
    before = match.string[max(match.start() - 8, 0) : match.start()]
    written = linear([Piece(before), *(scripts([], script) if raised else scripts(script, []))])
    return written.removeprefix(linear([Piece(before)]))
