"""Reads what a person sees on the pages of a PDF, or says that it cannot."""

from collections.abc import Iterator
from contextlib import closing

import pypdfium2
import pypdfium2.raw as pdfium

from extractor.document import Document
from extractor.errors import UnreadableError
from extractor.read import limits, media
from extractor.read.layout import lay_out
from extractor.read.pdf.artwork import read_artwork
from extractor.read.pdf.native import isolated
from extractor.read.pdf.scene import Scene
from extractor.read.pdf.sheets import build_sheets
from extractor.read.pdf.visibility import sort_by_sight


def read_pdf(data: bytes, *, cross_read: bool = False) -> Document:
    pages = []
    with isolated(), closing(_open(data)) as pdf:
        limits.PAGES.enforce(len(pdf))
        for scene in _scenes(pdf):
            artwork = read_artwork(scene)
            seen, _ = sort_by_sight(scene, artwork)
            pages.append(build_sheets(scene, seen, artwork))
    return Document(lay_out(pages), media.PDF, len(pages))


def _open(data: bytes) -> pypdfium2.PdfDocument:
    try:
        return pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY):
            raise UnreadableError("the PDF is locked with a password") from error
        raise UnreadableError("the PDF is damaged") from error


def _scenes(pdf: pypdfium2.PdfDocument) -> Iterator[Scene]:
    for index in range(len(pdf)):
        with closing(pdf[index]) as page:
            yield Scene(page, index + 1, False)
