from decimal import Decimal

import pytest

from extractor.audit import audit
from tests.audit.records import (
    REFERENCE,
    changed,
    checked,
    checked_hokuriku,
    fact,
    hokuriku,
    mismatches,
    proofs,
    with_verdict,
)


@pytest.mark.parametrize("year", [2025, 2031], ids=["within the reference", "past its end"])
def test_right_notice_is_verified(year):
    result = checked_hokuriku(year)
    assert (result.status, proofs(result)) == ("verified", ["proven", "proven"])
    assert not with_verdict(result, "note")


@pytest.mark.parametrize("year", [2025, 2031])
@pytest.mark.parametrize(
    ("name", "wrong", "right"),
    [
        ("price", "-6.76", "-6.77"),
        ("last_price", "-7.59", "-7.95"),
        ("change", "1.19", "1.18"),
        ("average", "38900", "38800"),
        ("last_average", "35900", "39500"),
        ("gap", "-41100", "-41000"),
        ("base", "78900", "79800"),
        ("unit", "0.156", "0.165"),
        ("subsidy", "1.40", "1.30"),
        ("bill", "7351", "7315"),
        ("bill_change", "348", "384"),
        ("bill_surcharge", "951", "915"),
    ],
)
def test_one_wrong_figure_gives_one_mismatch_on_that_figure(year, name, wrong, right):
    [(published, recomputed)] = mismatches(checked_hokuriku(year, **{name: wrong}))
    assert (published, Decimal(recomputed)) == (wrong, Decimal(right))


def test_trade_price_within_one_percent_is_still_blamed_for_the_average_that_it_spoils():
    assert mismatches(checked_hokuriku(coal="22888")) == [("22888", "22788")]


@pytest.mark.parametrize(
    ("carried", "mismatch", "expected_proofs"),
    [
        (
            {"subsidy": "1.50", "last_price": "-8.15", "change": "1.38"},
            ("1.50", "1.3"),
            ["proven", "contradicted"],
        ),
        ({"last_price": "-7.85", "change": "1.08"}, ("-7.85", "-7.95"), ["proven", "contradicted"]),
        ({"surcharge": "3.89", "bill_surcharge": "894"}, ("3.89", "3.98"), ["proven", "proven"]),
        (
            {
                "coal": "23788",
                "average": "40100",
                "gap": "-39700",
                "price": "-6.55",
                "change": "1.40",
            },
            ("23788", "22788"),
            ["contradicted", "proven"],
        ),
    ],
    ids=["subsidy", "earlier price", "surcharge", "trade price"],
)
def test_mistake_carried_through_is_found_at_its_source(carried, mismatch, expected_proofs):
    change = Decimal(carried.get("change", "1.18"))
    bill_change = int(change * 230) + int(carried.get("bill_surcharge", 915)) - 802
    result = checked_hokuriku(bill=str(6931 + bill_change), bill_change=str(bill_change), **carried)
    assert (mismatches(result), proofs(result)) == ([mismatch], expected_proofs)


def test_check_that_needs_a_contradicted_figure_is_unchecked():
    result = checked_hokuriku(average="38900")
    waiting = with_verdict(result, "unchecked")
    assert {(check.rule, *check.missing) for check in waiting} == {
        ("fuel-price-gap", "correction"),
        ("fuel-price-formula", "correction"),
    }
    assert proofs(result) == ["contradicted", "proven"]


def test_two_unrelated_slips_give_two_mismatches():
    result = checked_hokuriku(gap="-14000", bill_surcharge="951")
    assert mismatches(result) == [("-14000", "-41000"), ("951", "915")]


@pytest.mark.parametrize("wrong_comes_first", [True, False])
def test_of_two_repeats_the_unsupported_one_is_wrong_and_the_other_still_proves(wrong_comes_first):
    wrong, facts = [fact("average_fuel_price", "33800")], changed(hokuriku())
    facts = wrong + facts if wrong_comes_first else facts + wrong
    result = checked("2025-05", facts, area="hokuriku", scheme="current")
    assert (mismatches(result), proofs(result)) == ([("33800", "38800")], ["proven", "proven"])


def test_three_values_of_one_rate_leave_the_supported_one_standing():
    facts = [fact("subsidy", value) for value in ("2.51", "2", "2.5")]
    result = checked(
        "2025-03", [*facts, fact("unit_price", "-9.23")], area="hokuriku", scheme="current"
    )
    assert sorted(mismatches(result)) == [("2", "2.5"), ("2.51", "2.5")]


