import json
import unicodedata

import pytest

from checker.audit.check import check_data
from checker.audit.options import Options
from checker.base.resources import SAMPLES
from checker.record.model import Supplied

SAMPLE = (SAMPLES / "pad-footing.yaml").read_text(encoding="utf-8")


def outcome(report):
    assert not report.problems
    return [(f.subject, f.quantity, f.rule, f.severity) for f in report.findings], [c.status for c in report.checks]


def problems(report):
    assert report.verdict == "unreadable"
    return [(problem.location.line, problem.message.en) for problem in report.problems]


def value(report, quantity):
    assert not report.problems
    return next(v.value for v in report.values if v.quantity == quantity)


def in_code_page(text):
    for sign, plain in {"√": "sqrt ", "−": "-", "²": "^2"}.items():
        text = text.replace(sign, plain)
    return text.encode("cp1251")


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-le"),
        in_code_page,
        lambda text: unicodedata.normalize("NFD", text).encode(),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace(" ", "\u00a0").encode(),
        lambda text: text.replace("  ", "\t").encode(),
        lambda text: text.replace("кПа", "КПА").replace("МПа", "мпа").replace("N_II", "n_ii").encode(),
        lambda text: text.replace("gamma_II:", "γ_II:").replace("phi:", "φ:").replace(" c:", " с:").encode(),
        lambda text: text.replace("sublayers: |\n", "sublayers: |\n      Таблица 3\n\n").encode(),
    ],
)
def test_a_record_reads_alike_however_it_is_saved(save):
    clean = check_data(SAMPLE.encode(), "a.yaml", Options())
    assert outcome(check_data(save(SAMPLE), "a.yaml", Options())) == outcome(clean)


def test_json_keeps_printed_digits():
    def verdict(area):
        text = '{"footings": [{"b": 2.0, "l": 3.1, "A": AREA}]}'.replace("AREA", area)
        assert json.loads(text)
        return check_data(text.encode(), "a.json", Options()).verdict

    assert (verdict("6"), verdict("6.0")) == ("pass", "fail")


def test_json_may_escape_any_character():
    title = "Расчёт 𝑅"
    assert check_data(json.dumps({"format": 1.0, "title": title}).encode(), "a.json", Options()).title == title


@pytest.mark.parametrize("moisture", ["0,24", "24 %", "24"])
def test_moisture_may_be_in_per_cent(check_text, moisture):
    assert value(check_text(f"layers:\n  - w: {moisture}"), "w") == pytest.approx(0.24)


def test_a_table_takes_units_from_its_header_and_tabs_for_bars(check_text):
    report = check_text("layers: |\n  name\th (см)\tE, кПа\n  песок\t150\t-\n  глина\t2 м\t12 000\n")
    assert [(v.subject, v.quantity, v.value) for v in report.values if v.origin == "given"] == [
        ("песок", "h", 1.5),
        ("глина", "h", 2),
        ("глина", "E", 12000),
    ]


def test_all_faults_are_named_in_one_run(check_text):
    report = check_text("""\
        norms: [sp22-2016]
        layers:
          - h: 2 м
            gama: 18
            E: много
        footings:
          - b: 2 кПа
            d: 5 м
            shape: ромб
            l: 3 метра
    """)
    assert problems(report) == [
        (4, "unknown key 'gama'; did you mean 'gamma'?"),
        (5, "E: 'много' is not a number"),
        (7, "b: the unit kPa does not fit: expected m"),
        (8, "d: the base is below the last layer"),
        (9, "shape: 'ромб' is not one of: strip, pad, round"),
        (10, "l: unknown unit 'метра'"),
    ]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", 1, "empty"),
        ("site:\n  Mt: 4\n kh: 1", 3, "broken YAML"),
        ("site:\n  Mt: 4\n  Mt: 5", 3, "stands twice"),
        ("format: 2", 1, "reads format 1"),
        ("norms: [sp22-2061]", 1, "did you mean 'sp22-2016'"),
        ("site:\n  dfn: [1,6]", 2, "decimal comma"),
        ("layers: |\n  h | E | c\n  2 | 15", 3, "2 cells and the header 3"),
        ("layers:\n  - soil: нечто", 2, "none of these words"),
        ("footings:\n  - {shape: pad, N_II: 300 кН/м}", 2, "per metre"),
        ("footings:\n  - b: 1/0", 2, "has no value"),
        ("footings:\n  - b: 9^9^9", 2, "not a number"),
        ("footings:\n  - b: " + "(" * 50_000, 2, "not a number"),
        ("footings: " + "[" * 50_000, 1, "nested"),
        ("- " * 50_000, 1, "nested"),
        ("site: &a {site: *a}", 1, "nested"),
        ("layers:\n" + "  - h: 1\n" * 501, 502, "over 500"),
    ],
    ids=lambda item: str(item)[:30],
)
def test_bad_input_gets_its_line_and_cause(check_text, text, line, cause):
    ((found_line, message),) = problems(check_text(text))[:1]
    assert found_line == line
    assert cause in message


def test_an_alias_bomb_is_refused(check_text):
    levels = "".join(f"a{i}: &a{i} {{k: [{', '.join([f'*a{i - 1}'] * 9)}]}}\n" for i in range(1, 12))
    assert "over 200000 values" in problems(check_text("a0: &a0 {x: 1}\n" + levels))[0][1]


def test_a_tiny_footing_on_a_deep_profile_is_refused(check_text):
    report = check_text("""
        site: {groundwater: none}
        layers: [{h: 100, gamma: 18, E: 20}]
        footings: [{shape: strip, b: 1 мм, d: 1, N_II: 500}]
    """)
    assert "over 2000 slices" in problems(report)[0][1]


def test_norms_of_one_family_do_not_mix(check_text):
    assert "editions of one norm" in problems(check_text("norms: [sp22-2016, СП 22.13330.2011]"))[0][1]


def test_the_norms_flag_replaces_the_records_edition(check_text):
    assert "sp22-2011" in check_text("norms: sp22-2016\nsite: {Mt: 4}", norms=("sp22-2011",)).norms


def test_a_supplied_input_replaces_the_files(check_text):
    report = check_text("footings: [{name: Ф, b: 2, l: 3}]", supplied=(Supplied("Ф", "l", "400 см"),))
    assert value(report, "A") == pytest.approx(8)
