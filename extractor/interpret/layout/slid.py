"""Lines up a table of tabs or pipes whose merged cells were dropped, so that its rows slid left."""

from collections.abc import Iterator, Sequence

from extractor.interpret.layout.grid import GridCell, Row, distinct, holds_values, padded
from extractor.interpret.layout.headers import header_rows, solve_header
from extractor.interpret.layout.words import CORNER, Word, axis_of, inherit


def has_slid(rows: Sequence[Row]) -> bool:
    """Whether cells were dropped, and the rows then filled up with blanks at their ends."""
    data = [row for row in rows if holds_values(row)]
    if not data or rows[0] is data[0] or not all(_is_packed(row) for row in data):
        return False
    columns = [[i for i, cell in enumerate(row) if cell and cell.role != "label"] for row in data]
    widest = max(map(len, columns))
    full = [found for found in columns if len(found) == widest]
    depth = rows.index(data[0])
    header = rows[depth - 1]
    names = distinct(header)
    is_short = not header[full[0][-1]] and _is_packed(header) and all(row[0] for row in rows[1:])
    lacks_corner = (
        len({axis_of(cell.label) for cell in names[:2]} - {"name"}) == 1
        and axis_of(names[0].label) != "name"
    )
    is_ragged = len({found[0] for found in full}) > 1
    return widest > 1 and (is_ragged or (is_short and (depth > 1 or lacks_corner)))


def trimmed(row: Row) -> Row:
    return row[: max(index for index, cell in enumerate(row) if cell) + 1]


def _is_packed(row: Row) -> bool:
    return all(row[: sum(map(bool, row))])


def realign(rows: Sequence[Row]) -> Iterator[tuple[list[Row], int]]:
    """The rows under each header, all of one length, and how many of their columns are known."""
    for header, body in _parts(rows):
        data = [row for row in body if holds_values(row)]
        length = max(map(len, data or header))
        longest = [row for row in data if len(row) == length]
        first = min((_first_value(row) for row in longest), default=0)
        whole = (row for row in data if _lost_only_labels(row, first - length + len(row)))
        last = max((_last_value(row) + length - len(row) for row in whole), default=0)
        placed = _placed_header(header, body, range(first, last + 1), length) if data else header
        runs_by_time = all(
            axis_of(cell.label) in ("when", "year")
            for row in (placed or [])[-1:]
            for cell in distinct(row[first:])
        )
        lined_up = [*(header if placed is None else placed)]
        lined_up += _placed_body(body, first, length, bool(header) and runs_by_time)
        width = max(map(len, lined_up))
        yield [padded(row, width) for row in lined_up], 0 if placed is None else length


def _parts(rows: Sequence[Row]) -> list[tuple[list[Row], list[Row]]]:
    parts: list[tuple[list[Row], list[Row]]] = [([], [])]
    for row in rows:
        header, body = parts[-1]
        cells = distinct(row)
        is_band = len(cells) == 1 and bool(row[0]) and bool(header or body)
        if holds_values(row) or is_band or any(cell.role == "gap" for cell in cells[1:]):
            (body if header or body or holds_values(row) else header).append(row)
        elif body and _opens_table(row):
            parts.append(([row], []))
        else:
            (body or header).append(row)
    return parts


def _opens_table(row: Row) -> bool:
    """Not a row whose values are yet to come, nor a remark."""
    return bool(row[-1]) and sum(bool(cell.label.fields) for cell in distinct(row[1:])) > 1


def _first_value(row: Row) -> int:
    return next(index for index, cell in enumerate(row) if cell and cell.role != "label")


def _last_value(row: Row) -> int:
    return max(index for index, cell in enumerate(row) if cell and cell.role != "label")


def _placed_header(
    header: list[Row], body: Sequence[Row], values: range, length: int
) -> list[Row] | None:
    bands = [row for row in header if len(distinct(row)) == 1 and row[0] and len(row) < length]
    rows = [row for row in header if row not in bands]
    if all(len(row) >= length for row in rows):
        return None if rows and _has_month_over_labels(rows[-1], values.start) else header
    words = [
        Word(cell, number, not index)
        for number, row in enumerate(rows)
        for index, cell in enumerate(distinct(row))
    ]
    labels = (cell for row in body[:2] for cell in distinct(row[: values.start]))
    row_axes = {axis_of(cell.label) for cell in labels if cell.role == "label"} - {"when"}
    first_row = next(row for row in body if len(row) == length)[values.start : values.stop]
    if solved := solve_header(words, len(values), row_axes, first_row):
        used = {cell for column in solved.columns for cell in column}
        unused = [word.cell for word in words if word.cell not in used]
        if len(years := [cell for cell in unused if axis_of(cell.label) == "year"]) == 1:
            bands.append(padded(years, length))
            unused.remove(years[0])
        names = [cell for cell in unused if not cell.label.fields & {"scale", "per", "tax"}]
        if len(names) > length - len(values):
            return None  # A name that we do not know stands over some of the figures.
        corner = unused[: values.start]
        return bands + header_rows(padded(corner, values.start), solved.columns)
    # One row of headers is short only of its corner.
    over = rows[0][values.start - length :]
    has_corner = len(rows[0]) > len(over) or len(values) == 1
    if (
        len(rows) == 1
        and has_corner
        and not any(CORNER.search(c.label.text) for c in distinct(over))
    ):
        return [*bands, padded(rows[0][: -len(over)], values.start) + over]
    return None


def _has_month_over_labels(header: Row, first: int) -> bool:
    """A header is full by chance where every row below it lost a figure."""
    is_dated = any(cell.label.whens for cell in distinct(header[first:]))
    return is_dated and any(axis_of(cell.label) == "when" for cell in distinct(header[1:first]))


def _placed_body(body: Sequence[Row], first: int, length: int, may_stop: bool) -> Iterator[Row]:
    """A row that lost a figure is put beyond the headers. One of months may just stop short."""
    above: list[GridCell] = []
    for row in body:
        start = first - (length - len(row))
        if not holds_values(row):
            above = inherit(above, distinct(row[:first])) if len(row) > 1 else above
            yield row
        elif len(row) == length:
            above = distinct(row[:first]) if row[0] else inherit(above, distinct(row[:first]))
            yield row
        elif _lost_only_labels(row, start):
            if own := distinct(row[:start]):
                above = inherit(above, own)[: -len(own)][: first - len(own)] + own
            yield padded(above + above[-1:] * (first - len(above)), first) + row[start:]
        elif may_stop and _first_value(row) == first and not _may_span_months(row):
            yield row
        else:
            labels = _first_value(row)
            above = inherit(above, distinct(row[:labels]))
            yield padded(above[-first:] if first else [], length) + row[labels:]


def _may_span_months(row: Row) -> bool:
    return any({"reduction", "surcharge"} & set(cell.label.subjects) for cell in distinct(row))


def _lost_only_labels(row: Row, start: int) -> bool:
    first = _first_value(row)
    return 0 <= start <= first and not any(row[start:first])
