"""Works out from a figure's labels which billing month it is for, and which months it averages."""

import calendar
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from extractor.interpret.labels import Label, Mention
from extractor.interpret.refusal import Refusal
from extractor.interpret.vocabulary import Shape
from extractor.japanese.dates import Point, When, Year
from extractor.months import month_of, ordinal, shift

Timing = dict[str, Any]

_PREFERENCE = ("billing", "invoice", "usage", "plain")
_PRICE_MONTHS_AHEAD, _SUBSIDY_MONTHS_AHEAD = 2, 5
_AVERAGES_ONE_MONTH = (
    "crude_price",
    "lng_price",
    "coal_price",
    "market_price",
    "crude_coefficient",
    "lng_coefficient",
    "coal_coefficient",
)


class Calendar:
    """Dates figures, given the month that the notice as a whole is about."""

    def __init__(self, notice_month: str | None, anchor: str | None) -> None:
        self.notice_month = notice_month
        self.anchor = anchor  # A month near the notice's, from which missing years are taken.

    def timings(self, mention: Mention, shape: Shape) -> list[Timing]:
        """One for each month that the figure is said to apply to."""
        groups = list(_groups(mention.labels))
        own = [group for group in groups if group[0].is_own]
        if shape.timing == "standing":
            period = self._period(mention, own, shape) if shape.kind == "base_fuel_price" else {}
            months = [] if period else self._months(mention, own, shape)
            return [month | period for month in months or [{}]]
        if shape.timing == "monthly":
            return self._months(mention, groups, shape) or self._undated(mention, shape)
        period = self._period(mention, own, shape)
        if months := self._months(mention, own, shape):
            if not period and months[0].get("month") == self.notice_month:
                period = self._period(mention, groups, shape)
            return [month | period for month in months]
        if period and not mention.said("lag") and not mention.said("shift"):
            return [period]
        months = self._months(mention, groups, shape) or self._undated(mention, shape)
        return [m | (self._lag(mention, m) or self._period(mention, groups, shape)) for m in months]

    def _months(
        self, mention: Mention, groups: Sequence[list[Label]], shape: Shape
    ) -> list[Timing]:
        for labels in groups:
            whens = [when for label in labels for when in self._month_whens(label, labels, shape)]
            if whens:
                best = min(whens, key=lambda when: _PREFERENCE.index(when.basis))
                rivals = {when.points for when in whens if when.basis == best.basis}
                if not labels[0].is_own and (len(rivals) > 1 or _is_list(best)):
                    return self._among_several(whens, mention, shape)
                return self._spell_out(best, mention, shape)
            shifts = [by for label in labels for by in label.says.get("shift", ())]
            if len(set(shifts)) > 1 and not labels[0].is_own:
                return self._among_several([], mention, shape)
            if shifts and labels[0].origin not in ("symbol", "lead-in") and self.notice_month:
                return [{"month": shift(self.notice_month, int(shifts[0]))}]
            is_dated = any(
                when.is_range for label in labels for when in (*label.whens, *label.periods)
            )
            if is_dated and labels[0].origin in ("row", "column") and shape.timing == "monthly":
                if shape.kind not in ("fuel_price_gap", "renewable_surcharge"):
                    raise Refusal("its row or column gives dates, but no billing month")
        return []

    def _among_several(self, whens: Sequence[When], mention: Mention, shape: Shape) -> list[Timing]:
        """A sentence may mention other months besides the one that the notice is about."""
        for when in whens:
            timings = [] if _is_list(when) else self._spell_out(when, mention, shape)
            if timings and timings[0]["month"] == self.notice_month:
                return timings
        if shape.timing == "monthly":
            raise Refusal("the words above it name several months")
        return [{}]

    def _month_whens(self, label: Label, group: Sequence[Label], shape: Shape) -> list[When]:
        basis = label.says.get("basis", ("",))
        whens = [when for when in label.whens if not when.has_days]
        if basis == ("period",):
            return [when for when in whens if when.basis != "plain"]
        if len(basis) == 1 and basis[0] in _PREFERENCE:
            whens = [
                replace(when, basis=basis[0])  # type: ignore[arg-type]
                if when.basis == "plain" or (when.basis == "billing" and len(whens) == 1)
                else when
                for when in whens
            ]
        if shape.timing != "monthly":
            whens = [when for when in whens if not self._is_period(when, label, group, shape)]
        elif not label.is_own and shape.kind not in ("subsidy", "renewable_surcharge"):
            whens = [when for when in whens if not (when.is_range and when.basis == "plain")]
        return _last_cluster(whens) if label.origin == "clause" else whens

    def _is_period(self, when: When, label: Label, group: Sequence[Label], shape: Shape) -> bool:
        if when.has_days or when.basis != "plain":
            return when.has_days and when.is_range
        if when.is_range or label.says.get("basis") == ("period",):
            return True
        has_other_period = any(
            w.is_range for other in group for w in (*other.whens, *other.periods) if other is label
        )
        if shape.kind not in _AVERAGES_ONE_MONTH or has_other_period or not label.is_own:
            return False
        return "dates_prices" not in label.says

    def _spell_out(self, when: When, mention: Mention, shape: Shape) -> list[Timing]:
        is_announced_early = shape.kind in ("subsidy", "renewable_surcharge")
        ahead = _SUBSIDY_MONTHS_AHEAD if is_announced_early else _PRICE_MONTHS_AHEAD
        first = self._month(when.points[0], mention, ahead)
        months = [first, *(point.near(first, 11) for point in when.points[1:])]
        if when.points[-1].year and not when.points[0].year:
            months = [point.near(months[-1], 0) for point in when.points]
        basis = {"month_basis": when.basis} if when.basis in ("usage", "invoice") else {}
        if when.is_range and months[0] != months[-1]:
            if not 0 < ordinal(months[-1]) - ordinal(months[0]) <= 120:
                raise Refusal("its range of months runs backwards, or for over ten years")
            return [{"month": months[0], "through": months[-1], **basis}]
        return [{"month": month, **basis} for month in dict.fromkeys(months)]

    def _month(self, point: Point, mention: Mention, ahead: int) -> str:
        if point.year:
            return month_of(point.year, point.month)
        if year := _year(mention):
            return month_of(year.of(point.month), point.month)
        for label in mention.labels:
            dated = [p for when in label.whens for p in when.points if p.year and not p.day]
            if dated and label.origin == "clause":
                return point.near(month_of(dated[-1].year or 0, dated[-1].month))
        if not self.anchor:
            raise Refusal("no year stands near its month")
        return point.near(self.anchor, ahead)

    def _undated(self, mention: Mention, shape: Shape) -> list[Timing]:
        year = _year(mention, own=True)
        if (
            shape.kind == "renewable_surcharge"
            and (year := year or _year(mention))
            and year.is_fiscal
        ):
            # The surcharge of a fiscal year covers the bills of May to April.
            return [{"month": month_of(year.number, 5), "through": month_of(year.number + 1, 4)}]
        if year:
            raise Refusal("its label gives a year, but no month")
        return [{"month": self.notice_month} if self.notice_month else {}]

    def _period(self, mention: Mention, groups: Sequence[list[Label]], shape: Shape) -> Timing:
        for labels in groups:
            whens = [
                when
                for label in labels
                for when in (*label.periods, *label.whens)
                if when in label.periods or self._is_period(when, label, labels, shape)
            ]
            ranges = [when for when in whens if when.is_range] or whens
            if len({when.points for when in ranges}) > 1 and not labels[0].is_own:
                return {}
            is_market = "market" in shape.kind
            if ranges and (
                labels[0].is_own or not is_market or "market" in str(labels[0].subjects)
            ):
                return self._spell_out_period(ranges[-1], mention)
        return {}

    def _spell_out_period(self, when: When, mention: Mention) -> Timing:
        first, last = when.points[0], when.points[-1]
        end = self._month(last, mention, ahead=0)
        start = first.near(end, 0)
        if not 0 <= ordinal(end) - ordinal(start) <= 24:
            raise Refusal("its averaging period runs backwards, or for years")
        period = {"period": f"{start}/{end}"}
        if first.day and last.day:
            last_day = min(last.day, calendar.monthrange(int(end[:4]), int(end[5:]))[1])
            period["days"] = f"{start}-{first.day:02}/{end}-{last_day:02}"
        return period

    def _lag(self, mention: Mention, timing: Timing) -> Timing:
        """5か月前から3か月前まで, or 前々月, counted from the billing month."""
        lags = [-int(lag) for lag in mention.said("lag", own=True)]
        symbols = (label for label in mention.labels if label.origin == "symbol")
        lags = lags or [int(by) for label in symbols for by in label.says.get("shift", ())]
        if not lags or "month" not in timing:
            return {}
        return {"period": "/".join(shift(timing["month"], by) for by in (min(lags), max(lags)))}


def _groups(labels: Sequence[Label]) -> Iterator[list[Label]]:
    """The labels that speak of time. Row and column speak together: 5月使用分 beside 6月検針分."""
    timed = [label for label in labels if label.whens or label.periods or "shift" in label.says]
    headers = [label for label in timed if label.origin in ("row", "column")]
    for label in timed:
        if label.origin not in ("row", "column"):
            yield [label]
        elif label is headers[0]:
            yield headers


def _last_cluster(whens: list[When]) -> list[When]:
    """The month nearest the figure, with any given in brackets beside it."""
    start = len(whens) - 1
    while start > 0 and whens[start].start - whens[start - 1].end <= 5:
        start -= 1
    return whens[max(start, 0) :][::-1]


def _is_list(when: When) -> bool:
    return len(when.points) > 1 and not when.is_range


def _year(mention: Mention, own: bool = False) -> Year | None:
    """The nearest year that stands alone, unless a dated title stands nearer."""
    for label in mention.labels:
        if not label.is_own and (own or any(when.points[0].year for when in label.whens)):
            if not label.year:
                return None
            continue
        is_caption = mention.position or len(label.text) < 12
        if label.year and (label.is_own or label.year.is_fiscal or is_caption):
            return label.year
    return None
