"""Decides what kind of figure a mention is: the first kind claimed whose shape it has."""

import re
from dataclasses import dataclass
from decimal import Decimal

from extractor.interpret.meaning.amounts import Amount
from extractor.interpret.meaning.claims import Claim, claims_on
from extractor.interpret.meaning.doubts import is_past, refuse_doubtful_level, refuse_doubtful_price
from extractor.interpret.mentions import Mention
from extractor.interpret.refusal import Refusal, price_or_subsidy, unnamed_term
from extractor.interpret.vocabulary import (
    ADJUSTMENTS,
    CHARGES,
    CONTAINERS,
    DISCOUNT_WORDS,
    FUELS,
    SUBSIDY_WORDS,
    Shape,
    shapes,
    shapes_of,
)
from extractor.record.facts import Kind

_RATES = (*CHARGES, "reduction", "surcharge")
_ELECTRIC_SUBJECTS = {*CHARGES, "surcharge", "average_fuel", "base_fuel", "crude", "coal"}
_HAVE_CHANGES = ("unit_price", "fuel_price_gap", "model_bill_change", "model_bill_part")
_IN_HUNDREDS = ("average_fuel_price", "base_fuel_price", "cap_fuel_price")
_USAGE = re.compile(r"\d{3}kWh(?:分|を?(?:使|ご使|ご利)|の場合)")
_GIVES_WAY = re.compile(r"(?:から|→)(?!、?1,?000)")
_IS_GONE = re.compile("なくな|終[了わ]")
_TIMES = re.compile(r"(?:\([^()]*\))?×0\.")
_LARGEST_SUBSIDY = 12
_SMALLEST_ENERGY_RATE = 5
_LONGEST_BARE = 12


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
    amount, measures = Amount(mention), _measures(mention)
    claims = claims_on(mention, amount)
    for claim in claims:
        if claim.subject == "other":
            raise Refusal(f"{claim.label.text} is no figure of the fuel adjustment", harmless=True)
        if claim.subject == "unknown":
            raise Refusal(f"its label, {claim.label.text}, is not in the vocabulary")
        is_in_prose = claim.label.origin == "clause" and "。" in mention.phrase.chars
        is_islands = mention.said("component", own=is_in_prose) == ("island",)
        if claim.subject == "adjustment" and is_islands:
            claim = claim._replace(subject="island")
        if (
            claim.subject == "total"
            and not claim.label.is_own
            and mention.said("component", own=True)
        ):
            raise Refusal("no label names it")
        if shape := next(filter(amount.fits, _shapes(claim, amount, measures)), None):
            _refuse_borrowed_name(claim, shape, mention)
            _refuse_other_measures(claim, shape, mention, measures)
            _refuse_if_unsure(claim, shape, amount, measures)
            refuse_doubtful_level(mention, shape.kind)
            if claim.subject in CHARGES and shape.unit == "JPY/kWh":
                refuse_doubtful_price(amount, is_change="change" in measures)
            is_block = amount.is_block and bool(shape.block_size)
            return Name(claim.subject, shape, amount.signed(shape), is_block, "change" in measures)
    if not claims:
        raise Refusal("no label names it")
    subject, label = claims[0]
    why = f"its unit, size or sign does not fit its label, {label.text}"
    raise Refusal(why, harmless=subject not in CHARGES and label.is_own)


def _is_gas(mention: Mention) -> bool:
    if mention.figure.per in ("m3", "kwh"):
        return mention.figure.per == "m3"
    for label in mention.labels:
        counts_kwh = "kwh" in label.says or "kwh" in label.says.get("per", ())
        if counts_kwh or _ELECTRIC_SUBJECTS.intersection(label.subjects):
            return False
        if "commodity" in label.says:
            return label.says["commodity"] == ("gas",)
    return False


def _measures(mention: Mention) -> set[str]:
    """What its own labels say, or a heading that says nothing else, such as 差額."""
    measures = {
        measure for label in mention.own_labels for measure in label.says.get("measure", ())
    }
    heading = mention.heading
    is_bare = heading and heading.fields == {"measure"} and len(heading.text) <= _LONGEST_BARE
    is_named = (
        mention.said("subject", own=True) or "。" in mention.phrase.chars
    ) and not mention.position
    is_of_changes = heading and is_bare and not re.search("比較|比べ|動き|推移", heading.text)
    if heading and is_of_changes and not is_named and heading.says["measure"] == ("change",):
        measures.add("change")
    return measures


