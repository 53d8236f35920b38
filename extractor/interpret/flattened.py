"""Rebuilds tables from text that was copied out of a page, with its merged cells simply absent.

A run of labels and then rows of n figures is a table, but only where the counts fit exactly.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from extractor.document import Text
from extractor.interpret.grid import GridCell, Row, is_placeholder
from extractor.interpret.headers import Word, axis_of, merge_words, solve_header
from extractor.interpret.phrases import Parser, Phrase

_VALUE = (
    r"(?:[▲△+＋±]\s?|[-−－]|マイナス|プラス)?\d[\d,.，．]*"
    r"(?:\s?円(?:\s?\d+\s?銭)?|\s?銭)?(?:\s?\d\s?厘)?(?:\s?[/／]\s?(?:[kｋ][WＷ][hｈ]|[kｋ][lｌ]|[tｔ]|月))?"
)
_WORD = re.compile(
    rf"(?:{_VALUE}|[(（]{_VALUE}[)）])(?:\s?[(（]\s?{_VALUE}\s?[)）]?)?(?:\s?[(（]?[※注*]\d?[)）]?)?(?!\S)|\S+"
)
_LONGEST_HEADER = 60


@dataclass(frozen=True, slots=True)
class Line:
    phrase: Phrase
    level: int | None = None
    is_headless_row: bool = False


@dataclass(slots=True)
class _Entry:
    """The words up to a run of values, and those values."""

    words: list[Word]
    values: list[Word]


def rebuild_tables(lines: Sequence[Line], parser: Parser) -> Iterator[Line | list[Row]]:
    """`lines` hold no sentence. Those that form no table come back as they are."""
    words = [word for n, line in enumerate(lines) for word in _words(line.phrase.text, n, parser)]
    passed = 0
    for first, last, rows in _tables(_entries(words), parser):
        yield from _untouched(lines, words, passed, first)
        yield rows
        passed = last + 1
    yield from _untouched(lines, words, passed, len(lines))


def realign(rows: Sequence[Row], parser: Parser) -> list[Row] | None:
    """A table whose merged cells were dropped, so that its rows slid to the left."""
    words = [Word(cell, n, True) for n, row in enumerate(rows) for cell in row if cell]
    tables = list(_tables(_entries(words), parser))
    return tables[0][2] if len(tables) == 1 and tables[0][1] == len(rows) - 1 else None


def _words(text: Text, line: int, parser: Parser) -> Iterator[Word]:
    for match in _WORD.finditer(text.chars):
        cell = GridCell.of(parser.phrase(text[match.start() : match.end()]))
        chars = cell.phrase.chars
        is_list_number = re.fullmatch(r"\d\.?", chars) and not match.start() and match.end() < len(text)
        if chars and not is_list_number and not (is_placeholder(chars) and len(text) > 1 and not match.start()):
            yield Word(cell, line, not match.start())


def _entries(words: Sequence[Word]) -> list[_Entry]:
    entries = [_Entry([], [])]
    for word in words:
        entry, chars = entries[-1], word.cell.phrase.chars
        if word.cell.role == "value" or (word.cell.role == "gap" and (entry.values or entries[1:] or entry.words)):
            entry.values.append(word)
        elif not entry.values:
            entry.words.append(word)
        elif not re.fullmatch(r"円?(?:/\w{1,3})?", chars):
            entries.append(_Entry([word], []))
    return [entry for entry in entries if any(word.cell.role == "value" for word in entry.values) or entry.values and entry.words and len(entry.values) > 1]


def _tables(entries: list[_Entry], parser: Parser) -> Iterator[tuple[int, int, list[Row]]]:
    """Each table with the numbers of its first and last line."""
    index = 0
    while index < len(entries):
        found = _header(entries, index, parser)
        if not found:
            index += 1
            continue
        first, columns, lead, first_labels = found
        body = [_Entry(first_labels, entries[index].values)]
        index += 1
        while index < len(entries) and not _header(entries, index, parser, within_table=True):
            if _ends_table(entries[index], len(columns)):
                break
            body.append(entries[index])
            index += 1
        yield first, body[-1].values[-1].line, _rows(columns, lead, body, parser)


def _ends_table(entry: _Entry, width: int) -> bool:
    names_itself = any(word.cell.phrase.parse.figures for word in entry.words)
    has_subject = any(word.cell.label.subjects for word in entry.words)
    return names_itself or (len(entry.values) == 1 < width and has_subject and len(entry.words) > 1)


def _header(
    entries: Sequence[_Entry], index: int, parser: Parser, within_table: bool = False
) -> tuple[int, list[list[GridCell]], list[GridCell], list[Word]] | None:
    """The header's first line, each column's labels, the corner, and the first row's labels."""
    entry = entries[index]
    words = merge_words(entry.words[-_LONGEST_HEADER:], parser)
    following = entries[index + 1 : index + 4]
    row_axes = {axis_of(word.cell.label) for other in following[:1] for word in other.words[-3:]}
    widths = dict.fromkeys([len(entry.values), *([] if within_table else [len(e.values) for e in following])])
    row_line = entry.values[0].line
    on_row_line = [i for i, word in enumerate(words) if word.line == row_line]
    is_one_line = bool(following) and following[0].values[0].line == row_line
    latest = on_row_line[0] if on_row_line and not is_one_line and words[on_row_line[0]].opens_line else len(words)
    for width in sorted(widths, key=lambda width: width < 2):
        if width < max(2, len(entry.values)):
            continue
        solutions = [
            (split, solution)
            for split in range(latest, max(latest - 14, 1), -1)
            if (solution := solve_header(words[:split], width, words[split:], row_axes))
        ]
        if solutions:
            split, (start, columns) = solutions[0]
            first = words[start].line
            while start and words[start - 1].line == first:
                start -= 1
            used = {cell for column in columns for cell in column}
            corner = [word.cell for word in words[start:split] if word.cell not in used]
            return words[start].line, columns, corner, words[split:]
    return None


