"""What holds for a notice as a whole: its masthead, its outline, its terms, and what it is not."""

from datetime import date

import pytest

from extractor import UnreadableError
from tests.interpret.reading import facts_of, record_of

PRICE = "低圧 ▲9.90円/kWh"


@pytest.mark.parametrize(
    ("line", "publisher"),
    [
        ("文・株式会社見本エナジー 広報係", "株式会社見本エナジー"),
        ("合同会社あおばパワーです。今月の単価をお届けします。", "合同会社あおばパワー"),
        ("見本電力株式会社", "見本電力株式会社"),
        ("見 本 電 力 株 式 会 社", "見本電力株式会社"),
        ("株式会社見本燃料　埼玉県見本市1-2　TEL 048-000-0000", "株式会社見本燃料"),
        ("でんきのことなら　見本プロパン株式会社", "見本プロパン株式会社"),
        ("見本電力では、毎月単価を見直します。", "見本電力"),
        ("Copyright © 2025 見本エナジー合同会社 All Rights Reserved.", "見本エナジー合同会社"),
        (
            "いつも見本ケーブル株式会社のサービスをご利用いただき、ありがとうございます。",
            "見本ケーブル株式会社",
        ),
        ("見本通信株式会社（以下、当社）は単価を見直しました。", "見本通信株式会社"),
        ("運営会社：株式会社ミホン　特定商取引法に基づく表記", "株式会社ミホン"),
        ("株式会社てぃーだ見本", "株式会社てぃーだ見本"),
        ("宛先\tお客さま\n発信\t株式会社見本パワー", "株式会社見本パワー"),
        ("単価は、見本電力株式会社の公表値に準じます。", None),
        ("18人が役に立ったと言っています　みほんの電気株式会社", "みほんの電気株式会社"),
        ("見本電力株式会社　収益は森のために使います。", "見本電力株式会社"),
        ("一般財団法人見本電力", "一般財団法人見本電力"),
        ("灯油・ガス・でんきの見本燃料株式会社", "見本燃料株式会社"),
        ("美濃みほん燃料株式会社がお届けする、くらしの新聞", None),
        ("このページの先頭へ見本電力株式会社", "見本電力株式会社"),
        ("ご不明な点は、見本燃料株式会社の電気担当までお尋ねください。", "見本燃料株式会社"),
        ("お問い合わせは、関西電力株式会社の窓口へ。", None),
        ("9月検針分の見本ガス", None),
        ("見本商事株式会社 御中", None),
        ("東京電力パワーグリッド株式会社", None),
    ],
)
def test_publisher(line, publisher):
    assert record_of(f"{line}\n\n{PRICE}").publisher == publisher


@pytest.mark.parametrize(
    ("line", "issued_on"),
    [
        ("令和7年7月30日", date(2025, 7, 30)),
        ("更新日：2025/07/30", date(2025, 7, 30)),
        ("2025年7月30日（水）｜広報", date(2025, 7, 30)),
        ("2025.07.30　重要", date(2025, 7, 30)),
        ("見本だより No.86（2025年7月30日配信）", date(2025, 7, 30)),
        ("日時：2025年7月30日 10:02", date(2025, 7, 30)),
        ("掲示日：2025年7月30日", date(2025, 7, 30)),
        ("2025年7月30日 でんき 料金", date(2025, 7, 30)),
        ("2025年7月30日 臨時休業", None),
        ("2025年4月1日 料金改定", None),
        ("2025年4月1日実施の約款によります。", None),
    ],
)
def test_date_of_issue(line, issued_on):
    assert record_of(f"{line}\n\n{PRICE}").issued_on == issued_on


@pytest.mark.parametrize(
    ("title", "month"),
    [
        ("2025年8月分の燃料費調整単価", "2025-08"),
        ("平成18年7～9月分の燃料費調整について", "2006-07"),
        ("燃料費調整単価", "2025-10"),
        ("見本電力からのお知らせ（2025年9月分）\n●燃料費調整単価", "2025-09"),
        ("2025年\n7月\n2025年9月分の燃料費調整について", "2025-09"),
    ],
)
def test_billing_month_is_the_title_s_or_the_latest_priced(title, month):
    body = "2025年9月分：▲9.90円\n2025年10月分：▲9.65円"
    assert record_of(body, title).billing_month == month


