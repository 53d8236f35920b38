"""A table as rows of cells, with merged and inherited cells standing at every position."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Literal

from extractor.document import Table, Text
from extractor.interpret.grammar import label_of
from extractor.interpret.labelling.references import self_contained_spans
from extractor.interpret.labels import Label
from extractor.interpret.layout.wrapped import unwrapped
from extractor.interpret.phrases import Parser, Phrase

Role = Literal["label", "value", "gap"]

_PLACEHOLDER = re.compile(
    r"(?:-{1,4}|…|/|なし|無し?|あり|有り|未定|未確定|未公表|対象外|終了|\((?:終了|なし|対象外)\)|9,?999|N/A|\d\d?(?:\.\d\d?)?%)(?:円(?:/kWh)?)?"
    r"|(?:\d\d?月[上中下末\d]\w{0,3}に?)(?:公表|発表|確定)(?:予定)?"
)
_MONTH_NUMBER = re.compile("1[0-2]|0?[1-9]")
_HEADS_MONTHS = re.compile("(?:検針|ご?使用|ご?請求|適用|対象)?月分?")
_NAME_THEN_ASIDE = re.compile(r"[^(]{2,}\([a-z]=$")
_ABSENCE = re.compile(r"(?:値引き?|割引|補助|支援|適用|該当|設定)(?:なし|無し?|対象外|終了)")
_WRAPPED_PRICE = re.compile(r"\D{0,2}\d{1,3}[.．](?:\n\d\n?|\d\n)\d\n?円?")
_PART = re.compile("[①-⑨]?(?:燃料費?|卸?市場(?:価格)?|離島)")
_LONE_SIGN = re.compile("[▲+]|マイナス|プラス")


@dataclass(slots=True, eq=False)
class GridCell:
    phrase: Phrase
    role: Role  # A gap stands where a value could: a dash, 9999 or a percentage.
    label: Label

    @property
    def is_statement(self) -> bool:
        """Whether it names a figure of its own, as 平均燃料価格 43,200円, and so heads no other."""
        parse = self.phrase.parse
        is_last = bool(parse.figures) and parse.figures[-1].end == len(parse.chars)
        return (is_last or sum(figure.has_currency for figure in parse.figures) > 1) and bool(
            self.label.subjects
        )

    @staticmethod
    def of(phrase: Phrase) -> "GridCell":
        if is_placeholder(phrase.chars):
            return GridCell(phrase, "gap", Label("row", phrase.chars))
        parse = phrase.parse
        if parse.figures and not parse.cues:
            return GridCell(phrase, "value", Label("row", ""))
        label = label_of(parse, "row", hidden=self_contained_spans(phrase))
        start = parse.figures[0].start if parse.figures else 0
        names_itself = start > 1 and (
            label.subjects or _NAME_THEN_ASIDE.match(phrase.chars, 0, start)
        )
        return GridCell(phrase, "value" if parse.figures and not names_itself else "label", label)


Row = list[GridCell | None]


def is_placeholder(chars: str) -> bool:
    return bool(_PLACEHOLDER.fullmatch(chars))


def holds_values(row: Row) -> bool:
    return any(cell and cell.role == "value" for cell in row)


def distinct(cells: Sequence[GridCell | None]) -> list[GridCell]:
    return list(dict.fromkeys(cell for cell in cells if cell))


def padded(cells: Sequence[GridCell | None], length: int) -> Row:
    return [*cells, *[None] * (length - len(cells))]


def lay_out(table: Table, parser: Parser) -> list[Row]:
    """Rows are of one length, unless the medium gave some of them fewer cells."""
    cells = [cell for cell in table.cells if cell.text.chars.strip()]
    height = max((cell.row + cell.row_span for cell in cells), default=0)
    ends = {cell.row: cell.column + 1 for cell in table.cells} if table.by_count else {}
    width = max([*(cell.column + cell.column_span for cell in cells), *ends.values()], default=0)
    rows: list[Row] = [[None] * width for _ in range(height)]
    for cell in cells:
        placed = GridCell.of(parser.phrase(unwrapped(cell.text)))
        if placed.phrase.chars:
            for row in rows[cell.row : cell.row + cell.row_span]:
                row[cell.column : cell.column + cell.column_span] = [placed] * cell.column_span
    lengths = [ends.get(index, width) for index, row in enumerate(rows) if any(row)]
    rows = [row for row in rows if any(row)]
    for above, row in zip([[], *rows], rows, strict=False):
        _join_signs(row, parser)
        _join_last_digits(above, row, parser)
        for column, copied in enumerate(above):
            if (own := row[column]) and own.phrase.chars in ("〃", "同上"):
                row[column] = copied
    _name_bare_months(rows, parser)
    _name_bare_parts(rows, parser)
    _blank_out_absences(rows)
    return [row[:length] for row, length in zip(rows, lengths, strict=True) if any(row)]


def fill_blanks(rows: list[Row], merges_known: bool, width: int) -> None:
    """A blank under a row header inherits it; without rules, so does one beside a column header.

    Only the first `width` columns have headers.
    """
    first_value = min(
        (i for row in rows for i, cell in enumerate(row) if cell and cell.role == "value"),
        default=0,
    )
    is_header = [not holds_values(row) and not _is_empty_entry(row, first_value) for row in rows]
    for index, row in enumerate(rows):
        if not is_header[index]:
            if index and not is_header[index - 1]:
                _inherit_down(row, rows[index - 1], first_value, merges_known)
        elif not merges_known and index + 1 < len(rows) and is_header[index + 1]:
            above = rows[index - 1] if index and is_header[index - 1] else None
            _inherit_across(row, above, rows[index + 1], range(first_value, width))
            _spread_years(row, rows[index + 1], first_value)


def year_turns(years: Sequence[GridCell], months: Sequence[GridCell]) -> list[int]:
    """Which of the years each month lies in. Nothing, unless the months turn as often."""
    numbers = [cell.label.whens[0].points[0].month for cell in months if cell.label.whens]
    turns = [0, *accumulate(abs(later - earlier) > 6 for earlier, later in pairwise(numbers))]
    are_years = all(cell.label.year and not cell.label.year.is_fiscal for cell in years)
    return (
        turns if are_years and len(numbers) == len(months) and turns[-1] == len(years) - 1 else []
    )


def _spread_years(row: Row, below: Row, first_value: int) -> None:
    """Without rules, a year centred over its months does not show how far it reaches."""
    years, months = distinct(row[first_value:]), distinct(below[first_value:])
    if (
        len(years) > 1
        and len(months) == len(row) - first_value
        and (turns := year_turns(years, months))
    ):
        row[first_value:] = [years[turn] for turn in turns]


def _is_empty_entry(row: Row, first_value: int) -> bool:
    """A row of a history table whose month has not come yet."""
    return first_value > 1 and not any(row[first_value:]) and bool(row[first_value - 1])


def _join_signs(row: Row, parser: Parser) -> None:
    """Spreadsheets often give the ▲ a cell of its own."""
    for index, (cell, following) in enumerate(pairwise(row)):
        if (
            cell
            and following
            and following.role == "value"
            and _LONE_SIGN.fullmatch(cell.phrase.chars)
            and not any(other and other.phrase.chars == "=" for other in row)
        ):
            joined = Text.join([cell.phrase.text, following.phrase.text])
            row[index], row[index + 1] = None, GridCell.of(parser.phrase(joined))


def _join_last_digits(above: Row, row: Row, parser: Parser) -> None:
    """The wrapped end of a price may have come as a row of its own: ▲9.4 over 9."""
    values = [index for index, cell in enumerate(row) if cell and cell.role == "value"]
    pairs = {index: (above[index], row[index]) for index in values if above}
    texts = {
        i: Text.join([a.phrase.text, b.phrase.text], "\n") for i, (a, b) in pairs.items() if a and b
    }
    if 0 < len(texts) == len(values) and all(
        _WRAPPED_PRICE.fullmatch(t.chars) for t in texts.values()
    ):
        for index, text in texts.items():
            above[index] = GridCell.of(parser.phrase(unwrapped(text)))
        row[:] = [None] * len(row)


def _name_bare_months(rows: Sequence[Row], parser: Parser) -> None:
    """A row or column headed 月 may hold just the numbers."""
    for row in rows:
        for column, cell in enumerate(row):
            if cell and cell.role == "value" and _MONTH_NUMBER.fullmatch(cell.phrase.chars):
                headers = distinct([row[0], rows[0][column]])
                if any(_HEADS_MONTHS.fullmatch(header.phrase.chars) for header in headers):
                    month = Text.join([cell.phrase.text, Text.at("月")])
                    row[column] = GridCell.of(parser.phrase(month))


def _name_bare_parts(rows: Sequence[Row], parser: Parser) -> None:
    """Not where they stand before other labels of a row, as their group."""
    bare = [
        cell
        for row in rows
        for cell, following in pairwise([*row, None])
        if cell and not (following and following.role == "label" and holds_values(row))
    ]
    if named := as_parts(bare, parser):
        for row in rows:
            row[:] = [cell and named.get(cell, cell) for cell in row]


def as_parts(cells: Sequence[GridCell], parser: Parser) -> dict[GridCell, GridCell]:
    """Together, 燃料, 市場 and 離島 head the parts of the price."""
    bare = [cell for cell in cells if _PART.fullmatch(cell.phrase.chars)]
    names = {cell.phrase.chars for cell in bare}
    if len(names) < 2 or not any("燃料" in name for name in names):
        return {}
    return {c: GridCell.of(parser.phrase(Text.join([c.phrase.text, Text.at("分")]))) for c in bare}


def _blank_out_absences(rows: Sequence[Row]) -> None:
    """値引きなし in a column of figures is a gap, and no label of the figures beside it."""
    data = [row for row in rows if holds_values(row)]
    for column in list(zip(*data, strict=True))[1:]:
        cells = distinct(column)
        if 2 * sum(cell.role == "value" for cell in cells) >= len(cells):
            for cell in (cell for cell in cells if _ABSENCE.fullmatch(cell.phrase.chars)):
                cell.role = "gap"


def _inherit_down(row: Row, above: Row, first_value: int, merges_known: bool) -> None:
    has_own_label = False
    for column in range(first_value):
        inherited = above[column]
        if row[column]:
            has_own_label = has_own_label or row[column] is not inherited
        elif inherited and inherited.role == "label":
            is_qualifier = not merges_known and inherited.label.fields <= {
                "voltage",
                "usual_voltage",
            }
            if not has_own_label or is_qualifier:
                row[column] = inherited


def _inherit_across(row: Row, above: Row | None, below: Row, values: range) -> None:
    for column in values[1:]:
        has_same_parent = not above or above[column] is above[column - 1]
        has_children = any(below[column:]) or any(below[values.start : column])
        is_open = not row[column] and has_same_parent and has_children
        if is_open and not _are_sibling_months(row[column - 1], below[column]):
            row[column] = row[column - 1]


def _are_sibling_months(*cells: GridCell | None) -> bool:
    bases = [cell.label.whens[0].basis for cell in cells if cell and cell.label.whens]
    return len(bases) == 2 and bases[0] == bases[1] != "plain"
