"""Without a profile, what else the notice prints may explain a failure better than a slip does."""

from collections.abc import Iterable, Sequence
from decimal import ROUND_HALF_UP, Decimal

from extractor.audit.equations import Equation
from extractor.audit.figures import PARAMETERS, PRICE_PARTS, STAGES, WEIGHTS, Figure
from extractor.audit.notice import Notice
from extractor.audit.wording import say
from extractor.japanese.folding import fold_plain
from extractor.japanese.numerals import find_figures

_MOST_SLIPS = 2
_USUAL_CAP = Decimal("1.5")


def soften_doubted(notice: Notice, equations: Sequence[Equation]) -> None:
    if notice.has_profile:
        return
    unread = {
        amount.size
        for figure in notice.record.unread
        if figure.could_be_price
        for amount in find_figures(fold_plain(figure.printed))
    }
    has_two_formulas = _has_two_formulas(notice)
    for each in equations:
        if each.on_failure != "mismatch" or each.fit():
            continue
        excess = each.nearest().expr.low - each.subject.value
        if each.subject.kind in STAGES and abs(excess) in unread:
            each.soften(say("perhaps_unread_deduction", amount=f"{abs(excess):f}"))
        elif has_two_formulas and any(figure.kind in PARAMETERS for figure in each.figures()):
            each.soften(say("perhaps_other_formula"))
        elif _holds_for_another_plan(notice, each):
            each.soften(say("perhaps_other_plan"))
        elif (
            any(_may_be_anothers(notice, figure) for figure in each.figures())
            or len({f.where.menu for f in each.figures() if f.kind in STAGES} - {None}) > 1
            or _joins_unnamed_plan(notice, each)
            or _borrows_from_another_plan(notice, each)
        ):
            each.soften(say("perhaps_anothers"))
        elif _holds_if_capped(notice, each):
            each.soften(say("perhaps_capped"))


def is_likely_misread(notice: Notice, unexplained: Iterable[Figure]) -> bool:
    """A publisher makes a mistake or two. More than that come of a misread label."""
    return not notice.has_profile and len({figure.value for figure in unexplained}) > _MOST_SLIPS


def all_softened(equations: list[Equation]) -> list[Equation]:
    for each in equations:
        each.soften(say("perhaps_misread"))
    return equations


def _holds_for_another_plan(notice: Notice, equation: Equation) -> bool:
    """Whether an input has a namesake that fits, and no plan's name ties it to the subject."""
    for figure in equation.figures():
        is_tied = figure.where.menu and figure.where.menu == equation.subject.where.menu
        if figure.kind in PRICE_PARTS and not is_tied:
            others = notice.applying(figure.kind, figure.where._replace(menu=None))
            if any(equation.holds_with(figure, other.value) for other in others):
                return True
    return False


def _may_be_anothers(notice: Notice, figure: Figure) -> bool:
    """Whether a part or a parameter names no plan or voltage, though the notice has several."""
    is_part = figure.kind in ("island_component", "market_component") or (
        figure.kind in WEIGHTS and any(weight.where.menu for weight in notice.of_kind(*WEIGHTS))
    )
    is_part |= figure.kind == "base_unit_price" and _has_bases_by_plan(notice)
    voltages = {price.where.voltage for price in notice.of_kind(*STAGES)} - {None}
    lacks_voltage = figure.kind in PRICE_PARTS and not figure.where.voltage and len(voltages) > 1
    return lacks_voltage or (
        is_part and not figure.where.menu and len(notice.price_menus - {None}) > 1
    )


def _joins_unnamed_plan(notice: Notice, equation: Equation) -> bool:
    """Whether one plan's figures meet a price of no named plan, where there are several."""
    figures = [equation.subject, *equation.figures()]
    is_unnamed = any(f.kind in STAGES and not f.where.menu for f in figures)
    has_plans = _has_bases_by_plan(notice) or len(notice.price_menus - {None}) > 1
    return is_unnamed and has_plans and any(f.where.menu for f in figures)


def _borrows_from_another_plan(notice: Notice, equation: Equation) -> bool:
    """Whether an input's plan is a shorter name of another plan that is priced."""
    own = equation.subject.where.menu or ""
    foreign = {name for f in equation.figures() if (name := f.where.menu) and name not in own}
    return any(name in menu for name in foreign for menu in notice.price_menus if menu)


def _has_bases_by_plan(notice: Notice) -> bool:
    bases = [base for base in notice.of_kind("base_fuel_price") if base.where.menu]
    return len({base.value for base in bases if not base.where.component}) > 1


def _holds_if_capped(notice: Notice, equation: Equation) -> bool:
    """Regulated tariffs cap the average fuel price at 1.5 times the base, often unsaid."""
    where = equation.subject.where
    average, base = (notice.find(kind, where) for kind in ("average_fuel_price", "base_fuel_price"))
    if not (average and base) or notice.find("cap_fuel_price", where):
        return False
    cap = (base.value * _USUAL_CAP).quantize(Decimal("1E2"), ROUND_HALF_UP)
    return cap < average.value and equation.holds_with(average, cap)


def _has_two_formulas(notice: Notice) -> bool:
    """Whether parameters differ under labels that no price has, such as 変更前 and 変更後."""
    if any(term.value == "revised" for term in notice.terms("formula")):
        return True
    by_place: dict[object, list[Figure]] = {}
    for figure in notice.of_kind(*PARAMETERS):
        if not (menu := figure.where.menu) or menu not in notice.price_menus:
            by_place.setdefault((figure.kind, figure.where._replace(menu=None)), []).append(figure)
    return any(
        len({f.where.menu for f in found}) > 1 and len({f.value for f in found}) > 1
        for found in by_place.values()
    )
