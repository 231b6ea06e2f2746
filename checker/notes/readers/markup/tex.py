"""TeX, as a formula or as prose with formulas in it, to linear text."""

from __future__ import annotations

import re

from checker.base.errors import Location, refusal
from checker.base.text import say
from checker.notes.document import UNREADABLE
from checker.notes.readers.markup import tex_symbols as symbols
from checker.notes.readers.markup.builder import BREAK
from checker.notes.readers.markup.linear import Fraction, join_pieces, power, root, subscript

MAX_DEPTH = 50
_TOKEN = re.compile(r"\\(?:[a-zA-Z]+|.)|\$\$|.", re.DOTALL)
_FORMULA_ENDS = {"$": "$", "$$": "$$", "\\(": "\\)", "\\[": "\\]"}
_DISPLAYS = re.compile(r"(?:equation|displaymath|math|align|alignat|flalign|gather|multline|eqnarray)\*?")
_STACKS = re.compile(r"aligned|alignedat|gathered|split|d?cases|array")
_TAKE_A_LAYOUT = ("array", "alignat", "alignat*", "alignedat", "minipage", "thebibliography")
_EXPONENT = re.compile(r"(?<=\d) ?[eE]([-+]?\d+)")


def formula_text(source: str, line: int) -> str:
    """Rows end with BREAK, and the source's own line ends are kept."""
    return _Reader(source, line).until(None, True)


def prose_text(source: str, line: int) -> str:
    return _Reader(source, line).until(None, False)


class _Reader:
    def __init__(self, source: str, line: int) -> None:
        self.tokens: list[str] = _TOKEN.findall(source)[::-1]
        self.line = line
        self.depth = 0

    def until(self, end: str | None, math: bool) -> str:
        pieces: list[str] = []
        numerator = None
        while self.tokens and self.tokens[-1] != end:
            token = self.tokens.pop()
            if token == "\\over":
                numerator, pieces = join_pieces(pieces), []
            elif token == "$$" and end == "$":
                self.tokens += ["$", "$"]
            else:
                pieces.append(self._piece(token, math))
        text = join_pieces(pieces) if numerator is None else Fraction(numerator, join_pieces(pieces))
        if self.tokens:
            self.tokens.pop()
        elif end and math:
            return text + UNREADABLE
        return text

    def _piece(self, token: str, math: bool) -> str:
        if token.isalnum():
            return token
        self.depth += 1
        if self.depth > MAX_DEPTH:
            message = say("вложенность скобок глубже {n}", "groups are nested over {n} deep", n=MAX_DEPTH)
            raise refusal(message, Location(line=self.line))
        text = self._command(token[1:], math) if token[0] == "\\" and token not in _FORMULA_ENDS else None
        text = self._sign(token, math) if text is None else text
        self.depth -= 1
        return text

    def _sign(self, token: str, math: bool) -> str:
        if token == "{":
            return self.until("}", math)
        if token in _FORMULA_ENDS:
            formula = self.until(_FORMULA_ENDS[token], True)
            return BREAK + formula + BREAK if token in ("$$", "\\[") else formula
        if token in "^_" and math:
            # 10^12 prints as 10¹2, which is not what its author meant.
            cut = len(self.tokens) > 1 and self.tokens[-1].isdigit() and self.tokens[-2] in tuple("0123456789")
            return (power if token == "^" else subscript)(self._argument(True) + (UNREADABLE if cut else ""))
        if token == "}":
            return UNREADABLE if math else ""
        if token == "-" and not math and self._take("-"):
            return "—" if self._take("-") else "–"
        return " " if token in "~&" else token

    def _command(self, name: str, math: bool) -> str:
        if name in symbols.PRINTS:
            if name in ("left", "right"):
                self._take(".")
            return symbols.PRINTS[name]
        if name in symbols.FRACTIONS:
            return Fraction(self._argument(True), self._argument(True))
        if name == "sqrt":
            degree = self._option()
            return root(self._argument(True), degree)
        if name in symbols.TEXT_STYLES or name in symbols.MATH_STYLES:
            self._option()
            return self._argument(name in symbols.MATH_STYLES and (math or name != "underline"))
        if name in symbols.ACCENTS:
            accented = self._argument(math)
            return accented + symbols.ACCENTS[name] if accented.isalpha() else UNREADABLE
        if name in ("textsuperscript", "textsubscript"):
            return (power if name == "textsuperscript" else subscript)(self._argument(False))
        if name in ("num", "SI", "qty", "ang"):
            return self._quantity(name)
        if name in ("\\", "newline", "par", "item", "cr"):
            self._take("*")
            if name == "item" or self.tokens[-1:] == ["["]:
                self._option()
            return BREAK
        if name == "\n":
            return name
        if name in ("begin", "end"):
            return self._environment(math) if name == "begin" else self._skip(1) + BREAK
        if name in symbols.HIDDEN_ARGUMENTS:
            return self._skip(symbols.HIDDEN_ARGUMENTS[name])
        if name in symbols.REFERENCES:
            return self._skip(1) + "[…]"
        # In prose a command that touches a number or a sign may well be a part of a typed calculation.
        following = next((token for token in self.tokens[:-4:-1] if token not in " {}"), "")
        return UNREADABLE if math or following.isdigit() or following in tuple("=+*/·") else " "

    def _quantity(self, name: str) -> str:
        self._option()
        number = self._argument(True)
        if _EXPONENT.search(number):
            number = _EXPONENT.sub(lambda match: "·10" + power(match[1]), number)
            number = f"({number})" if name == "num" else number
        if name == "ang":
            return "".join(part + mark for part, mark in zip(number.split(";"), "°'\"", strict=False) if part)
        return number if name == "num" else f"{number} {self._argument(True).replace('.', '·')}"

    def _environment(self, math: bool) -> str:
        name = self._argument(False)
        if not math and self.tokens[-1:] == ["["]:
            self._option()
        if name in _TAKE_A_LAYOUT:
            self._skip(1)
        is_formula = _DISPLAYS.fullmatch(name) or _STACKS.fullmatch(name)
        if not is_formula and not math:
            return BREAK
        body = self.until("\\end", True)
        self._skip(1)
        if not is_formula:
            return UNREADABLE + "\n" * body.count("\n")
        return body if math and name in ("aligned", "split") else BREAK + body + BREAK

    def _take(self, token: str) -> bool:
        found = self.tokens[-1:] == [token]
        if found:
            self.tokens.pop()
        return found

    def _option(self) -> str:
        return self.until("]", True) if self._take("[") else ""

    def _argument(self, math: bool) -> str:
        while self._take(" ") or self._take("\n"):
            pass
        if not self.tokens or self.tokens[-1] in ("}", "$", "$$"):
            return UNREADABLE
        return self._piece(self.tokens.pop(), math)

    def _skip(self, arguments: int) -> str:
        """Pass over a command's arguments, and give the line ends in them."""
        self._take("*")
        skipped = "".join(self._option() + self._argument(False) for _ in range(arguments))
        return "\n" * skipped.count("\n")
