"""Tables whose cells are parted by a character: tabs and Markdown's pipes."""

import re
from collections.abc import Sequence

from extractor.document import Cell, Table, Text
from extractor.read import limits
from extractor.read.spans import split
from extractor.read.text.markup import without_markup

# A table, and the index of the first line after it.
Found = tuple[Table, int]

_TAB = re.compile("\t")
_PIPE = re.compile(r"(?<!\\)[|｜]")
_RULE_CELL = re.compile(r"\s*(?::?[-=－]+:?)?\s*")


def table_of(rows: Sequence[Sequence[Text]]) -> Table:
    limits.CELLS.enforce(len(rows) * max(map(len, rows), default=0))
    cells = [
        Cell(text, row, column)
        for row, texts in enumerate(rows)
        for column, text in enumerate(texts)
    ]
    return Table(cells, merges_known=False)


def is_rule(cells: Sequence[Text]) -> bool:
    drawn = "".join(cell.chars.strip() for cell in cells)
    return len(drawn) >= 3 and all(_RULE_CELL.fullmatch(cell.chars) for cell in cells)


def _marked_up_table(rows: Sequence[Sequence[Text]]) -> Table:
    return table_of([[without_markup(cell) for cell in row] for row in rows if not is_rule(row)])


def _filled(row: Sequence[Text]) -> int:
    return sum(bool(cell.chars.strip()) for cell in row)


def tab_table(lines: Sequence[Text], start: int) -> Found | None:
    """A tab that only indents makes no table."""
    end = start
    while end < len(lines) and "\t" in lines[end].chars:
        end += 1
    rows = [list(split(line, _TAB)) for line in lines[start:end]]
    return (_marked_up_table(rows), end) if any(_filled(row) > 1 for row in rows) else None


def pipe_table(lines: Sequence[Text], start: int) -> Found | None:
    rows: list[list[Text]] = []
    end = start
    while end < len(lines) and _PIPE.search(line := lines[end].chars):
        row = _pipe_cells(lines[end])
        if rows and _continues(line, lines[end - 1].chars, len(rows[-1] + row), len(rows[0])):
            rows[-1] += row
        elif len(row) > 1 or _opens_with_pipe(line) and _filled(row):
            rows.append(row)
        else:
            break
        end += 1
    if len(rows) > 1 and any(_filled(row) > 1 for row in rows):
        return _marked_up_table(rows), end
    return None


def _opens_with_pipe(line: str) -> bool:
    return bool(_PIPE.match(line.lstrip()))


def _continues(line: str, previous: str, cells_together: int, width: int) -> bool:
    """Whether a line is the rest of a row that a line break in its source cut short."""
    return _opens_with_pipe(previous) and not _opens_with_pipe(line) and cells_together <= width


def _pipe_cells(line: Text) -> list[Text]:
    cells = list(split(line.strip(), _PIPE))
    return cells[0 if cells[0] else 1 : None if cells[-1] else -1]
