"""A minimum-charge block, prices before and after the subsidy, weights, and a worked bill."""

from decimal import Decimal
from functools import partial

from tests.generator.layouts.common import FORMULA, FUELS, NO_CAP, trade_rows
from tests.generator.page import ABOVE, LEFT
from tests.generator.styles import BARE, PER_KL, PER_KWH, YEN, YEN_CHANGE
from tests.generator.tariffs import TARIFFS, whole_yen

TARIFF = TARIFFS["shikoku"]
BLOCK = f"最初の{TARIFF.block_kwh}kWhまで"
BEYOND = f"{TARIFF.block_kwh}kWhをこえる1kWhにつき"
KWH = 400
MINIMUM_CHARGE = Decimal("655.40")
TIERS = [
    (f"{TARIFF.block_kwh}kWhをこえ120kWhまで", 120 - TARIFF.block_kwh, Decimal("30.15")),
    ("120kWhをこえ300kWhまで", 180, Decimal("36.72")),
    ("300kWhをこえる分", KWH - 300, Decimal("39.48")),
]


def write(page, now, before):
    title = f"{now.month.ja}分の燃料費調整単価（四国エリア・低圧）"
    page.letterhead("株式会社ためし電気", now.month, title)
    page.say("いつも「ためしでんき」をお使いいただき、ありがとうございます。")
    _prices(page, now, before)
    _inputs(page, now, before)
    _worked_bill(page, now)


def _prices(page, now, before):
    def row(label, unsubsidised, billed, **block):
        figure = partial(page.figure, month=now.month, area="shikoku", voltage="low", **block)
        cells = [label]
        if now.subsidy:
            cells.append(figure("unit_price_before_subsidy", unsubsidised(now.trade), YEN))
        return [
            *cells,
            figure("unit_price", billed(now), YEN),
            figure("unit_price", billed(before), YEN, month=before.month),
            figure("unit_price_change", billed(now) - billed(before), YEN_CHANGE),
        ]

    this_month, last_month = f"{now.month.ja}分", f"{before.month.ja}分"
    header = [["区分", this_month, last_month, "前月との差"]]
    if now.subsidy:
        header = [
            ["区分", this_month, LEFT, last_month, "前月との差"],
            [ABOVE, "国の値引き前", "国の値引き後", ABOVE, ABOVE],
        ]
    page.heading("■ 燃料費調整単価（税込）")
    page.table(
        *header,
        row(f"{BLOCK}（1契約につき）", TARIFF.block_price, TARIFF.billed_block, block="minimum"),
        row(BEYOND, TARIFF.price, TARIFF.billed),
        header_rows=len(header),
    )
    if now.subsidy:
        subsidy = page.figure("subsidy", now.subsidy, YEN, month=now.month)
        page.say(f"{this_month}は、国の支援により1kWhあたり{subsidy}を値引きします。")
    if before.subsidy:
        page.say(f"{last_month}の単価は、国の支援による値引きを含みます。")


def _inputs(page, now, before):
    months = (now, before)
    averages = [
        page.figure("average_fuel_price", TARIFF.average(m.trade), PER_KL, month=m.month)
        for m in months
    ]
    page.heading("■ 単価の求め方")
    page.table(
        ["貿易統計", *(f"{m.month.ja}分（{m.period_ja}）" for m in months)],
        *trade_rows(page, *months),
        ["平均燃料価格", *averages],
    )
    terms = [
        f"平均{name}価格 × {page.figure(f'{fuel}_weight', weight, BARE)}"
        for (fuel, name), weight in zip(FUELS.items(), TARIFF.weights, strict=True)
    ]
    page.say(f"平均燃料価格 ＝ {' ＋ '.join(terms)}", FORMULA, NO_CAP)
    block_unit = page.figure("base_unit_price", TARIFF.block_unit, YEN, block="minimum")
    page.table(
        ["基準燃料価格", LEFT, page.figure("base_fuel_price", TARIFF.base, PER_KL)],
        ["基準単価", BLOCK, block_unit],
        [ABOVE, BEYOND, page.figure("base_unit_price", TARIFF.unit, YEN)],
        header_rows=0,
    )


def _worked_bill(page, now):
    figure = partial(page.figure, month=now.month)
    beyond = KWH - TARIFF.block_kwh
    block_price, price = TARIFF.billed_block(now), TARIFF.billed(now)
    energy = MINIMUM_CHARGE + sum(kwh * rate for _, kwh, rate in TIERS)
    total = whole_yen(energy + block_price + beyond * price) + whole_yen(KWH * now.surcharge)
    page.heading(f"■ 電気料金の計算例（{now.month.ja}分、使用量{KWH}kWhの場合）")
    page.say(
        f"電気料金 ＝ 最低料金（{BLOCK}） {page.figure('minimum_charge', MINIMUM_CHARGE, YEN)}",
        *(
            f"＋ 電力量料金（{tier}） {page.figure('energy_rate', rate, PER_KWH)} × {kwh}kWh"
            for tier, kwh, rate in TIERS
        ),
        f"＋ 燃料費調整単価（{BLOCK}） {figure('unit_price', block_price, YEN, block='minimum')}",
        f"＋ 燃料費調整単価（{BEYOND}） {figure('unit_price', price, PER_KWH)} × {beyond}kWh",
        f"＋ 再エネ賦課金単価 {figure('renewable_surcharge', now.surcharge, PER_KWH)} × {KWH}kWh",
        f"＝ {figure('model_bill', total, YEN)}（1円未満は切り捨て）",
    )
