"""The text that a person sees in each cell of a worksheet."""

from collections.abc import Container, Iterator
from datetime import date, datetime

from openpyxl.cell import Cell as SheetCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles.proxy import StyleProxy
from openpyxl.utils.datetime import from_excel
from openpyxl.worksheet.worksheet import Worksheet

from extractor.document import Cell, CellPosition, Text, Trait
from extractor.read.workbook.formats import is_date_format, shown_date, shown_number

# Built into Japanese Excel, and so not written in the file.
_JAPANESE_FORMATS = {
    **dict.fromkeys((27, 36, 50, 57), "ge.m.d"),
    **dict.fromkeys((28, 29, 51, 54, 58), "ggge年m月d日"),
    **dict.fromkeys((30, 31), "yyyy年m月d日"),
    **dict.fromkeys((34, 52, 55), "yyyy年m月"),
    **dict.fromkeys((35, 53, 56), "m月d日"),
    **dict.fromkeys((5, 6), "¥#,##0"),
    **dict.fromkeys((7, 8), "¥#,##0.00"),
}
_LAST_SERIAL_DATE = 2_958_465


def stored_cells(sheet: Worksheet) -> list[SheetCell]:
    """Row by row. `iter_rows` would make a cell of every blank up to the farthest corner."""
    cells = sorted(sheet._cells.items())
    return [cell for _, cell in cells if cell.value is not None]


def visible_cells(sheet: Worksheet, skipped: Container[str]) -> Iterator[Cell]:
    rows = {n for n, row in sheet.row_dimensions.items() if row.hidden or row.height == 0}
    columns = {
        number
        for group in sheet.column_dimensions.values()
        if group.hidden or group.width == 0
        for number in range(group.min or 1, min(group.max or 1, 2**14) + 1)
    }
    merges = {(area.min_row, area.min_col): area.size for area in sheet.merged_cells.ranges}
    for cell in stored_cells(sheet):
        size = merges.get((cell.row, cell.column), {"rows": 1, "columns": 1})
        height, width = size["rows"], size["columns"]
        hidden = rows.issuperset(range(cell.row, cell.row + height)) or columns.issuperset(
            range(cell.column, cell.column + width)
        )
        if not hidden and cell.coordinate not in skipped and (text := _text(cell).strip()):
            yield Cell(text, cell.row, cell.column, height, width)


def _text(cell: SheetCell) -> Text:
    spot = CellPosition(cell.parent.title, cell.coordinate)
    if isinstance(cell.value, CellRichText):
        return Text.join(
            _run(run.text, run.font, spot)
            if isinstance(run, TextBlock)
            else _run(run, cell.font, spot)
            for run in cell.value
        )
    return Text() if _is_white_on_white(cell) else _run(_shown(cell), cell.font, spot)


def _run(chars: str, font: StyleProxy | InlineFont, spot: CellPosition) -> Text:
    if font.strike:
        return Text.at(" ")
    chars = chars.replace("_x000D_", "").replace("\r", "")
    return Text.at(chars, spot, Trait.RAISED if font.vertAlign == "superscript" else 0)


def _is_white_on_white(cell: SheetCell) -> bool:
    """Only figures: a table style, which we do not see, may give a header its dark ground."""
    colour = cell.font.color
    if cell.data_type != "n" or colour is None or colour.tint or cell.fill.fill_type:
        return False
    return (colour.type, colour.value) == ("theme", 0) or str(colour.value)[2:] == "FFFFFF"


def _shown(cell: SheetCell) -> str:
    value = cell.value
    number_format = _JAPANESE_FORMATS.get(cell._style.numFmtId, cell.number_format)  # type: ignore[attr-defined]
    if number_format == ";;;" or cell.data_type == "e":
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        if not (is_date_format(number_format) and 1 <= value <= _LAST_SERIAL_DATE):
            return shown_number(value, number_format)
        value = from_excel(value)
    if isinstance(value, date):
        return shown_date(value.date() if isinstance(value, datetime) else value, number_format)
    return str(value)
