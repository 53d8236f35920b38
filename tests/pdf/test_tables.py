import pytest

from extractor.read.pdf import read_pdf
from tests.pdf.drawing import box, centred, line, pdf, read, table, text, with_trait

HEADER = ["エリア", "5月分", "6月分"]
BODY = [["東京", "▲7.41", "▲7.08"], ["中部", "1.10", "1.33"], ["関西", "-0.22", "0.11"]]
ROWS = [HEADER, *BODY]
STRIPES = box(60, 680, 300, 20, ".8 g") + box(60, 640, 300, 20, ".9 g")


@pytest.mark.parametrize("rules", ["hv", "h", "v", ""])
@pytest.mark.parametrize("shading", ["", STRIPES])
def test_a_table_is_read_whatever_marks_it(rules, shading):
    content = text(60, 712, "1. 単価") + shading + table(ROWS, rules=rules)
    assert read(content + text(60, 600, "※税込です。")) == ["1. 単価", ROWS, "※税込です。"]


@pytest.mark.parametrize(("rules", "known"), [("hv", True), ("h", False)])
def test_only_rules_tell_the_merges(rules, known):
    assert read_pdf(pdf(table(ROWS, rules=rules))).blocks[0].merges_known is known


@pytest.mark.parametrize("rotate", [0, 90, 180, 270])
@pytest.mark.parametrize(
    "turn", ["", "0 1 -1 0 750 0 cm", "-1 0 0 -1 595 842 cm", "0 -1 1 0 -200 800 cm"]
)
def test_rotated_pages_and_sideways_drawing(rotate, turn):
    assert read(f"{turn} {table(ROWS)}", page_entries=f"/Rotate {rotate}") == [ROWS]


def test_places_are_on_the_page_as_displayed():
    document = read_pdf(pdf(text(100, 700, "円"), page_entries="/Rotate 90"))
    assert document.blocks[0].text.spots[0] == pytest.approx((1, 699, 100, 709, 110), abs=2)


def test_a_diagonal_watermark_stays_out_of_the_table():
    stamp = text(0, 0, "見本", 40, state=".8 g .7 .7 -.7 .7 190 620 cm")
    assert read(stamp + table(ROWS)) == [ROWS, "見本"]


def test_a_label_set_sideways_stays_in_its_cell():
    label = text(0, 0, "低圧", state="0 1 -1 0 114 660 cm")
    rows = [["区分", "単価"], ["", "1.10"]]
    assert read(table(rows) + label) == [[["区分", "単価"], ["低圧", "1.10"]]]


def test_white_boxes_are_no_rules():
    boxes = box(65, 671, 90, 8) + "q 1 G 65 662 45 8 re S Q " + line(210, 620, 210, 700, "1 G")
    assert read(boxes + table(ROWS)) == [ROWS]


GROUPED = (
    centred(260, 706, "5月分")
    + table([["", "", "値引前", "値引後"]], left=-40, rules="")
    + table([["低圧", "1.10", "0.10"], ["高圧", "2.20", "1.20"]] * 2, left=60, top=680, rules="")
    + centred(30, 656.5, "東京")
    + centred(30, 616.5, "中部")
)


def test_centred_labels_span_their_groups_without_rules():
    assert read(GROUPED) == [
        [
            ["", "", "5月分", "5月分"],
            ["", "", "値引前", "値引後"],
            ["東京", "低圧", "1.10", "0.10"],
            ["東京", "高圧", "2.20", "1.20"],
            ["中部", "低圧", "1.10", "0.10"],
            ["中部", "高圧", "2.20", "1.20"],
        ]
    ]


def test_labels_at_the_top_of_their_groups_do_not_spread_upwards():
    rows = [
        [area, v, "1.10"]
        for a in ("東京", "中部")
        for area, v in ((a, "低"), ("", "高"), ("", "特"))
    ]
    rows = [["エリア", "電圧", "単価"], *rows]
    assert read(table(rows, rules="")) == [rows]


def test_a_missing_rule_merges_cells():
    cells = table([["区分", "単価"], ["", "1.10"], ["", "2.20"]], rules="v")
    rules = "".join(line(60, y, 260, y) for y in (700, 680, 640)) + line(160, 660, 260, 660)
    rows = [["区分", "単価"], ["低圧", "1.10"], ["低圧", "2.20"]]
    assert read(cells + rules + centred(110, 656, "低圧")) == [rows]


