"""Why a figure stays unread."""


class Refusal(Exception):
    """`harmless` says that the figure, whatever it is, cannot be a price as billed."""

    def __init__(self, why: str, harmless: bool = False) -> None:
        super().__init__(why)
        self.why = why
        self.harmless = harmless
