"""Dates, months, month ranges and fiscal years in folded text, in Western or era years."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal, get_args

from extractor.months import month_of, ordinal

Basis = Literal["billing", "invoice", "usage", "plain"]
BASES: tuple[Basis, ...] = get_args(Basis)  # Where a notice gives several, the first counts.

_ERAS = {"令和": 2018, "R": 2018, "平成": 1988, "H": 1988}
_ERA_YEAR = r"(?:令和|平成|(?<![A-Za-z])[RH]\.?)(?:\d{1,2}|元)"
_FULL_YEAR = rf"(?:{_ERA_YEAR}|(?<!\d)(?:19|20)\d\d)"
_MONTH = r"(?:1[0-2]|0?[1-9])"
_DAY = r"(?:3[01]|[12]\d|0?[1-9])"
_YEAR_IN_WORDS = (
    rf"(?P<year>{_FULL_YEAR}|(?<![\d.])'?[1-3]?\d(?=年度?{_MONTH}[月~]))"
    rf"(?:\({_FULL_YEAR}\))?年(?P<fiscal>度)?(?:\({_FULL_YEAR}年度?\))?"
)
_SUFFIX = (
    r"(?:度|分|の)?(?:(?P<reading>(?:料金の)?(?:検針|計量)日(?:の?[前翌]日)?)|(?:電気)?の?[ご御]?(?P<basis>検針|計量|使用|利用|請求|お?支払い?|にお使い)(?:月?分|月)?"
    r"(?![日量者書額期])|(?P<billed>(?<=[分度])|料金|(?=電気料金)|適用分?))?"
)
_POINT = re.compile(
    rf"""(?:(?:{_YEAR_IN_WORDS}の?)?(?<!\d)(?P<month>{_MONTH})
            (?:月(?!あたり|当た?り|につき)(?<![灯器台約Wh]・1月)(?:(?P<day>{_DAY}|末)日(?!検針)(?:~(?P<last_day>{_DAY}|末)日)?)?
            |(?=(?:[~・、,-]{_MONTH}){{1,3}}月))
         |(?P<short_year>{_FULL_YEAR})(?P<stop>[./-]|(?<=^20\d\d)(?=\d\d$))(?P<short_month>{_MONTH})
            (?:(?P=stop)(?P<short_day>{_DAY}))?(?![\d円銭]|[.,]\d)月?
            (?:(?:~|(?<=/\d)-|(?<=/\d\d)-)(?P<last_month>{_MONTH})(?![\d./月円日]))?
    ){_SUFFIX}""",
    re.VERBOSE,
)
_MAY_HOLD_DATE = re.compile(r"月|\d[./-]\d|20\d{4}")
_SPELT_OUT_YEAR = re.compile(f"{_FULL_YEAR}(?=年)")
_YEAR_ALONE = re.compile(rf"{_YEAR_IN_WORDS}|^(?P<bare>20[0-4]\d)$")
_RANGE_LINK = re.compile(r"(?:\([^()]{0,16}\))?(?:~|-|から|より)(?:[翌同今本来]年)?")
_LIST_LINK = re.compile(r"[・、,]|および|及び|と")
_COMPARED = re.compile(
    r"(?:まで)?(?:電気)?(?:料金|単価)?(?:\([^()円銭]{0,16}\))?\)?(?:との|[とに](?:比|くら)|比|対比|からの[増変差影])"
)
_BASIS_OF_WORD: dict[str, Basis] = {
    "検針": "billing",
    "計量": "billing",
    "使用": "usage",
    "利用": "usage",
    "にお使い": "usage",
}


@dataclass(frozen=True, slots=True)
class Point:
    """A month or a day, whose year may stand elsewhere."""

    year: int | None
    month: int
    day: int | None = None

    def near(self, anchor: str, ahead: int = 6) -> str:
        """The month, taken to lie at most `ahead` months after `anchor` if it has no year."""
        if self.year:
            return month_of(self.year, self.month)
        latest = ordinal(anchor) + ahead
        return month_of((latest - self.month + 1) // 12, self.month)


@dataclass(frozen=True, slots=True)
class When:
    """One month or day, a range of them, or a list of months (8月・10月分)."""

    start: int
    end: int
    points: tuple[Point, ...]
    is_range: bool
    basis: Basis
    is_compared: bool  # 4月分との差 dates what the figure is compared with, not the figure.

    @property
    def has_days(self) -> bool:
        return any(point.day for point in self.points)

    @property
    def is_list(self) -> bool:
        return len(self.points) > 1 and not self.is_range

    def as_date(self) -> date | None:
        point = self.points[0]
        try:
            return date(point.year or 0, point.month, point.day or 0)
        except ValueError:
            return None


@dataclass(frozen=True, slots=True)
class Year:
    start: int
    end: int
    number: int
    is_fiscal: bool

    def of(self, month: int) -> int:
        """A fiscal year (年度) runs from April to March."""
        return self.number + (self.is_fiscal and month < 4)


def find_whens(chars: str, near_year: int | None = None) -> Iterator[When]:
    """26年 is 2026 or 平成26, whichever lies nearer to `near_year`."""
    run: list[re.Match[str]] = []
    is_range = False
    for match in _POINT.finditer(chars) if _MAY_HOLD_DATE.search(chars) else ():
        link = chars[run[-1].end() : match.start()] if run else ""
        if len(run) == 1 and _RANGE_LINK.fullmatch(link):
            is_range = True
        elif run and (is_range or not _continues_list(run[-1], link, match)):
            yield _when(run, is_range, near_year)
            run, is_range = [], False
        run.append(match)
    if run:
        yield _when(run, is_range, near_year)


def usual_year(chars: str) -> int | None:
    """The year that the text spells out in full most often."""
    years = Counter(_year_number(printed) for printed in _SPELT_OUT_YEAR.findall(chars))
    return max(years, key=years.__getitem__, default=None)


def find_years(chars: str) -> Iterator[Year]:
    for match in _YEAR_ALONE.finditer(chars) if "年" in chars or len(chars) == 4 else ():
        number = _year_number(match["year"] or match["bare"])
        yield Year(match.start(), match.end(), number, bool(match["fiscal"]))


def _continues_list(previous: re.Match[str], link: str, match: re.Match[str]) -> bool:
    bases = {_basis(previous), _basis(match)} - {"plain"}
    return bool(_LIST_LINK.fullmatch(link)) and len(bases) < 2 and not previous["day"]


def _when(run: list[re.Match[str]], is_range: bool, near_year: int | None) -> When:
    points = [_point(match, near_year) for match in run]
    if len(run) == 1 and (last_day := run[0]["last_day"]):
        points, is_range = [points[0], replace(points[0], day=_day_number(last_day))], True
    elif len(run) == 1 and run[0]["last_month"] and not points[0].day:
        points, is_range = [points[0], Point(None, int(run[0]["last_month"]))], True
    for index in range(1, len(points)):
        before, point = points[index - 1], points[index]
        if before.year and not point.year:
            month = point.near(month_of(before.year, before.month), ahead=11 if is_range else 8)
            points[index] = Point(int(month[:4]), point.month, point.day)
    basis = min(map(_basis, run), key=BASES.index)
    if any(match["reading"] for match in run):
        points, basis = _between_readings(points, is_range), "billing"
    elif basis == "usage" and is_range and _is_calendar_month(*points[:2]):
        points = [replace(point, day=None) for point in points]
    is_range = is_range and points[0] != points[-1]
    end = run[-1].end()
    compared = bool(_COMPARED.match(run[-1].string, end))
    return When(run[0].start(), end, tuple(points), is_range, basis, compared)


def _between_readings(points: list[Point], is_range: bool) -> list[Point]:
    """From April's meter reading to May's is May's bill. One reading alone is just a day."""
    if not is_range:
        return [replace(point, day=point.day or 1) for point in points]
    first, last = points[0], points[-1]
    following = Point(first.year and first.year + first.month // 12, first.month % 12 + 1)
    return [replace(last, day=None)] if following.month == last.month else [following, last]


def _is_calendar_month(first: Point, last: Point) -> bool:
    return first.day == 1 and first.month == last.month and (last.day or 0) > 27


def _point(match: re.Match[str], near_year: int | None) -> Point:
    month = int(match["month"] or match["short_month"])
    printed_year, day = match["year"] or match["short_year"], match["day"] or match["short_day"]
    year = (
        Year(0, 0, _year_number(printed_year, near_year), bool(match["fiscal"]))
        if printed_year
        else None
    )
    return Point(year.of(month) if year else None, month, _day_number(day) if day else None)


def _day_number(printed: str) -> int:
    return int(printed.replace("末", "31"))


def _basis(match: re.Match[str]) -> Basis:
    if match["basis"]:
        return _BASIS_OF_WORD.get(match["basis"], "invoice")
    return "plain" if match["billed"] is None else "billing"


def _year_number(printed: str, near_year: int | None = None) -> int:
    digits = "".join(filter(str.isdigit, printed))
    number = int(digits or 1)
    for era, offset in _ERAS.items():
        if printed.startswith(era):
            return offset + number
    if number > 99:
        return number
    readings = [2000 + number, *(offset + number for offset in _ERAS.values())]
    return min(readings, key=lambda year: abs(year - (near_year or readings[0])))
