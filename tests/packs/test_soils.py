import pytest

from tests.packs.shallow import LOAM, SAND, check

SIEVES = ("10", "2", "0,5", "0,25", "0,1", "0")


def grading(*shares):
    return [{"size": size, "share": share} for size, share in zip(SIEVES, shares, strict=True)]


def soil(**layer):
    return check([layer], N_II=None)


@pytest.mark.parametrize(
    ("shares", "name"),
    [
        ((0, 26, 10, 10, 10, 44), "gravelly"),
        ((0, 25, 26, 10, 10, 29), "coarse"),
        ((0, 10, 40, 1, 10, 39), "medium"),
        ((0, 0, 20, 30, 25, 25), "fine"),
        ((0, 0, 20, 30, 24, 26), "silty"),
    ],
)
def test_a_sand_is_named_by_the_first_sieve_that_fits(shares, name):
    assert soil(grading=grading(*shares)).value("sand_type", "1") == name


def test_a_sand_with_no_grading_keeps_its_name_and_gets_the_tables():
    result = soil(soil="песок мелкий", rho_s=2.64, rho=1.76, w=0.1)  # e = 2.64/1.6 − 1
    assert not result.errors
    assert [result.value(name, "1") for name in ("e", "phi_table", "R0")] == pytest.approx([0.65, 32, 300])


def test_limits_of_nil_mean_a_sand():
    assert not soil(soil="песок мелкий", wL=0, wP=0, w=0.1, grading=grading(0, 0, 20, 30, 25, 25)).errors


def test_a_wrong_name_is_an_error():
    assert soil(soil="глина", wL=0.30, wP=0.18).errors


@pytest.mark.parametrize(
    ("name", "kind"), [("торф", "organic"), ("насыпной грунт", "fill"), ("щебенистый грунт", "coarse")]
)
def test_plasticity_does_not_rename_a_soil_that_it_cannot_tell(name, kind):
    result = soil(soil=name, wL=0.30, wP=0.18)
    assert (result.errors, result.value("kind", "1")) == ({}, kind)


@pytest.mark.parametrize(
    ("layer", "r0", "gamma_c1"),
    [
        ({"soil": "галечниковый грунт с песчаным заполнителем"}, 600, 1.4),
        ({"soil": "дресвяный грунт с суглинистым заполнителем", "IL": 0.6}, 350, 1.1),
        ({"grading": grading(55, 15, 5, 5, 5, 15), "wL": 0.3, "wP": 0.2, "w": 0.22}, 450, 1.25),
    ],
)
def test_a_coarse_soil_goes_by_its_filler(layer, r0, gamma_c1):
    result = soil(**layer)
    assert (result.value("R0", "1"), result.value("gamma_c1")) == (r0, gamma_c1)


@pytest.mark.parametrize(("word", "right"), [("неоднородный", True), ("однородный", False)])
def test_uniformity(word, right):
    result = soil(soil=f"песок средней крупности, {word}", d60=0.5, d10=0.1, Cu="0,5/0,1 = 5")
    assert (not result.errors) == right


def test_tabulated_values_are_divided_by_their_factors():
    loam = {"soil": "суглинок", "IL": 0.4, "e": 0.75, "phi": 21, "c": 23}
    assert not soil(**loam, phi_I="18,3", c_I="15,3").errors
    wrong = soil(**loam, phi_I="19,1", c_I="20,0")
    assert set(wrong.errors) == {"phi_I", "c_I"}
    assert "1.15 for clayey" in wrong.cause("phi_I")


def test_tested_values_have_factors_of_their_own():
    assert not (result := soil(**SAND, phi_I=34)).errors and not result.warnings
    assert soil(**LOAM, c_I=25).warnings == {"c_I"}


@pytest.mark.parametrize("stated", ["10,0", "9,5"])
def test_buoyant_weight_either_way(stated):
    assert not soil(gamma_s=27, e=0.7, gamma="19,5", gamma_sb=stated).errors
