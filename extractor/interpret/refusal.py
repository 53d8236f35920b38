"""Why a figure stays unread."""


class Refusal(Exception):
    """`harmless` says that the figure, whatever it is, cannot be a price as billed."""

    def __init__(self, why: str, harmless: bool = False) -> None:
        super().__init__(why)
        self.why = why
        self.harmless = harmless


def unnamed_term() -> Refusal:
    return Refusal("a term of a calculation that no label names", harmless=True)


def headless_row() -> Refusal:
    return Refusal("it stands in a row of figures whose headers cannot be matched")


def price_or_subsidy() -> Refusal:
    return Refusal("its sentence leaves open whether it is a price or a subsidy")


def untold() -> Refusal:
    return Refusal("its labels do not tell it from another figure beside it")
