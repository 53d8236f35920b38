import pytest

from tests.interpret.reading import TITLE, facts_of, record_of, table, unread_of

READ = {
    "a change stands under the later month": (
        table("区分|2025年7月分|2025年8月分|7月分との差", "低圧|▲6.88|▲9.25|▲2.37"),
        [
            "unit_price -6.88 2025-07 low",
            "unit_price -9.25 2025-08 low",
            "unit_price_change -2.37 2025-08 low",
        ],
    ),
    "a ▲ in a subsidy column only says deducted": (
        table("区分|燃料費調整単価|国の支援単価|合計", "低圧|▲7.50円|▲2.40円|▲9.90円"),
        [
            "unit_price_before_subsidy -7.50 2025-09 low",
            "subsidy 2.40 2025-09 low",
            "unit_price -9.90 2025-09 low",
        ],
    ),
    "beside other parts the fuel adjustment is a part": (
        table("区分|燃料費調整単価|市場価格調整単価|計", "高圧|2.53|▲0.62|1.91"),
        [
            "fuel_component 2.53 2025-09 high",
            "market_component -0.62 2025-09 high",
            "unit_price 1.91 2025-09 high",
        ],
    ),
    "blanks inherit across and down": (
        table(
            "地域|区分|9月分||8月分",
            "||軽減措置前|軽減措置後|",
            "関西|最初の15kWhまで|41.58|5.58|15.05",
            "|15kWh超|2.77|0.37|1.00",
        ),
        [
            "unit_price_before_subsidy 41.58 2025-09 kansai low minimum",
            "unit_price 5.58 2025-09 kansai low minimum",
            "unit_price 15.05 2025-08 kansai low minimum",
            "unit_price_before_subsidy 2.77 2025-09 kansai",
            "unit_price 0.37 2025-09 kansai",
            "unit_price 1.00 2025-08 kansai",
        ],
    ),
    "months under a fiscal year": (
        "2024年度\n" + table("区分|12月|1月", "高圧以上|0.12|-"),
        ["unit_price 0.12 2024-12 high", "unit_price 0.12 2024-12 extra_high"],
    ),
    "a year carries along the header": (
        table("区分|2023年12月|1月", "低圧|1.10|1.20"),
        ["unit_price 1.10 2023-12 low", "unit_price 1.20 2024-01 low"],
    ),
    "a header says what its months are": (
        table("ご使用月|単価", "2025年7月|▲9.25"),
        ["unit_price -9.25 2025-07 usage"],
    ),
    "bare numbers under 月": (
        table("年|月|単価", "2025|8|▲9.25"),
        ["unit_price -9.25 2025-08"],
    ),
    "bare numbers beside 月": (
        table("検針月|8|9", "低圧|▲9.25|▲9.90"),
        ["unit_price -9.25 2025-08 low", "unit_price -9.90 2025-09 low"],
    ),
    "a price restated differently is left for the audit": (
        table("燃料費調整単価|0.57円", "適用調整単価|0.56円"),
        ["unit_price 0.57 2025-09", "unit_price 0.56 2025-09"],
    ),
    "a breakdown beside its total": (
        table("区分|燃料費調整単価|内訳|", "||燃料価格分|卸市場単価", "高圧|1.98|2.65|▲0.67"),
        [
            "unit_price 1.98 2025-09 high",
            "fuel_component 2.65 2025-09 high",
            "market_component -0.67 2025-09 high",
        ],
    ),
    "the difference under the base and the average": (
        table("項目|9月分", "平均燃料価格|45,100", "基準燃料価格|86,100", "差額|▲41,000"),
        [
            "average_fuel_price 45100 2025-09",
            "base_fuel_price 86100 2025-09",
            "fuel_price_gap -41000 2025-09",
        ],
    ),
    "a subsidy that has ended leaves the price as billed": (
        table("区分|9月分", "低圧|▲7.50")
        + "\n※国の値引きは終了したため、単価に値引きは含まれておりません。",
        ["unit_price -7.50 2025-09 low"],
    ),
    "a subtotal is not what is billed": (
        table("項目|9月分", "小計|1.06円", "国の値引き|2.40円", "ご請求単価|▲1.34円"),
        [
            "unit_price_before_subsidy 1.06 2025-09",
            "subsidy 2.40 2025-09",
            "unit_price -1.34 2025-09",
        ],
    ),
    "labels to the right": (
        table("単価|電圧|エリア|年月", "▲9.25|低圧|東京|2025/08", "▲0.49|低圧|中部|2025/08"),
        ["unit_price -9.25 2025-08 tokyo low", "unit_price -0.49 2025-08 chubu low"],
    ),
    "a unit line in 銭, and tax in brackets": (
        "（単位：銭/kWh）\n"
        + table("区分|9月分", "低圧|101(106.05)")
        + "\n※（ ）内は消費税を加えた額です。",
        ["unit_price 1.01 2025-09 low excluded", "unit_price 1.0605 2025-09 low"],
    ),
    "a sign in a cell of its own": (
        table("低圧|▲|9.90円", "高圧|＋|1.14円"),
        ["unit_price -9.90 2025-09 low", "unit_price 1.14 2025-09 high"],
    ),
    "placeholders are no values": (
        table("区分|東京|中部|北陸", "高圧|9999|1.14|－"),
        ["unit_price 1.14 2025-09 chubu high"],
    ),
    "a bare month over a trade price is the month traded": (
        table("品目|2025年6月|4月～6月平均", "原油(円/kl)|64,100|68,774"),
        ["crude_price 64100 2025-06/2025-06", "crude_price 68774 2025-09 2025-04/2025-06"],
    ),
    "the base column": (
        table("項目|基準|9月分", "平均燃料価格|86,100|45,100"),
        ["base_fuel_price 86100", "average_fuel_price 45100 2025-09"],
    ),
    "a tariff's part under the adjustment's title": (
        table("区分|9月分", "最低料金(～15kWh)|5.58", "電力量料金|0.37"),
        ["unit_price 5.58 2025-09 low minimum", "unit_price 0.37 2025-09"],
    ),
    "a tariff table is no adjustment": (
        "■料金表\n" + table("区分|金額", "最低料金|433.41円", "最初の120kWhまで|20.31円"),
        ["minimum_charge 433.41 minimum", "energy_rate 20.31"],
    ),
    "an unmetered contract": (
        table("契約|単位|9月分", "10Wまで|1灯につき|▲38円45銭", "20Wまで|〃|▲76円90銭"),
        ["flat_rate_adjustment -38.45 2025-09", "flat_rate_adjustment -76.90 2025-09"],
    ),
    "a header broken over two rows": (
        table("区分|燃料費|離島|適用単価", "|調整単価|調整単価|(a)+(b)", "低圧|2.23|0.02|2.25"),
        [
            "fuel_component 2.23 2025-09 low",
            "island_component 0.02 2025-09 low",
            "unit_price 2.25 2025-09 low",
        ],
    ),
    "a plan's name is no discount": (
        table("区分|9月分", "オール電化割引プラン|▲9.90"),
        ["unit_price -9.90 2025-09"],
    ),
    "a lead-in that mentions the subsidy": (
        "下記は国の負担軽減策を反映した単価です。\n" + table("区分|9月分", "東京|▲9.90"),
        ["unit_price -9.90 2025-09 tokyo"],
    ),
    "a header's brackets name those in its cells": (
        table("|9月分(支援反映前)", "低圧|▲9.90円(▲7.50円)"),
        ["unit_price -9.90 2025-09 low", "unit_price_before_subsidy -7.50 2025-09 low"],
    ),
    "square brackets in header and cell": (
        table("エリア|平均燃料価格[基準燃料価格]", "東京|45,100[86,100]"),
        ["average_fuel_price 45100 2025-09 tokyo", "base_fuel_price 86100 tokyo"],
    ),
    "a procurement charge has no block": (
        table("区分|燃料費調整単価(円)|電源調達調整単価(円/kWh)", "最初の15kWhまで|5.58|0.37"),
        ["unit_price 5.58 2025-09 low minimum", "procurement_adjustment 0.37 2025-09"],
    ),
    "a cell that names its figure heads no other": (
        table("離島調整|離島平均燃料価格 68,800円/kl", "燃料費調整|平均燃料価格 35,200円/kl"),
        ["average_fuel_price 68800 2025-09 island", "average_fuel_price 35200 2025-09"],
    ),
    "a weight in a row's label": (
        table("エリアプライス|全日平均(x=0.6760)|12.98円/kWh"),
        ["market_price 12.98 2025-09"],
    ),
    "an answer is not the change that its question asks about": (
        table("Q.先月より高いのはなぜ?|A.8月分は、単価は1kWhにつき1.53円でした。"),
        ["unit_price 1.53 2025-08"],
    ),
    "areas without a minimum charge": (
        "■基本料金制のエリア\n東京 ▲9.90円/kWh",
        ["unit_price -9.90 2025-09 tokyo"],
    ),
    "a signed figure is no tariff rate": (
        "電力量料金 ＋2.24円/kWh\n低圧の燃料費調整単価 0.37円/kWh",
        ["unit_price 0.37 2025-09 low"],
    ),
    "the difference of two tagged months": (
        table("区分|9月分(A)|8月分(B)|(A)-(B)", "高圧|▲2.68|▲2.10|▲0.58"),
        [
            "unit_price -2.68 2025-09 high",
            "unit_price -2.10 2025-08 high",
            "unit_price_change -0.58 2025-09 high",
        ],
    ),
    "a month after the cap was lifted": (
        table("区分|9月分(上限廃止後)", "高圧|10.15円"),
        ["unit_price 10.15 2025-09 high"],
    ),
    "a base in a label's brackets": (
        table("|9月分", "平均燃料価格[基準27,400]|35,400"),
        ["base_fuel_price 27400", "average_fuel_price 35400 2025-09"],
    ),
    "a band that names its own figures": (
        table("算定根拠|", "平均燃料価格 85,700円(前月91,000円)|", "原油|82,572円/kl"),
        [
            "average_fuel_price 85700 2025-09",
            "average_fuel_price 91000 2025-08",
            "crude_price 82572 2025-09",
        ],
    ),
    "a column of the gap": (
        table("実績(a)|基準燃料価格(b)|差(a)-(b)", "28,900円/kl|26,000円/kl|+2,900円/kl"),
        ["base_fuel_price 26000", "fuel_price_gap 2900 2025-09"],
    ),
    "the minimum charge and the total of a bill": (
        "■300kWhをご使用の場合\n項目\t金額\n最低料金\t341.01円\n合計\t7,825円",
        ["minimum_charge 341.01 minimum", "model_bill 7825 2025-09"],
    ),
    "the all-day mean is a market price": (
        "■市場価格調整\n全日平均 13.37円/kWh",
        ["market_price 13.37 2025-09"],
    ),
    "no subsidy, in words": (
        table(
            "項目|7月分|9月分", "値引き前の単価|1.49円|2.14円", "値引き後の単価|値引きなし|▲0.26円"
        ),
        [
            "unit_price_before_subsidy 1.49 2025-07",
            "unit_price_before_subsidy 2.14 2025-09",
            "unit_price -0.26 2025-09",
        ],
    ),
    "households in a row's label": (
        table("区分|燃料費調整単価|離島調整単価|合計", "低圧(一般家庭)|▲0.79円|▲0.03円|▲0.82円"),
        [
            "fuel_component -0.79 2025-09 low",
            "island_component -0.03 2025-09 low",
            "unit_price -0.82 2025-09 low",
        ],
    ),
    "a mean by the clock": (
        "■市場価格調整\n全日平均値\t13円81銭\n8時～16時平均値\t12円03銭",
        ["market_price 13.81 2025-09", "market_price 12.03 2025-09"],
    ),
    "a year centred over its months": (
        table("|2024年||2025年|", "|10月分|11月分|12月分|1月分", "東京|▲10.19|▲8.67|▲6.33|▲6.51"),
        [
            "unit_price -10.19 2024-10 tokyo",
            "unit_price -8.67 2024-11 tokyo",
            "unit_price -6.33 2024-12 tokyo",
            "unit_price -6.51 2025-01 tokyo",
        ],
    ),
    "a base is not negative": (
        table("エリア|追加請求基準値|電源調達調整単価", "東京|▲7.47|3.18"),
        ["procurement_adjustment 3.18 2025-09 tokyo"],
    ),
    "a heading that compares months": (
        "■前月との比較\n検針月\t高圧\n2025年8月\t+0.03\n2025年9月\t▲0.05",
        ["unit_price 0.03 2025-08 high", "unit_price -0.05 2025-09 high"],
    ),
    "a subsidy that is already reflected": (
        table("検針月|単価(円/kWh)|国の支援(反映済み)", "2025年9月|▲9.90円|2.40円"),
        ["unit_price -9.90 2025-09", "subsidy 2.40 2025-09"],
    ),
    "an old tariff is a plan": (
        table("料金表|9月分", "旧料金表|2.76"),
        ["unit_price 2.76 2025-09"],
    ),
    "a sentence of figures heads no column": (
        table(
            "プラン|算定諸元",
            "標準プラン|平均燃料価格35,400円/kl、離島平均燃料価格65,700円/kl(基準79,300円/kl)",
            "経過プラン|平均燃料価格38,100円/kl",
        ),
        [
            "average_fuel_price 35400 2025-09",
            "average_fuel_price 65700 2025-09 island",
            "base_fuel_price 79300 island",
            "average_fuel_price 38100 2025-09",
        ],
    ),
    "volts are no figure": (
        table("電圧|9月分", "高圧 6,000V|6.60", "特別高圧 20,000V以上|9.97"),
        ["unit_price 6.60 2025-09 high", "unit_price 9.97 2025-09 extra_high"],
    ),
    "the offset by its letter": (
        table("|東京", "X(基準値)|8.94"),
        ["formula_offset 8.94 2025-09 tokyo"],
    ),
    "lists that differ under unknown headings": (
        "低圧：3.47円/kWh\n高圧：1.20円/kWh\n\n低圧：9.46円/kWh\n高圧：7.67円/kWh",
        ["unit_price 3.47 2025-09 low", "unit_price 1.20 2025-09 high"],
    ),
    "the company's own discount beside the subsidy": (
        table("適用月|国の値引き|当社夏期割引", "9月分|▲2.40|▲0.50"),
        ["subsidy 2.40 2025-09", "discount 0.50 2025-09"],
    ),
    "a factor beside the name of its charge": (
        table("調整の種類|基準単価・調整係数", "市場価格調整|0.229"),
        ["market_factor 0.229"],
    ),
    "an unknown deduction after the subsidy": (
        table(
            "項目|東京",
            "値引き前の単価|▲7.50円",
            "国の支援|▲2.40円",
            "みほん夏割|▲1.00円",
            "値引き後の単価|▲10.90円",
        ),
        [
            "unit_price_before_subsidy -7.50 2025-09 tokyo",
            "subsidy 2.40 2025-09 tokyo",
            "unit_price -10.90 2025-09 tokyo",
        ],
    ),
    "a lettered deduction of unknown name": (
        table(
            "項目|低圧",
            "(A)値引き前の単価|▲7.27円",
            "(B)国の支援|2.40円",
            "(C)雪国応援割|1.50円",
            "燃料費調整単価|▲11.17円",
        ),
        [
            "unit_price_before_subsidy -7.27 2025-09 low",
            "subsidy 2.40 2025-09 low",
            "unit_price -11.17 2025-09 low",
        ],
    ),
    "a row that only says who pays": (
        table("項目|低圧", "値引き前の単価|▲7.27円", "雪国応援割(当社負担)|1.50円"),
        ["unit_price_before_subsidy -7.27 2025-09 low", "discount 1.50 2025-09 low"],
    ),
    "the company, in brackets": (
        table("項目|低圧", "国の支援による値引き|▲2.40円/kWh", "夏の応援値引き(当社)|▲0.50円/kWh"),
        ["subsidy 2.40 2025-09 low", "discount 0.50 2025-09 low"],
    ),
    "parts under bare names": (
        table("電圧|合計|燃料|市場|離島", "高圧|▲0.80|▲1.07|0.27|0.00"),
        [
            "unit_price -0.80 2025-09 high",
            "fuel_component -1.07 2025-09 high",
            "market_component 0.27 2025-09 high",
            "island_component 0.00 2025-09 high",
        ],
    ),
    "a plan that is no surcharge": (
        table("プラン|9月分", "再エネ100プラン|6.04", "標準プラン|5.04"),
        ["unit_price 6.04 2025-09", "unit_price 5.04 2025-09"],
    ),
    "tiers under a dated heading are rates": (
        "●9月分の燃料費調整単価\n低圧 ▲9.90円\n●新旧くらべ\n\t8月分まで\t9月分から\n"
        "電力量料金301kWh~\t24.60円\t36.00円",
        ["unit_price -9.90 2025-09 low", "energy_rate 24.60 2025-08", "energy_rate 36.00 2025-09"],
    ),
    "a header that names the adjustment and the energy charge": (
        table("|9月分|8月分", "燃料費調整単価 電力量料金|▲0.80|▲0.70"),
        ["unit_price -0.80 2025-09", "unit_price -0.70 2025-08"],
    ),
    "parts named by bare words down a column": (
        table(
            "円/kWh|東北|中部",
            "燃料|▲6.94|2.53",
            "市場|▲1.30|▲0.62",
            "離島|0.00|／",
            "合計|▲8.24|1.91",
        ),
        [
            "fuel_component -6.94 2025-09 tohoku",
            "fuel_component 2.53 2025-09 chubu",
            "market_component -1.30 2025-09 tohoku",
            "market_component -0.62 2025-09 chubu",
            "island_component 0.00 2025-09 tohoku",
            "unit_price -8.24 2025-09 tohoku",
            "unit_price 1.91 2025-09 chubu",
        ],
    ),
    "brackets that a sentence gives to the price with tax": (
        "税抜の単価を先に、税込の単価をかっこ内に示します。\nエリア\t9月分\n東京\t▲9.00（▲9.90）",
        ["unit_price -9.00 2025-09 tokyo excluded", "unit_price -9.90 2025-09 tokyo"],
    ),
    "areas between tables that each have their header": (
        table(
            "適用月|8月分|9月分",
            "単価|▲9.25|▲9.90",
            "中部エリア||",
            "適用月|8月分|9月分",
            "単価|▲0.49|▲1.21",
            "関西エリア||",
            "適用月|8月分|9月分",
            "単価|1.00|0.37",
        ),
        [
            "unit_price -9.25 2025-08",
            "unit_price -9.90 2025-09",
            "unit_price -0.49 2025-08 chubu",
            "unit_price -1.21 2025-09 chubu",
            "unit_price 1.00 2025-08 kansai",
            "unit_price 0.37 2025-09 kansai",
        ],
    ),
    "a procurement charge that enters the total": (
        table(
            "エリア|①燃料費調整単価|②電源調達調整単価|燃料費等調整単価①＋②",
            "東京|▲7.59|+1.14|▲6.45",
        ),
        [
            "fuel_component -7.59 2025-09 tokyo",
            "market_component 1.14 2025-09 tokyo",
            "unit_price -6.45 2025-09 tokyo",
        ],
    ),
    "a temporary supply by the kilowatt and day": (
        table("区分|単位|燃料費調整単価", "臨時電力|1kW1日|5円04銭"),
        ["flat_rate_adjustment 5.04 2025-09"],
    ),
    "an area that heads its table with a threshold": (
        "東京エリア（調達基準単価 12.0円）\n適用月\t燃料費調整単価\n9月分\t▲9.90",
        ["base_market_price 12.0 tokyo", "unit_price -9.90 2025-09 tokyo"],
    ),
    "coefficients beside the market price": (
        table("指標|実績値|係数", "JEPX全日（円/kWh）|11.17|0.2140"),
        ["market_price 11.17 2025-09", "market_coefficient 0.2140 2025-09"],
    ),
    "a plan whose name promises savings": (
        table("プラン|単価", "おトクプランA|3円96銭"),
        ["unit_price 3.96 2025-09"],
    ),
    "a figure under the header of labels": (
        table("エリア|電圧|燃料費調整単価", "東京|13.42|▲9.90"),
        ["unit_price -9.90 2025-09 tokyo"],
    ),
    "a row cut down to half of its label": (
        table("プラン|プラン|東京", "標準|当月|▲9.90", "標準|前|▲9.25"),
        ["unit_price -9.90 2025-09 tokyo"],
    ),
    "figures side by side with no header": (
        table("北海道|45,700|13.42", "東北|47,000|12.50"),
        [],
    ),
    "per lamp and month is not January": (
        "区分\t単位\t燃料費調整単価\n電灯10Wまで\t1灯・1月\t▲30円12銭",
        ["flat_rate_adjustment -30.12 2025-09 low"],
    ),
    "a month does not span the next month": (
        "エリア  項目              2024年  2025年\n"
        "                          12月分  1月分   2月分\n"
        "東京    燃料費調整単価    4.48    4.06    1.47\n"
        "関西    燃料費調整単価    3.86    3.70    1.21",
        [
            "unit_price 4.48 2024-12 tokyo",
            "unit_price 4.06 2025-01 tokyo",
            "unit_price 1.47 2025-02 tokyo",
            "unit_price 3.86 2024-12 kansai",
            "unit_price 3.70 2025-01 kansai",
            "unit_price 1.21 2025-02 kansai",
        ],
    ),
    "a market price with its symbol": (
        "低圧 ▲9.90円\n\n指標\t実績値\n市場価格D1：24時間平均（円/kWh）\t12.13\n"
        "市場価格D2：8～20時平均（円/kWh）\t11.89",
        [
            "unit_price -9.90 2025-09 low",
            "market_price 12.13 2025-09",
            "market_price 11.89 2025-09",
        ],
    ),
    "a total of the fuel part alone": (
        "項目\t東北\t四国\n燃料分\t▲6.75\t▲5.87\n市場分\t▲1.25\t／\n計\t▲8.00\t▲5.87",
        [
            "fuel_component -6.75 2025-09 tohoku",
            "fuel_component -5.87 2025-09 shikoku",
            "market_component -1.25 2025-09 tohoku",
            "unit_price -8.00 2025-09 tohoku",
            "unit_price -5.87 2025-09 shikoku",
        ],
    ),
    "an offset called a deduction": (
        "低圧 ▲9.90円\n\n項目\t東京\t関西\nX 控除単価（円/kWh）\t11.85\t8.64",
        [
            "unit_price -9.90 2025-09 low",
            "formula_offset 11.85 2025-09 tokyo",
            "formula_offset 8.64 2025-09 kansai",
        ],
    ),
    "this month less last month": (
        "電圧\t当月\t前月\t当月－前月\n低圧\t▲9.90\t▲9.25\t▲0.65",
        [
            "unit_price -9.90 2025-09 low",
            "unit_price -9.25 2025-08 low",
            "unit_price_change -0.65 2025-09 low",
        ],
    ),
    "last month in brackets of its own cell": (
        "（　）内は前月の値です。\n\n低圧\t▲9.90円\t（▲9.25円）\n高圧\t▲2.10円\t（▲1.80円）",
        [
            "unit_price -9.90 2025-09 low",
            "unit_price -9.25 2025-08 low",
            "unit_price -2.10 2025-09 high",
            "unit_price -1.80 2025-08 high",
        ],
    ),
    "beside gas, a price must say that it is electric": (
        "低圧 ▲9.90円\n\n検針月\t適用単価\t単位料金\n8月分\t▲0.55\t183.70\n9月分\t4.00\t188.25",
        ["unit_price -9.90 2025-09 low"],
    ),
    "a unit line in cubic metres": (
        "低圧 ▲9.90円\n\n単位：円/m³\n\n検針月\t適用単価\n8月分\t▲0.55\n9月分\t4.00",
        ["unit_price -9.90 2025-09 low"],
    ),
    "a note on a symbol does not rename its row": (
        "項目\t記号\t高圧\n平均市場価格\t⑤\t12.50\n燃料費等調整単価\t⑥\t▲8.24\n\n"
        "⑤はスポット市場価格の加重平均です。",
        ["average_market_price 12.50 2025-09 high", "unit_price -8.24 2025-09 high"],
    ),
    "an average under a part is no part": (
        "低圧 ▲9.90円\n\n項目\t燃料費調整\t市場価格調整\n平均価格\t34,900円/kl\t9.67円/kWh",
        ["unit_price -9.90 2025-09 low"],
    ),
    "plans that share a brand": (
        "エリア\tみほん従量\tみほんフリー\n東北\t3.47\t9.46\n東京\t5.13\t8.07",
        [
            "unit_price 3.47 2025-09 tohoku",
            "unit_price 9.46 2025-09 tohoku",
            "unit_price 5.13 2025-09 tokyo",
            "unit_price 8.07 2025-09 tokyo",
        ],
    ),
    "prices by area under news of the subsidy": (
        "■国の支援が始まります\n\nエリア\t9月分\n東京\t▲9.90円\n中部\t▲1.21円",
        ["unit_price -9.90 2025-09 tokyo", "unit_price -1.21 2025-09 chubu"],
    ),
    "a named total above its parts": (
        "燃料費等調整単価\t▲8.24円（三つの合計）\n燃料費調整単価\t▲6.94円\n"
        "市場価格調整単価\t▲1.30円",
        [
            "unit_price -8.24 2025-09",
            "fuel_component -6.94 2025-09",
            "market_component -1.30 2025-09",
        ],
    ),
    "a guide to the bill": (
        "低圧 ▲9.90円\n\n■電気料金の目安（30A・260kWh）\n\n8月分\t9月分\n9,474円\t8,811円",
        ["unit_price -9.90 2025-09 low", "model_bill 9474 2025-08", "model_bill 8811 2025-09"],
    ),
    "a heading on the movement is no change": (
        "■前月からの動き\n\n項目\t8月分\t9月分\n燃料費調整単価\t▲9.25\t▲9.90",
        ["unit_price -9.25 2025-08", "unit_price -9.90 2025-09"],
    ),
    "a cell that only says the state pays": (
        "低圧 ▲9.90円\n\n■国の補助のあとも、当社負担で値引きします\n\n"
        "対象月\t実施主体\t値引き単価\n2025年8月分\t国\t2.00円\n"
        "2025年9月分\t当社（つなぎ割）\t1.00円",
        ["unit_price -9.90 2025-09 low", "subsidy 2.00 2025-08", "discount 1.00 2025-09"],
    ),
}


