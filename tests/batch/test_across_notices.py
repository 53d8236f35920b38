import pytest

from extractor.compare.outline import Topic, outline_of
from extractor.compare.peers import Peers
from extractor.record.facts import Term
from tests.batch.desk import Desk
from tests.batch.notices import (
    FAR_MONTH,
    TOKYO_OLDER_IN_MAY,
    notice,
    price,
    subsidy,
    tokyo,
    trade_prices,
)


def verdicts(desk, sha256, rule):
    return [check["verdict"] for check in desk.checks(sha256, rule)]


def test_a_misquoted_month_is_a_mismatch_that_cites_the_earlier_notice(any_desk):
    april = any_desk.put(tokyo("aoba", "2025-04"))
    may = any_desk.put(tokyo("aoba", "2025-05", last="-7.83"))

    assert any_desk.batch().exit_code == 1

    (check,) = any_desk.checks(may, "earlier-notice")
    assert (check["verdict"], check["subject"]) == ("mismatch", "f2")
    assert (check["published"], check["recomputed"]) == ("-7.83", "-7.38")
    assert check["diagnosis"] == {"yen_per_kwh": "0.45", "loser": "retailer"}
    assert check["cites"] == [{"sha256": april, "fact": "f1"}]
    assert (may, april, "f1") in any_desk.sql(
        "SELECT sha256, cited_sha256, cited_fact FROM citations"
    )
    proofs = {price["month"]: price["proof"] for price in any_desk.record(may)["prices"]}
    assert proofs == {"2025-04": "contradicted", "2025-05": "proven"}
    assert any_desk.record(april)["status"] == "verified"


def test_an_earlier_notice_that_arrives_late_fails_the_run_that_it_came_in(desk):
    desk.put(tokyo("aoba", "2025-05", last="-7.83"))
    assert desk.batch().exit_code == 0
    desk.clear()
    desk.put(tokyo("aoba", "2025-04"))

    result = desk.batch()

    assert result.exit_code == 1
    assert "published -7.83, recomputed -7.38" in result.stdout


def test_a_month_quoted_rightly_matches_but_is_not_proven_by_that(desk):
    desk.put(notice("aoba", "2025-04", price("1.23", "2025-04")))
    may = desk.put(tokyo("aoba", "2025-05", last="1.230"))
    desk.batch()

    assert verdicts(desk, may, "earlier-notice") == ["match"]
    assert desk.sql("SELECT DISTINCT proof FROM prices WHERE month = '2025-04'") == [("unproven",)]


@pytest.mark.parametrize(
    ("earlier", "retailer"),
    [
        (tokyo("botan", "2025-04"), "aoba"),
        (tokyo(None, "2025-04"), None),
        (notice("aoba", "2025-04", price("2.00", "2025-04", area="kansai")), "aoba"),
    ],
)
def test_another_retailer_or_area_is_no_precedent(desk, earlier, retailer):
    desk.put(earlier)
    may = desk.put(tokyo(retailer, "2025-05", last="-7.83"))

    assert desk.batch().exit_code == 0
    assert desk.checks(may, "earlier-notice") == []


def test_a_figure_that_is_a_mismatch_already_is_not_blamed_twice(desk):
    april = [price(value, "2025-04") for value in ("-7.38", "-7.38", "-7.83")]
    desk.put(tokyo("aoba", "2025-04"))
    desk.put(notice("aoba", "2025-05", price("-6.19", "2025-05"), *april))
    desk.batch()

    assert desk.sql("SELECT count(*) FROM checks WHERE verdict = 'mismatch'") == [(1,)]


def test_a_re_issue_of_the_earlier_notice_ends_the_mismatch(desk):
    desk.put(notice("aoba", "2025-04", price("-7.83", "2025-04")))
    may = desk.put(tokyo("aoba", "2025-05", last="-7.38"))
    assert desk.batch().exit_code == 1

    desk.put(tokyo("aoba", "2025-04"), "corrected.json")

    assert desk.batch().exit_code == 0
    assert verdicts(desk, may, "earlier-notice") == ["match"]


