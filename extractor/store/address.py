"""Where the database is, and how to speak of it without its password."""

from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from extractor.errors import SettingsError

_FORMS = "use sqlite:///FILE or postgresql://USER@HOST/DATABASE"
_FILE_SUFFIXES = (".db", ".sqlite", ".sqlite3")


@dataclass(frozen=True)
class Address:
    url: URL = field(repr=False)

    @property
    def file(self) -> Path | None:
        return Path(self.url.database or "") if self.url.drivername == "sqlite" else None

    def __str__(self) -> str:
        url = self.url
        shown = URL.create("postgresql", url.username, None, url.host, url.port, url.database)
        return str(self.file or shown)

    def without_secrets(self, message: str) -> str:
        query = self.url.normalized_query
        secrets = [value for key in query if "password" in key for value in query[key]]
        for secret in filter(None, (self.url.password, *secrets)):
            message = message.replace(secret, "***")
        return message


def find_database(option: str | None, out: Path | None) -> Address:
    """No message repeats `option`: in a faulty URL, the password could be anywhere."""
    if not option:
        if out is None:
            raise SettingsError("name the database with --out DIR or --db URL")
        return _sqlite(out / "nencho.db")
    if "://" not in option and option.endswith(_FILE_SUFFIXES):
        return _sqlite(Path(option))
    try:
        url = make_url(option)
    except (ArgumentError, ValueError):
        raise SettingsError(f"--db is no database URL: {_FORMS}") from None
    engine = url.drivername.partition("+")[0]
    if engine == "sqlite" and url.database and url.database != ":memory:":
        return _sqlite(Path(url.database))
    if option.count("@") > 1:
        # Else the rest of the password would pass for the host, and be shown.
        raise SettingsError("--db: write an @ in the user's name or password as %40")
    if engine in ("postgresql", "postgres"):
        return _postgresql(url)
    raise SettingsError(f"--db names neither an SQLite file nor a PostgreSQL database: {_FORMS}")


def _sqlite(file: Path) -> Address:
    return Address(URL.create("sqlite", database=str(file)))


def _postgresql(url: URL) -> Address:
    if find_spec("psycopg") is None:
        raise SettingsError("PostgreSQL needs its driver: pip install 'nencho[postgres]'")
    query = {"connect_timeout": "15", "client_encoding": "utf8", **url.query}
    return Address(url.set(drivername="postgresql+psycopg", query=query))
