"""Averaging windows (算定期間). They are periods and not amounts, so they need no equation."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from extractor.audit.figures import STAGES, TRADE_PRICES, Figure
from extractor.audit.notice import Notice
from extractor.audit.timing import FIRST_MONTHLY_BILL, bills_meant, length, window
from extractor.audit.wording import say
from extractor.months import ordinal
from extractor.record.checks import Check
from extractor.record.facts import Fact

_RULE = "averaging-window"
_TIMETABLE_LINE = re.compile(r"(\d\d)/(\d\d)>(\d\d)")
# The months from a window's first and last month to its bill.
_USUAL_LAGS = (5, 3)


def window_checks(notice: Notice) -> tuple[list[Check], set[Figure]]:
    """The checks, and the figures that stand under a wrong window."""
    lags = _timetable_lags(notice)
    groups: dict[tuple[str, str, str | None], list[tuple[Fact, Figure]]] = defaultdict(list)
    # Under any other month, such as that of a tariff's revision, a period is no bill's window.
    priced = {figure.fact.month for figure in notice.of_kind(*STAGES)} | {
        notice.record.billing_month
    }
    for figure in notice.of_kind("average_fuel_price", *TRADE_PRICES):
        for fact in figure.facts:
            if fact.month and fact.month in priced and fact.period and length(fact.period) == 3:
                groups[fact.month, fact.period, fact.month_basis].append((fact, figure))
    checks, wrong = list(_timetable_checks(notice, lags)), set()
    for (month, period, basis), members in groups.items():
        check = _window_check(month, period, basis, lags)
        check.subject, *check.inputs = dict.fromkeys(fact.id for fact, _ in members)
        checks.append(check)
        if check.verdict == "mismatch" and _may_be_misplaced(notice, period):
            check.verdict = "note"
        if check.verdict == "mismatch":
            wrong |= {figure for _, figure in members}
    return checks, wrong


def _may_be_misplaced(notice: Notice, period: str) -> bool:
    """Prose names the billing month's window once, and quotes last month's average after it."""
    month = notice.record.billing_month
    return not notice.has_profile and month is not None and period == window(month)


def _window_check(month: str, period: str, basis: str | None, lags: tuple[int, int]) -> Check:
    allowed = [window(bill) for bill in bills_meant(month, basis)]
    is_own = tuple(ordinal(month) - ordinal(end) for end in period.split("/")) == lags
    expected = period if period in allowed or is_own else allowed[0]
    check = Check(
        rule=_RULE,
        verdict="match",
        basis="notice",
        published=period,
        recomputed=expected,
        working=f"{expected} → {month}",
    )
    if expected != period:
        check.verdict = "mismatch" if month >= FIRST_MONTHLY_BILL else "note"
        check.message = say("wrong_window", month=month, published=period, recomputed=expected)
    return check


def _lines(notice: Notice) -> list[tuple[int, int, int]]:
    matches = (_TIMETABLE_LINE.fullmatch(term.value or "") for term in notice.terms("window"))
    return list(dict.fromkeys((int(m[1]), int(m[2]), int(m[3])) for m in matches if m))


def _timetable_lags(notice: Notice) -> tuple[int, int]:
    """Those of most lines of the notice's own timetable."""
    lags = Counter(
        ((bill - first) % 12, (bill - last) % 12) for first, last, bill in _lines(notice)
    )
    return next((lag for lag, count in lags.most_common(1) if count > 2), _USUAL_LAGS)


def _timetable_checks(notice: Notice, lags: tuple[int, int]) -> Iterator[Check]:
    lines = _lines(notice)
    for first, last, bill in lines:
        published = f"{first:02}/{last:02}"
        expected = "/".join(f"{(bill - lag - 1) % 12 + 1:02}" for lag in lags)
        if published != expected:
            yield Check(
                rule=_RULE,
                # A line or two in prose may count in usage months, or be about another scheme.
                verdict="mismatch" if len(lines) > 3 else "note",
                basis="notice",
                published=published,
                recomputed=expected,
                working=f"{expected} → {bill:02}",
                message=say("wrong_timetable", bill=bill, published=published, recomputed=expected),
            )
