import pytest

from tests.interpret.reading import facts_of, unread_of

READ = {
    "merged row labels are inherited": (
        "区分 8月分 9月分\n東京 低圧 ▲ 9.25 ▲ 9.90\n高圧 ▲ 2.10 ▲ 2.68",
        [
            "unit_price -9.25 2025-08 tokyo low",
            "unit_price -9.90 2025-09 tokyo low",
            "unit_price -2.10 2025-08 tokyo high",
            "unit_price -2.68 2025-09 tokyo high",
        ],
    ),
    "a header two rows deep, a cell to a line": (
        "燃料費調整単価\n8月分との\n単価差\n2025年\n9月分\n2025年\n8月分\n高圧\n-0.84\n-1.22\n+0.38",
        [
            "unit_price -0.84 2025-09 high",
            "unit_price -1.22 2025-08 high",
            "unit_price_change 0.38 2025-09 high",
        ],
    ),
    "children repeat under each parent": (
        "エリア 8月分 9月分\n値引き前 値引き後 値引き前 値引き後\n中部 1.51 ▲0.49 1.19 ▲1.21",
        [
            "unit_price_before_subsidy 1.51 2025-08 chubu",
            "unit_price -0.49 2025-08 chubu",
            "unit_price_before_subsidy 1.19 2025-09 chubu",
            "unit_price -1.21 2025-09 chubu",
        ],
    ),
    "only an area with a minimum charge has a block": (
        "月 中部 関西\n15kWhまで 15kWh超\n9月分 -1.21 5.58 0.37",
        [
            "unit_price -1.21 2025-09 chubu",
            "unit_price 5.58 2025-09 kansai low minimum",
            "unit_price 0.37 2025-09 kansai",
        ],
    ),
    "only low voltage has a block": (
        "月 低圧 高圧\n15kWhまで 1kWhにつき 1kWhにつき\n9月分 5.58 0.37 0.21",
        [
            "unit_price 5.58 2025-09 low minimum",
            "unit_price 0.37 2025-09 low",
            "unit_price 0.21 2025-09 high",
        ],
    ),
    "a row of years above their months": (
        "区分 2025年 2026年\n11月分 12月分 1月分\n低圧 0.93 0.86 0.79",
        [
            "unit_price 0.93 2025-11 low",
            "unit_price 0.86 2025-12 low",
            "unit_price 0.79 2026-01 low",
        ],
    ),
    "a caption above a header line is no column": (
        "平均燃料価格\n平均燃料価格 基準燃料価格 原油\n45,100 86,100 68,774\n"
        "8月分\n8月分 7月分\n原油 72,187 74,771",
        [
            "average_fuel_price 45100 2025-09",
            "base_fuel_price 86100",
            "crude_price 68774 2025-09",
            "crude_price 72187 2025-08",
            "crude_price 74771 2025-07",
        ],
    ),
    "usage months above billing months": (
        "7月使用分 8月使用分\n8月検針分 9月検針分\n低圧 ▲9.25 ▲9.90",
        ["unit_price -9.25 2025-08 low", "unit_price -9.90 2025-09 low"],
    ),
    "figures run together": (
        "東北電力\nエリア\n東京電力\nエリア\n追加請求\n単価\n0円0.27円",
        ["procurement_adjustment 0 2025-09 tohoku", "procurement_adjustment 0.27 2025-09 tokyo"],
    ),
    "a change does not inherit the month above it": (
        "低圧 高圧\n9月分 1.19 1.14\n8月分 1.51 1.40\n差 -0.32 -0.26",
        [
            "unit_price 1.19 2025-09 low",
            "unit_price 1.14 2025-09 high",
            "unit_price 1.51 2025-08 low",
            "unit_price 1.40 2025-08 high",
            "unit_price_change -0.32 2025-09 low",
            "unit_price_change -0.26 2025-09 high",
        ],
    ),
    "a list of terms and values": (
        "国の値引き\nなし\nご請求単価\n1.03円/kWh\n平均燃料価格\n35,200\n円/kl",
        ["unit_price 1.03 2025-09", "average_fuel_price 35200 2025-09"],
    ),
    "a Markdown row that is one cell longer": (
        "| | 9月分 | 8月分 |\n|---|---|---|\n| 低圧 | 1.19 | 1.51 |\n| 高圧 | 分散 | 1.14 | 1.40 |",
        [
            "unit_price 1.19 2025-09 low",
            "unit_price 1.51 2025-08 low",
            "unit_price 1.14 2025-09 high",
            "unit_price 1.40 2025-08 high",
        ],
    ),
    "a Markdown header that lost its empty corner": (
        "| 8月分 | 9月分 | |\n|---|---|---|\n| 低圧 | 1.51 | 1.19 |",
        ["unit_price 1.51 2025-08 low", "unit_price 1.19 2025-09 low"],
    ),
    "an area over lines of its own": (
        "四国エリア\n▲9.59円/kWh\n九州エリア\n▲1.34円/kWh\n平均燃料価格 35,400円/kl",
        [
            "unit_price -9.59 2025-09 shikoku",
            "unit_price -1.34 2025-09 kyushu",
            "average_fuel_price 35400 2025-09 kyushu",
        ],
    ),
    "rows of a Markdown table that slid left": (
        "| 区分 | 9月分 | ||\n|---|---|---|---|\n"
        "| 燃料費調整 | 国の割引 | 計 ||\n| 高圧 | ▲1.10円 | ▲1.20円 | ▲2.30円 |",
        [
            "unit_price_before_subsidy -1.10 2025-09 high",
            "subsidy 1.20 2025-09 high",
            "unit_price -2.30 2025-09 high",
        ],
    ),
    "the latest month alone is broken down": (
        "エリア 9月分 8月分\n値引き前 国の値引き ご請求単価 ご請求単価\n"
        "東京 ▲7.50 2.40 ▲9.90 ▲9.25",
        [
            "unit_price_before_subsidy -7.50 2025-09 tokyo",
            "subsidy 2.40 2025-09 tokyo",
            "unit_price -9.90 2025-09 tokyo",
            "unit_price -9.25 2025-08 tokyo",
        ],
    ),
    "a figure that its column cannot hold": (
        "離島調整\n離島平均燃料価格\n68,800円/kl\n79,300円/kl\n低圧 1.06円/kWh",
        ["unit_price 1.06 2025-09 low"],
    ),
    "the last header is no label of the first row": (
        "値引き前の単価\n国の値引き\n適用単価(A)\n低圧\n▲7.50\n2.40\n▲9.90\n高圧\n▲1.48\n"
        "1.20\n▲2.68",
        [
            "unit_price_before_subsidy -7.50 2025-09 low",
            "subsidy 2.40 2025-09 low",
            "unit_price -9.90 2025-09 low",
            "unit_price_before_subsidy -1.48 2025-09 high",
            "subsidy 1.20 2025-09 high",
            "unit_price -2.68 2025-09 high",
        ],
    ),
    "the headers of an unread table head nothing after it": (
        "区分 離島調整単価 前月の単価\n低圧 1.06 ▲0.03 1.03\n平均燃料価格は35,200円/klです。",
        ["average_fuel_price 35200 2025-09"],
    ),
    "months over an unread table date nothing after it": (
        "2025年9月分\n(参考)2025年8月分\n低圧\n1.06円\n1.18円\n0.12円\n2 貿易統計\n"
        "原油 68,774円/kl",
        ["crude_price 68774 2025-09"],
    ),
    "a definition and its figure on the next line": (
        "平均燃料価格の求め方\nA：1klあたりの平均原油価格\n68,774円",
        ["crude_price 68774 2025-09"],
    ),
    "a row whose label holds a sum": (
        "区分 9月分 8月分\n燃料費調整単価 a 1.06 1.18\n離島調整単価 b ▲0.03 ▲0.02\n"
        "燃料費等調整単価 c=a+b 1.03 1.16",
        [
            "fuel_component 1.06 2025-09",
            "fuel_component 1.18 2025-08",
            "island_component -0.03 2025-09",
            "island_component -0.02 2025-08",
            "unit_price 1.03 2025-09",
            "unit_price 1.16 2025-08",
        ],
    ),
    "operators between the headers": (
        "燃料費調整単価\n＋\n離島調整単価\n＝\n燃料費等調整単価\n1.06円\n▲0.03円\n1.03円",
        [
            "fuel_component 1.06 2025-09",
            "island_component -0.03 2025-09",
            "unit_price 1.03 2025-09",
        ],
    ),
    "item numbers are no figures": (
        "高圧 特別高圧\n燃料費調整単価 1.02 1.00\n市場価格調整単価 0.77 0.75\n"
        "燃料費等調整単価 (1)+(2) 1.79 1.75",
        [
            "fuel_component 1.02 2025-09 high",
            "fuel_component 1.00 2025-09 extra_high",
            "market_component 0.77 2025-09 high",
            "market_component 0.75 2025-09 extra_high",
            "unit_price 1.79 2025-09 high",
            "unit_price 1.75 2025-09 extra_high",
        ],
    ),
    "a change is not of the month in the row above": (
        "低圧 高圧\n9月分 燃料費調整単価 1.19 1.14\n8月分 燃料費調整単価 1.51 1.40\n"
        "前月差 -0.32 -0.26",
        [
            "unit_price 1.19 2025-09 low",
            "unit_price 1.14 2025-09 high",
            "unit_price 1.51 2025-08 low",
            "unit_price 1.40 2025-08 high",
            "unit_price_change -0.32 2025-09 low",
            "unit_price_change -0.26 2025-09 high",
        ],
    ),
    "a dash run together with the next figure": (
        "特別高圧高圧\n燃料費調整単価（値引き前）－▲1円01銭\n平均燃料価格 35,200円/kl",
        ["average_fuel_price 35200 2025-09 extra_high", "average_fuel_price 35200 2025-09 high"],
    ),
    "brackets on the next line": (
        "かっこ内は値引き前の単価です。\n1kWh\n▲9.90円\n（▲7.50円）",
        ["unit_price -9.90 2025-09", "unit_price_before_subsidy -7.50 2025-09"],
    ),
    "periods under months are a row of their own": (
        "今回 前回\n2025/4～2025/6 2025/3～2025/5 係数\n原油 68,774 72,187 0.0275",
        [],
    ),
    "a price with tax in brackets, a cell to a line": (
        "単価は税抜です。\nエリア\n9月分\n8月分\n東京\n▲9.00円\n(税込 ▲9.90円)\n▲8.41円\n"
        "(税込 ▲9.25円)",
        [
            "unit_price -9.00 2025-09 tokyo excluded",
            "unit_price -9.90 2025-09 tokyo",
            "unit_price -8.41 2025-08 tokyo excluded",
            "unit_price -9.25 2025-08 tokyo",
        ],
    ),
    "a weight after a price on its own line": (
        "平均燃料価格の算定\nA：平均原油価格\n68,774円(α=0.0140)",
        ["crude_price 68774 2025-09", "crude_weight 0.0140"],
    ),
    "a figure alone after a line of figures": (
        "■市場価格調整\n平均(全日×0.5332＋昼間×0.4668)\n12.50円/kWh\n基準市場価格 21.39円/kWh",
        ["base_market_price 21.39"],
    ),
    "a caption before stray figures heads nothing": (
        "低圧 ▲9.90円/kWh\n(参考)前月分の単価\n▲2円31銭\n▲0円98銭\n(A)算定\n"
        "平均燃料価格 46,100円/kl",
        ["unit_price -9.90 2025-09 low", "average_fuel_price 46100 2025-09"],
    ),
    "prices and factors": (
        "品目 貿易統計価格 換算係数\n原油 68,774円/kl 0.0275\nLNG 86,945円/t 0.4792",
        [
            "crude_price 68774 2025-09",
            "crude_weight 0.0275",
            "lng_price 86945 2025-09",
            "lng_weight 0.4792",
        ],
    ),
    "a figure beside a dash": (
        "9月分 45,100 -7.50 2.40\n10月分 未定 2.00 未定\n平均燃料価格 35,200円/kl",
        ["average_fuel_price 35200 2025-09"],
    ),
    "a period and its month label a row": (
        "平均燃料価格\n基準燃料価格\n2025年4月～6月\n9月分\n32,400円/kl\n80,300円/kl",
        ["average_fuel_price 32400 2025-09 2025-04/2025-06", "base_fuel_price 80300 2025-09"],
    ),
    "a row of one figure among stray rows": (
        "東京 ▲3.92 0.49\n関西 ▲15.75\n中部 ▲4.77 0.51\n平均燃料価格 35,200円/kl",
        ["average_fuel_price 35200 2025-09"],
    ),
    "spaces around the digits of a date": (
        "低圧 高圧\n9 月分 0.24 0.23\n8 月分 0.40 0.39",
        [
            "unit_price 0.24 2025-09 low",
            "unit_price 0.23 2025-09 high",
            "unit_price 0.40 2025-08 low",
            "unit_price 0.39 2025-08 high",
        ],
    ),
    "a line of brackets is a row": (
        "2025年4月～6月 2025年3月～5月\n(9月分) (8月分)\n原油 68,774円/kl 72,187円/kl",
        ["crude_price 68774 2025-09 2025-04/2025-06", "crude_price 72187 2025-08 2025-03/2025-05"],
    ),
    "a caption that says breakdown heads no parts": (
        "単価の内訳\n適用月 燃料費調整 離島調整\n国の支援 計\n"
        "9月分 1.14円 ▲0.03円 ▲2.40円 ▲1.29円\n平均燃料価格 35,200円/kl",
        ["average_fuel_price 35200 2025-09"],
    ),
    "the mean of a month heads a column": (
        "エリア\n燃料費調整単価\nJEPXエリアプライス\n7月平均\n東北\n▲11.03円\n13.00円\n東京\n"
        "▲9.90円\n13.88円",
        [
            "unit_price -11.03 2025-09 tohoku",
            "market_price 13.00 tohoku 2025-07/2025-07",
            "unit_price -9.90 2025-09 tokyo",
            "market_price 13.88 tokyo 2025-07/2025-07",
        ],
    ),
    "a price that reflects the subsidy": (
        "東京 中部\n9月分\n政府支援\n反映済み\n▲9.90円 ▲1.21円",
        ["unit_price -9.90 2025-09 tokyo", "unit_price -1.21 2025-09 chubu"],
    ),
    "a line that ends in the next figure's name": (
        "基準燃料価格：51,400円/kl 平均燃料価格\n46,100円/kl 高圧0.188円",
        ["base_fuel_price 51400"],
    ),
    "a header whose first line could end the last": (
        "原油\n石炭\n平均\n燃料価格\n9月分\n68,774\n17,505\n45,100",
        [
            "crude_price 68774 2025-09",
            "coal_price 17505 2025-09",
            "average_fuel_price 45100 2025-09",
        ],
    ),
    "years under a fiscal year": (
        "2025年度\nエリア 2025年 2026年\n11月分 12月分 1月分\n東京 -7.65 -7.70 -7.72\n"
        "中部 0.93 0.86 0.79",
        [
            "unit_price -7.65 2025-11 tokyo",
            "unit_price -7.70 2025-12 tokyo",
            "unit_price -7.72 2026-01 tokyo",
            "unit_price 0.93 2025-11 chubu",
            "unit_price 0.86 2025-12 chubu",
            "unit_price 0.79 2026-01 chubu",
        ],
    ),
    "a label in the middle of each row": (
        "燃料費調整単価 ▲6.19円\n"
        "エリア 平均燃料価格 基準燃料価格 区分 基準単価 燃料費調整単価\n5月分 4月分\n"
        "東京 52,300 86,100 従量 0.183 ▲6.19 ▲7.38\n中部 58,100 45,900 従量 0.233 2.84 1.64",
        ["unit_price -6.19 2025-09"],
    ),
    "a card for each month": (
        "2025年9月分\n▲9.90円/kWh\n国の支援を差し引く前\n▲7.50円/kWh\n2025年8月分\n"
        "▲9.25円/kWh\n国の支援を差し引く前\n▲7.25円/kWh",
        [
            "unit_price -9.90 2025-09",
            "unit_price_before_subsidy -7.50 2025-09",
            "unit_price -9.25 2025-08",
            "unit_price_before_subsidy -7.25 2025-08",
        ],
    ),
    "a slash for a part that does not apply": (
        "エリア 燃料費調整単価 離島調整単価 合計\n東京 ▲6.19 ／ ▲6.19\n"
        "九州 2.11 ▲0.01 2.10\n原油 75,519円/kl ／ LNG 96,530円/t",
        [
            "fuel_component -6.19 2025-09 tokyo",
            "unit_price -6.19 2025-09 tokyo",
            "fuel_component 2.11 2025-09 kyushu",
            "island_component -0.01 2025-09 kyushu",
            "unit_price 2.10 2025-09 kyushu",
            "crude_price 75519 2025-09",
            "lng_price 96530 2025-09",
        ],
    ),
    "parts headed by bare words": (
        "料金月 燃料 市場 離島 燃料費等調整単価\n2025/09 -1.07 0.27 0.00 -0.80\n"
        "2025/08 -1.00 0.23 0.00 -0.77",
        [
            "fuel_component -1.07 2025-09",
            "market_component 0.27 2025-09",
            "island_component 0.00 2025-09",
            "unit_price -0.80 2025-09",
            "fuel_component -1.00 2025-08",
            "market_component 0.23 2025-08",
            "island_component 0.00 2025-08",
            "unit_price -0.77 2025-08",
        ],
    ),
    "signs of a sum on lines of their own": (
        "燃料費調整\n＋\n市場価格調整\n＝\n燃料費等調整単価\n高圧\n▲1.10\n＋\n0.30\n＝\n"
        "▲0.80\n特別高圧\n▲1.05\n＋\n0.29\n＝\n▲0.76",
        [
            "fuel_component -1.10 2025-09 high",
            "market_component 0.30 2025-09 high",
            "unit_price -0.80 2025-09 high",
            "fuel_component -1.05 2025-09 extra_high",
            "market_component 0.29 2025-09 extra_high",
            "unit_price -0.76 2025-09 extra_high",
        ],
    ),
    "a corner on its own line ends no heading": (
        "供給区域\n東北エリア\n単位：円/kWh（税抜）\n項目\n高圧\n特別高圧\n8月分\n▲1.10\n"
        "▲1.05\n9月分\n▲1.30\n▲1.25",
        [
            "unit_price -1.10 2025-08 tohoku high excluded",
            "unit_price -1.05 2025-08 tohoku extra_high excluded",
            "unit_price -1.30 2025-09 tohoku high excluded",
            "unit_price -1.25 2025-09 tohoku extra_high excluded",
        ],
    ),
    "tables of one row, one after another": (
        "東京エリア\n区分\n税抜\n税込\n1kWhにつき\n-9.00円\n-9.90円\n中部エリア\n区分\n税抜\n"
        "税込\n1kWhにつき\n-1.00円\n-1.10円",
        [
            "unit_price -9.00 2025-09 tokyo excluded",
            "unit_price -9.90 2025-09 tokyo",
            "unit_price -1.00 2025-09 chubu excluded",
            "unit_price -1.10 2025-09 chubu",
        ],
    ),
    "blocks of different sizes under their areas": (
        "月\t関西\t四国\n最初の15kWh\t1kWhあたり（円）\t最初の11kWh\t1kWhあたり（円）\n"
        "8月分\t15.05\t1.00\t▲98.40\t▲8.95\n9月分\t5.58\t0.37\t▲105.51\t▲9.59",
        [
            "unit_price 15.05 2025-08 kansai low minimum",
            "unit_price 1.00 2025-08 kansai",
            "unit_price -98.40 2025-08 shikoku low minimum",
            "unit_price -8.95 2025-08 shikoku",
            "unit_price 5.58 2025-09 kansai low minimum",
            "unit_price 0.37 2025-09 kansai",
            "unit_price -105.51 2025-09 shikoku low minimum",
            "unit_price -9.59 2025-09 shikoku",
        ],
    ),
    "weights beside the price": (
        "区域 α β γ 燃料費調整単価\n東京 0.1970 0.4435 0.2512 1.20\n関西 0.0140 0.3483 0.7227 0.37",
        [
            "crude_weight 0.1970 tokyo",
            "lng_weight 0.4435 tokyo",
            "coal_weight 0.2512 tokyo",
            "unit_price 1.20 2025-09 tokyo",
            "crude_weight 0.0140 kansai",
            "lng_weight 0.3483 kansai",
            "coal_weight 0.7227 kansai",
            "unit_price 0.37 2025-09 kansai",
        ],
    ),
    "a block beside the energy rate": (
        "年月\n最低料金（15kWhまで）\n電力量料金\n2025年9月分\n-17.33\n-1.16\n2025年8月分\n"
        "-22.03\n-1.47",
        [
            "unit_price -17.33 2025-09 low minimum",
            "unit_price -1.16 2025-09",
            "unit_price -22.03 2025-08 low minimum",
            "unit_price -1.47 2025-08",
        ],
    ),
    "an average of the month heads no card": (
        "東京エリア\n9月分単価\n＋1.20円\n平均燃料価格（9月分）\n59,700円/kl\n基準燃料価格\n"
        "44,200円/kl\n関西エリア\n9月分単価\n＋0.37円\n平均燃料価格（9月分）\n43,900円/kl\n"
        "基準燃料価格\n27,100円/kl",
        [
            "unit_price 1.20 2025-09 tokyo",
            "average_fuel_price 59700 2025-09 tokyo",
            "base_fuel_price 44200 tokyo",
            "unit_price 0.37 2025-09 kansai",
            "average_fuel_price 43900 2025-09 kansai",
            "base_fuel_price 27100 kansai",
        ],
    ),
    "letters that tag the headers": (
        "区分 燃料費調整 A 市場価格調整 B 燃料費等調整単価 A+B\n高圧 ▲0.35 0.77 0.42\n"
        "特別高圧 ▲0.34 0.75 0.41",
        [
            "fuel_component -0.35 2025-09 high",
            "market_component 0.77 2025-09 high",
            "unit_price 0.42 2025-09 high",
            "fuel_component -0.34 2025-09 extra_high",
            "market_component 0.75 2025-09 extra_high",
            "unit_price 0.41 2025-09 extra_high",
        ],
    ),
    "a block and the energy rate under each month": (
        "項目\n2025年9月分\n2025年8月分\n最低料金\n（15kWhまで）\n電力量料金\n（1kWhあたり）\n"
        "最低料金\n（15kWhまで）\n電力量料金\n（1kWhあたり）\n値引き前単価\n41.58\n2.77\n"
        "45.05\n3.00\n値引き後単価\n5.58\n0.37\n15.05\n1.00",
        [
            "unit_price_before_subsidy 41.58 2025-09 low minimum",
            "unit_price_before_subsidy 2.77 2025-09",
            "unit_price_before_subsidy 45.05 2025-08 low minimum",
            "unit_price_before_subsidy 3.00 2025-08",
            "unit_price 5.58 2025-09 low minimum",
            "unit_price 0.37 2025-09",
            "unit_price 15.05 2025-08 low minimum",
            "unit_price 1.00 2025-08",
        ],
    ),
    "a row of yes and no lends no label to the next": (
        "項目 改定前 改定後\n基準燃料価格 37,200円/kl 51,400円/kl\n離島調整 なし あり\n"
        "燃料費調整単価 3.06円 ▲0.80円",
        [
            "base_fuel_price 37200",
            "base_fuel_price 51400",
            "unit_price 3.06 2025-09",
            "unit_price -0.80 2025-09",
        ],
    ),
    "a billing month and its usage month on lines of their own": (
        "国の支援の値引き単価\n2025年8月分\n7月使用分\n2円00銭/kWh\n2025年9月分\n8月使用分\n"
        "2円40銭/kWh",
        ["subsidy 2.00 2025-08", "subsidy 2.40 2025-09"],
    ),
    "a percentage holds its column": (
        "エリア\nエリアプライス平均\n損失率\n電源調達調整単価\n北海道\n13.55\n8%\n1.90\n東北\n"
        "12.67\n7%\n0.85",
        [
            "market_price 13.55 2025-09 hokkaido",
            "procurement_adjustment 1.90 2025-09 hokkaido",
            "market_price 12.67 2025-09 tohoku",
            "procurement_adjustment 0.85 2025-09 tohoku",
        ],
    ),
    "a stage on the first line of its header": (
        "料金月\n値引き前の\n燃料費調整単価\n国の値引き単価\n値引き後の\n燃料費調整単価\n"
        "8月分\n▲7.25\n2.00\n▲9.25\n9月分\n▲7.50\n2.40\n▲9.90",
        [
            "unit_price_before_subsidy -7.25 2025-08",
            "subsidy 2.00 2025-08",
            "unit_price -9.25 2025-08",
            "unit_price_before_subsidy -7.50 2025-09",
            "subsidy 2.40 2025-09",
            "unit_price -9.90 2025-09",
        ],
    ),
    "market prices stand under the procurement charge": (
        "エリア\t燃料費調整単価\t電源調達調整費\nJEPX平均\t基準価格\t調整単価\n"
        "東京\t▲9.25\t12.96\t12.00\t0.96\n中部\t▲0.49\t11.04\t11.00\t0.04",
        [
            "unit_price -9.25 2025-09 tokyo",
            "market_price 12.96 2025-09 tokyo",
            "base_market_price 12.00 tokyo",
            "procurement_adjustment 0.96 2025-09 tokyo",
            "unit_price -0.49 2025-09 chubu",
            "market_price 11.04 2025-09 chubu",
            "base_market_price 11.00 chubu",
            "procurement_adjustment 0.04 2025-09 chubu",
        ],
    ),
    "arrows on lines of their own": (
        "項目\n8月分\n→\n9月分\n値引き前単価\n▲7.25円\n→\n▲7.50円\n値引き後単価\n▲9.25円\n"
        "→\n▲9.90円",
        [
            "unit_price_before_subsidy -7.25 2025-08",
            "unit_price_before_subsidy -7.50 2025-09",
            "unit_price -9.25 2025-08",
            "unit_price -9.90 2025-09",
        ],
    ),
    "a caption before the corner is no column": (
        "低圧の燃料費調整単価\n料金区分\n単位\n支援反映前\n支援額\n支援反映後\n"
        "最低料金（11kWhまで）\n円/契約\n▲78.43\n49.50\n▲127.93\n電力量料金\n円/kWh\n▲7.13\n"
        "4.50\n▲11.63",
        [],
    ),
    "the support, and after the support": (
        "区分\n支援前\n国の支援\n支援後\n低圧\n▲7.50円\n2.40円\n▲9.90円\n高圧\n▲0.90円\n"
        "1.20円\n▲2.10円",
        [
            "unit_price_before_subsidy -7.50 2025-09 low",
            "subsidy 2.40 2025-09 low",
            "unit_price -9.90 2025-09 low",
            "unit_price_before_subsidy -0.90 2025-09 high",
            "subsidy 1.20 2025-09 high",
            "unit_price -2.10 2025-09 high",
        ],
    ),
    "a note on the unit is no part of the last figure": (
        "項目\n8月分\n9月分\n燃料費調整単価\n▲9.25\n▲9.90\n＊円/kWh、税込です。",
        ["unit_price -9.25 2025-08", "unit_price -9.90 2025-09"],
    ),
}


