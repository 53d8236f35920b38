"""Two figures are repeats only when their labels say so. Tells apart, or refuses, the others."""

from collections.abc import Hashable, Sequence

from extractor.interpret.labels import Label
from extractor.interpret.readings import Reading
from extractor.interpret.refusal import Refusal
from extractor.interpret.relations import group

_MAY_DIFFER = ("basic_charge", "energy_rate", "flat_rate_adjustment", "model_bill_part")


def separate_rivals(readings: Sequence[Reading]) -> None:
    contested = [reading for reading in readings if reading.kind not in _MAY_DIFFER]
    for rivals in group(contested, lambda reading: (reading.mention.block, _claim(reading))):
        if _disagree(rivals) and not rivals[0].mention.is_operand:
            _separate(rivals, ("row", "column"), must=True)
    for rivals in group(contested, _claim):
        if _disagree(rivals):
            _separate(rivals, ("clause", "heading"), must=False)


def _claim(reading: Reading) -> Hashable:
    return reading.kind, frozenset(reading.qualifiers.items())


def _disagree(rivals: Sequence[Reading]) -> bool:
    return len({reading.value for reading in rivals}) > 1


def _separate(rivals: Sequence[Reading], origins: Sequence[str], must: bool) -> None:
    """Names that only some of them carry are plans. With none, one table cannot mean both."""
    names = [[label.text for label in _names(reading, origins)] for reading in rivals]
    shared = set(names[0]).intersection(*names)
    own = ["".join(name for name in reversed(found) if name not in shared) for found in names]
    values = {(name, reading.value) for name, reading in zip(own, rivals, strict=True)}
    if all(own) and len(values) == len(set(own)):
        for reading, name in zip(rivals, own, strict=True):
            menu = reading.qualifiers.get("menu", "")
            reading.qualifiers["menu"] = name if menu in name else name + menu
    elif must:
        # In a sentence, the labels are the first figure's; the others merely follow it.
        for reading in rivals if rivals[0].mention.position else rivals[1:]:
            reading.refusal = Refusal("its labels do not tell it from another figure beside it")


def _names(reading: Reading, origins: Sequence[str]) -> list[Label]:
    """Labels that could be the name of a plan. An unknown column could as well be a change."""
    return [
        label
        for label in reading.mention.labels
        if label.origin in origins
        and label.text
        and not label.subjects
        and not label.whens
        and ("menu" in label.says or (label.origin != "column" and len(label.text) <= 40))
        and (label.origin != "clause" or label.text.endswith(":"))
    ]
