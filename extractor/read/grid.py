"""What the readers of tables without rules share."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from extractor.document import Cell, Paragraph, Table, Text
from extractor.read import limits
from extractor.read.spans import lines_of

# What a run of lines turned out to be, and the index of the first line after it.
Found = tuple[Table | None, int]

_FIGURE = re.compile(
    r"[(（]?(?:(?:[-+−－＋‐–―▲△▼±¥￥]|マイナス|プラス)\s*){0,2}\d[\d,，.．]*+\s*+"
    r"(?:[円銭厘%％(（※*＊].{0,30}|[-)）])?",
    re.S,
)


def is_figure(text: Text) -> bool:
    """Whether a cell holds an amount rather than a label, such as a month."""
    return _FIGURE.fullmatch(text.chars) is not None


def paragraphs(text: Text) -> Iterator[Paragraph]:
    return (Paragraph(shown) for line in lines_of(text) if (shown := line.strip()))


def table_of(rows: Sequence[Sequence[Text]]) -> Table:
    limits.CELLS.enforce(len(rows) * max(map(len, rows), default=0))
    cells = [
        Cell(text, row, column)
        for row, texts in enumerate(rows)
        for column, text in enumerate(texts)
    ]
    return Table(cells, merges_known=False, by_count=True)


def has_figure(cells: Iterable[Cell]) -> bool:
    return any(is_figure(cell.text) for cell in cells)


def first_figure_column(rows: Iterable[Iterable[Cell]]) -> int:
    return min((cell.column for row in rows for cell in row if is_figure(cell.text)), default=0)


def end_column(cells: Iterable[Cell]) -> int:
    return max((cell.column + cell.column_span for cell in cells), default=0)


def rejoined(tables: Iterable[Table]) -> Iterator[Table]:
    """Joins neighbours where only an empty line parts a header from more of its figures."""
    header: list[Cell] = []
    cells: list[Cell] = []
    opening = Table([])
    for table in tables:
        first = _first_row(table)
        if cells and not _resumes(header, first):
            yield replace(opening, cells=cells)
            cells = []
        if not cells:
            header, opening = first, table
        top = cells[-1].row + 1 if cells else 0
        cells += (replace(cell, row=cell.row + top) if top else cell for cell in table.cells)
        limits.CELLS.enforce(len(cells))
    if cells:
        yield replace(opening, cells=cells)


def _resumes(header: Sequence[Cell], row: Sequence[Cell]) -> bool:
    return has_figure(row) and not has_figure(header) and end_column(header) == end_column(row)


def _first_row(table: Table) -> list[Cell]:
    return list(takewhile(lambda cell: cell.row == 0, table.cells))
