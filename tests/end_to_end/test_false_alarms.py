"""Notices whose arithmetic is right, though a figure of another plan or part lies near."""

import pytest

import extractor
from tests.interpret.reading import record_of, table

RIGHT = {
    "a plan with a cap that is not printed": (
        table("プラン|平均燃料価格|単価(値引き前)", "上限あり|86,100|5.13")
        + "\n\n基準燃料価格 44,200円/kl\n基準単価 0.232円/kWh"
    ),
    "parts that lead to another plan's total": table(
        "方式|燃料価格調整項|市場価格調整項|燃料費等調整単価(値引き前)",
        "新プラン|▲1.10|0.83|▲0.27",
        "そのほか|－|－|4.32",
    ),
    "a cap that is raised": (
        "上限価格を68,900円/klから85,000円/klに改めます。\n\n"
        + table("適用月|上限価格|単価", "8月分|68,900円/kl|3.36円", "9月分|85,000円/kl|6.71円")
        + "\n\n上限価格は85,000円/klです。"
    ),
    "a cap that is lifted": (
        "上限(平均燃料価格47,100円/kl)を廃止します。\n平均燃料価格 74,200円/kl\n"
        "基準燃料価格 31,400円/kl\n基準単価 0.221円/kWh\n低圧 値引き前の単価 9.46円/kWh"
    ),
    "weights before and after a change": (
        "■変更前\n平均燃料価格=原油×0.4699+石炭×0.7879\n■変更後\n"
        "平均燃料価格=原油×0.1874+石炭×1.0036\n■単価\n低圧 値引き前 ▲7.35円/kWh\n"
        "平均燃料価格 38,300円/kl\n基準燃料価格 37,200円/kl\n基準単価 0.197円/kWh"
    ),
    "a deduction of unknown name": table(
        "項目|低圧",
        "値引き前の単価|▲7.50円",
        "国の支援|▲2.40円",
        "夏割|▲1.00円",
        "値引き後|▲10.90円",
    ),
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


def test_an_unread_figure_does_not_excuse_a_deduction_left_out():
    body = table("項目|低圧", "値引き前の単価|▲7.50円", "値引き後の単価|▲7.50円")
    record = extractor.check(record_of(f"{body}\n\n託送料金 2.40円"))
    assert [figure.printed for figure in record.unread] == ["2.40円"]
    assert record.status == "mismatch"
