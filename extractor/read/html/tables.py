"""HTML tables and definition lists as grids."""

import re
from collections.abc import Iterator
from itertools import product

from extractor.document import Cell, Table, Text
from extractor.read import limits
from extractor.read.html.flow import text_of
from extractor.read.html.tree import HEADINGS, Element

_PROSE_LENGTH = 200
_SPAN = re.compile(r"\s*([0-9]{1,9})")


def is_layout(table: Element) -> bool:
    """Whether a table only arranges a page, so that its rows and columns mean nothing."""
    rows = [_cells(row) for group in _row_groups(table) for row in group]
    cells = [cell for row in rows for cell in row]
    if len(cells) < 2 or table.attributes.get("role") == "presentation":
        return True
    if any(len(list(inner.find("tr"))) > 1 for inner in table.find("table")):
        return True
    # A long note or a heading in one cell does not undo a grid of short ones.
    pages = [cell for cell in cells if _holds_page_content(cell)]
    grid_rows = [row for row in rows if sum(_is_entry(cell) for cell in row) > 1]
    return len(grid_rows) < 2 and (bool(pages) or (not grid_rows and max(map(len, rows)) < 2))


def _is_entry(cell: Element) -> bool:
    return 0 < len(cell.source_text().strip()) < _PROSE_LENGTH


def _holds_page_content(cell: Element) -> bool:
    long = len("".join(cell.source_text().split())) > _PROSE_LENGTH
    return long or next(cell.find("table", "pre", *HEADINGS), None) is not None


def grid(table: Element) -> Table:
    cells: list[Cell] = []
    taken: set[tuple[int, int]] = set()
    top = 0
    for group in _row_groups(table):
        end = top + len(group)
        for row, element in enumerate(group, top):
            column = 0
            for source in _cells(element):
                while (row, column) in taken:
                    column += 1
                height = min(_span(source, "rowspan") or end, end - row)
                wanted = min(_span(source, "colspan") or 1, 1000)
                width = next((n for n in range(wanted) if (row, column + n) in taken), wanted)
                limits.CELLS.enforce(len(taken) + height * width)
                taken.update(product(range(row, row + height), range(column, column + width)))
                cells.append(Cell(text_of(source), row, column, height, width))
        top = end
    limits.CELLS.enforce(top * max((column + 1 for _, column in taken), default=0))
    return Table(cells)


def _span(cell: Element, name: str) -> int:
    digits = _SPAN.match(cell.attributes.get(name, ""))
    return int(digits[1]) if digits else 1


def _parts(parent: Element, *tags: str) -> Iterator[Element]:
    """Children with these tags, also through a stray wrapper such as <form>."""
    for child in parent.elements():
        if child.tag in tags:
            yield child
        elif child.tag not in ("table", "dl", "caption"):
            yield from _parts(child, *tags)


def _cells(row: Element) -> list[Element]:
    return list(_parts(row, "td", "th"))


def _row_groups(table: Element) -> list[list[Element]]:
    """The head first and the foot last. A rowspan ends with its group."""
    groups: list[tuple[str, list[Element]]] = []
    loose: list[Element] = []
    for part in _parts(table, "thead", "tbody", "tfoot", "tr", "td", "th"):
        if part.tag in ("thead", "tbody", "tfoot"):
            groups.append((part.tag, [row for rows in _row_groups(part) for row in rows]))
            loose = []
            continue
        if not loose:
            groups.append(("tbody", loose))
        if part.tag == "tr":
            loose.append(part)
        elif loose and not loose[-1].tag:
            loose[-1].children.append(part)
        else:
            loose.append(Element("", children=[part]))
    groups.sort(key=lambda group: ("thead", "tbody", "tfoot").index(group[0]))
    return [rows for _, rows in groups]


def definitions(listing: Element) -> Table | None:
    """Terms beside their definitions; None where the list is rather a run of sections."""
    entries: list[tuple[list[Text], list[Text]]] = []
    for part in _parts(listing, "dt", "dd"):
        if _holds_page_content(part) or next(part.find("dl"), None):
            return None
        if not entries or (part.tag == "dt" and entries[-1][1]):
            entries.append(([], []))
        entries[-1][part.tag == "dd"].append(text_of(part))
    if not entries or not all(terms and meanings for terms, meanings in entries):
        return None
    cells: list[Cell] = []
    top = 0
    for terms, meanings in entries:
        cells.append(Cell(Text.join(terms, "\n"), top, 0, row_span=len(meanings)))
        cells += (Cell(text, row, 1) for row, text in enumerate(meanings, top))
        top += len(meanings)
    limits.CELLS.enforce(len(cells))
    return Table(cells)
