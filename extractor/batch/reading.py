"""A worker's part in reading and auditing a file.

The interpreter and the audit are imported on first use: the parent, which names these functions
but never calls them, starts sooner without.
"""

from __future__ import annotations

import json
from functools import cache
from typing import TYPE_CHECKING

from extractor.batch.inputs import Input
from extractor.batch.settings import Settings
from extractor.compare.outline import outline_of, quotes_of
from extractor.compare.peers import Agreement
from extractor.errors import UnreadableError
from extractor.record.notice import Record, Source
from extractor.saved import saved_records
from extractor.store.readings import Reading, pack, unpack
from extractor.store.rows import storable

if TYPE_CHECKING:
    from extractor.audit.reference import Reference
    from extractor.interpret.profiles import Profile


@cache
def profiles_of(settings: Settings) -> list[Profile]:
    from extractor.interpret.profiles import load_profiles

    return load_profiles(settings.profile_folders)


@cache
def reference_of(settings: Settings) -> Reference:
    from extractor.audit.reference import load_reference

    return load_reference(settings.reference_folders, settings.customs, settings.jepx)


def read(settings: Settings, file: Input) -> tuple[Reading, bool]:
    """The reading, and whether the file is an original that a report could show."""
    from extractor.pipeline import extract_bytes

    try:
        if saved := saved_records(file.data, file.name):
            # A corrected record is another file than the notice that it came from.
            source = saved[0].source.model_copy(update={"sha256": file.sha256})
            return _audited(settings, saved[0].model_copy(update={"source": source})), False
        record = extract_bytes(file.name, file.data, profiles_of(settings), settings.cross_read)
    except UnreadableError as error:
        return unreadable(file, error.cause), False
    return _audited(settings, record), True


def unreadable(file: Input, cause: str) -> Reading:
    source = Source(name=file.name, sha256=file.sha256)
    return _reading(Record(source=source, status="unreadable", error=cause))


def audit_again(settings: Settings, task: tuple[bytes, tuple[Agreement, ...]]) -> Reading:
    stored, agreements = task
    return _audited(settings, unpack(stored), agreements)


def _audited(settings: Settings, record: Record, agreements: tuple[Agreement, ...] = ()) -> Reading:
    from extractor.audit import audit
    from extractor.batch import hearsay

    reference = reference_of(settings)
    if agreements:
        reference = hearsay.extend(reference, agreements)
    return _reading(record if record.status == "unreadable" else audit(record, reference))


def _reading(record: Record) -> Reading:
    assert record.source.sha256 is not None
    return Reading(
        sha256=record.source.sha256,
        name=storable(record.source.name),
        publisher=storable(record.publisher),
        outline=json.dumps(outline_of(record), ensure_ascii=False, default=str),
        quotes=json.dumps(quotes_of(record), ensure_ascii=False),
        record=pack(record),
    )
