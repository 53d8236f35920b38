"""Records as a pandas DataFrame."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal

from extractor.record.checks import Price
from extractor.record.facts import Fact
from extractor.record.notice import Record

if TYPE_CHECKING:
    import pandas

_FIELDS = {"prices": list(Price.model_fields), "facts": list(Fact.model_fields)}
_NOTICE_COLUMNS = ["retailer", "publisher", "billing_month", "notice_status", "sha256"]


def to_frame(
    records: Record | Iterable[Record], table: Literal["prices", "facts"] = "prices"
) -> pandas.DataFrame:
    """A row for each price, or each fact, beside its notice's columns. Values stay `Decimal`."""
    import pandas

    if table not in _FIELDS:
        raise ValueError(f"unknown table {table!r}: choose prices or facts")
    notices = [records] if isinstance(records, Record) else records
    rows = [row for record in notices for row in _rows(record, table)]
    return pandas.DataFrame(rows, columns=_NOTICE_COLUMNS + _FIELDS[table])


def _rows(record: Record, table: str) -> list[dict[str, Any]]:
    if table == "prices" and record.status is None:
        raise ValueError(f"{record.source.name} has no prices yet: pass it to check() first")
    about = (record.retailer, record.publisher, record.billing_month, record.status)
    notice = dict(zip(_NOTICE_COLUMNS, (*about, record.source.sha256), strict=True))
    return [notice | figure.model_dump() for figure in getattr(record, table) or ()]
