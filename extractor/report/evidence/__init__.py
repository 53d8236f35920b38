"""The parts of the original file that show a finding: crops of its pages, or quoted lines."""

import hashlib
from collections.abc import Sequence
from functools import cached_property

from extractor.document import Document
from extractor.errors import UnreadableError
from extractor.read import read_document
from extractor.record.facts import Fact
from extractor.report.entry import Entry
from extractor.report.evidence.crops import Crop, crops
from extractor.report.evidence.marks import Mark
from extractor.report.evidence.quotes import Quote, quotes


class Original:
    """A notice's file, loaded and read at most once, and only if a finding asks for it."""

    def __init__(self, entry: Entry) -> None:
        self._load = entry.load_original
        self._source = entry.record.source

    def exhibits(self, subject: Fact | None, inputs: Sequence[Fact]) -> Sequence[Crop | Quote]:
        """The one that shows the subject comes first. None, if the file is not at hand."""
        facts = [subject, *inputs] if subject else inputs
        marks = [Mark(fact.at, fact.printed, fact is subject) for fact in facts if fact.at]
        if not marks or self._data is None:
            return []
        try:
            pictures = crops(self._data, self._source.media_type, marks, lambda: self._document)
            return pictures or quotes(self._document, marks)
        except UnreadableError:
            return []

    @cached_property
    def _data(self) -> bytes | None:
        try:
            data = self._load() if self._load else None
        except (OSError, UnreadableError):
            return None
        # A file that was replaced since it was read is no evidence for this record.
        return data if data and hashlib.sha256(data).hexdigest() == self._source.sha256 else None

    @cached_property
    def _document(self) -> Document:
        return read_document(self._data or b"", self._source.name)
