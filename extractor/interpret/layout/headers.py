"""Works out which words of a flattened header stand over which column."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import takewhile
from typing import NamedTuple

from extractor.interpret.layout.grid import GridCell, year_turns
from extractor.interpret.layout.words import CORNER, KINDS, Word
from extractor.interpret.vocabulary import ADJUSTMENTS, CHARGES, shapes_of
from extractor.months import month_of

Columns = list[list[GridCell]]

_HAS_BLOCK = re.compile("低圧|関西|中国|四国|沖縄|電灯A|最低料金")
_SPANNING = {"when", "area", "voltage", "menu", "meter_reading"}
_ANY_YEAR = 2000
_DERIVED = {"change", "sum"}
_ASIDE = {"base_unit", "base_fuel", "base", "cap", "average_fuel"}


class Header(NamedTuple):
    used: int  # How many telling words it accounts for.
    start: int  # The index of its first word.
    columns: Columns  # The labels of each column, top first.


def solve_header(
    words: Sequence[Word],
    width: int,
    row_axes: Collection[str],
    first_row: Sequence[GridCell | None],
) -> Header | None:
    """The one header that ends with the last word, and accounts for the most words before it."""
    if width == 2 and _is_price_and_factor(words[-2:]):
        return Header(2, len(words) - 2, [[word.cell] for word in words[-2:]])
    telling = [index for index, word in enumerate(words) if _is_telling(word, words[index - 1])]
    if not telling or sum(word.axis == "name" for word in words[telling[-1] + 1 :]) > 1:
        return None
    headers = []
    for used, columns in _layouts([words[index] for index in telling], width, _rows_of(words)):
        axes = {word.axis for column in columns for word in column}
        start, leftover = telling[-used], [words[index] for index in telling[:-used]]
        texts = {tuple(word.chars for word in column) for column in columns}
        clashes = {column[-1].axis for column in columns} & set(row_axes) - KINDS
        if (
            len(texts) == width
            and not clashes
            and not any(_is_group(column[-1]) for column in columns)
            and all(map(_can_hold, columns, first_row))
            and not _is_cut_short(leftover, words[start : telling[-1] + 1], axes)
        ):
            headers.append(Header(used, start, [[word.cell for word in c] for c in columns]))
    best = max(headers, key=lambda header: header.used, default=None)
    is_tied = best and any(other.used == best.used and other != best for other in headers)
    return None if is_tied else best


def _rows_of(words: Sequence[Word]) -> dict[Word, int]:
    """A break between two lines of several words ends a row; any other may be within a cell."""
    rows, row = {}, 0
    for index, word in enumerate(words):
        around = words[max(index - 1, 0) : index + 2]
        opens = [other.opens_line for other in around]
        row += opens == [False, True, False] or (opens == [True, True, False] and _is_corner(word))
        rows[word] = row
    return rows


def _is_corner(word: Word) -> bool:
    return word.axis == "name" and bool(CORNER.search(word.chars))


def _can_hold(column: Sequence[Word], value: GridCell | None) -> bool:
    """Whether the figure has a size and a unit that the column's subject can have."""
    labels = [word.cell.label for word in column]
    subjects = labels[-1].subjects
    figures = value.phrase.parse.figures if value else ()
    shapes = [shape for subject in subjects for shape in shapes_of(subject)]
    is_other = any(
        x.fields & {"measure", "flat_rate"} or x.says.get("scale", ("yen",)) != ("yen",)
        for x in labels
    )
    if is_other or not (figures and shapes):
        return True
    size, per = figures[0].size or 0, figures[0].per
    return any(
        size <= max(*shape.size, *shape.block_size)
        and (size >= shape.size[0] or not size)
        and (per not in ("kl", "t") or shape.unit == f"JPY/{per}")
        for shape in shapes
    )


def _is_group(word: Word) -> bool:
    """内訳 heads the parts, and has no column of its own."""
    return word.axis == "name" and "breakdown" in word.cell.label.says.get("measure", ())


def _is_telling(word: Word, previous: Word) -> bool:
    """1kWhにつき tells a column apart only beside a minimum-charge block."""
    if word.axis != "block":
        return word.axis != "name" or _is_group(word)
    return "block" in word.cell.label.says or "block" in previous.cell.label.says


def _is_price_and_factor(pair: Sequence[Word]) -> bool:
    """貿易統計価格 and 換算係数, over rows that name the fuels."""
    is_factor = len(pair) == 2 and pair[1].cell.label.says == {"measure": ("factor",)}
    return is_factor and pair[0].axis == "name" and bool(re.search("価格|実績", pair[0].chars))


def _is_cut_short(leftover: Sequence[Word], header: Sequence[Word], axes: Collection[str]) -> bool:
    """Whether the words before look like more headers, for which there are no figures."""
    if not leftover:
        return False
    last, first = leftover[-1], header[0]
    if [word.axis for word in leftover[-2:]] == ["year", "year"]:
        # Fiscal years on lines of their own are a menu of links.
        return leftover[-2].line == last.line or "年度" not in last.chars
    if any(w.axis in _DERIVED or w.axis == "stage" for w in leftover[-3:] if len(w.chars) < 24):
        return True
    is_pair = len(leftover) > 1 and leftover[-2].axis == last.axis in _SPANNING
    if is_pair and not any(when.has_days for when in leftover[-2].cell.label.whens):
        return True
    # Above a header that is one line of several words, a word on a line of its own is a caption.
    if last.opens_line and last.line != first.line == header[-1].line:
        return False
    if last.axis == "subject":
        shares_line = last.line == first.line or any(w.line == last.line for w in leftover[:-1])
        is_caption = bool(set(CHARGES).intersection(last.cell.label.subjects)) and not shares_line
        return first.axis == "subject" and not is_caption
    return last.axis in axes and not last.cell.label.subjects and len(last.chars) < 40


