"""The paragraphs and table rows that hold a finding's figures, as the reader saw them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple

from extractor.document import Document, Table, Text
from extractor.record.base import Place
from extractor.report.evidence.marks import Mark, texts_of

_CONTEXT_CHARACTERS = 160
_LONGEST_CAPTION = 80
_MOST_HEADER_ROWS = 3
_PRICE = re.compile(r"\d[.,．，]\d|\d\s*[円銭]")

Role = Literal["", "suspect", "input"]


class Run(NamedTuple):
    text: str
    role: Role


class QuotedCell(NamedTuple):
    runs: list[Run]
    row_span: int = 1
    column_span: int = 1


@dataclass(frozen=True, slots=True)
class Quote:
    """Rows of a table under its header. A paragraph is one row of one cell."""

    at: Place
    caption: str
    rows: list[list[QuotedCell]]


def quotes(document: Document, marks: Sequence[Mark]) -> list[Quote]:
    """One for each block that holds a mark, in the order of the marks."""
    found: list[tuple[int, Quote]] = []
    caption = ""
    for block in document.blocks:
        texts = texts_of(block)
        held = [mark for mark in marks if any(mark.characters_in(text) for text in texts)]
        if held:
            rows = _rows(block, held) if isinstance(block, Table) else [[_cell(block.text, held)]]
            found.append((marks.index(held[0]), Quote(held[0].at, caption, rows)))
        is_caption = not (held or isinstance(block, Table) or len(block.text) > _LONGEST_CAPTION)
        caption = texts[0].chars if is_caption else ""
    return [quote for _, quote in sorted(found, key=lambda pair: pair[0])]


def _rows(table: Table, marks: Sequence[Mark]) -> list[list[QuotedCell]]:
    marked = {cell.row for cell in table.cells if any(m.characters_in(cell.text) for m in marks)}
    priced = {cell.row for cell in table.cells if _PRICE.search(cell.text.chars)}
    shown = sorted({*range(min(_MOST_HEADER_ROWS, *marked, *priced)), *marked})
    width = max(cell.column + cell.column_span for cell in table.cells)
    grid = {(row, column): QuotedCell([]) for row in shown for column in range(width)}
    for cell in table.cells:
        rows = [row for row in shown if cell.row <= row < cell.row + cell.row_span]
        for row in rows:
            for column in range(cell.column, cell.column + cell.column_span):
                grid.pop((row, column), None)
        if rows:
            runs = _cell(cell.text, marks).runs
            grid[rows[0], cell.column] = QuotedCell(runs, len(rows), cell.column_span)
    return [
        [grid[row, column] for column in range(width) if (row, column) in grid] for row in shown
    ]


def _cell(text: Text, marks: Sequence[Mark]) -> QuotedCell:
    """The text in runs by role. What lies far from any mark is cut short."""
    roles: list[Role] = [""] * len(text)
    for mark in reversed(marks):
        for index in mark.characters_in(text):
            roles[index] = "suspect" if mark.suspect else "input"
    runs = groupby(zip(text.chars, roles, strict=True), key=lambda pair: pair[1])
    return QuotedCell([Run(_shortened("".join(c for c, _ in run)), role) for role, run in runs])


def _shortened(text: str) -> str:
    keep = _CONTEXT_CHARACTERS
    return text if len(text) <= 2 * keep else f"{text[:keep]} … {text[-keep:]}"
