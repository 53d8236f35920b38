"""Rebuilds tables from text that was copied out of a page, with its merged cells simply absent.

A run of labels and then rows of n figures is a table, but only where the counts fit exactly.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from extractor.interpret.layout.grid import GridCell, Row, padded
from extractor.interpret.layout.headers import Columns, Header, header_rows, solve_header
from extractor.interpret.layout.lines import UNIT, Line, with_figures_paired, with_stray_labels
from extractor.interpret.layout.words import (
    CORNER,
    KINDS,
    Word,
    axis_of,
    inherit,
    merge_words,
    split_words,
)
from extractor.interpret.phrases import Parser

_NO_HEADER = re.compile(r"円/\w+|[+=]")
_BARE_CORNERS = ("項目", "区分", "種別", "電圧", "エリア", "供給エリア", "供給電圧")
_IN_A_ROW = ({"value"}, {"value", "gap"})
_LONGEST_HEADER = 60
_LONGEST_ROW_LABEL = 14


@dataclass(slots=True)
class _Entry:
    """The words up to a run of values, and those values."""

    words: list[Word]
    values: list[Word]
    remarks: list[Word] = field(default_factory=list)  # What follows them on their line.


@dataclass(slots=True)
class _Table:
    first_line: int
    corner: list[GridCell]
    columns: Columns
    body: list[_Entry]

    @property
    def fitting_rows(self) -> int:
        return sum(len(entry.values) == len(self.columns) for entry in self.body)

    @property
    def last_line(self) -> int:
        return self.body[-1].values[-1].line


def rebuild_tables(lines: Sequence[Line], parser: Parser) -> Iterator[Line | list[Row]]:
    """`lines` hold no sentence. Those that form no table come back as they are."""
    words = [word for n, line in enumerate(lines) for word in split_words(line.phrase, n, parser)]
    words = [word for word in words if lines[word.line].phrase.chars not in ("+", "=", "→")]
    # Figures in a row with no header to go by must not be read as if in a sentence.
    joined = _with_asides(words, parser)
    pairs = (pair for pair in pairwise(joined) if {word.cell.role for word in pair} in _IN_A_ROW)
    in_rows = {word.line for pair in pairs for word in pair}
    in_rows |= _under_lost_headers(joined)
    marked = [Line(line.phrase, None, n in in_rows) for n, line in enumerate(lines)]
    passed = 0
    for table in _best_tables(words, parser):
        if _is_set_by_position(table, lines) or _has_centred_labels(table):
            continue
        yield from with_figures_paired(
            with_stray_labels(marked[passed : table.first_line], parser), parser
        )
        yield _rows(table, parser)
        passed = table.last_line + 1
    yield from with_figures_paired(with_stray_labels(marked[passed:], parser), parser)


def _under_lost_headers(words: Sequence[Word]) -> set[int]:
    """Lines of several figures that do not name themselves, under a line of column headers."""
    lines, has_header = set(), False
    for number, run in groupby(words, lambda word: word.line):
        line = list(run)
        values = [
            word
            for word in line
            if word.cell.role == "value" and "symbol" not in word.cell.label.says
        ]
        names = [word for word in line if word.axis in KINDS]
        if not values:
            has_header |= len(line) > 2 and (len(names) > 1 or bool(CORNER.search(line[0].chars)))
        elif has_header and len(values) > max(len(names), 1):
            lines.add(number)
    return lines


def _is_set_by_position(table: _Table, lines: Sequence[Line]) -> bool:
    """Headers of several lines that are padded into columns do not come in reading order."""
    row = table.body[0].values[0].line
    padded_lines = [x for x in lines[table.first_line : row + 1] if "   " in x.phrase.text.chars]
    return len(padded_lines) > 2


def _has_centred_labels(table: _Table) -> bool:
    """Whether an area or a month is first named in the second row, as if set halfway down."""
    first, *later = ({word.axis for word in entry.words} for entry in table.body[:2])
    return any(axes > first and bool((axes - first) & {"area", "when"}) for axes in later)


def _best_tables(words: Sequence[Word], parser: Parser) -> list[_Table]:
    """A value in brackets may share the cell of the value before it, or have a column."""
    joined = _with_asides(words, parser)
    readings = [joined, words] if len(joined) < len(words) else [words]
    found = (_tables(_entries(reading), parser) for reading in readings)
    return max(found, key=lambda tables: sum(table.fitting_rows for table in tables))


def _with_asides(words: Sequence[Word], parser: Parser) -> list[Word]:
    joined: list[Word] = []
    for word in words:
        if joined and _is_aside_of(joined[-1], word):
            joined[-1] = replace(joined[-1].joined(word, parser), line=word.line)
        else:
            joined.append(word)
    return joined


def _entries(words: Sequence[Word]) -> list[_Entry]:
    entries = [_Entry([], [])]
    last_values = {word.line: word for word in words if word.cell.role != "label"}
    for word in words:
        entry = entries[-1]
        if word.cell.role != "label":
            entry.values.append(word)
        elif not entry.values:
            entry.words.append(word)
        elif entry.values[-1] is last_values.get(word.line) and len(entry.values) > 1:
            entry.remarks.append(word)
        elif not UNIT.fullmatch(word.chars):
            if len(entry.values) == 1 and entry.values[0].cell.role == "gap":
                entry.values.clear()  # A stray dash.
                entry.words.append(word)
            else:
                entries.append(_Entry([word], []))
    return [entry for entry in entries if entry.values]


def _is_aside_of(value: Word, word: Word) -> bool:
    opens = word.chars[0] == "(" and "(" not in value.chars
    closes = word.chars[-1] == ")" and value.chars.count("(") > value.chars.count(")")
    return value.cell.role == word.cell.role == "value" and (opens or closes)


def _tables(entries: Sequence[_Entry], parser: Parser) -> list[_Table]:
    tables: list[_Table] = []
    current = None
    for index, entry in enumerate(entries):
        following = entries[index + 1 : index + 4]
        widths = [len(entry.values), *(len(other.values) for other in following if not current)]
        if opened := _open_table(entry, following, widths, parser):
            tables.append(current := opened)
        elif current and not _ends_table(entry):
            current.body.append(entry)
        else:
            current = None
    return tables


def _ends_table(entry: _Entry) -> bool:
    if any(word.cell.phrase.parse.figures for word in entry.words):
        return True
    return len(entry.values) == 1 and any(word.axis == "subject" for word in entry.words)


def _open_table(
    entry: _Entry, following: Sequence[_Entry], widths: Sequence[int], parser: Parser
) -> _Table | None:
    """The table that starts here, if the words hold a header and then the first row's labels."""
    row_line = entry.values[0].line
    recent = [w for w in entry.words[-_LONGEST_HEADER:] if not _NO_HEADER.fullmatch(w.chars)]
    is_row_a_line = not any(other.values[0].line == row_line for other in following[:1])
    on_line = sum(word.line == row_line for word in recent) if is_row_a_line else 0
    above = merge_words(recent[: len(recent) - on_line], parser)
    words = above + merge_words(recent[len(recent) - on_line :], parser)
    next_labels = _labels_of_row(following[0].words) if following else []
    if (
        not is_row_a_line
        and len(following[0].values) != len(entry.values)
        and _has_lines(following)
    ):
        return None  # A label in the middle of each row parts its figures.
    has_row_labels = bool(next_labels and len(following[0].values) == len(entry.values))
    latest = min(len(above), len(words) - has_row_labels)
    for width in dict.fromkeys(width for width in widths if width >= max(2, len(entry.values))):
        found = []
        full = next(other for other in (entry, *following) if len(other.values) == width)
        first_row = [word.cell for word in full.values]
        for split in range(latest, max(latest - _LONGEST_ROW_LABEL, 1), -1):
            row_axes = {word.axis for word in words[split:]}
            row_axes |= {word.axis for word in next_labels} - {"when"}
            # A header such as 適用月 at the end stands over labels that follow the figures.
            last_words = words[max(split - 1, 0) : split + 1]
            has_late_labels = not on_line and any(_heads_months(word) for word in last_words)
            is_mid_header = split < len(above) and not words[split].opens_line
            if has_late_labels or (is_mid_header and words[split].line != row_line):
                continue
            header = solve_header(words[:split], width, row_axes, first_row)
            if header and _ends_where_rows_begin(
                header, words[split:], len(above) - split, following
            ):
                found.append((header, split))
        if found:
            header, split = max(found, key=lambda solution: solution[0].used)
            first_line = _first_line(words[: header.start + 1])
            used = {cell for column in header.columns for cell in column}
            corner = [w.cell for w in words[:split] if w.line >= first_line and w.cell not in used]
            return _Table(first_line, corner, header.columns, [replace(entry, words=words[split:])])
    return None


