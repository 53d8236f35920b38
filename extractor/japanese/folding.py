"""Folds printed text to one spelling, and keeps the way back to the printed characters.

NFKC alone is unsafe: it would turn ①1.23 into 11.23 and 2.50¹ into 2.501.
"""

import re
import unicodedata
from collections.abc import Sequence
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
    "〔": "[",
    "〕": "]",
    "ℓ": "l",
    "㎘": "kl",
    "ﾞ": "",
    "ﾟ": "",
}
_CIRCLED = re.compile("[①-⑳]")
_NOTE_MARK = re.compile(
    r"[(（]\s?(?:※|注|[*＊])\s?(\d{0,2})\s?[)）]"
    r"|(?:※|注(?=\d)|[*＊](?!\s?\d+[.,．，]\d))(?:(\d{1,2})(?![\d,，年月円銭kｋかヶカ~～〜]|[.．]\d))?"
    r"|([⁰¹²³⁴⁵⁶⁷⁸⁹]+⁾?)"
)
_RAISED_RUN = re.compile(b"[%s]+" % re.escape(bytes(b for b in range(16) if b & Trait.RAISED)))
_MARK_LIKE = re.compile(r"[\d\s※注*＊†()（）,、・a-z]{1,8}")
_PLAIN = re.compile(r"[!-)+-_a-~ぁ-んァ-ヺ丁-泧泩-鿿、。・▲]+")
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
    folder = _Folder(printed)
    position = 0
    for start, (end, number) in sorted(_note_marks(text).items()):
        if start >= position:
            folder.take(position, start)
            folder.mark(number)
            position = end
    folder.take(position, len(printed))
    return Folded("".join(folder.pieces), folder.origins, folder.marks)


class _Folder:
    def __init__(self, printed: str) -> None:
        self.printed = printed
        self.pieces: list[str] = []
        self.origins: list[int] = []
        self.marks: list[tuple[int, str]] = []
        self.after_gap = False

    def mark(self, number: str) -> None:
        self.marks.append((len(self.origins), number))
        self.after_gap = True

    def take(self, start: int, end: int) -> None:
        while start < end:
            if run := _PLAIN.match(self.printed, start, end):
                self._add(run[0], range(start, run.end()))
                start = run.end()
            else:
                self._take_character(start)
                start += 1

    def _take_character(self, index: int) -> None:
        char, last = self.printed[index], self.pieces[-1] if self.pieces else ""
        if char.isspace():
            self.after_gap = True
        elif char in "ﾞﾟ\u3099\u309a" and last:
            self.pieces[-1] = last[:-1] + unicodedata.normalize("NFKC", last[-1] + char)[0]
        elif plain := _fold_char(char):
            is_minus = plain in "ー一" and _is_minus(self.printed, index, last[-1:])
            self._add("-" if is_minus else plain, [index] * len(plain))

    def _add(self, piece: str, origins: Sequence[int]) -> None:
        starts_number = self.after_gap and self.printed[origins[0]].isdecimal()
        if starts_number and self.pieces and _ENDS_A_NUMBER.match(self.pieces[-1][-1]):
            self.pieces.append(" ")
            self.origins.append(origins[0])
        self.pieces.append(piece)
        self.origins += origins
        self.after_gap = False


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


def _is_minus(printed: str, index: int, before: str) -> bool:
    """Typists use the long vowel mark, or the numeral one, for a minus or a dash."""
    if printed[index] == "一":
        return printed[index + 1 : index + 2].isdecimal() and not before.isalpha()
    if "ぁ" <= before <= "ん" and not printed[index + 1 :].lstrip()[:1].isdecimal():
        return False
    follows_word = _KATAKANA.match(before)
    return not follows_word or (
        printed[index - 1].isspace() and printed[index + 1 :][:1].isdecimal()
    )


def _note_marks(text: Text) -> dict[int, tuple[int, str]]:
    """The end and the number of each mark, by its start."""
    chars = text.chars
    spans = [match.span() for match in _NOTE_MARK.finditer(chars)]
    # Last, so that a raised mark's own extent wins over the pattern's guess.
    raised = (run.span() for run in _RAISED_RUN.finditer(text.traits))
    spans += [span for span in raised if _MARK_LIKE.fullmatch(chars, *span)]
    return {
        start: (end, _digits(chars[start:end]))
        for start, end in spans
        if not _is_cubic_metre(chars, start)
    }


def _is_cubic_metre(chars: str, index: int) -> bool:
    return chars[index - 1 : index] in ("m", "ｍ") and chars[index] in "³3３"


def _digits(mark: str) -> str:
    return "".join(filter(str.isdecimal, unicodedata.normalize("NFKC", mark)))