@pytest.mark.parametrize(("body", "facts"), READ.values(), ids=READ.keys())
def test_reads(body, facts):
    assert facts_of(body) == facts


UNREAD = {
    "a column without a header": (table("区分|8月分|9月分|", "低圧|1.10|1.30|0.20"), ["0.20"]),
    "an unknown column": (table("区分|単価|うごき", "低圧|1.30|0.20"), ["1.30", "0.20"]),
    "a sum with the surcharge": (
        table("区分|燃料費調整単価|再エネ賦課金|合計", "低圧|1.19|3.98|5.17"),
        ["5.17"],
    ),
    "a sum with an unknown charge": (
        table("区分|燃料費調整単価|安定供給費|合計", "低圧|1.19|0.50|1.69"),
        ["0.50", "1.69"],
    ),
    "an unknown row among months": (
        table("月|平均燃料価格", "8月分|46,500", "もとの値|86,100"),
        ["86,100"],
    ),
    "an averaging period for a month": (table("区分|2025年4月～6月", "低圧|▲9.90"), ["▲9.90"]),
    "a sum of areas": (table("エリア|単価", "東京|▲9.90", "中部|▲1.21", "合計|▲11.11"), ["▲11.11"]),
    "rows that may be months": (
        table("区分|単価", "Aug-25|▲9.25", "Sep-25|▲9.90"),
        ["▲9.25", "▲9.90"],
    ),
    "a tier that may be a block": (table("区分|単価", "15kWh部分|5.58"), ["5.58"]),
    "an undefined symbol": (table("区分|東京", "E|11.83"), ["11.83"]),
}


