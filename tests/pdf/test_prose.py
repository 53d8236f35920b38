import pytest

from extractor.document import Heading, Paragraph
from extractor.read.pdf import read_pdf
from tests.pdf.drawing import centred, line, pdf, read, text

FULL = ("燃料価格の変動を毎月の電気料金に反映する制度" * 3)[:47]  # From margin to margin.


def lines(*rows, left=60, top=700):
    return "".join(text(left, top - 15 * index, row) for index, row in enumerate(rows))


def test_wrapped_lines_are_joined_without_a_space():
    assert read(lines(FULL, "です。", "次の段落")) == [FULL + "です。", "次の段落"]


def test_a_line_may_end_early_because_a_figure_did_not_fit():
    assert read(lines(FULL[:-3], "▲12,345円です。")) == [FULL[:-3] + "▲12,345円です。"]


@pytest.mark.parametrize(
    "start", ["・低圧", "※税込", "+ 1.10円", "= 2円", "2. 単価", "(1) 単価", "①原油"]
)
def test_a_mark_or_operator_starts_a_paragraph(start):
    assert read(lines(FULL, start)) == [FULL, start]


def test_short_lines_stay_apart_in_whatever_order_they_are_drawn():
    assert read(text(60, 685, "二行目") + text(80, 700, "目") + text(60, 700, "一行")) == [
        "一行目",
        "二行目",
    ]


def test_a_sentence_runs_over_a_page_number():
    assert read(lines(FULL, top=70) + centred(297, 30, "1 / 2"), lines("です。")) == [
        FULL + "です。"
    ]


def test_only_a_wide_gap_is_a_space():
    content = text(60, 700, "2025") + text(82.5, 700, "年度") + text(300, 700, "見本電力")
    assert read(content) == ["2025年度 見本電力"]


def test_larger_and_bold_lines_are_headings():
    content = centred(297, 760, "5月分", 14) + centred(297, 742, "単価のお知らせ", 14)
    content += text(60, 720, "単価", state="2 Tr") + lines("次のとおりです。", "以上です。")
    blocks = read_pdf(pdf(content)).blocks
    assert [type(block) for block in blocks] == [Heading, Heading, Paragraph, Paragraph]
    assert [(b.text.chars, b.level) for b in blocks[:2]] == [
        ("5月分 単価のお知らせ", 1),
        ("単価", 2),
    ]


def test_a_fraction_is_written_along_its_line():
    content = text(60, 700, "差額×") + line(92, 703.5, 140, 703.5)
    content += centred(116, 707, "0.165") + centred(116, 693, "1,000")
    assert read(content) == ["差額×0.165/1,000"]


def test_two_columns_of_prose_are_read_one_after_the_other():
    left, right = (
        [f"左の段の{n}番目の文はここで終わります。" for n in "一二三四五"],
        [f"右の段の{n}番目の文はここで終わります。" for n in "一二三四五"],
    )
    content = (
        centred(297, 740, "燃料費調整単価のお知らせ", 14) + lines(*left) + lines(*right, left=310)
    )
    assert read(content) == ["燃料費調整単価のお知らせ", *left, *right]


def test_a_side_bar_is_not_mixed_into_the_text():
    menu, prose = (
        ["ホーム", "会社案内", "採用情報"],
        ["単価は次のとおりとなりますので、ご確認をお願いいたします。"] * 3,
    )
    assert read(lines(*menu, left=30, top=695) + lines(*prose, left=130)) == menu + prose


def test_a_number_is_not_parted_from_its_unit():
    assert read(lines(FULL[:30] + "1.51", "円/kWh）。")) == [FULL[:30] + "1.51円/kWh）。"]


def test_a_browsers_footer_does_not_move_the_margins():
    footer = text(24, 16, "about:blank", size=8) + text(560, 16, "1/1", size=8)
    assert read(lines(FULL, "制度です。") + footer)[0] == FULL + "制度です。"


def test_a_heading_below_two_columns_comes_after_both():
    sentence = [
        "こちらの単価はつぎのとおり",
        "ですのでどうぞお確かめのうえ",
        "お支払いをおねがいします。",
    ]
    content = lines("電気", *sentence) + lines("ガス", *sentence, left=300)
    content += text(60, 620, "しくみ", size=14) + lines(FULL, "制度です。", top=600)
    found = read(content)
    assert found.index("ガス") < found.index("しくみ") == len(found) - 2


def test_an_aside_that_wrapped_stays_with_its_sentence():
    sentence, aside = FULL[:-1] + "。", "（単価は4月分3円49銭、5月分3円98銭）"
    assert read(lines(sentence, aside)) == [sentence + aside]
