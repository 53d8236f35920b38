"""The rows of one region to a table."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter

from extractor.read.layout.aligned.board import Board
from extractor.read.layout.aligned.columns import Column, Columns
from extractor.read.layout.aligned.guides import Guides
from extractor.read.layout.aligned.phrases import Row
from extractor.read.layout.aligned.stacks import Stack, assign_rows, stack_up
from extractor.read.layout.lines import Line
from extractor.read.layout.sheet import Grid, enclose
from extractor.read.wording import SIGNS, is_figure


def build_table(rows: Sequence[Row], columns: Columns, guides: Guides) -> Grid | None:
    rect, size = enclose(row.line.rect for row in rows), rows[-1].line.size
    header = rows[: next((i for i, row in enumerate(rows) if row.figures and not row.is_lone), 1)]
    _merge_lone_signs(columns, header)
    if len(columns.spans) < 2:
        return None
    _widen_by_header(columns, header)
    edges = columns.edges(guides.sides(rect.top, rect.bottom), size)
    stacks = stack_up([s for row in rows for s in _place(row, columns, edges)], guides)
    extents = assign_rows(stacks)
    board = Board(stacks, extents, edges, size)
    board.span_labels(guides)
    return Grid(board.cells(), edges, rect, ruled=False)


def _merge_lone_signs(columns: Columns, header: Sequence[Row]) -> None:
    """Dashes under no heading of their own are signs, or stand for the figures beside them."""

    def holds_signs(column: Column) -> bool:
        return all(phrase.text.chars in SIGNS for phrase in column.phrases)

    headings = max((len(row.phrases) for row in header), default=0)
    for index in reversed(range(1, len(columns.spans) - 1)):
        if holds_signs(columns.spans[index]) and headings < len(columns.spans) - 1 + _has_corner(
            columns, header
        ):
            columns.merge(index)


def _has_corner(columns: Columns, header: Sequence[Row]) -> bool:
    return any(row.phrases[0].rect.left < columns.spans[0].right for row in header)


def _widen_by_header(columns: Columns, header: Sequence[Row]) -> None:
    """A heading for each column belongs to it, though it may not lie over its figures.

    One that lies between two columns with headings of their own heads an empty column.
    """
    for row in reversed(header):
        met = [columns.met_by(phrase) for phrase in row.phrases]
        spare = len(columns.spans) - len(met)
        if spare < 0 or (spare == 1 and _has_corner(columns, [row])) or spare > 1:
            if spare < 0 or not met[-1]:
                beyond = [p for p in row.phrases if spare < 0 or p.rect.left > columns.right]
                columns.add(beyond)
            continue
        if all(own in ([], [index]) for index, own in enumerate(met, spare)):
            for column, phrase in zip(columns.spans[spare:], row.phrases, strict=True):
                if set(columns.met_by(phrase)) <= {columns.spans.index(column)}:
                    column.add(phrase)
        elif all(len(own) < 2 for own in met):
            columns.add(row.phrases)


def _place(row: Row, columns: Columns, edges: Sequence[float]) -> Iterator[Stack]:
    """Phrases in the same column are one; one whose words lie in several columns is cut."""
    inner = edges[1:-1]

    def reach(phrase: Line) -> range:
        slack = min(0.3 * phrase.size, phrase.rect.width / 2)
        first, last = phrase.rect.left + slack, phrase.rect.right - slack
        return range(bisect(inner, first), bisect(inner, last) + 1)

    def cut(phrase: Line) -> list[tuple[range, Line]]:
        span = reach(phrase)
        if " " in phrase.text.chars and len(met := columns.met_by(phrase)) > 1:
            *label, last = words = phrase.words()
            if len(words) == len(span) and all(len(reach(word)) == 1 for word in words):
                return [(reach(word), word) for word in words]
            # A long label may run into the gutter, up to a space before its figure.
            is_datum = is_figure(last.text.chars) and columns.spans[met[-1]].holds_figures
            if label and is_datum and len(span) > 1 and met[-1] not in columns.met_by(label[-1]):
                return [(span[:-1], Line.join(label)), (span[-1:], last)]
        return [(span, phrase)]

    parts = (part for phrase in row.phrases for part in cut(phrase))
    for span, group in groupby(parts, itemgetter(0)):
        yield Stack(Line.join([line for _, line in group]), span)
