import json
import socket
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlsplit

import httpx
import pytest

from checker.base.files import MEGABYTE
from checker.base.resources import SAMPLES
from checker.web import jobs

NOTE = (SAMPLES / "pad-footing-note.docx").read_bytes()
NO_LOAD = b"footings: [{name: F, b: 2, l: 3, d: 1.5, p: 180}]"
client = httpx.Client(timeout=120, trust_env=False)


def post(url, name, data, route="api/check", **fields):
    return client.post(url + route, files={"file": (name, data)}, data=fields)


def only_report(response):
    (report,) = response.json()["reports"]
    return report


def osnova(*arguments):
    return [sys.executable, "-m", "checker", *arguments]


@pytest.mark.parametrize(("name", "lang"), [("pad-footing.yaml", "ru"), ("pad-footing-note.docx", "en")])
def test_the_json_is_that_of_the_command_line(url, name, lang):
    printed = subprocess.run(osnova("check", name, "--format=json", f"--lang={lang}"), cwd=SAMPLES, capture_output=True)
    response = post(url, name, (SAMPLES / name).read_bytes(), f"api/check?lang={lang}")
    assert response.status_code == 200
    assert response.json() == json.loads(printed.stdout)


def test_twenty_uploads_at_once_each_get_their_own_answer(url):
    kinds = [
        ("md", lambda n: f"p = {n}·10 + 5 = {n * 10 + 5} кПа".encode(), "pass"),
        ("md", lambda n: f"p = {n}·10 + 5 = {n * 20} кПа".encode(), "fail"),
        ("docx", lambda n: NOTE, "fail"),
        ("docx", lambda n: NOTE[: n * 100], "unreadable"),
        ("pdf", lambda n: b"%PDF-1.7" + bytes(range(n)), "unreadable"),
    ]
    uploads = [(f"Иванов {n}.{kinds[n % 5][0]}", kinds[n % 5][1](n)) for n in range(10, 30)]
    with ThreadPoolExecutor(20) as threads:
        reports = list(threads.map(lambda upload: only_report(post(url, *upload)), uploads))
    assert [report["path"] for report in reports] == [name for name, _ in uploads]
    assert [report["verdict"] for report in reports] == [verdict for *_, verdict in kinds] * 4
    assert [report["findings"][0]["expected"] for report in reports[1::5]] == [115, 165, 215, 265]
    assert all(report["problems"] for report in reports[3::5] + reports[4::5])


def test_supplied_inputs_and_norms_are_used(url):
    supplied = json.dumps([{"subject": "F", "quantity": "N_II", "text": "1200 кН"}])
    report = only_report(post(url, "a.yaml", NO_LOAD, supplied=supplied, norms="sp22-2011"))
    assert [(f["quantity"], f["expected"]) for f in report["findings"]] == [("p", 230)]  # 1200/6 + 20·1.5
    assert "sp22-2011" in report["norms"]


@pytest.mark.parametrize(
    "request_parts",
    [
        {},
        {"json": {"file": "a"}},
        {"files": {"other": ("a.md", b"1")}},
        {"files": [("file", ("a.md", b"1")), ("file", ("b.md", b"1"))]},
        {"files": {"file": ("a.md", b"1")}, "data": {"supplied": "[{]"}},
        {"files": {"file": ("a.md", b"1")}, "data": {"supplied": '[{"subject": 1}]'}},
        {"content": b"broken", "headers": {"content-type": "multipart/form-data; boundary=x"}},
    ],
)
def test_a_malformed_request_is_told_what_to_send(url, request_parts):
    response = client.post(url + "api/check", **request_parts)
    assert response.status_code == 400
    assert "field" in only_report(response)["problems"][0]["message"]


def test_a_file_over_the_limit_is_refused(serving):
    with serving(size=MEGABYTE) as url:
        for size in (MEGABYTE + 1, 5 * MEGABYTE):
            response = post(url, "a.md", b" " * size)
            assert response.status_code == 413
            assert "over 1 MB" in only_report(response)["problems"][0]["message"]


def test_an_upload_is_not_written_to_disk(url, monkeypatch):
    spilled = []
    monkeypatch.setattr(tempfile.SpooledTemporaryFile, "rollover", spilled.append)
    assert post(url, "a.docx", bytes(3 * MEGABYTE)).status_code == 200
    assert spilled == []


def test_a_hanging_check_is_ended_and_stalls_no_other(serving, monkeypatch, tmp_path):
    monkeypatch.syspath_prepend(Path(__file__).parent)
    from hanging_job import hang_on_request

    monkeypatch.setattr(jobs, "as_json", hang_on_request)
    started = tmp_path / "started"
    with serving(check_seconds=8) as url, ThreadPoolExecutor() as threads:
        hanging = threads.submit(post, url, "hang", str(started).encode())
        while not started.exists() and not hanging.done():
            time.sleep(0.02)
        assert only_report(post(url, "a.md", "p = 2·3 = 6".encode()))["verdict"] == "pass"
        assert not hanging.done()
        assert hanging.result().status_code == 422
        assert "took over 8 s" in only_report(hanging.result())["problems"][0]["message"]


def test_an_upload_that_never_ends_gives_up_its_place(serving):
    head = b"POST /api/check HTTP/1.1\r\nHost: a\r\nContent-Length: 99\r\nExpect: 100-continue\r\n"
    with serving(requests=1, upload_seconds=2) as url:
        with socket.create_connection(("127.0.0.1", urlsplit(url).port), timeout=60) as stalled:
            stalled.sendall(head + b"Content-Type: multipart/form-data; boundary=x\r\n\r\n")
            assert stalled.recv(999).startswith(b"HTTP/1.1 100")
            assert post(url, "a.md", b"1").status_code == 503
            assert stalled.recv(999).startswith(b"HTTP/1.1 408")
        assert post(url, "a.md", b"1").status_code == 200


def test_the_page_keeps_to_its_own_server(url):
    assert "default-src 'none'" in client.get(url).headers["content-security-policy"]
    assert client.post(url + "api/check", headers={"sec-fetch-site": "cross-site"}).status_code == 403
    for route in ("docs", "samples/..%2Fpyproject.toml", "static/..%2Fapp.py"):
        assert client.get(url + route).status_code == 404


def test_the_command_serves_on_loopback_and_names_a_busy_port():
    with subprocess.Popen(osnova("serve", "--port", "0"), stdout=subprocess.PIPE, text=True) as server:
        try:
            url = server.stdout.readline().split()[1]
            assert url.startswith("http://127.0.0.1:")
            assert 'lang="ru"' in client.get(url, headers={"accept-language": "ru-RU,en"}).text[:50]
            second = subprocess.run(osnova("serve", f"--port={urlsplit(url).port}"), capture_output=True, text=True)
        finally:
            server.terminate()
    assert second.returncode == 2
    assert f"port {urlsplit(url).port} is in use" in second.stderr
