"""A notice being written: its blocks, and the answer key that grows with each figure printed."""

from dataclasses import dataclass, field
from decimal import Decimal

# In a table, a cell that belongs to its neighbour on the left, or above.
LEFT, ABOVE = "<", "^"


@dataclass(frozen=True)
class Line:
    text: str
    role: str = "body"  # Or title, heading or sender.


@dataclass(frozen=True)
class Table:
    rows: list[list[str]]
    header_rows: int

    def cells(self):
        """Each cell that is not merged into another, as (row, column, rowspan, colspan)."""
        for r, row in enumerate(self.rows):
            for c, text in enumerate(row):
                if text not in (LEFT, ABOVE):
                    below = [later[c] for later in self.rows[r + 1 :]]
                    yield r, c, 1 + _run(below, ABOVE), 1 + _run(row[c + 1 :], LEFT)


def _run(cells, mark):
    return next((count for count, cell in enumerate(cells) if cell != mark), len(cells))


@dataclass(frozen=True)
class Figure:
    """One printed figure, in the record's terms."""

    name: str
    kind: str
    value: Decimal
    scope: dict[str, str]
    in_equation: bool


@dataclass
class Page:
    """`overrides` maps a figure's name to the value printed in its place; nothing else follows."""

    overrides: dict[str, Decimal] = field(default_factory=dict)
    blocks: list[Line | Table] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    publisher: str = ""
    issued_on: str = ""
    billing_month: str = ""

    def letterhead(self, publisher, month, title):
        issued = month - 2
        self.publisher, self.issued_on, self.billing_month = publisher, f"{issued}-28", str(month)
        self.blocks += [
            Line(f"{issued.ja}28日", "sender"),
            Line(publisher, "sender"),
            Line(title, "title"),
        ]

    def heading(self, text):
        self.blocks.append(Line(text, "heading"))

    def say(self, *lines):
        self.blocks += map(Line, lines)

    def table(self, *rows, header_rows=1):
        self.blocks.append(Table(list(rows), header_rows))

    def figure(self, kind, value, style, *, in_equation=True, **scope):
        """Enter a figure in the key, and return it as `style` prints it."""
        scope = {qualifier: str(scope[qualifier]) for qualifier in sorted(scope)}
        name = " ".join([kind, *scope.values()])
        while any(figure.name == name for figure in self.figures):
            name += " again"
        value = self.overrides.get(name, value)
        self.figures.append(Figure(name, kind, value, scope, in_equation))
        return style(value)