def _shapes(claim: Claim, amount: Amount, measures: set[str]) -> list[Shape]:
    """The subject's usual kinds, unless a second label makes something else of it."""
    subject, label = claim
    mention = amount.mention
    kinds = [
        shape.kind for shape in shapes_of(subject) if not (shape.unit and "factor" in measures)
    ]
    is_minimum = mention.said("minimum_charge", own=subject != "tariff" or bool(mention.position))
    if subject in (*CONTAINERS, "basic_charge") and is_minimum:
        kinds = ["minimum_charge"]
    elif subject == "bill" and "contained" in measures:
        kinds = [] if "change" in measures else ["model_bill_part"]
    elif subject == "bill" and "change" in measures:
        kinds = ["model_bill_change"]
    elif subject == "base_fuel" and "change" in measures and label.origin == "clause":
        kinds = ["fuel_price_gap"]
    elif (
        subject == "spot"
        and label.origin != "symbol"
        and not (mention.position and "factor" in measures)
    ):
        kinds = [kind for kind in kinds if kind == "market_price"]
    elif subject in (*_RATES, "base_unit") and _is_unmetered(amount):
        if subject not in ADJUSTMENTS or measures or mention.said("stage") == ("before",):
            raise Refusal("a figure of an unmetered contract", harmless=True)
        kinds = ["flat_rate_adjustment"]
    elif subject in _RATES and not amount.is_per_kwh and _is_in_bill(mention):
        kinds = [*_kinds_in_bill(claim, amount, kinds), "model_bill_part"]
    if amount.size < _SMALLEST_ENERGY_RATE and not mention.is_operand:
        # 電力量料金 also heads the adjustment of that part of the tariff.
        kinds = [kind for kind in kinds if kind != "energy_rate"]
    return [shapes()[kind] for kind in kinds]


def _is_unmetered(amount: Amount) -> bool:
    mention = amount.mention
    is_metered = amount.is_per_kwh or amount.figure.per == "kl" or mention.said("kwh", own=True)
    return mention.said("flat_rate") == ("yes",) and not is_metered


def _is_in_bill(mention: Mention) -> bool:
    for label in mention.labels:
        if "bill" in label.subjects or "month" in label.says.get("per", ()):
            return True
        if label.origin in ("clause", "heading") and _USAGE.search(label.text):
            return True
        if label.origin == "heading" and (label.subjects or label.says.get("per") == ("kwh",)):
            break
    return False


def _kinds_in_bill(claim: Claim, amount: Amount, usual: list[Kind]) -> list[Kind]:
    """Within a bill, 燃料費調整額 and whole yen are what is paid, not a rate."""
    mention, label = amount.mention, claim.label
    if label.says_sum and not label.subjects:
        return ["model_bill"]
    if not label.is_own and mention.said("minimum_charge", own=True) and not amount.figure.sign:
        return ["minimum_charge"]
    is_whole = amount.places == 0 and (mention.position or amount.size > _LARGEST_SUBSIDY)
    is_paid = "単価" not in label.text and (is_whole or "額" in label.text)
    return [] if is_paid else usual


def _refuse_borrowed_name(claim: Claim, shape: Shape, mention: Mention) -> None:
    label = claim.label
    is_sentence = "。" in mention.phrase.chars
    is_own = label in mention.nearest_labels or label.origin == "symbol"
    is_change = "change" in mention.said("measure", own=True)
    is_topic = label.is_header and is_sentence
    if (
        (not is_own or is_topic)
        and not mention.is_plain
        and claim.subject in CHARGES
        and not is_change
    ):
        raise Refusal("words that are not in the vocabulary stand between it and its name")
    is_factor = _TIMES.match(mention.phrase.chars, mention.figure.end) and mention.working is None
    if is_factor and shape.kind.startswith("average"):
        raise unnamed_term()
    is_result = mention.working is not None and not mention.is_operand
    if (is_result and shape.timing == "standing" and not label.is_own) or (
        label.origin == "legend" and len(label.subjects) > 1 and "reduction" not in label.subjects
    ):
        raise Refusal(f"{label.text} names several figures")