@pytest.mark.parametrize(("body", "unread"), UNREAD.values(), ids=UNREAD.keys())
def test_leaves_unread(body, unread):
    assert unread_of(body) == unread


def test_unknown_row_names_are_plans():
    body = table("区分|9月分", "ひまわり|▲9.90", "たんぽぽ|2.05")
    assert facts_of(body, also=["menu"]) == [
        "unit_price -9.90 2025-09 ひまわり",
        "unit_price 2.05 2025-09 たんぽぽ",
    ]


def test_a_repeat_that_disagrees_stays_a_repeat():
    now = table("区分|東京|中部", "低圧|▲9.90|▲1.21")
    history = table("月|東京|中部", "8月分|▲9.25|▲0.49", "9月分|▲9.09|▲1.21")
    facts = record_of(
        f"【きほんメニュー(低圧)】\n{now}\n【きほんメニュー】低圧の推移\n{history}"
    ).facts
    assert {fact.menu for fact in facts} == {"きほんメニュー"}


def test_a_misprinted_parameter_among_its_repeats_is_kept_for_the_audit():
    body = table(
        "場合|式",
        "高いとき|(平均燃料価格-27,100円)×基準単価",
        "低いとき|(21,700円-平均燃料価格)×基準単価",
        "同じとき|基準燃料価格 27,100円",
    )
    assert facts_of(body) == [
        "base_fuel_price 27100",
        "base_fuel_price 21700",
        "base_fuel_price 27100",
    ]


