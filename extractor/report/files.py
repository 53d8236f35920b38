"""Files that appear whole or not at all, and a spool that keeps a large report out of memory."""

import os
import pickle
import secrets
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Generic, TypeVar

from extractor.errors import RunError

T = TypeVar("T")


@contextmanager
def replacing(path: Path, *, sync: bool = True) -> Iterator[IO[bytes]]:
    """A new file that takes the place of `path` only once all of it is written.

    With `sync` that holds through a power cut too, at the price of a wait for the disk.
    """
    draft = _draft_name(path)
    try:
        with draft.open("xb") as file:
            yield file
            if sync:
                file.flush()
                os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise RunError(f"cannot write {path}: {error.strerror or error}") from error
    finally:
        if draft.exists():
            draft.unlink()


@contextmanager
def scratch_folder(path: Path) -> Iterator[Path]:
    """Beside the output: the system's temporary folder may be small, or held in memory."""
    folder = _draft_name(path)
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _draft_name(path: Path) -> Path:
    return path.with_name(f".{path.name}.{secrets.token_hex(4)}.tmp")


class Spool(Generic[T]):
    """Values put aside in a nameless temporary file, to be fetched in any order."""

    def __init__(self, folder: Path) -> None:
        self._file = tempfile.TemporaryFile(dir=folder)  # noqa: SIM115 - closed by close()

    def put(self, value: T) -> int:
        ticket = self._file.seek(0, os.SEEK_END)
        pickle.dump(value, self._file)
        return ticket

    def get(self, ticket: int) -> T:
        self._file.seek(ticket)
        value: T = pickle.load(self._file)
        return value

    def close(self) -> None:
        self._file.close()
