"""Amounts in folded text: signs, 円・銭・厘, thousands separators and units."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

_DIGITS = r"\d(?:[\d.,]{0,24}\d)?"
_FIGURE = re.compile(
    rf"""(?P<sign>[▲+±-]|マイナス|プラス|\([▲+-]\))?(?P<currency>¥(?P<late_sign>[▲-])?)?
    (?<!\d)(?:(?P<myriads>\d{{1,2}})万(?=\d,?\d{{0,3}}円))?(?P<number>{_DIGITS})
    (?:(?P<yen>円)(?:\ ?(?P<sen>\d{{1,2}}(?:\.\d{{1,3}})?)銭)?|(?P<only_sen>銭))?
    (?:\ ?(?P<rin>\d)厘(?:\ ?(?P<mo>\d)毛)?)?
    (?:/1?(?P<per>(?i:kwh|kl|kva|kw|t|m3)|キロリットル|トン|月|契約))?""",
    re.VERBOSE,
)
_WELL_FORMED = re.compile(r"(?:[1-9]\d{0,2}(?:,\d{3})+|\d{1,9})(?:\.\d{1,10})?")
_COUNTER = re.compile(
    r"(?i:kwh|kw|kva|kl|m3|va|w|mj|[km]b)|k?V|[At](?![A-Za-z])|[%年月日時万億千倍件]|キロ|トン|ドル|[かヶカケ]月"
)
_PER = {"キロリットル": "kl", "トン": "t", "月": "month", "契約": "contract"}
_SIGNS = {"▲": "-", "マイナス": "-", "プラス": "+", "±": "+"}


@dataclass(frozen=True, slots=True)
class Figure:
    start: int
    end: int
    size: Decimal | None  # In yen if `has_currency`. None where the digits make no number.
    sign: str  # As printed: "-", "+" or "".
    has_currency: bool
    per: str | None
    is_bare_integer: bool  # Could as well be a count or a list number.

    @property
    def value(self) -> Decimal | None:
        return -self.size if self.size and self.sign == "-" else self.size


def find_figures(chars: str) -> Iterator[Figure]:
    """Every number that is not a count of something, such as kWh, amperes or per cent."""
    for match in _FIGURE.finditer(chars):
        has_currency = bool(match["yen"] or match["only_sen"] or match["currency"])
        if not has_currency and not match["per"] and _COUNTER.match(chars, match.end()):
            continue
        sign = (match["sign"] or match["late_sign"] or "").strip("()")
        per = match["per"] and _PER.get(match["per"], match["per"].lower())
        yield Figure(
            match.start(),
            match.end(),
            _size(match),
            _SIGNS.get(sign, sign),
            has_currency,
            per,
            is_bare_integer=match["number"].isdigit() and not (has_currency or per or match["rin"]),
        )


def _size(match: re.Match[str]) -> Decimal | None:
    if not _WELL_FORMED.fullmatch(match["number"]) or _is_fragment(match):
        return None
    size = Decimal(match["number"].replace(",", ""))
    if match["myriads"]:
        size += Decimal(match["myriads"]) * 10_000
    if match["only_sen"]:
        size = size.scaleb(-2)
    for part, exponent in (("sen", -2), ("rin", -3), ("mo", -4)):
        if match[part]:
            size += Decimal(match[part]).scaleb(exponent)
    return size


def _is_fragment(match: re.Match[str]) -> bool:
    """Whether it goes on in digits, as in 6円77, or a stray sign, as in 1.20▲."""
    if match.end() - match.start() == len(match.string) and not match["rin"]:
        return False
    before = match.string[max(0, match.start() - 2) : match.start()]
    after = match.string[match.end() : match.end() + 4]
    return bool(
        re.search(r"\d[万億千]$|▲\($", before)
        or (after in ("▲", "-") and not match["sign"])
        or (match["yen"] and not match["per"] and re.match(r"\d{1,2}(?![\d.,年月円k])", after))
        or (match["rin"] and not (match["yen"] or match["only_sen"]))
    )
