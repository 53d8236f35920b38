"""A printed figure with its labels, before anything is decided about it."""

from dataclasses import dataclass

from extractor.document import Text
from extractor.interpret.labels import Label
from extractor.interpret.phrases import Phrase
from extractor.interpret.refusal import Refusal
from extractor.japanese.numerals import Figure


@dataclass(slots=True, eq=False)
class Mention:
    phrase: Phrase
    figure: Figure
    labels: list[Label]  # Nearest first.
    refusal: Refusal | None = None  # Its surroundings alone rule out reading it.
    host: "Mention | None" = None  # The figure that it stands in brackets behind.
    is_operand: bool = False
    is_plain: bool = True  # No unknown word stands beside it in its sentence.
    working: int | None = None  # Shared by the figures of one printed calculation.
    block: int = 0
    section: int = 0
    position: tuple[int, int] | None = None  # Row and column, in a table.

    @property
    def printed(self) -> Text:
        return self.phrase.printed(self.figure.start, self.figure.end)

    @property
    def sentence(self) -> str:
        chars = self.phrase.chars
        return chars[chars.rfind("。", 0, self.figure.start) + 1 :].partition("。")[0]

    @property
    def own_labels(self) -> list[Label]:
        return [label for label in self.labels if label.is_own]

    @property
    def nearest_labels(self) -> list[Label]:
        """Its headers and the words on either side of it, but not those of earlier figures."""
        earlier = [label for label in self.labels if label.origin == "clause" and label.text][1:]
        return [x for x in self.own_labels if x not in earlier and x.origin != "symbol"]

    @property
    def headers(self) -> list[Label]:
        return [label for label in self.labels if label.origin in ("row", "column")]

    @property
    def heading(self) -> Label | None:
        return next((label for label in self.labels if label.origin == "heading"), None)

    def said(self, name: str, own: bool = False) -> tuple[str, ...]:
        """What the nearest label that speaks of `name` says."""
        for label in self.labels:
            if name in label.says and (not own or label.is_own):
                return label.says[name]
        return ()
