"""Failures that something else in the notice explains, each beside its twin that is a mismatch."""

import pytest

from extractor.audit.timing import is_early_reading
from tests.audit.records import checked, fact, mismatches, proofs, with_verdict

# Later than the reference data, so that the printed figures alone decide.
MONTH = "2031-05"
LAST_MONTH = "2031-04"


def formula(price, average="40000"):
    """Gives 2.00 from the usual average, and 3.00 at a cap of 45,000."""
    return [
        fact("unit_price", price, voltage="low"),
        fact("average_fuel_price", average),
        fact("base_fuel_price", "30000", month=None),
        fact("base_unit_price", "0.200", month=None),
    ]


def parts(total, market="-0.30", **of_market):
    return [
        fact("unit_price", total, voltage="high"),
        fact("fuel_component", "1.50", voltage="high", month=MONTH),
        fact("market_component", market, month=MONTH, **of_market),
    ]


def changes(*printed):
    """Each area's price rose by 0.10."""
    return [
        figure
        for area, change in zip(("tokyo", "chubu", "kansai"), printed, strict=True)
        for figure in (
            fact("unit_price", "2.00", area=area, voltage="low"),
            fact("unit_price", "1.90", area=area, voltage="low", month=LAST_MONTH),
            fact("unit_price_change", change, area=area, voltage="low"),
        )
    ]


def notes(result):
    return " ".join(check.message.en for check in with_verdict(result, "note"))


@pytest.mark.parametrize("price", ["1.63", "2.37"])
def test_gap_of_just_an_unread_figure(price):
    result = checked(MONTH, formula(price), unread=[{"printed": "0.37円", "why": "no label"}])
    assert (result.status, proofs(result)) == ("incomplete", ["unproven"])
    assert "An unread figure, 0.37" in notes(result)
    assert mismatches(checked(MONTH, formula(price))) == [(price, "2.00")]


def test_cap_that_is_applied_but_not_printed():
    result = checked(MONTH, formula("3.00", average="52000"))
    assert (result.status, proofs(result)) == ("incomplete", ["unproven"])
    assert "1.5 times" in notes(result)
    assert mismatches(checked(MONTH, formula("3.10", average="52000"))) == [("3.10", "4.40")]


@pytest.mark.parametrize("price", ["3.00", "4.40"])
def test_lifted_cap_may_or_may_not_apply(price):
    facts = [*formula(price, average="52000"), fact("cap_fuel_price", "45000", month=None)]
    result = checked(MONTH, facts, terms=[{"kind": "no_cap", "value": "lifted"}])
    assert proofs(result) == ["proven"]
    assert checked(MONTH, facts).status == ("verified" if price == "3.00" else "mismatch")


def test_formula_that_the_notice_revises():
    result = checked(MONTH, formula("2.37"), terms=[{"kind": "formula", "value": "revised"}])
    assert (result.status, proofs(result)) == ("incomplete", ["unproven"])
    assert "two sets of parameters" in notes(result)


def test_part_of_no_stated_voltage_among_several():
    other = fact("unit_price", "1.41", voltage="extra_high")
    result = checked(MONTH, [*parts("1.50"), other])
    assert result.status == "incomplete"
    assert "another plan or voltage" in notes(result)
    assert checked(MONTH, [*parts("1.50", voltage="high"), other]).status == "mismatch"


def test_part_with_a_namesake_that_fits():
    namesake = fact("market_component", "-0.45", voltage="high", month=MONTH, menu="新約款")
    result = checked(MONTH, [*parts("1.05", voltage="high"), namesake])
    assert result.status == "incomplete"
    assert "another figure of the same name" in notes(result)
    assert checked(MONTH, [*parts("1.06", voltage="high"), namesake]).status == "mismatch"


def test_three_unrelated_failures_point_to_a_misread_label():
    result = checked(MONTH, changes("2.47", "3.58", "4.69"))
    assert mismatches(result) == []
    assert notes(result).count("may have been misread") == 3
    assert len(mismatches(checked(MONTH, changes("2.47", "3.58", "0.10")))) == 2


def test_three_slips_of_the_pen_are_mismatches():
    assert len(mismatches(checked(MONTH, changes("0.01", "1.00", "0.70")))) == 3


