"""An auditor's folders, and the commands run on them."""

import hashlib
import json
import sys

from click.testing import CliRunner
from sqlalchemy import select, text

from extractor.cli import nencho
from extractor.store.address import find_database
from extractor.store.database import connect
from extractor.store.tables import metadata


class Desk:
    def __init__(self, folder):
        self.folder = folder
        self.inbox, self.out, self.db = folder / "inbox", folder / "out", None
        self.inbox.mkdir(parents=True)

    def put(self, content, name=None):
        """Drops a record or bytes in the inbox, and returns the file's hash."""
        data = content if isinstance(content, bytes) else content.to_json().encode()
        path = self.inbox / (name or content.source.name.replace(".pdf", ".json"))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
        return hashlib.sha256(data).hexdigest()

    def clear(self):
        for path in self.inbox.iterdir():
            path.unlink()

    def arguments(self, command, *more):
        database = ["--db", self.db] if self.db else []
        return list(map(str, [command, "--out", self.out, "--lang", "en", *database, *more]))

    def command_line(self, *options, start=("-c", "from extractor.cli import main; main()")):
        return [sys.executable, *start, *self.arguments("batch", self.inbox, *options)]

    def batch(self, *options, paths=None):
        return CliRunner().invoke(nencho, self.arguments("batch", *paths or [self.inbox], *options))

    def accept(self, *arguments):
        return CliRunner().invoke(nencho, self.arguments("accept", *arguments))

    def connect(self):
        return connect(find_database(self.db, self.out))

    def sql(self, statement):
        with self.connect() as connection:
            result = connection.execute(text(statement))
            rows = [tuple(row) for row in result] if result.returns_rows else []
            connection.commit()
            return rows

    def record(self, sha256):
        return json.loads((self.out / "records" / f"{sha256}.json").read_bytes())

    def checks(self, sha256, rule):
        return [check for check in self.record(sha256)["checks"] if check["rule"] == rule]

    def tables(self):
        with self.connect() as connection:
            return {
                name: sorted(map(repr, connection.execute(select(table))))
                for name, table in metadata.tables.items()
            }

    def outputs(self):
        files = (path for path in self.out.rglob("*") if path.is_file())
        return {
            path.relative_to(self.out).as_posix(): path.read_bytes()
            for path in files
            if "nencho.db" not in path.name and path.name != ".lock"
        }
