import textwrap

import pytest

from checker.base.errors import InputError
from checker.language.examples import run_examples
from checker.language.load import load_rulebook
from checker.language.packs import Library, library

HEAD = 'pack mine "Мои правила" needs sp22-2016\nfor footing\n'
LABEL = '@ "1" ru "а" en "a"'


@pytest.fixture
def folder(tmp_path):
    def write(text, head=HEAD):
        (tmp_path / "mine.rules").write_text(head + textwrap.dedent(text), encoding="utf-8")
        return tmp_path

    return write


def load(path):
    return load_rulebook(Library([path]), ["mine"])


@pytest.mark.parametrize("name", library().packs)
def test_every_example_of_every_pack_holds(name):
    book = load_rulebook(library(), [name])
    results = list(run_examples(book))
    assert [result.problem for result in results if result.problem] == []
    assert {result.definition for result in results} >= set(book.rules)


@pytest.mark.parametrize(
    ("text", "pointed", "message"),
    [
        (f"let x : m {LABEL} = bb", "bb", "unknown name 'bb'; did you mean"),
        (f"let x : m {LABEL} = b + p", "+", "units do not match: m and kPa"),
        (f"let x : kPa {LABEL} = b", "b", "units do not match: kPa and m"),
        (f"let x : kPaa {LABEL} = p", "kPaa", "unknown unit or type"),
        (f"let x : m {LABEL} = b * / 2", "/", "'/' cannot stand here"),
        (f"let x : m {LABEL} = x + b", "x", "a cycle: x → x"),
        (f"let x : m {LABEL} = sin(b)", "b", "units do not match: ° and m"),
        (f"let x : m {LABEL} = max(b)", "max", "takes 2 arguments"),
        (f"let x : m {LABEL} = b.c", "c", "has no 'c'"),
        (f'let x : flag {LABEL} = shape == "pads"', '"pads"', "did you mean 'pad'"),
        (f'let x : m {LABEL} = __import__("os")', "__import__", "unknown name"),
        ('let x : m ru "а" en "a" = b', "x", "needs its clause"),
        ('let x : m @ "1" = b', "x", "needs a label"),
        (
            f"rule wide {LABEL} require b > 1 m example passes {{ b = 2 m }}",
            "wide",
            "one that passes and one that fails",
        ),
        (f"input x : m {LABEL} = b", "x", "'=' does not belong to input"),
        ("drop mean-presure", "mean-presure", "did you mean 'mean-pressure'"),
        ("aux x : m = b aux x : m = d", "x", "declared twice"),
        (f'table t {LABEL} file "no.csv" by a : m gives b : m', "t", "no CSV file"),
    ],
)
def test_a_faulty_pack_is_refused_with_its_place(folder, text, pointed, message):
    with pytest.raises(InputError) as caught:
        load(folder(text))
    (problem,) = caught.value.problems
    assert message in problem.message.en
    assert (problem.location.line, problem.location.excerpt[slice(*problem.location.span)]) == (3, pointed)
    assert problem.path.endswith("mine.rules")


