"""The jobs are functions of the standard library, which a new process can import."""

import itertools
import math
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from checker.base.errors import InputError
from checker.base.files import MEGABYTE, decode
from checker.base.workers import JobFailed, Workers


@pytest.fixture(scope="module")
def workers():
    with Workers(2) as shared:
        yield shared


def test_results_come_in_order_and_a_failure_takes_its_place(workers):
    first, failed, last = workers.map(math.sqrt, [9, -1, 16])
    assert (first, last) == (3, 4)
    assert failed.reason == "crash" and "ValueError" in str(failed)


def test_a_refusal_arrives_as_itself(workers):
    with pytest.raises(InputError, match="not text") as caught:
        workers.run(decode, b"\xef\xbb\xbf\0")
    assert not isinstance(caught.value, JobFailed)


def test_a_dead_process_is_replaced(workers):
    with pytest.raises(JobFailed, match="died"):
        workers.run(os._exit, 3)
    assert workers.run(abs, -2) == 2


def test_only_a_few_items_are_read_ahead(workers):
    source = itertools.count()
    assert list(itertools.islice(workers.map(abs, source, ahead=3), 5)) == [0, 1, 2, 3, 4]
    assert next(source) <= 5 + 2 * 3


def test_many_threads_each_get_their_own_answer(workers):
    with ThreadPoolExecutor(10) as threads:
        assert list(threads.map(lambda n: workers.run(pow, n, 2), range(40))) == [n * n for n in range(40)]


def test_a_hanging_job_is_ended_with_what_it_started(tmp_path):
    mark = tmp_path / "pid"
    child = f"import os, time; open({str(mark)!r}, 'w').write(str(os.getpid())); time.sleep(600)"
    with Workers(1, seconds=3) as one:
        with pytest.raises(JobFailed) as caught:
            one.run(subprocess.call, [sys.executable, "-S", "-c", child])
        assert caught.value.reason == "time"
        assert one.run(abs, -1) == 1
    pid = int(mark.read_text())
    assert not psutil.pid_exists(pid) or psutil.Process(pid).status() == psutil.STATUS_ZOMBIE


def test_a_job_that_eats_memory_is_ended():
    with Workers(1, memory=100 * MEGABYTE) as one, pytest.raises(JobFailed) as caught:
        one.run(exec, "import time; held = b'x' * (200 << 20); time.sleep(600)")
    assert caught.value.reason == "memory"


def test_closing_ends_a_running_job():
    one = Workers(1, seconds=600)
    pid = one.run(os.getpid)
    with ThreadPoolExecutor(1) as thread:
        job = thread.submit(one.run, time.sleep, 600)
        one.close()
        assert isinstance(job.exception(), JobFailed)
    assert not psutil.pid_exists(pid)
