"""Which of a figure's labels may say what it is. Only the nearest tier of labels may."""

import re
from collections.abc import Sequence
from itertools import groupby, takewhile
from typing import NamedTuple

from extractor.interpret.grammar import has_other_topic
from extractor.interpret.labels import Label
from extractor.interpret.meaning.amounts import Amount
from extractor.interpret.mentions import Mention
from extractor.interpret.phrases import spans_of
from extractor.interpret.refusal import Refusal, unnamed_term
from extractor.interpret.vocabulary import ADJUSTMENTS, CHARGES, CONTAINERS, FUELS

_IN_SENTENCE = ("trailer", "clause", "symbol", "legend")
_PROSE = re.compile("、|[ぁ-ん]{2}[はがを]")
_NAMES_NEXT = re.compile("(?:単価|価格)[:は]?$")
_LONGEST_NAME = 24
_LARGEST_RATE = 60
_MARKET_FORMULA = re.compile(r"\(\D*\d\d?\.\d\d\D*-\D*\d\d?\.\d\d\D*\)×[^=+÷/]+[=≒]$")
_NOUN_AT_END = re.compile(r"[一-鿿ァ-ヶー]{2,}(?<!単価|一律|各々|現在|同額|共通)$")
_OF_PRICES = re.compile(r"単価|調整|\d日|各位|様$|さま|会社|組合|^\W*\w{0,3}\W*$")
_BREAKDOWN = re.compile(r"\W*(?:単価の)?内訳\W*(?:税込.*)?")
_ABSENT = re.compile("終了|なし|ありません|ございません|対象外")
_RATE_TIER = re.compile(r"\d{3}kWh")  # The adjustment is the same in every such tier.
_FACTORS = ("base_unit", "market_factor", "base_market")
_BY_TARIFF_PART = (*ADJUSTMENTS, "base_unit")
_QUALIFIERS = {"area", "voltage", "block", "when", "measure"}


class Claim(NamedTuple):
    subject: str
    label: Label


def claims_on(mention: Mention, amount: Amount) -> list[Claim]:
    """In the order in which they are to be tried."""
    claims = [Claim(s, x) for x in mention.labels for s in x.subjects if s != "shorthand"]
    if mention.said("stage", own=True) in (("before",), ("after",)):
        # 値引き後 speaks of a price, whatever a label farther off says of the subsidy.
        staged = next(i for i, label in enumerate(mention.labels) if "stage" in label.says)
        side = mention.labels[staged].origin
        crossing = [label for label in mention.headers if label.origin != side]
        heard = [*mention.labels[: staged + 1], *crossing]
        claims = [claim for claim in claims if claim.subject != "reduction" or claim.label in heard]
    if "。" in mention.phrase.chars and mention.said("stage", own=True) == ("before",):
        claims = [c for c in claims if c.subject != "reduction" or not c.label.is_header]
    if any(c.subject.startswith("average") and c.label.is_header for c in claims):
        # A note on its symbol tells what was averaged.
        claims = [claim for claim in claims if claim.label.origin != "symbol"]
    if "threshold" in mention.said("measure", own=True):
        claims = _on_threshold(claims)
    is_rate = amount.places == 2 and amount.size < _LARGEST_RATE
    # A row may be labelled 低圧(一般家庭).
    claims = [
        c for c in claims if not (is_rate and c.subject == "bill" and c.label.origin == "row")
    ]
    # A heading about the cap stands over prices.
    claims = [c for c in claims if not (is_rate and c.subject == "cap" and not c.label.is_own)]
    if shorthand := _shorthand(mention, claims):
        return [shorthand]
    if amount.is_per_kwh:
        # 電気料金は1kWhにつき… goes on to a rate, not to a bill.
        claims = [claim for claim in claims if claim.subject != "bill"]
    if tier := [claim for claim in claims if claim.label.origin in _IN_SENTENCE]:
        return _in_sentence(tier)
    tier = [claim for claim in claims if claim.label.is_own]
    beyond = [claim for claim in claims if not claim.label.is_own]
    if tier and not _only_narrow(tier, beyond, mention):
        return _in_headers(tier)
    return _from_context(mention, amount, beyond)


def _only_narrow(headers: Sequence[Claim], beyond: Sequence[Claim], mention: Mention) -> bool:
    """Whether the headers only say which part of the tariff the heading's figure is for."""
    subjects = {claim.subject for claim in headers}
    if mention.figure.per == "kl":
        return subjects <= set(CHARGES)
    if any(_RATE_TIER.search(header.text) for header in mention.headers):
        return False
    is_monthly = mention.figure.sign or any(
        x.fields & {"when", "measure", "stage"} for x in mention.headers
    )
    named = (claim.subject for claim in beyond if not claim.subject.endswith("_fuel"))
    is_under_charge = next(named, None) in CHARGES or (
        mention.figure.sign == "-" and any(claim.subject in CHARGES for claim in beyond)
    )
    is_under_rate = bool(beyond) and beyond[0].subject == "base_unit"
    return subjects == {"energy_rate"} and (is_under_rate or (is_under_charge and bool(is_monthly)))