def test_rows_within_one_ruled_band_are_parted():
    rules = "".join(line(60, y, 360, y) for y in (700, 680, 620))
    assert read(table(ROWS, rules="v") + rules) == [ROWS]


def test_columns_within_one_ruled_band_are_parted():
    rules = "".join(line(x, 620, x, 700) for x in (60, 160, 360))
    assert read(table(ROWS, rules="h") + rules) == [ROWS]


@pytest.mark.parametrize("rules", ["hv", "h"])
def test_tables_side_by_side_stay_apart_with_their_captions(rules):
    other = [["エリア", "5月分"], ["九州", "2.00"]]
    content = text(30, 708, "低圧") + table(ROWS, left=30, column=80, rules=rules)
    content += text(320, 708, "高圧") + table(other, left=320, rules=rules)
    assert read(content) == ["低圧", ROWS, "高圧", other]


def test_a_frame_is_no_table():
    content = "40 560 400 200 re S " + text(60, 730, "お知らせです。") + table(ROWS)
    assert read(content) == ["お知らせです。", ROWS]


def test_a_spread_label_is_closed_up():
    content = table([["", "単価"], ["低圧", "1.10"]]) + text(65, 686, "区") + text(145, 686, "分")
    assert read(content) == [[["区分", "単価"], ["低圧", "1.10"]]]


@pytest.mark.parametrize(
    ("lines", "cell"),
    [(("0.00004", "13"), "0.0000413"), (("7.41", "7.08"), "7.41\n7.08"), (("低", "圧"), "低圧")],
)
def test_lines_within_a_cell(lines, cell):
    content = table([["係数", ""]], column=40, row=30)
    content += centred(120, 687, lines[0]) + centred(120, 675, lines[1])
    assert read(content) == [[["係数", cell]]]


@pytest.mark.parametrize("sign", ["▲", "-"])
def test_a_sign_at_the_far_side_of_its_cell_stays_with_its_figure(sign):
    rows = [["エリア", "単価"], ["東京", "7.41"], ["中部", "1.10"]]
    assert read(table(rows, rules="h") + text(165, 666.5, sign))[0][1] == ["東京", f"{sign} 7.41"]


def test_a_dash_under_its_own_heading_is_no_sign():
    rows = [HEADER, ["東京", "-", "7.08"], ["中部", "-", "1.33"]]
    assert read(table(rows, rules="")) == [rows]


def test_figures_set_right_find_their_centred_headings():
    content = table([HEADER, ["東京", "", ""], ["中部", "", ""]], rules="h")
    content += "".join(text(x, y, "1.10") for x in (236, 336) for y in (666.5, 646.5))
    assert read(content) == [[HEADER, ["東京", "1.10", "1.10"], ["中部", "1.10", "1.10"]]]


@pytest.mark.parametrize("rules", ["hv", "h", ""])
@pytest.mark.parametrize("repeated", [[], [HEADER]])
@pytest.mark.parametrize("cut", [1, 2, 3])
def test_a_table_runs_over_a_page(rules, repeated, cut):
    def page(number, content):
        return text(60, 810, "見本電力") + content + centred(297, 30, f"- {number} -")

    first = page(1, table(ROWS[:cut], top=60 + 20 * cut, rules=rules))
    second = page(2, table(repeated + ROWS[cut:], top=780, rules=rules))
    assert read(first, second) == ["見本電力", ROWS]


def test_a_table_with_its_own_header_on_the_next_page_is_another():
    other = [["エリア", "7月分", "8月分"], *BODY]
    assert read(table(ROWS, top=140), table(other, top=780)) == [ROWS, other]


def test_a_label_cut_by_the_page_still_spans_its_rows():
    first = table([["エリア", "電圧", "単価"], ["東京", "低圧", "1.10"]], top=100)
    assert read(first, table([["", "高圧", "2.20"]], top=780))[0][2] == ["東京", "高圧", "2.20"]


def test_a_centred_label_spans_its_group_across_a_page_without_rules():
    groups = [
        [area, volts, "1.10"] for area in ("東京", "中部") for volts in ("低圧", "高圧", "特高")
    ]
    printed = [[area * (volts == "高圧"), volts, price] for area, volts, price in groups]
    header = ["エリア", "電圧", "単価"]
    pages = table([header, *printed[:4]], top=160, rules=""), table(printed[4:], rules="")
    assert read(*pages) == [[header, *groups]]


