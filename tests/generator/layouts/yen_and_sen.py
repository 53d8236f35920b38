"""Prices in 円 and 銭 beside last month's, a model bill with its surcharge, and no weights."""

from decimal import Decimal
from functools import partial

from tests.generator.layouts.common import FORMULA, NO_CAP, trade_rows
from tests.generator.styles import PER_KL, YEN, YEN_CHANGE, yen_and_sen
from tests.generator.tariffs import TARIFFS, whole_yen

TARIFF = TARIFFS["hokuriku"]
KWH = 260
BILL_BEFORE_ADJUSTMENTS = Decimal("9412.70")
SEN = yen_and_sen()


def write(page, now, before):
    page.letterhead("みほん電力株式会社", now.month, f"{now.month.ja}分 燃料費調整単価のご案内")
    page.say("北陸エリアで低圧の電気をご契約の皆さまへ、新しい単価をご案内します。金額は税込です。")
    _prices(page, now, before)
    _model_bill(page, now, before)
    _inputs(page, now, before)


def _prices(page, now, before):
    figure = partial(page.figure, area="hokuriku", voltage="low")
    change = TARIFF.billed(now) - TARIFF.billed(before)
    page.heading("1. 燃料費調整単価（1kWhあたり）")
    page.table(
        ["区分", f"{now.month.ja}分", f"{before.month.ja}分", "前月差"],
        [
            "低圧",
            *(figure("unit_price", TARIFF.billed(m), SEN, month=m.month) for m in (now, before)),
            figure("unit_price_change", change, yen_and_sen(plus="+"), month=now.month),
        ],
    )
    for m in (now, before):
        if m.subsidy:
            subsidy = page.figure("subsidy", m.subsidy, SEN, month=m.month)
            page.say(f"※{m.month.ja}分の単価は、国の支援による値引き{subsidy}を含みます。")
    if before.subsidy and not now.subsidy:
        page.say(f"※国の支援による値引きは、{before.month.ja}分で終了しました。")


def _surcharge(conditions):
    return whole_yen(KWH * conditions.surcharge)


def _bill(conditions):
    energy = BILL_BEFORE_ADJUSTMENTS + KWH * TARIFF.billed(conditions)
    return whole_yen(energy) + _surcharge(conditions)


def _model_bill(page, now, before):
    def both(kind, amount, style):
        return [page.figure(kind, amount(m), style, month=m.month) for m in (now, before)]

    change = _bill(now) - _bill(before)
    page.heading(f"2. モデル料金（30A、月{KWH}kWhの場合）")
    page.table(
        ["項目", f"{now.month.ja}分", f"{before.month.ja}分", "前月差"],
        [
            "モデル料金",
            *both("model_bill", _bill, YEN),
            page.figure("model_bill_change", change, YEN_CHANGE, month=now.month),
        ],
        ["うち再エネ賦課金", *both("model_bill_part", _surcharge, YEN), "－"],
        ["再エネ賦課金単価", *both("renewable_surcharge", lambda m: m.surcharge, SEN), "－"],
    )


def _inputs(page, now, before):
    def both(kind, amount):
        return [page.figure(kind, amount(m.trade), PER_KL, month=m.month) for m in (now, before)]

    page.heading("3. 算定に用いた価格")
    page.table(
        ["項目", f"{now.month.ja}分", f"{before.month.ja}分"],
        ["算定期間", now.period_ja, before.period_ja],
        *trade_rows(page, now, before),
        ["平均燃料価格", *both("average_fuel_price", TARIFF.average)],
        ["基準燃料価格との差", *both("fuel_price_gap", TARIFF.gap)],
    )
    base = page.figure("base_fuel_price", TARIFF.base, PER_KL)
    unit = page.figure("base_unit_price", TARIFF.unit, SEN)
    page.say(FORMULA, f"基準燃料価格は{base}、基準単価は1kWhあたり{unit}です。", NO_CAP)
