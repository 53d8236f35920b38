"""High voltage by a linear formula with JEPX terms, a column for each area, and a history."""

from decimal import Decimal
from functools import partial

from tests.generator.layouts.common import AREA_NAMES, FUELS, trade_prices
from tests.generator.page import ABOVE
from tests.generator.styles import PER_KWH, digits
from tests.generator.tariffs import to_sen, weighted_sum

AREAS = ("tohoku", "tokyo", "kansai", "kyushu")
# D1 and D2 are JEPX's means for March 2025, whatever the month; the rest is invented.
PARAMETERS = {
    "D1": "11.47 11.83 12.13 10.20",
    "D2": "10.61 11.28 11.89 8.73",
    "α": "0.0000052 0.0000031 0.0000044 0.0000027",
    "β": "0.0000318 0.0000655 0.0000402 0.0000236",
    "γ": "0.0002140 0.0001275 0.0001733 0.0002481",
    "δ1": "0.12 0.21 0.15 0.08",
    "δ2": "0.05 0.09 0.07 0.14",
    "X": "11.95 12.40 12.65 9.30",
}
PLAIN = digits(minus="-")


def write(page, now, before):
    title = f"{now.month.ja}分 燃料費等調整単価（特別高圧・高圧）"
    page.letterhead("かくうパワー株式会社", now.month, title)
    page.say("当社の単価は、燃料の輸入価格と卸電力市場の価格から、次の式で毎月求めます。")
    page.say("燃料費等調整単価 ＝ A × α ＋ B × β ＋ C × γ ＋ D1 × δ1 ＋ D2 × δ2 － X")
    _inputs(page, now)
    _prices(page, now)
    _history(page, now, before)


def _parameter(symbol, area):
    return Decimal(PARAMETERS[symbol].split()[AREAS.index(area)])


def _price(conditions, area, voltage):
    d1, d2, *coefficients, offset = (_parameter(symbol, area) for symbol in PARAMETERS)
    price = to_sen(weighted_sum([*conditions.trade, d1, d2], coefficients) - offset)
    return price - conditions.high_voltage_subsidy if voltage == "high" else price


def _inputs(page, now):
    def row(symbol, kind, **scope):
        figure = partial(page.figure, kind, style=PLAIN, **scope)
        return [symbol, *(figure(_parameter(symbol, area), area=area) for area in AREAS)]

    page.heading("1. 式に入れる値")
    labels = [f"{now.period_ja}の平均{name}価格" for name in FUELS.values()]
    page.table(*map(list, zip("ABC", labels, trade_prices(page, now), strict=True)), header_rows=0)
    page.table(
        ["記号", *map(AREA_NAMES.get, AREAS)],
        row("D1", "market_price", hours="all_day"),
        row("D2", "market_price", hours="daytime"),
        row("α", "crude_coefficient"),
        row("β", "lng_coefficient"),
        row("γ", "coal_coefficient"),
        row("δ1", "market_coefficient", hours="all_day"),
        row("δ2", "market_coefficient", hours="daytime"),
        row("X", "formula_offset"),
    )
    page.say(
        f"D1：{(now.month - 2).ja}のJEPXエリアプライスの24時間平均（円/kWh）",
        f"D2：{(now.month - 2).ja}のJEPXエリアプライスの昼間平均（8時～20時、円/kWh）",
        "X：当社が定める基準値（円/kWh）",
    )


def _price_rows(page, conditions, **options):
    figure = partial(page.figure, "unit_price", style=PLAIN, month=conditions.month, **options)
    return [
        [label, *(figure(_price(conditions, a, voltage), area=a, voltage=voltage) for a in AREAS)]
        for voltage, label in (("extra_high", "特別高圧"), ("high", "高圧"))
    ]


def _prices(page, now):
    page.heading(f"2. {now.month.ja}分の燃料費等調整単価（円/kWh、税込）")
    page.table(["区分", *map(AREA_NAMES.get, AREAS)], *_price_rows(page, now))


def _history(page, now, before):
    rows = []
    for m in (before, now):
        # Last month's coefficients are not printed, so its prices cannot be recomputed.
        extra_high, high = _price_rows(page, m, in_equation=m is now)
        rows += [[f"{m.month.ja}分", *extra_high], [ABOVE, *high]]
    blanks = [""] * len(AREAS)
    rows += [[f"{(now.month + 1).ja}分", "特別高圧", *blanks], [ABOVE, "高圧", *blanks]]
    page.heading("3. 燃料費等調整単価の推移（円/kWh、税込）")
    page.table(["年月", "区分", *map(AREA_NAMES.get, AREAS)], *rows)
    for m in (before, now):
        if amount := m.high_voltage_subsidy:
            subsidy = page.figure("subsidy", amount, PER_KWH, month=m.month, voltage="high")
            page.say(f"※{m.month.ja}分の高圧の単価は、国の支援による値引き{subsidy}を含みます。")