def test_a_profile_leaves_no_doubt_of_the_labels():
    result = checked(MONTH, changes("2.47", "3.58", "4.69"), format="a-profile")
    assert len(mismatches(result)) == 3


def test_notice_that_may_be_misread_is_not_verified():
    result = checked(MONTH, [*changes("2.47", "3.58", "4.69"), *formula("2.00")[1:]])
    assert {price.proof for price in result.prices if price.month == MONTH} == {"proven"}
    assert result.status == "incomplete"


@pytest.mark.parametrize(("amount", "status"), [("8120", "incomplete"), ("754", "mismatch")])
def test_part_of_a_bill_as_large_as_a_bill(amount, status):
    part = {"kwh": "250", "part": "renewable_surcharge", "within": "model_bill"}
    facts = [fact("renewable_surcharge", "2.98"), fact("model_bill_part", amount, **part)]
    assert checked("2020-05", facts).status == status


def test_change_is_not_held_against_a_lesser_stage():
    facts = [
        fact("unit_price", "-0.40"),
        fact("unit_price_before_subsidy", "2.00"),
        fact("unit_price_before_subsidy", "1.90", month=LAST_MONTH),
        fact("unit_price_change", "-0.30"),
    ]
    [check] = with_verdict(checked(MONTH, facts), "unchecked", "price-change")
    assert check.missing == [f"unit_price {LAST_MONTH}"]


@pytest.mark.parametrize(
    ("voltages", "status"), [(["low", "high"], "incomplete"), (["low"], "mismatch")]
)
def test_figures_of_no_stated_voltage_are_repeats_only_if_there_is_one(voltages, status):
    prices = [fact("unit_price", "1.20", voltage=voltage) for voltage in voltages]
    units = [fact("base_unit_price", value, month=None) for value in ("0.183", "0.174")]
    assert checked(MONTH, [*prices, *units]).status == status


@pytest.mark.parametrize(
    ("label", "is_early"),
    [("毎月1日検針", True), ("月初計量", True), ("検針日が21日", False), ("1日以外", False)],
)
def test_meters_read_on_the_first(label, is_early):
    assert is_early_reading(label) is is_early


def test_base_unit_of_no_stated_plan_among_plans_with_their_own_bases():
    plans = {"新約款": ("2.37", "30000"), "旧約款": ("4.00", "20000")}
    facts = [
        figure
        for menu, (price, base) in plans.items()
        for figure in (
            fact("unit_price", price, voltage="low", menu=menu),
            fact("base_fuel_price", base, month=None, menu=menu),
        )
    ]
    inputs = [fact("average_fuel_price", "40000"), fact("base_unit_price", "0.200", month=None)]
    result = checked(MONTH, [*facts, *inputs])
    assert (result.status, proofs(result)) == ("incomplete", ["unproven", "proven"])


def test_parts_of_no_named_plan_where_plans_differ_in_formula():
    prices = [
        fact("unit_price", "3.73", menu="旧約款"),
        fact("unit_price_before_subsidy", "-8.14", month=MONTH),
        fact("subsidy", "0.70", month=MONTH),
    ]
    bases = [
        fact("base_fuel_price", value, month=None, menu=menu)
        for value, menu in (("83500", "新約款"), ("31400", "旧約款"))
    ]
    assert mismatches(checked(MONTH, prices + bases)) == []
    assert mismatches(checked(MONTH, prices)) == [("3.73", "-8.84")]


def test_parameters_of_another_plan_under_a_shorter_name():
    inputs = [
        fact("average_fuel_price", "40000", menu="旧メニュー"),
        fact("base_fuel_price", "30000", month=None, menu="旧メニュー"),
        fact("base_unit_price", "0.200", month=None, menu="旧メニュー"),
    ]

    def prices(old):
        return [
            fact("unit_price", old, menu="旧メニュー共通"),
            fact("unit_price", "-1.06", menu="新プラン"),
        ]

    assert mismatches(checked(MONTH, inputs + prices("2.00"))) == []
    assert mismatches(checked(MONTH, inputs + prices("2.10"))) == [("2.10", "2.00")]