def _layouts(
    words: Sequence[Word], width: int, rows: Mapping[Word, int]
) -> Iterator[tuple[int, list[list[Word]]]]:
    """Ways in which the last words make `width` columns, each with the count of words it uses."""

    def is_one_row(run: Sequence[Word]) -> bool:
        return rows[run[0]] == rows[run[-1]]

    if len(words) >= width and is_one_row(words[-width:]) and _is_coherent(words[-width:]):
        yield width, [[word] for word in words[-width:]]
    years = list(takewhile(lambda word: word.axis == "year", reversed(words[:-width])))[::-1]
    if len(years) > 1:
        yield from _under_years(years, words[-width:])
    upper, lower = words[-2 * width : -width], words[-width:]
    if len(upper) == width and all(word.cell.label.whens for word in (*upper, *lower)):
        bases = [{word.cell.label.whens[0].basis for word in row} for row in (upper, lower)]
        if bases[0].isdisjoint(bases[1]):
            yield 2 * width, [list(pair) for pair in zip(upper, lower, strict=True)]
    for count in range(2, min(width, len(words) - 1) + 1):
        children = words[-count:]
        for shares in _shares(children) if children[0].opens_line and is_one_row(children) else ():
            top = width - count + len(shares)
            upper = words[-count - top : -count]
            if len(upper) == top and is_one_row(upper) and (columns := _nest(upper, shares)):
                yield count + top, columns


def _shares(children: Sequence[Word]) -> Iterator[list[Sequence[Word]]]:
    """Ways to deal a lower row out to its parents: alike, or all to one and a few to another."""
    texts, count = [_without_aside(child) for child in children], len(children)
    for size in range(2, count + 1):
        if texts == texts[:size] * (count // size) and _is_coherent(children[:size]):
            yield [children[start : start + size] for start in range(0, count, size)]
    for cut in range(1, count):
        few, full = sorted((children[:cut], children[cut:]), key=len)
        kinds = [_kind_of(child) for child in full]
        is_among = len(set(kinds)) == len(full) and all(_kind_of(child) in kinds for child in few)
        if len(few) < len(full) and is_among and _is_coherent(full):
            yield [children[:cut], children[cut:]]


def _without_aside(word: Word) -> str:
    return re.sub(r"\(.*\)", "", word.chars)


def _kind_of(word: Word) -> str:
    is_rate = word.axis == "block" and word.cell.label.says.get("block") != ("minimum",)
    return "1kWh" if is_rate else _without_aside(word)


def _under_years(
    years: Sequence[Word], months: Sequence[Word]
) -> Iterator[tuple[int, list[list[Word]]]]:
    """Each year heads its months, as far as the turn of the year."""
    turns = year_turns([word.cell for word in years], [word.cell for word in months])
    if turns:
        columns = [[years[turn], month] for turn, month in zip(turns, months, strict=True)]
        yield len(years) + len(months), columns


def _nest(top: Sequence[Word], shares: Sequence[Sequence[Word]]) -> list[list[Word]] | None:
    """Hangs the shares of the lower row under those of the top row that can have them."""
    children = [child for share in shares for child in share]
    axes = {child.axis for child in children}
    if len(axes) > 1 and not (axes <= KINDS or axes <= {"when", "change"}):
        return None
    if [word.axis for word in top] in (["year"], ["area"], ["menu"]):
        return None  # Left as a heading, it also holds for what follows the table.
    parents = _likeliest(_able(top, children), children, len(shares))
    named = sorted((w for w in top if not _is_group(w)), key=lambda w: w.axis in _DERIVED)
    if len(parents) != len(shares) or (named and not _is_coherent(named)):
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
    if groups := list(filter(_is_group, top)):
        has_total = any("total" in child.cell.label.subjects for child in children[:-1])
        lacks_part = {"total", "adjustment"} <= {s for w in top for s in w.cell.label.subjects}
        return [] if has_total or lacks_part else groups
    able = [word for word in top if word.axis not in _DERIVED | (axes - {"subject"})]
    if named & {"island", "market", "procurement", "total"} and "adjustment" not in named:
        # These stand beside the fuel adjustment, unless its name heads both them and itself.
        able = [word for word in able if word.cell.label.subjects != ("adjustment",)]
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


def _is_coherent(words: Sequence[Word]) -> bool:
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
    derived = next((index for index, axis in enumerate(axes) if axis in _DERIVED), len(axes))
    is_aside = [
        word.axis in _DERIVED
        or (
            word.axis == "when"
            and not (word.opens_line and word.chars[0].isdigit() and axes[0] in KINDS)
        )
        or bool((_ASIDE | {"surcharge"}) & set(word.cell.label.subjects))
        for word in words
    ]
    if not derived or not all(is_aside[derived:]):
        return False
    sorts = {w.axis for w in words[:derived] if not _ASIDE.intersection(w.cell.label.subjects)}
    return len(sorts) <= 1 or sorts <= KINDS
