"""Opening the database: one writer at a time, the tables up to date, and clear failures."""

import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout
from sqlalchemy import (
    Column,
    Connection,
    Executable,
    NullPool,
    bindparam,
    create_engine,
    event,
    func,
    inspect,
    select,
    text,
)
from sqlalchemy.exc import DBAPIError

from extractor.errors import RunError
from extractor.store.address import Address
from extractor.store.tables import REVISION, state
from extractor.version import VERSION

_ADVISORY_LOCK = int.from_bytes(b"nencho")
_SECONDS_TO_WAIT_FOR_READERS = 60


@contextmanager
def connect(address: Address) -> Iterator[Connection]:
    """What the caller does not commit is rolled back."""
    waiting = {"timeout": _SECONDS_TO_WAIT_FOR_READERS} if address.file else {}
    engine = create_engine(address.url, poolclass=NullPool, connect_args=waiting)
    if address.file:
        event.listen(engine, "connect", _configure_sqlite)
        event.listen(engine, "begin", lambda connection: connection.exec_driver_sql("BEGIN"))
    else:
        event.listen(engine, "connect", _configure_postgresql)
    try:
        with engine.connect() as connection:
            yield connection
    except DBAPIError as error:
        cause = address.without_secrets(str(error.orig)).strip().partition("\n")[0]
        raise RunError(f"database {address}: {cause}") from None


def _configure_sqlite(driver: Any, _record: object) -> None:
    # Left to itself, the driver would run a migration outside any transaction.
    driver.isolation_level = None
    driver.execute("PRAGMA foreign_keys = ON")


def _configure_postgresql(driver: Any, _record: object) -> None:
    # A plan made while a table was small would scan all of it for every foreign key of a long run.
    # The scans that remain then look so dear that they would be compiled, which is slower.
    driver.execute("SET enable_seqscan = off; SET jit = off")
    driver.commit()


@contextmanager
def open_for_writing(address: Address, on_wait: Callable[[], None]) -> Iterator[Connection]:
    """Waits for any other writer. Either engine's lock ends with the process that holds it."""
    with ExitStack() as stack:
        if file := address.file:
            real = file.resolve()
            stack.enter_context(hold_lock(real.with_name(f".{real.name}.lock"), on_wait))
        connection = stack.enter_context(connect(address))
        if not file and not connection.scalar(select(func.pg_try_advisory_lock(_ADVISORY_LOCK))):
            on_wait()
            connection.execute(select(func.pg_advisory_lock(_ADVISORY_LOCK)))
        _bring_up_to_date(connection, address)
        connection.commit()
        yield connection


@contextmanager
def hold_lock(path: Path, on_wait: Callable[[], None]) -> Iterator[None]:
    lock = FileLock(path)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        on_wait()
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


def cell(connection: Connection, column: Column[Any], sha256: str) -> Any:
    """One value of a table that is keyed by hash."""
    return connection.scalar(_cell_query(column), {"sha256": sha256})


@cache
def _cell_query(column: Column[Any]) -> Executable:
    """Building a query takes longer than running it."""
    return select(column).where(column.table.c.sha256 == bindparam("sha256"))


def get_state(connection: Connection, name: str) -> str | None:
    value: str | None = connection.scalar(select(state.c.value).where(state.c.name == name))
    return value


def set_state(connection: Connection, name: str, value: str | None) -> None:
    connection.execute(state.delete().where(state.c.name == name))
    if value is not None:
        connection.execute(state.insert().values(name=name, value=value))


def _bring_up_to_date(connection: Connection, address: Address) -> None:
    revision = None
    if inspect(connection).has_table("alembic_version"):
        revision = connection.scalar(text("SELECT version_num FROM alembic_version"))
    if revision != REVISION:
        _migrate(connection, revision, address)
    release = get_state(connection, "release")
    if release and _numbers(release) > _numbers(VERSION):
        raise _too_new(address, f"nencho {release}")
    if release != VERSION:
        set_state(connection, "release", VERSION)


def _migrate(connection: Connection, revision: str | None, address: Address) -> None:
    from alembic import command
    from alembic.config import Config
    from alembic.script import ScriptDirectory

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", "extractor.store:migrations")
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    if revision is not None and revision not in known:
        raise _too_new(address, f"revision {revision}")
    command.upgrade(config, "head")


def _numbers(release: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", release)[:3]]


def _too_new(address: Address, mark: str) -> RunError:
    return RunError(
        f"database {address} was written by a newer release ({mark}) and is left untouched: "
        f"upgrade nencho, which is {VERSION} here"
    )
