"""The lines within one cell to its text."""

from collections.abc import Sequence
from itertools import pairwise

from extractor.document import Text
from extractor.read.layout.lines import Line
from extractor.read.wording import is_broken_number, is_broken_unit, is_letter

_NEWLINE = Text.at("\n")
_PADDING = 1.3  # Ems, on both sides together.


def cell_text(lines: Sequence[Line], width: float) -> Text:
    """A newline parts the lines, unless they are one amount or one word written downwards."""
    if len(lines) < 2:
        return lines[0].text if lines else Text()
    if all(len(line.glyphs) == 1 and is_letter(line.text.chars) for line in lines):
        return Text.join(line.text for line in lines)
    parts = [lines[0].text]
    for above, below in pairwise(lines):
        if _number_wraps(above, below, width):
            parts[-1] = Text.join([parts[-1], below.text])
        else:
            parts.append(below.text)
    return join_lines(parts)


def join_lines(lines: Sequence[Text]) -> Text:
    parts = list(lines[:1])
    for above, below in pairwise(lines):
        parts += [below] if is_broken_unit(above.chars, below.chars) else [_NEWLINE, below]
    return Text.join(parts)


def _number_wraps(above: Line, below: Line, width: float) -> bool:
    """A number breaks only where the cell is full, or after its ▲."""
    head = above.text.chars
    rest = below.rect.width if len(head) == 1 and not head.isdecimal() else above.size / 2
    is_full = above.rect.width + rest + _PADDING * above.size > width
    return is_full and is_broken_number(head, below.text.chars)
