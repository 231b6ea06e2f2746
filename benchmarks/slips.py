"""Injects one slip into a right record, and carries it on as its author would."""

import math
from itertools import islice
from typing import NamedTuple

from checker.audit.alterations import altered
from checker.audit.as_written import AsWritten, attempts
from checker.audit.judge import Judge
from checker.audit.rulings import agrees
from checker.audit.slips import significant_digits
from checker.audit.tracing import Tracer
from checker.base.text import decimal
from checker.engine.tables import Misreading
from checker.language.display import Display
from checker.language.load import load_rulebook
from checker.language.packs import library
from checker.language.world import World
from checker.numbers.calculation import parse_chain
from checker.numbers.expression import evaluate
from checker.numbers.interval import exactly, hull
from checker.numbers.lexer import NotACalculation
from checker.record.model import Item
from checker.record.norms import read_design

# Each kind of slip, with the causes that name it rightly.
KINDS = {
    "arithmetic": {"arithmetic"},
    "wrong operand": {"wrong-operand"},
    "transposed digits": {"transposed-digits"},
    "shifted comma": {"shifted-comma"},
    "another quantity": {"another-quantity", "earlier-trial"},
    "earlier trial": {"earlier-trial", "another-quantity"},
    "neighbouring cell": {"neighbouring-cell"},
    "wrong end": {"wrong-end"},
    "lost term": {"lost-term"},
    "lost factor": {"lost-factor"},
    "another edition": {"another-edition", "known-mistake"},
}
LEAST_SLIP = 0.02


class Slip(NamedTuple):
    kind: str
    cell: tuple
    value: float  # in base units, as printed
    working: str = ""


