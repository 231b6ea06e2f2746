"""Jobs run in other processes, so that one that hangs, crashes or eats memory harms no other."""

from __future__ import annotations

import multiprocessing
import os
import queue
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, Literal, Self, TypeVar, cast

import psutil

from checker.base.errors import InputError, Problem, crash_message
from checker.base.files import MEGABYTE
from checker.base.memory import collect_after_job, collect_rarely
from checker.base.text import Text, say

A = TypeVar("A")
R = TypeVar("R")
Reason = Literal["time", "memory", "crash"]

DEFAULT_SECONDS = 60.0
DEFAULT_MEMORY = 1024 * MEGABYTE
_WATCH_SECONDS = 0.05
_START_SECONDS = 120.0


class JobFailed(InputError):
    """A job gave no result. To the user this is one more kind of file that could not be checked."""

    def __init__(self, reason: Reason, message: Text) -> None:
        super().__init__(Problem(message))
        self.reason = reason


def usable_cores() -> int:
    with suppress(AttributeError, psutil.Error):  # macOS has no affinity
        return len(psutil.Process().cpu_affinity() or [0])
    return os.cpu_count() or 1


class Workers:
    """Up to `count` processes, each started when first needed and kept for the next job.

    A job is a module-level function with picklable arguments and result. Its `seconds` start when a worker takes it.
    """

    def __init__(
        self, count: int | None = None, seconds: float = DEFAULT_SECONDS, memory: int = DEFAULT_MEMORY
    ) -> None:
        self.count = count or usable_cores()
        self._closed = threading.Event()
        self._idle: queue.LifoQueue[_Worker] = queue.LifoQueue()  # the last one used is the warm one
        for _ in range(self.count):
            self._idle.put(_Worker(seconds, memory, self._closed))

    def run(self, function: Callable[..., R], /, *arguments: object) -> R:
        """Wait for a free worker and for the result. Any thread may call this.

        Raises the job's own InputError, or JobFailed for anything else that goes wrong.
        """
        worker = self._idle.get()
        try:
            return cast(R, worker.run(function, arguments))
        finally:
            self._idle.put(worker)

    def map(self, function: Callable[[A], R], items: Iterable[A], ahead: int = 16) -> Iterator[R | InputError]:
        """Each item's result, or its failure, in order. At most `ahead` items a worker are held at once."""
        pending: deque[Future[R | InputError]] = deque()
        threads = ThreadPoolExecutor(self.count)
        try:
            for item in items:
                pending.append(threads.submit(self._outcome, function, item))
                while pending and (pending[0].done() or len(pending) >= ahead * self.count):
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        finally:
            threads.shutdown(wait=False, cancel_futures=True)

    def _outcome(self, function: Callable[[A], R], item: A) -> R | InputError:
        try:
            return self.run(function, item)
        except InputError as error:
            return error.with_traceback(None)

    def close(self) -> None:
        """End every process. Jobs still running fail."""
        self._closed.set()
        for worker in [self._idle.get() for _ in range(self.count)]:
            worker.stop()
            self._idle.put(worker)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class _Worker:
    def __init__(self, seconds: float, memory: int, closed: threading.Event) -> None:
        self.seconds, self.memory, self.closed = seconds, memory, closed
        self.process: multiprocessing.process.BaseProcess | None = None

    def run(self, function: Callable[..., object], arguments: tuple[object, ...]) -> object:
        try:
            if self.process is None or not self.process.is_alive():
                self._start()
            self.pipe.send((function, arguments))
            outcome, value = self._receive(self.seconds)
        except (EOFError, OSError, psutil.Error):
            self.stop()
            raise _crashed(Text("процесс завершился", "the process died")) from None
        except BaseException:
            self.stop()
            raise
        if outcome == "done":
            return value
        if outcome == "refused":
            raise InputError(*value)
        self.stop()  # its state is unknown
        raise self._too_big() if outcome == "memory" else _crashed(value)

    def _start(self) -> None:
        self.stop()
        if self.closed.is_set():
            raise EOFError
        context = multiprocessing.get_context("spawn")  # the same on every system, and safe beside threads
        self.pipe, far_end = context.Pipe()
        process = context.Process(target=_serve, args=(far_end,), daemon=True)
        with far_end:
            process.start()
        self.process, self.watched = process, psutil.Process(process.pid)
        self._receive(_START_SECONDS)

    def _receive(self, seconds: float) -> Any:
        deadline = time.monotonic() + seconds
        while not self.pipe.poll(_WATCH_SECONDS):
            if self.closed.is_set():
                raise EOFError
            if self.watched.memory_info().rss > self.memory:
                raise self._too_big()
            if time.monotonic() > deadline:
                message = say("проверка не уложилась в {n} с", "the check took over {n} s", n=float(seconds))
                raise JobFailed("time", message)
        return self.pipe.recv()

    def _too_big(self) -> JobFailed:
        n = self.memory // MEGABYTE
        return JobFailed("memory", say("проверке не хватило {n} МБ памяти", "the check needed over {n} MB", n=n))

    def stop(self) -> None:
        process, self.process = self.process, None
        if process is None:
            return
        started: list[psutil.Process] = []  # by the job: LibreOffice, say
        with suppress(psutil.Error):
            started = self.watched.children(recursive=True)
        process.kill()
        for child in started:
            with suppress(psutil.Error):
                child.kill()
        process.join()
        self.pipe.close()


def _crashed(why: Text | str) -> JobFailed:
    return JobFailed("crash", crash_message(why))


def _serve(pipe: Connection[Any, Any]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent to act on
    collect_rarely()
    threading.Thread(target=_die_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        pipe.send(None)
        while True:
            pipe.poll(None)
            _answer(pipe)
            collect_after_job()


def _answer(pipe: Connection[Any, Any]) -> None:
    try:
        function, arguments = pipe.recv()
        pipe.send(("done", function(*arguments)))
    except InputError as error:
        pipe.send(("refused", error.problems))
    except MemoryError:
        pipe.send(("memory", None))
    except Exception as error:
        pipe.send(("crash", f"{type(error).__name__}: {error}"[:300]))


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
