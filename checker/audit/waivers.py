"""Findings that a reviewer has accepted, kept in a file beside the input.

Only a check of a file on the reviewer's own disk reads them: with an upload or a submission, the author would.
"""

from __future__ import annotations

import hashlib
import json
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from checker.audit.report import Finding, Report
from checker.base.errors import InputError, Location, Problem, suggest
from checker.base.files import MEGABYTE, decode, read_bytes, write_atomically
from checker.base.text import Lang, Text, decimal, say
from checker.record.model import Item
from checker.record.yaml_reader import read_item

SUFFIX = ".waivers.yaml"
_KEYS = ("finding", "reason")
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_PREAMBLE = Text(
    "# Чтобы принять ошибку, впишите причину между кавычками в reason. Без причины она остаётся в силе.\n"
    "# Код над ней зависит от её чисел: если они изменятся, её нужно будет принять заново.\n",
    "# To accept an error, write why between the quotes of its reason. With no reason it stays in force.\n"
    "# The code above it comes from its numbers: if they change, it has to be accepted anew.\n",
)


class Waiver(NamedTuple):
    finding: str  # its message when it was accepted, for people to read
    reason: str
    line: int | None


def waivers_path(path: Path) -> Path:
    return path.parent / (path.name + SUFFIX)


def fingerprints(report: Report) -> list[str]:
    """One for each finding. It survives edits elsewhere in the input, and no change to the slip itself."""
    seen: Counter[str] = Counter()
    codes = []
    for finding in report.findings:
        identity = _identity(finding)
        seen[identity] += 1  # the same slip made again is not the one that was accepted
        codes.append(hashlib.sha256(f"{identity}{seen[identity]}".encode()).hexdigest()[:12])
    return codes


def _identity(finding: Finding) -> str:
    numbers = [decimal(n, 5).en if isinstance(n, float) else n for n in (finding.stated, finding.expected)]
    if finding.rule:  # a clause's numbers are only in its message, whose words a later release may change
        numbers += _NUMBER.findall(finding.message.en)
    excerpts = ["".join(place.excerpt.split()) for place in (finding.location, *finding.rows)]
    names = [finding.kind, finding.severity, finding.subject, finding.quantity, finding.rule, finding.location.heading]
    return json.dumps([names, numbers, excerpts])


def apply_waivers(report: Report, path: Path) -> None:
    """Mark the findings that are accepted beside `path`, and warn of each waiver that fits none."""
    source = waivers_path(path)
    if report.problems or not source.exists():
        return
    try:
        waivers = _read(source)[1]
    except InputError as error:
        report.problems = list(error.problems)
        return
    for finding, code in zip(report.findings, fingerprints(report), strict=True):
        if waiver := waivers.pop(code, None):
            finding.waived = waiver.reason or None
    report.findings += [_unmatched(code, waiver, source) for code, waiver in waivers.items() if waiver.reason]


def _unmatched(code: str, waiver: Waiver, source: Path) -> Finding:
    message = say(
        "принятой ошибки «{f}» больше нет, или её числа изменились; удалите {c} из {p}, строка {n}",
        "the accepted finding '{f}' is gone, or its numbers have changed; remove {c} from {p}, line {n}",
        f=waiver.finding or code,
        c=code,
        p=source.name,
        n=waiver.line,
    )
    return Finding("waiver", "warning", message)


def write_waivers(report: Report, path: Path, lang: Lang) -> int:
    """Add a waiver with no reason for each error that has none, and keep the rest of the file. Returns how many."""
    target = waivers_path(path)
    text, known = _read(target) if target.exists() else (_PREAMBLE.to(lang), {})
    entries = [
        f'\n{code}:\n  finding: {_quoted(finding, lang)}\n  reason: ""\n'
        for finding, code in zip(report.findings, fingerprints(report), strict=True)
        if finding.fails and code not in known
    ]
    if entries:
        write_atomically(target, (text.rstrip("\n") + "\n" + "".join(entries)).encode())
    return len(entries)


def _quoted(finding: Finding, lang: Lang) -> str:
    words = ": ".join(filter(None, [finding.subject or finding.location.heading, finding.message.to(lang)]))
    return json.dumps("".join(c if c.isprintable() else " " for c in words), ensure_ascii=False)


def _read(path: Path) -> tuple[str, dict[str, Waiver]]:
    """The file's text, and its waivers by fingerprint."""
    problems: list[Problem] = []
    try:
        text = decode(read_bytes(path, MEGABYTE))
        if not any(line.partition("#")[0].strip() for line in text.split("\n")):
            return text, {}
        content = read_item(text, problems)
    except InputError as error:
        problems += error.problems
    else:
        problems += [_malformed(values[0].location) for values in content.values.values()]
        waivers = {code: _waiver(item, problems) for code, items in content.lists.items() for item in items}
    if problems:
        raise InputError(*(problem._replace(path=str(path)) for problem in problems))
    return text, waivers


def _malformed(location: Location) -> Problem:
    message = Text(
        "нужен код ошибки, а под ним строки finding и reason; заготовку пишет --write-waivers",
        "expected a finding's code with a line each for finding and reason; --write-waivers writes them",
    )
    return Problem(message, location)


def _waiver(item: Item, problems: list[Problem]) -> Waiver:
    for key in item.values.keys() - _KEYS:
        message = say("неизвестный ключ «{k}»{h}", "unknown key '{k}'{h}", k=key, h=suggest(key, _KEYS))
        problems.append(Problem(message, item.values[key][0].location))
    if item.lists:
        problems.append(_malformed(item.location))
    finding, reason = (" ".join(written.text for written in item.values.get(key, ())) for key in _KEYS)
    return Waiver(finding, reason, item.location.line)
