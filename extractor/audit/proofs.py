"""How far each price is proven, and the status of the notice that follows."""

from typing import NamedTuple

from extractor.audit.blame import Inquiry
from extractor.audit.equations import Equation
from extractor.audit.figures import BILLED_PRICES, PRICE_PARTS, Figure
from extractor.audit.notice import Notice
from extractor.audit.rules import repeats
from extractor.record.checks import Check, Price, Proof
from extractor.record.facts import UNDATED_SCOPE
from extractor.record.notice import Record, Status

_WEAKEST_FIRST: tuple[Proof, ...] = ("contradicted", "unproven", "bounded", "proven")


class _Standing(NamedTuple):
    proof: Proof
    scheme: str | None = None
    missing: tuple[str, ...] = ()


def list_prices(notice: Notice, inquiry: Inquiry, known_wrong: set[Figure]) -> list[Price]:
    prover = _Prover(inquiry, known_wrong)
    return [_price(figure, prover.standing(figure)) for figure in notice.of_kind(*BILLED_PRICES)]


def status_of(record: Record, prices: list[Price], checks: list[Check]) -> Status:
    if any(check.verdict == "mismatch" for check in checks):
        return "mismatch"
    month = record.billing_month
    # A price with no month may be one of the billing month.
    proofs = {price.proof for price in prices if price.month in (month, None)}
    is_whole = not (record.drift or record.doubts or any(u.could_be_price for u in record.unread))
    is_verified = month and proofs == {"proven"} and is_whole
    return "verified" if is_verified else "incomplete"


class _Prover:
    """A figure stands no better than the formula that gives it, and the figures that this needs."""

    def __init__(self, inquiry: Inquiry, known_wrong: set[Figure]) -> None:
        self._inquiry = inquiry
        self._wrong = known_wrong | inquiry.culprits.keys()
        self._standings: dict[Figure, _Standing] = {}
        self._formulas: dict[Figure, Equation] = {}
        for equation in inquiry.fits:
            first = self._formulas.get(equation.subject)
            is_better = first in inquiry.suspended and equation not in inquiry.suspended
            if equation.rule != repeats.RULE and (first is None or is_better):
                self._formulas[equation.subject] = equation

    def standing(self, figure: Figure) -> _Standing:
        if figure not in self._standings:
            self._standings[figure] = self._weigh(figure)
        return self._standings[figure]

    def _weigh(self, figure: Figure) -> _Standing:
        equation = self._formulas.get(figure)
        if figure in self._wrong or equation in self._inquiry.suspended:
            return _Standing("contradicted")
        fit = self._inquiry.fits[equation] if equation else None
        if equation is None or fit is None:
            return self._without_fit(figure, equation)
        needed = (self.standing(node.figure) for node in fit.expr.inputs if node.figure)
        is_bounded = figure.kind in PRICE_PARTS and not fit.is_exact
        chain = [_Standing("bounded" if is_bounded else "proven", fit.scheme), *needed]
        proof = min((link.proof for link in chain), key=_WEAKEST_FIRST.index)
        if proof == "contradicted":
            return _Standing(proof)
        if proof == "unproven":
            return _Standing(proof, None, tuple(code for link in chain for code in link.missing))
        if figure.kind not in PRICE_PARTS:
            return _Standing(proof)
        return _Standing(proof, next((link.scheme for link in chain if link.scheme), None))

    def _without_fit(self, figure: Figure, equation: Equation | None) -> _Standing:
        """A printed input is taken as given. A part of the price, or a doubted subsidy, is not."""
        if figure.kind in PRICE_PARTS:
            missing = equation.missing if equation else []
            return _Standing("unproven", None, tuple(missing or ["scheme"]))
        readings = equation.readings if equation else []
        if figure.kind == "subsidy" and readings and readings[0].is_confirmed:
            return _Standing("unproven", None, (f"subsidy {figure.where.month}",))
        return _Standing("proven")


def _price(figure: Figure, standing: _Standing) -> Price:
    facts = map(vars, reversed(figure.facts))
    said = {name: fact[name] for fact in facts for name in UNDATED_SCOPE if fact[name]}
    said.update(
        kind=figure.kind,
        month=figure.where.month,
        value=figure.value,
        unit=figure.fact.unit,
        facts=[fact.id for fact in figure.facts],
        proof=standing.proof,
        scheme=standing.scheme,
        missing=list(dict.fromkeys(standing.missing)),
    )
    return Price.model_validate(said)
