"""Columns and pages to one run of tables and paragraphs, mending what a page break cut."""

from collections import Counter
from collections.abc import Sequence

from extractor.read.layout.continuation import continue_table, doubt_if_beheaded, with_overflow
from extractor.read.layout.lines import Line
from extractor.read.layout.order import Item
from extractor.read.layout.page import Column
from extractor.read.layout.prose import Passage, follows_closely
from extractor.read.layout.sheet import Grid
from extractor.read.wording import is_continuation_note, is_page_number

Piece = Passage | Grid
_MARGIN_LINES = 2


def flow(columns: Sequence[Column]) -> list[Piece]:
    columns = [column._replace(items=_without_page_number(column.items)) for column in columns]
    running = _running_lines(columns)
    opening = [item for column in columns[:1] for item in column.items[:_MARGIN_LINES]]
    letterhead = {item.text.chars for item in opening if isinstance(item, Line)}
    pieces: list[Piece] = []
    footer: list[Piece] = []
    for column in columns:
        head, body, foot = _part(column.items, running, letterhead if pieces else set())
        between = footer + _pieces(head, column)
        fresh = _pieces(body, column)
        if joined := _join_across(pieces, fresh):
            pieces += [joined, *between, *fresh[1:]] if fresh[1:] else [joined]
        else:
            if pieces and fresh and isinstance(pieces[-1], Grid) and isinstance(fresh[0], Grid):
                fresh[0] = doubt_if_beheaded(pieces[-1], fresh[0])
            pieces += between + fresh
        footer = _pieces(foot, column)
    return pieces + footer


def _without_page_number(items: Sequence[Item]) -> list[Item]:
    def is_folio(item: Item, neighbour: Item) -> bool:
        gap = max(item.rect.top - neighbour.rect.bottom, neighbour.rect.top - item.rect.bottom)
        return isinstance(item, Line) and gap > item.size and is_page_number(item.text.chars)

    if len(items) < 2:
        return list(items)
    return list(items[is_folio(*items[:2]) : len(items) - is_folio(items[-1], items[-2])])


def _mark(item: Item) -> tuple[str, int] | None:
    """What a running header has in common on each page: its height, and its text but the folio."""
    if isinstance(item, Grid):
        return None
    parts = [part.text.chars for part in item.split()]
    return "".join(part for part in parts if not is_page_number(part)), round(item.baseline)


def _running_lines(columns: Sequence[Column]) -> set[tuple[str, int]]:
    counts = Counter(
        mark
        for items, _ in columns
        for mark in set(map(_mark, items[:_MARGIN_LINES] + items[-_MARGIN_LINES:]))
    )
    return {mark for mark, count in counts.items() if mark and count > 1}


def _part(
    items: list[Item], running: set[tuple[str, int]], letterhead: set[str]
) -> tuple[list[Item], ...]:
    """The running header, the body and the running footer."""

    def is_running(item: Item) -> bool:
        if isinstance(item, Grid):
            return False
        chars = item.text.chars
        return _mark(item) in running or chars in letterhead or is_continuation_note(chars)

    start, end = 0, len(items)
    while start < end and is_running(items[start]):
        start += 1
    while start < end and is_running(items[end - 1]):
        end -= 1
    return items[:start], items[start:end], items[end:]


def _pieces(items: Sequence[Item], column: Column) -> list[Piece]:
    pieces: list[Piece] = []
    for item in items:
        last = pieces[-1] if pieces else None
        if isinstance(item, Grid):
            pieces.append(item)
        elif (
            isinstance(last, Passage)
            and follows_closely(last.lines[-1], item)
            and last.runs_on(item)
        ):
            last.lines.append(item)
        else:
            pieces.append(Passage([item], column.rect))
    return pieces


def _join_across(pieces: list[Piece], fresh: Sequence[Piece]) -> Piece | None:
    """The first fresh piece joined to those that it continues, which are taken off the list."""
    if not (pieces and fresh):
        return None
    if joined := _join(pieces[-1], fresh[0]):
        del pieces[-1]
        return joined
    match pieces[-2:]:
        case [Grid() as table, Passage(lines=[line])]:
            whole = with_overflow(table, line)
            if whole and (joined := _join(whole, fresh[0])):
                del pieces[-2:]
    return joined


def _join(before: Piece, after: Piece) -> Piece | None:
    if isinstance(before, Passage) and isinstance(after, Passage):
        if before.runs_on(after.lines[0]):
            return Passage(before.lines + after.lines, after.column)
        return None
    upper = before.lines[-1] if isinstance(before, Passage) else before
    lower = after.lines[0] if isinstance(after, Passage) else after
    if any(isinstance(piece, Passage) and len(piece.lines) > 1 for piece in (before, after)):
        return None
    return continue_table(upper, lower)
