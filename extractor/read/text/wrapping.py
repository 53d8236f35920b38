"""Rejoins sentences that a mail program or a PDF wrapped at a fixed width."""

import re
from collections.abc import Sequence

from extractor.document import Block, Paragraph, Text
from extractor.read.wording import is_wide, opens_item

_WIDTHS = range(56, 150)  # At which lines are wrapped, in half-width columns.
_RAGGEDNESS = 0.85
_PROSE = re.compile(r"[ぁ-ん、].*[ぁ-ん、].*[ぁ-ん、]")
_CLOSED = re.compile(r"(?:[。:：」】)）\d円銭厘h]|[でま]す)$|\s\s")  # Or it may be a row of a list.


def unwrapped(blocks: Sequence[Block]) -> list[Block]:
    """Only where several sentences break off at the width of the longest."""
    widths = [_prose_width(block) for block in blocks]
    margin = max(widths, default=0)
    is_full = [
        width > _RAGGEDNESS * margin and not _CLOSED.search(block.text.chars)
        if isinstance(block, Paragraph) and margin in _WIDTHS
        else False
        for block, width in zip(blocks, widths, strict=True)
    ]
    if sum(is_full) < 2:
        return list(blocks)
    runs = [[blocks[0]]]
    for block, follows_full in zip(blocks[1:], is_full, strict=False):
        if follows_full and isinstance(block, Paragraph) and not opens_item(block.text.chars):
            runs[-1].append(block)
        else:
            runs.append([block])
    return [_joined(run) if run[1:] else run[0] for run in runs]


def _joined(lines: Sequence[Block]) -> Paragraph:
    return Paragraph(Text.join(line.text for line in lines if isinstance(line, Paragraph)))


def _prose_width(block: Block) -> int:
    chars = block.text.chars[: _WIDTHS.stop] if isinstance(block, Paragraph) else ""
    return len(chars) + sum(map(is_wide, chars)) if _PROSE.search(chars) else 0
