import re
import socket
from decimal import Decimal
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import select, text

from extractor.errors import RunError
from extractor.store import tables
from tests.batch.notices import notice, price, tokyo, with_slip

MANUAL = (Path(__file__).parents[2] / "docs" / "database.md").read_text("utf-8")


def test_the_migrations_make_todays_tables(any_desk):
    any_desk.batch()

    with any_desk.connect() as connection:
        drift = compare_metadata(MigrationContext.configure(connection), tables.metadata)
        view = connection.execute(text("SELECT * FROM unit_prices")).keys()

    assert drift == []
    assert tuple(view) == tables.UNIT_PRICE_COLUMNS
    assert any_desk.sql("SELECT * FROM alembic_version") == [(tables.REVISION,)]


def test_decimals_come_back_digit_for_digit(any_desk):
    values = ["-6.10", "0.0000000", "0.1", "123456789012.123456789"]
    any_desk.put(notice("aoba", "2025-05", *(price(v, "2025-05", menu=v) for v in values)))
    any_desk.batch()

    with any_desk.connect() as connection:
        stored = connection.scalars(select(tables.facts.c.value).order_by("id")).all()

    assert [f"{value:f}" for value in stored] == values
    assert {Decimal(v) for (v,) in any_desk.sql("SELECT value FROM unit_prices")} == set(stored)


def test_keys_are_enforced(any_desk):
    any_desk.put(with_slip())
    any_desk.batch()

    with pytest.raises(RunError, match=r"(?i)foreign key"):
        any_desk.sql("DELETE FROM facts")


def test_postgresql_checks_keys_by_index_however_small_its_tables_were(desk, postgres):
    desk.db = postgres
    desk.put(tokyo("aoba", "2025-05"))
    desk.batch()
    desk.sql("ANALYZE")

    (first_step,), *_ = desk.sql("EXPLAIN SELECT 1 FROM facts WHERE sha256 = 'a' AND id = 'f1'")

    assert first_step.startswith("Index")


def test_one_file_under_two_names_is_one_notice(any_desk):
    sha256 = any_desk.put(tokyo("aoba", "2025-05"), "a.json")
    any_desk.put(tokyo("aoba", "2025-05"), "copy/b.json")
    any_desk.batch()

    assert any_desk.sql("SELECT sha256, version FROM notices") == [(sha256, 1)]


@pytest.mark.parametrize(
    "mark",
    [
        "UPDATE alembic_version SET version_num = '9999'",
        "UPDATE state SET value = '999.0.0' WHERE name = 'release'",
    ],
)
def test_a_database_from_a_newer_release_is_refused_untouched(any_desk, mark):
    any_desk.batch()
    any_desk.sql(mark)
    before = any_desk.tables(), any_desk.outputs()
    any_desk.put(tokyo("aoba", "2025-05"))

    result = any_desk.batch()

    assert result.exit_code == 70
    assert "written by a newer release" in result.stderr
    assert (any_desk.tables(), any_desk.outputs()) == before


def test_a_file_that_is_no_database_is_left_alone(desk):
    desk.db = desk.folder / "minutes.db"
    desk.db.write_text("Minutes of the meeting. " * 20)

    result = desk.batch()

    assert result.exit_code == 70
    assert "minutes.db: file is not a database" in result.stderr
    assert desk.db.read_text() == "Minutes of the meeting. " * 20


@pytest.mark.parametrize(
    "url",
    [
        "postgresql://user:hunter2@{server}/db",
        "postgres://user@{server}/db?password=hunter2",
        "postgresql://user:p@hunter2@{server}/db",
        "postgresql://user:p@ss/hunter2@{server}/db",
        "postgresql://user:hunter2/db",
        "mysql://user:hunter2@{server}/db",
        "user:hunter2@{server}",
    ],
)
def test_no_password_is_printed(desk, url):
    with socket.socket() as refusing:
        refusing.bind(("127.0.0.1", 0))
        desk.db = url.format(server=f"127.0.0.1:{refusing.getsockname()[1]}")
        result = desk.batch()

    assert result.exit_code in (2, 70)
    assert result.stderr.startswith("nencho: ")
    assert "hunter2" not in result.output


def test_the_queries_of_the_manual(any_desk):
    any_desk.put(tokyo("aoba", "2025-04"))
    any_desk.put(with_slip("aoba"))
    any_desk.put(tokyo("botan", "2025-04"))
    any_desk.put(notice("chidori", "2025-05", price("-10.00", "2025-05")))
    any_desk.put(notice("daichi", "2025-05", price("4.45", "2025-05")))
    any_desk.batch()

    cheapest, findings, absent = map(any_desk.sql, re.findall(r"```sql\n(.*?)```", MANUAL, re.S))

    assert [row[0] for row in cheapest] == ["chidori", "daichi"]
    assert [(row[1], *row[4:6]) for row in findings] == [("aoba", "-6.91", "-6.19")]
    assert absent == [("botan",)]


def test_the_manual_names_every_table():
    assert [name for name in tables.metadata.tables if f"`{name}`" not in MANUAL] == []
