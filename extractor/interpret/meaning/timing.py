"""Works out from a figure's labels which billing month it is for, and which months it averages."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from extractor.interpret.grammar import sentences
from extractor.interpret.labels import Label
from extractor.interpret.meaning.calendar import Calendar, Timing, year_label
from extractor.interpret.mentions import Mention
from extractor.interpret.refusal import Refusal
from extractor.interpret.vocabulary import CHARGES, Shape
from extractor.japanese.dates import BASES, When
from extractor.months import month_of, shift

Group = Sequence[Label]

_ANNOUNCED_EARLY = ("subsidy", "renewable_surcharge")
_PRICE_MONTHS_AHEAD, _EARLY_MONTHS_AHEAD = 2, 5
_OF_AVERAGING = re.compile("燃料価格|貿易|通関|算定|諸元")
_AS_TOPIC = re.compile(r"\)?(?:の[^、。]{1,8})?[はがも]、?")
_COMPARISON = re.compile("[前先]月を|[とに](?:比|くら)|との|から|より")
_OTHER_YEARS = re.compile("[来翌昨去前]年の?$")
_IS_PASSED = re.compile(
    "まで|を[も持]|で(?:終|[終お]わ)|[とに]|が最|(?:から|より)[^。]{0,8}(?:[上下]が|変わ|[高安]く)"
)
_CLUSTER_GAP = 5
_MONTHLY_SINCE = "2009-05"  # Until then, prices were set by the quarter.
_MONTHS_TO_BILL = 3  # From the last month averaged.


def timings(mention: Mention, shape: Shape, calendar: Calendar) -> list[Timing]:
    """One for each month that the figure is said to apply to."""
    dating = _Dating(mention, shape, calendar)
    if shape.timing == "monthly":
        months = dating.monthly()
        if shape.kind == "unit_price" and any(map(_outlasts_a_quarter, months)):
            raise Refusal("no price is set for so many months")
        return months
    return dating.standing() if shape.timing == "standing" else dating.averaged()


class _Dating:
    def __init__(self, mention: Mention, shape: Shape, calendar: Calendar) -> None:
        self.mention, self.shape, self.calendar = mention, shape, calendar
        self.groups = list(_groups(mention.labels))
        self.own = [group for group in self.groups if group[0].is_own]

    def standing(self) -> list[Timing]:
        if self.mention.said("measure") == ("undated",):
            return [{}]  # It gives way to another from the month named.
        period = self._period(self.own) if self.shape.kind == "base_fuel_price" else {}
        # The month of an earlier figure in its sentence does not confine a parameter to that month.
        earlier = [label for label in self.mention.labels if label.origin == "clause"][1:]
        near = [group for group in self.own if group[0] not in earlier]
        return self.months(near) or [period]

    def averaged(self) -> list[Timing]:
        """A period from afar is that of the notice's month, not of a month in the figure's row."""
        period = self._period(self.own)
        shifted = next((i for i, group in enumerate(self.own) if _looks_back(group)), None)
        if shifted is not None:
            # The period that the sentence began with is not last month's.
            period = self._period(self.own[: shifted + 1])
        if months := self.months(self.own):
            if months[0].get("month") != self.calendar.notice_month:
                period = self._period(self._up_to_its_month())
                is_torn = not self.mention.position and self._is_torn(months[0] | period)
                period = {} if is_torn else period
            elif not period:
                period = self._period(self.groups)
            return [month | period for month in months]
        if billed := self._statistics_for_a_bill():
            return billed
        if period and not self.mention.said("lag") and not self.mention.said("shift"):
            return [period]
        months = self.months(self.groups) or self.undated()
        found = [month | (self._lagged(month) or self._period(self.groups)) for month in months]
        if self._is_torn(found[0]):
            raise Refusal("the words above it name several months")
        return found

    def _statistics_for_a_bill(self) -> list[Timing]:
        """4月分の貿易統計 may be April's imports, unless April's are yet to come."""
        periods = [when for group in self.own for label in group for when in label.periods]
        if "market" in self.shape.kind or len(periods) != 1:
            return []
        if periods[0].is_range or periods[0].basis == "plain":
            return []
        months = self._spell_out(periods[0])
        if months[0]["month"] != self.calendar.notice_month:
            raise Refusal("its month may be that of the imports, or of the bill", harmless=True)
        return months

    def _up_to_its_month(self) -> list[Group]:
        """Its own labels, without what its sentence said before it turned to this month."""
        dated = next(index for index, group in enumerate(self.own) if self._months_in(group))
        return [g for i, g in enumerate(self.own) if i <= dated or g[0].origin != "clause"]

    def _is_torn(self, timing: Timing) -> bool:
        """Whether one label far off gives another month, and one the period of the notice's."""
        notice_month, period = self.calendar.notice_month, timing.get("period")
        if not (notice_month and period and timing.get("month")) or "market" in self.shape.kind:
            return False
        is_notices = shift(period[-7:], _MONTHS_TO_BILL) == notice_month
        return is_notices and timing["month"] != notice_month and "month_basis" not in timing

    def months(self, groups: Sequence[Group]) -> list[Timing]:
        return next(filter(None, map(self._months_in, groups)), [])

    def monthly(self) -> list[Timing]:
        if compared := self._compared_months():
            return self._of_change([max(compared, key=lambda timing: timing["month"])])
        is_in_prose = not self.mention.position or "。" in self.mention.phrase.chars
        is_change = "change" in self.mention.said("measure", own=True) and is_in_prose
        if months := self.months(self.own):
            return self._of_change(months) if is_change else months
        # A fiscal year from afar may be that of the page, whose April still has the old rate.
        near = [x for x in self.mention.labels if x.is_own or "surcharge" in x.subjects]
        year = year_label(near) if self.shape.kind == "renewable_surcharge" else None
        if year and year.is_fiscal:
            # The surcharge of a fiscal year covers the bills of May to April.
            return [{"month": month_of(year.number, 5), "through": month_of(year.number + 1, 4)}]
        if later := self._dated_afterwards():
            return self._spell_out(later)
        months = self.months(self.groups) or self.undated()
        is_torn = is_change and self.calendar.notice_month not in (None, months[0].get("month"))
        if is_torn or (not is_change and self._speaks_of_another(months)):
            raise Refusal("the words above it name several months")
        return months

    def _speaks_of_another(self, months: Sequence[Timing]) -> bool:
        """Whether the words after it, or the sentence before, name only other months."""
        if self.mention.position or len(months) != 1 or "through" in months[0]:
            return False
        named = {point.month for when in _loose_months(self.mention) for point in when.points}
        return bool(named and months[0]) and int(months[0]["month"][5:]) not in named

    def _of_change(self, months: list[Timing]) -> list[Timing]:
        """Where a comparison names only last month, that is the month compared with."""
        notice_month, sentence = self.calendar.notice_month, self.mention.sentence
        is_last_month = notice_month and months[0].get("month") == shift(notice_month, -1)
        is_sole = len(re.findall(r"\d月|[前先]月", sentence)) == 1
        lead = next((x for x in self.mention.labels if x.origin == "clause"), None)
        is_compared = _COMPARISON.search(sentence) or not (lead and lead.is_dated)
        return self.undated() if is_last_month and is_sole and is_compared else months

    def _dated_afterwards(self) -> When | None:
        """値引き(0.7円)は4月分で終了: the month follows the subsidy."""
        parse, end = self.mention.phrase.parse, self.mention.figure.end
        later = next((when for when in parse.whens if when.start >= end), None)
        is_its_own = (
            later and not later.has_days and _AS_TOPIC.fullmatch(parse.chars, end, later.start)
        )
        return later if is_its_own and self.shape.kind == "subsidy" else None

    def _compared_months(self) -> list[Timing]:
        """In 9月分 7,848円 8月分 7,830円 差額 18円, those of the figures before the change."""
        leads = [label for label in self.mention.labels if label.origin == "clause"]
        if not leads or leads[0].is_dated or "change" not in leads[0].says.get("measure", ()):
            return []
        dated = (label for label in leads if label.whens)
        return [month for label in dated for month in self._months_in([label]) if month]

    def undated(self) -> list[Timing]:
        if year_label(self.mention.own_labels):
            raise Refusal("its label gives a year, but no month")
        return [self.calendar.own_timing()]

    def _months_in(self, group: Group) -> list[Timing]:
        first = group[0]
        if whens := [when for label in group for when in self._month_whens(label)]:
            if "→" in first.text and first.is_header and len(whens) == 2:
                is_earlier = "→" in self.mention.phrase.chars[self.mention.figure.end :]
                return self._spell_out(whens[0 if is_earlier else 1])
            if len(group) > 1 and any(not when.is_range for when in whens):
                # Beside a month's cell, a bare range is the period averaged.
                whens = [when for when in whens if not (when.is_range and when.basis == "plain")]
            best = min(whens, key=lambda when: BASES.index(when.basis))
            dated = best.points[0].month, best.is_range
            # A month may be followed by its meter readings, which give it again without the year.
            again = [
                w
                for w in whens
                if not w.points[0].year and (w.points[0].month, w.is_range) == dated
            ]
            rivals = {
                when.points
                for when in whens
                if when.basis == best.basis and (when is best or when not in again)
            }
            if len(rivals) > 1 and len([x for x in group if x.origin == first.origin]) > 1:
                self._refuse_rival_headers(group, best)
            is_unsure = best.is_range or (best.basis == "plain" and "measure" not in first.says)
            is_torn = len(rivals) > 1 and first.is_header and is_unsure and len(group) == 1
            if is_torn and self.shape.timing == "monthly":
                raise Refusal("the words above it name several months")
            is_unclear = not first.is_own and (len(rivals) > 1 or best.is_list)
            if is_unclear and first.origin == "heading" and not first.subjects:
                return self._among_several([])  # They head columns.
            return self._among_several(whens) if is_unclear else self._spell_out(best)
        shifts = [by for label in group for by in label.says.get("shift", ())]
        if (
            first.is_own
            and first.origin != "symbol"
            and set(shifts) - {"0"}
            and not self.calendar.notice_month
            and self.shape.timing == "monthly"
        ):
            raise Refusal("an earlier figure, of no stated month", harmless=True)
        if shifts and first.origin not in ("symbol", "lead-in") and self.calendar.notice_month:
            if len(set(shifts)) > 1 and not first.is_own:
                return self._among_several([])
            this_month = self._headed_month() or self.calendar.notice_month
            step = 3 if this_month < _MONTHLY_SINCE else 1
            return [{"month": shift(this_month, step * int(shifts[0]))}]
        needs_month = self.shape.unit == "JPY/kWh" and self.shape.timing == "monthly"
        has_range = any(when.is_range for x in group for when in (*x.whens, *x.periods))
        if (
            needs_month
            and has_range
            and first.is_header
            and self.shape.kind != "renewable_surcharge"
        ):
            raise Refusal("its row or column gives dates, but no billing month")
        return []

    def _headed_month(self) -> str | None:
        """On a page of several months' notices, 今月 is the month of the title above it."""
        titles = (x for x in self.mention.labels if x.origin == "heading" and x.whens)
        title = next((x for x in titles if not set(CHARGES).isdisjoint(x.subjects)), None)
        whens = [w for w in title.whens if not w.is_range and w.points[0].year] if title else []
        return self._spell_out(whens[0])[0]["month"] if len(whens) == 1 else None

    def _refuse_rival_headers(self, group: Group, best: When) -> None:
        """Two cells of a row give different months, and nothing says what either is."""
        same_side = [label for label in group if label.origin == group[0].origin]
        months = {
            when.points[0].month
            for label in same_side
            for when in self._month_whens(label)[:1]
            if when.basis == best.basis and not when.is_range
        }
        if len(months) > 1:
            raise Refusal("the words above it name several months")

    def _among_several(self, whens: Sequence[When]) -> list[Timing]:
        """A sentence may mention other months besides the one that the notice is about."""
        for when in whens:
            found = [] if when.is_list else self._spell_out(when)
            if found and found[0]["month"] == self.calendar.notice_month:
                return found
        if self.shape.timing == "monthly":
            raise Refusal("the words above it name several months")
        return [{}]

    def _spell_out(self, when: When) -> list[Timing]:
        is_in_clause = when in self.mention.phrase.parse.whens and not when.points[0].year
        if is_in_clause and _OTHER_YEARS.search(self.mention.phrase.chars, 0, when.start):
            raise Refusal("no year stands near its month")
        is_early = self.shape.kind in _ANNOUNCED_EARLY
        ahead = _EARLY_MONTHS_AHEAD if is_early else _PRICE_MONTHS_AHEAD
        return self.calendar.months(when, self.mention.labels, ahead)

    def _month_whens(self, label: Label) -> list[When]:
        """Those of a label's dates that may be the figure's month."""
        whens = [when for when in label.whens if not when.has_days]
        said = label.says.get("basis", ())
        if said == ("period",):
            return [when for when in whens if when.basis != "plain"]
        if basis := next((basis for basis in BASES if said == (basis,)), None):
            unsure = ("plain", "billing") if len(whens) == 1 else ("plain",)
            whens = [replace(when, basis=basis) if when.basis in unsure else when for when in whens]
        if self.shape.timing != "monthly":
            whens = [when for when in whens if not self._is_period(when, label)]
        elif self.shape.kind not in _ANNOUNCED_EARLY:
            whens = [when for when in whens if not _is_averaging(when, label, self.calendar.anchor)]
        elif _OF_AVERAGING.search(label.text) or not (
            label.is_own
            or {"reduction", "surcharge"} & set(label.subjects)
            or "payer" in label.says
        ):
            whens = [when for when in whens if not (when.is_range and when.basis == "plain")]
        return _last_cluster(whens) if label.origin == "clause" else whens

    def _is_period(self, when: When, label: Label) -> bool:
        if when.has_days or when.basis != "plain":
            return when.has_days and when.is_range
        if when.is_range or label.says.get("basis") == ("period",):
            return True
        # A bare month over a trade price is the month traded, unless it also dates a price.
        has_other_period = label.periods or any(other.is_range for other in label.whens)
        is_near = label.is_own or (label.origin != "lead-in" and "spot" in label.subjects[:1])
        is_traded = is_near and "dates_prices" not in label.says and not has_other_period
        return is_traded and self.shape.timing == "averaged" and "fuel" not in self.shape.kind

    def _period(self, groups: Sequence[Group]) -> Timing:
        billed = next((month["month"] for month in self.months(self.own) if month), None)
        for group in groups:
            whens = [
                w
                for x in group
                for w in (*x.periods, *x.whens)
                if w in x.periods or self._is_period(w, x)
            ]
            whens = [when for when in whens if when.is_range] or whens
            if whens and group[0].is_own:
                return self.calendar.period(whens[-1], self.mention.labels, billed)
            if len({when.points for when in whens}) > 1:
                return {}
            # The period of the trade statistics is not that of a market price.
            is_of_market = any("market" in s or s == "spot" for s in group[0].subjects)
            is_whole_months = whens and whens[-1].is_range and (whens[-1].points[0].day or 1) == 1
            if whens and (is_of_market if "market" in self.shape.kind else is_whole_months):
                return self.calendar.period(whens[-1], self.mention.labels, billed)
        return {}

    def _lagged(self, timing: Timing) -> Timing:
        """5か月前から3か月前まで, or 前々月, counted from the billing month."""
        symbols = (label for label in self.mention.labels if label.origin == "symbol")
        lags = [-int(lag) for lag in self.mention.said("lag", own=True)]
        lags = lags or [int(by) for label in symbols for by in label.says.get("shift", ())]
        if not lags or "month" not in timing:
            return {}
        return {"period": "/".join(shift(timing["month"], by) for by in (min(lags), max(lags)))}