def _on_threshold(claims: Sequence[Claim]) -> list[Claim]:
    """A threshold is compared with the average, so it is not the average."""
    kept = [claim for claim in claims if not claim.subject.startswith(("average", "spot"))]
    if not any(
        claim.subject.startswith(("base", "cap"))
        for claim in kept[:2]
        if claim.label.origin != "lead-in"
    ):
        raise Refusal("a threshold that no label names", harmless=True)
    return kept


def _shorthand(mention: Mention, claims: Sequence[Claim]) -> Claim | None:
    """調整単価, 合計 or 値引き後 alone mean the charge that the surroundings are about."""
    for label in mention.labels:
        if not label.is_own or set(label.subjects) - {"shorthand"}:
            return None
        if label.subjects or "stage" in label.says or label.says_sum:
            own = [claim for claim in claims if claim.label.is_own]
            if not label.subjects and (own or (claims and claims[0].subject == "bill")):
                return None
            if mention.said("component", own=True):
                return Claim("island", label)
            if label.says_sum and not own and any(claim.subject == "island" for claim in claims):
                return Claim("total", label)
            meant = ADJUSTMENTS if "stage" in label.says and not own else CHARGES
            charges = (claim.subject for claim in own or claims if claim.subject in meant)
            return Claim(next(charges, "adjustment"), label)
    return None


def _in_sentence(tier: Sequence[Claim]) -> list[Claim]:
    """What follows the figure, and then the nearest words before it."""
    tier = [c for c in tier if c.label.origin != "trailer" or not _ABSENT.search(c.label.text)]
    trailing = [claim for claim in tier if claim.label.origin == "trailer"]
    if trailing and trailing[0].subject == "reduction":
        return trailing
    lead = next((claim.label for claim in tier if claim not in trailing), None)
    leading = [claim for claim in tier if claim.label is lead]
    if lead and not trailing and set(lead.subjects[:3]) == set(FUELS):
        raise Refusal(f"{lead.text} names several figures", harmless=True)
    if lead and lead.text.endswith("基準単価"):
        leading = leading[:1]  # The figure right after this name is nothing else.
    if [claim.subject for claim in leading] == ["energy_rate"]:
        # 基準単価:最低料金…、電力量料金…: it only says which part of the tariff.
        leading[:0] = [c for c in tier if c.subject in _BY_TARIFF_PART and c not in trailing][:1]
    # 平均市場価格:13.39円(エリアプライスの平均): the brackets explain, and do not rename.
    is_explained = trailing and lead and _NAMES_NEXT.search(lead.text) and _explains(trailing[0])
    return leading + trailing if is_explained else trailing + leading


def _explains(claim: Claim) -> bool:
    is_of_fuels = claim.subject in FUELS and len(claim.label.subjects) > 1
    return (
        (claim.subject == "cap" and claim.label.text.startswith("は"))
        or claim.subject in ("spot", "unknown")
        or is_of_fuels
        or len(claim.label.text) > _LONGEST_NAME
    )


def _in_headers(tier: Sequence[Claim]) -> list[Claim]:
    """Where row and column both name it, the more particular wins."""
    heads = [claim for claim in tier if claim.subject == claim.label.subjects[0]] or list(tier)
    if any(claim.subject == "energy_rate" and _names_adjustment(claim.label) for claim in heads):
        heads = [claim for claim in tier if claim.subject != "energy_rate"]
    subjects = {claim.subject for claim in heads}
    if subjects & {"base_fuel", "base"} and "average_fuel" in subjects:
        return [Claim("base_fuel", heads[0].label)]
    if {"base", "average_market"} <= subjects:
        return [Claim("base_market", heads[0].label)]
    general = (*ADJUSTMENTS, *CONTAINERS, *(() if heads[0].subject == "unknown" else ("unknown",)))
    particular = [claim for claim in heads if claim.subject not in general]
    if parameters := [claim for claim in tier if claim.subject in _FACTORS]:
        # The charge only says whose factor it is.
        particular = parameters + [claim for claim in particular if claim.subject not in CHARGES]
    return particular or [
        c for tried in (ADJUSTMENTS, CONTAINERS) for c in heads if c.subject in tried
    ]


