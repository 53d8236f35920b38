import pytest

from tests.audit.records import (
    changed,
    checked,
    checked_hokuriku,
    fact,
    mismatches,
    proofs,
    trade,
    with_verdict,
)


def verdicts(result, rule):
    return [check.verdict for check in result.checks if check.rule == rule]


def test_working_shows_the_unrounded_result_and_ties_go_away_from_zero():
    check = with_verdict(checked_hokuriku(), "match", "fuel-price-formula")[0]
    assert check.working == "(38,800 − 79,800) × 0.165 ÷ 1,000 = −6.765 → −6.77"
    assert check.formula.expression == (
        "ROUND(({average_fuel_price}-{base_fuel_price})*{base_unit_price}/1000,2)"
    )
    assert (check.basis, check.inputs, str(check.formula.unrounded)) == (
        "notice",
        ["f5", "f8", "f9"],
        "-6.765",
    )


@pytest.mark.parametrize(
    ("month", "crude", "verdict"),
    [
        ("2025-05", "75519", "match"),
        ("2025-05", "76274", "consistent"),
        ("2025-05", "76275", "mismatch"),
        ("2025-06", "76200", "consistent"),
        ("2025-06", "90000", "note"),
        ("2031-06", "90000", "unchecked"),
    ],
)
def test_only_an_announced_trade_price_contradicts(month, crude, verdict):
    assert verdicts(checked(month, [fact("crude_price", crude)]), "trade-price") == [verdict]


@pytest.mark.parametrize(("average", "verdict"), [("73000", "consistent"), ("69999", "mismatch")])
def test_period_price_lies_between_its_months(average, verdict):
    monthly = {"2031-01": "70000", "2031-02": "71000", "2031-03": "74000"}
    facts = [fact("crude_price", value, period=f"{m}/{m}") for m, value in monthly.items()]
    result = checked("2031-06", [*facts, fact("crude_price", average)])
    assert verdicts(result, "trade-price-months") == [verdict]


@pytest.mark.parametrize(
    ("value", "qualifiers", "verdict"),
    [
        ("2.4", {"month": "2025-09"}, "match"),
        ("2.4", {"month": "2025-08", "month_basis": "usage"}, "match"),
        ("2.19", {"month": "2025-09", "tax": "excluded"}, "match"),
        ("1.0", {"month": "2025-09", "voltage": "high", "meter_reading": "線上"}, "match"),
        ("2.4", {"month": "2025-08"}, "note"),
        ("2.3", {"month": "2025-09"}, "mismatch"),
        ("1.9", {"month": "2026-08", "voltage": "high"}, "note"),
        ("2.3", {"month": "2031-09"}, "unchecked"),
    ],
)
def test_subsidy_against_the_reference(value, qualifiers, verdict):
    assert verdicts(checked("2025-09", [fact("subsidy", value, **qualifiers)]), "subsidy") == [
        verdict
    ]


def test_price_that_rests_on_a_doubted_subsidy_is_unproven():
    facts = [fact("subsidy", "2.0", month="2025-09"), fact("unit_price", "-9.50")]
    assert proofs(checked("2025-09", facts, area="tokyo")) == ["unproven"]


def test_printed_window_shows_that_a_subsidy_is_no_usage_months():
    facts = [
        fact("subsidy", "2.0", month="2025-09"),
        fact("crude_price", "68774", period="2025-04/2025-06"),
    ]
    assert mismatches(checked("2025-09", facts)) == [("2.0", "2.4")]


def test_wrong_rate_for_a_range_of_months_is_one_mismatch():
    facts = [fact("renewable_surcharge", "3.89", month="2025-05", through="2026-04")]
    assert mismatches(checked("2025-05", facts)) == [("3.89", "3.98")]


@pytest.mark.parametrize(
    ("month", "scheme", "verdict"),
    [("2025-05", "current", "mismatch"), ("2025-05", None, "note"), ("2031-05", "current", "note")],
)
def test_parameter_is_contradicted_only_by_a_stated_scheme_within_the_data(month, scheme, verdict):
    result = checked(month, [fact("base_fuel_price", "80000")], area="tokyo", scheme=scheme)
    assert verdicts(result, "parameter") == [verdict]


