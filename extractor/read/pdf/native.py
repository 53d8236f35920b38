"""PDFium's C functions, called over whole columns of arguments.

A browser writes one text object for each character, so the cost of a call decides the reader's
speed. Here handles are plain integers and results land in one array, with no object for either.
"""

from __future__ import annotations

import ctypes
import threading
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import pypdfium2.raw as pdfium

Handle = int
_BATCH = 256
_LOCK = threading.RLock()  # PDFium is not thread-safe.


def address(pointer: Any) -> Handle:
    return ctypes.cast(pointer, ctypes.c_void_p).value or 0


@cache
def _kinds(name: str) -> list[Any]:
    """The types of its result and arguments, with an integer for each pointer."""
    typed = getattr(pdfium, name)
    kinds = typed.restype, *typed.argtypes
    return [ctypes.c_void_p if hasattr(kind, "contents") else kind for kind in kinds]


@cache
def function(name: str) -> Callable[..., Any]:
    return ctypes.PYFUNCTYPE(*_kinds(name))(address(getattr(pdfium, name)))


@cache
def _unchecked(name: str) -> Callable[..., Any]:
    """Twice as fast, but takes only C's `int` and arguments that are already converted."""
    return ctypes.PYFUNCTYPE(_kinds(name)[0])(address(getattr(pdfium, name)))


def _converted(name: str, columns: Sequence[Iterable[Any]]) -> list[Iterable[Any]]:
    return [
        column if kind is ctypes.c_int else map(kind.from_param, column)
        for kind, column in zip(_kinds(name)[1:], columns, strict=False)
    ]


def each(name: str, *columns: Iterable[Any]) -> list[Any]:
    return list(map(_unchecked(name), *_converted(name, columns)))


@cache
def _scratch(kind: str, count: int, pointers: int) -> tuple[array[Any], list[list[Any]]]:
    """Room for a batch of results, and a column of pointers into it for each argument."""
    room = array(kind, [0]) * (count * _BATCH)
    start = ctypes.c_char.from_buffer(room)
    return room, [
        [ctypes.byref(start, (row * count + i) * room.itemsize) for row in range(_BATCH)]
        for i in range(pointers)
    ]


def outputs(name: str, kind: str, count: int, *columns: Sequence[int]) -> list[Sequence[Any]]:
    """A column for each of the `count` values that the function writes through pointers.

    `kind` is their `array` type code. If the function takes fewer pointers than that, its last
    one is to a structure of them all.
    """
    room, pointers = _scratch(kind, count, len(_kinds(name)) - 1 - len(columns))
    values = array(kind)
    with _LOCK:
        for start in range(0, len(columns[0]), _BATCH):
            ctypes.memset(room.buffer_info()[0], 0, len(room) * room.itemsize)
            batch = _converted(name, [column[start : start + _BATCH] for column in columns])
            calls = len(list(map(_unchecked(name), *batch, *pointers)))
            values += room[: calls * count]
    return [values[i::count] for i in range(count)]


def records(
    name: str, kind: str, count: int, *columns: Sequence[int], keep: int | None = None
) -> list[tuple[Any, ...]]:
    """The same as `outputs`, by rows, each cut to its first `keep` values."""
    return list(zip(*outputs(name, kind, count, *columns)[:keep], strict=True))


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
