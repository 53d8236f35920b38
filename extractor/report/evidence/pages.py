"""Pages of a PDF or a scan as grey pictures."""

from collections.abc import Collection
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property

import pypdfium2
from PIL import Image

_PIXELS_PER_POINT = 2.0
_LONGEST_SIDE_PIXELS = 2400


@dataclass(frozen=True)
class Page:
    """`scale` is in pixels per point. A page that `borrows_fonts` depends on this machine's."""

    image: Image.Image
    scale: float
    borrows_fonts: bool = False

    @cached_property
    def ink(self) -> bytes:
        """How dark each row of pixels is."""
        dark = self.image.point([255 * (level < 160) for level in range(256)])
        return dark.resize((1, dark.height), Image.Resampling.BOX).tobytes()


def draw_pages(data: bytes, media_type: str | None, numbers: Collection[int]) -> dict[int, Page]:
    """Those of the pages that exist and can be drawn."""
    if media_type != "application/pdf":
        return {}
    try:
        with closing(pypdfium2.PdfDocument(data)) as pdf:
            return {n: _draw(pdf[n - 1]) for n in numbers if 1 <= n <= len(pdf)}
    except pypdfium2.PdfiumError:
        return {}


def _draw(page: pypdfium2.PdfPage) -> Page:
    scale = min(_PIXELS_PER_POINT, _LONGEST_SIDE_PIXELS / max(page.get_size()))
    image = page.render(scale=scale, grayscale=True).to_pil().convert("L")
    texts = page.get_objects(filter=[pypdfium2.raw.FPDF_PAGEOBJ_TEXT])
    fonts = (pypdfium2.raw.FPDFTextObj_GetFont(text.raw) for text in texts)
    return Page(image, scale, not all(pypdfium2.raw.FPDFFont_GetIsEmbedded(f) == 1 for f in fonts))
