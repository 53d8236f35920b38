import errno
import os
import signal
import subprocess
import threading
from pathlib import Path

import pytest
from sqlalchemy import text

from extractor.store import database
from extractor.store.address import find_database
from extractor.store.notices import Notices
from tests.batch.desk import Desk
from tests.batch.notices import (
    FAR_MONTH,
    notice,
    price,
    subsidy,
    tokyo,
    trade_prices,
    with_slip,
)

ROOT = Path(__file__).parents[2]
KILLS = {
    "creating the tables": "alembic.op.execute,1",
    "storing a reading": "extractor.store.readings.Readings.add,4",
    "auditing with agreed figures": "extractor.store.readings.Readings.replace,1",
    "publishing": "extractor.store.notices.Notices.add,5",
    "writing the report": "os.fsync,1",
    "marking the outputs as whole": "os.replace,2",
}
IN_THE_DATABASE = ("creating the tables", "storing a reading", "publishing")


def fill(desk):
    """Work for every step: a re-issue, a misquoted month, and figures that others agree on."""
    desk.put(with_slip("aoba"), "aoba.json")
    desk.put(tokyo("aoba", "2025-05", last="-7.83"), "aoba-2.json")
    desk.put(tokyo("aoba", "2025-04"))
    figures = [price("-7.19", FAR_MONTH), subsidy("1.00", FAR_MONTH), *trade_prices(FAR_MONTH)]
    desk.put(notice("botan", FAR_MONTH, *figures))
    desk.put(notice("chidori", FAR_MONTH, *figures))
    desk.put(notice("daichi", FAR_MONTH, figures[0]))
    desk.put(b"no notice", "memo.txt")


def unbroken(desk):
    """The same inbox in one run, on SQLite: the engines must agree too."""
    other = Desk(desk.folder / "unbroken")
    other.batch(paths=[desk.inbox])
    return other.tables(), other.outputs()


@pytest.mark.parametrize(
    ("any_desk", "moment"),
    [*(("sqlite", m) for m in KILLS), *(("postgres", m) for m in IN_THE_DATABASE)],
    indirect=["any_desk"],
)
def test_after_a_kill_the_next_run_ends_as_an_unbroken_one(any_desk, moment):
    fill(any_desk)
    command = any_desk.command_line("--jobs", 1, start=("-m", "tests.batch.killed"))

    # The pipes close, and so this returns, only when the orphaned workers have ended too.
    killed = subprocess.run(
        command, cwd=ROOT, env=os.environ | {"KILL_AT": KILLS[moment]}, capture_output=True
    )
    resumed = any_desk.batch()

    assert killed.returncode == -signal.SIGKILL
    assert resumed.exit_code == 1
    assert (any_desk.tables(), any_desk.outputs()) == unbroken(any_desk)


def test_two_runs_at_once_end_as_one(desk):
    fill(desk)
    runs = [subprocess.Popen(desk.command_line("--jobs", 1), stdout=subprocess.PIPE) for _ in "ab"]

    summaries = sorted(run.communicate()[0].splitlines()[0] for run in runs)

    assert [run.returncode for run in runs] == [1, 1]
    assert summaries[0].startswith(b"7 files: 0 read")
    assert summaries[1].startswith(b"7 files: 7 read")
    assert (desk.tables(), desk.outputs()) == unbroken(desk)


def test_a_second_writer_waits_for_the_first(any_desk):
    address = find_database(any_desk.db, any_desk.folder)
    waiting, entered = threading.Event(), threading.Event()

    def second():
        with database.open_for_writing(address, waiting.set):
            entered.set()

    thread = threading.Thread(target=second)
    with database.open_for_writing(address, on_wait=pytest.fail):
        thread.start()
        assert waiting.wait(60)
        assert not entered.wait(0.2)
    thread.join()
    assert entered.is_set()


@pytest.fixture
def next_month(any_desk):
    """A database with April in it, and an inbox with more."""
    any_desk.put(tokyo("aoba", "2025-04"))
    any_desk.batch()
    for retailer in range(20):
        any_desk.put(tokyo(f"retailer{retailer}", "2025-05"))
    return any_desk


def assert_nothing_is_lost(desk, result, message):
    assert result.exit_code == 70
    assert message in result.stderr
    assert "Traceback" not in result.stderr
    assert ("aoba",) in desk.sql("SELECT retailer FROM unit_prices")
    assert desk.batch().exit_code == 0
    assert desk.sql("SELECT count(*) FROM unit_prices") == [(21,)]


@pytest.mark.parametrize("any_desk", ["sqlite"], indirect=True)
def test_a_full_disk_under_the_database(next_month, monkeypatch):
    def leave_no_room(driver, _record):
        driver.isolation_level = None
        driver.execute("PRAGMA max_page_count = 1")

    with monkeypatch.context() as patch:
        patch.setattr(database, "_configure_sqlite", leave_no_room)
        result = next_month.batch()

    assert_nothing_is_lost(next_month, result, "nencho.db: database or disk is full")


@pytest.mark.parametrize("any_desk", ["sqlite"], indirect=True)
def test_a_full_disk_under_the_report_leaves_the_old_one_whole(next_month, monkeypatch):
    def no_room(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    report = next_month.outputs()["report.html"]
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", no_room)
        result = next_month.batch()

    assert (next_month.out / "report.html").read_bytes() == report
    assert_nothing_is_lost(next_month, result, "report.html: No space left on device")


@pytest.mark.parametrize("any_desk", ["postgres"], indirect=True)
def test_a_lost_connection(next_month, monkeypatch):
    add = Notices.add

    def add_and_hang_up(notices, rows):
        add(notices, rows)
        notices._connection.execute(text("SELECT pg_terminate_backend(pg_backend_pid())"))

    with monkeypatch.context() as patch:
        patch.setattr(Notices, "add", add_and_hang_up)
        result = next_month.batch()

    assert next_month.sql("SELECT count(*) FROM notices") == [(1,)]
    assert_nothing_is_lost(next_month, result, "terminating connection")
