"""The routes. Only POST /api/check is public; the others serve the page."""

from __future__ import annotations

import asyncio
from collections.abc import AsyncIterator, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager
from pathlib import Path

from fastapi import FastAPI, HTTPException, Request, Response
from fastapi.responses import HTMLResponse, PlainTextResponse
from font_source_sans_pro import font_files_ttf

from checker.audit.report import Report
from checker.base.errors import InputError
from checker.base.text import Lang, Text, join
from checker.base.workers import Workers, usable_cores
from checker.reports.document.font import BOLD, REGULAR
from checker.reports.html.environment import style_sheet
from checker.reports.json_report import render_json
from checker.web import jobs
from checker.web.guard import Guard
from checker.web.limits import Limits
from checker.web.pages import front_page
from checker.web.samples import find_samples
from checker.web.upload import Rejected, Upload, read_upload

Job = Callable[[Upload, jobs.Rules, Lang], bytes]

_STATIC = Path(__file__).parent / "static"
_BYTES = "application/octet-stream"
_PRODUCTS: dict[str, tuple[Job, str]] = {
    "view": (jobs.as_view, "text/html"),
    "pdf": (jobs.as_pdf, "application/pdf"),
    "annotated": (jobs.as_annotated, _BYTES),
}
_BUSY = Text("сервер занят; повторите через минуту", "the server is busy; try again in a minute")
_UNPROCESSABLE = 422


class _Checker:
    """Runs each upload in a worker process, and turns away what there is no room for."""

    def __init__(self, rules: jobs.Rules, limits: Limits) -> None:
        self.rules, self.limits, self.admitted = rules, limits, 0
        self.workers = Workers(max(limits.workers, usable_cores()), limits.check_seconds)
        self.waiters = ThreadPoolExecutor(self.workers.count)

    async def run(self, job: Job, request: Request, lang: Lang) -> bytes:
        if self.admitted >= self.limits.requests:
            raise Rejected(503, _BUSY)
        self.admitted += 1
        try:
            upload = await read_upload(request, self.limits)
            request.state.name = upload.name
            return await asyncio.wrap_future(self.waiters.submit(self.workers.run, job, upload, self.rules, lang))
        finally:
            self.admitted -= 1

    def close(self) -> None:
        self.waiters.shutdown(wait=False, cancel_futures=True)
        self.workers.close()


def _status(error: InputError) -> int:
    return error.status if isinstance(error, Rejected) else _UNPROCESSABLE


def _language(asked: str, default: Lang) -> Lang:
    return "ru" if asked.lower().startswith("ru") else "en" if asked.lower().startswith("en") else default


def _assets() -> dict[str, tuple[bytes, str]]:
    return {
        "page.css": (style_sheet().encode() + (_STATIC / "page.css").read_bytes(), "text/css"),
        "page.js": ((_STATIC / "page.js").read_bytes(), "text/javascript"),
        "icon.svg": ((_STATIC / "icon.svg").read_bytes(), "image/svg+xml"),
        "regular.ttf": (Path(font_files_ttf[REGULAR]).read_bytes(), "font/ttf"),
        "bold.ttf": (Path(font_files_ttf[BOLD]).read_bytes(), "font/ttf"),
    }


def create_app(default: Lang = "en", rules: jobs.Rules = (), limits: Limits | None = None) -> FastAPI:
    checker = _Checker(rules, limits or Limits())
    assets, samples = _assets(), find_samples()

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        yield
        checker.close()

    # FastAPI's own documentation pages load their scripts from another host.
    app = FastAPI(lifespan=lifespan, openapi_url=None)
    app.add_middleware(Guard)

    @app.get("/")
    def page(request: Request, lang: str = "") -> Response:
        asked = lang or request.headers.get("accept-language", "")
        return HTMLResponse(front_page(samples, checker.limits, _language(asked, default)))

    @app.get("/static/{name}")
    def asset(name: str) -> Response:
        if name not in assets:
            raise HTTPException(404)
        return Response(assets[name][0], media_type=assets[name][1])

    @app.get("/samples/{name}")
    def sample(name: str) -> Response:
        if found := next((sample for sample in samples if sample.path.name == name), None):
            return Response(found.path.read_bytes(), media_type=_BYTES)
        raise HTTPException(404)

    @app.post("/api/check")
    async def check(request: Request, lang: str = "") -> Response:
        language = _language(lang, default)
        try:
            return Response(await checker.run(jobs.as_json, request, language), media_type="application/json")
        except InputError as error:
            report = Report(getattr(request.state, "name", ""), problems=list(error.problems))
            body = render_json([report], language).encode("utf-8", "replace")
            return Response(body, _status(error), media_type="application/json")

    @app.post("/page/{product}")
    async def for_page(request: Request, product: str, lang: str = "") -> Response:
        if product not in _PRODUCTS:
            raise HTTPException(404)
        (job, media_type), language = _PRODUCTS[product], _language(lang, default)
        try:
            return Response(await checker.run(job, request, language), media_type=media_type)
        except InputError as error:
            message = join("; ", (problem.message for problem in error.problems)).to(language)
            return PlainTextResponse(message.encode("utf-8", "replace"), _status(error))

    return app
