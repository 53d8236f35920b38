"""Calculations, in figures or in words."""

import pytest

from tests.interpret.reading import facts_of

READ = {
    "the result of the fuel formula is a part": (
        "燃料費等調整単価 1.03円/kWh\n離島調整単価 ▲0.03円/kWh\n"
        "■合計の燃料費等調整単価について\n(35,200-27,400)×0.136÷1,000=1.06円/kWh",
        [
            "unit_price 1.03 2025-09",
            "island_component -0.03 2025-09",
            "base_unit_price 0.136",
            "fuel_component 1.06 2025-09",
        ],
    ),
    "a small base unit price is the islands'": (
        "(68,800-79,300)×0.003÷1,000=▲0.03円/kWh",
        ["base_unit_price 0.003 island", "island_component -0.03 2025-09"],
    ),
    "a formula in words heads its result": (
        "# 市場価格調整単価=(平均市場価格-基準市場価格)×調整係数\n高圧 (11.14-10.82)×0.292=0.09",
        ["procurement_adjustment 0.09 2025-09 high"],
    ),
    "the market formula gives no fuel adjustment": (
        "高圧 (11.14-10.82)×0.292=0.09円/kWh",
        [],
    ),
    "a figure within a formula in words": (
        "卸市場単価=(平均市場価格-19.37円)×卸市場率",
        ["base_market_price 19.37"],
    ),
    "a result with its working in brackets": (
        "平均燃料価格：54,900円/kl（LNG 96,530円/t×0.4381＋石炭 22,788円/t×0.5545）",
        [
            "average_fuel_price 54900 2025-09",
            "lng_price 96530 2025-09",
            "lng_weight 0.4381",
            "coal_price 22788 2025-09",
            "coal_weight 0.5545",
        ],
    ),
    "weights of the customary symbols": (
        "平均燃料価格＝A×0.0140＋B×0.3483＋C×0.7227",
        ["crude_weight 0.0140", "lng_weight 0.3483", "coal_weight 0.7227"],
    ),
    "average less base is their gap": (
        "■基準燃料価格と比べます\n平均燃料価格26,500円－基準燃料価格44,200円＝▲17,700円",
        [
            "average_fuel_price 26500 2025-09",
            "base_fuel_price 44200",
            "fuel_price_gap -17700 2025-09",
        ],
    ),
    "the rate after the divisor": (
        "(34,800円-44,200円)÷1,000円×0.232円=▲2.18円",
        [
            "average_fuel_price 34800 2025-09",
            "base_fuel_price 44200",
            "base_unit_price 0.232",
            "unit_price -2.18 2025-09",
        ],
    ),
    "fuels by their units": (
        "90,114円/kl×0.0140＋141,672円/t×0.3483＋55,946円/t×0.7227",
        [
            "crude_price 90114 2025-09",
            "crude_weight 0.0140",
            "lng_price 141672 2025-09",
            "lng_weight 0.3483",
            "coal_price 55946 2025-09",
            "coal_weight 0.7227",
        ],
    ),
    "the last part before the subsidy is no price": (
        "燃料費等調整単価＝▲7.15円＋0.01円－国の値引き2.40円＝▲9.54円/kWh",
        ["subsidy 2.40 2025-09", "unit_price -9.54 2025-09"],
    ),
    "an arrow to the result": (
        "平均燃料価格＝48,125円×0.4699＋12,622円×0.7879→32,600円/kl",
        ["average_fuel_price 32600 2025-09"],
    ),
    "three symbols in one definition": (
        "A・B・C：原油・LNG・石炭の価格\n平均燃料価格＝A×0.1152＋B×0.2714＋C×0.7386＝54,900円",
        [
            "crude_weight 0.1152",
            "lng_weight 0.2714",
            "coal_weight 0.7386",
            "average_fuel_price 54900 2025-09",
        ],
    ),
}


@pytest.mark.parametrize(("body", "facts"), READ.values(), ids=READ.keys())
def test_reads(body, facts):
    assert facts_of(body) == facts
