"""Each file as it was read and audited by itself, before it is held against the others."""

import time
import zlib
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import count
from typing import NamedTuple

from sqlalchemy import Connection, bindparam, func, select

from extractor.record.notice import Record
from extractor.store.database import cell, set_state
from extractor.store.tables import originals, readings

# In the table `state`: present only while `notices` reflects every reading.
SETTLED = "settled_with"

_SECONDS_BETWEEN_COMMITS = 2
_UPDATE = readings.update().where(readings.c.sha256 == bindparam("key"))
_INSERT = readings.insert()
_INSERT_ORIGINAL = originals.insert()


class Reading(NamedTuple):
    """`outline` and `quotes` are JSON, and `record` is packed."""

    sha256: str
    name: str
    publisher: str | None
    outline: str
    quotes: str
    record: bytes


class Known(NamedTuple):
    """`read_with` is None for a file that hung or crashed, so that every run tries it again."""

    read_with: str | None
    publisher: str | None
    given_publisher: str | None


class Heading(NamedTuple):
    sha256: str
    name: str
    read_with: str | None
    audited_with: str
    given_publisher: str | None
    outline: str


def pack(record: Record) -> bytes:
    return zlib.compress(record.to_json().encode(), level=1)


def unpack(packed: bytes) -> Record:
    return Record.model_validate_json(zlib.decompress(packed))


class Readings:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._saved_at = time.monotonic()
        self._has_changed = False

    def checkpoint(self) -> None:
        """Between two files. A run that is killed loses only its last moments of work."""
        if time.monotonic() - self._saved_at > _SECONDS_BETWEEN_COMMITS:
            self._connection.commit()
            self._saved_at = time.monotonic()

    def known(self) -> dict[str, Known]:
        rows = self._connection.execute(select(*readings.c["sha256", *Known._fields]))
        return {sha256: Known(*rest) for sha256, *rest in rows}

    def headings(self) -> Sequence[Heading]:
        """In order of arrival."""
        query = select(*readings.c[Heading._fields]).order_by(readings.c.arrival)
        return [Heading(*row) for row in self._connection.execute(query)]

    def record(self, sha256: str) -> bytes:
        return bytes(cell(self._connection, readings.c.record, sha256))

    def quotes(self, sha256: str) -> str:
        return str(cell(self._connection, readings.c.quotes, sha256))

    def add(self, reading: Reading, **fingerprints: str | None) -> None:
        values = reading._asdict() | fingerprints | {"arrival": next(self._arrivals)}
        self._connection.execute(_INSERT, values)
        self._unsettle()

    def replace(self, reading: Reading, **fingerprints: str | None) -> None:
        values = reading._asdict() | fingerprints
        del values["sha256"]
        self._update(reading.sha256, values)

    def name_publisher(self, sha256: str, publisher: str) -> None:
        self._update(sha256, {"given_publisher": publisher})

    def keep_original(self, sha256: str, content: bytes) -> None:
        if not cell(self._connection, originals.c.sha256, sha256):
            self._connection.execute(_INSERT_ORIGINAL, {"sha256": sha256, "content": content})

    @cached_property
    def _arrivals(self) -> Iterator[int]:
        return count((self._connection.scalar(select(func.max(readings.c.arrival))) or 0) + 1)

    def _update(self, sha256: str, values: dict[str, str | None]) -> None:
        self._connection.execute(_UPDATE, {"key": sha256, **values})
        self._unsettle()

    def _unsettle(self) -> None:
        if not self._has_changed:
            set_state(self._connection, SETTLED, None)
            self._has_changed = True
