"""Worker processes of which any one may hang or die, and cost only the job that it was on.

concurrent.futures cannot do that: one dead worker breaks its whole pool, and none can be stopped.
"""

import multiprocessing
import os
import pickle
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from typing import Any, Generic, TypeVar

from extractor.errors import RunError, SettingsError

Task = TypeVar("Task")
Result = TypeVar("Result")

# How far the workers may run ahead of the result that is next in order.
_JOBS_AHEAD_PER_WORKER = 32
_BYTES_AHEAD = 48 << 20


class WorkerError(RunError):
    """A job hung, killed its worker or raised what nobody expected."""


@dataclass
class Job(Generic[Result]):
    call: bytes
    seconds: float | None
    outcome: tuple[Result] | Exception | None = None

    def result(self) -> Result:
        """Only for a job that has finished."""
        assert self.outcome is not None
        if isinstance(self.outcome, Exception):
            raise self.outcome
        return self.outcome[0]


class _Worker:
    def __init__(self) -> None:
        # Unlike a fork, a new interpreter inherits neither our locks nor our connection.
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs,))
        self.process.start()
        theirs.close()
        self.job: Job[Any] | None = None
        self.deadline = float("inf")

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


class Workers:
    """Processes start when there is work for them, so a run with nothing to do starts none."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._workers: list[_Worker] = []
        self._queue: deque[Job[Any]] = deque()

    def close(self) -> None:
        while self._workers:
            self._workers.pop().stop()

    def submit(self, function: Callable[[Task], Result], task: Task) -> Job[Result]:
        job = self._enqueue(function, task, seconds=None)
        self._hand_out()
        return job

    def finish(self, job: Job[Result]) -> Job[Result]:
        self._advance(block=False)
        while job.outcome is None:
            self._advance(block=True)
        return job

    def map(
        self, function: Callable[[Task], Result], tasks: Iterable[Task], seconds: float | None
    ) -> Iterator[tuple[Task, Job[Result]]]:
        """Each task with its finished job, in order. Only a few tasks are in memory at a time."""
        ahead: deque[tuple[Task, Job[Result]]] = deque()
        held = 0
        for task in tasks:
            ahead.append((task, self._enqueue(function, task, seconds)))
            held += len(ahead[-1][1].call)
            while len(ahead) > self._count * _JOBS_AHEAD_PER_WORKER or held > _BYTES_AHEAD:
                first, job = ahead.popleft()
                held -= len(job.call)
                yield first, self.finish(job)
        for task, job in ahead:
            yield task, self.finish(job)

    def _enqueue(
        self, function: Callable[[Task], Result], task: Task, seconds: float | None
    ) -> Job[Result]:
        job: Job[Result] = Job(pickle.dumps((function, task)), seconds)
        self._queue.append(job)
        return job

    def _advance(self, block: bool) -> None:
        self._hand_out()
        busy = [worker for worker in self._workers if worker.job]
        ready = wait([worker.pipe for worker in busy], timeout=0.5 if block else 0)
        for worker in busy:
            if worker.pipe in ready:
                self._collect(worker)
            elif worker.job and time.monotonic() > worker.deadline:
                self._lose(worker, f"took longer than {worker.job.seconds:g} seconds")
        self._hand_out()

    def _hand_out(self) -> None:
        idle = [worker for worker in self._workers if worker.job is None]
        while len(idle) < len(self._queue) and len(self._workers) < self._count:
            self._workers.append(_Worker())
            idle.append(self._workers[-1])
        for worker in idle[: len(self._queue)]:
            job = worker.job = self._queue.popleft()
            worker.deadline = time.monotonic() + (job.seconds or float("inf"))
            try:
                worker.pipe.send_bytes(job.call)
            except OSError:
                self._lose(worker, "lost its worker process")

    def _collect(self, worker: _Worker) -> None:
        assert worker.job is not None
        try:
            worker.job.outcome = worker.pipe.recv()
            worker.job = None
        except (EOFError, OSError):
            self._lose(worker, "crashed its worker process")

    def _lose(self, worker: _Worker, cause: str) -> None:
        assert worker.job is not None
        worker.job.outcome = WorkerError(cause)
        worker.stop()
        self._workers.remove(worker)


def all_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to answer.
    threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        while True:
            pipe.send(_perform(pipe.recv_bytes()))
    except (EOFError, OSError):
        return


def _perform(call: bytes) -> tuple[Any] | Exception:
    try:
        function, task = pickle.loads(call)
        return (function(task),)
    except (SettingsError, RunError) as error:
        return error
    except Exception as error:
        return WorkerError(f"met a fault in nencho ({type(error).__name__}: {error})")


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
