"""The parts of the original file that show a finding: crops of its pages, or quoted lines."""

import hashlib
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from extractor.document import Document
from extractor.errors import UnreadableError
from extractor.read import read_document
from extractor.record.facts import Fact
from extractor.report.entry import Entry
from extractor.report.evidence.crops import Crop, close_up, crops
from extractor.report.evidence.marks import Mark
from extractor.report.evidence.pages import Page, draw_page, shows_its_japanese
from extractor.report.evidence.quotes import Quote, quotes


class Evidence(NamedTuple):
    """`full` begins with the suspect figure. `brief` shows only that, for a crowded page."""

    full: Sequence[Crop | Quote] = ()
    brief: Sequence[Crop | Quote] = ()


class Original:
    """A notice's file, loaded, read and drawn only as far as its findings ask."""

    def __init__(self, entry: Entry) -> None:
        self._load = entry.load_original
        self._source = entry.record.source
        self._page = lru_cache(maxsize=8)(self._legible_page)

    def evidence(self, subject: Fact | None, inputs: Sequence[Fact]) -> Evidence:
        facts = [subject, *inputs] if subject else inputs
        marks = [Mark(fact.at, fact.printed, fact is subject) for fact in facts if fact.at]
        if not marks or not self._data:
            return Evidence()
        try:
            return self._cropped(marks) or self._quoted(marks)
        except UnreadableError:
            return Evidence()

    def _cropped(self, marks: list[Mark]) -> Evidence | None:
        """None unless every figure can be seen."""
        pages = {}
        for mark in marks:
            page = self._page(mark.at.page) if mark.at.page and mark.at.box else None
            if page is None or not page.has_ink(mark.box):
                return None
            pages[mark.box.page] = page
        return Evidence(crops(pages, marks), [close_up(pages[marks[0].box.page], marks[0])])

    def _quoted(self, marks: list[Mark]) -> Evidence:
        found = quotes(self._document, marks)
        return Evidence(found, found[:1])

    def _legible_page(self, number: int) -> Page | None:
        page = draw_page(self._data, self._source.media_type, number)
        if page and page.borrows_fonts and not shows_its_japanese(page, number, self._document):
            return None
        return page

    @cached_property
    def _data(self) -> bytes:
        try:
            data = (self._load and self._load()) or b""
        except (OSError, UnreadableError):
            return b""
        # A file that was replaced since it was read is no evidence for this record.
        return data if hashlib.sha256(data).hexdigest() == self._source.sha256 else b""

    @cached_property
    def _document(self) -> Document:
        return read_document(self._data, self._source.name)
