"""unit_prices.csv, written so that Japanese Excel opens it rightly."""

import codecs
import csv
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal
from pathlib import Path

from extractor.report.files import replacing
from extractor.store.tables import UNIT_PRICE_COLUMNS

_OPENS_A_FORMULA = ("=", "+", "-", "@")


def write_prices(rows: Iterable[Sequence[object]], path: Path) -> None:
    with replacing(path) as file:
        # Without the byte-order mark, Excel would take the file for CP932.
        writer = csv.writer(codecs.getwriter("utf-8-sig")(file))
        writer.writerow(UNIT_PRICE_COLUMNS)
        for row in rows:
            cells = zip(UNIT_PRICE_COLUMNS, row, strict=True)
            writer.writerow(
                _number(cell) if name == "value" else _text(cell) for name, cell in cells
            )


def _number(value: object) -> str:
    return f"{Decimal(str(value)):f}"


def _text(value: object) -> str:
    text = str(value or "")
    # Japanese Excel also starts a formula at a full-width ＝ or ＋.
    opening = unicodedata.normalize("NFKC", text.lstrip()[:1])
    return f"'{text}" if opening.startswith(_OPENS_A_FORMULA) else text
