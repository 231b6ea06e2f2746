from checker.audit.check import check_data
from checker.audit.options import Options
from checker.reports import wording


def test_only_an_unbroken_run_of_names_becomes_a_range():
    names = ["Ф-1", "Ф-2", "Ф-3", "Ф-5", "Ф-6", "Ф-7 (сваи)", "Ф-8 (сваи)", "Ф-9 (сваи)", "site"]
    assert wording.in_ranges(names) == ["Ф-1…3", "Ф-5", "Ф-6", "Ф-7…9 (сваи)", "site"]


def test_values_that_lack_the_same_input_share_a_line():
    record = "layers: [{name: A, h: 9}]\nfootings: [{name: F, b: 2, l: 3, d: 2, M_gamma: 0.5, M_q: 3.1, M_c: 5.7}]"
    (remark,) = wording.trusted(check_data(record.encode(), "a.yaml", Options()))
    assert remark.message == ("M_γ, M_q, M_c приняты на веру", "M_γ, M_q, M_c are taken on trust")
