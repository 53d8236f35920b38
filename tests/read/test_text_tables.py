import csv
import io
from unicodedata import east_asian_width

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extractor.document import Trait
from tests.read.views import digits_are_in_place, outline, read, with_trait

PRICES = [["区分", "4月分", "5月分"], ["低圧", "▲1.20", "0.35"], ["特別高圧", "", "-12.40"]]

FORMS = {
    "tabs": "区分\t4月分\t5月分\n----\t---\t---\n低圧\t▲1.20\t0.35\n特別高圧\t\t-12.40",
    "tabs with empty lines": "区分\t4月分\t5月分\n\n低圧\t▲1.20\t0.35\n\n特別高圧\t\t-12.40",
    "quoted tabs": '"区分"\t"4月分"\t"5月分"\n"低圧"\t"▲1.20"\t0.35\n"特別高圧"\t\t-12.40',
    "markdown": "|区分|4月分|5月分|\n|:-|-:|-:|\n|低圧|**▲1.20**|0.35|\n|特別高圧||-12.40|",
    "open pipes": "区分|4月分|5月分|\n---|---|---|\n低圧|▲1.20|0.35|\n特別高圧||-12.40|",
    "a row cut in two": "|区分|4月分|5月分|\n|低圧|▲1.20|\n0.35|\n|特別高圧||-12.40|",
    "commas": "区分,4月分,5月分\n低圧,▲1.20,0.35\n特別高圧,,-12.40\n",
    "semicolons": 'sep=;\n区分;4月分;5月分\n;;\n低圧;▲1.20;="0.35"\n\n特別高圧;;-12.40\n',
    "spaces": """
区    分     4月分    5月分
---------------------------
低圧        ▲1.20     0.35
特別高圧             -12.40""",
    "wide spaces": """
区分　　　　4月分　　5月分
低圧　　　　▲1.20　　0.35
特別高圧　　　　　　-12.40""",
    "box": """
┌────┬───┬───┐
│区分    │4月分 │5月分 │
├────┼───┼───┤
│低圧    │▲1.20│  0.35│
│特別高圧│      │-12.40│
└────┴───┴───┘""",
    "ascii box": """
+----------+-------+--------+
| 区分     | 4月分 | 5月分  |
+==========+=======+========+
| 低圧     | ▲1.20 |   0.35 |
+----------+-------+--------+
| 特別高圧 |       | -12.40 |
+----------+-------+--------+""",
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_cells(form):
    source = FORMS[form]
    assert outline(source.replace("区    分", "区分    ")) == [PRICES]
    assert outline(source)[0][1:] == PRICES[1:]
    assert not read(source).blocks[0].merges_known
    assert digits_are_in_place(source)


def test_break_in_a_cell_and_a_short_row():
    assert outline("|a|2025年<br>5月|c|\n|-|-|-|\n|x|1.0|") == [
        [["a", "2025年\n5月", "c"], ["x", "1.0", ""]]
    ]


def test_two_lists_of_figures_stay_two_tables():
    assert outline("原油\t70,100円\n\n単価\t0.165円") == [
        [["原油", "70,100円"]],
        [["単価", "0.165円"]],
    ]


@pytest.mark.parametrize(
    "source",
    [
        "区分 4月分 5月分\n低圧 1.20 0.35",
        "\t字下げした文\n\t次の文",
        "※1  税込です\n※2  1.20円を含みます",
        "原油は70,100円、\n石炭は20,300円\n70,100\n20,300",
        "区分  4月分  5月分\n高圧のお客さまの場合  1.20\n低圧  1.10  1.30",
    ],
)
def test_what_is_not_surely_a_table_stays_lines(source):
    assert outline(source) == [line.strip() for line in source.split("\n")]


def test_header_centred_over_aligned_columns_spans_them():
    source = """
                4月分                    5月分
区分    燃料    離島    合計     燃料    離島    合計
低圧    1.10    0.01    1.11     2.20    0.02    2.22"""
    assert outline(source)[0][0] == ["", "4月分", "<", "<", "5月分", "<", "<"]


def test_columns_are_found_where_no_row_is_full():
    source = """
      燃料        市場  合計
      基準  割引
低圧  1.80  0.80        1.00
高圧  1.50        0.10  1.60"""
    assert outline(source)[0] == [
        ["", "燃料", "", "市場", "合計"],
        ["", "基準", "割引", "", ""],
        ["低圧", "1.80", "0.80", "", "1.00"],
        ["高圧", "1.50", "", "0.10", "1.60"],
    ]


def test_label_of_a_group_of_rows_stays_in_the_table():
    source = "区分    4月分  5月分\n東北\n低圧     1.10   1.20\n東京\n低圧     2.10   2.20"
    assert [row[0] for row in outline(source)[0]] == ["区分", "東北", "低圧", "東京", "低圧"]


def test_labels_centred_across_the_table_head_their_rows():
    source = """
区分    4月分  5月分
        東北
低圧     1.10   1.20
        東京
低圧     2.10   2.20"""
    assert [row[0] for row in outline(source)[0]] == ["区分", "東北", "低圧", "東京", "低圧"]


def test_figures_that_fill_their_columns():
    source = "係数    東北    東京\nα    0.00031 0.00002"
    assert outline(source) == [[["係数", "東北", "東京"], ["α", "0.00031", "0.00002"]]]


def test_headers_run_together_leave_lines_or_with_blanks_doubts():
    source = """
区分    北海道 東北 東京 中部
特別高圧   -0.78   -   1.89
高圧       -0.80   -   1.91"""
    assert all(isinstance(line, str) for line in outline(source))
    assert with_trait(source.replace("-0.80", "     "), Trait.DOUBTFUL) == "-0.781.891.91"


def test_numbered_title_ends_a_table_and_units_keep_their_column():
    source = """
項目  数値    単位
原油  70,100  円/kl
石炭  20,300  円/t
２．料金
  5月分  6,300円"""
    table = [["項目", "数値", "単位"], ["原油", "70,100", "円/kl"], ["石炭", "20,300", "円/t"]]
    assert outline(source) == [table, "２．料金", "5月分  6,300円"]


def test_padded_rows_out_of_line_are_in_doubt():
    source = "区分   4月分    5月分\n高圧のお客さまの場合     1.20\n低圧  1.10  1.30"
    assert with_trait(source, Trait.DOUBTFUL) == "1.201.101.30"


def test_wrapped_header_is_one_cell():
    source = """
        2024年12月    2024年11月
品目    ~2025年2月    ~2025年1月
原油      70,100        71,200"""
    assert outline(source)[0][0] == ["", "2024年12月\n~2025年2月", "2024年11月\n~2025年1月"]


def test_rows_around_a_centred_label_are_in_doubt():
    source = """
地域    区分      5月分
北陸    従量       1.10
        最低      22.00
関西
        従量       3.30"""
    assert with_trait(source, Trait.DOUBTFUL) == "22.003.30"
    at_top = source.replace("        最低", "関西    最低").replace("関西\n", "")
    assert with_trait(at_top, Trait.DOUBTFUL) == ""


def test_sign_set_apart_by_spaces_stays_with_its_figure():
    source = """
区分       4月分       5月分
低圧    ▲   1.20    -   0.35
高圧        1.10        0.30"""
    assert [text for text in outline(source)[0][1] if text] == ["低圧", "▲   1.20", "-0.35"]


def test_dash_under_its_own_header_is_a_blank_not_a_sign():
    assert outline("区分    4月分   5月分\n低圧      -     0.35")[0][1] == ["低圧", "-", "0.35"]


def test_box_keeps_merged_and_wrapped_cells():
    source = """
┌─────────┬────┐
│区分              │2025年  │
│                  │5月分   │
├───┬─────┼────┤
│      │15kWhまで │  12.00 │
│低圧  ├─────┼────┤
│      │超過分    │   0.80 │
└───┴─────┴────┘"""
    assert outline(source) == [
        [["区分", "<", "2025年\n5月分"], ["低圧", "15kWhまで", "12.00"], ["^", "超過分", "0.80"]]
    ]


def test_csv_titles_and_notes_are_paragraphs():
    source = (
        '5月の単価,,\n基準は27,100円です\n,,\n,"4月\n分",5月分\n原油,"70,100","71,200"\n※税込,,\n'
    )
    assert outline(source) == [
        "5月の単価",
        "基準は27,100円です",
        [["", "4月\n分", "5月分"], ["原油", "70,100", "71,200"]],
        "※税込",
    ]


def test_unquoted_thousands_are_mended_only_where_the_width_decides():
    header = "品目,4月分,5月分\n係数,0.1,0.2\n"
    assert outline(header + "原油,70,100,71,200")[0][2] == ["原油", "70,100", "71,200"]
    assert outline(header + "使用量,120,300")[0][2] == ["使用量", "120", "300"]
    assert "70,100" in with_trait(header + "原油,70,100,1.5,2.5", Trait.DOUBTFUL)


@pytest.mark.parametrize(
    ("cell", "rest", "shown", "doubted"),
    [
        ("1.20-", "高圧,0.50", "-1.20", ""),
        ("(1.20)", "高圧,0.50", "-1.20", ""),
        ("(1.20)", "高圧,▲0.50", "(1.20)", "(1.20)"),
        ("(1.20)", "( )内は税込", "(1.20)", ""),
    ],
)
def test_negatives_of_accounting_formats(cell, rest, shown, doubted):
    source = f"区分,5月分\n低圧,{cell}\n{rest}"
    assert outline(source)[0][1] == ["低圧", shown]
    assert with_trait(source, Trait.DOUBTFUL) == doubted


def test_csv_table_with_its_own_header_is_another_table():
    assert len(outline("区分,4月分\n低圧,1.20\n\n品目,5月分\n原油,70100\n")) == 2


def _aligned(table):
    def padding(text):
        return " " * (14 - sum(1 + (east_asian_width(char) in "WFA") for char in text))

    return "\n".join(
        label + padding(label) + "".join(padding(cell) + cell for cell in cells)
        for label, *cells in table
    )


def _csv(table):
    csv.writer(out := io.StringIO()).writerows(table)
    return out.getvalue()


WRITERS = [
    _aligned,
    _csv,
    lambda table: "\n".join("\t".join(row) for row in table),
    lambda table: "\n".join(f"| {' | '.join(row)} |" for row in table),
]
figures = st.builds(
    "{}{:,}".format, st.sampled_from(["", "-", "▲", "+"]), st.decimals(0, 99999, places=2)
)


@st.composite
def tables(draw):
    width = draw(st.integers(1, 5))
    row = st.lists(figures | st.just(""), min_size=width, max_size=width).filter(any)
    labels = st.sampled_from(["低圧", "特別高圧", "プランA"])
    body = draw(st.lists(st.tuples(labels, row), min_size=1, max_size=4))
    return [["区分", *(f"{n + 1}月分" for n in range(width))], *([a, *b] for a, b in body)]


@settings(max_examples=150)
@given(tables(), st.sampled_from(WRITERS))
def test_any_table_comes_back_as_written(table, write):
    assert outline(write(table)) == [table]


@pytest.mark.parametrize("separator", "\t|")
def test_a_title_that_a_spreadsheet_padded_is_no_row(separator):
    source = "お知らせ,,\n,,\n区分,5月分,6月分\n,,\n低圧,1.10,1.33\n".replace(",", separator)
    assert outline(source) == ["お知らせ", [["区分", "5月分", "6月分"], ["低圧", "1.10", "1.33"]]]


def test_an_empty_row_does_not_end_a_table_of_pipes():
    source = "お知らせ\n区分|5月分|6月分\n低圧|1.10|1.33\n||\n高圧|2.20|2.33\n"
    assert [row[0] for row in outline(source)[1]] == ["区分", "低圧", "高圧"]


def test_figures_beside_a_piece_of_a_tall_label_are_in_doubt():
    lines = [
        "区分      5月分   6月分",
        "Mプラン   3.90    4.42",
        "  関西",
        "  四国",
        "Lプラン   0.26    0.29",
    ]
    assert with_trait("\n".join(lines), Trait.DOUBTFUL) == "3.904.420.260.29"
