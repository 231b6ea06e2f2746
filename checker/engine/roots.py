"""The place where a curve first comes down to zero, such as the depth where σzp meets 0.5·σzg."""

from collections.abc import Callable

_PRECISION = 1e-5  # of a step; the last one lands far nearer
_STEPS = 200


def first_fall(curve: Callable[[float], float | None], start: float, end: float) -> float | None:
    """The least x of start..end where a falling curve is at or below zero; `end` where it stays above.

    The curve gives None where it has no value. If it does so before the crossing, there is no answer.
    """
    low, above = start, curve(start)
    if above is None or above <= 0:
        return None if above is None else start
    step = 1.0
    for _ in range(_STEPS):
        high = min(low + step, end)
        below = curve(high)
        if below is None:
            if step < 1e-4:
                return None
            step /= 4
        elif below <= 0:
            return _narrow(curve, low, above, high, below)
        elif high >= end:
            return end
        else:
            low, above, step = high, below, step * 2
    return None


def _narrow(
    curve: Callable[[float], float | None], low: float, above: float, high: float, below: float
) -> float | None:
    """False position, halving the value at an end that stays put (the Illinois method)."""
    last_moved, guess = 0, high
    for _ in range(_STEPS):
        previous, guess = guess, (low * below - high * above) / (below - above)
        value = curve(guess)
        if value is None:
            return None
        if value == 0 or abs(guess - previous) < _PRECISION:
            break
        if value > 0:
            low, above, below, last_moved = guess, value, below / 2 if last_moved > 0 else below, 1
        else:
            high, below, above, last_moved = guess, value, above / 2 if last_moved < 0 else above, -1
    return guess
