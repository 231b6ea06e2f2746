"""Listening on a port."""

from __future__ import annotations

import errno
import ipaddress
import socket

import uvicorn
from fastapi import FastAPI

from checker.base.errors import refusal
from checker.base.text import say

_GRACE_SECONDS = 2  # for the running checks, after Ctrl+C


def listen(host: str, port: int) -> socket.socket:
    """Bound before the server starts, so that a failure is a message and port 0 can be reported."""
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, UnicodeError, TypeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            message = say(
                "порт {p} занят: возможно, osnova serve уже запущен; укажите другой, например --port {n}",
                "port {p} is in use, perhaps by another osnova serve; choose another, such as --port {n}",
                p=port,
                n=port + 1 if port < 65535 else 8000,
            )
        else:
            message = say(
                "не удаётся открыть порт {p} на адресе «{h}»: {why}",
                "cannot listen on port {p} of '{h}': {why}",
                p=port,
                h=host,
                why=getattr(error, "strerror", None) or error,
            )
        raise refusal(message) from None


def is_private(listener: socket.socket) -> bool:
    return ipaddress.ip_address(listener.getsockname()[0]).is_loopback


def address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = "localhost" if ipaddress.ip_address(host).is_unspecified else f"[{host}]" if ":" in host else host
    return f"http://{host}:{port}/"


def make_server(app: FastAPI) -> uvicorn.Server:
    config = uvicorn.Config(
        app, log_level="error", ws="none", server_header=False, timeout_graceful_shutdown=_GRACE_SECONDS
    )
    return uvicorn.Server(config)
