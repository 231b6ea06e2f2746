"""When the program's own processes collect garbage.

A check makes many objects, and nearly all live to its end: collecting at the default rate costs a fifth of a run.
"""

import gc

_JOBS_BETWEEN_FULL = 1000  # a full collection walks the rulebooks too, and seldom finds anything


def collect_rarely() -> None:
    gc.set_threshold(1_000_000)


def collect_after_job() -> None:
    """What a job leaves costs least to collect while it is fresh in the processor's cache."""
    gc.collect(0)
    if gc.get_count()[1] > _JOBS_BETWEEN_FULL:
        gc.collect()
