"""A cell's value as its number format shows it: ▲0.50 for -0.5, 令和7年5月 for a date."""

import operator
import re
from collections.abc import Sequence
from datetime import date
from decimal import ROUND_HALF_UP, Context, Decimal

_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\_*!].|General|G/標準|([ymdge])\1*|.', re.I | re.S)
_CONDITION = re.compile(r"\[([<>=]{1,2})(-?\d+(?:\.\d+)?)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_GENERAL = ("general", "g/標準", "@")
_PLACEHOLDERS = {"0": "0", "#": "", "?": ""}  # What each shows where there is no digit.
_MINUS_SIGNS = frozenset("-−－▲△▼")
_EXACT = Context(prec=1000, rounding=ROUND_HALF_UP)
_ERAS = ((date(2019, 5, 1), "R", "令和"), (date(1989, 1, 8), "H", "平成"))
# These stand for whatever the system's settings say, here Japan's.
_SYSTEM_DATES = {"mm-dd-yy": "yyyy/m/d", "m/d/yy h:mm": "yyyy/m/d"}


def shown_number(value: float, number_format: str) -> str:
    number = Decimal(f"{value:.15g}")  # Excel keeps 15 digits.
    if not number.is_finite():
        return ""
    sections = _sections(number_format)
    tokens = _section_for(number, sections)
    shown = _digits_in(abs(number), tokens).strip()
    if number < 0 and _MINUS_SIGNS.isdisjoint(shown) and re.search("[1-9]", shown):
        # Also where only red or brackets say so, which text cannot.
        return "-" + shown.removeprefix("(").removesuffix(")") if shown[0] == "(" else "-" + shown
    return shown


def _sections(number_format: str) -> list[list[str]]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.finditer(number_format[:255]):
        if token[0] == ";":
            sections.append([])
        else:
            sections[-1].append(token[0])
    return sections


def _section_for(number: Decimal, sections: Sequence[list[str]]) -> list[str]:
    usual = (number >= 0 if len(sections) < 3 else number > 0, number < 0, True)
    for tokens, applies in zip(sections, usual, strict=False):
        condition = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
        if condition and condition[1] in _COMPARISONS:
            applies = _COMPARISONS[condition[1]](number, Decimal(condition[2]))
        if applies:
            return tokens
    return sections[:3][-1]


def _literal(token: str) -> str:
    if token[0] == '"':
        return token.strip('"')
    if token.startswith("[$"):
        return token[2:].rstrip("]").partition("-")[0]
    if token[0] in "\\!":
        return token[1:]
    return "" if token[0] in "[_*" else token


def _general(number: Decimal) -> str:
    return f"{Context(prec=10, rounding=ROUND_HALF_UP).normalize(number):f}"


def _digits_in(number: Decimal, tokens: Sequence[str]) -> str:
    if any(token in ("E", "e", "/") for token in tokens) and re.search(
        "[Ee/][-+?#]", "".join(tokens)
    ):
        return _general(number)  # Scientific notation and fractions, as a plain decimal.
    shown = [_general(number) if t.lower() in _GENERAL else _literal(t) for t in tokens]
    slots = [index for index, token in enumerate(tokens) if token in _PLACEHOLDERS]
    if not slots:
        return "".join(shown)
    point = tokens.index(".") if "." in tokens else len(tokens)
    whole_slots = [slot for slot in slots if slot < point]
    fraction_slots = slots[len(whole_slots) :]
    commas = [index for index, token in enumerate(tokens) if token == ","]
    # A comma after the last digit divides by a thousand.
    scale = 2 * tokens.count("%") - 3 * sum(comma > slots[-1] for comma in commas)
    step = Decimal(1).scaleb(-len(fraction_slots))
    whole, _, fraction = f"{_EXACT.quantize(number.scaleb(scale), step):f}".partition(".")

    fraction = fraction.rstrip("0")
    for place, slot in enumerate(fraction_slots):
        shown[slot] = fraction[place : place + 1] or _PLACEHOLDERS[tokens[slot]]
    for comma in commas:
        shown[comma] = ""
    if any(comma < slots[-1] for comma in commas):
        whole = f"{int(whole):,}"
    elif not fraction_slots:
        whole = whole.lstrip("0")
    for slot in reversed(whole_slots):
        shown[slot], whole = whole[-1:] or _PLACEHOLDERS[tokens[slot]], whole[:-1]
    first = whole_slots[0] if whole_slots else point
    shown[first] = whole + shown[first]
    return re.sub(r"(?<=\d)\.(?!\d)", "", "".join(shown))


def is_date_format(number_format: str) -> bool:
    return any(
        token[0] in "ymdgYMD" and token.lower() not in _GENERAL
        for token in _sections(number_format)[0]
    )


def shown_date(day: date, number_format: str) -> str:
    """Without the time of day, and with the month as a number."""
    if re.search(r"mmm|\[\$-(?:F800|x-sysdate)", number_format, re.I):
        number_format = "yyyy年m月d日" if "d" in number_format.lower() else "yyyy年m月"
    start, letter, era = next((era for era in _ERAS if day >= era[0]), (date.min, "", ""))
    numbers = {"m": day.month, "d": day.day, "e": day.year - start.year + 1}
    shown = []
    for token in _sections(_SYSTEM_DATES.get(number_format, number_format))[0]:
        code = token[0].lower()
        if code == "h":
            break
        if code == "y":
            # In full, since 25年 could also be an era's.
            shown.append(str(day.year))
        elif code == "g":
            shown.append(era if len(token) > 1 else letter)
        elif code in numbers:
            shown.append(f"{numbers[code]:0{min(len(token), 2)}}")
        elif code != "a":
            shown.append(_literal(token))
    return "".join(shown).strip(" T")
