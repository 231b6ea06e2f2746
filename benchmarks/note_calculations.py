"""How many of a note's calculations are read, how many slips put into them are found, and how long it takes.

    python benchmarks/note_calculations.py NOTE...

Each right result that follows a working is changed by 3 to 30 %, and by at least two units of its last digit.
"""

from __future__ import annotations

import random
import sys
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path

from checker.audit.notes.calculations import audit_calculations
from checker.audit.report import Report
from checker.base.errors import Location
from checker.notes.calculations import Calculation, find_calculations
from checker.notes.document import Document
from checker.notes.readers import read_note
from checker.numbers.calculation import parse_chain
from checker.numbers.expression import Number
from checker.numbers.printed import read_number

AROUND = 60  # blocks above a slip that are audited with it, for their rounded results


def audit(document: Document) -> Report:
    report = Report("")
    audit_calculations(document, report)
    return report


def right_results(document: Document, report: Report) -> list[tuple[Calculation, Number]]:
    checked = {each.location for each in report.checked}
    faulted = {finding.location.excerpt for finding in report.findings}
    found = []
    for calculation in find_calculations(document):
        if calculation.location in checked and not any(calculation.text[:80] in excerpt for excerpt in faulted):
            for side in calculation.sides:
                result = side[-1].result
                is_worked = len(side) > 1 and side[-2].value is not None and not side[-2].result
                if (
                    is_worked
                    and result
                    and result.printed.value
                    and read_number(calculation.chain.text[slice(*result.span)])
                ):
                    found.append((calculation, result))
    return found


def with_slip(document: Document, calculation: Calculation, result: Number, generator: random.Random) -> Document:
    """The pages around the slip."""
    printed, passage = result.printed, calculation.passage
    change = max(abs(printed.value) * generator.uniform(0.03, 0.3), 2 * printed.step)
    wrong = f"{abs(printed.value) + generator.choice((-1, 1)) * change:.{max(printed.decimals, 0)}f}"
    index, digits = passage.block_at(result.span[0]), passage.text[slice(*result.span)]
    start = passage.starts[passage.indices.index(index)]
    pieces = document.blocks[index].text.split(digits)
    place = passage.text.count(digits, start, result.span[1])
    text = digits.join(pieces[:place]) + wrong + digits.join(pieces[place:])
    block = replace(document.blocks[index], text=text, location=Location(heading="slip"))
    blocks = [*document.blocks[max(index - AROUND, 0) : index], block, *document.blocks[index + 1 : index + 10]]
    return replace(document, blocks=blocks)


def measure(path: Path) -> Counter[str]:
    document, generator = read_note(path.read_bytes(), path.name), random.Random(1)
    started = time.process_time()
    report = audit(document)
    seconds = time.process_time() - started
    counts = Counter(checked=len(report.checked), not_read=len(report.not_read), errors=len(report.errors))
    counts["ms"] = round(seconds * 1000)
    for calculation, result in right_results(document, report):
        errors = audit(with_slip(document, calculation, result, generator)).errors
        counts["slips"] += 1
        counts["found"] += any(error.location.heading == "slip" and error.kind != "comparison" for error in errors)
    return counts


if __name__ == "__main__":
    parse_chain("1 + 1")  # loads the grammar
    for name in sys.argv[1:]:
        print(Path(name).name, dict(measure(Path(name))))
