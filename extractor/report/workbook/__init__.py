"""audit.xlsx: findings, prices, and recomputations as live formulas.

`prepare_rows` does a notice's share of the work, and may run in another process.
"""

from collections.abc import Iterable
from pathlib import Path

from extractor.report.entry import Entry
from extractor.report.language import Language
from extractor.report.workbook.assemble import assemble_workbook
from extractor.report.workbook.rows import PreparedRows, prepare_rows

__all__ = ["PreparedRows", "assemble_workbook", "prepare_rows", "write_workbook"]


def write_workbook(entries: Iterable[Entry], path: Path, language: Language) -> None:
    assemble_workbook((prepare_rows(entry, language) for entry in entries), path, language)