@pytest.mark.parametrize(("body", "facts"), READ.values(), ids=READ.keys())
def test_reads(body, facts):
    assert facts_of(body) == facts


def test_a_row_with_too_few_figures_is_unread():
    body = "区分 燃料費調整単価 離島調整単価 合計\n低圧 1.10 0.01 1.11\n高圧 1.05 1.06"
    assert unread_of(body) == ["1.05", "1.06"]


def test_a_month_after_the_figures_does_not_date_the_next_row():
    body = "原油\n石炭\n適用月\n4月～6月\n68,774\n17,505\n9月分\n3月～5月\n72,187\n18,459\n8月分"
    assert facts_of(body) == []


@pytest.mark.parametrize("header", ["区分 9月分", "区分 7月分 8月分 9月分", "区分"])
def test_nothing_is_read_unless_the_counts_fit(header):
    assert facts_of(f"{header}\n低圧 1.10 1.20\n高圧 1.05 1.15") == []


def test_a_month_still_dates_what_follows_many_header_cells():
    cells = "区分\n種別\n支援前\n支援後\n備考\n従量電灯\n45.05円\n"
    body = "".join(
        f"2025年{month}月検針分\n{cells}政府支援単価：{subsidy}円/kWh\n"
        for month, subsidy in ((9, "2.40"), (8, "2.00"))
    )
    subsidies = [fact.split()[1:3] for fact in facts_of(body) if fact.startswith("subsidy")]
    assert subsidies == [["2.40", "2025-09"], ["2.00", "2025-08"]]


