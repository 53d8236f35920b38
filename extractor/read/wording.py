"""What readers need to know of Japanese writing: figures, list marks and where lines wrap."""

import re
from functools import lru_cache

SIGNS = "▲△▼▽+＋±−－‐‑‒–—―-"
_SIGN = f"[{SIGNS}]"
_UNIT = r"(?:円|銭|厘|%|％|kWh|kW|k[lLℓ]|t|[/／]|契約|月(?!分))"
_NOTE = r"(?:[※*＊]\d?|[¹²³])"
_LEAD = r"(?:[:：][一-鿿]{0,4}|マイナス|プラス)"
_FIGURE = re.compile(
    rf"{_LEAD}?{_SIGN}?[¥￥]?\d[\d,，]{{0,15}}(?:[.．]\d{{1,12}})?(?:円\d{{1,2}})?(?:銭\d)?"
    rf"(?:(?!月){_UNIT}{{1,5}})?{_NOTE}?"
)
_AMOUNT = re.compile(rf"{_SIGN}?\s?\d[\d,，.．]{{0,15}}\s?[円銭]")
_LAST_NUMBER = re.compile(r"\d[\d,./]*$")
_WHOLE_NUMBER = re.compile(
    r"(?:\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+\.\d+|20\d\d/[01]?\d(?:/[0-3]?\d)?)(?![\d,.]|/\d)"
)
_BROKEN_UNIT = re.compile(
    r"\d\n[円銭厘年月]|円\n[/／]|円[/／]\n|k\nWh|kW\nh|\d円\n\d\d?銭|\d月\n分(?![ぁ-鿿])"
)
_LIST_MARK = (
    r"[・･•●○◯◎■□◆◇▶►★☆※*＊①-⑳]|[▲△](?!\s?\d)|[(（]?注\s?\d{0,2}[)）:：]"
    r"|\d{1,2}[.．](?!\d)|[(（]?\d{1,2}[)）]|[(（][ア-ンa-z][)）]|[Ⅰ-Ⅹ][.．]?|第\d(?!\S)"
)
_ONLY_LIST_MARK = re.compile(rf"(?:{_LIST_MARK})\d?")
_OPENER = re.compile(
    rf"{_LIST_MARK}|[=＝×÷【]|[+＋−－-](?!\d)|[(（]参考|[A-Za-zα-ω]['’′\d₁₂]?\s{{0,3}}[:：]"
)
_PAGE_NUMBER = re.compile(
    r"(?i)[-－−–—―(（]?(?:p\.?|page)?\d{1,3}(?:(?:[/／]|of)\d{1,3})?(?:ページ|頁)?[-－−–—―)）]?"
)
_CONTINUATION_NOTE = re.compile(
    r"[(（<＜【]?(?:(?:[次前裏]の?(?:ページ|頁|面|葉)|表)[へにのよか]?[りら]?の?)?(?:続|つづ)[きく][)）>＞】]?"
)
# What a typesetter keeps on one line: a word or number, with the brackets and stops around it.
_UNBREAKABLE = re.compile(
    r"[(（「『\[［]{0,3}(?:[▲△]?[!-~]{1,80}|円/kWh|.)[、。，．：:,.)）」』］・ーァィゥェォッャュョっゃゅょ々]{0,3}"
)


def is_wide(char: str) -> bool:
    """Japanese script and full-width forms, which are written without spaces."""
    return char >= "\u2e80"


def is_letter(char: str) -> bool:
    """Kana and kanji."""
    return "\u3041" <= char <= "\u9fff" or "\u2e80" <= char <= "\u2fdf"


def may_be_note_mark(char: str) -> bool:
    return char == "注" or not (is_letter(char) or char in SIGNS)


@lru_cache(maxsize=4096)
def is_figure(chars: str) -> bool:
    """A number with at most a sign and a unit: a table's datum, never its label."""
    return _FIGURE.fullmatch("".join(chars.split())) is not None


def starts_with_amount(chars: str) -> bool:
    return _AMOUNT.match(chars) is not None


def is_broken_number(head: str, tail: str) -> bool:
    """Whether a break falls within a number or date: `0.00004|13`, `▲|7.41`, `2020/0|8`."""
    if head in SIGNS:
        return head in "▲△" and tail[0].isdecimal()
    last = _LAST_NUMBER.search(head[-30:])
    whole = last and _WHOLE_NUMBER.match(last[0] + tail)
    return bool(last and whole and whole.end() > len(last[0]))


def is_broken_unit(head: str, tail: str) -> bool:
    """Whether a line break parts a number from its unit, or falls within the unit."""
    return _BROKEN_UNIT.search(f"{head[-3:]}\n{tail}") is not None


def is_unfinished(head: str, tail: str) -> bool:
    """Whether the second text can only be the rest of the first."""
    return closes_brackets(head, tail) or is_broken_unit(head, tail)


def closes_brackets(head: str, tail: str) -> bool:
    return any(head.count(a) > head.count(b) and b in tail for a, b in ("()", "（）"))


def is_continuation_note(chars: str) -> bool:
    """Such as 次ページへ続く and （続き）."""
    return _CONTINUATION_NOTE.fullmatch("".join(chars.split())) is not None


def is_list_mark(chars: str) -> bool:
    return _ONLY_LIST_MARK.fullmatch(chars) is not None


def opens_item(chars: str) -> bool:
    """Starts with a bullet, note mark, number label, operator or a symbol being defined."""
    return _OPENER.match(chars) is not None


def is_page_number(chars: str) -> bool:
    return _PAGE_NUMBER.fullmatch("".join(chars.split())) is not None


def unbreakable_length(chars: str) -> int:
    """How many leading characters must move to a new line together."""
    found = _UNBREAKABLE.match(chars)
    return found.end() if found else 1
