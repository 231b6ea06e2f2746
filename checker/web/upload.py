"""A posted file and its settings, read within the limits and never written to disk."""

from __future__ import annotations

import asyncio
from collections.abc import AsyncGenerator
from pathlib import PureWindowsPath
from typing import NamedTuple

from pydantic import TypeAdapter, ValidationError
from python_multipart.exceptions import FormParserError
from starlette.datastructures import FormData, UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import ClientDisconnect, Request

from checker.base.errors import InputError, Problem
from checker.base.files import MEGABYTE
from checker.base.text import Text, say
from checker.record.model import Supplied
from checker.web.limits import Limits

_BESIDE_THE_FILE = MEGABYTE  # the other fields and the form's own framing
_NO_FILE = Text(
    "нужна форма multipart/form-data с одним файлом в поле «file»",
    "send multipart/form-data with one file in the field 'file'",
)
_BAD_SUPPLIED = Text(
    "поле «supplied» — это JSON-список объектов со строками subject, quantity и text",
    "the field 'supplied' must be a JSON list of objects with the strings subject, quantity and text",
)


class Upload(NamedTuple):
    name: str
    data: bytes
    norms: tuple[str, ...] = ()
    supplied: tuple[Supplied, ...] = ()


class Rejected(InputError):
    """A request that gets no check, with the HTTP status that says why."""

    def __init__(self, status: int, message: Text) -> None:
        super().__init__(Problem(message))
        self.status = status


def too_large(limits: Limits) -> Text:
    return say(
        "файл больше {n} МБ; сожмите рисунки или проверьте его командой osnova check",
        "the file is over {n} MB; compress its pictures, or use osnova check",
        n=limits.size / MEGABYTE,
    )


async def read_upload(request: Request, limits: Limits) -> Upload:
    if not request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        raise Rejected(400, _NO_FILE)
    parser = MultiPartParser(request.headers, _bounded(request, limits), max_files=1, max_fields=8)
    parser.spool_max_size = limits.size + _BESIDE_THE_FILE
    try:
        async with asyncio.timeout(limits.upload_seconds):
            form = await parser.parse()
    except TimeoutError:
        message = say("файл не загрузился за {n} с", "the upload took over {n} s", n=float(limits.upload_seconds))
        raise Rejected(408, message) from None
    except (MultiPartException, FormParserError, ClientDisconnect):
        raise Rejected(400, _NO_FILE) from None
    try:
        return await _unpacked(form, limits)
    finally:
        await form.close()


async def _bounded(request: Request, limits: Limits) -> AsyncGenerator[bytes, None]:
    """Counts what arrives, since a request need not declare its length."""
    received = 0
    async for chunk in request.stream():
        received += len(chunk)
        if received > limits.size + _BESIDE_THE_FILE:
            raise Rejected(413, too_large(limits))
        yield chunk


async def _unpacked(form: FormData, limits: Limits) -> Upload:
    file = form.get("file")
    if not isinstance(file, UploadFile):
        raise Rejected(400, _NO_FILE)
    data = await file.read()
    if len(data) > limits.size:
        raise Rejected(413, too_large(limits))
    try:
        supplied = TypeAdapter(tuple[Supplied, ...]).validate_json(str(form.get("supplied") or "[]"))
    except ValidationError:
        raise Rejected(400, _BAD_SUPPLIED) from None
    norms = tuple(name.strip() for name in str(form.get("norms", "")).split(",") if name.strip())
    # A Windows path takes either kind of slash. The name is only ever shown, never opened.
    return Upload(PureWindowsPath(file.filename or "").name[-200:] or "note", data, norms, supplied)