def _refuse_other_measures(
    claim: Claim, shape: Shape, mention: Mention, measures: set[str]
) -> None:
    """Figures that are understood, and that the record has no kind for."""
    if "withdrawn" in measures:
        raise Refusal("a figure that the notice corrects", harmless=True)
    if "sum" in measures and shape.kind in ("basic_charge", "energy_rate"):
        raise Refusal("a sum that is not the adjustment", harmless=True)
    if "yearly_change" in measures:
        raise Refusal("a change from a year before", harmless=True)
    is_rate_of_change = shape.kind == "base_unit_price" and not claim.label.is_header
    if "change" in measures and shape.kind not in _HAVE_CHANGES and not is_rate_of_change:
        raise Refusal("the change of a figure that is no price as billed", harmless=True)
    is_replaced = shape.kind in _IN_HUNDREDS and _GIVES_WAY.match(
        mention.phrase.chars, mention.figure.end
    )
    if "undated" in measures and (shape.timing != "standing" or is_replaced):
        raise Refusal("an earlier figure, of no stated month", harmless=True)
    if claim.subject in FUELS and shape.unit:
        headers = mention.headers
        is_of_base = any({"base", "base_fuel"} & set(header.subjects) for header in headers)
        if is_of_base and not any(header.is_dated for header in headers):
            raise Refusal("a trade price of the base period, which is not stated", harmless=True)


def _refuse_if_unsure(claim: Claim, shape: Shape, amount: Amount, measures: set[str]) -> None:
    mention, label = amount.mention, claim.label
    if shape.block_size and not amount.is_block and amount.has_unknown_tier:
        raise Refusal("its label gives a number of kWh that is neither a block's nor a rate's")
    if shape.kind == "subsidy" and not (
        label.is_header or (label.origin == "trailer" and not amount.is_negative)
    ):
        is_possible = amount.is_round or mention.said("tax") == ("excluded",)
        lead = next((x for x in mention.labels if x.origin == "clause"), None)
        is_named = label is lead and not _IS_GONE.search(label.text)
        if not is_possible and (amount.is_negative or not (is_named or mention.position)):
            raise price_or_subsidy()
    if shape.kind == "subsidy" and amount.is_block and amount.is_negative and not label.is_own:
        raise price_or_subsidy()
    is_result = mention.working is not None and not (mention.is_operand or amount.is_block)
    if shape.kind == "subsidy" and is_result and not (amount.is_round or mention.said("tax")):
        raise price_or_subsidy()
    is_plain_word = label.origin == "trailer" and not SUBSIDY_WORDS.search(mention.phrase.chars)
    if (
        shape.kind == "subsidy"
        and is_plain_word
        and not (amount.is_round or mention.said("payer", own=True))
    ):
        raise price_or_subsidy()  # 8円25銭のお値引き is how some say ▲8.25.
    # A spreadsheet drops a last zero.
    is_in_sen = amount.places > (0 if mention.position else 1) or not amount.size
    if claim.subject in CHARGES and not (label.is_own or is_in_sen):
        raise Refusal("no label of its own names it, and a price would run to the sen")
    is_offer = DISCOUNT_WORDS.search(mention.sentence) and amount.is_round and not mention.position
    if shape.kind == "unit_price" and ("change" in measures or not label.is_own) and is_offer:
        raise Refusal("its sentence leaves open whether it is a discount")
    if shape.kind in ("subsidy", "renewable_surcharge") and is_past(mention):
        raise Refusal("an earlier figure, of no stated month", harmless=True)
    if shape.kind in _IN_HUNDREDS and amount.size % 100 and not label.is_own:
        raise Refusal("no label names it")
    is_deducted = mention.said("sign") == ("deducted",)
    # A price is set month by month, and the subsidy for several.
    is_lasting = any(when.is_range for x in mention.own_labels[:3] for when in x.whens)
    is_placed = mention.position or mention.working is not None or "change" in measures
    is_vague = not is_placed and (not label.is_own or (is_lasting and not label.subjects))
    is_in_doubt = (is_deducted and not amount.figure.sign) or (
        is_vague and _sentence_speaks_of_subsidy(mention)
    )
    could_be_subsidy = amount.is_round or (is_deducted and mention.said("tax") == ("excluded",))
    if shape.kind == "unit_price" and could_be_subsidy and is_in_doubt:
        raise price_or_subsidy()


def _sentence_speaks_of_subsidy(mention: Mention) -> bool:
    chars = mention.phrase.chars + "。"
    start, end = chars.rfind("。", 0, mention.figure.start), chars.find("。", mention.figure.end)
    return any(
        c.values == ("reduction",) and start < c.start < end for c in mention.phrase.parse.cues
    )
