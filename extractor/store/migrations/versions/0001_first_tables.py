"""Create the tables and the view. Spelt out, because today's tables.py will move on."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

_DECIMAL = sa.Numeric().with_variant(sa.Text(), "sqlite")
_SCOPE = (
    "month through month_basis area voltage menu meter_reading block kwh contract component tax"
)
_UNIT_PRICES = """
CREATE VIEW unit_prices AS
SELECT n.retailer, n.publisher, p.kind, p.month, p.month_basis, p.area, p.voltage, p.menu,
       p.meter_reading, p.block, p.tax, p.value, p.unit, p.proof, p.scheme, n.billing_month,
       n.status AS notice_status, n.sha256
FROM prices p JOIN notices n ON n.sha256 = p.sha256
WHERE n.is_latest
"""


def upgrade() -> None:
    _create_working_tables()
    _create_notices()
    _create_figures()
    _create_checks()
    op.execute(_UNIT_PRICES)


def _columns(names: str, kind: Any = sa.Text, **options: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, **options) for name in names.split()]


def _key(parent: str, position: str = "") -> list[sa.Column[Any]]:
    return [
        sa.Column("sha256", sa.Text, sa.ForeignKey(f"{parent}.sha256"), primary_key=True),
        *_columns(position, sa.Integer, primary_key=True, autoincrement=False),
    ]


def _create_working_tables() -> None:
    op.create_table(
        "state", *_columns("name", primary_key=True), *_columns("value", nullable=False)
    )
    op.create_table(
        "readings",
        *_columns("sha256", primary_key=True),
        *_columns("arrival", sa.Integer, nullable=False, unique=True),
        *_columns("read_with publisher given_publisher"),
        *_columns("audited_with name outline quotes", nullable=False),
        *_columns("record", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "originals", *_key("readings"), *_columns("content", sa.LargeBinary, nullable=False)
    )


def _create_notices() -> None:
    op.create_table(
        "notices",
        *_key("readings"),
        *_columns("name status", nullable=False),
        *_columns("retailer publisher format commodity media_type billing_month error"),
        *_columns("issued_on", sa.Date),
        *_columns("version", sa.Integer, nullable=False),
        sa.Column("replaces", sa.Text, sa.ForeignKey("readings.sha256")),
        *_columns("is_latest", sa.Boolean, nullable=False),
        *_columns("checked_with tally record", nullable=False),
    )
    op.create_table(
        "changes",
        *_key("notices", "position"),
        *_columns("kind", nullable=False),
        *_columns(f"{_SCOPE} period"),
        *_columns("old_value new_value", _DECIMAL),
    )


def _create_figures() -> None:
    op.create_table(
        "facts",
        *_key("notices"),
        *_columns("id", primary_key=True),
        *_columns("kind printed", nullable=False),
        *_columns("value", _DECIMAL, nullable=False),
        *_columns(f"unit {_SCOPE} period hours place"),
    )
    op.create_table(
        "prices",
        *_key("notices", "position"),
        *_columns("kind proof", nullable=False),
        *_columns("value", _DECIMAL, nullable=False),
        *_columns(f"unit {_SCOPE} scheme missing fact"),
        sa.ForeignKeyConstraint(["sha256", "fact"], ["facts.sha256", "facts.id"]),
    )


def _create_checks() -> None:
    op.create_table(
        "checks",
        *_key("notices", "position"),
        *_columns("rule verdict basis", nullable=False),
        *_columns("subject inputs published recomputed working missing slip loser"),
        *_columns("yen_per_kwh", _DECIMAL),
        *_columns("finding", index=True),
        sa.ForeignKeyConstraint(["sha256", "subject"], ["facts.sha256", "facts.id"]),
    )
    op.create_table(
        "citations",
        *_key("notices", "check_position"),
        sa.Column("cited_sha256", sa.Text, sa.ForeignKey("readings.sha256"), primary_key=True),
        *_columns("cited_fact", primary_key=True),
        sa.ForeignKeyConstraint(["sha256", "check_position"], ["checks.sha256", "checks.position"]),
    )
    op.create_table(
        "acceptances",
        *_columns("id", sa.Integer, primary_key=True),
        *_columns("finding reviewer reason", nullable=False),
        *_columns("accepted_on", sa.Date, nullable=False),
        *_columns("expires_on withdrawn_on", sa.Date),
    )
