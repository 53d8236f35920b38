"""One wrong figure at a time, in notices that are otherwise right."""

from dataclasses import dataclass
from decimal import Decimal

from tests.generator.page import Figure, Page
from tests.generator.samples import SAMPLES, Sample

# A result is wrong by its last digit. An input must move far enough to change, after rounding,
# the result that it feeds: 10,000 yen of crude oil at a weight of 0.0140 is 140 yen of average.
INPUT_STEPS = {
    "crude_price": "10000",
    "lng_price": "3000",
    "coal_price": "1000",
    "crude_weight": "0.01",
    "lng_weight": "0.01",
    "coal_weight": "0.01",
    "average_fuel_price": "100",
    "fuel_price_gap": "100",
    "base_fuel_price": "4000",
    "base_unit_price": "0.01",
    "crude_coefficient": "0.000001",
    "lng_coefficient": "0.000001",
    "coal_coefficient": "0.000001",
    "market_price": "0.3",
    "minimum_charge": "1",
}


@dataclass(frozen=True)
class Slip:
    sample: Sample
    figure: Figure
    wrong_value: Decimal
    page: Page

    def __str__(self):
        return f"{self.sample.name}: {self.figure.name}, {self.figure.value} as {self.wrong_value}"

    def is_caught(self, record):
        return record.status == "mismatch"

    def is_blamed(self, record):
        """Whether the checked record has one mismatch, and its subject is the wrong figure."""
        subjects = [check.subject for check in record.checks if check.verdict == "mismatch"]
        blamed = [(fact.kind, fact.value) for fact in record.facts if fact.id in subjects]
        return len(subjects) == 1 and blamed == [(self.figure.kind, self.wrong_value)]


def nudged(figure):
    last_digit = Decimal(1).scaleb(figure.value.as_tuple().exponent)
    return figure.value + Decimal(INPUT_STEPS.get(figure.kind, last_digit))


def plant_slips(samples=SAMPLES, falsify=nudged):
    """A Slip for each figure that enters an equation; `falsify(figure)` gives its wrong value.

    Write a slip's notice with `render.save(slip.page, path)`.
    """
    for sample in samples:
        for figure in sample.page().figures:
            if figure.in_equation and (wrong := falsify(figure)) != figure.value:
                yield Slip(sample, figure, wrong, sample.page({figure.name: wrong}))
