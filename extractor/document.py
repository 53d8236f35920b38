"""What is on the page, whatever the medium: headings, paragraphs and tables, with their places."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import IntFlag
from typing import NamedTuple


class Box(NamedTuple):
    """Points from the top left of the page as displayed. Pages count from 1."""

    page: int
    left: float
    top: float
    right: float
    bottom: float


class LinePosition(NamedTuple):
    line: int
    column: int


class CellPosition(NamedTuple):
    sheet: str
    cell: str


Spot = Box | LinePosition | CellPosition


class Trait(IntFlag):
    """What a reader knows about a character besides its place."""

    RAISED = 1  # A superscript: a note mark, never a digit of its neighbour.
    OCR = 2
    DOUBTFUL = 4  # Touched by ink that no character explains, or recognised unsurely.
    DISPUTED = 8  # A second reader saw something else here.


@dataclass(frozen=True, slots=True)
class Text:
    """Characters as printed, not folded, with one spot and one byte of `Trait`s for each.

    A space or line break that the reader supplied has no spot.
    """

    chars: str = ""
    spots: Sequence[Spot | None] = ()
    traits: bytes = b""

    @staticmethod
    def at(chars: str, spot: Spot | None = None, traits: int = 0) -> Text:
        return Text(chars, (spot,) * len(chars), bytes([traits]) * len(chars))

    @staticmethod
    def join(parts: Iterable[Text], separator: str = "") -> Text:
        gap = Text.at(separator)
        pieces = [piece for part in parts for piece in (gap, part)][1:]
        return Text(
            "".join(piece.chars for piece in pieces),
            [spot for piece in pieces for spot in piece.spots],
            b"".join(piece.traits for piece in pieces),
        )

    def __getitem__(self, span: slice) -> Text:
        return Text(self.chars[span], self.spots[span], self.traits[span])

    def __len__(self) -> int:
        return len(self.chars)

    def strip(self) -> Text:
        return self[len(self.chars) - len(self.chars.lstrip()) : len(self.chars.rstrip())]

    def has(self, trait: Trait) -> bool:
        bit = int(trait)
        return any(traits & bit for traits in self.traits)


@dataclass(frozen=True, slots=True)
class Heading:
    """A line that the medium sets off as a heading. Level 1 is the largest."""

    text: Text
    level: int


@dataclass(frozen=True, slots=True)
class Paragraph:
    """Text up to a break that its author made. Lines that merely wrapped are joined."""

    text: Text


@dataclass(frozen=True, slots=True)
class Cell:
    """Row and column count from 0. Lines within the text are separated by a newline."""

    text: Text
    row: int
    column: int
    row_span: int = 1
    column_span: int = 1


@dataclass(frozen=True, slots=True)
class Table:
    """Cells never overlap; a position that none covers is blank.

    Where `merges_known` is false (tabs, Markdown, CSV, no rules), a blank may be the rest of a
    merged cell above it or to its left. Where `by_count` is true (tabs, Markdown), a cell's column
    is its count from the left, so a row with fewer cells may have lost any of them.
    A caption is the paragraph before the table.
    """

    cells: Sequence[Cell]
    merges_known: bool = True
    by_count: bool = False


Block = Heading | Paragraph | Table


@dataclass(frozen=True, slots=True)
class Document:
    """Blocks in reading order; of two tables side by side, the left comes first.

    `doubts` says what may be missing or misread, such as a scanned page that was skipped.
    """

    blocks: Sequence[Block]
    media_type: str
    pages: int | None = None
    title: str | None = None  # From outside the page: HTML's <title>, a mail's subject.
    doubts: Sequence[str] = field(default_factory=tuple)
