"""nencho calc"""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import get_args

import click

from extractor.audit import notation
from extractor.audit.reference import load_reference
from extractor.audit.standard import StandardPrice, standard_prices
from extractor.audit.wording import say, say_missing
from extractor.cli import options, streams
from extractor.cli.exits import BY_STATUS
from extractor.cli.tariff_options import AREA, MONTH
from extractor.record.facts import Voltage
from extractor.report import describe
from extractor.report.language import Words, choose_language, words_in


@click.command("calc")
@click.option("--area", required=True, type=AREA, help="The grid area.")
@click.option("--month", required=True, type=MONTH, help="The billing month, such as 2025-05.")
@click.option("--voltage", type=click.Choice(get_args(Voltage)), default="low", show_default=True)
@click.option(
    "--scheme",
    metavar="NAME",
    help="current, older, or an id that `nencho reference` shows.  [default: the one in force]",
)
@options.jepx
@options.reference
@options.customs
@options.lang
def command(
    area: str,
    month: str,
    voltage: str,
    scheme: str | None,
    jepx: tuple[Path, ...],
    reference_folders: tuple[Path, ...],
    customs: Path | None,
    lang: str | None,
) -> None:
    """Compute an area's standard unit price as billed, and show the working.

    Exits with 3 if an input is missing.

    \b
    Examples:
      nencho calc --area tokyo --month 2025-05
      nencho calc --area kansai --month 2025-05 --voltage high --jepx spot_summary_2024.csv
    """
    words = words_in(choose_language(lang))
    reference = load_reference(reference_folders, customs, jepx)
    prices = list(standard_prices(reference, area, voltage, month))
    prices = _of_scheme(prices, scheme) if scheme else _usual(prices, month)
    title = (
        words.name("area", area),
        words.name("qualifier", voltage),
        describe.month(month, words),
    )
    streams.print_line(describe.listed(title, words))
    for price in prices:
        for line in _lines(price, words):
            streams.print_line(describe.plain(line))
    if not prices:
        streams.print_line(words.of(say("no_scheme")))
    if not prices or any(price.missing for price in prices):
        sys.exit(BY_STATUS["incomplete"])


def _usual(prices: list[StandardPrice], month: str) -> list[StandardPrice]:
    """The current scheme; before it began the older, and both while retailers changed over."""
    current = [price for price in prices if "current" in price.scheme.names]
    if any(month >= (price.scheme.confirmed_from or month) for price in current):
        return current
    return [price for price in prices if price.scheme.names] or prices


def _of_scheme(prices: list[StandardPrice], name: str) -> list[StandardPrice]:
    named = [price for price in prices if name in (price.scheme.id, *price.scheme.names)]
    if named or not prices:
        return named
    ids = ", ".join(dict.fromkeys(price.scheme.id for price in prices))
    raise click.BadParameter(f"{name!r} is not one of {ids}.", param_hint="--scheme")


def _lines(price: StandardPrice, words: Words) -> Iterator[str]:
    block = words.of(say("first_kwh", kwh=price.scheme.block_kwh)) if price.is_block else None
    unit = words.name("unit", "JPY/contract" if price.is_block else "JPY/kWh")
    for reading in price.readings:
        label = (price.scheme.id, block, words.of(say("with_cap")) if reading.remarks else None)
        yield ""
        yield f"{describe.listed(label, words)}: {notation.result(reading.expr)} {unit}"
        yield from (f"  {step}" for step in notation.working(reading.expr).split("; "))
        yield f"  {words('source')}: {' / '.join(reading.sources)}"
        if not reading.is_confirmed:
            yield f"  {words.of(say('unconfirmed'))}"
    if price.missing:
        yield ""
        name = describe.listed((price.scheme.id, block), words)
        yield f"{name}: {words.of(say_missing(price.missing))}"
