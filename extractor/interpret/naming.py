"""Decides from its labels what kind of figure a mention is, and what it is worth."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from extractor.interpret.formulas import UNNAMED_TERM
from extractor.interpret.labels import Label, Mention
from extractor.interpret.refusal import Refusal
from extractor.interpret.vocabulary import Shape, shapes, shapes_of
from extractor.japanese.numerals import Figure

ADJUSTMENTS = ("adjustment", "total")

_CHARGES = (*ADJUSTMENTS, "island", "market", "procurement")
_IN_A_BILL = (*_CHARGES, "reduction", "surcharge")
_CONTAINERS = ("bill", "energy_rate")
_FUELS = ("crude", "lng", "coal")
_PER_OF_UNIT = {"JPY/kWh": "kwh", "JPY/kl": "kl", "JPY/t": "t", "JPY/contract": "contract"}
_ELECTRIC_SUBJECTS = {*_CHARGES, "surcharge", "average_fuel", "base_fuel"}


@dataclass(frozen=True, slots=True)
class Name:
    subject: str
    shape: Shape
    value: Decimal
    is_block: bool
    is_change: bool


def name_figure(mention: Mention) -> Name:
    if _is_gas(mention):
        raise Refusal("a figure of the gas tariff", harmless=True)
    amount = _Amount(mention)
    refusal = Refusal("no label names it")
    for subject, label in _candidates(mention, amount):
        if subject == "other":
            raise Refusal(f"{label.text} is not a figure of the fuel adjustment", harmless=True)
        if subject == "unknown":
            raise Refusal(f"its label, {label.text}, is not in the vocabulary")
        if name := _name_as(subject, label, mention, amount):
            _refuse_if_maybe_subsidy(name, label, mention)
            return name
        if refusal.why == "no label names it":
            why = f"its unit, size or sign does not fit its label, {label.text}"
            refusal = Refusal(why, harmless=subject not in _CHARGES and label.is_own)
    raise refusal


def _refuse_if_maybe_subsidy(name: Name, label: Label, mention: Mention) -> None:
    """A sentence about the subsidy may give its amount, with no label of its own."""
    if name.shape.kind != "unit_price" or label.is_own or mention.position or mention.figure.sign:
        return
    start = mention.phrase.chars.rfind("。", 0, mention.figure.start)
    end = (mention.phrase.chars + "。").find("。", mention.figure.end)
    cues = (cue for cue in mention.phrase.parse.cues if start < cue.start < end)
    if not name.is_change and any(cue.values == ("reduction",) for cue in cues):
        raise Refusal("its sentence leaves open whether it is a price or a subsidy")


class _Amount:
    """A figure with the unit and sign that its labels lend it."""

    def __init__(self, mention: Mention) -> None:
        figure: Figure = mention.figure
        if figure.size is None:
            raise Refusal("its digits make no number")
        scale = () if figure.has_currency else mention.said("scale")[:1]
        if scale == ("other",) and mention.said("scale", own=True):
            raise Refusal("it is not in yen", harmless=True)
        self.figure, self.is_operand = figure, mention.is_operand
        self.size = figure.size.scaleb(-2) if scale == ("sen",) else figure.size
        # Tax on whole 銭 gives 106.05, but 400.75銭 in a working is not yet rounded.
        self.sen_places = 2 if mention.said("tax", own=True) == ("included",) else 0
        self.is_count_like = figure.is_bare_integer and scale != ("sen",) and not figure.sign
        self.is_negative = figure.sign == "-"
        self.is_block = self._is_block(mention)
        self.is_per_kwh = figure.per == "kwh" or mention.said("per", own=True) == ("kwh",)

    @staticmethod
    def _is_block(mention: Mention) -> bool:
        if mention.figure.per in ("kwh", "contract"):
            return mention.figure.per == "contract"
        for label in mention.labels:
            if "block" in label.says and (label.is_own or label.says["block"] == ("minimum",)):
                return "none" not in label.says["block"]
            if label.is_own and "kwh" in label.says.get("per", ()) and not label.subjects:
                return False
        return False

    @property
    def places(self) -> int:
        return -int(self.size.as_tuple().exponent)

    def fits(self, shape: Shape) -> bool:
        low, high = shape.block_size if self.is_block and shape.block_size else shape.size
        per = self.figure.per
        return (
            low <= self.size <= high
            and shape.places[0] <= self.places
            and self.size == round(self.size, shape.places[1] + self.sen_places)
            and (shape.unit is not None or self.places <= shape.places[1])
            and (shape.unit is not None or not self.figure.has_currency)
            and (
                not per
                or per in shape.per
                or per == _PER_OF_UNIT.get(shape.unit or "")
                or self.is_block
            )
            and (shape.sign != "never" or not self.is_negative or self.is_operand)
            and not (self.is_count_like and self.size and shape.subjects[:1] == ["adjustment"])
        )


def _is_gas(mention: Mention) -> bool:
    if mention.figure.per in ("m3", "kwh"):
        return mention.figure.per == "m3"
    for label in mention.labels:
        commodities = set(label.says.get("commodity", ()))
        if _ELECTRIC_SUBJECTS.intersection(label.subjects) or "kwh" in label.says.get("per", ()):
            commodities.add("electricity")
        if commodities:
            return commodities == {"gas"}
    return False


def _candidates(mention: Mention, amount: _Amount) -> Iterator[tuple[str, Label]]:
    """Subjects in the order in which they may claim the figure. Only the nearest tier may."""
    measures = mention.said("measure", own=True)
    # A threshold is compared with the average, so it is not the average.
    skipped = (
        ("shorthand", "average_fuel", "average_market")
        if "threshold" in measures
        else ("shorthand",)
    )
    named = [(s, label) for label in mention.labels for s in label.subjects if s not in skipped]
    if "threshold" in measures and not any(s.startswith(("base", "cap")) for s, _ in named[:2]):
        raise Refusal("a threshold that no label names", harmless=True)
    if shorthand := _shorthand(mention, named):
        yield shorthand
        return
    for origins in (("trailer", "clause", "symbol", "legend"), ("row", "column")):
        if tier := [(s, label) for s, label in named if label.origin in origins]:
            yield from _in_clause(tier) if "clause" in origins else _in_headers(tier)
            return
    yield from _from_context(mention, amount, named)


def _shorthand(mention: Mention, named: Sequence[tuple[str, Label]]) -> tuple[str, Label] | None:
    """調整単価, 合計 or 値引き後 alone mean the charge that the surroundings are about."""
    for label in mention.labels:
        if not label.is_own or set(label.subjects) - {"shorthand"}:
            return None
        if label.subjects or "stage" in label.says or "sum" in label.says.get("measure", ()):
            own = [subject for subject, other in named if other.is_own]
            if own or (not label.subjects and named and named[0][0] == "bill"):
                return None if not label.subjects else _charge_among(own, label)
            return _charge_among([subject for subject, _ in named], label)
    return None


def _charge_among(subjects: Sequence[str], label: Label) -> tuple[str, Label]:
    return next((s for s in subjects if s in _CHARGES), "adjustment"), label


def _in_clause(tier: list[tuple[str, Label]]) -> list[tuple[str, Label]]:
    """What follows the figure, and then the nearest words before it."""
    lead = next((label for _, label in tier if label.origin != "trailer"), None)
    is_verb = tier[0][0] == "reduction" and tier[0][1].origin == "trailer"
    return [(s, x) for s, x in tier if x.origin == "trailer" or (x is lead and not is_verb)]


def _in_headers(tier: list[tuple[str, Label]]) -> list[tuple[str, Label]]:
    """Where row and column both name it, the more particular wins."""
    heads = [(subject, label) for subject, label in tier if subject == label.subjects[0]] or tier
    subjects = {subject for subject, _ in heads}
    if subjects & {"base_fuel", "base"} and "average_fuel" in subjects:
        return [("base_fuel", heads[0][1])]
    particular = [entry for entry in heads if entry[0] not in (*ADJUSTMENTS, *_CONTAINERS)]
    if heads[0][0] != "unknown":
        particular = [entry for entry in particular if entry[0] != "unknown"]
    general = [entry for entry in heads if entry[0] in ADJUSTMENTS]
    return particular or (general + [entry for entry in heads if entry[0] in _CONTAINERS])


def _from_context(
    mention: Mention, amount: _Amount, named: Sequence[tuple[str, Label]]
) -> Iterator[tuple[str, Label]]:
    own = [label for label in mention.labels if label.is_own]
    chars, figure = mention.phrase.chars, mention.figure
    if chars[figure.end : figure.end + 1] in ("-", "×", "÷") or chars[: figure.start].endswith(
        ("×", "×(")
    ):
        raise Refusal(UNNAMED_TERM, harmless=True)
    if symbol := next((x.text for x in own if x.fields == {"symbol"} and len(x.text) < 4), None):
        raise Refusal(f"nothing defines its symbol, {symbol}")
    if any("area" in label.says for label in own):
        # The subsidy is the same everywhere, so a table by area only mentions it.
        named = [
            entry for entry in named if entry[0] != "reduction" or entry[1].origin == "heading"
        ]
    is_in_sentence = any(
        label.origin == "clause" and re.search("、|[ぁ-ん]{2}[はがを]", label.text) for label in own
    )
    is_qualified = any(
        label.fields & {"area", "voltage", "block", "when", "measure"} for label in own
    )
    if is_in_sentence and not (amount.is_per_kwh or is_qualified or amount.figure.per):
        named = [entry for entry in named[:1] if entry[0] == "bill"]
    for label in dict.fromkeys(id(label) for _, label in named):
        tier = [entry for entry in named if id(entry[1]) == label]
        subjects = [subject for subject, _ in tier]
        if (
            tier[0][1].origin == "heading"
            and subjects[0] != "reduction"
            and set(ADJUSTMENTS) & set(subjects)
        ):
            # A title that lists several charges stands over the adjustment's table first of all.
            tier.sort(key=lambda entry: entry[0] not in ADJUSTMENTS)
            if "surcharge" in subjects and not (is_qualified or amount.is_negative):
                raise Refusal(f"{tier[0][1].text} names several charges")
        yield from tier
        if tier[0][1].origin == "heading":
            return


def _name_as(subject: str, label: Label, mention: Mention, amount: _Amount) -> Name | None:
    measures = _measures(mention)
    is_change = "change" in measures
    if "yearly_change" in measures:
        raise Refusal("a change from a year before", harmless=True)
    if subject in ADJUSTMENTS and subject != "total" and mention.said("component") == ("island",):
        subject = "island"
    if subject in _FUELS and _is_of_base_period(mention):
        raise Refusal("a trade price of the base period, which is not stated", harmless=True)
    shape = next(filter(amount.fits, _shapes(subject, label, mention, amount, measures)), None)
    if not shape:
        return None
    if is_change and shape.kind not in ("unit_price", "fuel_price_gap") and shape.unit != "JPY":
        raise Refusal("the change of a figure that is no price as billed", harmless=True)
    if "undated" in measures and shape.timing != "standing":
        raise Refusal("an earlier figure, of no stated month", harmless=True)
    if shape.kind == "subsidy" and label.origin in ("clause", "lead-in", "heading", "note"):
        if (
            amount.is_negative
            and amount.size % Decimal("0.1")
            and not mention.said("tax") == ("excluded",)
        ):
            raise Refusal("its sentence leaves open whether it is a price or a subsidy")
    if shape.block_size and not amount.is_block and _has_unknown_tier(mention):
        raise Refusal("its label gives a number of kWh that is neither a block nor a rate's")
    is_block = amount.is_block and bool(shape.block_size)
    return Name(subject, shape, _signed(mention, amount, shape), is_block, is_change)


def _has_unknown_tier(mention: Mention) -> bool:
    headers = [label for label in mention.labels if label.origin in ("row", "column")]
    is_rate = mention.figure.per or any(label.fields & {"block", "per"} for label in headers)
    return not is_rate and any(re.search(r"\d\dkWh|最低", label.text) for label in headers)


def _measures(mention: Mention) -> set[str]:
    own = {m for label in mention.labels if label.is_own for m in label.says.get("measure", ())}
    heading = next((label for label in mention.labels if label.origin == "heading"), None)
    if heading and not heading.subjects and len(heading.text) < 16:
        own.update(heading.says.get("measure", ()))
    return own


def _shapes(
    subject: str, label: Label, mention: Mention, amount: _Amount, measures: set[str]
) -> list[Shape]:
    kinds = shapes()
    usual = list(shapes_of(subject))
    if subject in (*_CONTAINERS, "basic_charge") and mention.said("minimum_charge", own=True):
        return [kinds["minimum_charge"]]
    if subject == "bill" and "contained" in measures:
        return [kinds["model_bill_part"]] if "change" not in measures else []
    if subject == "bill" and "change" in measures:
        return [kinds["model_bill_change"]]
    if subject in _IN_A_BILL and _is_in_bill(mention) and not amount.is_per_kwh:
        is_amount = "単価" not in label.text and (
            (amount.places == 0 and (mention.position or amount.size > 12)) or "額" in label.text
        )
        usual = [kinds["model_bill_part"]] if is_amount else [*usual, kinds["model_bill_part"]]
    if (
        mention.said("flat_rate") == ("yes",)
        and not amount.is_per_kwh
        and _block_unit(mention) != "kwh"
    ):
        if (
            subject in ADJUSTMENTS
            and "change" not in measures
            and mention.said("stage") != ("before",)
        ):
            return [kinds["flat_rate_adjustment"]]
        if subject in (*_IN_A_BILL, "base_unit"):
            raise Refusal("a figure of an unmetered contract", harmless=True)
    if subject == "spot" and label.origin != "symbol":
        usual = [kinds["market_price"]]
    if subject == "base_fuel" and "change" in measures and label.origin == "clause":
        return [kinds["fuel_price_gap"]]
    if "factor" in measures:
        return [shape for shape in usual if not shape.unit]
    return sorted(usual, key=lambda shape: not shape.unit)


def _block_unit(mention: Mention) -> str | None:
    return "kwh" if mention.said("kwh", own=True) else None


def _is_in_bill(mention: Mention) -> bool:
    for label in mention.labels:
        if "bill" in label.subjects or "month" in label.says.get("per", ()):
            return True
        if label.origin == "heading" and label.subjects:
            break
    return False


def _is_of_base_period(mention: Mention) -> bool:
    own = [label for label in mention.labels if label.origin in ("row", "column")]
    is_base = any({"base", "base_fuel"} & set(label.subjects) for label in own)
    is_price = bool(mention.figure.size and mention.figure.size > 2)
    return is_base and is_price and not any(label.whens or label.periods for label in own)


def _signed(mention: Mention, amount: _Amount, shape: Shape) -> Decimal:
    said = mention.said("sign", own=True) or tuple(
        s for s in mention.said("sign") if s == "unprinted"
    )
    if shape.kind == "fuel_price_gap":
        said = ()
    if shape.sign != "kept" or not amount.size:
        return amount.size
    if said in (("unprinted",), ("deducted",)) and not amount.figure.sign:
        raise Refusal("its sign is given by colour or in words that could mean a subsidy")
    return -amount.size if amount.is_negative or said == ("minus",) else amount.size
