"""Tables whose cells are parted by a character: tabs and Markdown's pipes."""

import re
from collections.abc import Sequence

from extractor.document import Table, Text
from extractor.read.grid import Found, table_of
from extractor.read.spans import split
from extractor.read.text.markup import without_markup

_TAB = re.compile("\t")
_PIPE = re.compile(r"(?<!\\)[|｜]")
_BRACKETED_FIGURE = re.compile(
    r"[(（[［〔](?:税[込抜] ?)?[-+−－＋▲△]? ?\d+[.．円][\d円銭/kWh]*[)）\]］〕]"
)
_BRACKETED_UNIT = re.compile(r"[(（]円[/／]\w{1,4}[)）]")
_RULE_CELL = re.compile(r"\s*(?::?[-=－]+:?)?\s*")


def _is_rule(cells: Sequence[Text]) -> bool:
    drawn = "".join(cell.chars.strip() for cell in cells)
    return len(drawn) >= 3 and all(_RULE_CELL.fullmatch(cell.chars) for cell in cells)


def _filled(row: Sequence[Text]) -> int:
    return sum(bool(cell.chars.strip()) for cell in row)


def _table(rows: Sequence[Sequence[Text]]) -> Table | None:
    """A tab that only indents, or a pipe that only ends a line, makes no table."""
    rows = [row for row in rows if not _is_rule(row)]
    if not any(_filled(row) > 1 for row in rows):
        return None
    return table_of([[without_markup(cell) for cell in row] for row in rows])


def tab_table(lines: Sequence[Text], start: int) -> Found:
    rows: list[list[Text]] = []
    end = start
    while end < len(lines):
        first, *others = split(lines[end], _TAB)
        goes_on = others or any("\t" in line.chars for line in lines[end + 1 : end + 2])
        if rows and _ends_cell(first.chars, bool(goes_on)):
            rows[-1][-1:] = [Text.join([rows[-1][-1], first], "\n"), *others]
        elif others:
            rows.append([first, *others])
        else:
            break
        end += 1
    return _table(rows), end


def _ends_cell(chars: str, table_goes_on: bool) -> bool:
    """Whether a line opens with the second line of a cell: a figure or a unit in brackets."""
    return bool(
        _BRACKETED_FIGURE.fullmatch(chars) or (table_goes_on and _BRACKETED_UNIT.fullmatch(chars))
    )


def pipe_table(lines: Sequence[Text], start: int) -> Found:
    rows: list[list[Text]] = []
    end = start
    while end < len(lines) and _PIPE.search(line := lines[end].chars):
        row = _pipe_cells(lines[end])
        if rows and _continues(line, lines[end - 1].chars, len(rows[-1] + row), len(rows[0])):
            rows[-1] += row
        elif len(row) > 1 or (_opens_with_pipe(line) and _filled(row)):
            rows.append(row)
        elif not rows or _filled(row):
            break
        end += 1
    return _table(rows) if len(rows) > 1 else None, end


def _opens_with_pipe(line: str) -> bool:
    return bool(_PIPE.match(line.lstrip()))


def _continues(line: str, previous: str, cells_together: int, width: int) -> bool:
    """Whether a line is the rest of a row that a line break in its source cut short."""
    return _opens_with_pipe(previous) and not _opens_with_pipe(line) and cells_together <= width


def _pipe_cells(line: Text) -> list[Text]:
    cells = list(split(line.strip(), _PIPE))
    return cells[0 if cells[0] else 1 : None if cells[-1] else -1]
