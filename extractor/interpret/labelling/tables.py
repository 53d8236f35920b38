"""Gives each figure in a table the labels of its row and its column."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from extractor.interpret.labelling.mirrors import mirror_of
from extractor.interpret.labelling.references import References, lone_symbol
from extractor.interpret.labelling.sentences import read_sentences
from extractor.interpret.labelling.years import drop_first_days, fill_years
from extractor.interpret.labels import Label, Origin
from extractor.interpret.layout.grid import GridCell, Row, distinct, holds_values
from extractor.interpret.mentions import Mention
from extractor.interpret.refusal import Refusal

_FROM_CORNER = (
    "tax",
    "scale",
    "per",
    "voltage",
    "area",
    "subject",
    "when",
    "stage",
    "payer",
    "commodity",
)
_ONE_IN_BRACKETS = re.compile(r"[^([]+[([].{0,2}\d[^)\]]*[)\]]")
_DIFFERENCE = re.compile(r"\(?([A-Ea-e①-⑨])\)?-\(?([A-Ea-e①-⑨])\)?")
_HEADS_LABELS = ("電圧", "エリア", "地域", "区分", "項目")
_HEADS_PLANS = re.compile("区分|種別|項目|[名/・]|^.{0,4}(?:プラン|メニュー|コース|約款)$")
_BRAND = re.compile("[ぁ-ん]{3}|[ァ-ヶー]{3}")
_UNIT_FIELDS = {"scale", "per", "tax"}


def read_table(
    rows: Sequence[Row], references: References, block: int, anchor: str | None
) -> Iterator[Mention]:
    """`anchor` is a month that the table is likely to hold, for headers that give no year."""
    if any(cell and cell.label.year for row in rows for cell in row):
        anchor = None
    for line in (*rows, *zip(*rows, strict=True)):
        labels = [cell for cell in distinct(line) if cell.role == "label"]
        drop_first_days(labels)
        fill_years(labels, anchor)
    table = _Table(references, block)
    for index, row in enumerate(rows):
        has_data = holds_values(row)
        if has_data:
            table.enter_data(row)
        else:
            table.read_header(row)
        for column, cell in enumerate(row):
            if cell and cell.role != "gap" and cell.phrase.parse.figures:
                for mention in table.read_cell(cell, row, column):
                    mention.position = index, column
                    yield mention


class _Table:
    """Reads top to bottom, keeping the header rows and the band that the next row stands under."""

    def __init__(self, references: References, block: int) -> None:
        self.references, self.block = references, block
        self.headers: list[Row] = []
        self.headers_are_fresh = True
        self.bands: list[Label] = []
        self._last_label: GridCell | None = None
        self._row_subjects: list[set[str]] = []
        self._labels: dict[tuple[GridCell, Origin, GridCell | None], list[Label]] = {}

    def read_header(self, row: Row) -> None:
        cells = distinct(row)
        is_dated = any(cell.label.is_dated for cell in distinct(row[2:]))
        if any(cell.role == "gap" for cell in cells) and not (is_dated and self.headers_are_fresh):
            return
        if any(cell.phrase.chars.endswith("。") for cell in cells):
            return
        is_entry = len(cells) == 1 or not self.headers_are_fresh
        if is_entry and any(cell.label.subjects and cell.phrase.parse.figures for cell in cells):
            return
        if len(cells) == 1 and row[0]:
            self._enter_band(cells[0])
        elif self._is_header(row):
            if not self.headers_are_fresh:
                self.headers = [old for old in self.headers if not _same_fields(old, row)][:-1]
            self.headers = [*self.headers[-5:], row]
            self.headers_are_fresh = True

    def enter_data(self, row: Row) -> None:
        self.headers_are_fresh = False
        if row[0] and not row[0].label.text.startswith("("):
            self._last_label = row[0]
        named = {subject for cell in distinct(row) for subject in cell.label.subjects[:1]}
        self._row_subjects = [*self._row_subjects[-2:], named]

    def read_cell(self, cell: GridCell, row: Row, column: int) -> list[Mention]:
        mentions = read_sentences(cell.phrase, self.references, self.block)
        beside, further = _row_headers(row, column)
        above = distinct([header[column] for header in reversed(self.headers)])
        labels = self.references.footnotes(cell.phrase, self.block) + _unit_beside(row, column)
        for index, header in (entry for entry in beside if not entry[1].is_statement):
            labels += self._labels_of(header, "row", self._cell_above(index))
        for header in above:
            if header is not cell and header.role == "label" and not header.is_statement:
                labels += self._labels_of(header, "column", self._cell_beside(header))
        if self._stands_for_average(row, column):
            labels.sort(key=lambda label: label.origin == "row")
        labels += self._gap(beside) + self._gap_in_column(column) + self._row_above(row)
        labels += [header.label.without("measure", "stage") for _, header in further]
        labels += self._labels_after(row, column)
        if cell.phrase.chars[0] in "([" and (legend := self.references.legend(self.block)):
            labels.append(legend)
        labels += self.bands + self._corner(beside)
        if "。" in cell.phrase.chars:
            # Beside whole sentences, such as an answer, a header is only their topic.
            labels = [label.without("measure", "shift", "stage") for label in labels]
        is_headless = not above and self._lacks_header(row, column)
        is_headless |= bool(above) and above[0].label.text in _HEADS_LABELS
        mirror = None
        if len(mentions) == 2 and _ONE_IN_BRACKETS.fullmatch(cell.phrase.chars):
            mirror = next(filter(None, map(mirror_of, (*above, *dict(beside).values()))), None)
        for mention in mentions:
            if mirror:
                mirror.label(mention, labels, is_inner=mention is mentions[1])
            else:
                mention.labels += labels
            if is_headless and cell.role == "value":
                mention.refusal = Refusal("its column has no header")
        return mentions

    def _labels_after(self, row: Row, column: int) -> list[Label]:
        """Last columns may give the period averaged, or hold the labels that usually come first."""
        tail = distinct(
            list(takewhile(lambda c: not c or c.role == "label", reversed(row[column:])))
        )
        labels = []
        for label in (cell.label for cell in tail):
            ranges = [when for when in label.whens if when.is_range and when.basis == "plain"]
            if periods := [*label.periods, *ranges]:
                labels.append(Label("symbol", label.text, periods=periods))
            elif self.headers and len(label.text) < 20 and not label.subjects:
                labels.append(label.only("area", "voltage", "when", "menu"))
        return labels

    def _gap(self, beside: Sequence[tuple[int, GridCell]]) -> list[Label]:
        """A row of differences right under the base fuel price and the average gives their gap."""
        *above, own = self._row_subjects or [set()]
        if own or not any("base_fuel" in subjects for subjects in above):
            return []
        differences = (
            cell.label for _, cell in beside if re.search("差|[①-⑨a-zA-Z]-", cell.label.text)
        )
        return [label.saying(subject="gap") for label in differences]

    def _gap_in_column(self, column: int) -> list[Label]:
        """So does a column of differences right after theirs."""
        *before, own = map(self._cell_above, range(max(column - 2, 0), column + 1))
        has_base = any(cell and cell.label.subjects[:1] == ("base_fuel",) for cell in before)
        is_difference = own and own.label.fields - _UNIT_FIELDS <= {"measure", "symbol"}
        if own and has_base and is_difference and own.label.text.startswith("差"):
            return [replace(own.label, origin="column").saying(subject="gap")]
        return []

    def _row_above(self, row: Row) -> list[Label]:
        """A row labelled just (値引き前) is of the month and the customers in the row above."""
        own, above = row[0], self._last_label
        if own and above and own.label.text.startswith("(") and "stage" in own.label.says:
            return [above.label.only("when", "area", "voltage", "menu")]
        return []

    def _stands_for_average(self, row: Row, column: int) -> bool:
        """A last column may hold the average of the fuels that the rows name."""
        own = self._cell_above(column)
        if not own or own.label.subjects != ("average_fuel",):
            return False
        values = [index for index, cell in enumerate(row) if cell and cell.role == "value"]
        above = {index: self._cell_above(index) for index in values}
        named = [
            i for i, cell in above.items() if cell and cell.label.subjects == ("average_fuel",)
        ]
        return named == [column] and len(values) > 1

    def _is_header(self, row: Row) -> bool:
        """Not a row whose values are yet to come, which has labels only on its left."""
        if not self.headers or self.headers_are_fresh:
            return not self.headers or len(distinct(row)) > 1 or not row[0]
        filled = max(index for index, cell in enumerate(row) if cell)
        return filled >= len(row) / 2 and any(cell.label.fields for cell in distinct(row[1:]))

    def _enter_band(self, cell: GridCell) -> None:
        """A label across the table stands over the rows below, until the next of its sort."""
        label = replace(cell.label, origin="corner" if not self.headers else "row")
        rivals = label.fields - _UNIT_FIELDS
        kept = [
            band for band in self.bands if band.origin == "corner" or band.fields.isdisjoint(rivals)
        ]
        self.bands = [label, *kept[:3]]

    def _labels_of(self, cell: GridCell, origin: Origin, cross: GridCell | None) -> list[Label]:
        """`cross` is the header's own header, which may say that its months are usage months."""
        if (cell, origin, cross) not in self._labels:
            label = replace(cell.label, origin=origin)
            if label.text.endswith(("ます", "ます。", "?")):
                label = label.without("measure")
            if cross and len(cross.label.says.get("basis", ())) == 1:
                label = label.saying(basis=cross.label.says["basis"][0])
            is_name = not label.fields - {"symbol"} and (label.text[1:] or label.text.isascii())
            is_listed = cross and "lists" in cross.label.says
            if is_name and (is_listed or (origin == "column" and self._heads_plan(cell))):
                label = label.saying(menu=label.text)
            if (terms := _DIFFERENCE.fullmatch(label.text)) and self._are_months(terms.groups()):
                label = label.saying(measure="change")
            labels = [label, *self.references.footnotes(cell.phrase, self.block)]
            symbols = label.says.get("symbol", ())
            if symbols and (lone_symbol(cell.phrase) or re.match(r"[α-δ]|X\(|係数", label.text)):
                labels += self.references.symbol(symbols[0], self.block)
            self._labels[cell, origin, cross] = labels
        return self._labels[cell, origin, cross]

    def _heads_plan(self, cell: GridCell) -> bool:
        row = distinct(next(header for header in self.headers if cell in header))
        at = row.index(cell)
        return _are_plans(row[max(at - 1, 0) : at + 1]) or _are_plans(row[at : at + 2])

    def _are_months(self, symbols: Sequence[str]) -> bool:
        cells = distinct([cell for header in self.headers for cell in header])
        dated = [cell.label.text for cell in cells if cell.label.is_dated]
        return all(any(symbol in text for text in dated) for symbol in symbols)

    def _cell_above(self, column: int) -> GridCell | None:
        return next(filter(None, (header[column] for header in reversed(self.headers))), None)

    def _cell_beside(self, cell: GridCell) -> GridCell | None:
        row = next(header for header in self.headers if cell in header)
        named = [other for other in distinct(row[: row.index(cell)]) if not other.label.whens]
        return named[-1] if named else None

    def _corner(self, beside: Sequence[tuple[int, GridCell]]) -> list[Label]:
        cells = distinct([header[index] for header in self.headers for index, _ in beside])
        return [
            replace(cell.label.only(*_said_by_corner(cell)), origin="corner", year=cell.label.year)
            for cell in cells
            if (cell.label.fields or cell.label.year)
            and "lists" not in cell.label.says
            and not cell.is_statement
        ]

    def _lacks_header(self, row: Row, column: int) -> bool:
        columns = [index for index, cell in enumerate(row) if cell and cell.role == "value"]
        beside = filter(None, map(self._cell_above, columns))
        before = distinct([self._cell_above(index) for index in range(1, column)])
        # Extra-high voltage has no subsidy, so one figure stands for both stages.
        if any(cell.label.says.get("voltage") == ("extra_high",) for cell in distinct(row)):
            before = [cell for cell in before if "stage" not in cell.label.says]
        if not self.headers and _is_among_bare_figures(row, column):
            return True
        telling = {"when", "area", "voltage", "stage", "subject"}
        return any(cell.label.fields & telling for cell in beside) or (
            sum(bool(cell.label.fields - _UNIT_FIELDS) for cell in before) > 1
        )


