import pytest

from tests.audit.student import SLIPPABLE, Student


def errors(report):
    assert not report.problems
    return [(finding.quantity or finding.rule) for finding in report.errors]


@pytest.mark.parametrize("seed", range(60))
def test_a_right_calculation_gets_no_error(check_text, seed):
    report = check_text(Student(seed).record())
    assert errors(report) == []
    assert len(report.checked) > 25


@pytest.mark.parametrize("slip", SLIPPABLE)
@pytest.mark.parametrize("seed", range(100, 108))
def test_one_slip_carried_on_gets_exactly_that_error(check_text, seed, slip):
    report = check_text(Student(seed, slip).record())
    assert errors(report) == [slip]
    for finding in report.findings:
        if finding.kind == "carried":
            assert finding.severity == "note"
            assert finding.carried_from
