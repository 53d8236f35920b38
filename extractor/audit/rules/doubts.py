"""Without a profile, what else the notice prints may explain a failure better than a slip does."""

from collections.abc import Sequence
from decimal import Decimal

from extractor.audit.equations import Equation
from extractor.audit.figures import PARAMETERS, STAGES
from extractor.audit.notice import Notice
from extractor.audit.wording import say
from extractor.japanese.folding import fold_plain
from extractor.japanese.numerals import find_figures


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
    for each in equations if unread or has_two_formulas else ():
        if each.on_failure != "mismatch" or each.fit():
            continue
        excess = each.nearest().expr.low - each.subject.value
        if each.subject.kind in STAGES and excess > 0 and excess in unread:
            each.soften(say("perhaps_unread_deduction", amount=f"{excess:f}"))
        elif has_two_formulas and any(figure.kind in PARAMETERS for figure in each.figures()):
            each.soften(say("perhaps_other_formula"))


def _has_two_formulas(notice: Notice) -> bool:
    """Whether parameters differ under labels that no price has, such as 変更前 and 変更後."""
    by_place: dict[object, set[tuple[str | None, Decimal]]] = {}
    for figure in notice.of_kind(*PARAMETERS):
        if (menu := figure.where.menu) and menu not in notice.price_menus:
            place = figure.kind, figure.where._replace(menu=None)
            by_place.setdefault(place, set()).add((menu, figure.value))
    return any(
        len(dict(found)) > 1 and len({v for _, v in found}) > 1 for found in by_place.values()
    )
