"""A checked record as rows of the tables. Needs no connection, so workers can do it."""

import json
from collections import Counter
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from operator import itemgetter
from typing import Any, NamedTuple

from sqlalchemy import Table

from extractor.compare.versions import Difference, Version
from extractor.record.checks import Check, Diagnosis, Price
from extractor.record.facts import Fact
from extractor.record.notice import Record
from extractor.store.findings import finding_ids
from extractor.store.tables import PUBLISHED, SCOPE

Row = dict[str, Any]
# By table, each row in the order of its columns.
Rows = dict[str, list[tuple[Any, ...]]]


class Tally(NamedTuple):
    """A notice in counts, so that a summary need not read its prices."""

    proofs: dict[str, int]
    missing: dict[str, int]
    billing_month_proven: bool


def rows_of(
    record: Record, version: Version, changes: Sequence[Difference], checked_with: str
) -> Rows:
    ids = {fact.id for fact in record.facts}
    findings = finding_ids(record)
    checks = list(enumerate(record.checks or ()))
    parts: dict[str, list[Row]] = {
        "notices": [_notice(record, version) | {"checked_with": checked_with}],
        "facts": [_fact(fact) for fact in record.facts],
        "prices": [_price(n, price, ids) for n, price in enumerate(record.prices or ())],
        "checks": [_check(n, check, ids, findings.get(n)) for n, check in checks],
        "citations": [
            {"check_position": n, "cited_sha256": sha256, "cited_fact": fact}
            for n, check in checks
            for sha256, fact in sorted({(cited.sha256, cited.fact) for cited in check.cites})
        ],
        "changes": [_change(n, change) for n, change in enumerate(changes)],
    }
    return {
        table.name: _in_column_order(table, parts[table.name], record.source.sha256)
        for table in PUBLISHED
    }


def _in_column_order(table: Table, rows: list[Row], sha256: str | None) -> list[tuple[Any, ...]]:
    values = itemgetter(*table.columns.keys())
    return [tuple(map(storable, values(row | {"sha256": sha256}))) for row in rows]


def storable(value: Any) -> Any:
    """As both drivers take it. PostgreSQL has no place for a NUL in text."""
    if value is None:
        return None
    if isinstance(value, str):
        return value.replace("\0", "\ufffd")
    if isinstance(value, Decimal):
        return f"{value:f}"
    return value.isoformat() if isinstance(value, date) else value


def _pick(source: object, *names: str) -> Row:
    return {name: getattr(source, name) for name in names}


def _json(values: list[str]) -> str | None:
    return json.dumps(values, ensure_ascii=False) if values else None


def _notice(record: Record, version: Version) -> Row:
    return {
        **_pick(record, "retailer", "publisher", "format", "commodity", "issued_on"),
        **_pick(record, "billing_month", "status", "error"),
        **_pick(record.source, "name", "media_type"),
        **_pick(version, "replaces", "is_latest"),
        "version": version.number,
        "tally": json.dumps(_tally(record)._asdict(), ensure_ascii=False),
        "record": record.to_json(),
    }


def _tally(record: Record) -> Tally:
    prices = record.prices or []
    billed = {price.proof for price in prices if price.month == record.billing_month}
    return Tally(
        Counter(price.proof for price in prices),
        Counter(name for price in prices for name in price.missing),
        billing_month_proven=billed - {"contradicted"} <= {"proven"},
    )


def _fact(fact: Fact) -> Row:
    place = fact.at and fact.at.model_dump_json(exclude_none=True)
    names = ("id", "kind", "value", "unit", "printed", "period", "hours")
    return _pick(fact, *names, *SCOPE) | {"place": place}


def _price(position: int, price: Price, ids: set[str]) -> Row:
    return _pick(price, "kind", "value", "unit", "proof", "scheme", *SCOPE) | {
        "position": position,
        "missing": _json(price.missing),
        "fact": next((fact for fact in price.facts if fact in ids), None),
    }


def _check(position: int, check: Check, ids: set[str], finding: str | None) -> Row:
    return {
        **_pick(check, "rule", "verdict", "basis", "published", "recomputed", "working"),
        **_pick(check.diagnosis or Diagnosis(), "slip", "yen_per_kwh", "loser"),
        "position": position,
        "subject": check.subject if check.subject in ids else None,
        "inputs": _json(check.inputs),
        "missing": _json(check.missing),
        "finding": finding,
    }


def _change(position: int, change: Difference) -> Row:
    values = {"position": position, "old_value": change.before, "new_value": change.after}
    return _pick(change.figure, "kind", "period", *SCOPE) | values
