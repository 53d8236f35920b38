"""One retailer's prices from month to month."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from extractor.compare.outline import Quote


class Precedent(NamedTuple):
    """A price, and the price in an earlier notice that it is held against."""

    quote: Quote
    earlier: Quote
    sha256: str


# By value: two notices, or two rows that no label tells apart, may give one plan two prices.
_Announced = dict[Decimal, tuple[Quote, str]]


class History:
    """What a retailer announced for each plan and month. Notices are added oldest month first."""

    def __init__(self) -> None:
        self._announced: dict[str, dict[str, _Announced]] = defaultdict(dict)

    def add(self, sha256: str, billing_month: str, quotes: Sequence[Quote]) -> None:
        for quote in quotes:
            if quote.month == billing_month:
                announced = self._announced[quote.plan].setdefault(billing_month, {})
                announced[Decimal(quote.value)] = quote, sha256

    def requoted(self, billing_month: str, quotes: Sequence[Quote]) -> Iterator[Precedent]:
        """Each price quoted for an earlier month, with what that month's own notice said."""
        for quote in quotes:
            announced = self._announced[quote.plan].get(quote.month)
            if announced and quote.month < billing_month:
                last = next(reversed(announced.values()))
                yield Precedent(quote, *announced.get(Decimal(quote.value), last))

    def departures(self, billing_month: str, quotes: Sequence[Quote]) -> Iterator[Precedent]:
        """Each price of the billing month that no longer follows the scheme that its plan did."""
        for quote in quotes:
            if quote.month == billing_month and _is_placed(quote):
                before = self._last_placed(quote.plan, billing_month)
                schemes = [earlier.scheme for earlier, _ in before]
                if before and all(schemes) and quote.scheme not in schemes:
                    yield Precedent(quote, *before[-1])

    def _last_placed(self, plan: str, before: str) -> list[tuple[Quote, str]]:
        for month, announced in reversed(self._announced[plan].items()):
            if month < before and (
                placed := [entry for entry in announced.values() if _is_placed(entry[0])]
            ):
                return placed
        return []


def _is_placed(quote: Quote) -> bool:
    """A price that only lacked inputs, or is a known slip, says nothing about its scheme."""
    return quote.proof != "contradicted" and (quote.scheme is not None or quote.fits_no_scheme)
