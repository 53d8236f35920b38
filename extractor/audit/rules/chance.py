"""Fits that may be luck. With enough schemes to try, or wide enough bounds, something will fit."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from extractor.audit.equations import Equation, Reading
from extractor.audit.wording import say

# A price, and the readings that were tried on it.
Witness = tuple[Decimal, list[Reading]]

# Of the different prices that were tried, at least one in this many must fit.
_SHARE_TO_FIT = 3
# Fewer different prices than this say nothing of one another.
_A_TABLE = 4


def witnesses(equations: Iterable[Equation]) -> list[Witness]:
    return [(each.subject.value, each.readings) for each in equations if _is_chancy(each)]


def corroborated(equations: list[Equation], others: Iterable[Witness] = ()) -> list[Equation]:
    """Strike out each reading that needs a second price and fits too few."""
    chancy = list(filter(_is_chancy, equations))
    trusted = _trusted([*witnesses(chancy), *others]) if chancy else set()
    for each in chancy:
        struck = [r for r in each.readings if r.needs_second and r.needs_second not in trusted]
        if any(reading.admits(each.subject.value) for reading in struck):
            each.soften(say("no_proof"))
        each.readings = [reading for reading in each.readings if reading not in struck]
        if not each.readings and each.subject.where.area is None:
            each.missing = ["area"]
    return equations


def strike_out_stray_fits(equations: list[Equation]) -> None:
    """Among prices that follow no known scheme, a few fall within some bounds all the same."""
    tried = [e for e in equations if e.readings and e.subject.where.is_low_voltage]
    tables = defaultdict(list)
    for each in tried:
        tables[each.subject.table].append(each)
    # A price with too few others in its month is judged by those of the whole notice.
    is_notice_astray = _is_astray(tried)
    for table in tables.values():
        is_astray = _is_astray(table) if len(table) >= _A_TABLE else is_notice_astray
        for each in table if is_astray else ():
            if (fit := each.fit()) and not (fit.is_exact or fit.is_stated):
                each.readings = [r for r in each.readings if not r.admits(each.subject.value)]


def _is_chancy(equation: Equation) -> bool:
    return any(reading.needs_second for reading in equation.readings)


def _trusted(prices: list[Witness]) -> set[tuple[str, ...]]:
    tried, fitted = defaultdict(set), defaultdict(set)
    for value, readings in prices:
        for reading in readings:
            tried[reading.needs_second].add(value)
            if reading.admits(value):
                fitted[reading.needs_second].add(value)
    return {
        key
        for key, values in fitted.items()
        if len(values) > 1 and len(values) * _SHARE_TO_FIT >= len(tried[key])
    }


def _is_astray(equations: list[Equation]) -> bool:
    fitted = {(each.subject.where.area, each.subject.value) for each in equations if each.fit()}
    tried = {(each.subject.where.area, each.subject.value) for each in equations}
    return len(tried) >= _A_TABLE and len(fitted) * _SHARE_TO_FIT < len(tried)