@pytest.mark.parametrize(
    ("values", "slip", "yen", "loser"),
    [
        ({"price": "6.77"}, "sign", "13.54", "customer"),
        ({"price": "-6.76"}, "truncated", "0.01", "customer"),
        ({"price": "-7.67"}, "swapped_digits", "0.90", "retailer"),
        ({"price": "-67.7"}, "decimal_point", "60.93", "retailer"),
        ({"price": "-7.95"}, "other_month", "1.18", "retailer"),
        ({"last_price": "-6.65"}, "before_subsidy", "1.30", "customer"),
        ({"last_price": "-9.25"}, "subsidy_twice", "1.30", "retailer"),
        ({"price": "-8.07"}, "last_subsidy", "1.30", "retailer"),
        (
            {"subsidy": "1.20", "last_price": "-7.85", "change": "1.08"},
            "one_digit",
            "0.10",
            "customer",
        ),
        ({"coal": "23788", "average": "40100", "gap": "-39700"}, "one_digit", "0.22", "customer"),
        ({"subsidy": "1.20"}, "one_digit", "0", None),
        ({"coal": "23788"}, "one_digit", "0", None),
    ],
)
def test_diagnosis_names_the_slip_its_cost_and_who_loses(values, slip, yen, loser):
    [check] = with_verdict(checked_hokuriku(**values), "mismatch")
    diagnosis = check.diagnosis
    assert (diagnosis.slip, diagnosis.yen_per_kwh, diagnosis.loser) == (slip, Decimal(yen), loser)


def test_earlier_price_before_subsidy_is_found_though_its_trade_prices_are_only_estimated():
    facts = [
        fact("unit_price", "0.06"),
        fact("unit_price", "2.35", month="2025-02"),
        fact("unit_price_change", "0.21"),
    ]
    [check] = with_verdict(checked("2025-03", facts, area="chubu", scheme="current"), "mismatch")
    assert (check.published, check.recomputed) == ("2.35", "-0.15")
    assert "2.35 is the price before the subsidy" in check.message.en
    assert "値引き前" in check.message.ja


def test_mismatch_says_when_another_figure_could_be_the_wrong_one():
    facts = [
        fact("model_bill", "7000", month="2031-06"),
        fact("model_bill", "6900", month="2031-05"),
        fact("model_bill_change", "90"),
    ]
    [check] = with_verdict(checked("2031-06", facts), "mismatch")
    assert check.published == "90"
    assert "another figure" in check.message.en


def test_mismatch_says_when_it_rests_on_ocr():
    facts = [
        f | {"ocr": f["kind"] == "base_fuel_price"} for f in changed(hokuriku(), price="-6.78")
    ]
    [check] = with_verdict(checked("2025-05", facts, area="hokuriku", scheme="current"), "mismatch")
    assert "OCR" in check.message.en
    assert "OCR" not in with_verdict(checked_hokuriku(price="-6.78"), "mismatch")[0].message.en


def test_checking_a_checked_record_changes_nothing():
    once = checked_hokuriku(average="38900")
    assert audit(once, REFERENCE) == once


def test_price_is_proven_by_its_formula_though_its_earlier_stage_lost_a_sign():
    facts = [fact("unit_price_before_subsidy", "7.50"), fact("unit_price", "-9.90")]
    result = checked("2025-09", facts, area="tokyo")
    assert (mismatches(result), proofs(result)) == ([("7.50", "-7.50")], ["proven"])


def test_sign_lost_from_a_stage_that_is_never_billed_costs_nothing():
    facts = [fact("unit_price_before_subsidy", "7.50"), fact("unit_price", "-9.90")]
    [check] = with_verdict(checked("2025-09", facts, area="tokyo"), "mismatch")
    assert vars(check.diagnosis) == {"slip": "sign", "yen_per_kwh": 0, "loser": None}
    assert "nobody loses" in check.message.en


def test_surcharge_of_the_year_before_is_named():
    facts = [fact("renewable_surcharge", "3.49", month="2025-09")]
    [check] = with_verdict(checked("2025-09", facts), "mismatch")
    assert (check.diagnosis.slip, check.diagnosis.loser) == ("last_year", "retailer")


def test_fuel_part_that_holds_the_island_part_is_named():
    facts = [fact("fuel_component", "1.06"), fact("island_component", "-0.03")]
    result = checked("2025-09", [*facts, fact("subsidy", "2.4")], area="kyushu", scheme="current")
    assert [c.diagnosis.slip for c in with_verdict(result, "mismatch")] == ["island_added"]


@pytest.mark.parametrize(
    ("offset", "price", "blamed"),
    [("21.40", "-4.81", "21.40"), ("12.04", "-4.81", "-4.81"), ("12.40", "-13.91", "-13.91")],
    ids=["first digits swapped", "last digits swapped", "result wrong"],
)
def test_only_a_glaring_slip_singles_out_an_input_of_one_equation(offset, price, blamed):
    facts = [
        fact("unit_price", price),
        fact("formula_offset", offset),
        fact("coal_coefficient", "0.000333"),
        fact("coal_price", "22788"),
    ]
    assert [published for published, _ in mismatches(checked("2025-05", facts))] == [blamed]