def _said_by_corner(cell: GridCell) -> tuple[str, ...]:
    """A plan's name there is that of the whole table, unless it only heads the rows' plans."""
    return _FROM_CORNER if _HEADS_PLANS.search(cell.label.text) else (*_FROM_CORNER, "menu")


def _are_plans(cells: Sequence[GridCell]) -> bool:
    """Headers side by side that open with the same brand name plans."""
    if len(cells) < 2 or any(cell.label.fields - {"menu", "usual_voltage"} for cell in cells):
        return False
    brands = {(match := _BRAND.match(cell.label.text)) and match[0] for cell in cells}
    return len(brands) == 1 and None not in brands


def _is_among_bare_figures(row: Row, column: int) -> bool:
    """Figures side by side that say nothing of themselves had headers, which are lost."""
    cells = distinct(row[max(column - 1, 0) : column + 2])
    bare = (cell for cell in cells if cell.role == "gap" or not cell.label.text)
    return sum(not cell.phrase.chars.startswith("(") for cell in bare) > 1


def _row_headers(
    row: Row, column: int
) -> tuple[list[tuple[int, GridCell]], list[tuple[int, GridCell]]]:
    """The labels right before the run of values, nearest first, and those that open the row."""
    own = row[column]
    left = [(i, cell) for i, cell in enumerate(row[:column]) if cell and cell is not own]
    left = list({cell: (i, cell) for i, cell in left}.values())
    while left and (left[-1][1].role != "label" or _is_unit(left[-1][1])):
        left.pop()
    beside = list(takewhile(lambda entry: entry[1].role == "label", reversed(left)))
    opening = list(takewhile(lambda entry: entry[1].role == "label", left))
    if len(beside) == len(left):
        return beside + _units(row, column), []
    if not any(cell.label.fields for _, cell in beside):
        return beside + opening[::-1], []
    return beside, opening[::-1]


def _units(row: Row, column: int) -> list[tuple[int, GridCell]]:
    return [(i, cell) for i, cell in enumerate(row[:column]) if cell and _is_unit(cell)]


def _is_unit(cell: GridCell) -> bool:
    return cell.role == "label" and cell.label.text[:1] in ("円", "銭")


def _unit_beside(row: Row, column: int) -> list[Label]:
    following = row[column + 1] if column + 1 < len(row) else None
    return [following.label] if following and _is_unit(following) else []


def _same_fields(one: Row, other: Row) -> bool:
    fields = [
        {name for cell in distinct(row[1:]) for name in cell.label.fields} for row in (one, other)
    ]
    return bool(fields[0] & fields[1])
