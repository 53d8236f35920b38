"""Folds printed text to one spelling, and keeps the way back to the printed characters.

NFKC alone is unsafe: it would turn ①1.23 into 11.23 and 2.50¹ into 2.501.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from extractor.document import Text, Trait

_SAME_AS = {
    **dict.fromkeys("−‐‑‒–—―─━﹣˗", "-"),
    **dict.fromkeys("〜∼〰⁓", "~"),
    **dict.fromkeys("’′´`", "'"),
    **dict.fromkeys("▴▼▽", "▲"),
    **dict.fromkeys("△∆Δ▵", "▲"),
    **dict.fromkeys("✕✖╳", "×"),
    **dict(zip("⻄⻑⺠⻘⻩⻯⻲⻝⻤⻭", "西長民青黄竜亀食鬼歯", strict=True)),
    "ℓ": "l",
    "㎘": "kl",
    "ﾞ": "",
    "ﾟ": "",
}
_CIRCLED = re.compile("[①-⑳]")
_NOTE_MARK = re.compile(
    r"[(（]\s?(?:※|注|[*＊])\s?(\d{0,2})\s?[)）]"
    r"|(?:※|注(?=\d)|[*＊](?!\s?\d+[.,．，]\d))(?:(\d{1,2})(?![\d,，年月円銭kｋかヶカ]|[.．]\d))?"
    r"|([⁰¹²³⁴⁵⁶⁷⁸⁹]+⁾?)"
)
_RAISED_RUN = re.compile(b"[%s]+" % re.escape(bytes(b for b in range(16) if b & Trait.RAISED)))
_MARK_LIKE = re.compile(r"[\d\s※注*＊†()（）,、・a-z]{1,8}")
_PLAIN = re.compile(r"[!-)+-_a-~ぁ-んァ-ヺ一-泧泩-鿿、。・▲]*")
_ENDS_A_NUMBER = re.compile(r"[0-9A-Za-z円銭厘.,]")
_KILOWATT_HOUR = re.compile("キロワット(?:時|アワー)|(?!kWh)(?i:kwh)")
_COMMA = re.compile(r"(?<!\d),|,(?!\d)")
_KATAKANA = re.compile("[ァ-ヶー]")


@dataclass(frozen=True, slots=True)
class Folded:
    """Text without note marks and spaces, except a space that parts two numbers."""

    chars: str
    origins: list[int]  # For each character, its index in the printed text.
    marks: list[tuple[int, str]]  # Where a note mark stood, and its number, if any.


def fold(text: Text) -> Folded:
    folded = _fold_characters(text)
    for match in reversed(list(_KILOWATT_HOUR.finditer(folded.chars))):
        folded = _respell(folded, match.span(), "kWh")
    if "," in folded.chars:
        return Folded(_COMMA.sub("、", folded.chars), folded.origins, folded.marks)
    return folded


def _respell(folded: Folded, span: tuple[int, int], spelling: str) -> Folded:
    start, end = span
    shrunk = end - start - len(spelling)
    origins = folded.origins[: end - shrunk - 1] + folded.origins[end - 1 :]
    marks = [(at - shrunk if at >= end else at, number) for at, number in folded.marks]
    return Folded(folded.chars[:start] + spelling + folded.chars[end:], origins, marks)


def _fold_characters(text: Text) -> Folded:
    printed = text.chars
    if _PLAIN.fullmatch(printed) and not any(text.traits):
        return Folded(printed, list(range(len(printed))), [])
    chars: list[str] = []
    origins: list[int] = []
    marks: list[tuple[int, str]] = []
    marked = {start: (end, number) for start, end, number in _note_marks(text)}
    skip_to, after_gap = 0, False
    for index, char in enumerate(printed):
        if index < skip_to:
            continue
        if index in marked:
            skip_to, number = marked[index]
            marks.append((len(chars), number))
            after_gap = True
        elif char.isspace():
            after_gap = True
        elif char in "ﾞﾟ゙゚" and chars:
            chars[-1] = unicodedata.normalize("NFKC", chars[-1] + char)[0]
        elif plain := _fold_char(char):
            if plain in "ー一" and _is_minus(printed, index, chars):
                plain = "-"
            if after_gap and char.isdecimal() and chars and _ENDS_A_NUMBER.match(chars[-1]):
                plain = " " + plain
            chars.extend(plain)
            origins.extend([index] * len(plain))
            after_gap = False
    return Folded("".join(chars), origins, marks)


def fold_plain(chars: str) -> str:
    return fold(Text.at(chars)).chars


@cache
def _fold_char(char: str) -> str:
    if _CIRCLED.match(char):
        return char
    if unicodedata.category(char) in ("Cf", "Cc"):
        return ""
    plain = char if char in _SAME_AS else unicodedata.normalize("NFKC", char)
    return "".join(_SAME_AS.get(part, part) for part in plain).strip()


def _is_minus(printed: str, index: int, before: list[str]) -> bool:
    """Typists use the long vowel mark, or the numeral one, for a minus or a dash."""
    if printed[index] == "一":
        return printed[index + 1 : index + 2].isdecimal() and not (before and before[-1].isalpha())
    follows_word = before and _KATAKANA.match(before[-1])
    return not follows_word or (
        printed[index - 1].isspace() and printed[index + 1 :][:1].isdecimal()
    )


def _note_marks(text: Text) -> Iterator[tuple[int, int, str]]:
    for match in _NOTE_MARK.finditer(text.chars):
        if not (match[3] and _is_cubic_metre(text.chars, match.start())):
            yield match.start(), match.end(), _digits(match[0])
    # Last, so that a raised mark's own extent wins over the pattern's guess.
    for run in _RAISED_RUN.finditer(text.traits):
        raised = text.chars[run.start() : run.end()]
        if _MARK_LIKE.fullmatch(raised) and not _is_cubic_metre(text.chars, run.start()):
            yield run.start(), run.end(), _digits(raised)


def _is_cubic_metre(chars: str, index: int) -> bool:
    return chars[index - 1 : index] in ("m", "ｍ")


def _digits(mark: str) -> str:
    return "".join(filter(str.isdecimal, unicodedata.normalize("NFKC", mark)))
