"""A page of a PDF or a scan as a grey picture, and whether it shows what was read from it."""

import math
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property

import pypdfium2
from PIL import Image

from extractor.document import Box, Document
from extractor.read import media
from extractor.read.ocr import decode_image
from extractor.report.evidence.marks import texts_of

_PIXELS_PER_POINT = 2.0
_LONGEST_SIDE_PIXELS = 2400
_LEAST_CONTRAST = 60
# A few marks, such as a thin dash, may be too faint to count.
_SHARE_TO_SHOW = 0.95


@dataclass(frozen=True)
class Page:
    """`scale` is in pixels per point. A page that `borrows_fonts` depends on this machine's."""

    image: Image.Image
    scale: float
    borrows_fonts: bool = False

    @cached_property
    def ink_by_row(self) -> bytes:
        dark = self.image.point([255 * (level < 160) for level in range(256)])
        return dark.resize((1, dark.height), Image.Resampling.BOX).tobytes()

    def pixels(self, box: Box, margin: float = 0) -> tuple[int, int, int, int]:
        """Left, top, right and bottom, kept within the picture."""
        left, top = (math.floor((edge - margin) * self.scale) for edge in (box.left, box.top))
        right, bottom = (
            math.ceil((edge + margin) * self.scale) for edge in (box.right, box.bottom)
        )
        return (
            max(left, 0),
            max(top, 0),
            min(right, self.image.width),
            min(bottom, self.image.height),
        )

    def has_ink(self, box: Box, margin: float = 0) -> bool:
        left, top, right, bottom = self.pixels(box, margin)
        if left >= right or top >= bottom:
            return False
        levels = self.image.crop((left, top, right, bottom)).tobytes()
        return max(levels) - min(levels) >= _LEAST_CONTRAST


def draw_page(data: bytes, media_type: str | None, number: int) -> Page | None:
    if media_type == media.PDF:
        return _pdf_page(data, number)
    return _scan(data) if media_type in (media.PNG, media.JPEG) else None


def shows_its_japanese(page: Page, number: int, document: Document) -> bool:
    """Without a Japanese font, PDFium draws the digits and leaves ▲ and 円 blank."""
    boxes = [
        spot
        for block in document.blocks
        for text in texts_of(block)
        for char, spot in zip(text.chars, text.spots, strict=True)
        if isinstance(spot, Box) and spot.page == number and not (char.isascii() or char.isspace())
    ]
    # The margin keeps a neighbour's ink, or a table's rule, from passing for the character.
    return sum(page.has_ink(box, margin=-1) for box in boxes) >= _SHARE_TO_SHOW * len(boxes)


def _scan(data: bytes) -> Page:
    image, dots_per_inch = decode_image(data)
    full_width = image.width
    image.thumbnail((_LONGEST_SIDE_PIXELS, _LONGEST_SIDE_PIXELS))
    return Page(image, dots_per_inch / 72 * image.width / full_width)


def _pdf_page(data: bytes, number: int) -> Page | None:
    try:
        with closing(pypdfium2.PdfDocument(data)) as pdf:
            page = pdf[number - 1]
            scale = min(_PIXELS_PER_POINT, _LONGEST_SIDE_PIXELS / max(page.get_size()))
            image = page.render(scale=scale, grayscale=True).to_pil().convert("L")
            return Page(image, scale, _borrows_fonts(page))
    except pypdfium2.PdfiumError:
        return None


def _borrows_fonts(page: pypdfium2.PdfPage) -> bool:
    raw = pypdfium2.raw
    texts = page.get_objects(filter=[raw.FPDF_PAGEOBJ_TEXT])
    return any(raw.FPDFFont_GetIsEmbedded(raw.FPDFTextObj_GetFont(t.raw)) != 1 for t in texts)