def test_retailers_own_parameters_prove_its_price():
    facts = [
        fact("unit_price", "-0.84", voltage="high"),
        fact("average_fuel_price", "21100"),
        fact("base_fuel_price", "25500"),
        fact("base_unit_price", "0.191"),
    ]
    result = checked("2021-04", facts, area="kansai")
    assert (result.status, result.prices[0].scheme) == ("verified", None)


@pytest.mark.parametrize(
    ("month", "period", "qualifiers", "verdict"),
    [
        ("2031-06", "2031-01/2031-03", {}, "match"),
        ("2031-05", "2031-01/2031-03", {"month_basis": "usage"}, "match"),
        ("2009-04", "2008-10/2008-12", {}, "match"),
        ("2031-05", "2031-01/2031-03", {}, "mismatch"),
    ],
)
def test_averaging_window(month, period, qualifiers, verdict):
    result = checked(month, trade("70000", "90000", "20000", period=period, **qualifiers))
    assert verdicts(result, "averaging-window") == [verdict]


def test_base_period_under_the_month_of_a_revision_is_no_window():
    facts = trade("82572", "132509", "53189", period="2022-11/2023-01", month="2023-06")
    assert mismatches(checked("2025-05", facts)) == []


def test_this_months_window_over_last_months_average_is_a_note_in_an_unknown_format():
    last = {"month": "2025-04"}
    facts = [
        fact("unit_price", "-7.95", **last),
        fact("average_fuel_price", "39500", period="2024-12/2025-02", **last),
    ]
    result = checked("2025-05", facts, area="hokuriku")
    assert (verdicts(result, "averaging-window"), proofs(result)) == (["note"], ["proven"])


def test_one_odd_line_of_a_timetable_is_a_mismatch():
    lines = ["01/03>06", "02/04>07", "03/06>08", "04/06>09", "11/01>04"]
    result = checked("2025-05", [], terms=[{"kind": "window", "value": line} for line in lines])
    assert mismatches(result) == [("03/06", "03/05")]


PARTS = [
    fact("average_fuel_price", "46600"),
    fact("fuel_price_gap", "36900"),
    fact("discount", "2"),
    fact("fuel_component_before_subsidy", "-9.27"),
    fact("fuel_component", "-11.77"),
    fact("average_fuel_price", "74000", component="island"),
    fact("base_fuel_price", "83500", name="base"),
    fact("island_component", "-0.01", name="island"),
    fact("unit_price", "-11.78", name="price"),
]


def test_sum_of_parts_takes_each_deduction_once():
    terms = [{"kind": "rounding", "value": "truncate", "about": "unit_price"}]
    result = checked("2025-03", changed(PARTS), area="tohoku", scheme="current", terms=terms)
    assert (result.status, verdicts(result, "loose-wording")) == ("verified", ["note"])


@pytest.mark.parametrize(
    ("values", "slip"),
    [
        ({"price": "-11.77"}, "island_left_out"),
        ({"price": "-14.28"}, "subsidy_twice"),
        ({"island": "0.01"}, "sign"),
        ({"base": "87500"}, "one_digit"),
    ],
)
def test_wrong_part_or_sum(values, slip):
    result = checked("2025-03", changed(PARTS, **values), area="tohoku", scheme="current")
    [check] = with_verdict(result, "mismatch")
    assert ([check.published], check.diagnosis.slip) == (list(values.values()), slip)


def linear(price):
    shared = [
        fact("coal_price", "21692", period="2025-02/2025-02"),
        fact("market_price", "10.20", hours="all_day"),
    ]
    own = [
        fact("coal_coefficient", "0.0002509", period="2025-02/2025-02"),
        fact("lng_coefficient", "0.0000013"),
        fact("market_coefficient", "0.30", hours="all_day"),
        fact("formula_offset", "12.62"),
        fact("unit_price", price),
    ]
    return shared + [
        f | {"voltage": v, "menu": "連動"} for v in ("high", "extra_high") for f in own
    ]


