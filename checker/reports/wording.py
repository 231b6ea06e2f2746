"""The words that every format shares."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from itertools import groupby

from checker.audit.report import Finding, Need, Remark, Report
from checker.base.errors import Location
from checker.base.text import Text, join, same, say

SEVERITY = {
    "error": Text("ошибка", "error"),
    "warning": Text("предупреждение", "warning"),
    "note": Text("замечание", "note"),
}
STATUS = {
    "pass": Text("выполнено", "pass"),
    "fail": Text("не выполнено", "fail"),
    "not-applicable": Text("не требуется", "not applicable"),
    "unchecked": Text("не проверено", "not checked"),
}
CAUSE = Text("причина", "cause")
CLAUSE = Text("норма", "clause")
CARRIED = Text("отсюда следует", "carried on")
ASSUMED = Text("допущение", "assumed")
WAIVED = Text("принято проверяющим", "accepted by the reviewer")
CHANGES_VERDICT = Text("эта ошибка меняет вывод расчёта", "this slip changes the conclusion")
TRIAL = Text("проба", "trial")
CLAUSES = Text("Условия норм", "Clauses")
NOT_CHECKED = Text("Не проверено", "Not checked")
NOT_READ = Text("Не прочитано", "Not read")
ASSUMPTIONS = Text("Допущения", "Assumptions")
_TRUSTED = Text(" принято на веру", " is taken on trust")
_NUMBERED_NAME = re.compile(r"(\D*)([1-9]\d{0,3})(\D*)")
_SUBJECTS = {
    "building": Text("здание", "building"),
    "site": Text("площадка", "site"),
    "assignment": Text("задание", "assignment"),
    "comparison": Text("сравнение вариантов", "comparison of variants"),
    "record": Text("запись", "record"),
}


def subject_name(name: str) -> Text:
    return _SUBJECTS.get(name) or same(name)


def in_ranges(names: Iterable[str]) -> list[str]:
    """Three or more names that are numbered in turn, as one: «Сечение 1…5»."""

    def series(entry: tuple[int, str]) -> object:
        match = _NUMBERED_NAME.fullmatch(entry[1])
        return (match[1], int(match[2]) - entry[0], match[3]) if match else entry

    listed = []
    for _, entries in groupby(enumerate(names), series):
        run = [name for _, name in entries]
        first, last = _NUMBERED_NAME.fullmatch(run[0]), _NUMBERED_NAME.fullmatch(run[-1])
        listed += [f"{first[1]}{first[2]}…{last[2]}{last[3]}"] if first and last and len(run) > 2 else run
    return listed


def trusted(report: Report) -> list[Remark]:
    """The values of a subject that are taken on trust for want of the same inputs share one remark."""
    groups: dict[object, list[Remark]] = {}
    for index, remark in enumerate(report.trusted):
        is_plain = remark.missing and remark.message.en.endswith(_TRUSTED.en)
        wanted = tuple((need.subject, need.quantity) for need in remark.missing)
        groups.setdefault((remark.subject, wanted) if is_plain else index, []).append(remark)
    return [group[0] if len(group) == 1 else _trusted_together(group) for group in groups.values()]


def _trusted_together(remarks: list[Remark]) -> Remark:
    names = join(", ", (Text(*map(str.removesuffix, remark.message, _TRUSTED)) for remark in remarks))
    return remarks[0]._replace(message=say("{q} приняты на веру", "{q} are taken on trust", q=names), quantity=None)


def place(location: Location) -> Text:
    """In words; empty where nothing is known."""
    parts = [same(location.cell)] if location.cell else []
    if location.page:
        parts.append(say("с. {n}", "page {n}", n=location.page))
    if location.paragraph:
        parts.append(say("абзац {n}", "paragraph {n}", n=location.paragraph))
    if location.line and not location.cell:
        parts.append(say("строка {n}", "line {n}", n=location.line))
    if location.heading:
        parts.append(say("раздел «{h}»", "under '{h}'", h=location.heading[:80]))
    return join(", ", parts)


def needs(missing: Iterable[Need], subject: str | None = None) -> Text:
    """The keys to add, each with its subject where that is another one."""
    keys: dict[str, list[str]] = {}
    for need in missing:
        keys.setdefault(need.subject, []).append(need.quantity)
    groups = [
        same(", ".join(names))
        if owner in (subject, "record")
        else say("{k} ({s})", "{k} ({s})", k=", ".join(names), s=subject_name(owner))
        for owner, names in keys.items()
    ]
    return say("нужно: {k}", "needs {k}", k=join("; ", groups))


def verdict(report: Report) -> Text:
    if report.problems:
        return Text("Файл не прочитан", "The file could not be read")
    if report.verdict == "unreadable":
        return Text("Проверить ничего не удалось", "Nothing could be checked")
    if report.verdict == "fail":
        return Text("Есть ошибки", "Errors found")
    if any(finding.waived and finding.severity == "error" for finding in report.findings):
        return Text("Ошибки приняты проверяющим", "The errors are accepted by the reviewer")
    return Text("В проверенном ошибок нет", "No errors in what was checked")


def tally(report: Report) -> Text:
    counts = Counter(
        "carried" if f.kind == "carried" else "waived" if f.waived else f.severity for f in report.findings
    )
    text = say(
        "ошибок: {e}, предупреждений: {w}, замечаний: {n}, следствий: {c}",
        "errors: {e}, warnings: {w}, notes: {n}, carried: {c}",
        e=counts["error"],
        w=counts["warning"],
        n=counts["note"],
        c=counts["carried"],
    )
    return say("{t}, принято: {a}", "{t}, accepted: {a}", t=text, a=counts["waived"]) if counts["waived"] else text


def coverage(report: Report) -> list[Text]:
    """How much was checked, so that a pass is never taken for more than it is."""
    lines = []
    calculations = sum(checked.quantity is None for checked in report.checked)
    if report.format != "record":
        lines.append(
            say(
                "вычислений найдено: {f}, проверено: {c}, не прочитано: {n}",
                "calculations found: {f}, checked: {c}, not read: {n}",
                f=calculations + len(report.not_read),
                c=calculations,
                n=len(report.not_read),
            )
        )
    if report.norms:
        statuses = Counter(check.status for check in report.checks)
        lines.append(
            say(
                "значений сверено с нормами: {v}, принято на веру: {t}",
                "values checked against the norms: {v}, taken on trust: {t}",
                v=len(report.checked) - calculations,
                t=len(report.trusted),
            )
        )
        lines.append(
            say(
                "условий выполнено: {p}, не выполнено: {f}, не проверено: {u}",
                "clauses passed: {p}, failed: {f}, not checked: {u}",
                p=statuses["pass"],
                f=statuses["fail"],
                u=statuses["unchecked"],
            )
        )
    return lines


def with_consequences(report: Report) -> list[tuple[Finding, list[Finding]]]:
    """Each root, with the carried findings that follow from it. One with several roots stands under the gravest."""
    roots: list[tuple[Finding, list[Finding]]] = [(f, []) for f in report.findings if f.kind != "carried"]
    for finding in report.findings:
        if finding.kind == "carried":
            under = next((held for root, held in roots if (root.subject, root.quantity) in finding.carried_from), None)
            if under is None:
                roots.append((finding, []))
            else:
                under.append(finding)
    return roots
