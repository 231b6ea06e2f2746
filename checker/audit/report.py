"""What a check found. Every output is rendered from this."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from checker.base.errors import NOWHERE, Location, Problem
from checker.base.text import Text
from checker.language.clauses import Status
from checker.notes.document import CellPlace
from checker.numbers.tolerance import Severity
from checker.numbers.units import ONE, Unit

Kind = Literal[
    "arithmetic",
    "comparison",
    "operand",
    "value",
    "unit",
    "inconsistent",
    "carried",
    "implausible",
    "violation",
    "waiver",
]
Verdict = Literal["pass", "fail", "unreadable"]


class Ref(NamedTuple):
    """A quantity of a subject."""

    subject: str
    quantity: str


class Cause(NamedTuple):
    code: str  # stable, for programs: transposed-digits, shifted-comma, another-edition, ...
    text: Text


@dataclass(slots=True)
class Finding:
    kind: Kind
    severity: Severity
    message: Text
    location: Location = NOWHERE
    subject: str | None = None
    quantity: str | None = None
    rule: str | None = None
    stated: float | str | None = None  # in `unit`, the author's own
    expected: float | str | None = None
    unit: Unit = ONE
    clause: Text | None = None
    causes: list[Cause] = field(default_factory=list)
    carried_from: list[Ref] = field(default_factory=list)
    rows: list[Location] = field(default_factory=list)  # every cell, where the finding is about a table column
    topic: str | None = None  # the rule file's name: soils, frost, resistance, settlement, ...
    changes_verdict: bool = False  # some clause passes on the author's numbers and fails once this is corrected
    assumed: Text | None = None  # the guess about a note, or the estimate, that the finding rests on
    waived: str | None = None  # a reviewer's reason for accepting it

    @property
    def fails(self) -> bool:
        return self.severity == "error" and self.waived is None


class Need(NamedTuple):
    """An input that something could not be checked without."""

    subject: str
    quantity: str
    label: Text
    unit: Unit = ONE
    choices: tuple[tuple[str, Text], ...] = ()  # the words it can be, with their labels
    suppliable: bool = True  # False for a list, or a cell of one


@dataclass(slots=True)
class Check:
    subject: str
    rule: str
    status: Status
    title: Text
    clause: Text
    topic: str
    detail: Text | None = None  # the condition with its numbers, or why it was not judged
    utilisation: float | None = None
    missing: list[Need] = field(default_factory=list)
    trial: bool = False
    required: bool = True  # False for a recommendation
    passes_as_written: bool = False  # it fails, though the author's own numbers pass


class Value(NamedTuple):
    """A recomputed value. Numbers are in base units; `unit` is the one to show it in."""

    subject: str
    kind: str  # of the subject: site, layer, footing, ...
    quantity: str
    symbol: str  # with _ before a subscript: γ_II
    label: Text
    value: float | str | bool
    unit: Unit
    origin: Literal["given", "computed", "assumed", "trusted"]
    topic: str
    stated: float | None = None  # the author's number, in base units
    word: Text | None = None  # how to print a value that is not a number


class Table(NamedTuple):
    """The recomputed rows of a list inside a subject, such as a footing's sublayers."""

    subject: str
    name: str
    label: Text
    rows: list[dict[str, Value]]
    steps: Sequence[Step] = ()  # a row or two worked out; only with the report's `steps`


class Step(NamedTuple):
    """One line of the worked calculation. Formulas write a subscript as γ_II and a power as ^2 or ^(3/4)."""

    value: Value
    formula: Text | None
    substitution: Text | None
    result: Text
    clause: Text | None
    cells: list[Text]  # the table cells that it was read from, and lesser steps
    uses: list[Ref]  # the steps and tables that it rests on directly


class Remark(NamedTuple):
    """Something that was not checked, and why."""

    message: Text
    location: Location = NOWHERE
    subject: str | None = None
    quantity: str | None = None
    missing: tuple[Need, ...] = ()


class Checked(NamedTuple):
    """A number of the author's that was compared with something."""

    subject: str | None
    quantity: str | None
    topic: str | None
    location: Location


@dataclass(slots=True)
class Report:
    path: str
    format: str = "record"  # or the note's: docx, pdf, markdown, latex, text
    title: str = ""
    checksum: str = ""  # SHA-256 of the input
    norms: dict[str, Text] = field(default_factory=dict)  # pack id and title
    problems: list[Problem] = field(default_factory=list)  # why the input could not be read
    findings: list[Finding] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    values: list[Value] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    checked: list[Checked] = field(default_factory=list)
    trusted: list[Remark] = field(default_factory=list)  # statements whose formula lacks inputs
    not_read: list[Remark] = field(default_factory=list)  # a note's calculations that are ambiguous or damaged
    assumptions: list[Remark] = field(default_factory=list)  # fallbacks used, and guesses about a note
    steps: list[Step] = field(default_factory=list)  # only where the worked calculation was asked for
    source: list[Location] = field(default_factory=list)  # the input's lines as excerpts, where they were asked for
    source_cells: dict[int, CellPlace] = field(default_factory=dict)  # which of those lines are table cells
    assumed_inputs: list[Need] = field(default_factory=list)  # what a fallback stood in for; only with `steps`

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.fails]

    @property
    def verdict(self) -> Verdict:
        """A run that checked nothing is never a pass."""
        if self.problems:
            return "unreadable"
        if self.errors:
            return "fail"
        judged = self.checked or any(check.required and check.status in ("pass", "fail") for check in self.checks)
        return "pass" if judged else "unreadable"
