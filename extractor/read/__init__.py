"""Turns a file of any medium into a `Document`. Knows no tariff.

Each reader is imported when its medium turns up, because most bring a heavy library.
"""

import os
import stat
from contextlib import suppress
from functools import partial
from pathlib import Path

from extractor.document import Document
from extractor.errors import UnreadableError
from extractor.read import limits, media
from extractor.read.encoding import decode


def printable(path: str | Path) -> str:
    """A path as text. A name unpacked from a Windows archive is often still in CP932."""
    raw = os.fsencode(path)
    for encoding in ("utf-8", "cp932"):
        with suppress(UnicodeDecodeError):
            return raw.decode(encoding)
    return raw.decode("utf-8", "backslashreplace")


def file_name(path: Path) -> str:
    return printable(path.name or path)


def load_bytes(path: Path) -> bytes:
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise UnreadableError("is a folder, not a file")
        limits.FILE_BYTES.enforce(status.st_size)
        with path.open("rb") as file:
            # A pipe has no size until it is read.
            return file.read() if status.st_size else file.read(limits.FILE_BYTES.most + 1)
    except FileNotFoundError:
        raise UnreadableError("no such file", file_name(path)) from None
    except OSError as error:
        raise UnreadableError(f"cannot be opened: {error.strerror}", file_name(path)) from error
    except UnreadableError as error:
        raise UnreadableError(error.cause, file_name(path)) from None


def read_document(data: bytes, name: str, *, cross_read: bool = False) -> Document:
    """The content decides the medium. The name only helps to explain a refusal."""
    limits.FILE_BYTES.enforce(len(data))
    match media_type := media.sniff(data):
        case media.PDF:
            from extractor.read.pdf import read_pdf

            return read_pdf(data, cross_read=cross_read)
        case media.PNG | media.JPEG:
            from extractor.read.ocr import read_image

            return read_image(data, media_type)
        case media.WORKBOOK:
            from extractor.read.workbook import read_workbook

            return read_workbook(data)
        case media.MAIL:
            from extractor.read.mail import read_mail

            return read_mail(data, partial(read_document, cross_read=cross_read))
        case media.JSON:
            raise UnreadableError("it is JSON, not a notice; `nencho check` takes saved records")
        case media.HTML:
            from extractor.read.html import read_html

            return media.refuse_error_page(read_html(data), name)
        case _:
            from extractor.read.text import read_text

            return media.refuse_error_page(read_text(decode(data)), name)
