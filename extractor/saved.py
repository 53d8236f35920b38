"""Reads back the records that `nencho extract` saved, corrected by hand or not."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from pydantic import ValidationError

from extractor.errors import UnreadableError
from extractor.japanese.companies import retailer_id
from extractor.read import limits, media
from extractor.read.encoding import decode
from extractor.record.notice import Record, Source

# A brace at the left margin, unless an editor put a list's items there.
_RECORD_START = re.compile(r'(?<![,\[])\n(?=\{)|\n(?=\{ *"schema_version")')
_MOST_FAULTS = 3
_MOST_DIGITS = 15


def saved_records(data: bytes, name: str) -> list[Record] | None:
    """The records in a JSON or JSON Lines file; None for any other file.

    A broken record comes back as an unreadable one that names its fault, and spares the rest.
    """
    try:
        if media.sniff(data) != media.JSON:
            return None
        text = decode(data, limit=limits.FILE_BYTES)
    except UnreadableError as error:
        raise UnreadableError(error.cause, name) from error
    if '"schema_version"' not in text and '"source"' not in text:
        raise UnreadableError("it is JSON, but no record that nencho saved", name)
    records: list[Record] = []
    for line, source in _json_texts(text):
        limits.RECORDS.enforce(len(records))
        try:
            records += _parse(source, line)
        except UnreadableError as error:
            cause = f"broken record: {error.cause}"
            records.append(Record(source=Source(name=name), status="unreadable", error=cause))
    return records


def _json_texts(text: str) -> Iterator[tuple[int, str]]:
    """Each value with the number of its first line."""
    line = 1
    # The records in an array are no values of their own.
    for source in [text] if text.lstrip().startswith("[") else _RECORD_START.split(text):
        if source.strip():
            yield line, source
        line += source.count("\n") + 1


def _parse(source: str, line: int) -> list[Record]:
    limits.TEXT_BYTES.enforce(len(source))
    try:
        value = json.loads(source, parse_float=Decimal)
        # Half of a surrogate pair is valid JSON, but could never be written out again.
        json.dumps(value, ensure_ascii=False, default=str).encode()
    except json.JSONDecodeError as error:
        place = f"line {line + error.lineno - 1}, column {error.colno}"
        raise UnreadableError(f"{place}: {error.msg}") from error
    except (RecursionError, ValueError) as error:
        raise UnreadableError(f"line {line}: not valid JSON") from error
    return [_validated(item, line) for item in (value if isinstance(value, list) else [value])]


def _validated(value: Any, line: int) -> Record:
    try:
        record = Record.model_validate(value)
        faults = _faults_of_facts(record)
    except ValidationError as error:
        faults = [f"{'.'.join(map(str, e['loc']))}: {e['msg']}" for e in error.errors()]
    if faults:
        raise UnreadableError(f"from line {line}: " + "; ".join(faults[:_MOST_FAULTS]))
    if not (record.format and record.retailer):
        # Only a profile overrules the publisher's name, which may just have been corrected.
        record.retailer = retailer_id(record.publisher) if record.publisher else None
    return record


def _faults_of_facts(record: Record) -> list[str]:
    counts = Counter(fact.id for fact in record.facts)
    return [f"two facts have the id {id_}" for id_, count in counts.items() if count > 1] + [
        f"fact {fact.id}: the value has more than {_MOST_DIGITS} digits"
        for fact in record.facts
        if abs(fact.value.adjusted()) >= _MOST_DIGITS
    ]
