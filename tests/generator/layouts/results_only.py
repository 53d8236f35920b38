"""Prices with no working and no named scheme: only the reference data can prove them."""

from functools import partial

from tests.generator.layouts.common import AREA_NAMES
from tests.generator.page import ABOVE
from tests.generator.styles import YEN, digits
from tests.generator.tariffs import ISLAND_TARIFFS, TARIFFS

MINUS = digits("円", minus="－")


def write(page, now, before):
    page.letterhead("株式会社そらごと電力", now.month, f"{now.month.ja}分の燃料費調整単価")
    page.say("ご家庭向け（低圧）の単価を、エリアごとにまとめました。金額は税込です。")
    page.table(
        ["エリア", "区分", f"{now.month.ja}分", f"{before.month.ja}分"],
        *(row for area in TARIFFS for row in _rows(page, area, (now, before))),
    )
    page.say("※北海道・東北・九州の単価は、離島ユニバーサルサービス調整単価を含みます。")
    for m in (now, before):
        if m.subsidy:
            subsidy = page.figure("subsidy", m.subsidy, YEN, month=m.month)
            page.say(
                f"※{m.month.ja}分は、国の支援により1kWhあたり{subsidy}を値引きした後の単価です。"
            )


def _billed(area, conditions):
    island = ISLAND_TARIFFS[area].price(conditions.trade) if area in ISLAND_TARIFFS else 0
    return TARIFFS[area].billed(conditions) + island


def _rows(page, area, months):
    tariff, name = TARIFFS[area], AREA_NAMES[area]
    figure = partial(
        page.figure, "unit_price", style=MINUS, in_equation=False, area=area, voltage="low"
    )
    prices = [figure(_billed(area, m), month=m.month) for m in months]
    if not tariff.block_kwh:
        return [[name, "1kWhにつき", *prices]]
    blocks = [figure(tariff.billed_block(m), month=m.month, block="minimum") for m in months]
    return [
        [name, f"最初の{tariff.block_kwh}kWhまで", *blocks],
        [ABOVE, f"{tariff.block_kwh}kWhをこえる1kWhにつき", *prices],
    ]
