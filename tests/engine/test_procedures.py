import pytest

from checker.engine import tables
from checker.engine.roots import first_fall
from checker.engine.slices import cuts, thicknesses

GRID = [((0, 0), 10.0), ((0, 2), 30.0), ((1, 0), 20.0), ((1, 2), 60.0)]


def test_interpolation_on_two_keys():
    table = tables.build(GRID, [tables.INTERPOLATED] * 2)
    assert tables.look_up(table, (0.25, 1.0)) == pytest.approx(0.75 * 20 + 0.25 * 40)
    assert tables.look_up(table, (0.25, 1.0), tables.Misreading(0, 0)) == pytest.approx(0.25 * 20 + 0.75 * 40)
    assert len(list(tables.cells_read(table, (0.25, 2.0)))) == 2


@pytest.mark.parametrize(
    ("match", "key", "value"),
    [
        (tables.UP_TO, 1.2, 20),
        (tables.UP_TO, 2.1, None),
        (tables.FROM, 9, 20),
        (tables.FROM, 0.9, None),
        (tables.OR_LEAST, 0, 10),
        (tables.INTERPOLATED, 0.99, None),
        (tables.INTERPOLATED, 2 + 1e-13, 20),
        (tables.EXACT, 1.5, None),
    ],
)
def test_how_a_key_matches(match, key, value):
    table = tables.build([((1.0,), 10.0), ((2.0,), 20.0)], [match])
    if value is None:
        with pytest.raises(tables.OffTable):
            tables.look_up(table, (key,))
    else:
        assert tables.look_up(table, (key,)) == value


def test_slices_restart_at_each_mark():
    assert cuts(0, 5, 2, [2.5, 9]) == (0, 2, 2.5, 4.5, 5)
    assert thicknesses(1, 5, 2, []) == (2, 2)


def test_a_crossing_is_found_short_of_where_the_curve_ends():
    assert first_fall(lambda x: 9 - x * x if x < 3.1 else None, 0, 100) == pytest.approx(3)
    assert first_fall(lambda x: 9 - x * x if x < 2.9 else None, 0, 100) is None
    assert first_fall(lambda x: 9 - x * x, 0, 2) == 2
