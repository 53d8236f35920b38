"""The whole workbook from its notices' rows, in an order that does not depend on theirs."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from datetime import datetime
from itertools import chain, count, islice, zip_longest
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from extractor.report.entry import Entry
from extractor.report.files import Spool, replacing, scratch_folder
from extractor.report.language import Language, Words, words_in
from extractor.report.workbook.cells import Row, Sheet, Styles
from extractor.report.workbook.rows import COLUMNS, PreparedRows, prepare_rows

# Excel's limit, less the header. Further rows go on another sheet.
MOST_ROWS = 1_048_575

_NARROW = 16

# The zip format's own zero, so that the same records always give the same bytes.
_NO_DATE = datetime(1980, 1, 1)


def write_workbook(entries: Iterable[Entry], path: Path, language: Language) -> None:
    with (
        replacing(path) as file,
        scratch_folder(path) as scratch,
        closing(Spool[list[Row]](path.parent)) as spool,
    ):
        contents = _Contents(spool)
        for entry in entries:
            contents.add(prepare_rows(entry, language))
        workbook = Workbook(file, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        workbook.set_properties({"created": _NO_DATE, "title": words_in(language)("title")})
        styles = Styles(workbook)
        for name in COLUMNS:
            _write_sheets(workbook, styles, name, contents, words_in(language))
        try:
            workbook.close()
        except FileCreateError as error:
            raise error.args[0] from None


class _Contents:
    """The order and the widths of each sheet. The rows themselves wait on the disk."""

    def __init__(self, spool: Spool[list[Row]]) -> None:
        self.widths = {name: [0] * len(columns) for name, columns in COLUMNS.items()}
        self._spool = spool
        self._order: dict[str, list[tuple[tuple[Any, ...], int]]] = {name: [] for name in COLUMNS}

    def add(self, notice: PreparedRows) -> None:
        for name, rows in notice.rows.items():
            pairs = zip_longest(self.widths[name], notice.widths[name], fillvalue=0)
            self.widths[name] = [max(pair) for pair in pairs]
            if name == "findings":
                for rank, row in zip(notice.ranks, rows, strict=True):
                    self._order[name].append(((*rank, *notice.key), self._spool.put([row])))
            else:
                self._order[name].append((notice.key, self._spool.put(rows)))

    def rows(self, name: str) -> Iterator[Row]:
        for _, ticket in sorted(self._order[name]):
            yield from self._spool.get(ticket)


def _write_sheets(
    workbook: Workbook, styles: Styles, name: str, contents: _Contents, words: Words
) -> None:
    columns, widths, rows = COLUMNS[name], contents.widths[name], contents.rows(name)
    headers = [words(column) for column in columns]
    if "live" in columns:
        # An input and the result that it moves must fit on one screen.
        widths[columns.index("source")] = _NARROW
    for number in range(1, (len(widths) - len(columns)) // 2 + 1):
        headers += [words("input_n", number=number), words("value_n", number=number)]
    for number in count(1):
        title = words(name) if number == 1 else f"{words(name)} {number}"
        sheet = Sheet(workbook.add_worksheet(title), styles, headers, widths)
        for row in islice(rows, MOST_ROWS):
            sheet.append(row)
        if "live" in columns:
            sheet.flag_differences(columns.index("live"), columns.index("published"))
        sheet.finish()
        if (following := next(rows, None)) is None:
            return
        rows = chain([following], rows)
