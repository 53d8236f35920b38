"""Works out which words of a flattened header stand over which column."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import takewhile
from typing import NamedTuple

from extractor.interpret.layout.grid import GridCell, Row, padded, year_turns
from extractor.interpret.layout.nesting import DERIVED, is_coherent, is_group, nest, ways_to_share
from extractor.interpret.layout.words import CORNER, KINDS, Word
from extractor.interpret.vocabulary import CHARGES, shapes_of

Columns = list[list[GridCell]]

_MOST_AREAS = 4  # More in one word are a menu of links.
_SPANNING = {"when", "area", "voltage", "menu", "meter_reading"}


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
            and not (used == width and any(map(_is_corner, words[start : telling[-1]])))
            and not any(is_group(column[-1]) for column in columns)
            and not any(map(_is_payer_under_stage, columns))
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


def _is_payer_under_stage(column: Sequence[Word]) -> bool:
    """値引き前単価 is not made up of reductions."""
    return column[0].axis == "stage" and any("payer" in w.cell.label.says for w in column[1:])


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


def _is_telling(word: Word, previous: Word) -> bool:
    """1kWhにつき tells a column apart only beside a minimum-charge block."""
    label = word.cell.label
    is_caption = len(label.subjects) > 1 and "・" in word.chars and "(" not in word.chars
    if is_caption or len(label.says.get("area", ())) > _MOST_AREAS:
        return False
    if word.axis != "block":
        return word.axis != "name" or is_group(word)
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
    if last.axis == "year" and not _is_calendar_year(last):
        return False
    if any(w.axis in DERIVED or w.axis == "stage" for w in leftover[-3:] if len(w.chars) < 24):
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

    if len(words) >= width and is_one_row(words[-width:]) and is_coherent(words[-width:]):
        yield width, [[word] for word in words[-width:]]
    years = list(takewhile(_is_calendar_year, reversed(words[:-width])))[::-1]
    if len(years) > 1:
        yield from _under_years(years, words[-width:])
    upper, lower = words[-2 * width : -width], words[-width:]
    if len(upper) == width and all(word.cell.label.whens for word in (*upper, *lower)):
        bases = [{word.cell.label.whens[0].basis for word in row} for row in (upper, lower)]
        if bases[0].isdisjoint(bases[1]):
            yield 2 * width, [list(pair) for pair in zip(upper, lower, strict=True)]
    for count in range(2, min(width, len(words) - 1) + 1):
        children = words[-count:]
        for shares in (
            ways_to_share(children) if children[0].opens_line and is_one_row(children) else ()
        ):
            top = width - count + len(shares)
            upper = words[-count - top : -count]
            if len(upper) == top and is_one_row(upper) and (columns := nest(upper, shares)):
                yield count + top, columns


def _is_calendar_year(word: Word) -> bool:
    year = word.cell.label.year
    return word.axis == "year" and year is not None and not year.is_fiscal


def _under_years(
    years: Sequence[Word], months: Sequence[Word]
) -> Iterator[tuple[int, list[list[Word]]]]:
    """Each year heads its months, as far as the turn of the year."""
    turns = year_turns([word.cell for word in years], [word.cell for word in months])
    if turns:
        columns = [[years[turn], month] for turn, month in zip(turns, months, strict=True)]
        yield len(years) + len(months), columns


def header_rows(corner: Row, columns: Columns) -> list[Row]:
    """The headers of each column as rows of a grid, each beginning with the corner."""
    height = max(map(len, columns))
    return [corner + [padded(c, height)[level] for c in columns] for level in range(height)]
