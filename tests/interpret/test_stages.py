"""Parts and totals, before and after the subsidy."""

import pytest

from tests.interpret.reading import facts_of, table

READ = {
    "the total's name holds outside its breakdown": (
        "高圧 1.91円/kWh\n\n内訳\t9月分\n燃料価格分\t2.53\n卸市場単価\t▲0.62\n燃料費調整単価\t1.91",
        [
            "unit_price 1.91 2025-09 high",
            "fuel_component 2.53 2025-09",
            "market_component -0.62 2025-09",
            "unit_price 1.91 2025-09",
        ],
    ),
    "a plan without parts beside one with them": (
        "■新メニュー\n燃料費調整単価 ▲6.94円\n市場価格調整単価 ▲1.30円\n"
        "燃料費等調整単価 ▲8.24円\n■旧メニュー\n燃料費調整単価 4.32円",
        [
            "fuel_component -6.94 2025-09",
            "market_component -1.30 2025-09",
            "unit_price -8.24 2025-09",
            "unit_price 4.32 2025-09",
        ],
    ),
    "a part whose total is unread": (
        "燃料費等調整単価は離島調整単価を含みます。\n1.06 ▲0.03 1.03\n"
        "燃料費調整単価 1.06円/kWh\n平均燃料価格 35,200円/kl",
        ["average_fuel_price 35200 2025-09"],
    ),
    "a subtotal after the parts": (
        table(
            "項目|高圧",
            "燃料費調整単価|7.75",
            "離島調整単価|0.08",
            "小計|7.83",
            "国の値引き|▲1.20",
            "燃料費等調整単価|6.63",
        ),
        [
            "fuel_component 7.75 2025-09 high",
            "island_component 0.08 2025-09 high",
            "unit_price_before_subsidy 7.83 2025-09 high",
            "subsidy 1.20 2025-09 high",
            "unit_price 6.63 2025-09 high",
        ],
    ),
    "price, subsidy and price in a row": (
        table("|算定単価(燃料費調整)|国の値引き|燃料費調整単価", "低圧|▲7.50|2.40|▲9.90"),
        [
            "unit_price_before_subsidy -7.50 2025-09 low",
            "subsidy 2.40 2025-09 low",
            "unit_price -9.90 2025-09 low",
        ],
    ),
    "before the subsidy is reflected": (
        "低圧 ▲9.90円〔▲7.50円〕\n〔　〕内は国の支援を反映する前の単価。",
        ["unit_price -9.90 2025-09 low", "unit_price_before_subsidy -7.50 2025-09 low"],
    ),
    "the subsidy of several months is no price": (
        "低圧 ▲9.90円\n激変緩和措置の値引き後の数字です（2023年2月分～9月分は▲7.00円）。",
        ["unit_price -9.90 2025-09 low"],
    ),
    "what is left after the subsidy": (
        "本来の単価は1kWhあたり10.26円ですが、国の値引きを差し引いた7.86円でご請求します。",
        ["unit_price_before_subsidy 10.26 2025-09", "unit_price 7.86 2025-09"],
    ),
    "a sum is not the discount above it": (
        "当社独自の値引き 1.00円/kWh\n合計 ▲9.60円/kWh",
        ["discount 1.00 2025-09", "unit_price -9.60 2025-09"],
    ),
    "a plain part that a working shows to be before the subsidy": (
        "項目\t単価\n燃料費調整単価\t1.06\n離島調整単価\t▲0.03\n国の値引き\t2.40\n"
        "燃料費等調整単価\t▲1.37\n\n"
        "値引き前の燃料費調整単価=(35,200-27,400)×0.136÷1,000=1.06円",
        [
            "fuel_component_before_subsidy 1.06 2025-09",
            "island_component -0.03 2025-09",
            "subsidy 2.40 2025-09",
            "unit_price -1.37 2025-09",
            "base_unit_price 0.136",
            "fuel_component_before_subsidy 1.06 2025-09",
        ],
    ),
    "what the subsidy is taken from": (
        "高圧は、単価▲7.25円から、政府の支援による2.30円を値引きします。",
        ["unit_price_before_subsidy -7.25 2025-09 high", "subsidy 2.30 2025-09 high"],
    ),
    "the bare formula beside the price as billed": (
        "高圧 ▲9.55円/kWh（政府支援2.30円を含む）\n■計算\n高圧 (33,200-80,300)×0.154/1,000=▲7.25円",
        [
            "unit_price -9.55 2025-09 high",
            "subsidy 2.30 2025-09 high",
            "average_fuel_price 33200 2025-09 high",
            "base_fuel_price 80300 high",
            "base_unit_price 0.154 high",
            "unit_price_before_subsidy -7.25 2025-09 high",
        ],
    ),
    "an arrow to the subsidy": (
        "(43,200-80,000)×0.154÷1,000=▲5.67円→国の値引き1.80円",
        [
            "base_unit_price 0.154",
            "unit_price_before_subsidy -5.67 2025-09",
            "subsidy 1.80 2025-09",
        ],
    ),
    "an old plan beside a new one's parts": (
        table(
            "|新約款|新約款|新約款|旧約款",
            "|燃料費調整|市場価格調整|合計|燃料費調整単価",
            "高圧|▲1.07|0.27|▲0.80|3.06",
        ),
        [
            "fuel_component -1.07 2025-09 high",
            "market_component 0.27 2025-09 high",
            "unit_price -0.80 2025-09 high",
            "unit_price 3.06 2025-09 high",
        ],
    ),
    "a row in brackets is of the month above": (
        table(
            "適用月|低圧",
            "9月分|▲9.90円",
            "(値引き前)|(▲7.50円)",
            "8月分|▲9.25円",
            "(値引き前)|(▲7.25円)",
        ),
        [
            "unit_price -9.90 2025-09 low",
            "unit_price_before_subsidy -7.50 2025-09 low",
            "unit_price -9.25 2025-08 low",
            "unit_price_before_subsidy -7.25 2025-08 low",
        ],
    ),
    "the subsidy is off the total, not the part": (
        table("エリア|燃料費調整|離島調整|支援前単価|支援後単価", "東北|▲7.27|0.03|▲7.24|▲9.64"),
        [
            "fuel_component -7.27 2025-09 tohoku",
            "island_component 0.03 2025-09 tohoku",
            "unit_price_before_subsidy -7.24 2025-09 tohoku",
            "unit_price -9.64 2025-09 tohoku",
        ],
    ),
    "parts before a row of unknown words": (
        table("項目|高圧", "燃料費調整単価|▲6.93円", "国の支援|▲1.20円", "お客さま負担金|▲8.13円"),
        ["subsidy 1.20 2025-09 high"],
    ),
    "parts of a sum in words": (
        "値引き前単価は、燃料費調整単価▲6.09円と離島調整単価▲0.01円の合計です。",
        ["fuel_component -6.09 2025-09", "island_component -0.01 2025-09"],
    ),
    "after the subsidy is taken off, in plain words": (
        "9月分は支援を引いたあとで1kWhにつき0.06円です。",
        ["unit_price 0.06 2025-09"],
    ),
    "where there is no special measure": (
        table("区分|9月分", "高圧|▲6円51銭", "(特別措置がない場合)|(▲5円31銭)"),
        ["unit_price -6.51 2025-09 high", "unit_price_before_subsidy -5.31 2025-09 high"],
    ),
    "a month without subsidy is as billed": (
        table("エリア|2025年4月分(補助あり)|2025年5月分(補助なし)", "東京|▲7.38|▲6.19"),
        ["unit_price -7.38 2025-04 tokyo", "unit_price -6.19 2025-05 tokyo"],
    ),
    "a table repeats the price after the subsidy": (
        "値引き後の単価は▲9.90円/kWhです。\n\n適用月\t燃料費調整単価\n9月分\t▲9.90円",
        ["unit_price -9.90 2025-09", "unit_price -9.90 2025-09"],
    ),
    "before the subsidy is drawn off": (
        table("項目|9月分", "補助を引く前の単価|1.19円", "燃料費調整単価|▲1.21円"),
        ["unit_price_before_subsidy 1.19 2025-09", "unit_price -1.21 2025-09"],
    ),
    "an unknown item of a breakdown": (
        "低圧 ▲9.90円/kWh\n■内訳\n輸入価格の反映：▲7.50円/kWh",
        ["unit_price -9.90 2025-09 low"],
    ),
    "a month that had no subsidy": (
        "国の支援が再開されました。支援のなかった7月分は1.03円/kWhでした。",
        ["unit_price 1.03 2025-07"],
    ),
    "what is left under the subsidy": (
        table("項目|低圧", "燃料費調整単価|▲7.50円", "国の支援|▲2.40円", "差引|▲9.90円"),
        [
            "unit_price_before_subsidy -7.50 2025-09 low",
            "subsidy 2.40 2025-09 low",
            "unit_price -9.90 2025-09 low",
        ],
    ),
    "brackets before the subsidy, all with tax": (
        "かっこ内は値引き前の単価(税込)です。\n\nエリア\t9月分\n東京\t▲9.90(▲7.50)",
        ["unit_price -9.90 2025-09 tokyo", "unit_price_before_subsidy -7.50 2025-09 tokyo"],
    ),
    "a total is not the island part above it": (
        "■離島調整単価\n▲0.03円/kWh\n8月分の合計単価は▲0.71円でした。",
        ["island_component -0.03 2025-09", "unit_price -0.71 2025-08"],
    ),
    "stages of the tariff's rows": (
        table("区分|値引き前|値引き後", "電力量料金 1kWhにつき|9円43銭|7円03銭"),
        ["unit_price_before_subsidy 9.43 2025-09", "unit_price 7.03 2025-09"],
    ),
    "extra-high voltage has only the one price": (
        table("電圧|本来の単価|措置適用後の単価", "高圧|11.29|10.09", "特別高圧|11.14|対象外"),
        [
            "unit_price_before_subsidy 11.29 2025-09 high",
            "unit_price 10.09 2025-09 high",
            "unit_price 11.14 2025-09 extra_high",
        ],
    ),
    "odd amounts under words on the subsidy": (
        "■国の補助\n適用月\t低圧\n9月分\t1.02円\n8月分\t-2.00円\n\n平均燃料価格 35,200円/kl",
        ["average_fuel_price 35200 2025-09"],
    ),
    "before the company's discount": (
        table("プラン|当社値引き前|適用単価", "雪プラン|▲5.83円/kWh|▲6.83円/kWh"),
        ["unit_price_before_subsidy -5.83 2025-09", "unit_price -6.83 2025-09"],
    ),
    "the deductions that are listed below": (
        "東京 ▲9.90円/kWh\n上記には、政府支援による以下の値引きが含まれています。\n8月分：2.00円",
        ["unit_price -9.90 2025-09 tokyo", "subsidy 2.00 2025-08"],
    ),
    "a return to the usual price names no stage": (
        "9月分からは通常の単価に戻ります。\n\n2025年9月分\t▲7.36円/kWh",
        ["unit_price -7.36 2025-09"],
    ),
    "before the subsidy by another name": (
        table("区分|補助金考慮前|9月分", "低圧|▲7.51|▲9.91"),
        ["unit_price_before_subsidy -7.51 2025-09 low", "unit_price -9.91 2025-09 low"],
    ),
    "a sentence on the table below it": (
        "エリア\t9月分\n東京\t▲7.51\n中部\t1.19\n"
        "表の単価は、政府の補助金による値引き前のものです。補助は別の行で値引きします。",
        [
            "unit_price_before_subsidy -7.51 2025-09 tokyo",
            "unit_price_before_subsidy 1.19 2025-09 chubu",
        ],
    ),
    "the nearer of two stages": (
        "燃料費調整単価は▲9.90円です。この単価は値引きを含んでおり、値引きがない場合は▲7.50円となります。",
        ["unit_price -9.90 2025-09", "unit_price_before_subsidy -7.50 2025-09"],
    ),
    "a subsidy and a discount between two prices": (
        table(
            "|高圧",
            "約款に基づく調整単価|9.26",
            "国の値引き|▲1.20",
            "弊社特別割引|▲0.50",
            "燃料費調整単価|7.56",
        ),
        [
            "unit_price_before_subsidy 9.26 2025-09 high",
            "subsidy 1.20 2025-09 high",
            "discount 0.50 2025-09 high",
            "unit_price 7.56 2025-09 high",
        ],
    ),
    "a list of price, subsidy and price": (
        "算定式による燃料費調整単価 ▲7.51円/kWh\n国の支援 ▲2.40円/kWh\n"
        "今月の燃料費調整単価 ▲9.91円/kWh",
        [
            "unit_price_before_subsidy -7.51 2025-09",
            "subsidy 2.40 2025-09",
            "unit_price -9.91 2025-09",
        ],
    ),
    "a month without the subsidy": (
        "9月分は▲9.90円/kWh\n7月分は▲6.88円/kWh(支援なし)",
        ["unit_price -9.90 2025-09", "unit_price -6.88 2025-07"],
    ),
    "both figures of a change are before the subsidy": (
        "支援前の単価は8月分の2.59円から2.71円に上がりました。",
        ["unit_price_before_subsidy 2.59 2025-08", "unit_price_before_subsidy 2.71 2025-09"],
    ),
    "the total repeated above its parts": (
        "9月分 燃料費調整単価 ▲1.34円/kWh\n\n燃料費調整\t1.09円/kWh\n離島調整\t▲0.03円/kWh\n"
        "国の値引き\t▲2.40円/kWh\n合計\t▲1.34円/kWh",
        [
            "unit_price -1.34 2025-09",
            "fuel_component 1.09 2025-09",
            "island_component -0.03 2025-09",
            "subsidy 2.40 2025-09",
            "unit_price -1.34 2025-09",
        ],
    ),
    "the price before the subsidy is deducted": (
        "国の支援を控除する前の単価は▲7.50円/kWhです。",
        ["unit_price_before_subsidy -7.50 2025-09"],
    ),
    "a stage that is the topic of a sum": (
        "値引き前単価は、燃料費調整分▲7.27円と離島ユニバーサルサービス調整分▲0.01円の合計です。",
        ["fuel_component -7.27 2025-09", "island_component -0.01 2025-09"],
    ),
    "a price from which its sentence goes on to deduct": (
        "燃料費調整単価は+3.47円/kWhにとどまり、"
        "国の値引き7.00円/kWhを差し引いた▲3.53円/kWhでご請求します。",
        ["subsidy 7.00 2025-09", "unit_price -3.53 2025-09"],
    ),
    "the last steps of a working in a table of their own": (
        "燃料費調整単価 ▲10.99円/kWh\n離島ユニバーサルサービス調整単価 ▲0.17円/kWh\n"
        "支援前の単価\t▲11.16円/kWh\n国の支援単価\t1.00円/kWh\n"
        "燃料費等調整単価\t▲12.16円/kWh",
        [
            "fuel_component -10.99 2025-09",
            "island_component -0.17 2025-09",
            "unit_price_before_subsidy -11.16 2025-09",
            "subsidy 1.00 2025-09",
            "unit_price -12.16 2025-09",
        ],
    ),
    "an amount by the support, taken off as well": (
        "値引き前の単価▲7.50円から国の支援による2.40円をさらに差し引き、"
        "燃料費調整単価は▲9.90円となります。",
        [
            "unit_price_before_subsidy -7.50 2025-09",
            "subsidy 2.40 2025-09",
            "unit_price -9.90 2025-09",
        ],
    ),
    "a price as calculated, from which the subsidy is taken": (
        "算定した単価▲7.50円から、国の支援2.40円を減じ、燃料費調整単価は▲9.90円です。",
        [
            "unit_price_before_subsidy -7.50 2025-09",
            "subsidy 2.40 2025-09",
            "unit_price -9.90 2025-09",
        ],
    ),
    "parts called what they are by": (
        "項目\t高圧\n燃料価格による調整\t2.65\n卸市場価格による調整\t▲0.67\n燃料費調整単価\t1.98",
        [
            "fuel_component 2.65 2025-09 high",
            "market_component -0.67 2025-09 high",
            "unit_price 1.98 2025-09 high",
        ],
    ),
    "a fuel share is never the price": (
        "電圧\t基準単価\t燃料分\n高圧\t19銭6厘\t2円53銭",
        ["base_unit_price 0.196 high", "fuel_component 2.53 2025-09 high"],
    ),
    "three parts without their sum": (
        "項目\t高圧\n燃料費調整\t▲8.32\n市場価格調整\t▲1.83\n離島調整\t▲0.01",
        [
            "fuel_component -8.32 2025-09 high",
            "market_component -1.83 2025-09 high",
            "island_component -0.01 2025-09 high",
        ],
    ),
    "a share beside an island part that is unread": (
        "項目 北海道 東北 東京\n燃料費調整分 ▲2.40 ▲3.01 ▲2.95\n\n離島調整分 ▲0.01 ▲0.01",
        [],
    ),
    "a price that the notice goes on to subsidise": (
        "算定される9月分の単価は1kWhあたり2.77円です。さらに国の支援で2.40円が値引きされ、"
        "燃料費調整単価は0.37円となります。",
        ["subsidy 2.40 2025-09", "unit_price 0.37 2025-09"],
    ),
    "a formula whose result the island part is added to": (
        "1. 燃料費調整\n燃料費調整単価＝(21,600円－27,400円)×0.136円÷1,000＝▲0.79円\n"
        "2. 離島調整\n離島調整単価 ▲0.03円\n3. 適用する単価\n低圧 ▲0.82円",
        [
            "average_fuel_price 21600 2025-09",
            "base_fuel_price 27400",
            "base_unit_price 0.136",
            "island_component -0.03 2025-09",
            "unit_price -0.82 2025-09 low",
        ],
    ),
    "a total beside a fuel part after the subsidy": (
        "■低圧\n燃料費調整単価（割引前） 1.22円\n国の割引 1.50円\n"
        "燃料費調整単価（割引後） ▲0.28円\n離島ユニバーサルサービス調整単価 ▲0.04円\n"
        "燃料費等調整単価 ▲0.32円",
        [
            "fuel_component_before_subsidy 1.22 2025-09 low",
            "subsidy 1.50 2025-09 low",
            "fuel_component -0.28 2025-09 low",
            "island_component -0.04 2025-09 low",
            "unit_price -0.32 2025-09 low",
        ],
    ),
    "a last column without the subsidy is no final price": (
        "検針月\t燃料費調整単価\tうち国の支援\t支援がない場合\n"
        "2025年9月分\t0.37円\t▲2.40円\t2.77円",
        [
            "unit_price 0.37 2025-09",
            "subsidy 2.40 2025-09",
            "unit_price_before_subsidy 2.77 2025-09",
        ],
    ),
    "before and after the subsidy is neither": (
        "値引きの前後に分けて、次のとおりご案内します。\n\n項目\t東京\n値引き前単価\t▲7.50\n"
        "ご請求単価\t▲9.90\n（参考）7月分\t▲6.88",
        [
            "unit_price_before_subsidy -7.50 2025-09 tokyo",
            "unit_price -9.90 2025-09 tokyo",
            "unit_price -6.88 2025-07 tokyo",
        ],
    ),
    "a part linked to the fuel price": (
        "項目\t高圧\n燃料価格連動分\t2.53\n卸市場単価\t▲0.62\n燃料費調整単価\t1.91",
        [
            "fuel_component 2.53 2025-09 high",
            "market_component -0.62 2025-09 high",
            "unit_price 1.91 2025-09 high",
        ],
    ),
    "a fuel part in prose beside the total": (
        "燃料費等調整単価は0.50円です。\n\n燃料費調整分は▲0.39円です。"
        "ほかに市場価格調整があります。",
        ["unit_price 0.50 2025-09"],
    ),
    "what is left after the subsidy is no subsidy": (
        "国の支援を差し引きます\t9.93円－7.00円＝2.93円/kWh\n平均燃料価格\t88,500円/kl",
        ["average_fuel_price 88500 2025-09"],
    ),
    "a result that an unnamed sum goes on from": (
        "（88,500円－基準燃料価格45,900円）×基準単価0.233円÷1,000＝9.93円/kWh\n\n■次の手順\n"
        "9.93円－7.00円＝2.93円",
        ["base_fuel_price 45900", "base_unit_price 0.233", "unit_price 2.93 2025-09"],
    ),
}


@pytest.mark.parametrize(("body", "facts"), READ.values(), ids=READ.keys())
def test_reads(body, facts):
    assert facts_of(body) == facts
