"""What one request may ask of the server."""

from __future__ import annotations

from typing import NamedTuple

from checker.base.files import MEGABYTE


class Limits(NamedTuple):
    size: int = 50 * MEGABYTE
    upload_seconds: float = 120
    check_seconds: float = 60
    workers: int = 8  # more than most machines have cores, so that a few slow files leave room for the rest
    requests: int = 64  # being uploaded, waiting or running; each holds its file in memory
