"""Finds the runs of lines whose phrases stand in columns."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import median

from extractor.read.layout.aligned.columns import Columns
from extractor.read.layout.aligned.guides import Guides
from extractor.read.layout.aligned.phrases import Row
from extractor.read.layout.lines import Line
from extractor.read.layout.sheet import enclose
from extractor.read.wording import is_figure, opens_item

# Gaps between lines, in ems.
_WIDEST_GAP, _TABLE_GAP, _CELL_GAP = 3.2, 1.4, 0.95
_INTERLEAVED = 0.2  # Closer than lines of one cell: cells of different heights, side by side.
_TITLE_SIZE = 1.25  # Times the usual size of the text.
_UNIT_LINE = re.compile(r"[(（\[［【]?\s?(?:単\s?位|円\s?[/／]|税込|税抜)")


def find_regions(rows: Sequence[Row], guides: Guides) -> Iterator[tuple[range, Columns]]:
    """Each table grows from its fullest line, downwards and then upwards."""
    usual_size = median(row.line.size for row in rows) if rows else 0
    free = [
        row.line.size < _TITLE_SIZE * usual_size or row.figures > 0 or len(row.phrases) > 3
        for row in rows
    ]
    seeds = [index for index, row in enumerate(rows) if not row.is_lone]
    for seed in sorted(seeds, key=lambda i: (-rows[i].figures, -len(rows[i].phrases), i)):
        if not free[seed]:
            continue
        growth = _Growth(rows, free, seed, guides)
        end = growth.reach(1)
        region = range(growth.reach(-1), end + 1)
        if _is_table(rows[region.start : region.stop], guides):
            free[region.start : region.stop] = [False] * len(region)
            yield region, growth.columns


class _Growth:
    def __init__(self, rows: Sequence[Row], free: list[bool], seed: int, guides: Guides) -> None:
        self._rows, self._free, self._seed, self._guides = rows, free, seed, guides
        self._size = rows[seed].line.size
        self._widest_gap = 0.0
        self.columns = Columns(rows[seed].phrases)

    def reach(self, step: int) -> int:
        """The last row in that direction. Lone phrases count once something confirms them."""
        last = index = self._seed
        while 0 <= index + step < len(self._rows) and self._free[index + step]:
            near, row = self._rows[index], self._rows[index + step]
            if self._is_apart(*((near, row) if step > 0 else (row, near))):
                break
            if not (
                self._admits_lone(row.line, near, step) if row.is_lone else self._admits(row, step)
            ):
                break
            index += step
            if not row.is_lone or self._is_confirmed(index, step, last == index - step):
                for taken in (self._rows[i + step] for i in range(last, index, step)):
                    if step > 0 or (taken.figures and not taken.is_lone):
                        self.columns.add(taken.phrases)
                last = index
        return last

    def _is_apart(self, upper: Row, lower: Row) -> bool:
        """Too far apart, or a new header after more room than the rows have."""
        gap = _gap(upper.line, lower.line)
        widest, self._widest_gap = self._widest_gap, max(self._widest_gap, gap)
        if gap > _WIDEST_GAP or self._guides.has_table_in(
            enclose([upper.line.rect, lower.line.rect])
        ):
            return True
        if lower.figures or gap < _TABLE_GAP:
            return False
        rules = self._guides.between(upper.line.middle, lower.line.middle, self.columns.centre)
        return len(rules) > 1 or (upper.figures > 0 and 0 < 1.5 * widest < gap)

    def _admits(self, row: Row, step: int) -> bool:
        if row.line.text.chars.endswith("。") and not row.figures:
            return False
        if step < 0 and self._is_caption(row):
            return False
        met = [self.columns.met_by(phrase) for phrase in row.phrases]
        if all(len(columns) < 2 for columns in met):
            return any(met) or step < 0
        aligned = zip(row.phrases, met, strict=True)
        if any(len(columns) == 1 and is_figure(phrase.text.chars) for phrase, columns in aligned):
            return True  # Its label spans columns.
        starts_as_prose = 0 in met[0] and len(met[0]) > 1 and len(row.phrases[0].glyphs) > 12
        return step < 0 and not row.figures and not starts_as_prose

    def _is_caption(self, row: Row) -> bool:
        """Just above the topmost rule or shading, and far from a full row of headings."""
        line, x = row.line, self.columns.spans[0].centre
        return (
            not row.figures
            and 2 * len(row.phrases) <= len(self.columns.spans)
            and line.rect.left < self.columns.spans[0].right
            and bool(self._guides.between(line.middle, line.middle + 1.5 * line.size, x))
            and not self._guides.between(line.middle - 3 * line.size, line.middle, x)
        )

    def _admits_lone(self, line: Line, near: Row, step: int) -> bool:
        chars, met = line.text.chars, self.columns.met_by(line)
        if line.size > 1.08 * self._size or chars.endswith("。"):
            return False
        if 0 in met and opens_item(chars) and not chars.startswith("・"):
            return False
        if step < 0 and _gap(line, near.line) < _CELL_GAP and self._guides.is_shaded(line):
            return self._guides.is_shaded(near.phrases[-1])
        if self._continues_cell(line, near):
            return len(met) < 2 or (step < 0 and 0 not in met)
        if opens_item(chars) or _UNIT_LINE.match(chars):
            return False
        inside = line.rect.right < self.columns.right + 3 * self._size
        return inside and (len(met) < 2 or (step < 0 and 0 not in met))

    def _continues_cell(self, line: Line, near: Row) -> bool:
        upper, lower = sorted((line, near.line), key=lambda each: each.baseline)
        if _gap(upper, lower) > _CELL_GAP:
            return False
        if _gap(upper, lower) < _INTERLEAVED:
            return True
        return (
            any(
                p.rect.left < line.rect.right and line.rect.left < p.rect.right
                for p in near.phrases
            )
            and abs(line.size - self._size) < 0.08 * self._size
            and not self._guides.between(upper.middle, lower.middle, line.centre)
            and not (upper is line and _UNIT_LINE.match(line.text.chars))
        )

    def _is_confirmed(self, index: int, step: int, is_next: bool) -> bool:
        """By a rule beyond it, by the cell that it continues, or by its place in the columns."""
        line, near = self._rows[index].line, self._rows[index - step]
        limit = line.middle + step * 2 * self._size
        if 0 <= index + step < len(self._rows):
            beyond = self._rows[index + step].line.middle
            limit = min(limit, beyond) if step > 0 else max(limit, beyond)
        if self._guides.between(min(line.middle, limit), max(line.middle, limit), line.centre):
            return True
        first = self.columns.spans[0]
        in_first = line.rect.left < first.right
        if self._rows[index].figures and not in_first and self.columns.met_by(line):
            return True
        if not is_next:
            return False
        if self._continues_cell(line, near):
            # At the margin a caption or note may be as close, unless the rows lie further apart.
            return not in_first or self._widest_gap > 1.2 * _gap(line, near.line) + 0.1
        if step > 0:
            return not in_first and line.rect.right < self.columns.spans[-1].left
        ruled_off = self._guides.between(line.middle, near.line.middle, first.centre)
        return not (in_first or ruled_off) and line.centre < self.columns.spans[-1].left


def _gap(one: Line, other: Line) -> float:
    """Between two lines, in ems; negative where they overlap."""
    return abs(one.middle - other.middle) / ((one.size + other.size) / 2) - 1


def _is_table(rows: Sequence[Row], guides: Guides) -> bool:
    """A line with a gap in it needs more of its kind, figures, or rules to be a row."""
    full = [row for row in rows if not row.is_lone]
    first, last = rows[0].line, rows[-1].line
    rules = guides.between(first.rect.top - first.size, last.rect.bottom + last.size, first.centre)
    if any(row.figures for row in full):
        return len(full) > 1 or len(rules) > 1
    alike = Counter((len(row.phrases), round(row.line.size)) for row in full)
    return max(alike.values()) > (1 if len(rules) > 1 else 2)
