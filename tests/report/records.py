"""Checked records for the report's tests: the samples', and some built to order."""

import hashlib
from decimal import Decimal
from functools import cache

import extractor
from extractor.record.base import Place
from extractor.record.checks import Check, Diagnosis, Formula, Message, Operand, Price
from extractor.record.facts import Fact, Unread
from extractor.record.notice import Record, Source
from extractor.report.entry import Entry
from tests.generator.samples import SAMPLES

MISTAKEN = next(sample for sample in SAMPLES if sample.mistake)


def entry_of(path):
    return Entry(extractor.check(extractor.extract(path)), path.read_bytes)


@cache
def sample_entries():
    return [entry_of(sample.path) for sample in SAMPLES]


def record(name="a.pdf", *, off_by="0.01", area="tokyo", month="2025-05", **fields):
    """A notice whose one price is `off_by` yen above its recomputation, −6.77."""
    off_by = Decimal(off_by)
    published = Decimal("-6.77") + off_by
    scope = {"month": month, "area": area, "voltage": "low", "menu": fields.pop("menu", None)}
    price = {"kind": "unit_price", "value": published, "unit": "JPY/kWh", **scope}
    facts = [
        Fact(id="f1", printed=f"▲{-published}円", at=Place(line=3, column=7), **price),
        Fact(id="f2", kind="average_fuel_price", value=38800, printed="38,800円", month=month),
    ]
    check = Check(
        rule="fuel-price-formula",
        verdict="mismatch" if off_by else "match",
        subject="f1",
        inputs=["f2"],
        basis="reference",
        published=str(published),
        recomputed="-6.77",
        working="(38,800 − 79,800) × 0.165 ÷ 1,000 = −6.765 → −6.77",
        message=Message(en="They differ.", ja="一致しません。"),
        formula=Formula(
            expression="ROUND(({average_fuel_price}-{base_fuel_price})*{base_unit_price}/1000,2)",
            operands=[
                Operand(name="average_fuel_price", value=38800, fact="f2"),
                Operand(name="base_fuel_price", value=79800, source="the supply terms"),
                Operand(name="base_unit_price", value="0.165", source="the supply terms"),
            ],
            unrounded="-6.765",
        ),
        sources=["the supply terms"],
        diagnosis=Diagnosis(yen_per_kwh=off_by, loser="customer") if off_by else None,
    )
    defaults = {
        "source": Source(name=name, sha256=hashlib.sha256(ascii(name).encode()).hexdigest()),
        "publisher": "あおば電力株式会社",
        "billing_month": month,
        "status": "mismatch" if off_by else "verified",
        "facts": facts,
        "checks": [check],
        "prices": [Price(facts=["f1"], proof="contradicted" if off_by else "proven", **price)],
    }
    return Record(**defaults | fields)


def saying(text):
    """A record with `text` wherever a file or a notice can put words of its own."""
    made = record(
        text, publisher=text, menu=text, unread=[Unread(printed=text, why=text)], doubts=[text]
    )
    made.facts[0].printed = text
    return made
