"""Negative numbers as accounting formats export them: (1.20) and 1.20-."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from extractor.document import Cell, Text, Trait
from extractor.read.spans import group, marked, standing_for

_TRAILING_MINUS = re.compile(r"(\d[\d,.]*+)[-−－]")
# A digit alone in brackets numbers a column or a note.
_BRACKETED = re.compile(r"\((\d++[,.][\d,.]++)\)")
_SIGNED = re.compile(r"[-−－▲△]\s?\d")
_LEGEND = re.compile(r"[(（]\s*[)）]|括弧|かっこ|カッコ")
_BRACKETED_LABEL = re.compile(r"[(（]\D.*[)）]")


def with_leading_signs(cells: Sequence[Cell]) -> Iterator[Cell]:
    """Notices also bracket a second figure, such as the price with tax.

    So brackets mean minus only where nothing else does and no label or legend claims them.
    """
    explained = any(_LEGEND.search(cell.text.chars) for cell in cells)
    signed = any(_SIGNED.match(cell.text.chars) for cell in cells)
    asides = [cell for cell in cells if _BRACKETED_LABEL.fullmatch(cell.text.chars)]
    rows, columns = {cell.row for cell in asides}, {cell.column for cell in asides}
    for cell in cells:
        text = cell.text
        if match := _TRAILING_MINUS.fullmatch(text.chars):
            text = _negative(text, match)
        elif (match := _BRACKETED.fullmatch(text.chars)) and not explained:
            unsure = signed or cell.row in rows or cell.column in columns
            text = marked(text, Trait.DOUBTFUL) if unsure else _negative(text, match)
        yield cell if text is cell.text else replace(cell, text=text)


def _negative(text: Text, match: re.Match[str]) -> Text:
    return Text.join([standing_for(text, "-"), group(text, match, 1)])
