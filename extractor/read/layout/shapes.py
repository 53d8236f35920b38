"""Names a small piece of ink by its looks."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image

BLANK, BULLET, UNKNOWN = " ", "•", "\ufffd"
_CONTRAST = 48


def name_shape(image: Image, em: float) -> str:
    """A sign, `BULLET`, `BLANK` or `UNKNOWN`, for an upright image with `em` pixels to the em."""
    grey = image.convert("L")
    paper = grey.tobytes()[0]
    ink = grey.point([int(abs(level - paper) > _CONTRAST) for level in range(256)])
    if (box := ink.getbbox()) is None:
        return BLANK
    ink = ink.crop(box)
    width, height, pixels = ink.width, ink.height, ink.tobytes()
    rows = [pixels[start : start + width] for start in range(0, len(pixels), width)]
    density = pixels.count(1) / len(pixels)
    if height < 0.22 * em and width > max(0.2 * em, 2 * height):
        return "−" if density > 0.7 and width < 1.3 * em else UNKNOWN
    if min(width, height) < 0.25 * em or not 0.55 < width / height < 1.8:
        return UNKNOWN
    # How much of the width each row spans, from its first ink to its last.
    spans = [len(row.strip(b"\0")) / width for row in rows]
    if _is_triangle(rows, spans):
        return "▲" if rows[height * 2 // 3][width // 2] else "△"
    if _is_cross(rows, spans):
        return "+"
    is_round = min(spans[height // 4], spans[height * 3 // 4]) > 0.7 and density > 0.7
    return BULLET if is_round else UNKNOWN


def _is_triangle(rows: list[bytes], spans: list[float]) -> bool:
    """Widening evenly from an apex in the middle to a closed base."""
    height, width = len(rows), len(rows[0])
    error = sum(abs(span - (index + 0.5) / height) for index, span in enumerate(spans)) / height
    apex = (rows[0].find(1) + rows[0].rfind(1)) / 2 / width
    return error < 0.1 and 0.35 < apex < 0.65 and max(r.count(1) for r in rows[-3:]) > 0.8 * width


def _is_cross(rows: list[bytes], spans: list[float]) -> bool:
    height, width = len(rows), len(rows[0])
    arms = spans[: height // 3] + spans[-(height // 3) :]
    return all(row[width // 2] for row in rows) and spans[height // 2] > 0.9 and max(arms) < 0.3