def test_an_area_over_a_table_also_holds_for_the_line_below_it():
    body = "".join(
        f"{area}\n8月分\n9月分\n燃料費調整単価\n{old}円\n{new}円\n基準単価 {rate}円/kWh\n"
        for area, old, new, rate in (("東京", 1.15, 1.25, 0.183), ("中部", 2.15, 2.25, 0.233))
    )
    assert [fact for fact in facts_of(body) if fact.startswith("base")] == [
        "base_unit_price 0.183 tokyo",
        "base_unit_price 0.233 chubu",
    ]


def test_parts_stand_under_their_group_and_before_the_total():
    body = "電圧 内訳 燃料費等調整単価\n燃料費調整 市場価格調整\n高圧 ▲1.00 0.23 ▲0.77"
    assert facts_of(body) == [
        "fuel_component -1.00 2025-09 high",
        "market_component 0.23 2025-09 high",
        "unit_price -0.77 2025-09 high",
    ]


def test_a_formula_under_a_table_is_no_row_of_it():
    body = (
        "区分\n8月分\n9月分\n低圧\n1.15円\n1.25円\n"
        "原油 68,774円/kl × 0.0140 ＋ LNG 86,945円/t × 0.3483 ＋ 石炭 17,505円/t × 0.7227"
    )
    assert "lng_price 86945 2025-09" in facts_of(body)


def test_a_minimum_charge_and_its_size_are_one_header():
    body = "適用月 最低料金部分\n11kWhまで 従量部分\n2025年9月分 ▲127.09 ▲11.55"
    assert facts_of(body) == [
        "unit_price -127.09 2025-09 low minimum",
        "unit_price -11.55 2025-09",
    ]


def test_stages_of_a_lower_row_do_not_follow_the_upper_row():
    body = (
        "適用月 燃料費調整単価 平均燃料価格\n値引き前 政府支援 値引き後\n"
        "9月分 -7.50 ▲2.40 -9.90 45,100"
    )
    assert "unit_price -7.50 2025-09" not in facts_of(body)
    assert "-7.50" in unread_of(body)


def test_an_area_set_halfway_down_its_rows_does_not_run_on_into_the_next():
    body = (
        "区分 8月分 9月分\n低圧 ▲9.25 ▲9.90\n東京 高圧 ▲1.20 ▲1.48\n"
        "低圧 0.70 0.37\n関西 高圧 ▲0.20 ▲0.48"
    )
    assert (facts_of(body), len(unread_of(body))) == ([], 8)
