"""Works out which words of a flattened header stand over which column."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, pairwise, takewhile
from typing import NamedTuple

from extractor.interpret.layout.grid import GridCell
from extractor.interpret.layout.words import Word
from extractor.interpret.vocabulary import CHARGES

Columns = list[list[GridCell]]

_KINDS = {"subject", "change", "stage", "sum"}
_HAS_BLOCK = re.compile("低圧|関西|中国|四国|沖縄|電灯A|最低料金")
_DERIVED = {"change", "sum"}
_ASIDE = {"base_unit", "base_fuel", "base", "cap", "average_fuel"}


class Header(NamedTuple):
    used: int  # How many telling words it accounts for.
    start: int  # The index of its first word.
    columns: Columns  # The labels of each column, top first.


def solve_header(words: Sequence[Word], width: int, row_axes: Collection[str]) -> Header | None:
    """The header that ends with the last word, and accounts for the most words before it."""
    words = _with_total_after_parts(words)
    telling = [index for index, word in enumerate(words) if _is_telling(word, words[index - 1])]
    if not telling or sum(word.axis == "name" for word in words[telling[-1] :]) > 1:
        return None
    headers = []
    for used, columns in _layouts([words[index] for index in telling], width):
        axes = {word.axis for column in columns for word in column}
        start, leftover = telling[-used], [words[index] for index in telling[:-used]]
        texts = {tuple(word.chars for word in column) for column in columns}
        clashes = {column[-1].axis for column in columns} & set(row_axes) - _KINDS
        if (
            len(texts) == width
            and not clashes
            and not _is_cut_short(leftover, words[start : telling[-1] + 1], axes)
        ):
            headers.append(Header(used, start, [[word.cell for word in c] for c in columns]))
    return max(headers, key=lambda header: header.used, default=None)


def _with_total_after_parts(words: Sequence[Word]) -> Sequence[Word]:
    """内訳 and then the total are an upper row. The parts follow them, but stand under 内訳."""
    for index, (group, total) in enumerate(pairwise(words), 1):
        is_total = total.axis == "sum" or "total" in total.cell.label.subjects
        ends_upper_row = group.line == total.line < words[min(index + 1, len(words) - 1)].line
        if group.chars == "内訳" and (is_total or ends_upper_row):
            return [*words[:index], *words[index + 1 :], total]
    return words


def _is_telling(word: Word, previous: Word) -> bool:
    """1kWhにつき tells a column apart only beside a minimum-charge block."""
    if word.axis != "block":
        return word.axis != "name"
    return "block" in word.cell.label.says or previous.cell.label.says.get("block") == ("minimum",)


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
    # Above a header that is one line of several words, a word on a line of its own is a caption.
    if last.opens_line and last.line != first.line == header[-1].line:
        return False
    if last.axis == "subject":
        shares_line = last.line == first.line or any(w.line == last.line for w in leftover[:-1])
        is_caption = bool(set(CHARGES).intersection(last.cell.label.subjects)) and not shares_line
        return first.axis == "subject" and not is_caption
    return last.axis in axes and not last.cell.label.subjects and len(last.chars) < 40


def _layouts(words: Sequence[Word], width: int) -> Iterator[tuple[int, list[list[Word]]]]:
    """Ways in which the last words make `width` columns, each with the count of words it uses."""
    if len(words) >= width and _is_coherent(words[-width:]):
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
        for parents in range(1, count // 2 + 1):
            size, top = count // parents, width - count + parents
            texts = [re.sub(r"\(.*\)", "", child.chars) for child in children]
            opens_row = children[0].opens_line
            if opens_row and top + count <= len(words) and texts == texts[:size] * parents:
                upper = words[-count - top : -count]
                if _is_coherent(children[:size]) and (columns := _nest(upper, children, parents)):
                    yield count + top, columns


def _under_years(
    years: Sequence[Word], months: Sequence[Word]
) -> Iterator[tuple[int, list[list[Word]]]]:
    """Each year heads its months, as far as the turn of the year."""
    numbers = [word.cell.label.whens[0].points[0].month for word in months if word.cell.label.whens]
    turns = [0, *accumulate(abs(later - earlier) > 6 for earlier, later in pairwise(numbers))]
    is_fiscal = any("年度" in year.chars for year in years)
    if len(numbers) == len(months) and turns[-1] == len(years) - 1 and not is_fiscal:
        columns = [[years[turn], month] for turn, month in zip(turns, months, strict=True)]
        yield len(years) + len(months), columns


def _nest(top: Sequence[Word], children: Sequence[Word], parents: int) -> list[list[Word]] | None:
    """Hangs equal shares of the children under those of the top row that can have them."""
    if [word.axis for word in top] in (["year"], ["area"]):
        return None  # Left as a heading, it also holds for what follows the table.
    child_axes = {child.axis for child in children}
    able = [word for word in top if word.axis not in _DERIVED | (child_axes - {"subject"})]
    if child_axes == {"block"} and len(able) > parents:
        able = [word for word in able if _HAS_BLOCK.search(word.chars)] or able
    if child_axes == {"menu"} and len(able) > parents:
        able = [word for word in able if word.cell.label.says.get("voltage") == ("low",)] or able
    if len(able) > parents or "subject" in child_axes:
        able = [w for w in able if w.axis != "subject" or set(CHARGES) & set(w.cell.label.subjects)]
    if len(able) > parents:
        # A parent's name often comes again among its children.
        named = {subject for child in children for subject in child.cell.label.subjects}
        able = [word for word in able if named.intersection(word.cell.label.subjects)] or able
    if parents == 1 < len(able) and all(word.axis == "when" for word in able):
        # Only the latest month is broken down.
        able = [max(able, key=_recency)]
    if len(able) != parents or not _is_coherent(sorted(top, key=lambda w: w.axis in _DERIVED)):
        return None
    size = len(children) // parents
    columns = []
    for word in top:
        if word in able:
            first = able.index(word) * size
            columns += [[word, child] for child in children[first : first + size]]
        else:
            columns.append([word])
    return columns


def _recency(word: Word) -> tuple[bool, int, int]:
    label = word.cell.label
    point = label.whens[0].points[0] if label.whens else None
    is_earlier = label.says.get("shift", ("0",))[0].startswith("-") or "参考" in word.chars
    return not is_earlier, (point and point.year) or 0, point.month if point else 0


def _is_coherent(words: Sequence[Word]) -> bool:
    """Headers side by side are of one sort, but for a parameter, or a sum or change at the end."""
    if len(words) > 2 and words[-1].cell.label.says.get("shift") == ("-1",):
        words = words[:-1]  # Last month's price, for comparison.
    for charge, aside, stage in zip(words, words[1:], words[2:], strict=False):
        is_lower_row = charge.line == aside.line < stage.line and stage.axis == "stage"
        if is_lower_row and _ASIDE.intersection(aside.cell.label.subjects):
            return False
    axes = [word.axis for word in words]
    derived = next((index for index, axis in enumerate(axes) if axis in _DERIVED), len(axes))
    is_aside = [
        word.axis in (*_DERIVED, "when")
        or bool((_ASIDE | {"surcharge"}) & set(word.cell.label.subjects))
        for word in words
    ]
    if not derived or not all(is_aside[derived:]):
        return False
    sorts = {w.axis for w in words[:derived] if not _ASIDE.intersection(w.cell.label.subjects)}
    return len(sorts) <= 1 or sorts <= _KINDS
