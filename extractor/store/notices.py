"""The checked notices, as other systems and the reports see them."""

import json
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from sqlalchemy import Connection, Executable, Table, bindparam, column, select, table

from extractor.store.database import cell
from extractor.store.rows import Row, Rows, Tally
from extractor.store.tables import PUBLISHED, UNIT_PRICE_COLUMNS, changes, notices, originals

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

    def fingerprints(self) -> dict[str, str]:
        """What each notice's rows were made from, by hash."""
        rows = self._connection.execute(select(notices.c.sha256, notices.c.checked_with))
        return {row.sha256: row.checked_with for row in rows}

    def record(self, sha256: str) -> str:
        return str(cell(self._connection, notices.c.record, sha256))

    def original(self, sha256: str) -> bytes | None:
        content: bytes | None = cell(self._connection, originals.c.content, sha256)
        return content

    def changes(self, sha256: str) -> list[Row]:
        query = select(changes).filter_by(sha256=sha256).order_by(changes.c.position)
        return [row._asdict() for row in self._connection.execute(query)]

    def unit_prices(self) -> Iterator[tuple[Any, ...]]:
        for notice in self.listed():
            rows = self._connection.execute(_PRICES_OF_NOTICE, {"sha256": notice.sha256})
            yield from sorted(map(tuple, rows), key=lambda row: [str(each or "") for each in row])

    def remove(self, sha256: str) -> None:
        for part in reversed(PUBLISHED):
            self._connection.execute(part.delete().filter_by(sha256=sha256))

    def add(self, rows: Rows) -> None:
        """Straight to the driver: this is the one part of storing that no worker can share."""
        mark = "?" if self._connection.dialect.paramstyle == "qmark" else "%s"
        for part in PUBLISHED:
            if values := rows[part.name]:
                self._connection.exec_driver_sql(_insert(part, mark), values)


@cache
def _insert(part: Table, mark: str) -> str:
    names = ", ".join(f'"{each.name}"' for each in part.columns)
    return f"INSERT INTO {part.name} ({names}) VALUES ({', '.join([mark] * len(part.columns))})"
