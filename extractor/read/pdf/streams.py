"""Looks into a PDF's packed streams before PDFium unpacks them."""

import re
import zlib

from extractor.read.limits import STREAM_BYTES

_START = re.compile(rb"stream\r?\n(?=[\x08-\x78])")
_END, _LAYERS, _OBJECT_STREAM = b"endstream", b"/OCProperties", b"/ObjStm"
_MOST_COMPRESSION = 1032  # Deflate's.


def enforce_stream_limit(data: bytes) -> None:
    """Refuses content that would fill the memory. Images have their own limit, on pixels."""
    harmless = STREAM_BYTES.most // _MOST_COMPRESSION
    for part in data.split(_END):
        if len(part) > harmless and not _is_image(part):
            STREAM_BYTES.enforce(len(_unpacked(part)))


def may_have_layers(data: bytes) -> bool:
    """Their declaration may lie in an object stream, and that may be encrypted."""
    objects = (_unpacked(part) for part in data.split(_END) if _OBJECT_STREAM in part)
    return _LAYERS in data or any(b"/" not in content or _LAYERS in content for content in objects)


def _is_image(part: bytes) -> bool:
    return b"/Height" in _START.split(part, 1)[0].rpartition(b" obj")[2]


def _unpacked(part: bytes) -> bytes:
    """The stream that this part of the file ends in; empty unless it is simply deflated."""
    try:
        return zlib.decompressobj().decompress(_START.split(part, 1)[-1], STREAM_BYTES.most + 1)
    except zlib.error:
        return b""
