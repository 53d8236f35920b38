"""The rules. Each turns figures into equations, and none decides who is to blame."""

from extractor.audit.equations import Equation
from extractor.audit.rules import bills, changes, fuel, market, prices, rates, repeats, trade
from extractor.audit.rules.doubts import soften_doubted
from extractor.audit.tariff.inputs import Inputs

# Inputs before results, which is also the order in which failures are explained.
_RULES = (
    trade.against_reference,
    trade.between_months,
    rates.against_reference,
    rates.blocks,
    fuel.parameters,
    fuel.averages,
    fuel.gaps,
    fuel.island_parts,
    market.spot_means,
    market.market_parts,
    market.procurement_adjustments,
    prices.prices,
    changes.price_changes,
    bills.worked_bills,
    bills.differences,
    bills.change_bounds,
    bills.parts,
)


def build_equations(inputs: Inputs) -> list[Equation]:
    equations = [equation for rule in _RULES for equation in rule(inputs)]
    soften_doubted(inputs.notice, equations)
    return [*repeats.repeats(inputs, equations), *equations]
