"""What holds for every retailer in a billing month: trade prices, subsidy and surcharge."""

from dataclasses import dataclass
from decimal import Decimal

# Crude oil, LNG and coal, by the billing month that they set.
ANNOUNCED_TRADE_PRICES = {
    "2024-12": (82043, 93635, 23209),
    "2025-03": (73953, 93855, 23171),
    "2025-04": (74684, 97032, 23360),
    "2025-05": (75519, 96530, 22788),
    "2025-08": (72187, 88743, 18459),
    "2025-09": (68774, 86945, 17505),
    "2026-02": (68811, 82647, 18082),
    "2026-03": (68874, 83931, 18419),
}
# Within half a percent of what was announced; no sample uses them.
ESTIMATED_TRADE_PRICES = {
    "2025-01": (77255, 92067, 22576),
    "2025-02": (74499, 92310, 22710),
    "2025-07": (75404, 91446, 19885),
    "2025-12": (66771, 84057, 17544),
    "2026-01": (68233, 82865, 18047),
}
# Yen per kWh at low and at high voltage.
SUBSIDIES = {
    "2025-02": ("2.50", "1.30"),
    "2025-03": ("2.50", "1.30"),
    "2025-04": ("1.30", "0.70"),
    "2025-08": ("2.00", "1.00"),
    "2025-09": ("2.40", "1.20"),
    "2026-02": ("4.50", "2.30"),
    "2026-03": ("4.50", "2.30"),
}
# By the first bill that each applies to. The last one is carried on into invented months.
SURCHARGES = {"2024-05": "3.49", "2025-05": "3.98", "2026-05": "4.18"}


@dataclass(frozen=True)
class Month:
    year: int
    number: int

    @classmethod
    def parse(cls, text):
        return cls(*map(int, text.split("-")))

    def __add__(self, months):
        year, index = divmod(self.year * 12 + self.number - 1 + months, 12)
        return Month(year, index + 1)

    def __sub__(self, months):
        return self + -months

    def __str__(self):
        return f"{self.year}-{self.number:02}"

    @property
    def ja(self):
        return f"{self.year}年{self.number}月"


@dataclass(frozen=True)
class Conditions:
    month: Month
    trade: tuple[Decimal, Decimal, Decimal]
    subsidy: Decimal
    high_voltage_subsidy: Decimal
    surcharge: Decimal

    @property
    def period(self):
        """The months whose trade prices set this bill."""
        return f"{self.month - 5}/{self.month - 3}"

    @property
    def period_ja(self):
        return f"{(self.month - 5).ja}～{(self.month - 3).ja}"


def conditions(month, trade=None, subsidy=None):
    """A month as it was, or with other `trade` prices or another `subsidy` (low, high)."""
    trade = trade or (ANNOUNCED_TRADE_PRICES | ESTIMATED_TRADE_PRICES)[month]
    low, high = map(Decimal, subsidy or SUBSIDIES.get(month, (0, 0)))
    surcharge = SURCHARGES[max(first for first in SURCHARGES if first <= month)]
    return Conditions(Month.parse(month), tuple(map(Decimal, trade)), low, high, Decimal(surcharge))


def with_month_before(month):
    """The conditions of a real month and of the one before it, as every layout takes them."""
    return conditions(month), conditions(str(Month.parse(month) - 1))
