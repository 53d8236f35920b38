import re

import pytest

from tests.batch.notices import FAR_MONTH, notice, price, with_slip

REVIEW = ("--reviewer", "佐藤", "--reason", "Refund agreed")


def first_finding(desk):
    desk.put(with_slip())
    result = desk.batch()
    assert result.exit_code == 1
    return re.search(r"^  ([0-9a-f]{10})  ", result.stdout, re.M)[1]


def test_an_accepted_finding_stays_visible_and_no_longer_fails_the_run(any_desk):
    finding = first_finding(any_desk)

    assert any_desk.accept(finding, *REVIEW).exit_code == 0
    result = any_desk.batch()

    assert result.exit_code == 0
    assert "1 finding is accepted" in result.stdout
    assert "Refund agreed" in (any_desk.out / "report.html").read_text("utf-8")
    assert "accepted by 佐藤: Refund agreed" in any_desk.accept().stdout
    assert any_desk.sql("SELECT status FROM notices") == [("mismatch",)]


@pytest.mark.parametrize(
    ("later", "code"),
    [
        (with_slip(issued_on="2025-04-09"), 0),
        (with_slip(printed="-6.92"), 1),
        (with_slip("botan"), 1),
    ],
    ids=["the same figures re-issued", "other figures", "another retailer"],
)
def test_an_acceptance_covers_only_the_same_figures(desk, later, code):
    desk.accept(first_finding(desk), *REVIEW)
    desk.put(later, "later.json")

    assert desk.batch().exit_code == code


def test_an_acceptance_expires(any_desk):
    any_desk.accept(first_finding(any_desk), *REVIEW, "--expires", "2999-12-31")
    assert any_desk.batch().exit_code == 0

    any_desk.sql("UPDATE acceptances SET expires_on = '2020-01-01'")

    assert any_desk.batch().exit_code == 1
    assert "Refund agreed" not in (any_desk.out / "report.html").read_text("utf-8")


def test_a_withdrawn_acceptance_stays_on_record(desk):
    finding = first_finding(desk)
    desk.accept(finding, *REVIEW)

    desk.accept(finding, "--withdraw")

    assert desk.batch().exit_code == 1
    assert desk.sql("SELECT reviewer FROM acceptances WHERE withdrawn_on IS NOT NULL") == [
        ("佐藤",)
    ]


def test_accepting_a_finding_does_not_prove_the_other_prices(desk):
    prices = [price(value, FAR_MONTH) for value in ("1.00", "1.00", "1.10")]
    desk.put(notice("aoba", FAR_MONTH, *prices, price("2.00", FAR_MONTH, area="kansai")))
    desk.batch()
    desk.accept(desk.accept().stdout.split()[0], *REVIEW)

    assert desk.batch("--fail-on", "mismatch,incomplete").exit_code == 3


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["0000000000", *REVIEW], "no finding has the id 0000000000"),
        (["{id}", "--reviewer", "佐藤", "--reason", " "], "give --reviewer and --reason"),
        (["{id}", *REVIEW, "--expires", "2020-01-01"], "that day has passed"),
        (REVIEW, "Name a FINDING"),
    ],
)
def test_a_wrong_call_accepts_nothing(desk, arguments, message):
    finding = first_finding(desk)

    result = desk.accept(*(argument.format(id=finding) for argument in arguments))

    assert result.exit_code == 2
    assert message in result.stderr
    assert desk.sql("SELECT * FROM acceptances") == []


def test_accept_creates_no_database(desk):
    result = desk.accept()

    assert result.exit_code == 2
    assert "run `nencho batch` first" in result.stderr
    assert not desk.out.exists()
