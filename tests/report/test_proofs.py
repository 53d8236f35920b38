from extractor.record.checks import Check
from extractor.report.html.proofs import explained_prices
from extractor.report.language import words_in
from tests.report.records import record


def steps_of(notice):
    [explained] = explained_prices(notice, words_in("en"))
    return explained.steps


def agreeing(rule, subject, working, basis="notice"):
    return Check(rule=rule, verdict="match", subject=subject, basis=basis, working=working)


def test_a_proof_goes_back_to_its_first_formula_and_skips_mere_comparisons():
    notice = record(off_by=0)
    notice.checks[0].basis = "notice"
    notice.checks[:0] = [
        agreeing("repeat", "f1", "−6.77 = −6.77"),
        agreeing("averaging-window", "f2", "2024-12/2025-02 → 2025-05"),
        agreeing("average-fuel-price", "f2", "38,790 → 38,800", basis="reference"),
    ]
    assert steps_of(notice) == [
        "38,790 → 38,800",
        "(38,800 − 79,800) × 0.165 ÷ 1,000 = −6.765 → −6.77",
        "With figures from outside the notice",
    ]


def test_a_contradicted_price_gives_its_recomputation_or_says_that_it_rests_on_another():
    assert steps_of(record()) == ["recomputed as -6.77: see the findings"]
    assert steps_of(record(checks=[])) == ["rests on a figure that mismatches"]


def test_an_unproven_price_names_what_is_missing():
    notice = record(checks=[])
    notice.prices[0].proof = "unproven"
    notice.prices[0].missing = ["trade_prices 2026-05/2026-07", "island_base_unit_price"]
    assert steps_of(notice) == [
        "needs Trade statistics 2026-05–2026-07, Base unit price, island formula"
    ]