def test_a_row_cut_by_the_page_is_mended():
    first = table([["区分", "2025年", "2025年"]], top=80)
    second = table([["", "4月分", ""], ["低圧", "1.10", "2.20"]], top=780)
    assert read(first, second) == [[["区分", "2025年\n4月分", "2025年"], ["低圧", "1.10", "2.20"]]]


def test_a_second_line_in_brackets_stays_in_its_row():
    content = table([HEADER, ["東京", "", "1.33"], BODY[1]], row=30, rules="h")
    content += centred(210, 657, "+5.76") + centred(210, 646, "(+9.26)")
    assert read(content)[0][1] == ["東京", "+5.76\n(+9.26)", "1.33"]


def test_a_boxed_label_over_its_figure_is_a_table():
    assert read(table([["単価"], ["▲7.41円"]])) == [[["単価"], ["▲7.41円"]]]


def test_a_menu_bar_and_a_date_are_no_table():
    menu = "".join(text(x, 720, word) for x, word in ((60, "料金"), (150, "質問"), (240, "申込")))
    content = menu + text(60, 700, "NEWS") + text(150, 700, "2025.02.05")
    assert read(content) == ["料金 質問 申込", "NEWS 2025.02.05"]


def test_a_header_without_vertical_rules_keeps_its_columns():
    rules = "".join(line(x, 620, x, 680) for x in range(60, 361, 100))
    assert read(table(ROWS, rules="h") + rules + "60 620 300 80 re S") == [ROWS]


def test_a_header_with_a_fill_and_no_rules_belongs_to_the_ruled_body():
    header = box(60, 680, 300, 20, ".8 g") + table([HEADER], rules="")
    assert read(header + table(BODY, top=680)) == [ROWS]


def test_centred_labels_span_their_groups_though_the_last_is_cut_short():
    groups = [
        [area, volts, "1.10"]
        for area in ("東京", "中部", "関西")
        for volts in ("低圧", "高圧", "特高")
    ]
    printed = [[area * (volts == "高圧"), volts, price] for area, volts, price in groups]
    header = ["エリア", "電圧", "単価"]
    assert read(table([header, *printed[:-1]], rules="")) == [[header, *groups[:-1]]]


@pytest.mark.parametrize("note", ["（続き）", "前ページからの続き", "見本電力"])
def test_a_note_or_the_letterhead_does_not_interrupt_a_table(note):
    first = text(300, 760, "見本電力") + table(ROWS[:2], top=120) + text(280, 65, "次ページへ続く")
    assert read(first, text(60, 790, note) + table(ROWS[2:], top=780)) == ["見本電力", ROWS]


def test_a_heading_on_the_next_page_starts_another_table():
    second = text(60, 790, "高圧") + table(ROWS[2:], top=780)
    assert read(table(ROWS[:2], top=120), second) == [ROWS[:2], "高圧", ROWS[2:]]


def test_an_amount_cut_by_the_page_is_mended():
    first = table([["区分", "基準単価"], ["最低料金", "1円69銭4"]], top=100)
    second = table([["", "厘"], ["電力量料金", "15銭4厘"]], top=780)
    assert read(first, second)[0][1:] == [["最低料金", "1円69銭4厘"], ["電力量料金", "15銭4厘"]]


def test_a_month_cut_by_the_page_spans_both_its_rows():
    first = table([["年月", "電圧", "単価"], ["2024年10", "低圧", "1.10"]], top=100)
    second = table([["月", "高圧", "2.20"]], top=780)
    assert [row[0] for row in read(first, second)[0]] == ["年月", "2024年10月", "2024年10月"]


def test_a_label_that_hangs_below_the_last_rule_of_a_page_stays_in_its_cell():
    first = table([["契約", "区分", "単価"], ["従量", "最初", "9.90"]], top=100)
    pages = first + centred(110, 50, "電灯A"), table([["", "超過", "0.66"]], top=780)
    assert read(*pages)[0][2] == ["従量\n電灯A", "超過", "0.66"]