def test_linear_formula_serves_only_its_menu_and_month():
    others = [
        fact("unit_price", "2.10", menu="標準"),
        fact("unit_price", "-4", menu="連動", month="2025-04", voltage="high"),
    ]
    result = checked("2025-05", linear("-3.99") + others, area="kyushu")
    assert [(price.proof, price.scheme, price.missing) for price in result.prices] == [
        ("proven", None, []),
        ("proven", None, []),
        ("proven", "kyushu-current", []),
        ("unproven", None, ["coefficients 2025-04"]),
    ]


def test_jepx_mean_may_be_labelled_with_the_month_that_it_averages():
    facts = [
        f | {"month": "2025-03"} if f["kind"] == "market_price" else f for f in linear("-3.99")
    ]
    assert proofs(checked("2025-05", facts, area="kyushu")) == ["proven", "proven"]


def test_one_wrong_price_for_two_voltages_is_one_mismatch_on_the_price():
    result = checked("2025-05", linear("-3.96"), area="kyushu")
    assert (mismatches(result), proofs(result)) == ([("-3.96", "-3.99")], ["contradicted"] * 2)


def test_linear_formula_with_an_unread_figure_cannot_contradict():
    unread = [{"printed": "0.0000528", "why": "no label names it"}]
    assert checked("2025-05", linear("-3.96"), area="kyushu", unread=unread).status == "incomplete"


@pytest.mark.parametrize(
    ("mean", "amount", "proof"),
    [("14.531", "1.531", "proven"), ("12.991", "0", "proven"), ("14.531", "1.351", "unproven")],
)
def test_procurement_adjustment(mean, amount, proof):
    facts = [
        fact("average_market_price", mean),
        fact("base_market_price", "13"),
        fact("procurement_adjustment", amount, month="2024-03"),
    ]
    assert proofs(checked("2024-03", facts, area="tokyo")) == [proof]


@pytest.mark.parametrize(("mean", "amount"), [("14.27", "2.27"), ("9.51", "0"), ("6.40", "-0.60")])
def test_procurement_adjustment_with_a_refund_threshold(mean, amount):
    facts = [
        fact("market_price", mean),
        fact("base_market_price", "7.00", bound="lower"),
        fact("base_market_price", "12.00"),
        fact("procurement_adjustment", amount, month="2025-03"),
    ]
    assert checked("2025-03", facts, area="tokyo").status == "verified"


def test_market_part_from_its_printed_average():
    facts = [fact("average_market_price", "9.63"), fact("market_component", "-0.35")]
    result = checked("2024-05", [f | {"voltage": "high"} for f in facts], area="kansai")
    assert verdicts(result, "market-part") == ["match"]


WORKED_BILL = [
    fact("minimum_charge", "500.00", block="minimum", kwh="15"),
    fact("energy_rate", "20.00", kwh="15/120"),
    fact("energy_rate", "25.00", kwh="120/300", name="second_tier"),
    fact("energy_rate", "30.00", kwh="300/"),
    fact("unit_price_before_subsidy", "41.58", block="minimum", kwh="15"),
    fact("unit_price_before_subsidy", "2.77"),
    fact("subsidy", "2.4"),
    fact("renewable_surcharge", "59.70", block="minimum", name="block"),
    fact("renewable_surcharge", "3.98"),
    # 500 + 2,100 + 2,025 + 41.58 + 515.22 − 482.40 + 799 (not 799.98) = 5,498.40
    fact("model_bill", "5498", kwh="201", name="bill"),
]


@pytest.mark.parametrize(
    ("values", "expected"),
    [({}, []), ({"bill": "5489"}, [("5489", "5498")]), ({"block": "57.90"}, [("57.90", "59.70")])],
)
def test_worked_bill(values, expected):
    facts = [f | {"working": "w1"} for f in changed(WORKED_BILL, **values)]
    result = checked("2025-09", facts, area="kansai")
    assert mismatches(result) == expected
    assert ("match" in verdicts(result, "worked-bill")) == (not values)


