"""Looks through a workbook's archive before openpyxl, which loads whatever it is given."""

import re
from dataclasses import dataclass
from io import BytesIO
from zipfile import ZipFile

from lxml import etree
from openpyxl.utils import range_boundaries

from extractor.errors import UnreadableError
from extractor.read import limits

_AMOUNT = re.compile(r"\d[.,]\d|\d\s?[円銭]")


@dataclass(slots=True)
class Survey:
    has_formulas: bool = False
    never_calculated: bool = False
    has_figures_in_shapes: bool = False
    elements: int = 0
    cells: int = 0


def survey(data: bytes) -> Survey:
    found = Survey()
    with ZipFile(BytesIO(data)) as archive:
        names = archive.namelist()
        if not any(name.startswith("xl/") and name.endswith(".xml") for name in names):
            raise UnreadableError(_what_else(names))
        limits.UNPACKED_BYTES.enforce(sum(member.file_size for member in archive.infolist()))
        for name in names:
            if name.endswith((".xml", ".rels")):
                with archive.open(name) as part:
                    for _, element in etree.iterparse(part, resolve_entities=False):
                        _note(element, found)
                        element.clear()
    return found


def _what_else(names: list[str]) -> str:
    if "[Content_Types].xml" in names or "mimetype" in names:
        return "it is an office document but no Excel workbook: save it as PDF or .xlsx"
    return "it is a zip archive: unpack it, or give it to `nencho batch`"


def _note(element: etree._Element, found: Survey) -> None:
    found.elements += 1
    limits.ELEMENTS.enforce(found.elements)
    namespace, _, tag = element.tag.rpartition("}")
    if tag == "c":
        found.cells += 1
    elif tag in ("mergeCell", "hyperlink"):  # openpyxl makes an object of each cell in these.
        left, top, right, bottom = range_boundaries(element.get("ref", "A1"))
        found.cells += ((right or 2**14) - (left or 1) + 1) * ((bottom or 2**20) - (top or 1) + 1)
    elif tag == "f":
        found.has_formulas = True
    elif tag == "calcPr":
        found.never_calculated = element.get("fullCalcOnLoad") in ("1", "true")
    elif tag == "t" and "drawingml" in namespace and _AMOUNT.search(element.text or ""):
        found.has_figures_in_shapes = True
    limits.CELLS.enforce(found.cells)
