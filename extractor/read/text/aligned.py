"""Tables aligned by runs of spaces. Lines that do not line up for sure stay paragraphs."""

import re
from collections.abc import Sequence

from extractor.document import Cell, Table, Text
from extractor.read import limits
from extractor.read.grid import Found, is_figure
from extractor.read.text.columns import (
    WIDTH_RULES,
    Extent,
    Field,
    Span,
    columns_of,
    measured,
    under,
)
from extractor.read.text.markup import without_markup
from extractor.read.text.tidying import tidied

_MOST_COLUMNS = 60
_LONGEST_GAP = 4
_LABEL = re.compile(r"[^。※]{1,25}")
_FIELD = re.compile(r"\S+(?:\s\S+)*")
_FIELD_BETWEEN_WIDE_SPACES = re.compile(r"\S+(?: \S+)*")
_RULE = re.compile(r"[-=_─━＝－\s]{5,}")
_TWO_FIGURES = re.compile(r"[\d円銭]\s+[-+−－＋▲△]?\s?\d[\d,]*[.．,円]")
# Spaces within one cell: after a sign or a list mark, before a unit, in a spread label.
_OPENER = re.compile(r"[▲△±・●○■□◆◇•=＝]|[※*＊注]\d?|\d\d?[.．)）]|[(（].{1,2}[)）]")
_CLOSER = re.compile(r"[円銭厘].{0,8}|[:：]")
_SPREAD = re.compile(r"(?:^|\s)[一-鿿ぁ-ヶ]\s+[一-鿿ぁ-ヶ]$")
_YEN_THEN_SEN = re.compile(r"\d\s?[円銭]\s{1,3}\d\d?\s?[銭厘]")


def aligned_table(lines: Sequence[Text], start: int) -> Found:
    end = _end_of_run(lines, start)
    rows = [line for line in lines[start:end] if not _is_gap(line)]
    if len(rows) < 2:
        return None, start
    for pattern in (_FIELD, _FIELD_BETWEEN_WIDE_SPACES):
        spans = [_spans(line.chars, pattern) for line in rows]
        layouts = [
            [measured(line, fields, wide) for line, fields in zip(rows, spans, strict=True)]
            for wide in WIDTH_RULES
        ]
        if _looks_like_table(layouts[0]):
            cells = next(filter(None, map(_by_position, layouts)), None) or _by_order(layouts[0])
            return Table(tidied(cells), merges_known=False) if cells else None, end
    return None, end


def _is_gap(line: Text) -> bool:
    return not line.chars.strip() or _RULE.fullmatch(line.chars) is not None


def _end_of_run(lines: Sequence[Text], start: int) -> int:
    """Empty lines and lone labels lie within a table only if more of its rows follow."""
    end = start
    width = 0  # Of the widest row of figures.
    for index in range(start, len(lines)):
        line = lines[index]
        fields = [line[first:last] for first, last in _spans(line.chars, _FIELD)]
        figures = any(map(is_figure, fields))
        indented = line.chars[:2].isspace()
        if not _is_gap(line) and (
            len(fields) > 1 or (indented and figures and start < end == index)
        ):
            if width and index > end and not figures:
                break
            end = index + 1
            width = max(width, len(fields) if figures else 0)
        elif (
            end == start
            or index - end >= _LONGEST_GAP
            or not (_is_gap(line) or indented or (width > 2 and _LABEL.fullmatch(line.chars)))
        ):
            break
    return end


def _spans(line: str, pattern: re.Pattern[str]) -> list[Span]:
    spans: list[Span] = []
    for match in pattern.finditer(line):
        if spans and _is_one_cell(line, spans[-1], match):
            spans[-1] = (spans[-1][0], match.end())
        else:
            spans.append(match.span())
    return spans


