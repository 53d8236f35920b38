"""Wording and table rows that several layouts share."""

from tests.generator.styles import PER_KL, PER_TONNE

AREA_NAMES = {
    "hokkaido": "北海道",
    "tohoku": "東北",
    "tokyo": "東京",
    "chubu": "中部",
    "hokuriku": "北陸",
    "kansai": "関西",
    "shikoku": "四国",
    "kyushu": "九州",
}
FUELS = {"crude": "原油", "lng": "LNG", "coal": "石炭"}
FORMULA = "燃料費調整単価 ＝（平均燃料価格 － 基準燃料価格）× 基準単価 ÷ 1,000"
NO_CAP = "平均燃料価格に上限は設けていません。"


def trade_prices(page, conditions):
    """Crude oil, LNG and coal, each with its unit."""
    styles = (PER_KL, PER_TONNE, PER_TONNE)
    return [
        page.figure(f"{fuel}_price", price, style, period=conditions.period)
        for fuel, price, style in zip(FUELS, conditions.trade, styles, strict=True)
    ]


def trade_rows(page, *months):
    """A row for each fuel, with a column for each month's conditions."""
    labels = [f"平均{name}価格" for name in FUELS.values()]
    columns = [trade_prices(page, conditions) for conditions in months]
    return [list(row) for row in zip(labels, *columns, strict=True)]
