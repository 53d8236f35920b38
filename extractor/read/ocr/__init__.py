"""Reads pictures of pages with RapidOCR, which the extra `[ocr]` installs."""

import io
import warnings
from importlib.util import find_spec

from PIL import Image, ImageOps

from extractor.document import Document
from extractor.errors import UnreadableError
from extractor.read import limits
from extractor.read.layout import lay_out
from extractor.read.layout.sheet import Sheet

NEEDS_OCR = "reading it needs OCR: pip install 'nencho[ocr]'"


def is_installed() -> bool:
    return all(find_spec(module) for module in ("rapidocr", "onnxruntime"))


def read_picture(image: Image.Image, number: int, points_per_pixel: float) -> Sheet | None:
    from extractor.read.ocr.page import read_page

    return read_page(image, number, points_per_pixel)


def read_image(data: bytes, media_type: str) -> Document:
    """A pixel counts as a point, unless the file states its resolution."""
    image, resolution = decode_image(data)
    if not is_installed():
        raise UnreadableError(f"it is an image, and {NEEDS_OCR}")
    sheet = read_picture(image, 1, 72 / resolution)
    if sheet is None:
        raise UnreadableError("no text was found in the image")
    return Document(lay_out([[sheet.at_usual_size()]]), media_type, pages=1)


def decode_image(data: bytes) -> tuple[Image.Image, float]:
    """Upright, on white paper, with its dots per inch."""
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(io.BytesIO(data), formats=("PNG", "JPEG"))
            limits.PIXELS.enforce(image.width * image.height)
            resolution = float(image.info.get("dpi", (0, 0))[0])
            return _on_paper(ImageOps.exif_transpose(image)), resolution if resolution > 1 else 72
    except Image.DecompressionBombError as error:
        raise limits.PIXELS.refusal() from error
    except (OSError, ValueError, SyntaxError) as error:  # Pillow's ways to report damage.
        raise UnreadableError("the image is damaged") from error


def _on_paper(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # Sixteen bits to the pixel.
        return image.point(lambda level: level / 256).convert("L")
    if not image.has_transparency_data:
        return image.convert("L")
    grey, opacity = image.convert("RGBA").convert("LA").split()
    return Image.composite(grey, Image.new("L", image.size, 255), opacity)
