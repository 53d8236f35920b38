"""The notices in samples/: real months, announced trade prices, and one mistake."""

from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path

from tests.generator.conditions import with_month_before
from tests.generator.layouts import LAYOUTS
from tests.generator.page import Page

FOLDER = Path(__file__).parents[2] / "samples"


def generate(layout, now, before, overrides=None):
    """The notice that a layout gives under this month's and last month's conditions."""
    page = Page(overrides or {})
    LAYOUTS[layout](page, now, before)
    if unknown := page.overrides.keys() - {figure.name for figure in page.figures}:
        raise KeyError(f"{layout} prints no figure named {sorted(unknown)}")
    return page


@dataclass(frozen=True)
class Sample:
    name: str
    layout: str
    month: str
    mistake: dict[str, Decimal] = field(default_factory=dict)
    embeds_font: bool = False

    @property
    def path(self):
        return FOLDER / self.name

    def page(self, overrides=None):
        """The notice with these overrides alone: without any, it is free of mistakes."""
        return generate(self.layout, *with_month_before(self.month), overrides)


SAMPLES = [
    Sample("mihon-2025-04.pdf", "yen_and_sen", "2025-04"),
    Sample("mihon-2025-05.pdf", "yen_and_sen", "2025-05"),
    Sample("tameshi-2025-09.txt", "minimum_block", "2025-09"),
    Sample("tatoe-2025-04.txt", "island_sum", "2025-04"),
    Sample("kakuu-2025-05.pdf", "linear_matrix", "2025-05"),
    Sample("soragoto-2025-09.html", "results_only", "2025-09"),
    Sample(
        "hinagata-2025-09.pdf",
        "two_areas",
        "2025-09",
        # Two digits swapped: the price is -10.42.
        mistake={"unit_price hokuriku 2025-09 low": Decimal("-10.24")},
        embeds_font=True,
    ),
]