def _is_one_cell(line: str, before: Span, after: re.Match[str]) -> bool:
    start, end = before
    return bool(
        (_OPENER.fullmatch(line, start, end) and (line[start] in "▲△±" or not line[:start].strip()))
        or (_CLOSER.fullmatch(after[0]) and (line[end - 1].isdigit() or after[0] in ":："))
        or (len(after[0]) == 1 and _SPREAD.search(line[max(start, end - 2) : after.end()]))
        or _YEN_THEN_SEN.search(line, max(start, end - 3), min(after.end(), after.start() + 4))
    )


def _looks_like_table(rows: Sequence[Sequence[Field]]) -> bool:
    width = max(map(len, rows))
    texts = [field.text for row in rows for field in row]
    if width > _MOST_COLUMNS or not any(map(is_figure, texts)):
        return False
    limits.CELLS.enforce(width * len(rows))
    return not any(_TWO_FIGURES.search(text.chars[:100]) for text in texts)


def _by_order(rows: Sequence[Sequence[Field]]) -> list[Cell] | None:
    """Padded for a proportional font, or not at all: sure only where no cell is blank."""
    if len({(len(row), row[0].extent.left) for row in rows}) > 1:
        return None
    return [
        Cell(without_markup(field.text), row, column)
        for row, fields in enumerate(rows)
        for column, field in enumerate(fields)
    ]


def _by_position(rows: Sequence[Sequence[Field]]) -> list[Cell] | None:
    if not (columns := columns_of(rows)):
        return None
    cells: list[Cell] = []
    in_header = True
    for row, fields in enumerate(rows):
        in_header &= len(fields) < len(columns) and not any(is_figure(f.text) for f in fields)
        if not (ranges := _ranges(fields, columns)):
            return None
        if in_header:
            _widen(fields, ranges, columns)
        cells += (
            Cell(without_markup(field.text), row, taken.start, column_span=len(taken))
            for field, taken in zip(fields, ranges, strict=True)
        )
    return cells


def _ranges(fields: Sequence[Field], columns: Sequence[Extent]) -> list[range] | None:
    """The columns of each field. A label between two columns takes those that are free."""
    if len(fields) == len(columns):
        return [range(index, index + 1) for index in range(len(columns))]
    ranges: list[range] = []
    for field in fields:
        free = ranges[-1].stop if ranges else 0
        found = list(under(field.extent, columns))
        if is_figure(field.text) and not (len(found) == 1 and _sits(field, columns[found[0]])):
            return None
        if not found:
            found = [index for index in _beside(field.extent, columns) if index >= free]
        if not found or found[0] < free:
            return None
        ranges.append(range(found[0], found[-1] + 1))
    return ranges


def _beside(extent: Extent, columns: Sequence[Extent]) -> list[int]:
    """The columns on either side; only one, where it is much the nearer."""
    after = sum(column.right <= extent.left for column in columns)
    if after in (0, len(columns)):
        return [max(after - 1, 0)]
    left, right = extent.left - columns[after - 1].right, columns[after].left - extent.right
    return [
        index
        for index, near, far in ((after - 1, left, right), (after, right, left))
        if near <= 2 * far + 1
    ]


def _sits(field: Field, column: Extent) -> bool:
    extent = field.extent
    offsets = (
        extent.left - column.left,
        extent.right - column.right,
        extent.centre - column.centre,
    )
    return min(map(abs, offsets)) <= 1 or column.left <= extent.left < extent.right <= column.right


def _widen(fields: Sequence[Field], ranges: list[range], columns: Sequence[Extent]) -> None:
    """A header centred over a group of columns may touch only the middle ones."""
    for index, field in enumerate(fields):
        low = ranges[index - 1].stop if index else 1
        high = ranges[index + 1].start if index + 1 < len(ranges) else len(columns)
        own = ranges[index]
        groups = [
            range(first, last + 1)
            for first in range(low, own.start + 1)
            for last in range(own.stop - 1, high)
            if abs(Extent(columns[first].left, columns[last].right).centre - field.extent.centre)
            <= 2
        ]
        share = -(-(len(columns) - 1) // len(fields))
        ranges[index] = max((g for g in groups if len(g) <= share), key=len, default=own)
