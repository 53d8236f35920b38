"""An expression written out: as working for a person, and as a formula for a spreadsheet."""

from collections import defaultdict
from decimal import ROUND_DOWN, Decimal

from extractor.audit.expression import ROUNDINGS, Expr, round_to
from extractor.record.checks import Formula, Operand

_PRECEDENCE = {"+": 1, "-": 1, "*": 2, "/": 2}
_SIGNS = {"+": " + ", "-": " − ", "*": " × ", "/": " ÷ "}
_FUNCTIONS = {"ABS": "|{}|", "BETWEEN": "{{{}}}", "MIN": "min({})", "MAX": "max({})"}
_SHOWN_PLACES = 6


def plain(value: Decimal) -> str:
    """As the record writes an amount. Rounding can leave −0.00, which is not one."""
    return f"{value or abs(value):f}"


def number(value: Decimal) -> str:
    return f"{value or abs(value):,f}".replace("-", "−")


def result(expr: Expr) -> str:
    """The value, or the range, with no more digits than tell something."""
    if not expr.args and expr.is_exact:
        return number(expr.low)
    show = number if _is_sum(expr) else _unrounded
    return show(expr.low) if expr.low == expr.high else f"[{show(expr.low)}, {show(expr.high)}]"


def working(expr: Expr) -> str:
    """Such as (38,800 − 79,800) × 0.165 ÷ 1,000 = −6.765 → −6.77. Each rounding ends a step."""
    steps: list[str] = []
    last = _step(expr, steps)
    return "; ".join(dict.fromkeys(steps if expr.op in ROUNDINGS else [*steps, last]))


def _step(node: Expr, steps: list[str]) -> str:
    text = _term(node, steps)
    return f"{text} = {result(node)}" if node.args and node.op not in ROUNDINGS else text


def _term(node: Expr, steps: list[str]) -> str:
    """The node as it stands in a sum. What it takes to get there is added to `steps`."""
    if not node.args:
        return result(node)
    if node.op in _PRECEDENCE:
        left, right = node.args
        return _joined(node, _term(left, steps), _SIGNS[node.op], _term(right, steps))
    if node.op in ROUNDINGS:
        before, after = _step(node.args[0], steps), result(node)
        steps.append(before if before.endswith(f"= {after}") else f"{before} → {after}")
        return after
    texts = ", ".join(_term(arg, steps) for arg in node.args)
    return _FUNCTIONS[node.op].format(texts)


def formula(expr: Expr) -> Formula | None:
    """None where the result rests on a range, which a cell cannot hold."""
    if not expr.is_exact:
        return None
    operands = _operands(expr)
    return Formula(
        expression=_cell(expr, operands),
        operands=list(operands.values()),
        unrounded=expr.args[0].low.normalize() if expr.op in ROUNDINGS else None,
    )


def _cell(node: Expr, operands: dict[object, Operand]) -> str:
    if node.op == "constant":
        return plain(node.low)
    if node.op == "input":
        return "{" + operands[_operand_key(node)].name + "}"
    if node.op in _PRECEDENCE:
        left, right = node.args
        return _joined(node, _cell(left, operands), node.op, _cell(right, operands))
    texts = [_cell(arg, operands) for arg in node.args]
    if node.op in ROUNDINGS:
        texts.append(str(node.places))
    # With one result, the rounding that could go either way had nothing to round.
    name = {"EITHER_WAY": "ROUND", "BETWEEN": "MIN"}.get(node.op, node.op)
    return f"{name}({','.join(texts)})"


def _operands(expr: Expr) -> dict[object, Operand]:
    operands = {}
    uses: dict[str, int] = defaultdict(int)
    for key, node in {_operand_key(node): node for node in expr.inputs}.items():
        uses[node.name] += 1
        operands[key] = Operand(
            name=node.name if uses[node.name] == 1 else f"{node.name}_{uses[node.name]}",
            value=node.low,
            fact=node.figure.fact.id if node.figure else None,
            source=node.entry.source if node.entry else None,
        )
    return operands


def _operand_key(node: Expr) -> object:
    return node.figure or (node.name, node.low)


def _joined(node: Expr, left: str, sign: str, right: str) -> str:
    """Both sides of an operator, in brackets where they need them."""
    rank = _PRECEDENCE[node.op]
    if _PRECEDENCE.get(node.args[0].op, 3) < rank:
        left = f"({left})"
    if _PRECEDENCE.get(node.args[1].op, 3) <= rank or right[0] in "-−":
        right = f"({right})"
    return left + sign + right


def _is_sum(expr: Expr) -> bool:
    """Whether every digit of the result comes from a printed or rounded figure."""
    return expr.op in ROUNDINGS or (expr.op not in "*/" and all(map(_is_sum, expr.args)))


def _unrounded(value: Decimal) -> str:
    cut = round_to(value, _SHOWN_PLACES, ROUND_DOWN)
    return number(value.normalize()) if cut == value else number(cut) + "…"
