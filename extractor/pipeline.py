"""The way from a file to a record: read, then interpret."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from extractor.collector import collector_paused
from extractor.errors import UnreadableError
from extractor.interpret import interpret
from extractor.interpret.analysis import analyse
from extractor.interpret.explanation import explain
from extractor.interpret.profiles import Profile
from extractor.read import file_name, load_bytes, read_document
from extractor.read.limits import time_limit
from extractor.record.notice import Record, Source


def extract_file(path: Path, profiles: Sequence[Profile], cross_read: bool = False) -> Record:
    return extract_bytes(file_name(path), load_bytes(path), profiles, cross_read)


def extract_bytes(
    name: str, data: bytes, profiles: Sequence[Profile], cross_read: bool = False
) -> Record:
    with _reading(name):
        document = read_document(data, name, cross_read=cross_read)
        source = Source(
            name=name,
            sha256=hashlib.sha256(data).hexdigest(),
            media_type=document.media_type,
            pages=document.pages,
        )
        return interpret(document, source, profiles)


def explain_file(path: Path, profiles: Sequence[Profile]) -> list[str]:
    name = file_name(path)
    with _reading(name):
        return list(explain(analyse(read_document(load_bytes(path), name), profiles)))


def unreadable_record(name: str, cause: str, sha256: str | None = None) -> Record:
    return Record(source=Source(name=name, sha256=sha256), status="unreadable", error=cause)


@contextmanager
def _reading(name: str) -> Iterator[None]:
    """Limits the time, and puts the file's name on any refusal."""
    try:
        with time_limit(), collector_paused():
            yield
    except UnreadableError as error:
        raise UnreadableError(error.cause, name) from error
