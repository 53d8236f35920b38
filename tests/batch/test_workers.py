import os
import time
from contextlib import closing

from extractor.batch import reading, settings
from extractor.batch.workers import WorkerError, Workers
from tests.batch.notices import tokyo


def misbehave(task):
    match task:
        case "hang":
            time.sleep(600)
        case "crash":
            os._exit(1)
        case "raise":
            raise KeyError("oops")
    return task.upper()


def crash_on_aoba(settings, file):
    return os._exit(1) if file.name.startswith("aoba") else reading.read(settings, file)


def outcome(job):
    try:
        return job.result()
    except WorkerError as error:
        return str(error)


def test_a_job_that_hangs_crashes_or_raises_costs_only_itself():
    with closing(Workers(1)) as workers:

        def outcomes(*tasks, seconds=None):
            return [outcome(job) for _, job in workers.map(misbehave, tasks, seconds)]

        assert outcomes("raise", "crash", "a") == [
            "met a fault in nencho (KeyError: 'oops')",
            "crashed its worker process",
            "A",
        ]
        assert outcomes("hang", seconds=0.1) == ["took longer than 0.1 seconds"]
        assert outcomes("b") == ["B"]


def test_tasks_are_drawn_only_as_their_results_are_taken():
    tasks = iter(range(10_000))
    with closing(Workers(1)) as workers:
        task, job = next(workers.map(str, tasks, seconds=None))
        assert (task, job.result()) == (0, "0")

    assert next(tasks) < 100


def test_a_file_that_crashes_its_worker_is_unreadable_until_it_no_longer_does(desk, monkeypatch):
    desk.put(tokyo("aoba", "2025-05"))
    desk.put(tokyo("botan", "2025-05"))
    with monkeypatch.context() as patch:
        patch.setattr(reading, "read", crash_on_aoba)
        crashed = desk.batch()

    recovered = desk.batch()

    assert crashed.exit_code == 4
    assert "aoba-2025-05.json: reading it crashed its worker process" in crashed.stdout
    assert "1 verified" in crashed.stdout
    assert "1 read, 1 unchanged" in recovered.stdout
    assert recovered.exit_code == 0


def test_a_crash_does_not_cost_what_was_read_before(desk, monkeypatch):
    desk.put(tokyo("aoba", "2025-05"))
    desk.batch()
    monkeypatch.setattr(settings, "_nencho", lambda: "another release")
    monkeypatch.setattr(reading, "read", crash_on_aoba)

    assert desk.batch().exit_code == 4
    assert desk.sql("SELECT retailer, value FROM unit_prices") == [("aoba", "-6.19")]
