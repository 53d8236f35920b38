"""Unit prices and their printed stages, each from the stage before it or from its formula."""

from collections.abc import Iterator

from extractor.audit.equations import Equation, equation
from extractor.audit.figures import STAGES, Figure
from extractor.audit.rules.trying import corroborated
from extractor.audit.tariff.inputs import Inputs
from extractor.audit.tariff.prices import Recomputation


def prices(inputs: Inputs) -> Iterator[Equation]:
    deducted: dict[Figure, set[str]] = {}
    for kind in STAGES:
        stage = [_price(inputs, figure, deducted) for figure in inputs.notice.of_kind(kind)]
        for each in corroborated(stage):
            yield each
            if fit := each.fit():
                starts = (node.figure for node in fit.expr.inputs if node.figure in deducted)
                earlier = (deducted[start] for start in starts if start)
                deducted[each.subject] = set(fit.parts).union(*earlier)


def _price(inputs: Inputs, figure: Figure, deducted: dict[Figure, set[str]]) -> Equation:
    found = Recomputation(inputs, figure.kind, figure.where, figure.fact.month_basis, deducted)
    return equation(found.rule, figure, found.readings, missing=found.missing or ["scheme"])