def test_symbols_are_resolved_through_the_formula():
    body = "\n".join(
        [
            "燃料費調整単価 = C × γ + D₁ × δ₁ - X",
            table("記号|東京", "γ|0.0003829", "D ₁|11.83円", "δ ₁|0.01", "X|8.87円"),
            "C：3か月前の石炭価格",
            "D₁：前々月の24時間平均JEPXエリアプライス",
        ]
    )
    assert facts_of(body, also=["hours"]) == [
        "coal_coefficient 0.0003829 2025-09 tokyo 2025-06/2025-06",
        "market_price 11.83 2025-09 tokyo 2025-07/2025-07 all_day",
        "market_coefficient 0.01 2025-09 tokyo 2025-07/2025-07 all_day",
        "formula_offset 8.87 2025-09 tokyo",
    ]


def test_a_refund_threshold_is_no_repeat_of_the_charge_threshold():
    body = table("エリア|還元基準値|追加請求基準値|調達調整単価", "東京|7.00|12.00|1.75")
    assert facts_of(body, also=["bound"]) == [
        "base_market_price 7.00 tokyo lower",
        "base_market_price 12.00 tokyo",
        "procurement_adjustment 1.75 2025-09 tokyo",
    ]


def test_plain_prices_are_before_the_subsidy_that_a_later_table_takes_off():
    plain, after = (
        table("区分|東京|中部", f"低圧|{prices}") for prices in ("▲7.50|1.19", "▲9.90|▲1.21")
    )
    facts = facts_of(f"■単価\n{plain}\n■割引後の単価\n{after}\n※国の値引き単価：低圧 2.4円/kWh")
    assert facts[:3] == [
        "unit_price_before_subsidy -7.50 2025-09 tokyo low",
        "unit_price_before_subsidy 1.19 2025-09 chubu low",
        "unit_price -9.90 2025-09 tokyo low",
    ]


