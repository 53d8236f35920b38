"""nencho reference"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import get_args

import click

from extractor.audit.figures import TRADE_PRICES
from extractor.audit.notation import number
from extractor.audit.reference import Reference, load_reference
from extractor.audit.reference.entries import Entry, FuelFormula, MarketFormula, Scheme
from extractor.audit.timing import window
from extractor.audit.wording import say, say_missing
from extractor.cli import options, streams
from extractor.cli.tariff_options import AREA, MONTH
from extractor.months import month_of
from extractor.record.facts import Kind
from extractor.report import describe
from extractor.report.language import Words, choose_language, words_in


@click.command("reference")
@click.option("--month", type=MONTH, help="The billing month.  [default: this month]")
@click.option("--area", type=AREA, help="Show only this area's schemes.")
@options.reference
@options.customs
@options.lang
def command(
    month: str | None,
    area: str | None,
    reference_folders: tuple[Path, ...],
    customs: Path | None,
    lang: str | None,
) -> None:
    """Show what the audit knows of a billing month, with the sources.

    \b
    Examples:
      nencho reference --month 2025-05 --area tokyo
      nencho reference --month 2027-02 --reference my-reference/
    """
    words = words_in(choose_language(lang))
    reference = load_reference(reference_folders, customs)
    month = month or month_of(date.today().year, date.today().month)
    lines = [describe.month(month, words), *_national(reference, month, words)]
    for scheme in sorted(reference.schemes, key=lambda scheme: scheme.area):
        if scheme.covers(month) and area in (None, scheme.area):
            lines += ["", *_scheme(scheme, month, words)]
    for line in lines:
        streams.print_line(describe.plain(line))


def _national(reference: Reference, month: str, words: Words) -> Iterator[str]:
    period = window(month)
    yield ""
    if trade := reference.trade_prices(period):
        yield f"{words.of(say('trade_prices', period=period))} {_source(trade, words)}"
        for kind in TRADE_PRICES:
            bounds = dict.fromkeys(map(number, trade.bounds(kind)))
            yield f"  {words.name('kind', kind)}: {' – '.join(bounds)}"
    else:
        yield words.of(say_missing([f"trade_prices {period}"]))
    for voltage in ("low", "high"):
        yield _rate(reference, "subsidy", voltage, month, words)
    yield _rate(reference, "renewable_surcharge", "", month, words)


def _rate(reference: Reference, kind: str, voltage: str, month: str, words: Words) -> str:
    rate = reference.rate(kind, month, voltage)
    name = (words.name("kind", kind), voltage and words.name("qualifier", voltage))
    if rate is None:
        return f"{describe.listed(name, words)}: {words.of(say_missing([f'{kind} {month}']))}"
    amount = words("yen_per_kwh", yen=number(rate.value))
    return f"{describe.listed(name, words)}: {amount} {_source(rate, words)}"


def _scheme(scheme: Scheme, month: str, words: Words) -> Iterator[str]:
    yield f"{scheme.id} {_source(scheme, words, scheme.is_confirmed(month))}"
    yield from _parameters(scheme.fuel, scheme, words)
    for kind, formula in (("island_component", scheme.island), ("market_component", scheme.market)):
        if formula:
            yield f"  {words.name('kind', kind)}"
            yield from (f"  {line}" for line in _parameters(formula, scheme, words))
    if market := scheme.market:
        start, end = market.daytime
        means = say("market_means", share=number(market.all_day_share), start=start, end=end)
        yield f"    {words.of(means)}"


def _parameters(
    formula: FuelFormula | MarketFormula, scheme: Scheme, words: Words
) -> Iterator[str]:
    for kind, value in formula:
        if kind not in formula.model_fields_set:
            continue
        if kind == "block_unit_price":
            block = words.of(say("first_kwh", kwh=scheme.block_kwh))
            yield _parameter("base_unit_price", block, value, words)
        elif isinstance(value, dict):
            for voltage, each in value.items():
                yield _parameter(kind, words.name("qualifier", voltage), each, words)
        elif kind in get_args(Kind):
            yield _parameter(kind, None, value, words)


def _parameter(kind: str, qualifier: str | None, value: Decimal, words: Words) -> str:
    return f"  {describe.listed((words.name('kind', kind), qualifier), words)}: {number(value)}"


def _source(entry: Entry, words: Words, is_confirmed: bool = True) -> str:
    key = "from_source" if entry.confirmed and is_confirmed else "from_unconfirmed_source"
    return words.of(say(key, source=entry.source))
