import pytest

from extractor.document import Heading, Paragraph, Trait
from tests.read.views import digits_are_in_place, outline, read, with_trait


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        ("単価は**▲1.20円**です", "単価は▲1.20円です"),
        ("<b>低圧</b> <span class='x'>2.50</span>", "低圧 2.50"),
        ("[案内](https://example.com/2025/1.html)を参照", "案内を参照"),
        ("[基準単価](0.165円)", "[基準単価](0.165円)"),
        ("![図 9.99円](a.png)本文", "本文"),
        (r"\-1.20円 \*1", "-1.20円 *1"),
        ("&minus;1.20円 A&B", "−1.20円 A&B"),
        ("単価 ~~3.00円~~2.50円", "単価  2.50円"),
        ("A*0.0140+B*0.3483", "A*0.0140+B*0.3483"),
        ("<参考> 27,100円 < 平均", "<参考> 27,100円 < 平均"),
        ("> > 低圧 1.20円", "低圧 1.20円"),
        ("＊＊単価＊＊　＄＼ｔｒｉａｎｇｌｅ　１．２０＄", "単価 △ １．２０"),
        ("高圧の場合 |", "高圧の場合"),
        (r"$$\text{価格} = A \times \alpha + D_1 \times \delta_{2}$$", "価格 = A × α + D1 × δ2"),
        (r"$= \triangle 3.10 \text{ 円}$", "= △ 3.10 円"),
        (r"$\frac{\text{単価}}{1{,}000}$", "単価/1,000"),
        (r"$\frac{A - B}{1,000} \times \left(C\right)$", "(A - B)/1,000 × (C)"),
        (r"$\text{単価}\text{合計}$", "単価合計"),
        ("$$\nA \\times 2\n$$", "A × 2"),
        ("原油は$80から 今月は$85へ", "原油は$80から 今月は$85へ"),
    ],
)
def test_markup_is_taken_off(source, shown):
    assert outline(source) == [shown]


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        ("- 単価は税込です", "単価は税込です"),
        ("- 2025年5月分", "2025年5月分"),
        ("- 15kWhまで", "15kWhまで"),
        ("- ▲1.20円", "▲1.20円"),
        ("- -1.20円", "-1.20円"),
        ("-1.20円", "-1.20円"),
        ("- 1.20", "- 1.20"),
        (" - 2.4円/kWh × 15kWh", "- 2.4円/kWh × 15kWh"),
        ("- (2円)", "- (2円)"),
        ("+ 19.54円", "+ 19.54円"),
    ],
)
def test_list_dash_goes_and_minus_stays(source, shown):
    assert outline(source) == [shown]
    assert with_trait(source, Trait.DOUBTFUL) == ""


def test_dash_before_an_amount_in_a_list_is_in_doubt():
    assert with_trait("- 賦課金は次のとおり\n- 3.98円", Trait.DOUBTFUL) == "- 3.98"


@pytest.mark.parametrize("source", ["2.50<sup>1</sup>円", "$2.50^{1}$円", "$2.50^1$円"])
def test_superscript_is_raised(source):
    assert with_trait(source, Trait.RAISED) == "1"


def test_headings_and_lines():
    blocks = read("## 題\n**5月分\nお知らせ**\n一行目\n二行目\n---\n**低圧** と **高圧**").blocks
    assert [(type(block), block.text.chars) for block in blocks] == [
        (Heading, "題"),
        (Heading, "5月分 お知らせ"),
        (Paragraph, "一行目"),
        (Paragraph, "二行目"),
        (Paragraph, "低圧 と 高圧"),
    ]
    assert blocks[0].level == 2


def test_every_digit_keeps_its_line_and_column():
    assert digits_are_in_place(
        "# 5月\n\n- **12**円 &amp; $\\frac{34}{1,000}$\n| a | 6<br>7 |\n| 8 | 9 |\n区分\t4.5\n"
    )


def test_pasted_mail_header_gives_only_the_title():
    source = "差出人: 係 <a@example.com>\n送信日時: 2025年4月2日\n件名: 5月の単価\n\n低圧 1.20円"
    assert outline(source) == ["低圧 1.20円"]
    assert read(source).title == "5月の単価"
    assert digits_are_in_place(source)


def test_letterhead_without_a_sender_is_no_mail_header():
    assert outline("件名：5月の単価\n日付：2025年4月2日\n本文")[1] == "日付：2025年4月2日"


def test_sentences_wrapped_at_a_fixed_width_are_joined():
    sentence = "燃料の価格が下がりましたので、国の支援による値引きを含めた単価をお知らせします。"
    wrapped = f"{sentence[:32]}\n{sentence[32:]}\n"
    assert outline(wrapped * 2) == [sentence, sentence]


def test_long_rows_of_a_list_are_not_joined():
    rows = [
        f"{month}月分として低圧のお客さまにご請求する燃料費調整の単価は1.10円" for month in "456"
    ]
    assert outline("\n".join(rows)) == rows
