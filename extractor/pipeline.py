"""The way from a file to a record: read, then interpret."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

from extractor.errors import UnreadableError
from extractor.interpret import interpret
from extractor.interpret.profiles import Profile
from extractor.read import load_bytes, read_document
from extractor.record.notice import Record, Source


def extract_file(path: Path, profiles: Sequence[Profile], cross_read: bool = False) -> Record:
    return extract_bytes(path.name, load_bytes(path), profiles, cross_read)


def extract_bytes(
    name: str, data: bytes, profiles: Sequence[Profile], cross_read: bool = False
) -> Record:
    try:
        document = read_document(data, name, cross_read=cross_read)
        source = Source(
            name=name,
            sha256=hashlib.sha256(data).hexdigest(),
            media_type=document.media_type,
            pages=document.pages,
        )
        return interpret(document, source, profiles)
    except UnreadableError as error:
        raise UnreadableError(error.cause, name) from error


def unreadable_record(name: str, cause: str, sha256: str | None = None) -> Record:
    return Record(source=Source(name=name, sha256=sha256), status="unreadable", error=cause)