def test_the_only_full_date_gives_the_year():
    body = f"2025年7月30日に決まりました。\n{PRICE}"
    assert facts_of(body, "9月分の燃料費調整単価") == ["unit_price -9.90 2025-09 low"]


def test_a_sender_is_no_difference():
    assert facts_of(f"差出人：見本電力株式会社\n\n{PRICE}") == ["unit_price -9.90 2025-09 low"]


def test_a_plan_keeps_the_variant_in_its_brackets():
    body = "従量電灯B（上限あり）：▲9.90円/kWh\n従量電灯B（上限なし）：▲9.10円/kWh"
    menus = [fact.menu for fact in record_of(body).facts]
    assert menus == ["従量電灯B(上限あり)", "従量電灯B(上限なし)"]


def test_a_heading_ends_the_last_one_of_its_sort():
    body = "【低圧】\n■東京エリア\n単価 ▲9.90円\n■中部エリア\n単価 ▲1.21円\n【高圧】\n単価 1.14円"
    assert facts_of(body) == [
        "unit_price -9.90 2025-09 tokyo low",
        "unit_price -1.21 2025-09 chubu low",
        "unit_price 1.14 2025-09 high",
    ]


def test_a_menu_of_links_labels_nothing():
    title = "東北エリア\n東京エリア\n2008年度\n2007年度\n2025年9月分の燃料費調整単価"
    assert facts_of("8月分：▲9.25円", title) == ["unit_price -9.25 2025-08"]


def test_a_column_header_does_not_end_the_section_of_the_surcharge():
    body = "再エネ賦課金\n5月分から改定されました。\n適用期間 単価\n2025年5月分から 3円98銭"
    assert facts_of(body) == ["renewable_surcharge 3.98 2025-05"]


def test_terms_in_words_keep_their_place():
    body = f"{PRICE}\n当社は上限を設けておりません。国の値引きは2025年4月分で終了しました。"
    terms = [(term.kind, term.month, term.at.line) for term in record_of(body).terms]
    assert terms == [("no_cap", None, 4), ("subsidy_ended", "2025-04", 4)]


def test_a_lifted_cap_and_a_revised_formula_are_terms():
    lifted = "上限は2022年12月分から廃止となります。"
    revised = "基準燃料価格を44,200円から86,100円に改めました。"
    terms = [(term.kind, term.value) for term in record_of(f"{PRICE}\n{lifted}\n{revised}").terms]
    assert terms == [("no_cap", "lifted"), ("formula", "revised")]


GAS = "■ガス料金（原料費調整）\n単位料金 ▲7.49円\nLNG 85,000円/t"


def test_a_gas_notice_has_no_facts():
    record = record_of(GAS, "2025年9月検針分のガス料金について")
    assert (record.commodity, record.facts) == ("gas", [])


def test_a_page_with_both_gives_only_the_electricity():
    body = f"{GAS}\n■電気料金\n燃料費調整単価 ▲1.21円"
    assert facts_of(body, "2025年9月検針分のガス料金・電気料金") == ["unit_price -1.21 2025-09"]


def test_an_explainer_is_not_a_notice():
    with pytest.raises(UnreadableError, match=r"notice\.txt: not a notice"):
        record_of("基準燃料価格は27,100円/klです。基準単価は16銭5厘です。", "燃料費調整制度とは")


@pytest.mark.parametrize(
    ("sentence", "area"),
    [
        ("東北電力と同じ方法で計算します。", "tohoku"),
        ("中国の需要が増えています。", None),
        ("関西エリアのお客さまには別の単価があります。", None),
    ],
)
def test_the_one_supply_area_that_a_notice_names_is_that_of_its_prices(sentence, area):
    assert record_of(f"{PRICE}\n{sentence}").facts[0].area == area


