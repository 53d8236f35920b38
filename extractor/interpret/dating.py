"""What the words after a date make of it: a figure's month, an averaging period, or neither."""

import re

from extractor.japanese.dates import When, Year

_AVERAGED = re.compile(
    r"(?:まで)?\)?の?(?:\d[かヶカ]月間?の?)?(?:平均|貿易|通関|各?燃料[の価]|実績|エリアプ|JEPX)"
)
_STATISTICS = re.compile(".{0,4}(?:統計|エリアプライス|JEPX)")
_DATES_AN_EVENT = re.compile(  # When a contract began or a tariff changed dates no figure.
    r"(?:以[降前後]|まで|から|より){0,2}[にの]?(?:新[規た]に)?[ごお]?(?:契約|加入|申し?込|更新|切り?替"
    r"|(?:供給|サービス|販売)を?開始|実施|施行|[^、。()は]{0,6}(?:約款|条件|改定|見直し|メニュー|プラン|制度|要綱))"
)
_GOES_ON_FROM = re.compile("に(?:引き)?続[きい]|と同[じ様額]")


def is_timely(chars: str, date: When | Year) -> bool:
    """Whether it can be the month of a figure. 5月分の契約 still is; 5月以降の契約 is not."""
    if _GOES_ON_FROM.match(chars, date.end):
        return False
    if isinstance(date, Year) and not date.is_fiscal and chars.startswith("料金", date.end):
        return False
    event = _DATES_AN_EVENT.match(chars, date.end)
    is_billed = isinstance(date, When) and date.basis != "plain"
    if event and "単価" in event[0] + chars[event.end() : event.end() + 8] and event[0][0] != "以":
        return True  # 2025年9月 低圧プランの単価
    return not event or (
        is_billed and (event[0].endswith("実施") or not event[0].startswith(("以", "まで")))
    )


def is_called_period(chars: str, when: When) -> bool:
    is_of_statistics = bool(_STATISTICS.match(chars, when.end))
    is_plain_range = when.basis == "plain" and (when.is_range or chars.startswith("平均", when.end))
    return (is_of_statistics or is_plain_range) and bool(_AVERAGED.match(chars, when.end))