def _rows(
    columns: list[list[GridCell]], corner: list[GridCell], body: Sequence[_Entry], parser: Parser
) -> list[Row]:
    """A row with another count of values is put beyond the headers, where it stays unread."""
    paths: list[list[GridCell]] = []
    for entry in body:
        paths.append(_inherit(paths[-1] if paths else [], _row_labels(entry.words, parser)))
    depth = max(len(corner), *map(len, paths), 1)
    width = len(columns)
    spare = max((len(e.values) for e in body if len(e.values) != width), default=0)
    height = max(map(len, columns))
    rows: list[Row] = [
        _padded(corner, depth) + [_padded(c, height)[level] for c in columns] + [None] * spare
        for level in range(height)
    ]
    for path, entry in zip(paths, body, strict=True):
        values: Row = [word.cell for word in entry.values]
        skipped: Row = [] if len(values) == width else [None] * width
        rows.append(_padded(_padded(path, depth) + skipped + values, depth + width + spare))
    return rows


def _padded(cells: Sequence[GridCell | None], length: int) -> Row:
    return [*cells, *[None] * (length - len(cells))]


def _row_labels(words: Sequence[Word], parser: Parser) -> list[GridCell]:
    """Lines of one sort in a row, such as the names of several plans, were one cell."""
    cells: list[GridCell] = []
    for word in merge_words(words, parser):
        if cells and axis_of(cells[-1].label) == axis_of(word.cell.label) in ("menu", "name", "area"):
            joined = Text.join([cells.pop().phrase.text, word.cell.phrase.text], "\n")
            cells.append(GridCell.of(parser.phrase(joined)))
        else:
            cells.append(word.cell)
    return cells[-8:]


def _inherit(above: list[GridCell], own: list[GridCell]) -> list[GridCell]:
    """A row keeps the labels above it up to the first that it replaces."""
    axes = {axis_of(cell.label) for cell in own}
    if axes & {"menu", "name"}:
        axes |= {"menu", "name"}
    kept = next((i for i, cell in enumerate(above) if axis_of(cell.label) in axes), len(above))
    return above[:kept][:6] + own if own else []


def _untouched(lines: Sequence[Line], words: Sequence[Word], start: int, end: int) -> Iterator[Line]:
    """Figures in a row with no header to go by must not be read as a sentence."""
    values = [word for word in words if start <= word.line < end]
    in_rows = {
        word.line
        for pair in zip(values, values[1:], strict=False)
        if all(word.cell.role == "value" for word in pair)
        for word in pair
    }
    for number in range(start, end):
        line = lines[number]
        yield Line(line.phrase, line.level, is_headless_row=number in in_rows)
