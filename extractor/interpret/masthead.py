"""Finds who published a notice, on what day, and which month it announces."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import takewhile

from extractor.interpret.grammar import label_of
from extractor.interpret.labelling.references import legend_spans
from extractor.interpret.phrases import Phrase
from extractor.interpret.publisher import IN_NAME, find_publisher
from extractor.japanese.companies import LEGAL_FORM
from extractor.japanese.dates import BASES, When
from extractor.months import month_of, shift

_CHARGES = {"adjustment", "total", "market", "procurement", "island", "shorthand"}
_ENDS_IN_NAME = re.compile(rf"^[^。、]{{0,40}}{LEGAL_FORM}{IN_NAME}{{0,24}} ?\(?$")
_ANNOUNCES = re.compile("お知らせ|ご案内|確定|とおり|通り|決めました|決まりました|通知いた")
_MONTHS_PRICE = re.compile("月分の料金|月分(?:の|に適用する)単価")
_IS_PRICED = re.compile(r"\)?(?:\([^()]*\))?(?:$|(?:の料金に適用する|の)(単価))")
_PROMISES = re.compile("^[^。]*(?:改めて|あらためて|追って|確定(?:次第|しだい))")
_OF_THE_BILL = re.compile(r"電気料金|お知らせ\(?.{2,9}月分\)?$|月分の?ご?請求書")
_DATE_LINE = re.compile(
    r"[\W_]*(?i:news|information|重要|お知らせ|ニュース|プレスリリース)?[\W_]*(?:(?:最終)?(?:発行|掲[載示]|更新|公開|公表|投稿|発[表信]|作成|配信|送信)日?時?\W*|日[時付]\W*)?"
)
_AFTER_DATE = re.compile(
    r"(?:\(.曜?日?\))?(?: ?\d\d?:\d\d)?[\W_]*"
    r"(?:発行|掲載|更新|公開|発表|お知らせ|ニュース|プレスリリース|(?i:news)"
    rf"|(?:カテゴリ|投稿者).*|{IN_NAME}*{LEGAL_FORM}{IN_NAME}*)?[\W_]*$"
)
_DATES_AN_EVENT = re.compile(
    "[。、~]|実施|改定|現在|時点|適用|以[降前]|検針|使用|開[始催]|終了|締|期[間限日]|予定|次回|施行|変更|から|より|まで"
    "|休|工事|停電|振替|支払"
)
# A category, a brand or a department; not 実施, 改定 or 現在, which date something else.
_AFTER_BYLINE_DATE = re.compile(
    r"(?:\(.\))?(?:[|/\[【]|(?!.*(?:実施|改定|現在|時点|適用|以降|検針|使用|開始|休業))(?:[^\W\dぁ-ん]\w{1,12}|でんき|お知らせ.{0,8})$)"
)


@dataclass(frozen=True, slots=True)
class Masthead:
    publisher: str | None
    issued_on: date | None
    is_titled: bool  # A heading names the adjustment, and some month is named.
    title_month: str | None
    notice_month: str | None  # From the title, or else from the sentence that announces prices.
    basis: str | None  # Whether that is a usage month, an invoice month or a billing month.
    anchor: str | None  # A month near the notice's, from which missing years are taken.


def read_masthead(
    lines: Sequence[Phrase], headings: Sequence[Phrase], everything: Sequence[Phrase]
) -> Masthead:
    titles = [phrase for phrase in headings if _names_a_charge(phrase)]
    title_index = lines.index(titles[0]) if titles and titles[0] in lines else 0
    issued_on = _issue_date(lines, title_index)
    issue_month = issued_on and shift(month_of(issued_on.year, issued_on.month), 1)
    printed = [
        month_of(point.year, point.month)
        for phrase in (*everything, *titles)
        for when in phrase.parse.whens
        for point in when.points[:1]
        if point.year and not point.day
    ]
    days = [day for phrase in everything for when in phrase.parse.whens if (day := when.as_date())]
    sole_day = month_of(days[0].year, days[0].month) if len(set(days)) == 1 else None
    anchor = issue_month or max(printed, default=sole_day)
    title_month, basis = _first_month(_title_lines(lines, headings, titles), anchor)
    announcements = [
        line
        for line in lines
        if (_names_a_charge(line) or _MONTHS_PRICE.search(line.chars))
        and _ANNOUNCES.search(line.chars)
        if not _PROMISES.search(line.chars)
    ]
    opening = list(takewhile(lambda phrase: not phrase.parse.figures, everything))
    captions = [phrase for phrase in opening if phrase in headings and _opens_with_month(phrase)]
    notice_month = title_month
    if not notice_month:
        named = [*announcements, *captions[-1:], *titles, *_pricing_a_month(opening, everything)]
        notice_month, basis = _first_month(named, anchor)
    return Masthead(
        find_publisher(lines),
        issued_on,
        bool(titles) and any(phrase.parse.whens for phrase in everything),
        title_month,
        notice_month,
        basis,
        notice_month or anchor,
    )


def _pricing_a_month(opening: Sequence[Phrase], everything: Sequence[Phrase]) -> list[Phrase]:
    """Words before the first figure that price a month. A bare month may be the first of a list."""
    months = {w.points[0].month for p in everything for w in p.parse.whens if _is_billing_month(w)}
    return [
        phrase
        for phrase in opening
        for when in filter(_is_billing_month, phrase.parse.whens[:1])
        if (ending := _IS_PRICED.match(phrase.chars, when.end))
        if when.points[0].year and (ending[1] or len(months) == 1)
    ]


def _is_billing_month(when: When) -> bool:
    return when.basis != "plain" and not when.is_range


def _opens_with_month(phrase: Phrase) -> bool:
    whens = phrase.parse.whens
    return len(whens) == 1 and whens[0].start < 2 and whens[0].basis != "plain"


def _names_a_charge(phrase: Phrase) -> bool:
    subjects = {cue.values[0] for cue in phrase.parse.cues if cue.field == "subject"}
    return bool(subjects & _CHARGES) or "燃料費調整" in phrase.chars


def _title_lines(
    lines: Sequence[Phrase], headings: Sequence[Phrase], titles: Sequence[Phrase]
) -> list[Phrase]:
    """The headings before the first figure that name the charge, with a month set beside one."""
    opening = []
    for index, line in enumerate(lines):
        beside = lines[max(0, index - 1) : index + 2]
        is_month = (
            not line.parse.figures
            and sum(when.end - when.start for when in line.parse.whens) > len(line.chars) - 8
        )
        is_bill = line in headings and _OF_THE_BILL.search(line.chars)
        if line in titles or is_bill or (is_month and any(other in titles for other in beside)):
            opening.append(line)
        if line.parse.figures or (opening and line.chars.endswith("。")):
            break
    return sorted(opening, key=lambda line: line not in titles)


def _first_month(phrases: Sequence[Phrase], anchor: str | None) -> tuple[str | None, str | None]:
    """With its basis."""
    for phrase in phrases:
        label = label_of(phrase.parse, "heading", hidden=legend_spans(phrase))
        whens = [when for when in label.whens if _is_month(when)]
        if whens:
            when = min(whens, key=lambda when: BASES.index(when.basis))
            point = when.points[0 if when.is_range else -1]
            if point.year or anchor:
                return point.near(anchor or "", ahead=3), when.basis
    return None, None


def _is_month(when: When) -> bool:
    first, last = when.points[0], when.points[-1]
    is_quarter = when.basis != "plain" and (last.month - first.month) % 12 == 2
    return not when.has_days and (not when.is_range or is_quarter)


def _issue_date(lines: Sequence[Phrase], title_index: int) -> date | None:
    """A date that stands by itself; of several, the one nearest the title."""
    found = [
        (abs(index - title_index), day)
        for index, line in enumerate(lines)
        for when in line.parse.whens
        if (day := when.as_date()) and _is_dateline(line, when, abs(index - title_index))
    ]
    return min(found)[1] if found else None


def _is_dateline(line: Phrase, when: When, distance: int) -> bool:
    """`distance` is in lines from the title."""
    is_by_title = distance < 4
    is_near = is_by_title and len(line.parse.whens) == 1
    before, after = line.chars[: when.start], line.chars[when.end :]
    stands_alone = _DATE_LINE.fullmatch(before) and len(after) < 40 and _AFTER_DATE.match(after)
    follows_title = before.endswith(("について", "お知らせ")) and not re.match("[ぁ-ん]", after)
    follows_name = after in ("", ")") and _ENDS_IN_NAME.search(before)
    opens_byline = not before and _AFTER_BYLINE_DATE.match(after)
    is_stamped = len(line.chars) < 60 and re.match(
        r"(?:発行|配信|更新|掲載|発表|号)(?![ぁ-ん予])", after
    )
    is_byline = is_by_title and (
        opens_byline or re.search(r"(?:掲[載示]|公開|投稿|作成|発行|更新)日\W?$", before)
    )
    is_tagged = is_near and len(line.chars) < 50 and not _DATES_AN_EVENT.search(before + after)
    is_dateline = (
        is_tagged or stands_alone or follows_title or follows_name or is_byline or is_stamped
    )
    return not when.is_range and bool(is_dateline)
