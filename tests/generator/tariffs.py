"""The low-voltage tariffs in force since June 2023, without their caps, and their arithmetic."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal


def to_sen(yen):
    return yen.quantize(Decimal("0.01"), ROUND_HALF_UP) + 0  # Adding zero turns -0.00 into 0.00.


def to_hundreds(yen):
    return (yen / 100).quantize(Decimal(1), ROUND_HALF_UP) * 100


def whole_yen(yen):
    return Decimal(int(yen))


def weighted_sum(figures, weights):
    return sum(figure * weight for figure, weight in zip(figures, weights, strict=True))


@dataclass(frozen=True)
class Tariff:
    weights: tuple[Decimal, Decimal, Decimal]
    base: Decimal
    unit: Decimal
    block_unit: Decimal | None = None
    block_kwh: int = 0

    def average(self, trade):
        return to_hundreds(weighted_sum(trade, self.weights))

    def gap(self, trade):
        return self.average(trade) - self.base

    def price(self, trade):
        return to_sen(self.gap(trade) * self.unit / 1000)

    def block_price(self, trade):
        return to_sen(self.gap(trade) * self.block_unit / 1000)

    def billed(self, conditions):
        return self.price(conditions.trade) - conditions.subsidy

    def billed_block(self, conditions):
        return self.block_price(conditions.trade) - self.block_kwh * conditions.subsidy


def _tariff(figures, block_kwh=0):
    crude, lng, coal, *base_and_units = map(Decimal, figures.split())
    return Tariff((crude, lng, coal), *base_and_units, block_kwh=block_kwh)


TARIFFS = {
    "hokkaido": _tariff("0.1874 0.0899 1.0036 80800 0.173"),
    "tohoku": _tariff("0.0259 0.2563 0.8915 83500 0.197"),
    "tokyo": _tariff("0.0048 0.3827 0.6584 86100 0.183"),
    "chubu": _tariff("0.0275 0.4792 0.4275 45900 0.233"),
    "hokuriku": _tariff("0.0415 0.0745 1.2499 79800 0.165"),
    "kansai": _tariff("0.0140 0.3483 0.7227 27100 0.165 2.475", block_kwh=15),
    "shikoku": _tariff("0.0875 0.0770 1.1770 80000 0.154 1.694", block_kwh=11),
    "kyushu": _tariff("0.0053 0.1861 1.0757 27400 0.136"),
}
ISLAND_TARIFFS = {
    "hokkaido": _tariff("1.0000 0 0 79300 0.001"),
    "tohoku": _tariff("1.0000 0 0 79300 0.001"),
    "kyushu": _tariff("1.0000 0 0 79300 0.003"),
}
