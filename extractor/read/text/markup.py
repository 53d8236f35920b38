"""Takes Markdown and inline HTML off a line, leaving what a reader would see."""

import re

from extractor.document import Text, Trait
from extractor.read.spans import captured, marked, substitute, unescape
from extractor.read.text.latex import without_latex

_MAYBE_MARKUP = re.compile(r"[<*_~`\\$&\[]")
_STRUCK = re.compile(r"~~[^~]{1,200}~~|<(del|s|strike)>.{0,200}?</\1>|<!--.{0,500}?-->", re.I)
_SUPERSCRIPT = re.compile(r"<sup>(.{0,100}?)</sup>", re.I)
_BREAK = re.compile(r"<br ?/?>", re.I)
_TAG = re.compile(
    r"</?(?:a|b|i|u|p|em|strong|span|font|small|big|sub|mark|ins|center|div|img|ul|ol|li)"
    r"(?:\s[^<>]{0,500})?/?>",
    re.I,
)
_IMAGE = re.compile(r"!\[[^\[\]]{0,500}\]\([^()]*\)")
_WRAPPED = re.compile(
    r"\[([^\[\]]{1,500})\]\((?:https?:|mailto:|[/#.]|[\w/-]+\.[a-z]{3,4}\b)[^()]{0,500}\)"
    r"|<(https?://[^<>\s]{1,500})>"
    r"|`([^`]{1,500})`"
    r"|(?<!\w)__([^_]{1,500})__(?!\w)"
    # Only between spaces: elsewhere one star multiplies, or marks a note.
    r"|(?<!\S)\*([^\s*](?:[^*]{0,500}[^\s*])?)\*(?!\S)"
)
_BOLD = re.compile(r"\*{2,3}([^*]{1,2000})\*{2,3}")
_ESCAPE = re.compile(r"\\([-+*_#|~.()\[\]<>!$`])")

_LIST_DASH = re.compile(r"\s*- +(?=\S)")
# A number that counts no date, quantity or list item may be an amount, and the dash its sign.
_AMOUNT = re.compile(
    r"[(（{\[]?\s*[¥￥]?\d[\d,，]*+(?:[.．]\d++)?+"
    r"(?!\s*(?:[年月日時か箇カヵヶケ契段AＡ%％]|[kKｋ][WVlＷ]|キロ|トン|[.．)）/／:]|[~～〜]\d+月))"
)
_WIDE_MARKUP = re.compile(r"＜ｂｒ|＼[ａ-ｚ]{4}|＊＊|－－－|^＃+\s|^－\s", re.M)
_NARROW = re.compile(r"[#*|<$]")
# Figures stay as they are printed.
_NARROWED = {0x3000: 0x20} | {
    wide: wide - 0xFEE0
    for wide in range(0xFF01, 0xFF5E)
    if chr(wide) not in "０１２３４５６７８９．，"
}
_QUOTE = re.compile(r"^(?:> ?)+")


def without_markup(line: Text) -> Text:
    if _MAYBE_MARKUP.search(line.chars):
        line = without_latex(line)
        line = substitute(line, _STRUCK, " ")
        line = substitute(line, _SUPERSCRIPT, _raised)
        line = substitute(line, _BREAK, "\n")
        for pattern in (_TAG, _IMAGE):
            line = substitute(line, pattern)
        for pattern in (_BOLD, _WRAPPED, _ESCAPE):
            line = substitute(line, pattern, captured)
        line = unescape(line)
    return line.strip()


def with_narrow_markup(text: Text) -> Text:
    """Text converted to full width throughout has had its markup converted too."""
    if not _WIDE_MARKUP.search(text.chars) or _NARROW.search(text.chars):
        return text
    return Text(text.chars.translate(_NARROWED), text.spots, text.traits)


def without_quote_marks(line: Text) -> Text:
    return substitute(line, _QUOTE)


def is_list_item(line: str) -> bool:
    dash = _LIST_DASH.match(line)
    return dash is not None and not _AMOUNT.match(line, dash.end())


def without_list_dash(line: Text, beside_list_item: bool) -> Text:
    """A dash before an amount is its sign; within a list nobody can tell, so it is in doubt."""
    dash = _LIST_DASH.match(line.chars)
    if not dash:
        return line
    amount = _AMOUNT.match(line.chars, dash.end())
    if not amount:
        return line[dash.end() :]
    if beside_list_item:
        return Text.join([marked(line[: amount.end()], Trait.DOUBTFUL), line[amount.end() :]])
    return line


def _raised(line: Text, match: re.Match[str]) -> Text:
    return marked(captured(line, match), Trait.RAISED)
