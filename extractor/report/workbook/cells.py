"""The values that a cell can hold, and a sheet that writes each by its type."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_col_to_name


class Input(NamedTuple):
    """A number that a formula reads, and that an auditor may change."""

    value: Decimal


class Live(NamedTuple):
    """A formula over cells of its own row, where # stands for the row's number.

    `result` is what a viewer shows that does not calculate.
    """

    formula: str
    result: Decimal


Value = str | int | Decimal | date | Input | Live | None
Row = Sequence[Value]

_NARROWEST, _WIDEST = 11, 68
_FILTER_BUTTON = 5
_HEADER = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#34415A", "valign": "vcenter"}
_LOOKS: dict[str, dict[str, object]] = {
    "plain": {},
    "input": {"font_color": "#145FBE", "bg_color": "#FFF9E5"},
    "live": {"bold": True, "bg_color": "#EAF4EE"},
}


def width_of(value: Value) -> int:
    """In half-width characters, of which Shift JIS spends a byte on each."""
    return len(value.encode("cp932", "replace")) if isinstance(value, str) else 0


class Styles:
    """A workbook's formats, each made once."""

    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self.header = workbook.add_format(_HEADER | {"align": "left", "indent": 1})
        # The indent leaves room for the filter's button.
        self.number_header = workbook.add_format(_HEADER | {"align": "right", "indent": 2})
        # Without the prefix, text such as =1+1 would become a formula once someone edits it.
        self.text = workbook.add_format({"quote_prefix": True, "align": "left", "indent": 1})
        self.date = workbook.add_format({"num_format": "yyyy-mm-dd"})
        self.alarm = workbook.add_format({"font_color": "#C41E1E", "bg_color": "#FDE8E8"})
        self._number = cache(self._new_number)

    def number(self, value: Decimal, look: str = "plain") -> Any:
        """Shows the decimals that the value was printed with."""
        return self._number(value.as_tuple().exponent, look)

    def _new_number(self, exponent: int, look: str) -> Any:
        decimals = "." + "0" * min(-exponent, 12) if exponent < 0 else ""
        return self._workbook.add_format({"num_format": "#,##0" + decimals} | _LOOKS[look])


class Sheet:
    """A header that stays in view, and rows under it. `widths` are those of the columns' text."""

    def __init__(
        self, worksheet: Any, styles: Styles, headers: Sequence[str], widths: Sequence[int]
    ) -> None:
        self._sheet, self._styles, self._columns = worksheet, styles, len(headers)
        self.rows = 0
        worksheet.set_row(0, 22)
        for column, (header, width) in enumerate(zip(headers, widths, strict=True)):
            fitted = max(width + 3, width_of(header) + _FILTER_BUTTON, _NARROWEST)
            worksheet.set_column(column, column, min(fitted, _WIDEST))
            style = styles.header if width else styles.number_header
            worksheet.write_string(0, column, header, style)
        worksheet.freeze_panes(1, 1)
        worksheet.set_landscape()
        worksheet.set_paper(9)  # A4
        worksheet.repeat_rows(0)

    def append(self, values: Row) -> None:
        self.rows += 1
        sheet, styles, row = self._sheet, self._styles, self.rows
        for column, value in enumerate(values):
            if isinstance(value, str):
                if value:
                    sheet.write_string(row, column, value, styles.text)
            elif isinstance(value, Input):
                sheet.write_number(row, column, value.value, styles.number(value.value, "input"))
            elif isinstance(value, Decimal):
                sheet.write_number(row, column, value, styles.number(value))
            elif isinstance(value, Live):
                formula = value.formula.replace("#", str(row + 1))
                style = styles.number(value.result, "live")
                sheet.write_formula(row, column, formula, style, value.result)
            elif isinstance(value, date):
                sheet.write_datetime(row, column, value, styles.date)
            elif value is not None:
                sheet.write_number(row, column, value)

    def flag_differences(self, column: int, other: int) -> None:
        """Turns `column` red for as long as it differs from `other`."""
        this, that = f"${xl_col_to_name(column)}2", f"${xl_col_to_name(other)}2"
        differs = f"=AND(ISNUMBER({that}),ROUND({this}-{that},9)<>0)"
        rule = {"type": "formula", "criteria": differs, "format": self._styles.alarm}
        self._sheet.conditional_format(1, column, max(self.rows, 1), column, rule)

    def finish(self) -> None:
        self._sheet.autofilter(0, 0, self.rows, self._columns - 1)
