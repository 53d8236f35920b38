"""Trade prices (貿易統計): against the announced ones, and against their own months."""

from collections.abc import Iterator
from decimal import Decimal

from extractor.audit.equations import Equation, Reading, equation, unchecked
from extractor.audit.expression import apply, known, printed
from extractor.audit.figures import TRADE_PRICES
from extractor.audit.tariff.inputs import Inputs
from extractor.audit.timing import length
from extractor.months import months_between

# Retailers announce on different days, and customs revises its figures in between.
_BETWEEN_ANNOUNCEMENTS = Decimal("0.01")


def against_reference(inputs: Inputs) -> Iterator[Equation]:
    for figure in inputs.notice.of_kind(*TRADE_PRICES):
        entry = inputs.reference.trade_prices(figure.period) if figure.period else None
        if entry:
            expected = known(figure.kind, entry, *entry.bounds(figure.kind))
            reading = Reading(expected, margin=_BETWEEN_ANNOUNCEMENTS)
            yield equation("trade-price", figure, [reading], "note")
        elif figure.period and length(figure.period) == 3:
            yield unchecked("trade-price", figure, f"trade_prices {figure.period}")


def between_months(inputs: Inputs) -> Iterator[Equation]:
    """A period's price is weighted by quantity: not the mean of its months, but between them."""
    for figure in inputs.notice.of_kind(*TRADE_PRICES):
        if figure.period and length(figure.period) == 3:
            months = months_between(*figure.period.split("/"))
            found = (inputs.printed_trade_price(figure.kind, f"{m}/{m}") for m in months)
            monthly = [printed(price) for price in found if price]
            if len(monthly) == len(months):
                yield equation("trade-price-months", figure, [Reading(apply("BETWEEN", *monthly))])
