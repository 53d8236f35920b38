"""Figures that retailers agree on, standing in for the reference where it has run out."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

from extractor.audit.reference import Reference
from extractor.audit.reference.entries import Subsidy, TradePrices
from extractor.compare.outline import TRADE_PRICES
from extractor.compare.peers import Agreement
from extractor.record.checks import Citation


def gaps_filled(reference: Reference, agreements: Iterable[Agreement]) -> list[Agreement]:
    """The agreements on what the reference does not know."""
    return [agreement for agreement in agreements if _fills_a_gap(reference, agreement)]


def extend(reference: Reference, agreements: Sequence[Agreement]) -> Reference:
    subsidies = []
    periods: dict[str, list[Agreement]] = defaultdict(list)
    for agreement in agreements:
        kind, when, voltage = agreement.topic
        if kind in TRADE_PRICES:
            periods[when].append(agreement)
        else:
            entry = {"first": when, "through": when, "voltage": voltage, "value": agreement.value}
            subsidies.append(Subsidy.model_validate(entry | _provenance([agreement])))
    trade_prices = [
        TradePrices.model_validate(
            {"period": period, **{each.topic.kind: each.value for each in agreed}}
            | _provenance(agreed)
        )
        for period, agreed in periods.items()
        if len(agreed) == len(TRADE_PRICES)
    ]
    return reference.extended(trade_prices, subsidies)


def _fills_a_gap(reference: Reference, agreement: Agreement) -> bool:
    kind, when, voltage = agreement.topic
    value = Decimal(agreement.value)
    if kind in TRADE_PRICES:
        return value > 0 and reference.trade_prices(when) is None
    return value >= 0 and voltage != "extra_high" and reference.subsidy(when, voltage) is None


def _provenance(agreements: Sequence[Agreement]) -> dict[str, Any]:
    witnesses = [witness for agreement in agreements for witness in agreement.witnesses]
    retailers = ", ".join(sorted({witness.retailer for witness in witnesses}))
    return {
        "source": f"as printed by {retailers}",
        "cites": [Citation(sha256=witness.sha256, fact=witness.fact) for witness in witnesses],
    }