@pytest.mark.parametrize(("scheme", "verdict"), [("current", "mismatch"), (None, "match")])
def test_only_an_unknown_format_may_leave_the_surcharge_uncut(scheme, verdict):
    facts = [f | {"working": "w1"} for f in changed(WORKED_BILL, bill="5499")]
    result = checked("2025-09", facts, area="kansai", scheme=scheme)
    assert verdicts(result, "worked-bill") == [verdict]


def test_change_of_a_quarter_is_from_the_quarter_before():
    facts = [
        fact("unit_price", "1.01", through="2006-09"),
        fact("unit_price", "0.90", month="2006-04", through="2006-06"),
        fact("unit_price_change", "0.11", through="2006-09"),
    ]
    assert verdicts(checked("2006-07", facts), "price-change") == ["match"]


def test_amounts_within_a_bill_that_no_rate_explains_are_no_mismatch():
    items = [fact("model_bill_part", value, part="fuel_adjustment") for value in ("15", "-5")]
    relief = fact("model_bill_part", "63", kwh="300", part="subsidy", within="model_bill_change")
    result = checked("2009-04", [*items, relief])
    assert [check.verdict for check in result.checks] == ["unchecked", "unchecked", "note"]


def test_worked_bill_with_a_tier_missing_is_unchecked():
    facts = changed([f for f in WORKED_BILL if f.get("name") != "second_tier"])
    result = checked("2025-09", [f | {"working": "w1"} for f in facts], area="kansai")
    assert verdicts(result, "worked-bill") == ["unchecked"]


@pytest.mark.parametrize(
    ("fields", "verdict"),
    [
        ({}, "mismatch"),
        ({"format": None}, "note"),
        ({"terms": [{"kind": "bill_change_cause"}]}, "note"),
    ],
)
def test_bill_change_out_of_bounds_is_a_note_where_it_may_have_another_cause(fields, verdict):
    result = checked_hokuriku(fields=fields, bill="7415", bill_change="484")
    assert verdicts(result, "model-bill-bounds") == [verdict]


def test_tiers_and_seasons_are_no_repeats():
    facts = [fact("energy_rate", value) for value in ("29.62", "36.37", "40.32")]
    assert checked("2025-05", facts).checks == []


def test_footnote_with_fewer_labels_must_agree_with_the_table():
    table = [fact("subsidy", "2.5", area=area) for area in ("chubu", "hokuriku")]
    assert mismatches(checked("2031-03", [*table, fact("subsidy", "2")])) == [("2", "2.5")]


@pytest.mark.parametrize(
    ("values", "verdict"),
    [(["2.77", "0.37"], "note"), (["0.37", "-0.16"], "note"), (["0.37", "0.73"], "mismatch")],
    ids=["before and after the subsidy", "with and without the cap", "a slip"],
)
def test_two_prices_under_one_label(values, verdict):
    result = checked("2025-09", [fact("unit_price", value) for value in values], area="kansai")
    assert verdicts(result, "repeat") == [verdict]


def test_several_disagreements_in_an_unknown_format_point_to_an_unread_label():
    prices = {"high": ["-0.35", "2.02"], "extra_high": ["-0.35", "1.98"]}
    facts = [fact("unit_price", v, voltage=voltage) for voltage, vs in prices.items() for v in vs]
    result = checked("2025-05", facts)
    assert (result.status, verdicts(result, "repeat")) == ("incomplete", ["note", "note"])


@pytest.mark.parametrize(
    ("value", "verdict"), [("745", "match"), ("8", "note"), ("754", "mismatch")]
)
def test_part_of_a_bill_that_fits_its_change_is_a_note(value, verdict):
    facts = [
        fact("renewable_surcharge", "2.98"),
        fact("model_bill_part", value, kwh="250", part="renewable_surcharge", within="model_bill"),
    ]
    assert verdicts(checked("2020-05", facts), "model-bill-part") == [verdict]
