"""The plan of a pile group."""

import math
from collections.abc import Sequence
from itertools import combinations, starmap


def least_distance(xs: Sequence[float], ys: Sequence[float]) -> float:
    """Between the two nearest points. Raises ValueError where there are fewer than two."""
    return min(starmap(math.dist, combinations(zip(xs, ys, strict=True), 2)))