def _groups(labels: Sequence[Label]) -> Iterator[Group]:
    """The labels that speak of time. Row and column speak together: 5月使用分 beside 6月検針分."""
    dated = [label for label in labels if label.is_dated]
    headers = [label for label in dated if label.is_header]
    for label in dated:
        if not label.is_header:
            yield [label]
        elif label is headers[0]:
            yield headers


def _loose_months(mention: Mention) -> list[When]:
    """Billing months near it that date no other figure, and are not what it is compared with."""
    parse, figure = mention.phrase.parse, mention.figure
    spans = list(sentences(parse.chars))
    index = next(i for i, (_, end) in enumerate(spans) if figure.start < end)
    near = [(figure.end, spans[index][1]), *spans[max(index - 1, 0) : index]]
    bare = [(a, b) for a, b in near if not any(a <= other.start < b for other in parse.figures)]
    return [
        when
        for when in parse.whens
        if any(a <= when.start < b for a, b in bare)
        and when.basis != "plain"
        and not (when.has_days or when.is_range or when.is_compared)
        and not _IS_PASSED.match(parse.chars, when.end)
    ]


def _outlasts_a_quarter(timing: Timing) -> bool:
    return "through" in timing and timing["through"] > shift(timing["month"], 2)


def _looks_back(group: Group) -> bool:
    return any(x.origin != "symbol" and x.says.get("shift", ("0",)) != ("0",) for x in group)


def _is_averaging(when: When, label: Label, anchor: str | None) -> bool:
    """A bare range beside a price is its averaging period, but for the quarters before 2009."""
    could_be_quarter = label.is_own and (when.points[0].year or int((anchor or "0")[:4])) < 2009
    return when.is_range and when.basis == "plain" and not could_be_quarter


def _last_cluster(whens: list[When]) -> list[When]:
    """The month nearest the figure, with any given in brackets beside it."""
    start = max(len(whens) - 1, 0)
    while start and whens[start].start - whens[start - 1].end <= _CLUSTER_GAP:
        start -= 1
    return whens[start:][::-1]
