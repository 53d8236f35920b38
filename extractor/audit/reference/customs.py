"""The Ministry of Finance's monthly import table (貿易統計, d61ma.csv)."""

import re
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

from extractor.audit.reference.entries import TradePrices
from extractor.audit.reference.files import csv_rows, read_bytes
from extractor.errors import SettingsError
from extractor.months import month_of, months_between

_COMMODITY_CODES = {"crude_price": "30301", "lng_price": "3050103", "coal_price": "3010105"}
# The statistics are revised for a year, and end up to this far from what was announced.
_REVISION = Decimal("0.02")


@dataclass
class Imports:
    """Quantity, and value in thousands of yen, by fuel and month."""

    totals: dict[tuple[str, str], tuple[int, int]] = field(default_factory=dict)

    def trade_prices(self, period: str) -> TradePrices | None:
        months = months_between(*period.split("/"))
        bounds = {}
        for kind in _COMMODITY_CODES:
            rows = [self.totals[kind, month] for month in months if (kind, month) in self.totals]
            if not rows or len(rows) < len(months):
                return None
            price = Decimal(sum(value for _, value in rows)) * 1000 / sum(q for q, _ in rows)
            bounds[kind] = [
                max(1, (price * (1 + margin)).to_integral_value(ROUND_HALF_UP))
                for margin in (-_REVISION, _REVISION)
            ]
        source = "Ministry of Finance, revised trade statistics, ±2%"
        return TradePrices(period=period, source=source, confirmed=False, **bounds)


def load_imports(path: Path) -> Imports:
    rows = csv_rows(path, read_bytes(path))
    header = next((row for row in rows if row and "概況品コード" in row[0]), [])
    codes = [cell.strip("' ") for cell in header]
    imports = Imports()
    for kind, code in _COMMODITY_CODES.items():
        if code not in codes:
            raise SettingsError(f"{path}: not the monthly import table: it has no code {code}")
        column = codes.index(code)
        for row in rows:
            dated = re.fullmatch(r"(\d{4})/(\d\d?)", row[0].strip()) if row else None
            # Months still to come are filled with dashes.
            figures = [int(cell) for cell in row[column : column + 2] if cell.strip().isdecimal()]
            if dated and len(figures) == 2 and all(figures):
                quantity, value = figures
                imports.totals[kind, month_of(int(dated[1]), int(dated[2]))] = quantity, value
    if not imports.totals:
        raise SettingsError(f"{path}: the import table holds no month")
    return imports
