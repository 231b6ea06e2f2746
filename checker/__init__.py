"""Checks foundation-design calculation notes. The public interface is `check`, `load_record` and `Report`."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from checker.base.errors import InputError
from checker.base.version import __version__

if TYPE_CHECKING:
    from checker.audit.check import check
    from checker.audit.report import Report
    from checker.record.public import load_record

__all__ = ["InputError", "Report", "__version__", "check", "load_record"]

# Imported on first use, so that a command loads only what it needs.
_HOMES = {"check": "checker.audit.check", "Report": "checker.audit.report", "load_record": "checker.record.public"}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'checker' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
