"""Works out which words of a flattened header stand over which column."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from extractor.document import Text
from extractor.interpret.grid import GridCell
from extractor.interpret.labels import Label
from extractor.interpret.phrases import Parse, Parser

Columns = list[list[GridCell]]

_CONTINUES = re.compile(r"[(\[~/]|(?:との|への|に|の|を|まで|から|こえ|して|超え)|(?:単価|価格|料金|平均|電力|管内)(?:\(.*\))?$|料金[にへ]")
_UNFINISHED = re.compile(r"(?:[~、・]|との|[のをに]|から|平成|令和)$|\([^)]*$|\[[^\]]*$")
_KIND_AXES = ("subject", "change", "stage", "sum")


@dataclass(frozen=True, slots=True)
class Word:
    cell: GridCell
    line: int
    opens_line: bool


def axis_of(label: Label) -> str:
    """What a header tells its column, or row, apart by."""
    measures = label.says.get("measure", ())
    if "change" in measures or "yearly_change" in measures:
        return "change"
    if "sum" in measures:
        return "sum"
    if "stage" in label.says and label.says["stage"] != ("applied",) and not label.whens:
        return "stage"
    if label.whens or label.periods or "shift" in label.says:
        return "when"
    named = ("subject", "area", "voltage", "block", "menu", "meter_reading", "hours", "symbol", "tax")
    for name in named:
        if name in label.says and not (name == "tax" and "scale" in label.says):
            return name
    if label.year:
        return "year"
    return "block" if label.says.get("per") == ("kwh",) and "scale" not in label.says else "name"


def merge_words(words: Sequence[Word], parser: Parser) -> list[Word]:
    """Joins the lines of a cell again: 2025年 / 5月分 / との単価差."""
    merged: list[Word] = []
    for word in words:
        if merged:
            last = merged[-1]
            joined = parser.phrase(Text.join([last.cell.phrase.text, word.cell.phrase.text], "\n"))
            if _belong_together(last.cell, word, joined.parse):
                merged[-1] = Word(GridCell.of(joined), last.line, last.opens_line)
                continue
        merged.append(word)
    return merged


def _belong_together(last: GridCell, word: Word, joined: Parse) -> bool:
    before, after = last.phrase.chars, word.cell.phrase.chars
    seam = len(before)
    if axis_of(last.label) == "year" and last.label.year and last.label.year.is_fiscal:
        return False
    spans_seam = any(item.start < seam < item.end for item in (*joined.cues, *joined.whens) if getattr(item, "values", ()) != ("unknown",))
    is_stage = axis_of(word.cell.label) == "stage" and last.label.subjects == ("reduction",) and word.opens_line
    is_period_name = word.opens_line and last.label.whens and last.label.whens[-1].is_range and last.label.whens[-1].basis == "plain" and word.cell.label.subjects[:1] in (("average_fuel",), ("base_fuel",)) and not word.cell.label.whens
    names_programme = word.opens_line and axis_of(word.cell.label) == "stage" and "支援" in before
    return bool(
        spans_seam
        or is_stage
        or is_period_name
        or names_programme
        or _CONTINUES.match(after)
        or _UNFINISHED.search(before)
        or (len(before) == 1 == len(after) and not word.opens_line)
    )


def solve_header(
    words: Sequence[Word], width: int, row_labels: Sequence[Word], row_axes: Collection[str]
) -> tuple[int, Columns] | None:
    """The index of the header's first word and each column's labels, top first, if they fit."""
    telling = [(i, word) for i, word in enumerate(words) if axis_of(word.cell.label) not in ("name", "block")]
    if not telling or telling[-1][0] < len(words) - 2:
        return None
    cells = [word.cell for _, word in telling]
    for used, columns in _layouts(cells, width):
        axes = {axis_of(column[-1].label) for column in columns}
        before = telling[: len(telling) - used]
        is_cut_short = before and _is_bare(before[-1][1].cell) and axis_of(before[-1][1].cell.label) in axes - {"subject"}
        own_axes = {axis_of(word.cell.label) for word in row_labels}
        clashes = (axes - set(_KIND_AXES)) & (own_axes | set(row_axes)) - {"when"} or "when" in axes & own_axes
        if not is_cut_short and not clashes and _are_distinct(columns):
            start = telling[len(telling) - used][0]
            if before and axis_of(before[-1][1].cell.label) == "year":
                start = before[-1][0]
            return start, columns
    return None


def _layouts(cells: Sequence[GridCell], width: int) -> Iterator[tuple[int, Columns]]:
    """Ways in which the last cells make `width` columns, each with the count of cells it uses."""
    axes = [axis_of(cell.label) for cell in cells]
    for children in range(min(width, len(cells) - 1), 1, -1):
        tail = cells[-children:]
        if not _is_coherent(tail) or "subject" in axes[-children:] and children < 2:
            continue
        for parents in range(children // 2, 0, -1):
            size, uneven = divmod(children, parents)
            top = width - children + parents
            if uneven or top > len(cells) - children or (parents == 1 and children == width):
                continue
            if _repeats(tail, size) and (columns := _nest(cells[-children - top : -children], tail, parents)):
                yield children + top, columns
    if len(cells) >= width and _is_coherent(cells[-width:]):
        parent = cells[-width - 1 : -width]
        if parent and axis_of(parent[0].label) in ("when", "subject") and axis_of(parent[0].label) not in axes[-width:]:
            yield width + 1, [[parent[0], cell] for cell in cells[-width:]]
        yield width, [[cell] for cell in cells[-width:]]


def _nest(top: Sequence[GridCell], children: Sequence[GridCell], parents: int) -> Columns | None:
    """Hangs equal shares of the children under those of the top row that can have them."""
    child_axes = {axis_of(cell.label) for cell in children}
    able = [cell for cell in top if axis_of(cell.label) not in ("change", "sum", *child_axes)]
    if len(able) > parents:
        able = [cell for cell in able if {"adjustment", "total"} & set(cell.label.subjects)]
    if len(able) != parents or not _is_coherent(top):
        return None
    size = len(children) // parents
    columns: Columns = []
    for cell in top:
        if cell in able:
            first = able.index(cell) * size
            columns += [[cell, child] for child in children[first : first + size]]
        else:
            columns.append([cell])
    return columns


def _is_coherent(cells: Sequence[GridCell]) -> bool:
    """Headers side by side are of one sort, but for a change or a sum at their side."""
    axes = {axis_of(cell.label) for cell in cells}
    if axes <= set(_KIND_AXES):
        return True
    others = axes - {"change", "sum"}
    has_parameter = all(not {"adjustment", "total"} & set(c.label.subjects) for c in cells if axis_of(c.label) == "subject")
    return others != {"year"} and (len(others) == 1 or (others == {"when", "subject"} and has_parameter))


def _repeats(cells: Sequence[GridCell], size: int) -> bool:
    texts = [cell.phrase.chars for cell in cells]
    return texts == texts[:size] * (len(texts) // size)


def _is_bare(cell: GridCell) -> bool:
    return not cell.label.subjects and len(cell.phrase.chars) < 20


def _are_distinct(columns: Columns) -> bool:
    return len({tuple(cell.phrase.chars for cell in column) for column in columns}) == len(columns)