def _labels_of_row(words: Sequence[Word]) -> Sequence[Word]:
    opens_table = any(word.chars in _BARE_CORNERS for word in words)
    return words[-1:] if opens_table else words[-3:]


def _first_line(up_to_header: Sequence[Word]) -> int:
    """A line of just 項目 is the table's corner, and no heading."""
    *before, first = up_to_header
    is_corner = before and before[-1].opens_line and before[-1].chars in _BARE_CORNERS
    return before[-1].line if is_corner else first.line


def _has_lines(entries: Sequence[_Entry]) -> bool:
    """Whether the table is not all on one line."""
    return len({entry.values[0].line for entry in entries}) > 1


def _ends_where_rows_begin(
    header: Header, labels: Sequence[Word], above: int, following: Sequence[_Entry]
) -> bool:
    """The first row names a kind of figure just if the second does. `above` of its labels
    stand on lines before its figures, and so could as well be the header's last words."""
    second = [entry for entry in following[:1] if len(entry.values) == len(header.columns)]
    kinds = [word for entry in second for word in entry.words if _names_kind(word)]
    has_subjects = any(axis_of(column[-1].label) == "subject" for column in header.columns)
    if kinds:
        ends_in_subject = axis_of(header.columns[-1][-1].label) == "subject"
        return not ends_in_subject or any(word.axis in KINDS for word in labels)
    first = labels[:1] if above > 0 else []
    return not any(w.axis in KINDS and (w.axis != "subject" or has_subjects) for w in first)


