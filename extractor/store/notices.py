"""The checked notices, as other systems and the reports see them."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple

from sqlalchemy import Connection, Executable, bindparam, column, select, table

from extractor.store import tables
from extractor.store.rows import Row, Rows, Tally
from extractor.store.tables import UNIT_PRICE_COLUMNS, changes, notices, originals

# Each refers only to those before it.
_PARTS = (tables.facts, tables.prices, tables.checks, tables.citations, tables.changes)
_PRICES_OF_NOTICE: Executable = (
    select(*map(column, UNIT_PRICE_COLUMNS))
    .select_from(table("unit_prices"))
    .where(column("sha256") == bindparam("sha256"))
)


class Listed(NamedTuple):
    sha256: str
    name: str
    retailer: str | None
    billing_month: str | None
    status: str
    error: str | None
    replaces: str | None
    is_latest: bool
    checked_with: str
    tally: Tally


class Notices:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def listed(self) -> list[Listed]:
        """The latest month first. Sorted here, since the engines disagree on the order of text."""
        rows = self._connection.execute(select(*notices.c[Listed._fields]))
        found = [Listed._make((*row[:-1], Tally(**json.loads(row.tally)))) for row in rows]
        found.sort(key=lambda each: (each.retailer or "", each.name, each.sha256))
        return sorted(found, key=lambda each: each.billing_month or "", reverse=True)

    def record(self, sha256: str) -> str:
        query = select(notices.c.record).filter_by(sha256=sha256)
        record: str = self._connection.execute(query).scalar_one()
        return record

    def original(self, sha256: str) -> bytes | None:
        query = select(originals.c.content).filter_by(sha256=sha256)
        content: bytes | None = self._connection.scalar(query)
        return content

    def changes(self, sha256: str) -> list[Row]:
        query = select(changes).filter_by(sha256=sha256).order_by(changes.c.position)
        return [row._asdict() for row in self._connection.execute(query)]

    def unit_prices(self) -> Iterator[tuple[Any, ...]]:
        for notice in self.listed():
            rows = self._connection.execute(_PRICES_OF_NOTICE, {"sha256": notice.sha256})
            yield from sorted(map(tuple, rows), key=lambda row: [str(cell or "") for cell in row])

    def remove(self, sha256: str) -> None:
        for part in (*reversed(_PARTS), notices):
            self._connection.execute(part.delete().filter_by(sha256=sha256))

    def add(self, rows: Rows) -> None:
        self._connection.execute(notices.insert(), rows.notice)
        for part in _PARTS:
            if values := rows.parts[part.name]:
                self._connection.execute(part.insert(), values)
