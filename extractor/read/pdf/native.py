"""PDFium's C functions, called over whole columns of arguments.

A browser writes one text object for each character, so the cost of a call decides the reader's
speed. Here handles are plain integers and results land in one array, with no object for either.
"""

import ctypes
import threading
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import pypdfium2.raw as pdfium

Handle = int
_LOCK = threading.RLock()  # PDFium is not thread-safe.


def address(pointer: Any) -> Handle:
    return ctypes.cast(pointer, ctypes.c_void_p).value or 0


@cache
def function(name: str) -> Callable[..., Any]:
    """The function of that name, with an integer wherever it takes or gives a pointer."""
    typed = getattr(pdfium, name)
    kinds = [
        ctypes.c_void_p if hasattr(kind, "contents") else kind
        for kind in (typed.restype, *typed.argtypes)
    ]
    return ctypes.PYFUNCTYPE(*kinds)(address(typed))


def each(name: str, *columns: Iterable[Any]) -> list[Any]:
    return list(map(function(name), *columns))


def outputs(name: str, kind: str, count: int, *columns: Sequence[int]) -> list[list[Any]]:
    """A column for each of the `count` values that the function writes through pointers.

    `kind` is their `array` type code. If the function takes fewer pointers than that, its last
    one is to a structure of them all.
    """
    values = array(kind, [0]) * (count * len(columns[0]))
    start, step = values.buffer_info()[0], count * values.itemsize
    end = start + step * len(columns[0])
    pointers = len(getattr(pdfium, name).argtypes) - len(columns)
    each(name, *columns, *(range(start + i * values.itemsize, end, step) for i in range(pointers)))
    return [values[i::count].tolist() for i in range(count)]


def records(name: str, kind: str, count: int, *columns: Sequence[int]) -> list[tuple[Any, ...]]:
    """The same as `outputs`, by rows."""
    return list(zip(*outputs(name, kind, count, *columns), strict=True))


class _SystemFonts:
    """PDFium's list of installed fonts, which is one for the whole process."""

    _restored: Any = None

    @classmethod
    def forget(cls) -> None:
        pdfium.FPDF_SetSystemFontInfo(None)
        if cls._restored:
            pdfium.FPDF_FreeDefaultSystemFontInfo(cls._restored)
            cls._restored = None

    @classmethod
    def restore(cls) -> None:
        cls._restored = pdfium.FPDF_GetDefaultSystemFontInfo()
        if cls._restored:
            pdfium.FPDF_SetSystemFontInfo(cls._restored)


@contextmanager
def isolated() -> Iterator[None]:
    """Hides the installed fonts, so that a file reads the same on every machine.

    It also saves the fifth of a second that loading a Japanese font takes.
    """
    with _LOCK:
        _SystemFonts.forget()
        try:
            yield
        finally:
            _SystemFonts.restore()
