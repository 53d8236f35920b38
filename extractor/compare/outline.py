"""The little of a record that other notices are held against, so that thousands fit in memory."""

import unicodedata
from datetime import date
from typing import NamedTuple

from extractor.months import months_between
from extractor.record.checks import Price, Proof
from extractor.record.facts import UNDATED_SCOPE, Fact
from extractor.record.notice import Record

TRADE_PRICES = ("crude_price", "lng_price", "coal_price")


class Topic(NamedTuple):
    """A figure that is the same for every retailer: a period's trade price, a month's subsidy."""

    kind: str
    when: str
    voltage: str = ""


class Statement(NamedTuple):
    topic: Topic
    value: str
    fact: str


class Outline(NamedTuple):
    """`plans` are those priced for the billing month, and `months` all that have a price."""

    retailer: str | None
    billing_month: str | None
    issued_on: date | None
    plans: tuple[str, ...]
    months: tuple[str, ...]
    statements: tuple[Statement, ...]


class Quote(NamedTuple):
    """One entry of a record's `prices`."""

    plan: str
    month: str
    value: str
    fact: str
    proof: Proof
    scheme: str | None
    fits_no_scheme: bool


def outline_of(record: Record) -> Outline:
    prices = record.prices or []
    plans = {plan_of(price) for price in prices if price.month == record.billing_month}
    months = {record.billing_month, *(price.month for price in prices)}
    # A gas notice prints the same statistics, but rounded to ten yen.
    facts = record.facts if record.commodity == "electricity" else []
    statements: dict[tuple[Topic, str], Statement] = {}
    for fact in facts:
        value = f"{fact.value.normalize():f}"
        for topic in _topics(fact):
            statements.setdefault((topic, value), Statement(topic, value, fact.id))
    return Outline(
        record.retailer,
        record.billing_month,
        record.issued_on,
        tuple(sorted(plans)),
        tuple(sorted(filter(None, months))),
        tuple(statements.values()),
    )


def quotes_of(record: Record) -> list[Quote]:
    return [
        Quote(
            plan_of(price),
            price.month,
            f"{price.value:f}",
            price.facts[0],
            price.proof,
            price.scheme,
            price.missing == ["scheme"],
        )
        for price in record.prices or ()
        if price.month and price.facts
    ]


def plan_of(figure: Price | Fact) -> str:
    """What a figure is and whom it applies to, in a form that is the same from month to month."""
    parts = (figure.kind, *(getattr(figure, name) or "" for name in UNDATED_SCOPE))
    return "".join(unicodedata.normalize("NFKC", "|".join(parts)).split())


def _topics(fact: Fact) -> list[Topic]:
    if fact.kind in TRADE_PRICES and fact.period:
        return [Topic(fact.kind, fact.period)]
    # Under a usage month, without tax or for a block, the same subsidy is another figure.
    as_announced = not (fact.month_basis or fact.tax or fact.block or fact.meter_reading)
    if fact.kind == "subsidy" and fact.month and fact.voltage and as_announced:
        months = months_between(fact.month, fact.through) if fact.unit == "JPY/kWh" else []
        return [Topic(fact.kind, month, fact.voltage) for month in months]
    return []
