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
    joined = [blocks[0]]
    for block, follows_full in zip(blocks[1:], is_full, strict=False):
        match joined[-1], block:
            case Paragraph(head), Paragraph(tail) if follows_full and not opens_item(tail.chars):
                joined[-1] = Paragraph(Text.join([head, tail]))
            case _:
                joined.append(block)
    return joined


def _prose_width(block: Block) -> int:
    chars = block.text.chars[: _WIDTHS.stop] if isinstance(block, Paragraph) else ""
    return len(chars) + sum(map(is_wide, chars)) if _PROSE.search(chars) else 0
