import pytest

import checker
from checker.audit.check import check_file
from checker.audit.options import Options
from checker.base.resources import SAMPLES


def slips(name):
    report = checker.check(SAMPLES / name)
    return {(f.subject, f.quantity): f for f in report.errors}


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*-corrected.yaml")), ids=lambda path: path.stem)
def test_each_corrected_twin_passes_and_its_original_does_not(path):
    assert checker.check(checker.load_record(path)).verdict == "pass"
    assert checker.check(path.with_name(path.name.replace("-corrected", ""))).verdict == "fail"


@pytest.mark.parametrize("name", ["course-guide", "strip-shell"])
def test_a_corrected_sample_is_clean_and_checked_throughout(name):
    report = checker.check(SAMPLES / f"{name}-corrected.yaml")
    assert not report.findings
    assert "unchecked" not in {check.status for check in report.checks}


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_the_terminal_hears_of_all_that_is_taken_on_trust(path):
    brief, full = (check_file(path, Options(with_values=wanted)) for wanted in (False, True))
    assert brief.trusted == full.trusted
    assert brief.findings == full.findings


def test_a_loaded_record_can_be_dumped_and_read_back():
    record = checker.load_record(SAMPLES / "pad-footing.yaml")
    again = type(record).model_validate_json(record.model_dump_json())
    assert again == record
    assert ("Ф-1", "p") in {(finding.subject, finding.quantity) for finding in checker.check(again).errors}


def test_the_pad_footings_slips():
    found = slips("pad-footing.yaml")
    assert set(found) == {
        ("проба 1", "gamma_II"),
        ("site", "dfn"),
        ("слой 1", "R0"),
        *(("Ф-1", quantity) for quantity in ("R", "p", "alpha", "sigma_zp")),
    }
    assert found["site", "dfn"].expected == pytest.approx(0.23 * 56.6**0.5)
    assert found["Ф-1", "p"].expected == pytest.approx(4000 / 7.2 + 33)
    assert found["слой 1", "R0"].causes[0].code == "wrong-end"


def test_the_strip_footings_slips():
    found = slips("strip-footings.yaml")
    column_slips = ("b_required", "sigma_zp", "sigma_zgamma_mid", "alpha", "s")
    assert set(found) == {("5-5", "G_slab"), *(("6-6", quantity) for quantity in column_slips)}
    assert found["5-5", "G_slab"].expected == pytest.approx(1.4 * 9.8 / 2.38)
    assert len(found["6-6", "sigma_zgamma_mid"].rows) == 7
