"""The tables as they are today. Any change here needs a migration, and a new REVISION."""

from typing import Any

from sqlalchemy import (
    Boolean,
    Column,
    Date,
    ForeignKey,
    ForeignKeyConstraint,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
)

from extractor.record.facts import Scope
from extractor.store.types import ExactDecimal

REVISION = "0001"
SCOPE = tuple(Scope.model_fields)

metadata = MetaData()


def _texts(*names: str, nullable: bool = True) -> list[Column[Any]]:
    return [Column(name, Text, nullable=nullable) for name in names]


def _sha256(parent: str) -> Column[str]:
    return Column("sha256", Text, ForeignKey(f"{parent}.sha256"), primary_key=True)


def _position(name: str = "position") -> Column[int]:
    return Column(name, Integer, primary_key=True, autoincrement=False)


def _refers(name: str, parent: str, key: str) -> ForeignKeyConstraint:
    return ForeignKeyConstraint(["sha256", name], [f"{parent}.sha256", f"{parent}.{key}"])


# nencho's own working tables. Long values come last, where SQLite need not read past them.

state = Table(
    "state", metadata, Column("name", Text, primary_key=True), *_texts("value", nullable=False)
)
readings = Table(
    "readings",
    metadata,
    Column("sha256", Text, primary_key=True),
    Column("arrival", Integer, nullable=False, unique=True),
    *_texts("read_with", "publisher", "given_publisher"),
    *_texts("audited_with", "name", "outline", "quotes", nullable=False),
    Column("record", LargeBinary, nullable=False),
)
originals = Table(
    "originals", metadata, _sha256("readings"), Column("content", LargeBinary, nullable=False)
)

# What other systems read.

notices = Table(
    "notices",
    metadata,
    _sha256("readings"),
    *_texts("name", "status", nullable=False),
    *_texts("retailer", "publisher", "format", "commodity", "media_type", "billing_month", "error"),
    Column("issued_on", Date),
    Column("version", Integer, nullable=False),
    Column("replaces", Text, ForeignKey("readings.sha256")),
    Column("is_latest", Boolean, nullable=False),
    *_texts("checked_with", "tally", "record", nullable=False),
)
facts = Table(
    "facts",
    metadata,
    _sha256("notices"),
    Column("id", Text, primary_key=True),
    *_texts("kind", "printed", nullable=False),
    Column("value", ExactDecimal, nullable=False),
    *_texts("unit", *SCOPE, "period", "hours", "place"),
)
prices = Table(
    "prices",
    metadata,
    _sha256("notices"),
    _position(),
    *_texts("kind", "proof", nullable=False),
    Column("value", ExactDecimal, nullable=False),
    *_texts("unit", *SCOPE, "scheme", "missing", "fact"),
    _refers("fact", "facts", "id"),
)
checks = Table(
    "checks",
    metadata,
    _sha256("notices"),
    _position(),
    *_texts("rule", "verdict", "basis", nullable=False),
    *_texts("subject", "inputs", "published", "recomputed", "working", "missing", "slip", "loser"),
    Column("yen_per_kwh", ExactDecimal),
    Column("finding", Text, index=True),
    _refers("subject", "facts", "id"),
)
citations = Table(
    "citations",
    metadata,
    _sha256("notices"),
    _position("check_position"),
    Column("cited_sha256", Text, ForeignKey("readings.sha256"), primary_key=True),
    Column("cited_fact", Text, primary_key=True),
    _refers("check_position", "checks", "position"),
)
changes = Table(
    "changes",
    metadata,
    _sha256("notices"),
    _position(),
    *_texts("kind", nullable=False),
    *_texts(*SCOPE, "period"),
    Column("old_value", ExactDecimal),
    Column("new_value", ExactDecimal),
)
acceptances = Table(
    "acceptances",
    metadata,
    Column("id", Integer, primary_key=True),
    *_texts("finding", "reviewer", "reason", nullable=False),
    Column("accepted_on", Date, nullable=False),
    Column("expires_on", Date),
    Column("withdrawn_on", Date),
)

# A checked notice's rows. Each table refers only to those before it.
PUBLISHED = (notices, facts, prices, checks, citations, changes)

UNIT_PRICE_COLUMNS = (
    *("retailer", "publisher", "kind", "month", "month_basis", "area", "voltage", "menu"),
    *("meter_reading", "block", "tax", "value", "unit", "proof", "scheme", "billing_month"),
    *("notice_status", "sha256"),
)
