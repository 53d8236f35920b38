"""What the page and the workbook are told about one notice."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from extractor.record.facts import Scope
from extractor.record.notice import Record


@dataclass(frozen=True, slots=True)
class Acceptance:
    """A reviewer's decision that a finding need not fail the run."""

    reviewer: str
    reason: str
    expires: date | None = None


@dataclass(frozen=True, slots=True)
class Change:
    """A figure that differs from the notice's earlier version. None: that version lacks it."""

    kind: str
    scope: Scope
    before: Decimal | None
    after: Decimal | None


@dataclass(frozen=True, slots=True)
class Entry:
    """A checked record, with what only its caller knows.

    `load_original` is called only where a finding needs evidence; it returns None, or raises
    OSError or UnreadableError, when the file is gone. `accepted` and `finding_ids` (what
    `nencho accept` takes) are keyed by position in `record.checks`. `replaces` is the SHA-256 of
    the earlier version.
    """

    record: Record
    load_original: Callable[[], bytes | None] | None = None
    accepted: Mapping[int, Acceptance] = field(default_factory=dict)
    finding_ids: Mapping[int, str] = field(default_factory=dict)
    replaces: str | None = None
    changes: Sequence[Change] = ()
