"""Small records of invented retailers, as `nencho extract` would save them."""

from extractor.months import shift
from extractor.record.facts import Fact
from extractor.record.notice import Record, Source

# Tokyo's low-voltage price under the current scheme, after any subsidy.
TOKYO = {"2025-03": "-8.83", "2025-04": "-7.38", "2025-05": "-6.19"}
TOKYO_OLDER_IN_MAY = "4.45"

# A month that no release's reference data will reach, with the trade prices of May 2025's bill.
FAR_MONTH = "2090-05"
TRADE = {"crude_price": "75519", "lng_price": "96530", "coal_price": "22788"}


def price(value, month, **scope):
    where = {"area": "tokyo", "voltage": "low"} | scope
    return {"kind": "unit_price", "value": value, "unit": "JPY/kWh", "month": month, **where}


def subsidy(value, month, **scope):
    return price(value, month, area=None, **scope) | {"kind": "subsidy"}


def trade_prices(month, **others):
    period = f"{shift(month, -5)}/{shift(month, -3)}"
    return [
        {
            "kind": kind,
            "value": value,
            "unit": "JPY/kl" if kind == "crude_price" else "JPY/t",
            "period": period,
        }
        for kind, value in (TRADE | others).items()
    ]


def notice(retailer, month, *facts, name=None, **fields):
    return Record(
        source=Source(name=name or f"{retailer}-{month}.pdf"),
        publisher=retailer and f"{retailer}株式会社",
        retailer=retailer,
        commodity="electricity",
        billing_month=month,
        facts=[Fact(id=f"f{n}", printed=fact["value"], **fact) for n, fact in enumerate(facts, 1)],
        **fields,
    )


def tokyo(retailer, month, last=None, **fields):
    """The right price, and beside it whatever `last` says that last month's was."""
    facts = [price(TOKYO[month], month)] + ([price(last, shift(month, -1))] if last else [])
    return notice(retailer, month, *facts, **fields)


def with_slip(retailer="aoba", printed="-6.91", **fields):
    """May's price printed twice as it is, and a third time otherwise."""
    prices = [price(value, "2025-05") for value in (TOKYO["2025-05"], TOKYO["2025-05"], printed)]
    return notice(retailer, "2025-05", *prices, **fields)
