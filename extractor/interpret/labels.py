"""A label is a stretch of text seen as saying something about a figure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from extractor.japanese.dates import When, Year

Origin = Literal[
    "trailer",  # The words right after the figure.
    "clause",  # The words before it in its sentence or cell.
    "symbol",  # The definition of a symbol that names it.
    "legend",  # What the notice says that brackets mean.
    "row",
    "column",
    "corner",  # A header of the row headers, or a band above the column headers.
    "note",
    "lead-in",  # A sentence that introduces it.
    "heading",
]

_OWN = ("trailer", "clause", "symbol", "legend", "row", "column")


@dataclass(slots=True, eq=False)
class Label:
    """`says` has the fields of vocabulary/wordings.toml. The dates count as the field `when`."""

    origin: Origin
    text: str
    says: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    whens: Sequence[When] = ()
    periods: Sequence[When] = ()  # Ranges that the words beside them call an averaging period.
    year: Year | None = None

    # Asked of every label of every figure, so worked out once.
    is_own: bool = field(init=False)  # It is the figure's alone, or its row's or column's.
    is_header: bool = field(init=False)
    is_dated: bool = field(init=False)
    subjects: tuple[str, ...] = field(init=False)

    def __post_init__(self) -> None:
        self.is_own = self.origin in _OWN
        self.is_header = self.origin in ("row", "column")
        self.is_dated = bool(self.whens or self.periods or "shift" in self.says)
        self.subjects = self.says.get("subject", ())

    @property
    def says_sum(self) -> bool:
        return "sum" in self.says.get("measure", ())

    @property
    def fields(self) -> set[str]:
        return {*self.says, "when"} if self.whens or self.periods else set(self.says)

    def only(self, *fields: str) -> "Label":
        says = {name: values for name, values in self.says.items() if name in fields}
        whens = self.whens if "when" in fields else ()
        periods = self.periods if "when" in fields or "period" in fields else ()
        return Label(self.origin, self.text, says, whens, periods)

    def without(self, *fields: str) -> "Label":
        return self.only(*self.fields - set(fields))

    def saying(self, **values: str) -> "Label":
        return replace(self, says={**self.says, **{name: (v,) for name, v in values.items()}})