def test_figures_under_half_of_a_header_are_in_doubt():
    upper = table([["2024年", "2025年"], ["12月から", "1月から"], ["3か月", "3か月"]], rules="")
    lower = table([["燃料", "2月平均", "3月平均"], ["原油", "75,524", "74,684"]], rules="")
    assert with_trait(read_pdf(pdf(upper, lower))) == "75,52474,684"


@pytest.mark.parametrize(("head", "tail"), [("2020/0", "8"), ("(+65.", "34)")])
def test_a_number_or_date_that_wraps_in_a_full_cell_is_whole(head, tail):
    content = table([["月", "額"], ["", "1"]], column=40, row=30)
    content += centred(80, 657, head) + centred(80, 645, tail)
    assert read(content)[0][1][0] == head + tail


def test_a_rule_beside_a_dash_is_no_fraction_bar():
    content = table([["分散", "0.91"], ["繰上", "0.07"]], column=40)
    content += "140 660 20 40 re S " + centred(150, 676.5, "－")
    assert read(content) == [[["分散", "0.91", "－"], ["繰上", "0.07", "－"]]]


def test_terms_over_indented_amounts_are_a_table():
    pairs = [["実績", "29,500円"], ["基準", "26,000円"]]
    content = "".join(
        text(60, 700 - 30 * i, term) + text(90, 685 - 30 * i, amount)
        for i, (term, amount) in enumerate(pairs)
    )
    assert read(content) == [pairs]


def test_the_level_title_of_a_sideways_table_comes_first():
    sideways = f"q 0 1 -1 0 800 100 cm {table(ROWS)} Q "
    assert read(text(60, 780, "お知らせ") + sideways) == ["お知らせ", ROWS]


def test_a_table_of_bands_goes_on_with_a_band():
    def group(top, area):
        band = f"60 {top - 20} 300 20 re S " + centred(210, top - 13.5, area)
        return band + table([["低圧", "1.10", "2.20"]], top=top - 20)

    [rows] = read(table([HEADER], top=120) + group(100, "東京管内"), group(780, "中部管内"))
    assert [row[0] for row in rows] == ["エリア", "東京管内", "低圧", "中部管内", "低圧"]


def test_a_label_centred_beside_two_lines_is_read_before_both():
    rows = [["7月分", "税抜▲6.04円", "(税込▲6.64円)"], ["6月分", "税抜▲5.68円", "(税込▲6.25円)"]]
    content = "".join(
        text(60, y - 8, month) + text(240, y, first) + text(240, y - 16, second)
        for y, (month, first, second) in zip((700, 660), rows, strict=True)
    )
    assert "".join(read(content)) == "".join(rows[0] + rows[1])


def test_a_long_label_one_space_from_its_figure_is_cut_from_it():
    rows = [("原油", "53,260", "60,120"), ("石炭", "8,480", "8,870")]
    content = text(180, 715, "前回") + text(280, 715, "今回")
    for y, (label, old, new) in zip((700, 685), rows, strict=True):
        content += text(60, y, label[0]) + text(85, y, label[1] + "(円/kl)")
        content += text(180, y, old) + text(280, y, new)
    content += text(55, 670, "三か月の平均燃料価格(円) 32,700") + text(280, 670, "35,900")
    assert read(content)[0][-1][-2:] == ["32,700", "35,900"]


def test_a_title_with_a_wide_space_is_no_row():
    title = text(60, 740, "9月分", 18) + text(160, 740, "燃料費調整単価", 18)
    rows = [["区分", "単価"], ["低圧", "▲9.90"], ["高圧", "▲1.48"]]
    assert read(title + table(rows, top=725, rules="h")) == ["9月分 燃料費調整単価", rows]


def test_calculations_set_one_under_another_are_no_table():
    content = "".join(
        text(60, y, working) + text(250, y, "＝") + text(280, y, result)
        for y, working, result in (
            (700, "（16,800－26,000）×2.154／1,000", "▲19.82円"),
            (680, "（16,800－26,000）×0.196／1,000", "▲1.80円"),
        )
    )
    assert {type(block) for block in read(content)} == {str}


def test_a_price_wrapped_beside_a_wrapped_label_is_one_row():
    content = table([["", ""]], column=60, row=30)
    content += centred(90, 687, "東京の") + centred(90, 675, "低圧")
    content += centred(150, 687, "▲8.6") + centred(150, 675, "4円")
    assert read(content) == [[["東京の\n低圧", "▲8.6\n4円"]]]
