"""Worker processes of which any one may hang or die, and cost only the job that it was on.

A process pool cannot do that: one dead worker breaks it whole, and none can be stopped. So each
process has a thread of its own, which hands it jobs and watches the clock.
"""

import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from multiprocessing.connection import Connection
from typing import Any, TypeVar

from extractor.errors import RunError, SettingsError

Task = TypeVar("Task")
Result = TypeVar("Result")

# How far the workers may run ahead of the result that is next in order.
_JOBS_AHEAD_PER_WORKER = 32
_BYTES_AHEAD = 48 << 20


class WorkerError(RunError):
    """A job hung, killed its worker or raised what nobody expected."""


class _Worker:
    def __init__(self) -> None:
        # Unlike a fork, a new interpreter inherits neither our locks nor our connection.
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs, gc.get_threshold()))
        self.process.start()
        theirs.close()

    def perform(self, call: bytes, seconds: float | None) -> Any:
        """Raises `WorkerError` only if the process is lost. A job's own error is returned."""
        try:
            self._pipe.send_bytes(call)
            if self._pipe.poll(seconds):
                return self._pipe.recv()
            cause = f"took longer than {seconds:g} seconds"
        except (EOFError, OSError):
            cause = "crashed its worker process"
        self.stop()
        raise WorkerError(cause)

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self._pipe.close()


class Workers:
    """Processes start when there is work for them, so a run with nothing to do starts none."""

    def __init__(self, count: int) -> None:
        self._most_ahead = count * _JOBS_AHEAD_PER_WORKER
        self._threads = ThreadPoolExecutor(count)
        self._by_thread: dict[int, _Worker] = {}
        self._lock = threading.Lock()
        self._is_closed = False

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            for worker in self._by_thread.values():
                worker.process.kill()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._by_thread.values():
            worker.stop()

    def submit(self, function: Callable[[Task], Result], task: Task) -> Future[Result]:
        return self._threads.submit(self._delegate, pickle.dumps((function, task)), None)

    def map(
        self, function: Callable[[Task], Result], tasks: Iterable[Task], seconds: float | None
    ) -> Iterator[tuple[Task, Future[Result]]]:
        """Each task with its job, in order. Only a few tasks are in memory at a time."""
        ahead: deque[tuple[Task, Future[Result], int]] = deque()
        held = 0
        for task in tasks:
            call = pickle.dumps((function, task))
            ahead.append((task, self._threads.submit(self._delegate, call, seconds), len(call)))
            held += len(call)
            while len(ahead) > self._most_ahead or held > _BYTES_AHEAD:
                first, job, size = ahead.popleft()
                held -= size
                yield first, job
        for task, job, _ in ahead:
            yield task, job

    def _delegate(self, call: bytes, seconds: float | None) -> Any:
        thread = threading.get_ident()
        with self._lock:
            if self._is_closed:
                raise WorkerError("was cancelled")
            if thread not in self._by_thread:
                self._by_thread[thread] = _Worker()
        try:
            outcome = self._by_thread[thread].perform(call, seconds)
        except WorkerError:
            with self._lock:
                del self._by_thread[thread]
            raise
        if isinstance(outcome, Exception):
            raise outcome
        return outcome


def all_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _serve(pipe: Connection, pace_of_collection: tuple[int, int, int]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to answer.
    gc.set_threshold(*pace_of_collection)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        while True:
            pipe.send(_outcome(pipe.recv_bytes()))
    except (EOFError, OSError):
        return


def _outcome(call: bytes) -> Any:
    try:
        function, task = pickle.loads(call)
        return function(task)
    except (SettingsError, RunError) as error:
        return error
    except Exception as error:
        return WorkerError(f"met a fault in nencho ({type(error).__name__}: {error})")


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
