"""A check's formula over the cells of its row, rounding in binary as the tariff does in decimal."""

import re
from functools import lru_cache

from xlsxwriter.utility import xl_col_to_name

from extractor.record.checks import Formula


def over_cells(formula: Formula, first_column: int) -> str:
    """The operands stand in every second column. A # stands for the row's number."""
    names = tuple(operand.name for operand in formula.operands)
    live = _over_cells(formula.expression, names, first_column)
    # A plain sum may leave noise too, and would then differ from the published figure.
    return f"=ROUND({live},9)" if formula.unrounded is None and len(names) > 1 else f"={live}"


@lru_cache(maxsize=1024)
def _over_cells(expression: str, names: tuple[str, ...], first_column: int) -> str:
    cells = {name: xl_col_to_name(first_column + 2 * n) + "#" for n, name in enumerate(names)}
    return _without_binary_noise(expression.format_map(cells))


def _without_binary_noise(expression: str) -> str:
    """ROUND(x,2) becomes ROUND(ROUND(x,9),2).

    A spreadsheet may hold an exact tie as 0.00499999…, and would round it the wrong way.
    """
    pieces = []
    awaiting_digits: list[bool] = []  # One for each open bracket.
    for token in re.split(r"([A-Z]*\(|[,)])", expression):
        if token.endswith("("):
            awaiting_digits.append(token.startswith("ROUND"))
            token += "ROUND(" if awaiting_digits[-1] else ""
        elif token == ")":
            awaiting_digits.pop()
        elif token == "," and awaiting_digits[-1]:
            token = ",9),"
        pieces.append(token)
    return "".join(pieces)
