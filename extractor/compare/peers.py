"""Trade prices and subsidies, as the retailers state them between them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from heapq import nsmallest
from typing import NamedTuple

from extractor.compare.outline import TRADE_PRICES, Outline, Statement, Topic
from extractor.months import shift

_QUORUM = 2
# Trade prices set the bill three months after their period; a usage or invoice month is near it.
_MONTHS_TO_BILL = 3
_NEAR = (-1, 0, 1)


class Witness(NamedTuple):
    retailer: str
    sha256: str
    fact: str


class Agreement(NamedTuple):
    topic: Topic
    value: str
    witnesses: tuple[Witness, ...]


class Dissent(NamedTuple):
    """A notice's statement, and what at least as many other retailers say."""

    statement: Statement
    others: Agreement


class _Camp(NamedTuple):
    retailers: frozenset[str]
    agreement: Agreement


class Peers:
    """A retailer counts once, however many notices it has. An unknown one can only disagree."""

    def __init__(self, latest: Mapping[str, Outline]) -> None:
        said: dict[tuple[Topic, str], dict[str, Witness]] = defaultdict(dict)
        for sha256, outline in sorted(latest.items()):
            for topic, value, fact in outline.statements:
                retailers = said[topic, value]
                if retailer := outline.retailer:
                    retailers.setdefault(retailer, Witness(retailer, sha256, fact))
        self._camps: dict[Topic, list[_Camp]] = defaultdict(list)
        for topic, value in sorted(said, key=lambda key: (-len(said[key]), key)):
            witnesses = tuple(nsmallest(_QUORUM, said[topic, value].values()))
            camp = _Camp(frozenset(said[topic, value]), Agreement(topic, value, witnesses))
            self._camps[topic].append(camp)

    def agreements(self) -> list[Agreement]:
        """What two retailers state, and none states otherwise."""
        return sorted(
            camps[0].agreement
            for camps in self._camps.values()
            if len(camps) == 1 and len(camps[0].retailers) >= _QUORUM
        )

    def dissents(self, outline: Outline) -> Iterator[Dissent]:
        for statement in outline.statements:
            if statement.topic.kind in TRADE_PRICES and (
                others := self._opposed(statement, outline.retailer)
            ):
                yield Dissent(statement, others)

    def _opposed(self, statement: Statement, retailer: str | None) -> Agreement | None:
        """The largest camp's figure, unless the statement's own camp is larger than any other."""
        camps = self._camps.get(statement.topic, [])
        for camp in camps:
            if len(camp.retailers) < len(camps[0].retailers):
                break
            witnesses = tuple(
                each for each in camp.agreement.witnesses if each.retailer != retailer
            )
            if witnesses and camp.agreement.value != statement.value:
                return camp.agreement._replace(witnesses=witnesses)
        return None


def of_use(agreements: Iterable[Agreement], outline: Outline) -> tuple[Agreement, ...]:
    """Those that bear on the notice's months, and that it does not print itself."""
    printed = {statement.topic for statement in outline.statements}
    months = {shift(month, by) for month in outline.months for by in _NEAR}
    return tuple(
        each for each in agreements if each.topic not in printed and _bill(each.topic) in months
    )


def _bill(topic: Topic) -> str:
    return shift(topic.when[-7:], _MONTHS_TO_BILL if topic.kind in TRADE_PRICES else 0)
