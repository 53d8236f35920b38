"""Which notices are re-issues of others, and what a re-issue changed."""

from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple

from extractor.compare.outline import Outline, plan_of
from extractor.record.facts import Fact
from extractor.record.notice import Record


class Version(NamedTuple):
    number: int = 1
    replaces: str | None = None
    is_latest: bool = True


class Difference(NamedTuple):
    """`figure` is the fact of either version. None: that version does not print it."""

    figure: Fact
    before: Decimal | None
    after: Decimal | None


def find_versions(outlines: Mapping[str, Outline]) -> dict[str, Version]:
    """`outlines` is keyed by hash, in order of arrival, which counts where dates do not tell."""
    rivals = defaultdict(list)
    for sha256, outline in outlines.items():
        if outline.retailer and outline.billing_month and outline.plans:
            rivals[outline.retailer, outline.billing_month].append(sha256)
    versions = dict.fromkeys(outlines, Version())
    for hashes in rivals.values():
        if all(outlines[sha256].issued_on for sha256 in hashes):
            hashes.sort(key=lambda sha256: str(outlines[sha256].issued_on))
        versions |= _succession({sha256: frozenset(outlines[sha256].plans) for sha256 in hashes})
    return versions


def _succession(plans: Mapping[str, frozenset[str]]) -> dict[str, Version]:
    versions: dict[str, Version] = {}
    # Filed by plan, so that a notice need not be held against all the others.
    standing: dict[str, set[str]] = defaultdict(set)
    for sha256, priced in plans.items():
        overlapping = {old for plan in priced for old in standing[plan]}
        replaced = [old for old in overlapping if _is_reissue(priced, plans[old])]
        for old in replaced:
            versions[old] = versions[old]._replace(is_latest=False)
            for plan in plans[old]:
                standing[plan].remove(old)
        last = max(replaced, key=lambda old: (versions[old].number, old), default=None)
        versions[sha256] = Version(versions[last].number + 1, last) if last else Version()
        for plan in priced:
            standing[plan].add(sha256)
    return versions


def _is_reissue(new: frozenset[str], old: frozenset[str]) -> bool:
    """It may add plans or drop a few. One that does both, or reprints only a few, stands beside."""
    return new >= old or (new < old and 2 * len(new) > len(old))


def differences(old: Record, new: Record) -> list[Difference]:
    before, after = _by_meaning(old), _by_meaning(new)
    found = []
    for meaning in after | before:
        was, now = before.get(meaning, {}), after.get(meaning, {})
        figure = next(iter((now or was).values()))
        gone = [value for value in was if value not in now]
        added = [value for value in now if value not in was]
        found += [Difference(figure, *pair) for pair in zip_longest(gone, added)]
    return found


def _by_meaning(record: Record) -> dict[tuple[str | None, ...], dict[Decimal, Fact]]:
    figures: dict[tuple[str | None, ...], dict[Decimal, Fact]] = defaultdict(dict)
    for fact in record.facts:
        when = (fact.month, fact.through, fact.period, fact.hours)
        figures[plan_of(fact), *when, fact.stage, fact.part, fact.within][fact.value] = fact
    return figures