def test_stages_under_a_header_that_names_the_subsidy_are_prices():
    page = (
        "<html><h1>2025年9月分 燃料費調整単価</h1><table>"
        "<tr><th rowspan=2>エリア<th colspan=2>激変緩和措置<tr><th>適用前<th>適用後"
        "<tr><td>東京<td>-7.50<td>-9.90</table>"
    )
    assert facts_of("", title=page) == [
        "unit_price_before_subsidy -7.50 2025-09 tokyo",
        "unit_price -9.90 2025-09 tokyo",
    ]


WRAPPED = ["unit_price -9.25 2025-08 low", "unit_price -9.90 2025-09 low"]


def test_a_price_wrapped_within_its_cell():
    rows = "<tr><th>区分<th>8月分<th>9月分<tr><td>低圧<td>▲9.2<br>5<td>▲9.9<br>0"
    assert facts_of(f"<table>{rows}</table>", f"<html><h1>{TITLE}</h1>") == WRAPPED


def test_last_digits_wrapped_into_a_row_of_their_own():
    assert facts_of(table("区分|8月分|9月分", "低圧|▲9.2|▲9.9", "|5|0")) == WRAPPED


def test_areas_set_between_their_rows_label_neither():
    tokyo = "低圧|▲9.25|▲9.90", "東京||", "高圧|▲1.20|▲1.48"
    kansai = "低圧|0.70|0.37", "関西||", "高圧|▲0.20|▲0.48"
    record = record_of(table("区分|8月分|9月分", *tokyo, *kansai))
    assert (record.facts, len(record.unread)) == ([], 8)


