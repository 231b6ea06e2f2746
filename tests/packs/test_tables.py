"""The printed tables against the closed forms that they tabulate."""

import csv
from math import acos, asin, atan, cos, exp, hypot, pi, radians, sin, tan

import pytest

from checker.base.resources import RULES
from tests.packs.shallow import LOAM, check


def table(path):
    with (RULES / path).open(encoding="utf-8") as file:
        return [{key: float(cell) for key, cell in row.items()} for row in csv.DictReader(file)]


def boussinesq(xi, eta):
    """Under the centre of a rectangle with half-sides 1 and eta, at depth xi."""
    if xi == 0:
        return 1
    if eta >= 10:
        angle = 2 * atan(1 / xi)
        return (angle + sin(angle)) / pi
    ray = hypot(1, eta, xi)
    return 2 / pi * (atan(eta / (xi * ray)) + eta * xi / ray * (1 / (1 + xi**2) + 1 / (eta**2 + xi**2)))


def factors(phi, ft=0):
    s, c = sin(radians(phi)), cos(radians(phi))
    psi = acos((1 - ft) * s)
    divisor = sin(psi) - (1 - ft) * psi * s
    return {"M_gamma": pi * s / 4 / divisor, "M_q": 1 + pi * s / divisor, "M_c": pi * c / divisor}


def test_alpha_of_rectangles_and_strips():
    rows = table("sp22-2016/5.8-alpha.csv")
    assert len(rows) == 31
    for row in rows:
        xi = row.pop("xi")
        assert row == pytest.approx({eta: boussinesq(xi, float(eta)) for eta in row}, abs=0.0015), xi


def test_alpha_of_a_circle():
    for row in table("sp22-2016/5.8-alpha-circle.csv")[1:]:
        assert row["alpha"] == pytest.approx(1 - (1 + row["xi"] ** -2) ** -1.5, abs=0.0015)


@pytest.mark.parametrize(
    ("footing", "z", "alpha"),
    [
        ({}, 2, 0.550),
        ({"shape": "round"}, 1.2, 0.547),
        ({"shape": "pad", "l": 2.8}, 1.6, 0.532),
        ({"shape": "pad", "l": 2.4}, 1.4, (0.606 + 0.449 + 0.682 + 0.532) / 4),
        ({"shape": "pad", "b": 2.8, "l": 2}, 1.6, 0.532),
        ({}, 15, boussinesq(15, 10)),
        ({"shape": "pad", "l": 4}, 15, boussinesq(15, 2)),
        ({"shape": "round"}, 15, 1 - (1 + 15**-2) ** -1.5),
    ],
)
def test_alpha_is_read_from_the_table_and_past_it_from_the_closed_form(footing, z, alpha):
    assert check(sublayers=[{"z": z}], **footing).rows("sublayers", "alpha") == pytest.approx([alpha])


def test_alpha_by_the_closed_form_agrees_where_interpolation_strays_from_it():
    assert boussinesq(0.6, 1) == pytest.approx(0.8916, abs=1e-4)  # the table gives 0.880
    assert not check(shape="pad", l=2, sublayers=[{"z": 0.6, "alpha": "0,892"}]).errors


def test_the_factors_of_a_stabilised_base():
    rows = table("sp22-2016/5.5-M.csv")
    assert [row["phi"] for row in rows] == list(range(46))
    for row in rows:
        assert row == pytest.approx({"phi": row["phi"], **factors(row["phi"])}, abs=0.011)


def test_the_factors_under_pore_pressure():
    rows = table("unstabilised/3.4.2-M.csv")
    assert len(rows) == 11 * 46
    for row in rows:
        assert row == pytest.approx(row | factors(row["phi"], row["ft"]), abs=0.00016)


@pytest.mark.parametrize(
    ("ft", "phi", "printed"),
    [
        (0, 20, (0.51, 3.06, 5.66)),
        (0.1, 45, (2.6357, 11.5426, 10.5426)),
        (0.4, 0, (0, 1, 3.1416)),
        (0.7, 12, (0.1806, 1.7226, 3.3994)),
        (1, 30, (0.3927, 2.5708, 2.7207)),
        (0.25, 17.5, tuple(factors(17.5, 0.25).values())),
    ],
)
def test_the_rules_give_the_printed_factors(ft, phi, printed):
    result = check([LOAM | {"phi": phi}], "unstabilised", ft=ft)
    assert [result.value(name) for name in ("M_gamma", "M_q", "M_c")] == pytest.approx(printed, abs=0.0001)


@pytest.mark.parametrize(
    ("norms", "phi", "footing"),
    [("sp22-2016", 23, {"M_gamma": "0,69"}), ("unstabilised", 27, {"ft": 0.5, "M_gamma": "0,5227"})],
)
def test_a_misprint_that_was_copied_is_no_error(norms, phi, footing):
    assert not check([LOAM | {"phi": phi}], norms, N_II=300, **footing).errors


def test_n_q_is_sokolovskys():
    for row in table("sp22-2016/5.12-N.csv")[1:]:
        phi, delta = radians(row["phi"]), radians(row["delta"])
        if row["delta"] % 5:  # a row's last column is its limit inclination, printed cut short
            delta = atan(sin(phi))
        turn = delta + asin(sin(delta) / sin(phi))
        n_q = (1 + sin(phi) * cos(turn)) / (1 - sin(phi)) * exp((pi - turn) * tan(phi))
        assert row["N_q"] == pytest.approx(n_q, rel=0.005), row


@pytest.mark.parametrize("path", ["sp22-2016/5.12-N.csv", "unstabilised/3.5.1-N.csv"])
def test_n_c_goes_with_n_q(path):
    for row in table(path):
        assert row["N_q"] == pytest.approx(1 + row["N_c"] * tan(radians(row["phi"])), abs=0.02), row
