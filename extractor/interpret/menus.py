"""Finds the name of a plan in the words around a known one."""

import re
from collections.abc import Sequence

from extractor.interpret.dating import is_timely
from extractor.interpret.labels import Label, Origin
from extractor.interpret.phrases import Cue, Parse, Span, is_in_closed_aside, spans_of

_LONGEST_MENU, _LONGEST_BRAND = 40, 12
_MENU_BREAK = re.compile(r"[][(){}<>〈〉【】「」『』、。:=■◆●◇○]|(?<=[^ぁ-ん])は|(?:比|くら)べて?")
_MENU_TRIMMINGS = re.compile(
    r"^[・• ]*(?:Q\d\d?[. ]*|(?:\d\d?|[A-E])[. ]+|\d\d?(?![\d年月kA]))?"
    r"|(?:[をのでに]?ご(?:契約|利用|加入)中?)?"
    r"(?:の?(?:お客[さ様]ま?|場合))?(?:の(?:計算|算定|単価|み)?|では?|は)?$"
)
_VARIANT = re.compile(r"\((?:[^()]{2,12}(?:あり|なし)|[新旧](?:制度|約款|料金)?|経過措置)\)")
_COHORT = re.compile(
    r"[令平和成\d年月日]+(?:以前|以降|まで|から)[にの]?(?:ご?契約|ご?加入|お申し?込み?)"
)
_PROSE = re.compile("に基づ|について|によ[っる]|に定め|お知らせ|に適|とおり|ます|株式会社")


def menu_of(parse: Parse, cues: Sequence[Cue], origin: Origin, span: Span) -> tuple[str, ...]:
    """A header names a plan with all its words; running text with one stretch of them."""
    chars = parse.chars
    named = [cue for cue in cues if cue.field == "subject" and cue.values != ("unknown",)]
    dates = [when for when in parse.whens if is_timely(chars, when)]
    if origin in ("row", "column") and not named and not dates:
        return (chars[slice(*span)],)
    breaks = [match.span() for match in _MENU_BREAK.finditer(chars, *span)]
    breaks += spans_of(named) + spans_of(dates) + spans_of(parse.figures)
    menus = [cue for cue in cues if cue.field == "menu"]
    # The nearest in a sentence; in a heading, the name before its explanation in brackets.
    if origin != "heading":
        menus.reverse()
    for cue in sorted(menus, key=lambda cue: is_in_closed_aside(chars, span[0], cue, [cue])):
        start = max((b for _, b in breaks if span[0] <= b <= cue.start), default=span[0])
        end = min((a for a, _ in breaks if cue.end <= a <= span[1]), default=span[1])
        name = _MENU_TRIMMINGS.sub("", chars[start:end])
        if variant := _VARIANT.match(chars, end, span[1]):
            name += variant[0]
        is_slogan = chars[cue.start : cue.end] == "でんき" and len(name) > _LONGEST_BRAND
        if len(name) <= _LONGEST_MENU and not is_slogan and not _PROSE.search(name):
            return (name,) if name else ()
    return ()


def names_cohort(label: Label) -> bool:
    """Whether its menu is only the customers who signed before or after some day."""
    return bool(_COHORT.fullmatch("".join(label.says.get("menu", ()))))
