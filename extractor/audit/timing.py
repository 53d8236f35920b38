"""Which trade prices and which subsidy belong to a month that a notice names."""

import re
from functools import lru_cache
from typing import NamedTuple

from extractor.months import ordinal, shift

# Until then a calendar quarter set the prices of the quarter after next.
FIRST_MONTHLY_BILL = "2009-05"
# The meters that are read on the 1st, however a notice words them.
EARLY_READING = "繰上"
_EARLY = re.compile(r"繰|^線|(?<!\d)[1１]日|月初")

# How many months after the printed one the bill may lie, the usual reading first.
_BILL_SHIFTS = {None: (0,), "usage": (1, 0), "invoice": (0, -1)}

# Notices name the same few months hundreds of times.
shifted = lru_cache(maxsize=4096)(shift)


class Timing(NamedTuple):
    """The bills whose fuel prices and whose subsidy make up a price."""

    fuel: str
    subsidy: str
    is_unusual: bool = False


def bills_meant(month: str, basis: str | None) -> list[str]:
    return [shifted(month, by) for by in _BILL_SHIFTS[basis]]


@lru_cache(maxsize=1024)
def window(bill: str) -> str:
    """The averaging window (算定期間) of a billing month: January to March sets June."""
    start = -5 if bill >= FIRST_MONTHLY_BILL else -6 - ordinal(bill) % 3
    return f"{shifted(bill, start)}/{shifted(bill, start + 2)}"


def bill_of(period: str) -> str:
    """The first bill that a three-month period sets."""
    bill = shifted(period[-7:], 3)
    return bill if bill >= FIRST_MONTHLY_BILL else shifted(bill, 1)


def length(period: str) -> int:
    return ordinal(period[-7:]) - ordinal(period[:7]) + 1


def is_early_reading(meter_reading: str | None) -> bool:
    """Meters read on the 1st (繰上, 1日検針). 繰上 is often misprinted with 線."""
    label = meter_reading or ""
    return bool(_EARLY.search(label)) and "以外" not in label


@lru_cache(maxsize=1024)
def timings(month: str, basis: str | None, early_reading: bool) -> tuple[Timing, ...]:
    """The readings that the labels allow. The subsidy may shift while the fuel part does not."""
    bills = bills_meant(month, basis)
    subsidies = [*bills, shifted(month, -1), shifted(month, 1)] if early_reading else bills
    pairs = [(bill, bill) for bill in bills] + [(month, subsidy) for subsidy in subsidies]
    return tuple(Timing(*pair) for pair in dict.fromkeys(pairs))