class Sample:
    def __init__(self, record):
        self.record = record
        self.design = read_design(record, library())
        self.judge = Judge(self.design)
        self.judge.run()
        self.ways, self.allowed = {}, {}
        for cell, (ruling, *_) in ((cell, rulings) for cell, rulings in self.judge.rulings.items() if rulings):
            quantity = self.design.quantity(cell)
            if quantity.role == "let" and ruling.statement.printed and cell not in self.judge.recomputed.lacks:
                tried = [attempt for attempt, _ in islice(attempts(self.judge.author, cell, quantity), 12)]
                known = [attempt for attempt in tried if attempt.known]
                exact = [attempt for attempt in known if agrees(ruling.statement, attempt.value)]
                if known:
                    self.allowed[cell] = [(attempt.value, attempt.upper) for attempt in known]
                    self.ways[cell] = (exact or [ruling.attempt or known[0]])[0]

    def statement(self, cell):
        return self.design.statements[cell][0]

    def as_printed(self, cell, value):
        statement = self.statement(cell)
        return round(value / statement.scale, statement.printed.decimals) * statement.scale

    def slips(self, random):
        """Every slip that moves a printed value by over 2 %, and by more than its last digit.

        A value that near to another way which the packs allow (g = 10 for 9.81, the limit settlement raised by a fifth)
        is right by design, and is left out.
        """
        for cell, attempt in self.ways.items():
            statement, recomputed = self.statement(cell), self.judge.recomputed.get(*cell)
            right = [hull(ends) for ends in (*self.allowed[cell], [statement.value], [recomputed])]
            least = max(LEAST_SLIP * abs(statement.value), 1.5 * statement.printed.step * statement.scale)
            for kind, value, working in self._wrong_values(cell, attempt, random):
                usable = isinstance(value, float) and math.isfinite(value) and statement.value
                value = usable and self.as_printed(cell, value)
                if value and min(ends.distance(exactly(value)) for ends in right) > least:
                    yield Slip(kind, cell, value, working)

    def _wrong_values(self, cell, attempt, random):
        statement, (subject, name), book = self.statement(cell), cell, self.design.book
        digits = significant_digits(statement.printed)
        for i in range(len(digits) - 1):
            swapped = digits[:i] + digits[i + 1] + digits[i] + digits[i + 2 :]
            if swapped[0] != "0":
                yield "transposed digits", statement.value * int(swapped) / int(digits), ""
        yield "shifted comma", statement.value * 10, ""
        yield from self._wrong_workings(statement, random)
        for other, (theirs, *_) in self.design.statements.items():
            alike = self.design.quantity(other).unit.dimension == attempt.quantity.unit.dimension
            if alike and theirs.printed and math.isclose(self.as_printed(cell, theirs.value), theirs.value):
                if other[0] is subject and other[1] != name:
                    yield "another quantity", theirs.value, ""
                elif other[0] is subject.previous and other[1] == name and other[0].trial and subject is subject.owner:
                    yield "earlier trial", theirs.value, ""
        tracer = Tracer(attempt.world)
        tracer.derive(subject, attempt.quantity)
        for table in sorted(tracer.tables):
            for axis in range(len(book.tables[table].keys)):
                for shift in (0, 1, -1):
                    tracer.misreading = table, Misreading(axis, shift)
                    yield "neighbouring cell" if shift else "wrong end", tracer.derive(subject, attempt.quantity), ""
        attempt.world.current = subject
        for change in altered(attempt.world, attempt.formula, subject):
            if change.way != "flipped":
                yield "lost term" if change.way in "+-" else "lost factor", change.value, ""
        for norm in book.norms:
            for edition in library().other_editions(norm):
                other = load_rulebook(library(), [edition if n == norm else n for n in book.norms])
                if quantity := other.kinds[subject.kind].quantities.get(name):
                    yield "another edition", AsWritten(self.judge.author, book=other).derive(subject, quantity), ""

    def _wrong_workings(self, statement, random):
        link = statement.chain and statement.chain.links[0]
        if not link or link.result or not link.value:
            return
        text = statement.chain.text
        yield "arithmetic", statement.value * random.choice((0.9, 0.95, 1.04, 1.12)), text[slice(*link.span)]
        given = {s.printed.value for statements in self.design.statements.values() for s in statements if s.printed}
        for number in (n for n in link.numbers if n.printed.value in given and n.printed.value not in (0, 1, 2, 3, 4)):
            wrong = round(number.printed.value * random.choice((0.8, 1.25)), number.printed.decimals)
            if (value := evaluate(link.expression, {number: wrong})) is not None:
                typed = decimal(wrong, decimals=number.printed.decimals).ru
                working = text[link.span[0] : number.span[0]] + typed + text[number.span[1] : link.span[1]]
                yield "wrong operand", statement.value * value / link.value, working

    def spoiled(self, slip):
        """The record with the slip made, and every later value worked out from it."""
        world, texts = _Carrier(self, slip), {}
        for cell, attempt in self.ways.items():
            value = world.get(*cell)
            if math.isclose(value, self.statement(cell).value, abs_tol=1e-12):
                continue
            for statement in self.design.statements[cell]:
                working = slip.working if cell == slip.cell else statement.chain and _working(world, attempt, value)
                number = decimal(value / statement.scale, decimals=statement.printed.decimals).ru
                unit = "" if statement.written.unit else statement.unit.name.ru
                texts[statement.written] = f"{working + ' = ' if working else ''}{number} {unit}".strip()
        return self.record.model_copy(update={"content": _rewritten(self.record.content, texts)})


class _Carrier(World):
    """The author's values after the slip: each moves as its formula does, and is rounded as it was printed."""

    def __init__(self, sample, slip):
        super().__init__(sample.design.book, sample.judge.author.picks)
        self.sample, self.slip = sample, slip

    def settle(self, subject, name):
        cell, sample, scope = (subject, name), self.sample, self.scope(subject)
        if name not in subject.stated:
            return super().settle(subject, name)
        scope[name] = subject.stated[name]
        if cell == self.slip.cell:
            scope[name] = self.slip.value
        elif attempt := sample.ways.get(cell):
            value = self.derive(subject, attempt.quantity, attempt.formula)
            if isinstance(value, float) and not math.isclose(value, attempt.value, abs_tol=1e-12):
                scope[name] = sample.as_printed(cell, value)
        return scope[name]


def _working(world, attempt, value):
    """The substitution, where it can be written as plain arithmetic that gives the value."""
    text = Display(world).show(attempt.formula, attempt.cell[0]).numbers.ru
    try:
        link = parse_chain(text).links[0]
    except NotACalculation:
        return ""
    in_base_units = attempt.quantity.unit.scale == 1 or attempt.quantity.unit.name.en
    return text if in_base_units and not link.result and math.isclose(link.value or 0, value, rel_tol=0.002) else ""


def _rewritten(item, texts):
    values = {key: [w._replace(text=texts.get(w, w.text)) for w in written] for key, written in item.values.items()}
    lists = {key: [_rewritten(row, texts) for row in rows] for key, rows in item.lists.items()}
    return Item(item.location, values, lists)
