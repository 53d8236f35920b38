"""Tells a heading from other lines, in media that do not mark it."""

import re

from extractor.interpret.labelling.references import self_contained_spans
from extractor.interpret.phrases import Phrase
from extractor.interpret.vocabulary import ADJUSTMENTS

_SENTENCE = re.compile(r"[。=]|、.*(?:ます|です|ください|ました)$|(?:[はがれし]|[およ]り)、")
_MARKER = re.compile(
    r"\(参考|参考|\(\d+\)|\d+[.)]?(?![\d年月kか/])|第\d(?![\d段四条回期号])|[①-⑳]|[^\w(]"
)
ASKS = ("?", "すか。")


def is_heading(phrase: Phrase, level: int | None) -> bool:
    if phrase.chars.endswith(ASKS) and len(phrase.chars) < 70 and phrase.chars.count("。") < 2:
        return level is not None or not phrase.parse.figures
    if level is not None and phrase.note_number is None:
        return len(phrase.chars) < 120 and not phrase.chars.endswith("。")
    if is_title(phrase):
        return True
    cues = phrase.parse.cues
    defines_symbol = bool(cues) and cues[0].field == "symbol" and ":" in phrase.chars[:4]
    return not (
        (phrase.parse.figures and not heads_with_figure(phrase))
        or phrase.note_number is not None
        or defines_symbol
        or len(phrase.chars) > 70
        or _SENTENCE.search(phrase.chars)
        or is_unit_line(phrase)
    )


def is_title(phrase: Phrase) -> bool:
    """A month and the adjustment, and then words that say nothing about either."""
    parse = phrase.parse
    return (
        len(parse.chars) < 50
        and not parse.figures
        and phrase.note_number is None
        and any(when.start < 2 and when.points[0].year for when in parse.whens)
        and any(cue.values[0] in ADJUSTMENTS for cue in parse.cues)
        and not re.search("[。=はがを]", parse.chars)
    )


def heads_with_figure(phrase: Phrase) -> bool:
    """As 2025年9月分(平均燃料価格45,100円/kl) does."""
    parse, spans = phrase.parse, self_contained_spans(phrase)
    is_aside = all(any(a < figure.start < b for a, b in spans) for figure in parse.figures)
    starts = [when.start for when in parse.whens]
    starts += (cue.start for cue in parse.cues if cue.field == "area")
    return is_aside and any(start < 2 for start in starts) and phrase.chars.endswith(")")


def is_unit_line(phrase: Phrase) -> bool:
    return bool(re.match(r"[(\[<【]?(?:単位|円|銭|税[込抜]|消費税)", phrase.chars))


def marker_of(chars: str) -> str:
    match = _MARKER.match(chars)
    return re.sub("[①-⑳]", "①", re.sub(r"\d+[.)]?", "1", match[0])) if match else ""
