from checker.grading.coincidences import WrongNumber, find_pairs, wrong_numbers
from tests.grading.helpers import SMALL, changed, scored

P, R = WrongNumber("p", 558, 588.6, "p"), WrongNumber("R", 633, 653, "R")


def pairs(numbers, checksums=None):
    return [pair[:2] for pair in find_pairs(numbers, checksums or [""] * len(numbers))]


def test_only_slips_with_digits_enough_are_evidence():
    report, _ = scored(changed(SMALL, ("dfn: 1,22", "dfn: 1,47"), ("df: 0,61", "df: 0,735"), ("R: 196", "R: 300")))
    assert [(number.quantity, number.stated) for number in wrong_numbers(report)] == [("dfn", 1.47)]


def test_the_pair_that_shares_more_comes_first():
    assert pairs([[P], [], [P, R], [R, P]]) == [(2, 3), (0, 2), (0, 3)]


def test_one_number_in_place_of_different_right_ones_is_chance():
    assert pairs([[P], [P._replace(expected=400)]]) == []


def test_a_number_that_many_have_is_no_evidence():
    assert pairs([[P]] * 3000 + [[P, R]] * 2) == [(3000, 3001)]


def test_identical_files_are_paired_without_listing_all_pairs():
    assert pairs([[]] * 100, ["same"] * 100) == [(0, n) for n in range(1, 100)]
