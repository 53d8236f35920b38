from datetime import date
from io import BytesIO

import pytest
import xlsxwriter
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from extractor.document import CellPosition, Trait
from tests.read.views import outline, read, with_trait

PRICES = [["区分", "4月分", "5月分"], ["低圧", "1.1", "1.2"], ["高圧", "2.1", "2.2"]]


def sheet_of(rows):
    sheet = Workbook().active
    for row in rows:
        sheet.append(row)
    return sheet


def saved(sheet):
    sheet.parent.save(out := BytesIO())
    return out.getvalue()


def written(write):
    with xlsxwriter.Workbook(out := BytesIO()) as book:
        write(book, book.add_worksheet())
    return out.getvalue()


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [
        (-0.5, '0.00;"▲"0.00', "▲0.50"),
        (0.5, '0.00;"▲"0.00', "0.50"),
        (-1234.5, '#,##0.00"円";[Red]\\△\\ #,##0.00"円"', "△ 1,234.50円"),
        (0, '+0.00;-0.00;"±"0.00', "±0.00"),
        (0, '0.00;-0.00;"-"', "-"),
        (-1.2, "0.00_ ", "-1.20"),
        (-1.2, "0.00;[Red]0.00", "-1.20"),
        (-1.2, "0.00_);\\(0.00\\)", "-1.20"),
        (-1.2, '"("0.00")";"(▲"0.00")"', "(▲1.20)"),
        (-1.2, '[<0]"▲"0.00;0.00', "▲1.20"),
        (-0.001, "0.00", "0.00"),
        (2.675, "0.00", "2.68"),
        (0.1 + 0.2, "General", "0.3"),
        (0.0000007, "General", "0.0000007"),
        (79800, "General", "79800"),
        (-1.2, 'General"円"', "-1.2円"),
        (0.0000315, "0.00E+00", "0.0000315"),
        (75524, "#,##0", "75,524"),
        (75524, '#,##0,"千円"', "76千円"),
        (0.5, "#.##", "0.5"),
        (0.1, "0%", "10%"),
        (677, '0"円"00"銭"', "6円77銭"),
        (1200, "[$¥-411]#,##0", "¥1,200"),
        (date(2025, 5, 1), 'yyyy"年"m"月分"', "2025年5月分"),
        (date(2025, 5, 1), '[$-411]ggge"年"m"月"d"日"', "令和7年5月1日"),
        (date(2019, 4, 1), "[$-411]ge.m.d", "H31.4.1"),
        (date(2025, 5, 1), "mm-dd-yy", "2025/5/1"),
        (date(2025, 5, 1), "mmm-yy", "2025年5月"),
        (date(2025, 5, 1), "yyyy-mm-dd h:mm:ss", "2025-05-01"),
    ],
)
def test_value_is_shown_in_its_format(value, number_format, shown):
    sheet = sheet_of([[value]])
    sheet["A1"].number_format = number_format
    assert outline(saved(sheet)) == [shown]


def test_date_format_built_into_japanese_excel():
    data = written(
        lambda book, sheet: sheet.write(0, 0, 45778, book.add_format({"num_format": 55}))
    )
    assert outline(data) == ["2025年5月"]


def test_title_merges_empty_rows_and_places():
    sheet = sheet_of(
        [["お知らせ"], [], [None, "区分", None, "5月分"], [], [None, "低圧", "A", 1.1]]
    )
    sheet.append([None, None, "B", 1.2])
    sheet.append(["※税込"])
    for area in ("A1:D1", "B3:C3", "B5:B6"):
        sheet.merge_cells(area)
    sheet.title = "5月"
    assert outline(saved(sheet)) == [
        "お知らせ",
        [["区分", "<", "5月分"], ["低圧", "A", "1.1"], ["^", "B", "1.2"]],
        "※税込",
    ]
    document = read(saved(sheet))
    assert document.blocks[1].cells[-1].text.spots[0] == CellPosition("5月", "D6")
    assert document.title == "5月"


def test_tables_side_by_side():
    assert outline(saved(sheet_of([[*row, None, *row] for row in PRICES]))) == [PRICES, PRICES]


def test_header_over_some_columns_stays_in_the_table():
    assert outline(saved(sheet_of([[None, "単価"], *PRICES]))) == [[["", "単価", ""], *PRICES]]


def test_header_with_a_row_for_each_line_is_one_cell():
    rows = [["区分", "2025年", "2025年"], [None, "4月分", "5月分"], ["低圧", "-", "-"], PRICES[2]]
    assert outline(saved(sheet_of(rows))) == [
        [["区分", "2025年\n4月分", "2025年\n5月分"], ["", "^", "^"], *rows[2:]]
    ]


def test_what_is_hidden_is_not_read():
    sheet = sheet_of([*PRICES, ["旧", 9.9, 9.9], [9.9], [9.9], [9.9]])
    sheet.row_dimensions[4].hidden = True
    sheet.column_dimensions["B"].hidden = True
    sheet["A5"].font = Font(strike=True)
    sheet["A6"].font = Font(color="FFFFFF")
    sheet["A7"].number_format = ";;;"
    old = sheet.parent.create_sheet("旧")
    old["A1"] = 9.9
    old.sheet_state = "hidden"
    assert outline(saved(sheet)) == [[[row[0], row[2]] for row in PRICES]]


def test_each_of_several_sheets_is_headed_by_its_name():
    sheet = sheet_of(PRICES)
    sheet.title = "東京"
    sheet.parent.copy_worksheet(sheet).title = "中部"
    assert outline(saved(sheet)) == ["東京", PRICES, "中部", PRICES]


def test_superscript_is_raised():
    mark = TextBlock(InlineFont(vertAlign="superscript"), "1")
    assert with_trait(saved(sheet_of([[CellRichText("2.50", mark)]])), Trait.RAISED) == "1"


def test_formula_gives_its_stored_result():
    data = written(lambda _, sheet: sheet.write_formula("A1", "=1+0.5", None, 1.5))
    assert outline(data) == ["1.5"]
    assert not read(data).doubts


@pytest.mark.parametrize(
    "data",
    [saved(sheet_of([["=1+0.5"]])), written(lambda _, sheet: sheet.write_formula("A1", "=1+0.5"))],
    ids=["no result", "a zero in its place"],
)
def test_formula_never_computed_is_a_doubt_and_no_zero(data):
    assert outline(data) == []
    assert "A1" in read(data).doubts[0]


def test_figure_in_a_text_box_is_a_doubt():
    data = written(lambda _, sheet: sheet.insert_textbox("A1", "低圧 1.20円"))
    assert "text boxes" in read(data).doubts[0]


def test_cell_in_the_far_corner_costs_nothing():
    data = written(lambda _, far: far.write("XFD1048576", "隅"))
    assert outline(data) == ["隅"]
