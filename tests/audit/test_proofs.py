import pytest

from tests.audit.records import (
    checked,
    checked_hokuriku,
    fact,
    mismatches,
    proofs,
    trade,
    with_verdict,
)

# Published prices of 2025-05: per kWh, and for the minimum-charge block.
CURRENT = {
    "hokkaido": ["-6.07"],
    "tohoku": ["-7.19"],
    "tokyo": ["-6.19"],
    "chubu": ["2.84"],
    "hokuriku": ["-6.77"],
    "kansai": ["3.96", "59.40"],
    "chugoku": ["-8.54", "-128.42"],
    "shikoku": ["-6.02", "-66.24"],
    "kyushu": ["2.10"],
}
OLDER = CURRENT | {
    "hokkaido": ["3.19"],
    "tohoku": ["4.49"],
    "tokyo": ["4.45"],
    "hokuriku": ["3.48"],
    "chugoku": ["5.07", "76.18"],
    "shikoku": ["3.76", "41.36"],
    "kyushu": ["2.18"],
}


def table(prices, **qualifiers):
    return [
        fact("unit_price", value, area=area, block=block, **qualifiers)
        for area, values in prices.items()
        for value, block in zip(values, (None, "minimum"), strict=False)
    ]


def notes(result):
    return [check.message.en for check in with_verdict(result, "note")]


@pytest.mark.parametrize(("scheme", "prices"), [("current", CURRENT), ("older", OLDER)])
@pytest.mark.parametrize("is_stated", [True, False])
def test_reference_alone_proves_every_area(scheme, prices, is_stated):
    result = checked("2025-05", table(prices), scheme=scheme if is_stated else None)
    assert (result.status, proofs(result)) == ("verified", ["proven"] * 12)
    assert result.prices[2].scheme == f"tokyo-{scheme}"


def test_only_a_stated_scheme_contradicts():
    facts = table(CURRENT | {"tokyo": ["-6.91"]})
    assert mismatches(checked("2025-05", facts, scheme="current")) == [("-6.91", "-6.19")]
    unstated = checked("2025-05", facts)
    assert (unstated.status, unstated.prices[2].missing) == ("incomplete", ["scheme"])
    assert notes(unstated) == ["Prices that alone in their table fit no known scheme: 1."]


def test_either_scheme_is_accepted_while_retailers_changed_over():
    result = checked("2023-06", [fact("unit_price", "0.91")], area="tokyo", scheme="current")
    assert (proofs(result), result.prices[0].scheme) == (["proven"], "tokyo-older")


@pytest.mark.parametrize(
    ("month", "prices", "note"),
    [
        ("2025-05", {"tokyo": ["-5.69"], "chubu": ["3.34"]}, "plus 0.50 yen"),
        ("2025-09", {"tokyo": ["-7.50"]}, "only before the subsidy"),
        ("2025-09", {"kyushu": ["-1.31"]}, "the fuel part alone"),
    ],
)
def test_near_miss_is_unproven_with_a_note(month, prices, note):
    result = checked(month, table(prices))
    assert set(proofs(result)) == {"unproven"}
    [message] = notes(result)
    assert note in message


def test_cap_is_tried_unless_the_notice_has_none():
    capped = [fact("unit_price", "2.24")]
    assert proofs(checked("2025-05", capped, area="kansai")) == ["proven"]
    assert mismatches(checked("2025-05", capped, area="kansai", scheme="current")) == [
        ("2.24", "3.96")
    ]


def test_average_taken_as_the_cap_is_no_rival_of_the_true_average():
    facts = [
        fact("unit_price", "2.24"),
        fact("average_fuel_price", "51100"),
        fact("average_fuel_price", "40700"),
        fact("cap_fuel_price", "40700"),
    ]
    assert checked("2025-05", facts, area="kansai").status == "verified"


@pytest.mark.parametrize(
    ("value", "proof"),
    [("56.68", "bounded"), ("56.93", "bounded"), ("56.80", "unproven"), ("57.17", "unproven")],
)
def test_estimates_bound_a_price_to_the_values_that_rounding_allows(value, proof):
    facts = [fact("unit_price", value, block="minimum")]
    result = checked("2025-06", facts, area="kansai", scheme="current")
    assert (result.status, proofs(result)) == ("incomplete", [proof])


