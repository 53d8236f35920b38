"""Reads what a person sees on the pages of a PDF, or says that it cannot."""

from contextlib import closing

import pypdfium2
import pypdfium2.raw as pdfium

from extractor.document import Document
from extractor.errors import UnreadableError
from extractor.read import limits, media
from extractor.read.layout import lay_out
from extractor.read.pdf import second_reading
from extractor.read.pdf.native import isolated
from extractor.read.pdf.page import Page, read_page
from extractor.read.pdf.scene import Scene
from extractor.read.pdf.streams import enforce_stream_limit, may_have_layers


def read_pdf(data: bytes, *, cross_read: bool = False) -> Document:
    if cross_read:
        second_reading.require_camelot()
    enforce_stream_limit(data)
    pages = _read_pages(data)
    doubts = [page.doubt for page in pages if page.doubt]
    if not any(page.sheets for page in pages):
        raise UnreadableError(doubts[0] if doubts else "the PDF shows no text")
    blocks = lay_out([page.sheets for page in pages])
    document = Document(blocks, media.PDF, len(pages), doubts=doubts)
    return second_reading.cross_read(data, document) if cross_read else document


def _read_pages(data: bytes) -> list[Page]:
    layered = may_have_layers(data)
    pages, characters = [], 0
    with isolated(), closing(_open(data)) as pdf:
        limits.PAGES.enforce(len(pdf))
        for index in range(len(pdf)):
            try:
                with closing(_load_page(pdf, index)) as page:
                    pages.append(read_page(Scene(page, index + 1, layered)))
            except pypdfium2.PdfiumError:
                pages.append(Page([], f"page {index + 1} of the PDF is damaged"))
            characters += sum(len(sheet.glyphs) for sheet in pages[-1].sheets)
            limits.CHARACTERS.enforce(characters)
    return pages


def _open(data: bytes) -> pypdfium2.PdfDocument:
    try:
        return pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY):
            raise UnreadableError("the PDF is locked with a password") from error
        raise UnreadableError("the PDF is damaged") from error


def _load_page(pdf: pypdfium2.PdfDocument, index: int) -> pypdfium2.PdfPage:
    """With its annotations and form fields as part of it: they may cover or correct a figure."""
    page = pdf[index]
    if pdfium.FPDFPage_GetAnnotCount(page) == 0:
        return page
    with closing(page):
        pdfium.FPDFPage_Flatten(page, pdfium.FLAT_NORMALDISPLAY)
    return pdf[index]