@pytest.mark.parametrize(
    ("above", "fact"),
    [
        ("■エリア別単価", "unit_price -6.10 2025-09 low"),
        (
            "単価を下記のとおりお知らせします。国の値引きも行います。",
            "unit_price -6.10 2025-09 low",
        ),
        (
            "市場価格調整単価は毎月変わります。今月は次のとおりです。",
            "procurement_adjustment -6.10 2025-09 low",
        ),
    ],
)
def test_only_what_announces_a_table_names_it(above, fact):
    assert facts_of(f"{above}\n区分\t9月分\n低圧\t▲6.10") == [fact]


def test_a_heading_of_two_prices_is_not_the_island_s_alone():
    body = "■平均燃料価格および離島平均燃料価格\n基準燃料価格：81,500円、離島基準燃料価格：79,300円"
    assert facts_of(body) == ["base_fuel_price 81500", "base_fuel_price 79300 island"]


def test_a_sentence_broken_over_lines_is_one():
    body = (
        "本日統計が公表されたことを受け、低圧のお客さまの燃料費調整単価は、1kWhあたりマイナス\n"
        "1円25銭となり、前月より下がります。"
    )
    assert facts_of(body) == ["unit_price -1.25 2025-09 low"]


@pytest.mark.parametrize(
    ("above", "menu"),
    [
        ("見本でんき 料金プラン シミュレーション ログイン", None),
        ("■新プランの計算", "新プラン"),
        ("■〔規制料金〕従量電灯、低圧電力", "規制料金"),
        ("新プラン\n2023年6月1日以降にお申し込みのお客さま", "新プラン"),
        ("■2023年6月以降にご契約のお客さま", "2023年6月以降"),
    ],
)
def test_the_plan_that_a_heading_names(above, menu):
    assert record_of(f"{above}\n{PRICE}").facts[0].menu == menu


def test_a_plan_still_heads_what_follows_many_header_cells():
    cells = "区分\n単位\n燃料費調整単価\n最低料金（15kWhまで）\n1契約\n"
    body = f"従量電灯A\n{cells}▲71.34円\nお得プラン\n{cells}0.68円"
    facts = record_of(body, "各月の単価 2025年9月分").facts
    assert [fact.menu for fact in facts] == ["従量電灯A", "お得プラン"]


def test_a_set_discount_that_is_left_out_is_not_the_subsidy():
    assert not record_of(f"{PRICE}\nガスセット割引は含みません。").terms


def test_unread_rows_of_a_history_leave_the_billing_month_open():
    body = "年 1月分 2月分 3月分\n2019年 -2.08 -1.90\n2018年 -4.08 -3.98 -3.78"
    assert record_of(body, "燃料費調整単価の一覧").billing_month is None


def test_figures_run_together_make_neither_a_csv_file_nor_a_gas_notice():
    body = "見本都市ガス株式会社\n+0.96+1.19\n原油68,87467,417\n石炭18,41918,680\n単位料金は別紙。"
    record = record_of(body)
    assert (record.commodity, record.source.media_type) == ("electricity", "text/plain")


def test_steps_under_a_plan_are_that_plans():
    body = "従量電灯B：▲5.14円/kWh\n① 値引き前単価 1.86円\n② 国の激変緩和措置 ▲7.00円"
    assert [fact.menu for fact in record_of(body).facts] == ["従量電灯B", "従量電灯B", None]


def test_a_lost_table_of_gas_and_electricity_is_no_gas_notice():
    body = "検針月 ガス 電気\n原料費調整単価 値引き 燃料費調整単価\n9月分 12.35円 ― 2.84円 ― 3.98円"
    assert record_of(body, "ガスと電気の調整単価（2025年9月分）").commodity == "electricity"


def test_the_month_in_brackets_is_not_the_notices():
    opening = "2020年2月分の料金のご案内です。かっこ内は1月分の単価です。"
    record = record_of("燃料費調整単価：▲0円05銭（+0円03銭）", opening)
    assert [(str(fact.value), fact.month) for fact in record.facts] == [
        ("-0.05", "2020-02"),
        ("0.03", "2020-01"),
    ]