def _names_kind(word: Word) -> bool:
    return word.axis in KINDS and not word.cell.label.fields & {"block", "per"}


def _heads_months(word: Word) -> bool:
    return word.axis == "name" and "basis" in word.cell.label.says


def _rows(table: _Table, parser: Parser) -> list[Row]:
    """A row with another count of values is put beyond the headers, where it stays unread."""
    paths: list[list[GridCell]] = []
    for entry in table.body:
        paths.append(inherit(paths[-1] if paths else [], _row_labels(entry.words, parser)))
    depth = max(len(table.corner), *map(len, paths), 1)
    width = len(table.columns)
    spare = max((len(e.values) for e in table.body if len(e.values) != width), default=0)
    rows = header_rows(padded(table.corner, depth), table.columns)
    for path, entry in zip(paths, table.body, strict=True):
        indent = depth if len(entry.values) == width else depth + width
        cells = [word.cell for word in (*entry.values, *entry.remarks[-1:])]
        rows.append(padded(path, indent) + cells)
    return [padded(row, depth + width + spare + 1) for row in rows]


def _row_labels(words: Sequence[Word], parser: Parser) -> list[GridCell]:
    """Words of one sort in a row, such as the names of several plans, were one cell."""
    labels: list[Word] = []
    for word in merge_words(words[-_LONGEST_HEADER:], parser):
        axes = {word.axis, labels[-1].axis} if labels else set()
        is_unit = "scale" in word.cell.label.says and word.axis == "name"
        if axes and (is_unit or axes <= {"menu", "name"} or axes == {"block"}):
            labels[-1] = labels[-1].joined(word, parser)
        else:
            labels.append(word)
    return [word.cell for word in labels[-8:]]
