"""Refuses a PDF whose packed content would fill the memory, before PDFium unpacks it."""

import re
import zlib
from contextlib import suppress

from extractor.read.limits import STREAM_BYTES

_START = re.compile(rb"(?<!end)stream\r?\n(?=[\x08-\x78])")
_MOST_COMPRESSION = 1032  # Deflate's.
_DICTIONARY = 600  # Bytes before a stream that say what it is.


def enforce_stream_limit(data: bytes) -> None:
    """Images have their own limit, on pixels."""
    position = 0
    while found := _START.search(data, position):
        start, end = found.end(), data.find(b"endstream", found.end())
        position = len(data) if end < 0 else end + len(b"endstream")
        is_image = b"/Height" in data[max(start - _DICTIONARY, 0) : start].rpartition(b" obj")[2]
        if (position - start) * _MOST_COMPRESSION > STREAM_BYTES.most and not is_image:
            with suppress(zlib.error):
                unpacked = zlib.decompressobj().decompress(
                    data[start:position], STREAM_BYTES.most + 1
                )
                STREAM_BYTES.enforce(len(unpacked))