def test_a_figure_wrapped_after_its_sign_is_placed_at_its_digits():
    first = "さて、令和7年9月分の燃料費調整単価は、1キロワット時につきマイナス"
    [fact] = record_of(f"{first}\n8円37銭と決まりました。").facts
    assert (str(fact.value), fact.at.line, fact.at.column) == ("-8.37", 4, 1)


@pytest.mark.parametrize(
    "title",
    [
        "2025年9月分の燃料費調整単価、エリアごとにご紹介します",
        "2025年9月分の燃料費等調整単価と、事務所まわりの小さな近況報告",
    ],
)
def test_a_chatty_title_is_a_title(title):
    body = "こんにちは、料金担当です。\n東京エリアは、1kWhあたりマイナス9.90円です。"
    assert facts_of("", f"{title}\n{body}") == ["unit_price -9.90 2025-09 tokyo"]


def test_a_promise_of_later_prices_is_not_the_billing_month():
    body = "2025年9月分の燃料費調整単価は▲9.90円です。\n10月分の調整単価は、改めてご案内します。"
    assert record_of(body, title="お客さま各位").billing_month == "2025-09"


def test_islands_in_the_title_do_not_reach_the_fuel_part():
    body = "1. 燃料費調整\n平均燃料価格 45,100円/kl\n2. 2025年9月分の燃料費等調整単価\n低圧 ▲9.90円"
    facts = facts_of(body, title="離島ユニバーサルサービス調整の導入について")
    assert facts[0].startswith("average_fuel_price 45100")
    assert "island" not in facts[0]


def test_a_settled_month_is_the_notices():
    body = "当社は2026年2月検針分の調整単価を決めました。\n1月検針分の燃料費調整単価は▲7.72円です。"
    assert record_of(body, title="報道関係各位").billing_month == "2026-02"


def test_a_mails_subject_gives_the_year():
    header = "差出人：見本電力\n件名：2025年5月分 燃料費調整単価のご連絡"
    body = "5月分の燃料費調整単価は▲8.24円に確定しました。\n\n2024年12月～2025年2月の実績です。"
    assert facts_of(body, header) == ["unit_price -8.24 2025-05"]


@pytest.mark.parametrize("title", ["でんきのお知らせ 2025年9月分", "2025年9月分 請求書のご案内"])
def test_a_bills_title_gives_the_month_though_the_next_is_priced(title):
    body = "9月分の燃料費調整単価は▲9.90円、10月分は▲9.65円です。"
    assert record_of(body, title).billing_month == "2025-09"


def test_a_title_without_tax_does_not_mark_the_market_price():
    body = "高圧 ▲2.76円\n\n平均市場価格 9.67円/kWh"
    assert facts_of(body, "2025年9月分 燃料費等調整単価（税抜）") == [
        "unit_price -2.76 2025-09 high excluded",
        "average_market_price 9.67 2025-09",
    ]


def test_a_months_title_that_names_the_islands_is_not_only_about_them():
    title = "離島ユニバーサルサービス調整と2025年9月分の単価"
    facts = facts_of("燃料費等調整単価 ▲1.34円\n\n平均燃料価格は36,400円/klです。", title)
    assert facts[-1] == "average_fuel_price 36400 2025-09"


@pytest.mark.parametrize(
    "opening", ["2025年9月分の料金に適用する単価です。", "適用\n2025年9月分（東京エリア）\n記"]
)
def test_the_one_month_before_the_figures_is_the_notices(opening):
    record = record_of(f"{opening}\n\n低圧 ▲9.90円", title="燃料費調整単価表")
    assert (record.billing_month, record.facts[0].month) == ("2025-09", "2025-09")


@pytest.mark.parametrize("lead", ["低圧の燃料費調整単価です。", "燃料費調整単価のご報告です。"])
def test_a_sentence_names_the_figures_below_it(lead):
    facts = facts_of(f"{lead}\n\n東京エリア ▲9円90銭", title="2025年9月分のお便り")
    assert facts[0].startswith("unit_price -9.90")
