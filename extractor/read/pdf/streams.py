"""Looks into a PDF's packed streams before PDFium unpacks them."""

import re
import zlib

from extractor.read.limits import STREAM_BYTES

_START = re.compile(rb"stream\r?\n(?=[\x08-\x78])")
_LAYERS, _OBJECT_STREAM = b"/OCProperties", b"/ObjStm"
_MOST_COMPRESSION = 1032  # Deflate's.


def enforce_stream_limit(data: bytes) -> None:
    """Refuses content that would fill the memory. Images have their own limit, on pixels."""
    harmless = STREAM_BYTES.most // _MOST_COMPRESSION
    for part in [part for part in data.split(b"endstream") if len(part) > harmless]:
        start = _START.search(part)
        if start and b"/Height" not in part[: start.start()].rpartition(b" obj")[2]:
            STREAM_BYTES.enforce(len(_unpacked(part, 0)))


def may_have_layers(data: bytes) -> bool:
    """Their declaration may lie in an object stream, which may be beyond this simple reading."""
    objects = (_unpacked(data, found.end()) for found in re.finditer(_OBJECT_STREAM, data))
    return _LAYERS in data or any(b"/" not in content or _LAYERS in content for content in objects)


def _unpacked(data: bytes, position: int) -> bytes:
    """The first stream from there on; empty unless it is simply deflated."""
    if not (start := _START.search(data, position)):
        return b""
    end = data.find(b"endstream", start.end())
    try:
        packed = data[start.end() : end if end > 0 else None]
        return zlib.decompressobj().decompress(packed, STREAM_BYTES.most + 1)
    except zlib.error:
        return b""
