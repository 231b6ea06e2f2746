"""How many injected slips are found, how many get the right root and cause, and how many right values are accused.

python benchmarks/accuracy.py [--each 20] [--seed 1] [--verbose]
"""

import argparse
import random
from collections import Counter, defaultdict

from as_note import Note
from slips import KINDS, Sample

import checker
from checker.audit.check import check_data
from checker.audit.findings import ref_of
from checker.audit.options import Options
from checker.base.resources import SAMPLES


def as_record(sample, record, slip):
    """The report, and its findings at the slip."""
    report, root = checker.check(record), ref_of(sample.design, slip.cell)
    return report, [finding for finding in report.findings if (finding.subject, finding.quantity) == root]


def as_docx(sample, record, slip):
    note = Note(record, sample.design.book)
    report = check_data(note.data(), "note.docx", Options())
    places = {note.paragraph_of.get(statement.written.location) for statement in sample.design.statements[slip.cell]}
    return report, [f for f in report.findings if places & {place.paragraph for place in (f.location, *f.rows)}]


FORMS = {"record": as_record, "docx": as_docx}


def score(slip, report, at_slip):
    on_root = [finding for finding in at_slip if finding.severity != "note" and finding.kind != "violation"]
    roots = {(finding.subject, finding.quantity) for finding in on_root}
    others = [finding for finding in report.errors if finding not in on_root]
    carried = [finding for finding in report.findings if finding.kind == "carried"]
    return {
        "slips": 1,
        "found": bool(on_root),
        "root": bool(on_root) and not others and all(roots & set(finding.carried_from) for finding in carried),
        "cause": any(code in KINDS[slip.kind] for f in on_root for code in (f.kind, *(c.code for c in f.causes))),
        "false": len(others) + len(report.problems),
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--each", type=int, default=20, help="slips of each kind in each sample")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--form", choices=FORMS, action="append")
    parser.add_argument("--samples", default="*")
    parser.add_argument("--verbose", action="store_true", help="print each miss")
    options = parser.parse_args()
    totals = defaultdict(Counter)
    for path in sorted(SAMPLES.glob(f"{options.samples}-corrected.yaml")):
        chance, sample = random.Random(options.seed), Sample(checker.load_record(path))
        by_kind = defaultdict(list)
        for slip in sample.slips(chance):
            by_kind[slip.kind].append(slip)
        for slips in by_kind.values():
            for slip in chance.sample(slips, min(options.each, len(slips))):
                spoiled = sample.spoiled(slip)
                for form in options.form or FORMS:
                    report, at_slip = FORMS[form](sample, spoiled, slip)
                    result = score(slip, report, at_slip)
                    totals[form, path.stem.removesuffix("-corrected")].update(result)
                    totals[form, slip.kind].update(result)
                    totals[form, "all"].update(result)
                    if options.verbose and (result["false"] or not result["root"] or not result["cause"]):
                        describe(path, form, sample, slip, result, report)
    print("| Input | Slips | Injected | Found | Root named | Cause named | False accusations |\n" + "|---" * 7 + "|")
    for form in options.form or FORMS:
        samples = [name for kept, name in totals if kept == form and name not in (*KINDS, "all")]
        for name in (name for name in (*KINDS, *samples, "all") if (form, name) in totals):
            n = totals[form, name]
            shares = " | ".join(f"{100 * n[key] / n['slips']:.1f} %" for key in ("found", "root", "cause"))
            print(f"| {form} | {name} | {n['slips']} | {shares} | {n['false']} |")


def describe(path, form, sample, slip, result, report):
    what = "FALSE" if result["false"] else next(key for key in ("found", "root", "cause") if not result[key])
    root = ref_of(sample.design, slip.cell)
    right = sample.statement(slip.cell).value
    print(f"{what}: {path.stem} {form} {slip.kind}: {' '.join(root)} {right:g} -> {slip.value:g} {slip.working}")
    for finding in report.findings:
        if finding.fails or (finding.subject, finding.quantity) == root:
            print(f"    {finding.severity} {finding.subject}: {finding.message.en} {[c.code for c in finding.causes]}")
    for problem in report.problems:
        print(f"    {problem.message.en}")


if __name__ == "__main__":
    main()