def test_a_whole_number_with_no_unit_is_no_market_price():
    assert facts_of(table("項目|コマ", "平均市場価格|17")) == []


def test_a_minimum_charge_named_by_the_heading_of_a_tariff():
    body = "■料金表（最低料金）\n1契約につき 522.58円"
    assert facts_of(body) == ["minimum_charge 522.58 minimum"]


@pytest.mark.parametrize(
    ("month", "price"),
    [("202<br>4年12月", "▲6.<br>33"), ("2024年<br>1<br>2月", "▲<br>6<br>.<br>3<br>3")],
)
def test_a_month_and_a_price_crushed_by_their_columns(month, price):
    rows = f"<tr><th>検針月<th>東京<tr><td>{month}<td>{price}"
    page = f"<html><h1>{TITLE}</h1>"
    assert facts_of(f"<table>{rows}</table>", page) == ["unit_price -6.33 2024-12 tokyo"]


def test_a_plan_with_its_cap_in_the_next_cell():
    rows = "プラン|上限|単価", "従量電灯A|上限あり|2.24", "夜間プラン|上限なし|3.96"
    menus = [fact.menu for fact in record_of(table(*rows)).facts]
    assert menus == ["従量電灯A(上限あり)", "夜間プラン(上限なし)"]


def test_the_rest_after_a_meter_reading_group_is_a_group():
    body = table("区分|高圧", "検針日が毎月1日のお客さま|▲3.79", "上記以外のお客さま|▲4.69")
    last = record_of(body).facts[-1]
    assert (last.meter_reading, last.menu) == ("上記以外のお客さま", None)


def test_a_plan_in_the_corner_is_that_of_the_table():
    body = table("従量電灯A|8月分|9月分", "1kWhあたり|0.24円|0.37円")
    assert [fact.menu for fact in record_of(body).facts] == ["従量電灯A", "従量電灯A"]
