"""Chooses between characters that look alike, by their neighbours. One character stays one."""

import re
from collections.abc import Sequence

_KATAKANA = "ァ-ヶ"
_KANJI = "一-鿿"
_DASHES = "一ー—–―‐−-"
_KANJI_TWINS, _KANA_TWINS = "工力口二卜夕八才", "エカロニトタハオ"
_TO_KANA = str.maketrans(_KANJI_TWINS, _KANA_TWINS)
_TO_KANJI = str.maketrans(_KANA_TWINS, _KANJI_TWINS)

# 力 ends so many words before katakana (電力プラン) that it needs katakana or nothing before it.
_KANJI_AMONG_KANA = re.compile(
    rf"(?<![{_KANJI}])[{_KANJI_TWINS}](?=[{_KATAKANA}ー])|工(?=[リネ])|二(?=ュ)"
    rf"|(?<=[{_KATAKANA}])[{_KANJI_TWINS}](?![{_KANJI}])"
)
_KANA_AMONG_KANJI = re.compile(rf"(?<=[{_KANJI}])[エカロ](?![{_KATAKANA}ー月所国])|(?<=[電動])カ")
_REPLACEMENTS = [
    (re.compile(rf"(?<=[{_KATAKANA}])[{_DASHES}](?![\d覧般律部定括])"), "ー"),
    (re.compile(rf"(?<![{_KATAKANA}])[一ー](?=\d)"), "−"),
    (re.compile(r"^[一ー]$"), "―"),
    (re.compile(r"コ(?=ニバ)"), "ユ"),
    (re.compile(r"(?<=[A-Za-z)）])[一ー]"), "−"),
    (re.compile(r"(?<=\d)[Oo](?=[\d.,円])|(?<![A-Za-z])[Oo](?=[.,]\d)|(?<=\d[.,])[Oo]"), "0"),
    (re.compile(r"(?<=[/\d]k)[I1|](?!\d)"), "l"),
    (re.compile(r"(?<=\d)[·。](?=\d\d?(?![\d年月]))"), "."),
    (re.compile(r"[·•]"), "・"),
    # A comma is followed by three digits, and does not follow a lone zero.
    (
        re.compile(
            r"(?<=\d)[,，](?=\d\d(?![\d年月日])|\d{4,}(?![\d年]))|(?<=(?<![\d,])0)[,，](?=\d)"
        ),
        ".",
    ),
]
_POINT_OR_COMMA = re.compile(r"(?<![\d.])[1-9]\d{0,2}([.．])\d{3}(?!\d)")


def respell(chars: str, descends: Sequence[bool]) -> str:
    """`descends` tells which characters reach below the baseline, as a comma does."""
    chars = _KANJI_AMONG_KANA.sub(lambda found: found[0].translate(_TO_KANA), chars)
    chars = _KANA_AMONG_KANJI.sub(lambda found: found[0].translate(_TO_KANJI), chars)
    for pattern, char in _REPLACEMENTS:
        chars = pattern.sub(char, chars)
    return _POINT_OR_COMMA.sub(
        lambda found: found[0].replace(found[1], ",") if descends[found.start(1)] else found[0],
        chars,
    )
