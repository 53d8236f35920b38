"""An expression written out: as working for a person, and as a formula for a spreadsheet."""

from collections import defaultdict
from collections.abc import Callable
from decimal import ROUND_DOWN, Decimal

from extractor.audit.expression import ROUNDINGS, Expr, round_to
from extractor.record.checks import Formula, Operand

_PRECEDENCE = {"+": 1, "-": 1, "*": 2, "/": 2}
_SIGNS = {"+": " + ", "-": " − ", "*": " × ", "/": " ÷ "}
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

    def step(node: Expr) -> str:
        text = write(node)
        return f"{text} = {result(node)}" if node.args and node.op not in ROUNDINGS else text

    def write(node: Expr) -> str:
        if node.op in _PRECEDENCE:
            left, right = _operands(node, write, "−")
            return left + _SIGNS[node.op] + right
        if node.op in ROUNDINGS:
            before, after = step(node.args[0]), result(node)
            steps.append(before if before.endswith(f"= {after}") else f"{before} → {after}")
            return after
        if node.args:
            texts = ", ".join(map(write, node.args))
            return {"ABS": f"|{texts}|", "BETWEEN": f"{{{texts}}}"}.get(
                node.op, f"{node.op.lower()}({texts})"
            )
        return result(node)

    last = step(expr)
    return "; ".join(dict.fromkeys(steps if expr.op in ROUNDINGS else [*steps, last]))


def formula(expr: Expr) -> Formula | None:
    """None where the result rests on a range, which a cell cannot hold."""
    if not expr.is_exact:
        return None
    operands: dict[object, Operand] = {}
    names: dict[str, int] = defaultdict(int)

    def write(node: Expr) -> str:
        if node.op == "constant":
            return plain(node.low)
        if node.op == "input":
            return "{" + _operand(node, operands, names).name + "}"
        if node.op in _PRECEDENCE:
            return node.op.join(_operands(node, write, "-"))
        texts = [write(arg) for arg in node.args]
        if node.op in ROUNDINGS:
            texts.append(str(node.places))
        # With one result, the rounding that could go either way had nothing to round.
        name = {"EITHER_WAY": "ROUND", "BETWEEN": "MIN"}.get(node.op, node.op)
        return f"{name}({','.join(texts)})"

    unrounded = expr.args[0].low.normalize() if expr.op in ROUNDINGS else None
    return Formula(expression=write(expr), operands=list(operands.values()), unrounded=unrounded)


def _operand(node: Expr, operands: dict[object, Operand], names: dict[str, int]) -> Operand:
    key = node.figure or (node.name, node.low)
    if key not in operands:
        names[node.name] += 1
        operands[key] = Operand(
            name=node.name if names[node.name] == 1 else f"{node.name}_{names[node.name]}",
            value=node.low,
            fact=node.figure.fact.id if node.figure else None,
            source=node.entry.source if node.entry else None,
        )
    return operands[key]


def _operands(node: Expr, write: Callable[[Expr], str], minus: str) -> tuple[str, str]:
    """Both sides of an operator, in brackets where they need them."""
    rank = _PRECEDENCE[node.op]
    left, right = write(node.args[0]), write(node.args[1])
    if _PRECEDENCE.get(node.args[0].op, 3) < rank:
        left = f"({left})"
    if _PRECEDENCE.get(node.args[1].op, 3) <= rank or right.startswith(minus):
        right = f"({right})"
    return left, right


def _is_sum(expr: Expr) -> bool:
    """Whether every digit of the result comes from a printed or rounded figure."""
    return expr.op in ROUNDINGS or (expr.op not in "*/" and all(map(_is_sum, expr.args)))


def _unrounded(value: Decimal) -> str:
    cut = round_to(value, _SHOWN_PLACES, ROUND_DOWN)
    return number(value.normalize()) if cut == value else number(cut) + "…"
