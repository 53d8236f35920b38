"""Spells out printed months in full, finding the year where it stands elsewhere."""

from calendar import monthrange
from collections.abc import Sequence
from dataclasses import dataclass

from extractor.interpret.labels import Label
from extractor.interpret.refusal import Refusal
from extractor.japanese.dates import Point, When, Year
from extractor.months import month_of, ordinal, shift

Timing = dict[str, str]

_LONGEST_RANGE, _LONGEST_PERIOD = 120, 24
_LONGEST_CAPTION = 30


@dataclass(frozen=True, slots=True)
class Calendar:
    notice_month: str | None
    anchor: str | None  # A month near the notice's, from which missing years are taken.
    basis: str | None = None  # What the title calls the notice's month.

    def own_timing(self) -> Timing:
        """That of a figure for which the notice names no other month."""
        basis = {"month_basis": self.basis} if self.basis in ("usage", "invoice") else {}
        return {"month": self.notice_month, **basis} if self.notice_month else {}

    def months(self, when: When, labels: Sequence[Label], ahead: int) -> list[Timing]:
        """A month without any year lies at most `ahead` months after the notice's."""
        first, last = when.points[0], when.points[-1]
        if last.year and not first.year:
            months = [point.near(month_of(last.year, last.month), 0) for point in when.points]
        else:
            start = self._month(first, labels, ahead)
            months = [point.near(start, 11 if when.is_range else 8) for point in when.points]
        basis = {"month_basis": str(when.basis)} if when.basis in ("usage", "invoice") else {}
        if not when.is_range or months[0] == months[-1]:
            return [{"month": month, **basis} for month in dict.fromkeys(months)]
        if not 0 < ordinal(months[-1]) - ordinal(months[0]) <= _LONGEST_RANGE:
            raise Refusal("its range of months runs backwards, or for over ten years")
        return [{"month": months[0], "through": months[-1], **basis}]

    def period(self, when: When, labels: Sequence[Label], billed: str | None) -> Timing:
        """Without a year, it lies before the month that it is `billed` in."""
        first, last = when.points[0], when.points[-1]
        end = last.near(billed, 0) if billed else self._month(last, labels, ahead=0)
        start = first.near(end, 0)
        if not 0 <= ordinal(end) - ordinal(start) <= _LONGEST_PERIOD:
            raise Refusal("its averaging period runs backwards, or for years")
        period = {"period": f"{start}/{end}"}
        if first.day and last.day:
            last_day = min(last.day, monthrange(int(end[:4]), int(end[5:]))[1])
            period["days"] = f"{start}-{first.day:02}/{end}-{last_day:02}"
        return period

    def _month(self, point: Point, labels: Sequence[Label], ahead: int) -> str:
        if point.year:
            return month_of(point.year, point.month)
        in_sentence = (w for x in labels if x.origin == "clause" for w in reversed(x.whens))
        neighbours = (when.points[-1] for when in in_sentence if not when.has_days)
        dated = next((month_of(n.year, n.month) for n in neighbours if n.year), None)
        if not (dated or year_label([x for x in labels if x.is_own])) and (
            within := _in_headed_range(point, labels)
        ):
            return within
        if year := year_label([x for x in labels if x.is_own or not dated]):
            return month_of(year.of(point.month), point.month)
        if dated and dated[5:] == f"{point.month:02}" and _follows_range(labels):
            raise Refusal("no year stands near its month")  # It ends the range, or precedes it.
        if dated:
            return point.near(dated)
        if not self.anchor:
            raise Refusal("no year stands near its month")
        return point.near(self.anchor, ahead)


def _in_headed_range(point: Point, labels: Sequence[Label]) -> str | None:
    """Under 下期(2025年10月~2026年3月), January is that of 2026."""
    heading = next((x for x in labels if x.origin == "heading" and (x.whens or x.year)), None)
    if not heading or "surcharge" in heading.subjects or len(heading.whens) != 1:
        return None
    first, last = heading.whens[0].points[0], heading.whens[0].points[-1]
    if not (heading.whens[0].is_range and first.year and last.year):
        return None
    start, end = month_of(first.year, first.month), month_of(last.year, last.month)
    month = point.near(start, 11)
    return month if month <= end < shift(month, 12) else None


def _follows_range(labels: Sequence[Label]) -> bool:
    return any(when.is_range for x in labels if x.origin == "clause" for when in x.whens)


def year_label(labels: Sequence[Label]) -> Year | None:
    """The nearest year that stands alone, unless a title with a full date stands nearer."""
    for label in labels:
        year = label.year
        if year and (label.is_own or year.is_fiscal or len(label.text) <= _LONGEST_CAPTION):
            return year
        if not label.is_own and any(when.points[0].year for when in label.whens):
            break
    return None
