"""Two areas on one page, each with its own parameters, and a subsidy printed as a deduction."""

from functools import partial

from tests.generator.layouts.common import AREA_NAMES, FORMULA, FUELS, NO_CAP, trade_rows
from tests.generator.styles import BARE, PER_KL, PER_KWH, digits, taken_off
from tests.generator.tariffs import TARIFFS

AREAS = ("chubu", "hokuriku")


def write(page, now, before):
    page.letterhead("ひながたエナジー株式会社", now.month, f"燃料費調整単価（{now.month.ja}分）")
    page.say("低圧のご契約に適用する単価が決まりました。お住まいのエリアの欄をご覧ください。")
    _prices(page, now, before)
    page.heading(f"2. 貿易統計の平均価格（{now.period_ja}）")
    page.table(*trade_rows(page, now), header_rows=0)
    page.heading("3. エリアごとの算定諸元")
    page.say(
        "平均燃料価格 ＝ 平均原油価格 × α ＋ 平均LNG価格 × β ＋ 平均石炭価格 × γ", FORMULA, NO_CAP
    )
    for area in AREAS:
        _parameters(page, now, area)


def _prices(page, now, before):
    def column(area):
        tariff = TARIFFS[area]
        figure = partial(page.figure, month=now.month, area=area, voltage="low")
        cells = {"項目": f"{AREA_NAMES[area]}エリア"}
        if now.subsidy:
            unsubsidised = figure("unit_price_before_subsidy", tariff.price(now.trade), BARE)
            cells[f"{now.month.ja}分 値引き前の単価"] = unsubsidised
            cells[f"{now.month.ja}分 国の支援単価"] = figure(
                "subsidy", now.subsidy, taken_off(BARE)
            )
        billed, last = tariff.billed(now), tariff.billed(before)
        return cells | {
            f"{now.month.ja}分 燃料費調整単価": figure("unit_price", billed, BARE),
            f"{before.month.ja}分 燃料費調整単価": figure(
                "unit_price", last, BARE, month=before.month
            ),
            "前月との差": figure("unit_price_change", billed - last, digits(plus="+")),
        }

    columns = [column(area) for area in AREAS]
    page.heading("1. 燃料費調整単価（円/kWh、税込）")
    page.table(*([label, *(cells[label] for cells in columns)] for label in columns[0]))


def _parameters(page, now, area):
    tariff = TARIFFS[area]
    figure = partial(page.figure, area=area)
    page.say(f"【{AREA_NAMES[area]}エリア】")
    page.table(
        ["α", "β", "γ", "平均燃料価格", "基準燃料価格", "基準単価"],
        [
            *(
                figure(f"{fuel}_weight", weight, BARE)
                for fuel, weight in zip(FUELS, tariff.weights, strict=True)
            ),
            figure("average_fuel_price", tariff.average(now.trade), PER_KL),
            figure("base_fuel_price", tariff.base, PER_KL),
            figure("base_unit_price", tariff.unit, PER_KWH),
        ],
    )
