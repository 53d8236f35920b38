"""A printed sum of the fuel part and the island part, less the subsidy and a company discount."""

from decimal import Decimal
from functools import partial

from tests.generator.layouts.common import FUELS, NO_CAP, trade_prices
from tests.generator.styles import BARE, PER_KL, PER_KWH, digits
from tests.generator.tariffs import ISLAND_TARIFFS, TARIFFS

FUEL, ISLAND = TARIFFS["kyushu"], ISLAND_TARIFFS["kyushu"]
DISCOUNT = Decimal("0.50")
SIGNED = digits("円/kWh", minus="△")


def write(page, now, before):
    title = f"{now.month.ja}分 燃料費等調整単価の内訳（九州エリア・低圧）"
    page.letterhead("たとえガス株式会社", now.month, title)
    _sum(page, now)
    _fuel_inputs(page, now)
    _island_inputs(page, now)


def _sum(page, now):
    figure = partial(page.figure, month=now.month, area="kyushu", voltage="low")
    fuel, island = FUEL.price(now.trade), ISLAND.price(now.trade)
    total = fuel + island - DISCOUNT - now.subsidy
    headline = figure("unit_price", total, SIGNED)
    page.say(f"「たとえのでんき」の{now.month.ja}分の燃料費等調整単価は、{headline}（税込）です。")
    rows = [
        ["① 燃料費調整単価", figure("fuel_component", fuel, SIGNED)],
        ["② 離島ユニバーサルサービス調整単価", figure("island_component", island, SIGNED)],
        ["③ 当社独自の割引", figure("discount", DISCOUNT, PER_KWH)],
    ]
    if now.subsidy:
        rows.append(["④ 国の支援による値引き", figure("subsidy", now.subsidy, PER_KWH)])
    formula = "①＋②－③－④" if now.subsidy else "①＋②－③"
    rows.append([f"燃料費等調整単価（{formula}）", figure("unit_price", total, SIGNED)])
    page.heading("◆ 単価の内訳")
    page.table(*rows, header_rows=0)


def _fuel_inputs(page, now):
    weights = [
        page.figure(f"{fuel}_weight", weight, BARE)
        for fuel, weight in zip(FUELS, FUEL.weights, strict=True)
    ]
    page.heading("◆ 燃料費調整単価の算定")
    page.table(
        ["燃料", f"平均価格（{now.period_ja}）", "換算係数"],
        *map(list, zip(FUELS.values(), trade_prices(page, now), weights, strict=True)),
    )
    _parameters(page, now, FUEL, "")
    page.say(NO_CAP)


def _island_inputs(page, now):
    page.heading("◆ 離島ユニバーサルサービス調整単価の算定")
    page.say("離島平均燃料価格は、上の原油の平均価格を100円単位に四捨五入したものです。")
    _parameters(page, now, ISLAND, "離島", component="island")


def _parameters(page, now, tariff, prefix, **scope):
    figure = partial(page.figure, **scope)
    page.table(
        [f"{prefix}平均燃料価格", figure("average_fuel_price", tariff.average(now.trade), PER_KL)],
        [f"{prefix}基準燃料価格", figure("base_fuel_price", tariff.base, PER_KL)],
        [f"{prefix}基準単価", figure("base_unit_price", tariff.unit, PER_KWH)],
        header_rows=0,
    )
