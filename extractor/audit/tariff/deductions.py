"""What is taken off a price: the government's subsidy and a company's discount."""

from dataclasses import dataclass

from extractor.audit.equations import MissingInputError
from extractor.audit.expression import Expr
from extractor.audit.figures import Figure, Where
from extractor.audit.reference.entries import Scheme
from extractor.audit.tariff.inputs import Inputs
from extractor.audit.timing import shifted

AFTER_SUBSIDY = ("fuel_component", "unit_price")


@dataclass
class Deductions:
    """Those of one price, which may start from a printed earlier stage."""

    inputs: Inputs
    kind: str
    where: Where
    start: Figure | None
    # What the earlier stage holds already; None where it could not be recomputed.
    taken: set[str] | None

    def __post_init__(self) -> None:
        is_excluded = self.inputs.notice.says("subsidy_excluded", self.where)
        self._takes_subsidy = self.kind in AFTER_SUBSIDY and (
            self._starts_before_subsidy or not is_excluded
        )

    def subsidies(self, bill: str, scheme: Scheme | None) -> list[Expr | None]:
        """The amounts that may be taken off, where None is nothing."""
        if not self._takes_subsidy:
            return [None]
        try:
            rate = self.inputs.subsidy(self.where, bill)
        except MissingInputError:
            return [None]
        # A fuel part is printed before the subsidy or after it, unless both forms are printed.
        is_due = self._starts_before_subsidy or (self.kind == "unit_price" and self._is_traced)
        return self._choices("subsidy", rate, is_due, scheme)

    def discounts(self, scheme: Scheme | None) -> list[Expr | None]:
        # Without a profile, a discount that the notice mentions may be off some other charge.
        is_due = self.kind == "unit_price" and self._is_traced and self.inputs.notice.has_profile
        return self._choices("discount", self._discount, is_due, scheme)

    def unknown(self, bill: str) -> str | None:
        """The deduction, as a `missing` code, that the price may hold and nobody gives."""
        notice = self.inputs.notice
        is_billing_month = self.where.month == notice.record.billing_month
        if notice.prints("discount") and not (is_billing_month or self._discount or self.start):
            return f"discount {bill}"
        if not self._takes_subsidy:
            return None
        try:
            subsidy = self.inputs.subsidy(self.where, bill)
        except MissingInputError as error:
            return None if is_billing_month and not self._mentions_subsidy(bill) else str(error)
        # Okinawa has a subsidy of its own, of which the reference knows nothing.
        is_local = self.where.area == "okinawa" and not (subsidy and subsidy.figure)
        return "local_subsidy" if is_local else None

    def may_follow_usage(self, month: str) -> bool:
        """Some retailers count the subsidy by usage month and the fuel part by bill, unsaid."""
        notice = self.inputs.notice
        if notice.has_profile or not self._takes_subsidy or self.where.voltage == "extra_high":
            return False
        subsidies = notice.applying("subsidy", self.where.per_kwh.in_month(None))
        if subsidies:
            return any(subsidy.fact.month_basis == "usage" for subsidy in subsidies)
        rates = (self.inputs.reference.subsidy(shifted(month, by), "low") for by in (0, 1))
        return len({rate.value for rate in rates if rate}) == 2

    @property
    def _discount(self) -> Expr | None:
        return self.inputs.printed("discount", self.where.per_kwh)

    @property
    def _starts_before_subsidy(self) -> bool:
        return self.start is not None and self.start.kind not in AFTER_SUBSIDY

    @property
    def _is_traced(self) -> bool:
        return self.taken is not None

    def _mentions_subsidy(self, bill: str) -> bool:
        notice = self.inputs.notice
        if any((term.month or "") < bill for term in notice.terms("subsidy_ended")):
            return False
        is_named = self.start is not None and self.start.kind == "unit_price_before_subsidy"
        # Where a notice lists its subsidies, a mention with no month is about those.
        terms = notice.terms("subsidy_included", self.where)
        return is_named or any(term.month or not notice.prints("subsidy") for term in terms)

    def _choices(
        self, name: str, rate: Expr | None, is_due: bool, scheme: Scheme | None
    ) -> list[Expr | None]:
        if rate is None or name in (self.taken or ()):
            return [None]
        amount = rate * self.inputs.block_size(self.where, scheme) if self.where.block else rate
        return [amount] if is_due else [amount, None]
