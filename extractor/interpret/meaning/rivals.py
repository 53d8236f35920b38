"""Two figures are repeats only when their labels say so. Tells apart, or refuses, the others.

True repeats that disagree are left as they are, for the audit to flag.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

from extractor.interpret.labels import Label
from extractor.interpret.meaning.readings import Reading, group
from extractor.interpret.refusal import untold

_DATE_LIKE = re.compile(r"\d\d|[年月期]")
_WORD = re.compile(r"[^\W\d]{2}")
_BY_PLAN = (
    "unit_price",
    "unit_price_before_subsidy",
    "fuel_component",
    "market_component",
    "island_component",
)
_MAY_DIFFER = ("basic_charge", "energy_rate", "flat_rate_adjustment", "model_bill_part")


def separate_rivals(readings: Sequence[Reading]) -> None:
    contested = [r for r in readings if r.kind not in _MAY_DIFFER and not r.mention.is_operand]
    for rivals in group(contested, lambda reading: (reading.mention.block, _claim(reading))):
        if _disagree(rivals) and not _name_apart(rivals, ("row", "column")):
            _refuse_unless_repeats(rivals)
    _name_neighbours(readings)
    _separate_parallel_blocks(contested)


def _name_neighbours(readings: Sequence[Reading]) -> None:
    """Once a row's words are known to name a plan, they do so for every figure in the table."""
    for table in group(readings, lambda reading: reading.mention.block):
        menus = {reading.qualifiers.get("menu") for reading in table}
        for reading in (r for r in table if r.kind in _BY_PLAN and "menu" not in r.qualifiers):
            if name := next((x.text for x in reading.mention.headers if x.text in menus), None):
                reading.qualifiers["menu"] = name


def _claim(reading: Reading) -> Hashable:
    return reading.kind, frozenset(reading.qualifiers.items())


def _disagree(rivals: Sequence[Reading]) -> bool:
    return len({reading.value for reading in rivals}) > 1


def _refuse_unless_repeats(rivals: Sequence[Reading]) -> None:
    """One table cannot mean two values by the same labels, but it can misprint a repeat."""
    names_itself = [
        any(label.subjects and label.origin in ("clause", "trailer") for label in r.mention.labels)
        for r in rivals
    ]
    is_repeated = max(Counter(reading.value for reading in rivals).values()) > 1
    is_restated = len(rivals) == 2 and rivals[1].mention.said("stage", own=True) == ("applied",)
    if is_restated or (is_repeated and any(names_itself)):
        return
    # In a sentence, the labels are the first figure's; the others merely follow it.
    for reading in rivals if rivals[0].mention.position else rivals[1:]:
        reading.refusal = untold()


def _separate_parallel_blocks(readings: Sequence[Reading]) -> None:
    """Tables of one shape, under different headings, that mostly differ, are of different plans."""
    by_shape: dict[Hashable, list[list[Reading]]] = defaultdict(list)
    for block in group(readings, lambda reading: reading.mention.block):
        is_table = block[0].mention.position is not None
        by_shape[is_table, frozenset(map(_claim, block))].append(block)
    unsettled = []
    for blocks in by_shape.values():
        claims = group((reading for block in blocks for reading in block), _claim)
        if len(blocks) > 1 and 2 * sum(map(_disagree, claims)) > len(claims):
            for rivals in claims:
                if not _name_apart(rivals, ("clause", "heading")):
                    unsettled += [reading for reading in rivals if reading.value != rivals[0].value]
    for reading in filter(_is_unnamed, unsettled):
        reading.refusal = untold()
    # One may be a misprinted repeat. Several come of a label that was not read.
    by_kind = group(unsettled, lambda reading: reading.kind)
    for others in (*by_kind, *group(unsettled, lambda reading: reading.mention.block)):
        if len({reading.value for reading in others}) > 1:
            for reading in others:
                reading.refusal = untold()


def _is_unnamed(reading: Reading) -> bool:
    """A repeat has the name of what it repeats, in its own words or right above them."""
    mention = reading.mention
    words = (x for x in mention.labels if x.is_own or x is mention.heading)
    unknown = next(
        (x for x in words if x.subjects or (not x.fields and _WORD.search(x.text))), None
    )
    return unknown is not None and not unknown.subjects


def _name_apart(rivals: Sequence[Reading], origins: Sequence[str]) -> bool:
    """Names that only some of them carry are taken for the names of plans."""
    names = [[label.text for label in _names(reading, origins)] for reading in rivals]
    shared = set(names[0]).intersection(*names)
    own = ["".join(name for name in reversed(found) if name not in shared) for found in names]
    values = {(name, reading.value) for name, reading in zip(own, rivals, strict=True)}
    if not all(own) or len(values) != len(set(own)):
        return False
    for reading, name in zip(rivals, own, strict=True):
        menu = reading.qualifiers.get("menu", "")
        reading.qualifiers["menu"] = (name if menu in name else name + menu).strip(":")
    return True


def _names(reading: Reading, origins: Sequence[str]) -> list[Label]:
    """Labels that could be the name of a plan. An unknown column could as well be a change."""
    return [
        label
        for label in reading.mention.labels
        if label.origin in origins
        and 0 < len(label.text) <= 60
        and not (label.subjects or label.whens)
        and (
            "menu" in label.says or not (label.origin == "column" or _DATE_LIKE.search(label.text))
        )
        and (label.origin != "clause" or label.text.endswith(":"))
    ]
