"""Lines fields up in columns by where they stand in a fixed-width font."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple
from unicodedata import east_asian_width

from extractor.document import Text

# The classes of character that take two columns. Fonts differ on ▲, ※ and box lines ("A"),
# and a program that pads a table may count every character as one.
WIDTH_RULES = (("W", "F", "A"), ("W", "F"), ())

MOST_COLUMNS = 60

Span = tuple[int, int]


class Extent(NamedTuple):
    left: int
    right: int

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2


class Field(NamedTuple):
    text: Text
    extent: Extent


Layout = Sequence[Sequence[Field]]


def measured(line: Text, spans: Sequence[Span], wide: Sequence[str]) -> list[Field]:
    edges = [0, *accumulate(1 + (east_asian_width(char) in wide) for char in line.chars)]
    return [
        Field(line[start:end].strip(), Extent(edges[start], edges[end])) for start, end in spans
    ]


def columns_of(rows: Layout) -> list[Extent] | None:
    """The columns that the fullest rows make, unless they run into each other."""
    count = max(map(len, rows))
    stacks = zip(*(row for row in rows if len(row) == count), strict=True)
    columns = [
        Extent(min(f.extent.left for f in stack), max(f.extent.right for f in stack))
        for stack in stacks
    ]
    return columns if all(a.right <= b.left for a, b in pairwise(columns)) else None


def under(extent: Extent, columns: Sequence[Extent]) -> Iterator[int]:
    for index, column in enumerate(columns):
        if column.left < extent.right and extent.left < column.right:
            yield index
