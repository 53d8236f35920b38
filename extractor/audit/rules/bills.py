"""Example bills (モデル料金): worked ones, their changes, and the amounts within them."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from extractor.audit.equations import Equation, MissingInputError
from extractor.audit.expression import YEN, Expr, apply, constant, printed, total
from extractor.audit.figures import MODEL_BILLS, Figure, Where
from extractor.audit.rules.trying import attempt
from extractor.audit.tariff.inputs import Inputs
from extractor.audit.tariff.worked_bill import worked_bill
from extractor.audit.timing import shifted
from extractor.audit.wording import say

# A bill that truncates only its total can differ by a yen from one that truncates its surcharge.
_A_YEN_EITHER_WAY = apply("BETWEEN", constant(-1), constant(1))
_SMALLEST_BILL = 3000


def worked_bills(inputs: Inputs) -> Iterator[Equation]:
    notice = inputs.notice
    workings: dict[str, list[Figure]] = defaultdict(list)
    for figure in notice.figures:
        for name in dict.fromkeys(fact.working for fact in figure.facts if fact.working):
            workings[name].append(figure)
    binds = notice.is_fully_read
    for figures in workings.values():
        for bill in figures:
            if bill.kind == "model_bill":
                yield attempt(
                    "worked-bill", bill, partial(worked_bill, inputs, bill, figures), binds
                )


def differences(inputs: Inputs) -> Iterator[Equation]:
    for change in inputs.notice.of_kind("model_bill_change"):
        yield attempt("model-bill-change", change, partial(_difference, inputs, change))


def change_bounds(inputs: Inputs) -> Iterator[Equation]:
    notice = inputs.notice
    for change in notice.of_kind("model_bill_change"):
        # Only a known format tells that the notice would have named any other cause.
        binds = notice.has_profile and not notice.terms("bill_change_cause")
        ways = partial(_expected_change, inputs, change)
        bounds = attempt("model-bill-bounds", change, ways, binds or bool(change.fact.stage))
        bounds.caveat = say("other_cause")
        yield bounds


def parts(inputs: Inputs) -> Iterator[Equation]:
    notice = inputs.notice
    for part in notice.of_kind("model_bill_part"):
        if name := part.fact.part:
            # Unless its rate is printed, an amount may be some other relief, or part of a price.
            binds = notice.has_profile or notice.find(name, part.where) is not None
            of_change = part.fact.within == "model_bill_change"
            ways = [partial(_part, inputs, part, each) for each in (of_change, not of_change)]
            labelled = attempt("model-bill-part", part, ways[0], binds)
            if not notice.has_profile and attempt(labelled.rule, part, ways[1]).fit():
                labelled.soften(say("bill_or_change"))
            elif not notice.has_profile and _could_be_a_bill(labelled):
                labelled.soften(say("bill_or_part"))
            yield labelled


def _difference(inputs: Inputs, change: Figure) -> list[Expr]:
    """From the month before, or from the same bill without the subsidy."""
    stage = change.fact.stage
    this = _like(inputs, "model_bill", change, change.where)
    other = _like(inputs, "model_bill", change, change.where if stage else _before(change), stage)
    if not (this and other):
        raise MissingInputError("model_bill")
    return [_as_printed(printed(this) - printed(other), change, is_size=bool(stage))]


def _expected_change(inputs: Inputs, change: Figure) -> list[Expr]:
    now, kwh = change.where, _usage(inputs, change)
    if change.fact.stage:
        saving = constant(0) - _amount(inputs, "subsidy", now, kwh)
        return [_as_printed(saving.rounded(YEN, "EITHER_WAY"), change, is_size=True)]
    before = _before(change)
    fuel = _amount(inputs, "fuel_adjustment", now, kwh) - _amount(
        inputs, "fuel_adjustment", before, kwh
    )
    try:
        this, last = (_amount(inputs, "renewable_surcharge", at, kwh) for at in (now, before))
        if this.low != last.low:
            fuel = fuel + (this - last) + _A_YEN_EITHER_WAY
    except MissingInputError:
        # The surcharge is revised with the bill of May, and at no other time.
        if (now.month or "").endswith("-05"):
            raise
    return [fuel.rounded(YEN, "EITHER_WAY")]


def _part(inputs: Inputs, part: Figure, of_change: bool) -> list[Expr]:
    name, now = part.fact.part or "", part.where
    if of_change:
        this, last = (_like(inputs, part.kind, part, where) for where in (now, _before(part)))
        if this and last and this is not part:
            return [printed(this) - printed(last)]
    kwh = _usage(inputs, part)
    amount = _amount(inputs, name, now, kwh)
    if of_change:
        amount = amount - _amount(inputs, name, _before(part), kwh)
    elif name == "renewable_surcharge":
        return [amount.rounded(YEN, "ROUNDDOWN")]
    if name == "subsidy":
        amount = _as_printed(constant(0) - amount, part, is_size=True)
    return [amount.rounded(part.places, "EITHER_WAY")]


def _amount(inputs: Inputs, name: str, where: Where, kwh: Expr) -> Expr:
    """What a month's usage pays for the fuel adjustment, the surcharge or the subsidy."""
    if (month := where.month) is None:
        raise MissingInputError("month")
    where = where.with_voltage
    if name == "renewable_surcharge":
        return kwh * inputs.surcharge(where, month)
    if name == "subsidy":
        return kwh * (inputs.subsidy(where, month) or constant(0))
    price = inputs.printed("unit_price", where)
    if price is None:
        raise MissingInputError(f"unit_price {month}")
    if block := inputs.printed("unit_price", where._replace(block="minimum")):
        return total([block, (kwh - inputs.block_size(where)) * price])
    return kwh * price


def _as_printed(amount: Expr, figure: Figure, is_size: bool) -> Expr:
    """A saving may be printed without its sign."""
    return apply("ABS", amount) if is_size and figure.value > 0 > amount.low else amount


def _like(
    inputs: Inputs, kind: str, model: Figure, where: Where, stage: str | None = None
) -> Figure | None:
    """The bill, or the same part of it, that is about the same household as `model`."""
    mine = model.fact

    def accept(figure: Figure) -> bool:
        fact = figure.fact
        pairs = ((fact.kwh, mine.kwh), (fact.contract, mine.contract))
        return (
            fact.stage == stage
            and fact.within != "model_bill_change"
            and fact.part in (None, mine.part)
            and all(a == b or None in (a, b) for a, b in pairs)
        )

    return inputs.notice.find(kind, where, accept)


def _usage(inputs: Inputs, figure: Figure) -> Expr:
    others = (f for kind in MODEL_BILLS for f in inputs.notice.applying(kind, figure.where))
    sizes = {figure.kwh} if figure.kwh else {other.kwh for other in others if other.kwh}
    if len(sizes) != 1:
        raise MissingInputError("kwh")
    return constant(sizes.pop())


def _before(figure: Figure) -> Where:
    if figure.where.month is None:
        raise MissingInputError("month")
    return figure.where.in_month(shifted(figure.where.month, -1))


def _could_be_a_bill(part: Equation) -> bool:
    """A sentence on the subsidy may give the whole bill without it."""
    sizes = [abs(reading.expr.low) for reading in part.readings]
    return abs(part.subject.value) > max(_SMALLEST_BILL, 3 * max(sizes, default=0))
