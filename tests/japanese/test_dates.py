from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from extractor.japanese.companies import retailer_id
from extractor.japanese.dates import Point, find_whens
from extractor.japanese.folding import fold_plain


def when(printed):
    [found] = find_whens(fold_plain(printed))
    return found


@pytest.mark.parametrize(
    ("printed", "months", "is_range", "basis"),
    [
        ("2025年5月分", [(2025, 5)], False, "billing"),
        ("令和７年５月検針分", [(2025, 5)], False, "billing"),
        ("令和元年12月ご使用分", [(2019, 12)], False, "usage"),
        ("平成 28 年 5 月請求分", [(2016, 5)], False, "invoice"),
        ("2024年度1月分", [(2025, 1)], False, "billing"),
        ("2025年(令和7年)5月", [(2025, 5)], False, "plain"),
        ("R6.4月検針", [(2024, 4)], False, "billing"),
        ("2024年12月の検針日から1月の検針日の前日まで", [(2025, 1)], False, "billing"),
        ("2025年5月1日～5月31日ご使用分", [(2025, 5), (2025, 5)], False, "usage"),
        ("202504", [(2025, 4)], False, "plain"),
        ("5月分", [(None, 5)], False, "billing"),
        ("2024年11月〜1月", [(2024, 11), (2025, 1)], True, "plain"),
        ("平成20年10～12月", [(2008, 10), (2008, 12)], True, "plain"),
        ("H21/1~3月分", [(2009, 1), (2009, 3)], True, "billing"),
        ("2025年5月分から2026年4月分", [(2025, 5), (2026, 4)], True, "billing"),
        ("2024年9・10月分", [(2024, 9), (2024, 10)], False, "billing"),
        ("2023年12月分・11月分", [(2023, 12), (2023, 11)], False, "billing"),
    ],
)
def test_months(printed, months, is_range, basis):
    found = when(printed)
    assert [(point.year, point.month) for point in found.points] == months
    assert (found.is_range, found.basis) == (is_range, basis)


@pytest.mark.parametrize("printed", ["3か月", "1月あたり", "13月", "2025.50円"])
def test_what_is_no_month(printed):
    assert list(find_whens(fold_plain(printed))) == []


@pytest.mark.parametrize(
    ("printed", "near", "year"),
    [("26年6月", 2014, 2014), ("26年6月", 2025, 2026), ("7年6月", 2025, 2025)],
)
def test_a_year_without_its_era_is_the_one_nearest_the_notice(printed, near, year):
    assert next(find_whens(printed, near)).points[0].year == year


def test_a_month_compared_with_is_marked():
    assert when("4月分との差").is_compared
    assert not when("4月分(7,665円)と比べて").is_compared


def test_a_day_that_does_not_exist_is_no_date():
    assert when("2025年2月30日").as_date() is None


@given(st.dates(date(1990, 1, 1), date(2060, 12, 31)))
def test_every_spelling_gives_the_same_day(day):
    era = f"令和{day.year - 2018}" if day.year > 2018 else f"平成{day.year - 1988}"
    for printed in (f"{era}年{day.month}月{day.day}日", f"{day:%Y.%m.%d}", f"{day:%Y/%m/%d}"):
        assert when(printed).as_date() == day


@given(st.integers(1, 12), st.integers(1, 12), st.integers(0, 11))
def test_a_month_without_a_year_lies_within_a_year_of_its_anchor(month, anchor, ahead):
    year, found = map(int, Point(None, month).near(f"2025-{anchor:02}", ahead).split("-"))
    assert found == month
    assert ahead - 11 <= (year - 2025) * 12 + month - anchor <= ahead


def test_a_retailer_is_the_same_whatever_its_legal_form():
    assert {retailer_id(name) for name in ("見本電力株式会社", "㈱見本電力", "見本電力 (株)")} == {
        "見本電力"
    }
