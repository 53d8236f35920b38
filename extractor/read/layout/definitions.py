"""A definition list, printed as each term over its indented amount, to a table."""

from collections.abc import Iterator, Sequence

from extractor.document import Cell
from extractor.read.layout.lines import Line
from extractor.read.layout.order import Item
from extractor.read.layout.prose import follows_closely
from extractor.read.layout.sheet import Grid, enclose
from extractor.read.wording import starts_with_amount

_LONGEST_TERM = 40
_INDENTS = 1.5, 5  # Ems.


def with_definition_lists(items: Sequence[Item]) -> Iterator[Item]:
    """It takes two pairs to make a list."""
    start = 0
    while start < len(items):
        pairs: list[tuple[Line, Line]] = []
        while pair := _definition(items[start + 2 * len(pairs) : start + 2 * len(pairs) + 2]):
            pairs.append(pair)
        yield _table(pairs) if len(pairs) > 1 else items[start]
        start += 2 * len(pairs) if len(pairs) > 1 else 1


def _definition(items: Sequence[Item]) -> tuple[Line, Line] | None:
    match items:
        case [Line() as term, Line() as amount] if (
            _INDENTS[0] < (amount.rect.left - term.rect.left) / term.size < _INDENTS[1]
            and follows_closely(term, amount)
            and len(term.glyphs) <= _LONGEST_TERM
            and not term.text.chars.endswith("。")
            and starts_with_amount(amount.text.chars)
        ):
            return term, amount
    return None


def _table(pairs: Sequence[tuple[Line, Line]]) -> Grid:
    cells = [
        Cell(line.text, row, column)
        for row, pair in enumerate(pairs)
        for column, line in enumerate(pair)
    ]
    rect = enclose(line.rect for pair in pairs for line in pair)
    return Grid(cells, [rect.left, pairs[0][1].rect.left, rect.right], rect, ruled=True)
