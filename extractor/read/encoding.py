"""Bytes to characters, in the encodings that Japanese text is saved in."""

import codecs
import re

from extractor.errors import UnreadableError
from extractor.read import limits

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_JIS_ESCAPE = re.compile(rb"\x1b\$[B@(]")
# The supersets, since Windows writes ① and ㈱ whatever the label says.
_USUAL = ("utf-8", "cp932", "euc_jis_2004", "euc_jp")
_JAPANESE = re.compile("[、。ぁ-んァ-ヶ円年月分燃料費調整単価]")
_NOT_TEXT = re.compile("[\0-\x08\x0e-\x19\x1b-\x1f\ufffd]")
_LINE_END = re.compile("\r{1,2}\n|\r")
_TOLERATED_DAMAGE = 0.02


def wide_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark gives, or that of UTF-16 without one."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 100 and abs(even - odd) > (even + odd) / 3:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def decode(
    data: bytes, declared: str | None = None, limit: limits.Limit = limits.TEXT_BYTES
) -> str:
    """The likeliest reading, with lines ending in \\n. A declared charset is often wrong."""
    limit.enforce(len(data))
    text = _likeliest(data, declared).removeprefix("\ufeff").rstrip("\0\x1a")
    head = text[:65536]
    if len(_NOT_TEXT.findall(head)) > 1 + len(head) * _TOLERATED_DAMAGE:
        raise UnreadableError("it is damaged, or no PDF, image, workbook, HTML or text file")
    return _LINE_END.sub("\n", text)


def _likeliest(data: bytes, declared: str | None) -> str:
    if wide := wide_encoding(data):
        return data.decode(wide, "replace")
    if _JIS_ESCAPE.search(data):
        candidates = ["iso2022_jp_2004", "iso2022_jp_ext"]
    else:
        try:
            return data.decode("utf-8")
        except UnicodeDecodeError:
            candidates = [*_USUAL, *_known(declared)]
    return max((data.decode(encoding, "replace") for encoding in candidates), key=_likeness)


def _known(declared: str | None) -> list[str]:
    try:
        return [declared] if declared and b"\xa1a".decode(declared, "replace") else []
    except (LookupError, ValueError):
        return []


def _likeness(text: str) -> int:
    return len(_JAPANESE.findall(text, 0, 1_000_000)) - text.count("\ufffd")
