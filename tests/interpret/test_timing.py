"""Which month a figure is for, and which months it averages."""

import pytest

from tests.interpret.reading import facts_of, table

READ = {
    "a period in dots": (
        "平均燃料価格（2025.04～06） 45,100円/kl",
        ["average_fuel_price 45100 2025-09 2025-04/2025-06"],
    ),
    "when a contract began dates no price": (
        "■新メニュー（2023年4月以降にご契約のお客さま）\n高圧 ▲1.48円/kWh",
        ["unit_price -1.48 2025-09 high"],
    ),
    "the year in a tariff's name dates no price": (
        "# 3月分の単価\n約款\t単価(円/kWh)\n2022年度以前の約款\t3.99",
        ["unit_price 3.99 2025-03"],
    ),
    "last year to this year": (
        "昨年11月から今年1月の輸入価格は、原油が74,684円/klでした。",
        ["crude_price 74684 2025-09 2024-11/2025-01"],
    ),
    "last month's average is not of this period": (
        "2025年4月～6月の平均燃料価格は45,100円/kl（前月は46,500円/kl）です。",
        ["average_fuel_price 45100 2025-09 2025-04/2025-06", "average_fuel_price 46500 2025-08"],
    ),
    "the same as last month": (
        "モデル料金：7,701円/月（前月と同額）",
        ["model_bill 7701 2025-09"],
    ),
    "a year in the sentence outranks a heading's": (
        "■2024年\n国の値引きは1kWhにつき、2025年3月分 2.5円、4月分 1.3円です。",
        ["subsidy 2.5 2025-03", "subsidy 1.3 2025-04"],
    ),
    "a column of the months averaged": (
        table("料金月|参照月|市場平均|電源調達調整単価", "2025年9月|2025年8月|13.21|1.21"),
        [
            "average_market_price 13.21 2025-09 2025-08/2025-08",
            "procurement_adjustment 1.21 2025-09",
        ],
    ),
    "two months in a row and no word on either": (
        table("||低圧", "2025年9月|2025年8月|1.21"),
        [],
    ),
    "a note is of the months that point to it": (
        "区分\t低圧\n9月分※1\t▲9.90\n8月分※2\t▲9.25\n※1 国の値引き2.4円/kWhを含みます。\n"
        "※2 国の値引き2.0円/kWhを含みます。",
        [
            "unit_price -9.90 2025-09 low",
            "unit_price -9.25 2025-08 low",
            "subsidy 2.4 2025-09",
            "subsidy 2.0 2025-08",
        ],
    ),
    "notes that give the subsidies of no named months": (
        "9月分 ▲9.90円\n8月分 ▲9.25円\n7月分 ▲6.88円\n※1 国の値引き2.4円/kWhを含みます。\n"
        "※2 国の値引き2.0円/kWhを含みます。",
        ["unit_price -9.90 2025-09", "unit_price -9.25 2025-08", "unit_price -6.88 2025-07"],
    ),
    "trade prices are not averaged from the 21st": (
        "■2025年6月21日～7月20日\n原油 68,774円/kl",
        ["crude_price 68774 2025-09"],
    ),
    "the effect since a month is not of that month": (
        "モデル料金は6,871円となり、8月分からの影響額は▲32円です。",
        ["model_bill 6871 2025-09", "model_bill_change -32 2025-09"],
    ),
    "a period lies before the month in its row": (
        table("年|適用月|算定期間|平均燃料価格", "2025年|1月分|8月～10月|52,100"),
        ["average_fuel_price 52100 2025-01 2024-08/2024-10"],
    ),
    "a bare month over a market price is the month traded": (
        table("対象期間|平均市場価格", "2025年8月|13.05"),
        ["average_market_price 13.05 2025-08/2025-08"],
    ),
    "compared, in kana": (
        "単価は▲6.09円となり、8月分とくらべ1.51円高くなります。",
        ["unit_price -6.09 2025-09", "unit_price_change 1.51 2025-09"],
    ),
    "a change after both of its months": (
        "■モデル料金\n9月分7,848円 8月分7,830円 差額18円",
        ["model_bill 7848 2025-09", "model_bill 7830 2025-08", "model_bill_change 18 2025-09"],
    ),
    "from a month on, one rate gives way to another": (
        "再エネ賦課金単価は、5月分より3.49円/kWhから3.98円/kWhになります。",
        ["renewable_surcharge 3.98 2025-05"],
    ),
    "following on from a month": (
        "9月分も8月分に続いて、国の補助で1kWhあたり2.4円が値引きされます。",
        ["subsidy 2.4 2025-09"],
    ),
    "a cap is not confined to the month before it": (
        "9月分の平均燃料価格は73,200円/klで、上限価格は39,000円/klです。",
        ["average_fuel_price 73200 2025-09", "cap_fuel_price 39000"],
    ),
    "a far month at odds with the period": (
        "2025年4月～6月の平均により、以下のとおりお知らせします。\n④8月分の単価\n■貿易統計\n"
        "原油 68,774円/kl",
        [],
    ),
    "the month in a tariff's name": (
        table("約款|単価(円/kWh)", "2023年4月実施約款|▲7.22"),
        ["unit_price -7.22 2025-09"],
    ),
    "terms since a month": (
        "■2024年4月以降の供給条件\n平均燃料価格 43,300円/kl",
        ["average_fuel_price 43300 2025-09"],
    ),
    "a subsidy that ended with another month": (
        "低圧 ▲9.90円/kWh\n国の値引き(0.7円/kWh)は、4月分をもって終了しました。",
        ["unit_price -9.90 2025-09 low", "subsidy 0.7 2025-04"],
    ),
    "a change under the heading of another month": (
        "■8月分の単価\n▲9.25円/kWh\n前の月とくらべて1kWhあたり0.65円のアップです。",
        ["unit_price -9.25 2025-08"],
    ),
    "compared with the months until then": (
        "標準的なご家庭では、8月分までと比べて231円の値上がりです。",
        ["model_bill_change 231 2025-09"],
    ),
    "a month with its meter readings": (
        "■2025年8月分(7月検針日～8月検針日前日)\n低圧 ▲9.25円/kWh",
        ["unit_price -9.25 2025-08 low"],
    ),
    "no price lasts for a year": (
        "2025年5月分～2026年4月分 3.98円/kWh\n平均燃料価格 35,200円/kl",
        ["average_fuel_price 35200 2025-09"],
    ),
    "a month of next year": (
        "低圧 ▲9.90円/kWh\n再エネ賦課金は来年4月分まで3.98円/kWhです。",
        ["unit_price -9.90 2025-09 low"],
    ),
    "a month with a figure in brackets heads what follows": (
        "2025年8月分（平均燃料価格 46,500円/kl）\n低圧：▲9.25円/kWh",
        ["average_fuel_price 46500 2025-08", "unit_price -9.25 2025-08 low"],
    ),
    "a market month in the corner": (
        table("JEPXエリアプライス(2025年7月)|東京|中部", "24時間平均|13.88|13.83"),
        [
            "market_price 13.88 2025-09 tokyo 2025-07/2025-07",
            "market_price 13.83 2025-09 chubu 2025-07/2025-07",
        ],
    ),
    "days of one month": (
        table("参照期間|平均市場価格", "2025年8月1日～31日|13.05円"),
        ["average_market_price 13.05 2025-08/2025-08"],
    ),
    "the year in a plan's name": (
        table("検針月|2023年料金(円/kWh)", "9月|▲9.90"),
        ["unit_price -9.90 2025-09"],
    ),
    "months on a line head columns": (
        "区分6月分9月分\nおとく15kWhまで16.03円\n基準燃料価格 27,100円/kl",
        ["base_fuel_price 27100"],
    ),
    "the month of something else in a lead-in": (
        "8月の市場価格が確定しましたので、単価をご案内します。\n高圧 ▲0.27円/kWh",
        ["unit_price -0.27 2025-09 high"],
    ),
    "a cap that gives way from a month": (
        "9月分から上限価格を68,900円/klから80,000円/klへ引き上げます。",
        ["cap_fuel_price 80000"],
    ),
    "a change from a month of readings": (
        "単価は、8月検針分より0.60円下がって、1kWhあたり▲1.34円です。",
        ["unit_price_change -0.60 2025-09", "unit_price -1.34 2025-09"],
    ),
    "a bare period does not date the surcharge": (
        "算定期間\n2025年4月～2025年6月\n再エネ賦課金：3.98円/kWh",
        ["renewable_surcharge 3.98 2025-09"],
    ),
    "months shown as their first days": (
        table("エリア|2025-08-01|2025-09-01", "東京|▲9.25|▲9.90"),
        ["unit_price -9.25 2025-08 tokyo", "unit_price -9.90 2025-09 tokyo"],
    ),
    "a heading of the month averaged": (
        "■市場価格(2025年7月平均)\n昼間平均 12.20円/kWh",
        ["market_price 12.20 2025-09"],
    ),
    "a month that ends a range or precedes it": (
        "再エネ賦課金は2025年5月分から2026年4月分まで3.98円/kWhです(4月分までは3.49円/kWh)。",
        ["renewable_surcharge 3.98 2025-05 2026-04"],
    ),
    "a period right after a note mark": (
        "※4～6月の平均燃料価格は45,100円/klです。",
        ["average_fuel_price 45100 2025-09 2025-04/2025-06"],
    ),
    "a change after last month's price": (
        "8月分がマイナス3.01円だったので、単価はさらに0.91円お安くなります。",
        ["unit_price -3.01 2025-08", "unit_price_change -0.91 2025-09"],
    ),
    "a change that follows from last month's price": (
        "8月分がマイナス5.80円/kWhでしたから、単価は0.56円の値上がりです。",
        ["unit_price -5.80 2025-08", "unit_price_change 0.56 2025-09"],
    ),
    "so much a month more than before": (
        "標準家庭のお支払額は、8月分より月148円高くなります。",
        ["model_bill_change 148 2025-09"],
    ),
    "a heading of the month in which the subsidy ended": (
        "■国の補助は4月分でおしまいです\n平均燃料価格 38,800円/kl",
        ["average_fuel_price 38800 2025-09"],
    ),
    "a change from a month given with its price": (
        "9月分は▲9.90円です。8月分(▲9.25円/kWh)との差は▲0.65円/kWhです。",
        ["unit_price -9.90 2025-09", "unit_price -9.25 2025-08", "unit_price_change -0.65 2025-09"],
    ),
    "a change by which last month is exceeded": (
        "燃料費調整単価は、前月を1円70銭上回ります。\n低圧 6.76円/kWh",
        ["unit_price_change 1.70 2025-09 low", "unit_price 6.76 2025-09 low"],
    ),
    "last month after the topic of this one": (
        "9月分の燃料費調整単価は前月の▲8円56銭に対し▲6円95銭となります。",
        ["unit_price -8.56 2025-08", "unit_price -6.95 2025-09"],
    ),
    "a subsidy that ended, as the subject of its clause": (
        "燃料費調整単価は▲5.83円です。国の支援による2円50銭の値引きが、8月分をもって終了したためです。",
        ["unit_price -5.83 2025-09", "subsidy 2.50 2025-08"],
    ),
    "the period is not that of the average before": (
        "燃料費調整単価は▲9.90円です。2025年4月~6月の平均燃料価格は45,100円/kl(8月分は46,400円/kl)です。",
        [
            "unit_price -9.90 2025-09",
            "average_fuel_price 45100 2025-09 2025-04/2025-06",
            "average_fuel_price 46400 2025-08",
        ],
    ),
    "the month traded is not the month billed": (
        "7月の市場価格平均は11円84銭で、電源調達調整単価は1円25銭です。",
        ["average_market_price 11.84 2025-07/2025-07", "procurement_adjustment 1.25 2025-09"],
    ),
    "contracts from before a month": (
        "■2023年3月以前からのご契約\n高圧 3.24円/kWh",
        ["unit_price 3.24 2025-09 high"],
    ),
    "a range of months with a slash": (
        table(
            "|今回(2025/4~6)|前回(2025/3~5)",
            "平均燃料価格|45,100|46,400",
            "燃料費調整単価|▲9.90|▲9.25",
        ),
        [
            "average_fuel_price 45100 2025-09 2025-04/2025-06",
            "average_fuel_price 46400 2025-08 2025-03/2025-05",
            "unit_price -9.90 2025-09",
            "unit_price -9.25 2025-08",
        ],
    ),
    "a menu of years": (
        "2025年度|2024年度|2023年度\n低圧 ▲9.90円/kWh\n国の補助金は8月分2.0円です。",
        ["unit_price -9.90 2025-09 low", "subsidy 2.0 2025-08"],
    ),
    "statistics named for the bill that they price": (
        "9月分の貿易統計価格：原油 68,774円/kl",
        ["crude_price 68774 2025-09"],
    ),
    "statistics of a month that may be a bill or an import": (
        "6月分の貿易統計価格：原油 68,774円/kl",
        [],
    ),
    "months under a half year that runs into the next": (
        "■下期（2025年10月～2026年3月）\n区分\t12月分\t1月分\n低圧\t▲7.70\t▲7.72\n"
        "■上期（2024年4月～9月）\n区分\t4月分\t5月分\n再エネ賦課金\t1.40\t3.49",
        [
            "unit_price -7.70 2025-12 low",
            "unit_price -7.72 2026-01 low",
            "renewable_surcharge 1.40 2024-04",
            "renewable_surcharge 3.49 2024-05",
        ],
    ),
    "this month, under the title of an earlier notice": (
        "低圧 ▲9.90円\n■2025年8月分の燃料費調整単価\n今月は国の支援額が2.00円/kWhになります。",
        ["unit_price -9.90 2025-09 low", "subsidy 2.00 2025-08"],
    ),
    "a period with a dash between its months": (
        "LNG価格（2025/4–6）：86,945円/t",
        ["lng_price 86945 2025-09 2025-04/2025-06"],
    ),
    "a market price under the month traded": (
        "■JEPX月間平均（2025年7月）\n東京 13.88円、中部 13.83円",
        [
            "market_price 13.88 2025-09 tokyo 2025-07/2025-07",
            "market_price 13.83 2025-09 chubu 2025-07/2025-07",
        ],
    ),
    "last year's column lends no year to the others": (
        "エリア\t当月（9月分）\t前月（8月分）\t前年同月（2024年9月分）\n東京\t▲9.90\t▲9.25\t▲10.37",
        [
            "unit_price -9.90 2025-09 tokyo",
            "unit_price -9.25 2025-08 tokyo",
            "unit_price -10.37 2024-09 tokyo",
        ],
    ),
    "two months with an arrow between them": (
        "項目\t8月分 → 9月分\n低圧\t▲9.25 → ▲9.90",
        ["unit_price -9.90 2025-09 low"],
    ),
    "a period without a year is no quarter": (
        "年\t月分\t国の値引き\t調整単価（値引き後）\n2025年9月\t4月～6月\t2.40\t▲9.90\n"
        "2025年8月\t3月～5月\t2.00\t▲9.25",
        [
            "subsidy 2.40 2025-09",
            "unit_price -9.90 2025-09",
            "subsidy 2.00 2025-08",
            "unit_price -9.25 2025-08",
        ],
    ),
    "two bare months in one header": (
        "低圧 ▲9.90円\n\n項目\t2025年7月 2025年8月\n国の値引き\t2.00円",
        ["unit_price -9.90 2025-09 low"],
    ),
    "the month whose market prices were gathered": (
        "区分\t市場価格の集計月\t燃料費等調整単価\n高圧\t2025年8月\t▲1.46円",
        ["unit_price -1.46 2025-09 high"],
    ),
}


@pytest.mark.parametrize(("body", "facts"), READ.values(), ids=READ.keys())
def test_reads(body, facts):
    assert facts_of(body) == facts


def test_before_2009_the_last_time_was_a_quarter_ago():
    body = table("項目|今回|前回", "平均燃料価格|29,500円|28,100円", "燃料費調整単価|＋30銭|＋10銭")
    facts = facts_of(body, title="平成19年4～6月分 燃料費調整単価のお知らせ")
    assert "average_fuel_price 28100 2007-01" in facts