@pytest.mark.parametrize(
    ("may_price", "now"), [(TOKYO_OLDER_IN_MAY, "tokyo-older"), ("-3.33", "no known scheme")]
)
def test_leaving_the_scheme_of_earlier_months_is_a_note(desk, may_price, now):
    march = desk.put(tokyo("aoba", "2025-03"))
    may = desk.put(notice("aoba", "2025-05", price(may_price, "2025-05")))

    assert desk.batch().exit_code == 0

    (check,) = desk.checks(may, "scheme-change")
    assert check["verdict"] == "note"
    assert check["message"]["en"].endswith(f"tokyo-current in 2025-03, and now follows {now}.")
    assert check["cites"] == [{"sha256": march, "fact": "f1"}]


def test_a_price_that_only_lacks_inputs_has_not_left_its_scheme(desk):
    desk.put(tokyo("aoba", "2025-04"))
    desk.put(tokyo("aoba", "2025-05"))
    desk.put(notice("aoba", FAR_MONTH, price("-3.33", FAR_MONTH)))
    desk.batch()

    assert desk.sql("SELECT * FROM checks WHERE rule = 'scheme-change'") == []


def far(retailer, *facts):
    return notice(retailer, FAR_MONTH, price("-7.19", FAR_MONTH), *facts)


def witness(retailer, **trade):
    return far(retailer, subsidy("1.00", FAR_MONTH), *trade_prices(FAR_MONTH, **trade))


def test_a_trade_price_that_differs_from_the_others_is_only_a_note(desk):
    aoba, botan = desk.put(witness("aoba")), desk.put(witness("botan"))
    odd = desk.put(witness("chidori", crude_price="57519"))

    assert desk.batch().exit_code == 0

    (check,) = desk.checks(odd, "peer-trade-price")
    assert (check["verdict"], check["published"], check["recomputed"]) == ("note", "57519", "75519")
    assert check["cites"] == [{"sha256": aoba, "fact": "f3"}, {"sha256": botan, "fact": "f3"}]
    assert desk.checks(aoba, "peer-trade-price") == []


def test_what_two_retailers_agree_on_proves_a_third_until_one_disagrees(any_desk):
    def proof():
        return any_desk.record(third)["prices"][0]["proof"]

    third, aoba = any_desk.put(far("chidori")), any_desk.put(witness("aoba"))
    any_desk.batch()
    assert proof() == "unproven"

    botan = any_desk.put(witness("botan"))
    any_desk.batch()
    assert proof() == "proven"
    cited = any_desk.sql(f"SELECT DISTINCT cited_sha256 FROM citations WHERE sha256 = '{third}'")
    assert set(cited) == {(aoba,), (botan,)}

    any_desk.put(witness("daichi", lng_price="90000"))
    any_desk.batch()
    assert proof() == "unproven"


def test_agreed_figures_never_raise_a_mismatch(desk):
    desk.put(witness("aoba"))
    desk.put(witness("botan"))
    stated = [Term(kind="scheme", value="current")]
    desk.put(notice("chidori", FAR_MONTH, price("-1.00", FAR_MONTH), terms=stated))

    assert desk.batch().exit_code == 0
    assert desk.sql("SELECT proof FROM unit_prices WHERE retailer = 'chidori'") == [("unproven",)]


@pytest.mark.parametrize(
    ("statements", "agreed"),
    [
        ([("aoba", "1.0"), ("botan", "1.00")], ["1"]),
        ([("aoba", "1"), ("aoba", "1")], []),
        ([("aoba", "1"), (None, "1")], []),
        ([("aoba", "1"), ("botan", "1"), ("chidori", "2")], []),
        ([("aoba", "1"), ("botan", "1"), (None, "2")], []),
    ],
)
def test_an_agreement_takes_two_named_retailers_and_no_dissent(statements, agreed):
    records = [far(retailer, subsidy(value, FAR_MONTH)) for retailer, value in statements]
    peers = Peers({str(n): outline_of(record) for n, record in enumerate(records)})

    assert [(each.topic, each.value) for each in peers.agreements()] == [
        (Topic("subsidy", FAR_MONTH, "low"), value) for value in agreed
    ]


def test_the_order_of_arrival_changes_no_output(desk):
    records = [
        tokyo("aoba", "2025-04"),
        notice("aoba", "2025-05", price(TOKYO_OLDER_IN_MAY, "2025-05"), price("-7.83", "2025-04")),
        *(witness("botan"), witness("chidori"), witness("daichi"), far("enoki")),
    ]
    backwards = Desk(desk.folder / "backwards")
    for record in records:
        desk.put(record)
    desk.batch()
    for record in reversed(records):
        backwards.put(record)
        backwards.batch()

    assert backwards.outputs() == desk.outputs()
