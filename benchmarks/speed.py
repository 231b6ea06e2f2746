"""Cold start, a thousand records, plain comparisons against zen-engine, and growth with size, all in one go.

pip install zen-engine && python benchmarks/speed.py
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from checker.audit.check import check_data
from checker.audit.options import Options
from checker.base.resources import SAMPLES
from checker.language.clauses import judge
from checker.language.load import load_rulebook
from checker.language.packs import Library
from checker.language.values import Subject
from checker.language.world import World
from tests.audit.student import SLIPPABLE, Student

OSNOVA = [sys.executable, "-m", "checker"]
BARE_IMPORT = [sys.executable, "-c", "import lark, yaml, pydantic"]
RECORDS = 1000
COMPARISONS = 20


def seconds(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def run(command):
    return seconds(lambda: subprocess.run(command, stdout=subprocess.DEVNULL, check=False))


def typical(command):
    return statistics.median(run(command) for _ in range(5))


def side_by_side(first, second, rounds, unmeasured=1):
    """The median of each, taken in turns after a round that fills the caches."""
    times = [(first(), second()) for _ in range(rounds + unmeasured)][unmeasured:]
    return [statistics.median(column) for column in zip(*times, strict=True)]


def row(what, ours, against, theirs):
    print(f"| {what} | {ours:.3g} s | {against}: {theirs:.3g} s | {ours / theirs:.2f} |", flush=True)


def pads(count):
    """Each with its own soil, sizes and loads, and every second one with a slip carried on."""
    records = (
        Student(seed, SLIPPABLE[seed % len(SLIPPABLE)] if seed % 2 else None).record() for seed in range(count * 3)
    )
    return [record for record in records if "shape: pad" in record][:count]


def commands(scratch):
    # As after an install, both sides start from compiled bytecode, even in a checkout that has none.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ["PYTHONPYCACHEPREFIX"] = str(scratch / "bytecode")
    sample = SAMPLES / "pad-footing.yaml"
    cold, bare = side_by_side(lambda: run([*OSNOVA, "check", sample]), lambda: run(BARE_IMPORT), 15)
    row("Cold start, the pad sample", cold, "the bare import", bare)
    different = written(scratch / "different", pads(RECORDS))
    copies = written(scratch / "copies", [sample.read_text("utf-8")] * RECORDS)
    for what, arguments in (
        ("pad records, all different", [different]),
        ("pad records, all different, as JSON", [different, "--format", "json"]),
        ("copies of the pad sample", [copies]),
    ):
        batch, bare = side_by_side(partial(run, [*OSNOVA, "check", *arguments]), partial(typical, BARE_IMPORT), 5)
        row(f"{RECORDS} {what}", batch, "the bare import", bare)


def written(folder, records):
    folder.mkdir()
    for index, record in enumerate(records):
        (folder / f"{index}.yaml").write_text(record, encoding="utf-8")
    return folder


def comparisons(scratch):
    try:
        import zen
    except ImportError:
        print("| Plain comparisons | not measured | zen-engine is not installed | |")
        return
    names = [f"x{i}" for i in range(COMPARISONS)]
    rules = [
        f'input {x} : number ru "{x}" en "{x}" rule {x}-limit @ "1" ru "{x}" en "{x}" require {x} <= 1.2 * limit '
        f"example passes {{ {x} = 1, limit = 1 }} example fails {{ {x} = 2, limit = 1 }}"
        for x in names
    ]
    text = "\n".join(['pack plain "Plain"', 'input limit : number ru "limit" en "limit"', *rules])
    (scratch / "plain.rules").write_text(text, encoding="utf-8")
    book = load_rulebook(Library([scratch]), ["plain"])
    values, plain = (
        {x: float(i) for i, x in enumerate(names)} | {"limit": 10.0},
        [r for r in book.rules if r.pack == "plain"],
    )
    expressions = [{"id": x, "key": x, "value": f"{x} <= 1.2 * limit"} for x in names]
    nodes = [("inputNode", {}), ("expressionNode", {"content": {"expressions": expressions}}), ("outputNode", {})]
    graph = {
        "nodes": [{"id": str(i), "type": kind, "name": kind, **rest} for i, (kind, rest) in enumerate(nodes)],
        "edges": [{"id": f"e{i}", "type": "edge", "sourceId": str(i), "targetId": str(i + 1)} for i in range(2)],
    }
    decision = zen.ZenEngine().create_decision(json.dumps(graph))

    def ours():
        world, subject = World(book), Subject("record", fixed=values)
        return [judge(world, rule, subject).status == "pass" for rule in plain]

    def theirs():
        result = decision.evaluate(values)["result"]
        return [result[x] for x in names]

    assert ours() == theirs()
    mine, peer = side_by_side(
        *(lambda f=f: seconds(lambda: [f() for _ in range(500)]) / 500 for f in (ours, theirs)), 7
    )
    row(f"{COMPARISONS} plain comparisons", mine, "zen-engine", peer)


def layered(count):
    layers = "".join(
        f"  - {{h: {10 / count}, gamma: 18, phi: 20, c: 20, E: 15, soil: суглинок твёрдый}}\n" for _ in range(count)
    )
    head = "building: {structure: rc-frame, scheme: flexible}\nsite: {groundwater: none}\n"
    return f"{head}footings: [{{b: 2, l: 3, d: 1.5, N_II: 1200}}]\nlayers:\n{layers}".encode(), "a.yaml"


def piled(count):
    piles = "".join(f"      - {{x: {i % 5 * 0.9:.1f}, y: {i // 5 * 0.9:.1f}}}\n" for i in range(count))
    soil = "layers: [{gamma: 19, IL: 0.3, e: 0.7, phi: 20, c: 25, E: 18, nu: 0.35, soil: суглинок}]\n"
    group = f"  - pile: С90.30-6\n    concrete: B25\n    cap_depth: 1.5\n    tip_depth: 10\n    N_I: {300 * count}\n"
    group += f"    N_II: {250 * count}\n    cap_b: 4.2\n    cap_l: {count // 5 * 0.9:.1f}\n    cap_h: 0.6\n"
    group += f"    piles:\n{piles}"
    return f"norms: sp24-2021\nsite: {{groundwater: none}}\n{soil}pile_groups:\n{group}".encode(), "a.yaml"


def paged(count):
    lines = (f"Нагрузка на участок N = {i + 2},5·1,2 = {(i + 2.5) * 1.2:.1f} кН." for i in range(count * 40))
    return "\n".join(lines).encode(), "a.txt"


def growth():
    for what, make, small in (("layers", layered, 20), ("piles", piled, 25), ("pages", paged, 20)):
        assert check_data(*make(small), Options()).verdict != "unreadable"
        timers = (partial(seconds, partial(check_data, *make(n), Options())) for n in (small * 10, small))
        large, base = side_by_side(*timers, 5)
        row(f"{small * 10} {what}", large, f"{small} {what}", base)


if __name__ == "__main__":
    print("| What | Time | Against | Ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        commands(Path(folder))
        comparisons(Path(folder))
    growth()
