"""The seven points by which a value is judged, each on the smallest record that shows it."""

import pytest

FROST = """
    site:
      Mt: 49
      d0: 0,23
      kh: 0,6
"""
PAD = """
    layers:
      - {{name: грунт, gamma: 18, phi: 20, c: 20, E: 15, soil: суглинок тугопластичный}}
    site: {{groundwater: none}}
    building: {{scheme: flexible}}
    footings:
      - name: Ф
        b: 2
        l: 3
        d: 1,5
        N_II: {load}
        {lines}
"""


def pad(*lines, load=1200):
    """R = 1,2·(0,51·2·18 + 3,06·1,5·18 + 5,66·20) = 257,0; p = 1200/6 + 30 = 230."""
    return PAD.format(lines="\n        ".join(lines), load=load)


def found(report):
    assert not report.problems
    return [(f.quantity or f.rule, f.kind, f.severity) for f in report.findings if f.rule != "economy"]


def causes(report):
    return [cause.code for finding in report.findings for cause in finding.causes]


def status(report, rule):
    return next(check for check in report.checks if check.rule == rule)


@pytest.mark.parametrize("stated", ["257", "257,0", "257,02", "257,01", "0,257 МПа", "25,7 тс/м2", "2,57 кгс/см2"])
def test_rounding_or_truncating_agrees(check_text, stated):
    assert found(check_text(pad(f"R: {stated}"))) == []


def test_an_earlier_result_stands_for_its_rounding_interval(check_text):
    assert found(check_text(FROST + "      dfn: 1,6\n      df: 0,984")) == []  # 0,6·1,64
    assert found(check_text(FROST + "      dfn: 1,6\n      df: 1,02")) == [("df", "value", "error")]


def test_a_given_input_is_exact(check_text):
    assert found(check_text(pad("A: 6,2"))) == [("A", "value", "error")]


def test_two_statements_must_agree_with_each_other(check_text):
    report = check_text(pad("R: [257.0, 275.0]"))
    assert found(report) == [("R", "inconsistent", "error")]
    assert causes(report) == ["transposed-digits"]


def test_the_recomputation_follows_the_authors_g(check_text):
    for gamma in (18, 17.66, 17.64):
        report = check_text(f"layers:\n  - {{rho: 1.8, gamma: {gamma}}}")
        assert found(report) == []
        assert next(v.value for v in report.values if v.quantity == "gamma") == pytest.approx(gamma, abs=0.005)


def test_a_misprint_in_a_table_is_accepted_and_named(check_text):
    report = check_text("footings:\n  - {phi_II: 23, M_gamma: 0.69}")
    assert found(report) == [("M_gamma", "value", "note")]
    assert "misprint" in report.findings[0].message.en


def test_the_threshold_parts_notes_from_errors(check_text):
    assert found(check_text(pad("R: 259"))) == [("R", "value", "note")]
    assert found(check_text(pad("R: 261"))) == [("R", "value", "error")]
    assert found(check_text(pad("R: 261"), tolerance=0.02)) == [("R", "value", "note")]


def test_a_coarse_digit_tipped_by_an_unprinted_rounding_is_a_note(check_text):
    record = "site: {Mt: 47.1, d0: 0.23, kh: 0.6, df: 1.0}"  # 0,6·1,578 = 0,947
    assert found(check_text(record)) == [("df", "value", "error")]
    assert found(check_text(record.replace("47.1", "47.3"))) == [("df", "value", "note")]  # 0,949


def test_what_follows_from_a_slip_is_carried(check_text):
    report = check_text(FROST + "      dfn: 1,91\n      df: 0,6·1,91 = 1,15")
    assert found(report) == [("dfn", "value", "error"), ("df", "carried", "note")]
    assert report.findings[1].carried_from == [("site", "dfn")]
    assert report.findings[1].expected == pytest.approx(0.966)


def test_what_follows_from_the_right_one_of_two_statements_is_right(check_text):
    report = check_text(FROST + "      dfn: [16.1, 1.61]\n      df: 0,97")
    assert found(report) == [("dfn", "value", "error")]


def test_a_value_out_of_range_through_a_slip_is_only_carried(check_text):
    report = check_text("layers:\n  - {rho: 1.8, rho_s: 2.7, w: 0.2, e: 0.400, Sr: 1.35}")
    assert found(report) == [("e", "value", "error"), ("Sr", "carried", "note")]


