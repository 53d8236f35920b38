"""Excel workbooks, as they look on the screen."""

import re
import warnings
from collections.abc import Collection
from io import BytesIO

from openpyxl import Workbook, load_workbook
from openpyxl.worksheet.worksheet import Worksheet

from extractor.document import Block, Document, Heading, Text
from extractor.errors import UnreadableError
from extractor.read import limits, media
from extractor.read.sheet import sheet_blocks
from extractor.read.workbook.cells import stored_cells, visible_cells
from extractor.read.workbook.package import Survey, survey

_DEFAULT_NAME = re.compile(r"(?:Sheet|シート) ?\d*")


def read_workbook(data: bytes) -> Document:
    try:
        found = survey(data)
        values = _load(data, data_only=True)
        formulas = _load(data, data_only=False) if found.has_formulas else values
        sheets = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
        stale = {s.title: _without_result(s, formulas[s.title], found) for s in sheets}
        contents = {s.title: list(visible_cells(s, stale[s.title])) for s in sheets}
    except UnreadableError:
        raise
    except Exception as error:  # openpyxl, zipfile and lxml raise anything on a damaged file.
        raise UnreadableError(f"the workbook is damaged: {error}") from error
    contents = {name: cells for name, cells in contents.items() if cells}
    limits.CHARACTERS.enforce(sum(len(cell.text) for cells in contents.values() for cell in cells))

    blocks: list[Block] = []
    for name, cells in contents.items():
        if len(contents) > 1:
            blocks.append(Heading(Text.at(name), 1))
        blocks += sheet_blocks(cells)
    title = next((name for name in contents if not _DEFAULT_NAME.fullmatch(name)), None)
    doubts = [_stale_doubt(name, cells) for name, cells in stale.items() if cells]
    if found.has_figures_in_shapes:
        doubts.append("figures in text boxes or charts were not read")
    return Document(blocks, media.WORKBOOK, title=title, doubts=doubts)


def _load(data: bytes, data_only: bool) -> Workbook:
    with warnings.catch_warnings(action="ignore"):
        return load_workbook(BytesIO(data), data_only=data_only, rich_text=True, keep_links=False)


def _without_result(values: Worksheet, formulas: Worksheet, found: Survey) -> set[str]:
    """A program that writes formulas cannot compute them, and stores nothing or a zero."""
    missing = (None, 0) if found.never_calculated else (None,)
    results = (values[cell.coordinate] for cell in stored_cells(formulas) if cell.data_type == "f")
    return {cell.coordinate for cell in results if cell.value in missing and cell.data_type == "n"}


def _stale_doubt(sheet: str, cells: Collection[str]) -> str:
    return (
        f"sheet {sheet} has formulas with no stored result, such as {min(cells)}:"
        " open the workbook in a spreadsheet program and save it again"
    )
