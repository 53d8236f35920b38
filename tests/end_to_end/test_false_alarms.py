"""Notices whose arithmetic is right, though a figure of another plan or part lies near."""

import pytest

import extractor
from tests.interpret.reading import record_of, table

RIGHT = {
    "a market part that only the other plan has": table(
        "方式|電圧|燃料費調整|市場価格調整|燃料費等調整単価",
        "甲種|高圧|▲0.39|0.09|▲0.30",
        "乙種|高圧|3.70|－|3.70",
    ).replace("燃料費等調整単価", "燃料費等調整単価(値引き前)"),
    "a cap that only another plan has": (
        "■従量プラン\n上限価格 66,300円/kl\n■ファミリープラン(低圧)\n平均燃料価格 100,400円/kl\n"
        "基準燃料価格 44,200円/kl\n基準単価 0.232円/kWh\n値引き前の単価 13.04円/kWh"
    ),
    "another voltage's price before the subsidy": (
        table("区分|燃料費調整単価", "特別高圧|▲6.28")
        + "\n\n■高圧・特別高圧\n特別措置前の燃料費調整単価は▲6.41円です。"
    ),
    "a change of the price, beside two months of a part": (
        "高圧 1.91円/kWh（前月比+0.63円/kWh）\n\n"
        + table("内訳|8月分|9月分", "卸市場単価|▲0.67|▲0.62")
    ),
    "an island part that only the other plan has": (
        table(
            "項目|新プラン|旧プラン",
            "燃料費調整単価|▲2.40|6.07",
            "離島調整単価|▲0.01|なし",
            "国の値引き|2.40|2.40",
            "燃料費等調整単価|▲4.81|3.67",
        )
        + "\n\n離島平均燃料価格 68,800円/kl\n離島基準燃料価格 79,300円/kl\n離島基準単価 0.001円/kWh"
    ),
}


@pytest.mark.parametrize("body", RIGHT.values(), ids=RIGHT.keys())
def test_nothing_mismatches(body):
    checks = extractor.check(record_of(body)).checks
    assert checks
    assert [check.working for check in checks if check.verdict == "mismatch"] == []
