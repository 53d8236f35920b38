"""A second reading of each table by camelot, which shares no parser or layout with ours."""

import io
import re
import unicodedata
import warnings
from collections.abc import Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from importlib.util import find_spec
from itertools import groupby
from typing import Any

from extractor.document import Block, Box, Cell, Document, Table, Trait
from extractor.errors import SettingsError
from extractor.read.spans import marked
from extractor.read.wording import is_figure

_NUMBER = re.compile(r"([▲△−‐–—―-]?)(\d+(?:[,.]\d+)*(?:円\d+銭(?:\d厘)?|銭\d厘)?)")
# By rules, and failing that by alignment. Left alone, `stream` overlooks small tables.
_FLAVOURS: dict[str, dict[str, Any]] = {
    "lattice": {"line_scale": 60},
    "stream": {"table_areas": ["0,14400,14400,0"]},
    "network": {},
}


def require_camelot() -> None:
    if not find_spec("camelot"):
        raise SettingsError("--cross-read needs camelot: pip install 'nencho[camelot]'")


def cross_read(data: bytes, document: Document) -> Document:
    """Marks each figure that camelot does not find with the same neighbours in its row."""
    second = _SecondReader(data)
    blocks: list[Block] = []
    doubts = list(document.doubts)
    for block in document.blocks:
        if isinstance(block, Table):
            disputed = second.disputes(block)
            doubts += [
                f"page {_page(cell)}: camelot's reading of the table differs at {_data(cell)[0]}"
                for cell in disputed
            ]
            cells = [
                replace(cell, text=marked(cell.text, Trait.DISPUTED)) if cell in disputed else cell
                for cell in block.cells
            ]
            block = replace(block, cells=cells)
        blocks.append(block)
    return replace(document, blocks=blocks, doubts=doubts)


def _page(cell: Cell) -> int:
    return next(spot.page for spot in cell.text.spots if isinstance(spot, Box))


def _numbers(chars: str) -> list[str]:
    """In one spelling, whatever the spaces and the kind of minus."""
    folded = re.sub(r"(?<=[^\d\s])\s+|\s+(?=[円銭厘])", "", unicodedata.normalize("NFKC", chars))
    return ["-" * len(sign) + digits for sign, digits in _NUMBER.findall(folded)]


class _SecondReader:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._rows: dict[tuple[int, str], list[list[str]]] = {}

    def disputes(self, table: Table) -> list[Cell]:
        figures = [cell for cell in table.cells if _data(cell)]
        # A cell that spans rows may stand in any of them, so it is looked up by itself.
        rows = groupby(figures, lambda c: (_page(c), c.row, c.column if c.row_span > 1 else -1))
        return [cell for (page, _, _), row in rows for cell in self._unconfirmed(page, list(row))]

    def _unconfirmed(self, page: int, row: Sequence[Cell]) -> list[Cell]:
        owned = [(cell, n) for cell in row for line in _data(cell) for n in _numbers(line)]
        ours = [number for _, number in owned]
        confirmed: set[int] = set()
        for flavour in _FLAVOURS:
            for theirs in self._read(page, flavour):
                runs = SequenceMatcher(None, ours, theirs, autojunk=False).get_matching_blocks()
                matched = {index for start, _, size in runs for index in range(start, start + size)}
                confirmed = max(confirmed, matched, key=len)
                if len(confirmed) == len(ours):
                    return []
        missed = [cell for index, (cell, _) in enumerate(owned) if index not in confirmed]
        return [cell for cell in row if cell in missed]

    def _read(self, page: int, flavour: str) -> list[list[str]]:
        if (page, flavour) not in self._rows:
            rows = _camelot_rows(self._data, page, flavour)
            self._rows[page, flavour] = [
                [n for cell in row for n in _numbers(cell)] for row in rows
            ]
        return self._rows[page, flavour]


def _data(cell: Cell) -> list[str]:
    return list(filter(is_figure, cell.text.chars.split("\n")))


def _camelot_rows(data: bytes, page: int, flavour: str) -> list[list[str]]:
    from camelot.io import read_pdf

    try:
        with warnings.catch_warnings(action="ignore"):
            tables = read_pdf(io.BytesIO(data), str(page), flavor=flavour, **_FLAVOURS[flavour])
    except Exception:  # Whatever stops camelot, the page has no second reading: that is reported.
        return []
    return [row for table in tables for row in table.data]
