from datetime import date
from decimal import Decimal

import pytest

from extractor.compare.outline import Outline
from extractor.compare.versions import Version, differences, find_versions
from tests.batch.notices import notice, price, subsidy, tokyo


def outline(*plans, retailer="aoba", month="2025-05", day=None):
    return Outline(retailer, month, day and date(2025, 4, day), plans, (), ())


def latest(**outlines):
    return [name for name, version in find_versions(outlines).items() if version.is_latest]


def test_each_re_issue_is_the_next_version():
    assert find_versions(dict.fromkeys("abc", outline("tokyo"))) == {
        "a": Version(1, None, False),
        "b": Version(2, "a", False),
        "c": Version(3, "b", True),
    }


def test_the_date_of_issue_outranks_the_order_of_arrival():
    assert latest(new=outline("tokyo", day=9), old=outline("tokyo", day=1)) == ["new"]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (outline("tokyo"), outline("kansai")),
        (outline("tokyo"), outline("tokyo", retailer="botan")),
        (outline("tokyo"), outline("tokyo", month="2025-06")),
        (outline("tokyo", retailer=None), outline("tokyo", retailer=None)),
        (outline(), outline()),
        (outline("tokyo", "kansai"), outline("tokyo")),
        (outline("tokyo", "kansai", "chubu"), outline("tokyo", "kansai", "kyushu")),
    ],
)
def test_these_are_no_versions_of_each_other(first, second):
    assert latest(first=first, second=second) == ["first", "second"]


def test_a_notice_replaces_all_whose_plans_it_prices():
    assert latest(a=outline("tokyo"), b=outline("kansai"), c=outline("kansai", "tokyo")) == ["c"]


def test_a_re_issue_may_drop_a_few_plans():
    assert latest(a=outline("tokyo", "kansai", "chubu"), b=outline("kansai", "tokyo")) == ["b"]


def test_differences_are_changed_added_and_dropped_figures():
    kept = price("-7.38", "2025-04")
    old = notice("aoba", "2025-05", kept, price("-6.91", "2025-05"), subsidy("1.30", "2025-05"))
    new = notice("aoba", "2025-05", price("-6.19", "2025-05"), kept, subsidy("1.3", "2025-04"))

    assert [(f.kind, f.month, *values) for f, *values in differences(old, new)] == [
        ("unit_price", "2025-05", Decimal("-6.91"), Decimal("-6.19")),
        ("subsidy", "2025-04", None, Decimal("1.3")),
        ("subsidy", "2025-05", Decimal("1.30"), None),
    ]


def test_a_re_issue_stands_beside_the_old_and_ends_its_finding(any_desk):
    any_desk.put(tokyo("aoba", "2025-04"))
    old = any_desk.put(tokyo("aoba", "2025-05", last="-7.83"))
    assert any_desk.batch().exit_code == 1
    new = any_desk.put(tokyo("aoba", "2025-05", last="-7.38"), "a-correction.json")

    result = any_desk.batch()

    assert result.exit_code == 0
    assert "1 replaced by a re-issue" in result.stdout
    assert any_desk.record(old)["status"] == "mismatch"
    assert any_desk.sql("SELECT sha256, replaces FROM notices WHERE version = 2") == [(new, old)]
    assert any_desk.sql("SELECT sha256 FROM unit_prices WHERE month = '2025-05'") == [(new,)]
    changes = any_desk.sql("SELECT month, old_value, new_value FROM changes")
    assert [tuple(map(str, row)) for row in changes] == [("2025-04", "-7.83", "-7.38")]


@pytest.mark.parametrize("qualifier", [{"area": "kansai"}, {"menu": "夜間"}, {"voltage": "high"}])
def test_notices_for_other_areas_or_menus_both_stand(desk, qualifier):
    desk.put(tokyo("aoba", "2025-05"))
    desk.put(notice("aoba", "2025-05", price("1.00", "2025-05", **qualifier)), "other.json")
    desk.batch()

    assert desk.sql("SELECT count(*) FROM unit_prices") == [(2,)]