def test_printed_base_price_singles_a_scheme_out_where_no_area_is_named():
    facts = [fact("unit_price", "-6.19"), fact("base_fuel_price", "86100")]
    assert checked("2025-05", facts).prices[0].scheme == "tokyo-current"


def test_notice_may_speak_of_a_cap_for_one_plan_and_of_none_for_another():
    facts = [fact("unit_price", "2.24", menu="規制"), fact("unit_price", "3.96", menu="自由")]
    terms = [{"kind": "cap_applied"}, {"kind": "no_cap"}]
    assert checked("2025-05", facts, area="kansai", terms=terms).status == "verified"


def test_printed_cap_may_hold_for_one_plan_though_another_has_none():
    facts = [
        fact("unit_price", "2.24", menu="規制"),
        fact("unit_price", "3.96", menu="自由"),
        fact("cap_fuel_price", "40700"),
    ]
    assert checked("2025-05", facts, area="kansai", terms=[{"kind": "no_cap"}]).status == "verified"


@pytest.mark.parametrize(("area", "status"), [("tohoku", "mismatch"), ("chugoku", "incomplete")])
def test_only_a_confirmed_cap_contradicts_a_printed_one(area, status):
    result = checked("2025-05", [fact("cap_fuel_price", "41000")], area=area, scheme="older")
    assert result.status == status


def test_price_outside_the_estimates_of_its_stated_scheme_is_a_note():
    result = checked("2025-02", [fact("unit_price", "-0.25")], area="chubu", scheme="current")
    [price], [note] = result.prices, notes(result)
    assert (result.status, price.missing) == ("incomplete", ["trade_prices 2024-09/2024-11"])
    assert "likely wrong" in note


def test_fit_within_bounds_is_taken_for_chance_in_a_series_that_fits_nothing_else():
    series = [fact("unit_price", "9.9" + month, month=f"2025-0{month}") for month in "123"]
    result = checked("2025-06", [*series, fact("unit_price", "3.78")], area="kansai")
    assert set(proofs(result)) == {"unproven"}


def test_second_price_of_a_scheme_may_be_printed_at_another_stage():
    facts = [
        fact("unit_price_before_subsidy", "-6.08", month="2025-04"),
        fact("unit_price", "-7.38", month="2025-04"),
        fact("unit_price", "-6.19"),
    ]
    assert proofs(checked("2025-05", facts)) == ["proven", "proven"]
    assert proofs(checked("2025-04", facts[:2])) == ["unproven"]


def test_high_voltage_price_of_an_unknown_scheme_is_no_odd_price():
    prices = {"hokuriku": ["-6.44"], "shikoku": ["-6.14"], "kansai": ["3.79"], "kyushu": ["9.99"]}
    result = checked("2025-05", table(prices, voltage="high"))
    assert (proofs(result), notes(result)) == (["proven"] * 3 + ["unproven"], [])


def test_lone_fit_within_bounds_is_taken_for_chance():
    others = {area: ["9.99"] for area in ("tokyo", "chubu", "kyushu")}
    assert set(proofs(checked("2025-06", table(others | {"kansai": ["3.78"]})))) == {"unproven"}
    assert proofs(checked("2025-06", table({"kansai": ["3.78"]}))) == ["bounded"]


def test_with_no_area_a_scheme_must_fit_two_different_prices():
    may, april = fact("unit_price", "-6.19"), fact("unit_price", "-7.38", month="2025-04")
    alone = checked("2025-05", [may, may | {"menu": "B"}])
    assert [(price.proof, price.missing) for price in alone.prices] == [("unproven", ["area"])] * 2
    assert proofs(checked("2025-05", [may, april])) == ["proven", "proven"]


def test_price_without_tax_is_rounded_by_itself():
    # 0.193 × −47.9 → −9.24, the island part −0.01, and 2.4 ÷ 1.1 rounded up; not −12.56 ÷ 1.1.
    facts = [fact("unit_price", "-11.44", tax="excluded"), fact("unit_price", "-12.56")]
    assert proofs(checked("2025-09", facts, area="chugoku")) == ["proven", "proven"]


