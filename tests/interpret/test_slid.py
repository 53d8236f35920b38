"""Tables of tabs that were copied from a page, and lost their merged cells on the way."""

import pytest

from tests.interpret.reading import facts_of, table

READ = {
    "a second header row that lost the corner": (
        table("|平均燃料価格", "9月分|8月分", "原油|68,774円/kl|72,187円/kl"),
        ["crude_price 68774 2025-09", "crude_price 72187 2025-08"],
    ),
    "a row that lost a figure is unread": (
        table(
            "|基準燃料価格|燃料費調整単価|前月比",
            "低圧|27,400円/kl|1.06円|▲0.12円",
            "高圧|1.02円|▲0.11円",
        ),
        [
            "base_fuel_price 27400 low",
            "unit_price 1.06 2025-09 low",
            "unit_price_change -0.12 2025-09 low",
        ],
    ),
    "a header short of its corner, and rows of their first label": (
        table(
            "区分|9月分|8月分|前月差",
            "高圧|燃料費調整単価|1.14|1.40|▲0.26",
            "燃料価格分|2.10|2.30|",
        ),
        [
            "unit_price 1.14 2025-09 high",
            "unit_price 1.40 2025-08 high",
            "unit_price_change -0.26 2025-09 high",
            "fuel_component 2.10 2025-09 high",
            "fuel_component 2.30 2025-08 high",
        ],
    ),
    "an unknown name over some of the columns": (
        table(
            "月|おうちA|動力プラン",
            "最初の15kWh|15kWh超過分|(1kWhあたり)",
            "9月分|5.58円|0.37円|0.37円",
            "8月分|15.05円|1.00円|1.00円",
        ),
        [],
    ),
    "a row of months may stop short": (
        table("|8月分|9月分|10月分", "東京|▲9.25|▲9.90|▲9.65", "中部|▲0.49|▲1.21"),
        [
            "unit_price -9.25 2025-08 tokyo",
            "unit_price -9.90 2025-09 tokyo",
            "unit_price -9.65 2025-10 tokyo",
            "unit_price -0.49 2025-08 chubu",
            "unit_price -1.21 2025-09 chubu",
        ],
    ),
    "a surcharge may span several months": (
        table("|4月分|5月分|6月分", "燃料費調整単価|▲9.21|▲9.14|▲7.60", "再エネ賦課金|1.40|3.49"),
        ["unit_price -9.21 2025-04", "unit_price -9.14 2025-05", "unit_price -7.60 2025-06"],
    ),
    "rows of kinds keep their month": (
        table(
            "区分|低圧",
            "9月分|値引き前|▲7.50",
            "値引き後|▲9.90",
            "8月分|値引き前|▲7.25",
            "値引き後|▲9.25",
        ),
        [
            "unit_price_before_subsidy -7.50 2025-09 low",
            "unit_price -9.90 2025-09 low",
            "unit_price_before_subsidy -7.25 2025-08 low",
            "unit_price -9.25 2025-08 low",
        ],
    ),
    "the latest month has the parts": (
        table(
            "区分|9月分|8月分 燃料費等調整単価",
            "燃料費調整単価|離島調整単価|燃料費等調整単価",
            "高圧|▲0.66|▲0.02|▲0.68|▲0.62",
        ),
        [
            "fuel_component -0.66 2025-09 high",
            "island_component -0.02 2025-09 high",
            "unit_price -0.68 2025-09 high",
            "unit_price -0.62 2025-08 high",
        ],
    ),
    "a cell of two lines": (
        "月\t低圧\t高圧\n9月分\t▲9.90\n［▲7.50］\t▲2.68\n［▲1.48］\n※［ ］内は値引き前の単価です。",
        [
            "unit_price -9.90 2025-09 low",
            "unit_price_before_subsidy -7.50 2025-09 low",
            "unit_price -2.68 2025-09 high",
            "unit_price_before_subsidy -1.48 2025-09 high",
        ],
    ),
    "a last column that only a short row fills": (
        table(
            "|9月分|8月分|差",
            "高圧|燃料費調整単価|▲0.35|▲0.28|",
            "市場価格調整単価|0.77|0.94|",
            "燃料費等調整単価|0.42|0.66|▲0.24",
        ),
        [
            "fuel_component -0.35 2025-09 high",
            "fuel_component -0.28 2025-08 high",
            "market_component 0.77 2025-09 high",
            "market_component 0.94 2025-08 high",
            "unit_price 0.42 2025-09 high",
            "unit_price 0.66 2025-08 high",
            "unit_price_change -0.24 2025-09 high",
        ],
    ),
    "the rate under a block keeps its area": (
        table(
            "エリア|区分|単位|9月分",
            "関西|最低料金(15kWhまで)|円/契約|5.58",
            "電力量料金|円/kWh|0.37",
        ),
        ["unit_price 5.58 2025-09 kansai low minimum", "unit_price 0.37 2025-09 kansai"],
    ),
    "one year over its months": (
        table(
            "エリア|2025年",
            "8月分|9月分|10月分",
            "東京|▲9.25|▲9.90|▲9.65",
            "中部|▲0.49|▲1.21|▲1.02",
        ),
        [
            "unit_price -9.25 2025-08 tokyo",
            "unit_price -9.90 2025-09 tokyo",
            "unit_price -9.65 2025-10 tokyo",
            "unit_price -0.49 2025-08 chubu",
            "unit_price -1.21 2025-09 chubu",
            "unit_price -1.02 2025-10 chubu",
        ],
    ),
    "payers under the reduction, not under the price before it": (
        "ご契約 | 値引き前単価 | 値引き | 適用単価\n国の支援 | 当社独自\n"
        "低圧 | ▲7.28 | 2.50 | 1.50 | ▲11.28",
        [],
    ),
}


@pytest.mark.parametrize(("body", "facts"), READ.values(), ids=READ.keys())
def test_reads(body, facts):
    assert facts_of(body) == facts
