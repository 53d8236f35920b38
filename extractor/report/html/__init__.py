"""report.html: one page that opens offline and loads nothing.

`prepare_page` does a notice's share of the work, and may run in another process.
"""

from collections.abc import Iterable
from pathlib import Path

from extractor.audit.reference import Reference
from extractor.report.entry import Entry
from extractor.report.html.assemble import assemble_report
from extractor.report.html.prepare import PreparedPage, prepare_page
from extractor.report.language import Language

__all__ = ["PreparedPage", "assemble_report", "prepare_page", "write_report"]


def write_report(
    entries: Iterable[Entry], path: Path, language: Language, reference: Reference | None = None
) -> None:
    pages = (prepare_page(entry, language) for entry in entries)
    assemble_report(pages, path, language, reference)
