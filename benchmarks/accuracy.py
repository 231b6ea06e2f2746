"""How many injected slips are found, how many get the right root and cause, and how many right values are accused.

python benchmarks/accuracy.py [--each 20] [--seed 1] [--verbose]
"""

import argparse
import random
from collections import Counter, defaultdict

from slips import KINDS, Sample

import checker
from checker.audit.findings import ref_of
from checker.base.resources import SAMPLES


def as_record(sample, record):
    return checker.check(record)


FORMS = {"record": as_record}


def score(sample, slip, report):
    root = ref_of(sample.design, slip.cell)
    on_root = [f for f in report.findings if (f.subject, f.quantity) == root and f.severity != "note"]
    others = [f for f in report.errors if f not in on_root]
    carried = [f for f in report.findings if f.kind == "carried"]
    return {
        "slips": 1,
        "found": bool(on_root),
        "root": bool(on_root) and not others and all(root in f.carried_from for f in carried),
        "cause": any(cause.code in KINDS[slip.kind] for f in on_root for cause in f.causes),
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
                    report = FORMS[form](sample, spoiled)
                    result = score(sample, slip, report)
                    totals[form, slip.kind].update(result)
                    totals[form, "all"].update(result)
                    if options.verbose and (result["false"] or not result["root"] or not result["cause"]):
                        describe(path, form, sample, slip, result, report)
    print("| Input | Slip | Injected | Found | Root named | Cause named | False accusations |\n" + "|---" * 7 + "|")
    for (form, kind), n in sorted(totals.items(), key=lambda item: (item[0][0], [*KINDS, "all"].index(item[0][1]))):
        shares = " | ".join(f"{100 * n[key] / n['slips']:.1f} %" for key in ("found", "root", "cause"))
        print(f"| {form} | {kind} | {n['slips']} | {shares} | {n['false']} |")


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