@pytest.mark.parametrize(("basis", "month"), [("usage", "2025-08"), ("invoice", "2025-10")])
def test_usage_and_invoice_months_shift_to_their_bill(basis, month):
    price = fact("unit_price", "-9.90")
    assert proofs(checked(month, [price | {"month_basis": basis}], area="tokyo")) == ["proven"]
    assert proofs(checked(month, [price], area="tokyo")) == ["unproven"]


def test_unlabelled_subsidy_of_the_next_bill_needs_a_second_price():
    prices = {"tokyo": ["-9.50"], "kansai": ["0.77"]}
    assert proofs(checked("2025-09", table(prices))) == ["proven", "proven"]
    assert proofs(checked("2025-09", table(prices)[:1])) == ["unproven"]


def test_base_unit_follows_the_consumption_tax_of_its_time():
    facts = [fact("unit_price", "1.84"), fact("average_fuel_price", "39900")]
    assert proofs(checked("2015-04", facts, area="tohoku")) == ["proven"]


def test_sum_that_agrees_proves_nothing():
    facts = [fact("unit_price_before_subsidy", "1.23"), fact("unit_price", "-1.17")]
    result = checked("2025-09", facts, area="tokyo")
    assert with_verdict(result, "match", "sum-of-parts")
    assert (result.status, proofs(result)) == ("incomplete", ["unproven"])


def test_month_past_the_data_says_how_to_extend_it():
    result = checked("2031-05", [fact("unit_price", "-6.19")], area="tokyo", scheme="current")
    [check] = result.checks
    assert (check.verdict, check.missing) == ("unchecked", ["trade_prices 2030-12/2031-02"])
    assert "--reference" in check.message.en


@pytest.mark.parametrize(
    ("month", "terms", "verdict"),
    [
        ("2031-05", [], "mismatch"),
        ("2031-04", [], "unchecked"),
        ("2031-05", [{"kind": "subsidy_included"}], "unchecked"),
        (
            "2031-05",
            [{"kind": "subsidy_included"}, {"kind": "subsidy_ended", "month": "2031-04"}],
            "mismatch",
        ),
    ],
    ids=["billing month", "earlier month", "mentioned", "mentioned, and ended"],
)
def test_price_that_is_off_where_nobody_gives_a_subsidy(month, terms, verdict):
    facts = [
        fact("unit_price", "-8.19", month=month),
        *trade("75519", "96530", "22788", month=month),
    ]
    result = checked("2031-05", facts, area="tokyo", scheme="current", terms=terms)
    assert [c.verdict for c in result.checks if c.rule == "fuel-price-formula"] == [verdict]


def test_mention_of_listed_subsidies_does_not_excuse_the_billing_month():
    facts = [
        fact("unit_price", "-8.19"),
        fact("subsidy", "1.3", month="2031-04"),
        *trade("75519", "96530", "22788"),
    ]
    terms = [{"kind": "subsidy_included"}]
    result = checked("2031-05", facts, area="tokyo", scheme="current", terms=terms)
    assert mismatches(result) == [("-8.19", "-6.19")]


def test_prices_merge_repeats_and_expand_ranges():
    facts = [fact("unit_price", "0.82", through="2009-06"), fact("unit_price", "0.820")]
    prices = checked("2009-04", facts, area="kansai").prices
    assert [(price.month, price.facts) for price in prices] == [
        ("2009-04", ["f1", "f2"]),
        ("2009-05", ["f1"]),
        ("2009-06", ["f1"]),
    ]


@pytest.mark.parametrize(
    ("fields", "status"),
    [
        ({"drift": ["model_bill"]}, "incomplete"),
        ({"doubts": ["page 2 has no text"]}, "incomplete"),
        ({"unread": [{"printed": "1.23", "why": "no label"}]}, "incomplete"),
        ({"unread": [{"printed": "1234", "why": "no label", "could_be_price": False}]}, "verified"),
        ({"commodity": "gas"}, "incomplete"),
        ({"billing_month": "2025-06"}, "incomplete"),
    ],
)
def test_what_keeps_a_notice_from_being_verified(fields, status):
    assert checked_hokuriku(fields=fields).status == status


@pytest.mark.parametrize(("change", "proof"), [("1.19", "proven"), ("1.20", "unproven")])
def test_a_printed_change_gives_the_second_price(change, proof):
    facts = [fact("unit_price", "-6.19"), fact("unit_price_change", change)]
    assert proofs(checked("2025-05", facts)) == [proof]