def _names_adjustment(label: Label) -> bool:
    """As 燃料費調整単価 電力量料金 does, but not 電力量料金(燃料費調整額を除く)."""
    return label.text.startswith("燃料費") and not set(ADJUSTMENTS).isdisjoint(label.subjects)


def _from_context(mention: Mention, amount: Amount, claims: Sequence[Claim]) -> list[Claim]:
    """The lead-in sentences, as far as the first heading that names something."""
    own = mention.own_labels
    _refuse_if_named_otherwise(mention, own)
    if any("area" in label.says for label in own):
        # The subsidy is the same everywhere, so a table by area only mentions it.
        claims = [c for c in claims if c.subject != "reduction" or _heads_subsidies(c.label)]
    is_qualified = any(label.fields & _QUALIFIERS for label in own)
    is_in_prose = any(label.origin == "clause" and _PROSE.search(label.text) for label in own)
    is_whole_yen = 0 < amount.size < 100 and not amount.places and not amount.is_per_kwh
    is_money = (amount.figure.has_currency and not is_whole_yen) or amount.figure.sign
    is_off_topic = ("。" in mention.phrase.chars and not is_money) or any(
        x.origin == "clause" and has_other_topic(x.text) for x in own[:3]
    )
    if is_off_topic or (
        is_in_prose and not (is_qualified or amount.is_per_kwh or amount.figure.per)
    ):
        return [claim for claim in claims[:1] if claim.subject == "bill"]
    if _MARKET_FORMULA.search(mention.phrase.chars, 0, mention.figure.start):
        claims = [claim for claim in claims if claim.subject not in ADJUSTMENTS]
    if mention.heading and _BREAKDOWN.fullmatch(mention.heading.text) and not mention.position:
        claims = [claim for claim in claims if claim.subject not in ADJUSTMENTS]
    if "。" in mention.phrase.chars:
        claims = _this_side_of_a_new_topic(mention, claims)
    tried: list[Claim] = []
    for _, run in groupby(claims, lambda claim: claim.label):
        tier = list(run)
        if tier[0].label.origin == "heading":
            return tried + _of_heading(tier, amount, is_qualified or bool(mention.said("area")))
        tried += tier
    return tried


def _heads_subsidies(label: Label) -> bool:
    return label.origin == "heading" and not label.text.endswith("ます")


def _this_side_of_a_new_topic(mention: Mention, claims: Sequence[Claim]) -> list[Claim]:
    """A sentence under a heading of unknown words is not about what the title names."""
    near = list(takewhile(lambda x: not _opens_new_topic(x), mention.labels))
    return [claim for claim in claims if claim.label in near]


def _opens_new_topic(label: Label) -> bool:
    return label.origin == "heading" and not label.fields and not _OF_PRICES.search(label.text)


def _refuse_if_named_otherwise(mention: Mention, own: Sequence[Label]) -> None:
    chars, figure = mention.phrase.chars, mention.figure
    if chars.startswith(("-", "×", "÷"), figure.end) or chars.endswith(
        ("×", "×("), 0, figure.start
    ):
        raise unnamed_term()
    if chars.startswith(("は", "が"), figure.end):
        raise Refusal("no label names it")
    if "。" in chars and (noun := _unknown_noun_before(mention)):
        raise Refusal(f"its label, {noun}, is not in the vocabulary")
    for label in own:
        if len(label.text) < 4 and label.fields == {"symbol"} and label.text[0].isalpha():
            raise Refusal(f"nothing defines its symbol, {label.text}")


def _unknown_noun_before(mention: Mention) -> str | None:
    """As in 託送分0.52円: in a sentence, a noun right before a figure is its name."""
    parse, start = mention.phrase.parse, mention.figure.start
    noun = _NOUN_AT_END.search(parse.chars, max(0, start - 12), start)
    known = spans_of([*parse.cues, *parse.whens])
    return (
        noun[0] if noun and not any(end > noun.start() and a < start for a, end in known) else None
    )


def _of_heading(tier: list[Claim], amount: Amount, is_qualified: bool) -> list[Claim]:
    """A title that lists several charges stands over the adjustment's table first of all."""
    subjects, text = [claim.subject for claim in tier], tier[0].label.text
    if len(set(FUELS).intersection(subjects)) > 1:
        raise Refusal(f"{text} names several figures", harmless=True)
    is_list = subjects[0] != "reduction" or re.search("単価(?:と|および|及び|[、・])", text)
    if not is_list or not set(ADJUSTMENTS).intersection(subjects):
        return tier
    could_be_surcharge = "surcharge" in subjects and not (is_qualified or amount.is_negative)
    if could_be_surcharge or (subjects[0] == "reduction" and amount.is_round):
        raise Refusal(f"{text} names several figures")
    return sorted(tier, key=lambda claim: claim.subject not in ADJUSTMENTS)
