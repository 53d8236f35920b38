"""Figures that would be wrong under their nearest name, and so must stay unread."""

import pytest

from tests.interpret.reading import record_of, table

# Keeps each sample a notice, whatever becomes of the figure in doubt.
OPENING = "平均燃料価格 45,100円/kl\n\n"
PRICES = table("区分|9月分", "低圧|▲7.51", "高圧|▲1.48")

DOUBTED = {
    "a word for minus before it": ("差し引く燃料費調整単価 7.51円/kWh", "7.51円/kWh", "sign"),
    "a verb for minus after it": (
        "9月分は1kWhあたり7.51円を引かせていただきます。",
        "7.51円",
        "name",
    ),
    "a note that it is deducted": (
        "燃料費調整単価 7.51円/kWh\n上記単価を電力量料金から差し引きます。",
        "7.51円/kWh",
        "sign",
    ),
    "brackets for minus": (
        table("区分|単価", "低圧|(7.51)", "高圧|1.48") + "\n※カッコは負の値です。",
        "7.51",
        "sign",
    ),
    "a change that grows or shrinks": (
        "燃料費調整単価は前月より0.65円改善しました。",
        "0.65円",
        "sign",
    ),
    "a year ago": ("1年前の燃料費調整単価は▲7.51円です。", "▲7.51円", "another month"),
    "the past tense": ("これまでの燃料費調整単価は▲7.51円でした。", "▲7.51円", "another month"),
    "last year's month": (
        "燃料費調整単価は、去年の9月分が▲7.51円/kWhです。",
        "▲7.51円/kWh",
        "no year",
    ),
    "an example": ("■計算例\n燃料費調整単価 ▲7.51円/kWh", "▲7.51円/kWh", "example"),
    "the price that it is not": (
        "燃料費調整単価は▲7.51円ではなく、▲9.91円になります。",
        "▲7.51円",
        "another month",
    ),
    "a forecast": (table("区分|9月分|10月分(見込み)", "低圧|▲9.90|▲7.51"), "▲7.51", "forecast"),
    "a corrected figure": (
        "【誤】燃料費調整単価 ▲0.94円/kWh\n【正】燃料費調整単価 ▲1.34円/kWh",
        "▲0.94円/kWh",
        "corrects",
    ),
    "a month named after it": (
        "国の値引き(1.20円/kWh)を10月分より開始します。",
        "1.20円/kWh",
        "months",
    ),
    "a month named in the sentence before": (
        "10月分より国の支援が縮小されます。値引き単価は1.20円/kWhとなります。",
        "1.20円/kWh",
        "months",
    ),
    "a subsidy that gives way": (
        "国の値引きは今月分が最後で、額も3.5円から1.8円に減ります。",
        "3.5円",
        "earlier",
    ),
    "a subsidy that changes from a month": (
        "国の補助7円/kWhは10月分から3.5円/kWhになります。",
        "7円/kWh",
        "earlier",
    ),
    "a subsidy that was": ("国の値引きは、これまで7円でした。", "7円", "earlier"),
    "a base price that gives way": (
        "基準燃料価格を45,900円/klから42,000円/klに改定しました。",
        "45,900円/kl",
        "earlier",
    ),
    "a footnote on last month's price": (
        table("区分|8月分|9月分", "高圧|▲7.12※|▲6.02")
        + "\n※国の支援による1円30銭の値引きを反映しています。",
        "1円30銭",
        "footnote",
    ),
    "the step of a subsidy": ("国の値引きは1.10円/kWh縮小します。", "1.10円/kWh", "limit"),
    "the limit of a charge": ("電源調達調整費は4.49円/kWhを上限とします。", "4.49円/kWh", "limit"),
    "the average that is the base": (
        "料金設定の前提となる平均燃料価格は86,100円/klです。",
        "86,100円/kl",
        "base fuel price",
    ),
    "a price per 1,000 yen": (
        "平均燃料価格が1,000円変動した場合の燃料費調整単価は0.18円/kWhです。",
        "0.18円/kWh",
        "base unit price",
    ),
    "a threshold in brackets": (
        "平均市場価格が下側の目安(8.00円/kWh)を下回る場合は減算します。",
        "8.00円/kWh",
        "threshold",
    ),
    "too large for a kWh": (table("区分|単価", "一口|27.51", "1kWh|1.83"), "27.51", "block"),
    "after words of a block": (
        "最低料金の15kWh分は、国の値引き前41.58円が値引き後は5.58円になります。",
        "5.58円",
        "block",
    ),
    "a market price under the market part": (
        "■市場価格調整\n昼間の同平均 12.03円/kWh",
        "12.03円/kWh",
        "name",
    ),
    "a price that is not in sen": ("■今後の予定\n10月分:7.0円/kWh", "7.0円/kWh", "sen"),
    "an unknown word in its sentence": (
        "8月分の▲6.39円/kWhより0.49円おトクになります。",
        "0.49円",
        "name",
    ),
    "another charge in its sentence": (
        "再エネ賦課金につきましても、9月分から1kWhにつき3円98銭に改められます。",
        "3円98銭",
        "name",
    ),
    "the last of a list whose labels stand apart": (
        "東北・中部の単価は、それぞれ▲7.96円、1.98円(いずれも税込)です。",
        "1.98円",
        "list",
    ),
    "a list in the order given": (
        "低圧・高圧の順に、9月分は2.4円・1.2円を値引きいたします。",
        "2.4円",
        "list",
    ),
    "a price that the subsidy then comes off": (
        "燃料費調整単価は5.13円/kWh、ここから国の支援分を差し引きます。",
        "5.13円/kWh",
        "before or after",
    ),
    "a subsidy that comes off separately": (
        PRICES + "\n※政府の支援額は別途差し引きます。",
        "▲7.51",
        "before or after",
    ),
    "a subsidy that comes off the figures above": (
        PRICES + "\n■ご注意\n上記からさらに2.4円/kWhが値引きされます。",
        "▲7.51",
        "before or after",
    ),
    "a tax that is added later": (
        "低圧の燃料費調整単価は▲7.51円/kWhです。ご請求時に消費税を加算します。",
        "▲7.51円/kWh",
        "tax",
    ),
    "round amounts under words of the subsidy": (
        "国の支援にもとづき、燃料費調整単価を次のとおり引き下げます。\n低圧:2.40円/kWh\n高圧:1.20円/kWh",
        "2.40円/kWh",
        "subsidy",
    ),
    "the government's share": ("うち政府分 ▲2.40円/kWh", "▲2.40円/kWh", "subsidy"),
    "a discount that may be the company's": (
        "■冬の応援割と国の支援\n低圧のお客さまは、1kWhにつき2円を割り引きます。",
        "2円",
        "who grants",
    ),
    "a row with a name of its own beside the subsidy's": (
        table("項目|9月分", "国の支援|▲2.40", "地域割引|▲0.80"),
        "▲0.80",
        "who grants",
    ),
    "an unknown column among the parts": (
        table("区分|燃料費調整単価|離島調整|卸", "高圧|▲1.95|▲0.01|▲0.65"),
        "▲0.65",
        "vocabulary",
    ),
    "an unknown name under the price": (
        "燃料費調整単価 ▲9.90円/kWh\n環境価値 ▲7.51円/kWh",
        "▲7.51円/kWh",
        "do not tell",
    ),
    "a working that repeats the price before the subsidy": (
        table("|9月分", "約款に基づく調整単価|▲5.80", "国の支援|▲1.80", "適用単価|▲7.60")
        + "\n■計算\n調整単価 ▲31,700円÷1,000円×0.183円=▲5.80円(四捨五入)",
        "▲5.80円",
        "to take from it",
    ),
    "odd amounts under the subsidy's header": (
        table("エリア|単価|補助額", "北海道|1.80|▲7.47", "東北|1.80|▲8.56", "東京|1.80|▲7.61"),
        "▲7.47",
        "headers do not fit",
    ),
    "a row of two ranges": (
        table("期間|国の支援", "2025年2月分～3月分 2025年8月分～9月分|2.5円/kWh"),
        "2.5円/kWh",
        "several months",
    ),
    "trade prices under last month's average": (
        "原油72,635円/kl、LNG88,516円/t\n8月分:53,100円/kl\n原油71,397円/kl、LNG89,950円/t",
        "71,397円/kl",
        "do not tell",
    ),
}


@pytest.mark.parametrize(("body", "printed", "reason"), DOUBTED.values(), ids=DOUBTED)
def test_stays_unread(body, printed, reason):
    record = record_of(OPENING + body)
    assert printed not in [fact.printed for fact in record.facts]
    [why] = [figure.why for figure in record.unread if figure.printed == printed]
    assert reason in why