def test_a_readable_value_outside_its_range_is_a_finding(check_text):
    assert found(check_text("layers:\n  - {Sr: 1.1}")) == [("Sr", "implausible", "error")]


def test_a_column_wrong_in_one_way_is_one_finding(check_text):
    report = check_text(pad("sublayers: |", "  z | xi", "  0 | 0", "  0,8 | 0,4", "  1,6 | 0,8", "  2,4 | 1,2"))
    (finding,) = report.errors
    assert (finding.subject, finding.quantity, len(finding.rows)) == ("Ф", "xi", 3)


def test_a_stranger_in_an_operands_place_is_named(check_text):
    report = check_text(pad("p: 1200/(2·3) + 20·1,8 = 236"))
    assert found(report) == [("p", "operand", "error")]
    assert report.findings[0].causes[0].text.en == "the working has 1.8 where d = 1.5"


def test_a_slip_in_a_working_whose_result_is_right_is_a_note(check_text):
    assert found(check_text(pad("p: 1200/(2·8) + 20·1,5 = 230"))) == [("p", "operand", "note")]


@pytest.mark.parametrize(
    "working",
    [
        "1,5·20 + 1200/3/2 = 230",
        "200 + 30 = 230",
        "(1200 + 180)/6 = 230",
        "1,2/6 + 0,02·1,5 = 0,23 МПа",
        "N/A + γd = 230",
    ],
)
def test_a_formula_written_another_way_is_no_fault(check_text, working):
    assert found(check_text(pad(f"p: {working}"))) == []


def test_a_wrong_conversion_is_a_unit_finding(check_text):
    assert found(check_text(pad("p: 200 + 30 = 230 кПа = 2,3 МПа"))) == [("p", "unit", "error")]


def test_an_inputs_own_working_is_checked_and_its_true_result_used(check_text):
    report = check_text(pad(load="900 + 300 = 1100"))
    assert found(report) == [("N_II", "arithmetic", "error")]
    assert next(v.value for v in report.values if v.quantity == "p") == pytest.approx(230)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("R: 527,0", "transposed-digits"),
        ("R: 25,70", "shifted-comma"),
        ("R: 214,2", "lost-factor"),
        ("R: 121,2", "lost-term"),
        ("M_q: 3,24", "neighbouring-cell"),
    ],
)
def test_the_likely_cause_is_named(check_text, line, cause):
    assert causes(check_text(pad(line))) == [cause]


def test_a_value_left_from_a_trial_is_named(check_text):
    report = check_text("footings:\n  - {name: А, trial: yes, b: 2, l: 3.1, A: 6.2}\n  - {name: Б, b: 3, l: 3, A: 6.2}")
    assert causes(report) == ["earlier-trial"]


def test_a_clause_gets_no_slack(check_text):
    assert status(check_text(pad(load="1362,096")), "mean-pressure").status == "pass"
    assert status(check_text(pad(load="1362,1")), "mean-pressure").status == "fail"


def test_a_slip_that_turns_the_verdict_is_said_to(check_text):
    report = check_text(pad("R: 300", load=1500))
    check = status(report, "mean-pressure")
    assert (check.status, check.passes_as_written) == ("fail", True)
    assert check.utilisation == pytest.approx(280 / 257.016)
    assert [f.quantity for f in report.findings if f.changes_verdict] == ["R"]


def test_a_trials_failed_clause_is_no_error(check_text):
    report = check_text(pad("trial: true", load=1500))
    assert (status(report, "mean-pressure").status, report.verdict) == ("fail", "pass")


def test_an_unchecked_clause_names_every_missing_input(check_text):
    check = status(check_text("footings:\n  - {shape: pad, b: 2, R: 250}"), "mean-pressure")
    assert check.status == "unchecked"
    assert {need.quantity for need in check.missing} == {"N_II", "l", "d"}


def test_a_table_is_not_extrapolated(check_text):
    report = check_text("layers:\n  - {soil: глина, e: 1.3, IL: 0.5, R0: 100}")
    assert found(report) == []
    assert any("outside the table" in remark.message.en for remark in report.trusted)


def test_a_run_that_checked_nothing_is_no_pass(check_text):
    assert check_text("footings:\n  - {b: 2}").verdict == "unreadable"


def test_a_fallback_is_listed_only_where_it_is_used(check_text):
    assumed = {remark.quantity for remark in check_text(pad()).assumptions}
    assert "gamma_mt" in assumed
    assert "origin" not in assumed
