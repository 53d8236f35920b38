"""JEPX's half-hourly spot results (スポット市場 取引結果), and means over them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from functools import cache, lru_cache
from pathlib import Path

from extractor.audit.reference.files import csv_rows, read_bytes
from extractor.errors import SettingsError

AREA_NAMES = {
    "hokkaido": "北海道",
    "tohoku": "東北",
    "tokyo": "東京",
    "chubu": "中部",
    "hokuriku": "北陸",
    "kansai": "関西",
    "chugoku": "中国",
    "shikoku": "四国",
    "kyushu": "九州",
}
ALL_DAY = range(1, 49)

_COLUMNS = ["受渡日", "時刻コード", *(f"エリアプライス{name}" for name in AREA_NAMES.values())]
# A blank is an area whose market was suspended.
_PRICES = re.compile(r"(\d+(\.\d+)?)?(,(\d+(\.\d+)?)?){8}")


@dataclass
class SpotPrices:
    """Each slot's nine area prices, kept as text because few are ever used."""

    slots: dict[tuple[date, int], str] = field(default_factory=dict)
    _totals: dict[tuple[str, date, date, range], tuple[Decimal, int] | None] = field(
        default_factory=dict, compare=False
    )

    def total(self, area: str, first: date, last: date, slots: range) -> tuple[Decimal, int] | None:
        """The sum and the count of an area's prices, or None if even one is missing."""
        key = (area, first, last, slots)
        if key not in self._totals:
            self._totals[key] = self._add_up(*key)
        return self._totals[key]

    def _add_up(
        self, area: str, first: date, last: date, slots: range
    ) -> tuple[Decimal, int] | None:
        if area not in AREA_NAMES:
            return None
        column = list(AREA_NAMES).index(area)
        prices = []
        for offset in range((last - first).days + 1):
            day = first + timedelta(offset)
            for slot in slots:
                row = self.slots.get((day, slot))
                if not (row and (price := row.split(",")[column])):
                    return None
                prices.append(Decimal(price))
        return (sum(prices, Decimal(0)), len(prices)) if prices else None


def slots_between(first_hour: float, last_hour: float) -> range:
    """Slot 1 starts at midnight, so 08:00–20:00 is slots 17–40."""
    return range(int(first_hour * 2) + 1, int(last_hour * 2) + 1)


def load_spot_prices(paths: Sequence[Path]) -> SpotPrices:
    return _spot_prices_in(tuple((path, read_bytes(path)) for path in paths))


# A script that checks notice after notice names the same large files each time.
@lru_cache(maxsize=1)
def _spot_prices_in(files: tuple[tuple[Path, bytes], ...]) -> SpotPrices:
    spot = SpotPrices()
    for path, data in files:
        spot.slots.update(_slots_in(path, data))
    return spot


def _slots_in(path: Path, data: bytes) -> dict[tuple[date, int], str]:
    header, *rows = csv_rows(path, data) or [[]]
    columns = [_column(path, header, name) for name in _COLUMNS]
    slots = {}
    for line, row in enumerate(rows, 2):
        if not any(row):
            continue
        try:
            day, slot, *cells = (row[column].strip() for column in columns)
            prices = ",".join(cells)
            if int(slot) not in ALL_DAY or not _PRICES.fullmatch(prices):
                raise ValueError
            slots[_day(day), int(slot)] = prices
        except (ValueError, IndexError):
            raise SettingsError(f"{path}: line {line} is not a day, a slot and prices") from None
    return slots


def _column(path: Path, header: list[str], name: str) -> int:
    for index, title in enumerate(header):
        if title.strip().startswith(name):
            return index
    raise SettingsError(f"{path}: not a JEPX spot summary: it has no column {name}")


@cache
def _day(text: str) -> date:
    year, month, day = map(int, re.split("[/-]", text))
    return date(year, month, day)
