"""Which headers can stand side by side, and which of a lower row under which of the upper."""

import re
from collections.abc import Callable, Iterator, Sequence

from extractor.interpret.layout.words import KINDS, Word
from extractor.interpret.vocabulary import ADJUSTMENTS
from extractor.months import month_of

_HAS_BLOCK = re.compile("低圧|関西|中国|四国|沖縄|電灯A|最低料金")
DERIVED = {"change", "sum"}
_ASIDE = {"base_unit", "base_fuel", "base", "cap", "average_fuel"}
_ANY_YEAR = 2000


def ways_to_share(children: Sequence[Word]) -> Iterator[list[Sequence[Word]]]:
    """Ways to deal a lower row out to its parents: alike, or all to one and a few to another."""
    texts, count = [_kind_of(child) for child in children], len(children)
    for size in range(2, count + 1):
        if texts == texts[:size] * (count // size) and is_coherent(children[:size]):
            yield [children[start : start + size] for start in range(0, count, size)]
    for cut in range(1, count):
        few, full = sorted((children[:cut], children[cut:]), key=len)
        kinds = [_kind_of(child) for child in full]
        is_among = len(set(kinds)) == len(full) and all(_kind_of(child) in kinds for child in few)
        if len(few) < len(full) and is_among and is_coherent(full):
            yield [children[:cut], children[cut:]]


def _kind_of(word: Word) -> str:
    """The size of a block differs by area."""
    if word.axis == "block":
        return "block" if word.cell.label.says.get("block") == ("minimum",) else "1kWh"
    return re.sub(r"\(.*\)", "", word.chars)


def nest(top: Sequence[Word], shares: Sequence[Sequence[Word]]) -> list[list[Word]] | None:
    """Hangs the shares of the lower row under those of the top row that can have them."""
    children = [child for share in shares for child in share]
    axes = {_sort_of(child) for child in children}
    if len(axes) > 1 and not (axes <= KINDS or axes <= {"when", "change"}):
        return None
    if [word.axis for word in top] in (["year"], ["area"], ["menu"]):
        return None  # Left as a heading, it also holds for what follows the table.
    parents = _likeliest(_able(top, children), children, len(shares))
    named = sorted((w for w in top if not is_group(w)), key=lambda w: w.axis in DERIVED)
    if len(parents) != len(shares) or (named and not is_coherent(named)):
        return None
    under = dict(zip(parents, shares, strict=True))
    is_by_month = all(word.axis == "when" for word in parents)
    if is_by_month and len(under[_latest(parents)]) < max(map(len, shares)):
        return None
    return [
        column
        for word in top
        for column in ([[word, child] for child in under[word]] if word in under else [[word]])
    ]


def _able(top: Sequence[Word], children: Sequence[Word]) -> list[Word]:
    """Those of the top row that such children can stand under."""
    axes = {child.axis for child in children}
    named = {subject for child in children for subject in child.cell.label.subjects}
    if groups := list(filter(is_group, top)):
        has_total = any("total" in child.cell.label.subjects for child in children[:-1])
        lacks_part = {"total", "adjustment"} <= {s for w in top for s in w.cell.label.subjects}
        return [] if has_total or lacks_part else groups
    able = [word for word in top if word.axis not in DERIVED | (axes - {"subject"})]
    if named & {"island", "market", "procurement", "total"} and "adjustment" not in named:
        # These stand beside the fuel adjustment, unless its name heads both them and itself.
        able = [word for word in able if word.cell.label.subjects != ("adjustment",)]
    linked = [w for w in able if {"procurement", "market"} & set(w.cell.label.subjects)]
    if linked and named & {"spot", "average_market", "base_market"}:
        return linked  # Market prices are the inputs of a market-linked charge.
    if "energy_rate" in named:
        able = [word for word in able if word.axis != "block"]
    if "subject" in axes:
        return [
            w
            for w in able
            if _can_have_parts(w) or named & set(w.cell.label.subjects) == {"procurement"}
        ]
    return able


def _likeliest(able: list[Word], children: Sequence[Word], count: int) -> list[Word]:
    """Narrows them down towards `count`, by how such tables are usually drawn."""
    axes = {child.axis for child in children}
    named = {subject for child in children for subject in child.cell.label.subjects}
    habits: list[Callable[[Word], object]] = [
        lambda word: axes == {"block"} and _HAS_BLOCK.search(word.chars),
        lambda word: axes == {"menu"} and word.cell.label.says.get("voltage") == ("low",),
        _can_have_parts,
        # A parent's name often comes again among its children.
        lambda word: named.intersection(word.cell.label.subjects),
    ]
    for habit in habits:
        if count == 1 < len(able) and all(word.axis == "when" for word in able):
            return [_latest(able)]  # Only the latest month is broken down.
        if len(able) > count:
            able = list(filter(habit, able)) or able
    return able


def _can_have_parts(word: Word) -> bool:
    return word.axis != "subject" or bool(set(ADJUSTMENTS) & set(word.cell.label.subjects))


def _latest(words: Sequence[Word]) -> Word:
    points = {word: word.cell.label.whens[0].points[0] for word in words if word.cell.label.whens}
    if len(points) < len(words):
        return min(words, key=lambda word: word.cell.label.says.get("shift", ("0",))[0][0] == "-")
    first = max(points.values(), key=lambda point: bool(point.year))
    anchor = month_of(first.year or _ANY_YEAR, first.month)
    return max(words, key=lambda word: points[word].near(anchor))


def is_group(word: Word) -> bool:
    """内訳 heads the parts, and has no column of its own."""
    return word.axis == "name" and "breakdown" in word.cell.label.says.get("measure", ())


def is_coherent(words: Sequence[Word]) -> bool:
    """Headers side by side are of one sort, but for a parameter, or a sum or change at the end."""
    if len(words) > 2 and words[-1].cell.label.says.get("shift") == ("-1",):
        words = words[:-1]  # Last month's price, for comparison.
    dates = [
        whens[0]
        for word in words
        if len(whens := word.cell.label.whens) == 1 and word.cell.label.fields == {"when"}
    ]
    if {(True, "plain"), (False, "billing")} <= {(when.is_range, when.basis) for when in dates}:
        return False  # A period and its billing month label a row.
    axes = [word.axis for word in words]
    derived = next((index for index, axis in enumerate(axes) if axis in DERIVED), len(axes))
    is_aside = [
        word.axis in DERIVED
        or (
            word.axis == "when"
            and not (word.opens_line and word.chars[0].isdigit() and axes[0] in KINDS)
        )
        or bool((_ASIDE | {"surcharge"}) & set(word.cell.label.subjects))
        for word in words
    ]
    if not derived or not all(is_aside[derived:]):
        return False
    sorts = {_sort_of(word) for word in words[:derived] if not _is_parameter(word)}
    return len(sorts) <= 1 or sorts <= KINDS


def _is_parameter(word: Word) -> bool:
    return word.chars in ("α", "β", "γ") or not _ASIDE.isdisjoint(word.cell.label.subjects)


def _sort_of(word: Word) -> str:
    """電力量料金 is the other part of the tariff, beside a minimum-charge block."""
    return "block" if word.cell.label.subjects == ("energy_rate",) else word.axis
