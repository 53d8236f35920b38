import os
import secrets
from contextlib import closing

import pytest
from sqlalchemy import NullPool, create_engine, text

from extractor.batch import run
from extractor.batch.workers import Workers
from extractor.store.address import find_database
from tests.batch.desk import Desk


class _LastingWorkers(Workers):
    def close(self):
        """Starting them takes longer than a test's whole run."""


@pytest.fixture(scope="package")
def _workers():
    workers = _LastingWorkers(2)
    yield workers
    Workers.close(workers)


@pytest.fixture
def desk(tmp_path, monkeypatch, _workers):
    """An inbox, an output folder and its SQLite database."""
    monkeypatch.setattr(run, "Workers", lambda _count: _workers)
    monkeypatch.delenv("NENCHO_DB", raising=False)
    return Desk(tmp_path)


@pytest.fixture
def postgres():
    """The URL of a new, empty database on the server in NENCHO_TEST_POSTGRES."""
    if not (server := os.environ.get("NENCHO_TEST_POSTGRES")):
        pytest.skip("needs a PostgreSQL server: set NENCHO_TEST_POSTGRES to its URL")
    pytest.importorskip("psycopg", reason="needs the extra [postgres]")
    url, name = find_database(server, None).url, f"nencho_test_{secrets.token_hex(4)}"
    engine = create_engine(url, isolation_level="AUTOCOMMIT", poolclass=NullPool)
    with closing(engine.connect()) as admin:
        admin.execute(text(f"CREATE DATABASE {name}"))
        yield url.set(drivername="postgresql", database=name).render_as_string(hide_password=False)
        admin.execute(text(f"DROP DATABASE {name} WITH (FORCE)"))


@pytest.fixture(params=["sqlite", "postgres"])
def any_desk(request, desk):
    """The same, once on each engine."""
    if request.param == "postgres":
        desk.db = request.getfixturevalue("postgres")
    return desk
