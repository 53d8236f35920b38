"""In a header 適用単価(値引き前) over a cell ▲9.90(▲7.50), each part names its like."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from extractor.interpret.grammar import label_of
from extractor.interpret.labels import Label
from extractor.interpret.layout.grid import GridCell
from extractor.interpret.mentions import Mention

_LAST_BRACKETS = re.compile(r"(?<=.)[([][^()[\]]+[)\]]$")
_TELLING = {"subject", "stage", "measure", "shift"}


class Mirror(NamedTuple):
    text: str
    outer: Label
    inner: Label

    def label(self, mention: Mention, labels: Sequence[Label], is_inner: bool) -> None:
        """Gives it the cell's labels, with just its own part of this header."""
        if is_inner:
            mention.refusal = None
            mention.labels = [self.inner]
        mention.labels += (
            replace(self.outer, origin=label.origin) if label.text == self.text else label
            for label in labels
        )


def mirror_of(header: GridCell) -> Mirror | None:
    parse = header.phrase.parse
    if header.role != "label" or not (brackets := _LAST_BRACKETS.search(parse.chars)):
        return None
    inner = label_of(parse, "legend", brackets.span())
    outer = label_of(parse, "column", (0, brackets.start()))
    is_other_tax = "tax" in inner.says and "tax" in outer.says
    return (
        Mirror(header.label.text, outer, inner) if inner.fields & _TELLING or is_other_tax else None
    )
