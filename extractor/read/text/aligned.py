"""Tables aligned by runs of spaces. What is out of line stays paragraphs, or is in doubt."""

import re
from collections.abc import Sequence

from extractor.document import Table, Text, Trait
from extractor.read import limits
from extractor.read.grid import Found, is_figure
from extractor.read.text.columns import (
    MOST_COLUMNS,
    WIDTH_RULES,
    Layout,
    Span,
    measured,
)
from extractor.read.text.placing import by_order, by_position
from extractor.read.text.tidying import tidied

_LONGEST_GAP = 4
_LONGEST_HEADER = 5
_BROKEN_OFF_HEADER = re.compile(r"\s{4,}+.{1,15}(?:年|との|[~～〜])\s*")
_LABEL = re.compile(r"(?![■●◆]|[(（]?\d+[.．)）])[^。※]{1,25}")
_FIELD = re.compile(r"\S+(?:\s\S+)*")
# Where cells fill their columns, one wide space parts them, or one space before a figure.
_TIGHT_FIELD = re.compile(r"\S+(?:(?:(?<![\d円銭]) | (?![-+−－＋▲△]?\d[\d,]{0,9}[.．,]))\S+)*")
_RULE = re.compile(r"[-=_─━＝－\s]{5,}")
_TWO_FIGURES = re.compile(r"[\d円銭]\s+[-+−－＋▲△]?\s?\d[\d,]*[.．,円]")
# Spaces within one cell: after a sign or a list mark, before a unit, in a spread label.
_OPENER = re.compile(r"[▲△±・●○■□◆◇•=＝]|[※*＊注]\d?|\d\d?[.．)）]|[(（].{1,2}[)）]")
_CLOSER = re.compile(r"[銭厘].{0,8}|[:：]")
_SPREAD = re.compile(r"(?:^|\s)[^\W\dA-ω]\s+[^\W\dA-ω]$")
_YEN_THEN_SEN = re.compile(r"\d\s?[円銭]\s{1,3}\d\d?\s?[銭厘]")


def aligned_table(lines: Sequence[Text], start: int) -> Found:
    end = _end_of_run(lines, start)
    rows = [line for line in lines[start:end] if not _is_gap(line)]
    if len(rows) < 2:
        return None, start
    for pattern in (_FIELD, _TIGHT_FIELD):
        spans = [_spans(line.chars, pattern) for line in rows]
        layouts = [
            [measured(line, fields, wide) for line, fields in zip(rows, spans, strict=True)]
            for wide in WIDTH_RULES
        ]
        if _looks_like_table(layouts[0]):
            cells = by_position(layouts)
            if cells is None:
                cells = by_order(layouts[0])
            cells = tidied(cells) if cells else []
            # A list of labels with one figure each reads as well line by line.
            is_list = max(map(len, spans)) == 2
            if not cells or (is_list and any(cell.text.has(Trait.DOUBTFUL) for cell in cells)):
                return None, end
            return Table(cells, merges_known=False), end
    return None, end


def _is_gap(line: Text) -> bool:
    return not line.chars.strip() or _RULE.fullmatch(line.chars) is not None


def _end_of_run(lines: Sequence[Text], start: int) -> int:
    """Empty lines and lone labels lie within a table only if more of its rows follow."""
    end = start
    figures_seen = False
    for index in range(start, len(lines)):
        line = lines[index]
        fields = [line[first:last] for first, last in _spans(line.chars, _FIELD)]
        figures = any(map(is_figure, fields))
        lone_figure = figures and _is_indented(line) and start < end == index
        broken_off = index == start and _BROKEN_OFF_HEADER.fullmatch(line.chars)
        if (len(fields) > 1 or lone_figure or broken_off) and not _is_gap(line):
            # After a gap, labels open a new table, unless this one is still in its header.
            if index > end and not figures and (figures_seen or end - start > _LONGEST_HEADER):
                break
            end = index + 1
            figures_seen |= figures
        elif end == start or index - end >= _LONGEST_GAP or _ends_table(line, lines[index - 1]):
            break
    return end


def _is_indented(line: Text) -> bool:
    return line.chars[:2].isspace()


def _ends_table(line: Text, previous: Text) -> bool:
    """Whether a line of one field is a title or a note, not the label of some rows."""
    if _is_gap(line) or _is_indented(line):
        return False
    return not _LABEL.fullmatch(line.chars) or len(_spans(previous.chars, _FIELD)) < 2


def _spans(line: str, pattern: re.Pattern[str]) -> list[Span]:
    spans: list[Span] = []
    for match in pattern.finditer(line):
        if spans and _is_one_cell(line, spans[-1], match):
            spans[-1] = (spans[-1][0], match.end())
        else:
            spans.append(match.span())
    return spans


def _is_one_cell(line: str, before: Span, after: re.Match[str]) -> bool:
    start, end = before
    return bool(
        (_OPENER.fullmatch(line, start, end) and (line[start] in "▲△±" or not line[:start].strip()))
        or (_CLOSER.fullmatch(after[0]) and (line[end - 1].isdigit() or after[0] in ":："))
        or (len(after[0]) == 1 and _SPREAD.search(line[max(start, end - 2) : after.end()]))
        or _YEN_THEN_SEN.search(line, max(start, end - 3), min(after.end(), after.start() + 4))
    )


def _looks_like_table(rows: Layout) -> bool:
    width = max(map(len, rows))
    texts = [field.text for row in rows for field in row]
    if width > MOST_COLUMNS or not any(map(is_figure, texts)):
        return False
    limits.CELLS.enforce(width * len(rows))
    return not any(_TWO_FIGURES.search(text.chars[:100]) for text in texts)
