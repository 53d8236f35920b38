"""Records written fact by fact, and short views of what the audit makes of them."""

from extractor.audit import audit
from extractor.audit.reference import load_reference
from extractor.record.notice import Record

REFERENCE = load_reference()


def fact(kind, value, **qualifiers):
    return {"kind": kind, "value": value, **qualifiers}


def trade(crude, lng, coal, **qualifiers):
    prices = {"crude_price": crude, "lng_price": lng, "coal_price": coal}
    return [fact(kind, value, **qualifiers) for kind, value in prices.items()]


def record(month, facts, *, area=None, scheme=None, terms=(), **fields):
    """With a `scheme`, the record is one that a profile vouches for."""
    stated = [{"kind": "scheme", "value": scheme}, {"kind": "no_cap"}] if scheme else []
    return Record.model_validate(
        {
            "source": {"name": "notice.txt"},
            "commodity": "electricity",
            "format": "a-profile" if scheme else None,
            "billing_month": month,
            "facts": [
                {"id": f"f{n}", "month": month if "price" in f["kind"] else None, "area": area} | f
                for n, f in enumerate(facts, 1)
            ],
            "terms": [*stated, *terms],
        }
        | fields
    )


def checked(month, facts, *, reference=REFERENCE, **fields):
    return audit(record(month, facts, **fields), reference)


def changed(facts, **values):
    """`values` maps a fact's name to its new value. The name is dropped from every fact."""
    assert values.keys() <= {f.get("name") for f in facts}
    return [
        {k: v for k, v in f.items() if k != "name"}
        | {"value": values.get(f.get("name"), f["value"])}
        for f in facts
    ]


def with_verdict(result, verdict, rule=None):
    return [c for c in result.checks if c.verdict == verdict and rule in (None, c.rule)]


def mismatches(result):
    return [(check.published, check.recomputed) for check in with_verdict(result, "mismatch")]


def proofs(result):
    return [price.proof for price in result.prices]


def hokuriku(year=2025):
    """A notice with its whole working, for May; April's price is after a subsidy of 1.30."""
    may, april = f"{year}-05", f"{year}-04"
    standing = {"month": None}
    return [
        fact("unit_price", "-6.77", name="price"),
        fact("unit_price", "-7.95", month=april, name="last_price"),
        fact("unit_price_change", "1.18", name="change"),
        fact("subsidy", "1.30", month=april, name="subsidy"),
        fact("average_fuel_price", "38800", period=f"{year - 1}-12/{year}-02", name="average"),
        fact("average_fuel_price", "39500", month=april, name="last_average"),
        fact("fuel_price_gap", "-41000", name="gap"),
        fact("base_fuel_price", "79800", name="base", **standing),
        fact("base_unit_price", "0.165", name="unit", **standing),
        fact("crude_price", "75519", name="crude"),
        fact("lng_price", "96530", name="lng"),
        fact("coal_price", "22788", name="coal"),
        *trade("74684", "97032", "23360", month=april),
        fact("renewable_surcharge", "3.98", month=may, name="surcharge"),
        fact("renewable_surcharge", "3.49", month=april),
        fact("model_bill", "7315", month=may, kwh="230", name="bill"),
        fact("model_bill", "6931", month=april, kwh="230"),
        fact("model_bill_change", "384", month=may, name="bill_change"),
        fact(
            "model_bill_part",
            "915",
            month=may,
            part="renewable_surcharge",
            within="model_bill",
            name="bill_surcharge",
        ),
    ]


def checked_hokuriku(year=2025, fields=None, **values):
    facts = changed(hokuriku(year), **values)
    return checked(f"{year}-05", facts, area="hokuriku", scheme="current", **(fields or {}))