@pytest.mark.parametrize(
    ("expression", "result"),
    [
        ("2 + 3 * 4 ^ 2 / 8 - -1", 9),
        ("1.5 b / 1 cm", 300),
        ("if 1 m < b <= 2 m then 1 else 0", 1),
        ("if 0.1 + 0.2 <= 0.3 then 1 else 0", 1),
        ("d / 1 m otherwise 7", 7),
        ("1 / 0 otherwise sqrt(-1) otherwise 7", 7),
        ("either(d / 1 m, 5, 6)", 5),
        ("if d > 1 m or b > 1 m then 1 else 0", 1),
        ("if known(d > 1 m and b > 1 m) then 1 else 0", 0),
        ("sum(y.h for y in layers where y.h > 1 m) / 1 m", 5),
        ("count(y for y in layers) + last(y.top for y in layers) / 1 m", 6),
        ("max(z for z in cuts(0 m, 2.5 m, 1 m, [0.2 m]) where z < 2.5 m) / 1 m", 2.2),
        ("sum(y.h + sum(z.h for z in layers where z.h > 1 m) for y in layers) / 1 m", 21),
        ("(sum(y.h for y in layers) + max(y.h for y in layers) + sum(y.h for y in layers where y.h > 2 m)) / 1 m", 12),
        ("(if b > 3 m then b * b else 0) / 1 m2 + b * b / 1 m2", 4),
        ("root(2 - z^2 for z from 0 to 10)", 2**0.5),
        ("round_up(2.01, 0.3) + clamp(5, 0, 1)", 3.1),
        ('number_in("С70.40-6", 2)', 40),
    ],
)
def test_the_value_of_an_expression(folder, expression, result):
    situation = "{ b = 2 m, layers = [{ h = 1 m }, { h = 2 m }, { h = 3 m }] }"
    book = load(folder(f"let x : number {LABEL} = {expression} example gives {result} {situation}"))
    assert [r.problem for r in run_examples(book) if r.definition.name == "x"] == [None]


@pytest.mark.parametrize(
    ("condition", "count"),
    [
        ("y.top < 1 m", 10),
        ("y.top <= 0.3 m", 4),  # three times 0.1 is a hair over 0.3
        ("0.3 m < y.top", 36),
        ("y.bottom > 1 m and y.top < 2 m", 10),
        ("y.top < 1 m or y.top >= 3 m", 20),
        ("y.top < infinity", 40),
        ("y.gamma < 18 kN/m3", 20),  # it does not grow along the list
    ],
)
def test_a_long_list_is_bisected_to_the_same_items(folder, condition, count):
    layers = ", ".join(f"{{ h = 0.1 m, gamma = {17 + 2 * (i % 2)} kN/m3 }}" for i in range(40))
    formula = f"count(y for y in layers where {condition})"
    book = load(folder(f"let x : number {LABEL} = {formula} example gives {count} {{ layers = [{layers}] }}"))
    assert [r.problem for r in run_examples(book) if r.definition.name == "x"] == [None]


def test_an_example_that_does_not_hold_is_reported(folder):
    book = load(folder(f"rule wide {LABEL} require b > 1 m example passes {{ b = 1 m }} example fails {{}}"))
    messages = [result.problem.message.en for result in run_examples(book) if result.problem]
    assert messages == ["wide: expected pass, got fail", "wide: expected fail, got no value (footing.b)"]


def test_a_users_rule_is_judged(folder, check_text):
    path = folder(f"rule wide {LABEL} require b >= 1 m example passes {{ b = 1 m }} example fails {{ b = 0.9 m }}")
    (finding,) = check_text("footings: [{b: 0.8}]", rules=(path,)).errors
    assert (finding.rule, finding.clause.ru) == ("wide", "Мои правила, 1")


def test_a_pack_that_names_no_other_is_about_footings_and_is_read_anew_when_changed(folder, check_text):
    for least, verdict in (("1", "fail"), ("0.75", "pass")):
        rule = f"rule wide {LABEL} require b >= {least} m example passes {{ b = 1 m }} example fails {{ b = 0.1 m }}"
        path = folder(rule, 'pack mine "Мои"\nfor footing\n')
        assert check_text("footings: [{b: 0.8}]", rules=(path,)).verdict == verdict
    assert "footing" in load(path).kinds


def test_an_edition_restates_only_what_differs(folder, check_text):
    path = folder("for footing let A = 2 * inherited drop mean-pressure", 'pack mine "Мои" extends sp22-2016\n')
    report = check_text("norms: sp22-2016\nfootings: [{b: 2, l: 3, A: 12}]", rules=(path,))
    assert (report.verdict, list(report.norms)[-1]) == ("pass", "mine")
    assert "mean-pressure" not in {check.rule for check in report.checks}
