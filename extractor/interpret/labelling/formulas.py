"""Labels the terms and the result of a printed calculation."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from extractor.interpret.grammar import label_of
from extractor.interpret.labelling.references import References
from extractor.interpret.labelling.wording_after import idiom_label, label_after
from extractor.interpret.labels import Label
from extractor.interpret.mentions import Mention
from extractor.interpret.phrases import Phrase, Span
from extractor.interpret.refusal import unnamed_term
from extractor.interpret.vocabulary import FUELS
from extractor.japanese.numerals import Figure

_OPERATOR_NEXT = re.compile(r"[)\]}]*[-+×÷/]")
_TERM_BREAK = re.compile(r"[=≒→+:{\[]|-(?!\d)")
_TIMES_USAGE = re.compile(r"×\d+kWh=")
_FUEL_FORMULA = re.compile(r"\)×[^=×+]*[÷/]1,?000[=≒]$")
_LEAST_FUEL_RATE = Decimal("0.05")  # Any smaller base unit price is that of the islands.
_TAG = re.compile(r"[.・…]+([①-⑳])")


def is_calculation(chars: str, figures: Sequence[Figure], span: Span) -> bool:
    """A sum with a result, unlike α=0.0275 or 単価=1.23円."""
    sentence = chars[span[0] : span[1]]
    equals = max(sentence.rfind(sign) for sign in "=≒")
    has_result = equals > 0 and any(figure.start > span[0] + equals for figure in figures)
    if has_result and re.search(r"[×÷+]|[\d円銭h)①-⑳]-", sentence[:equals]):
        return True
    if (
        has_result
        and "×" in sentence[equals:]
        and sentence.count("=") == 1
        and "、" not in sentence
    ):
        # A formula in words and figures, unless its first figure is the result.
        return not chars.endswith("=", 0, figures[0].start) or chars.startswith("×", figures[0].end)
    return (
        len(figures) > 2 and len(re.findall("×|[÷/]1,?000", sentence)) > 1 and "、" not in sentence
    )


def read_calculation(
    phrase: Phrase,
    figures: Sequence[Figure],
    span: Span,
    references: References,
    block: int,
    context: Sequence[Label],
) -> list[Mention]:
    chars, parse = phrase.chars, phrase.parse
    head_span = _head(phrase, figures, span)
    head = label_of(parse, "clause", head_span)
    mentions: list[Mention] = []
    resume = head_span[1]
    for figure, limit in zip(figures, [f.start for f in figures[1:]] + [span[1]], strict=True):
        start = max([resume, *(m.end() for m in _TERM_BREAK.finditer(chars, resume, figure.start))])
        after, resume = label_after(parse, figure, limit)
        lead = label_of(parse, "clause", (start, figure.start))
        labels = idiom_label(parse, figure)
        labels += [*after, lead, *_symbols(lead, references, block)]
        mention = Mention(phrase, figure, labels, working=block)
        follows_equals = chars[start - 1 : start] in ("=", "≒", "→") and not lead.text.strip("(")
        is_explained = not mentions and chars.startswith("(", figure.end) and "=" not in chars
        is_result = follows_equals or (is_explained and not after)
        mention.is_operand = not is_result or bool(_OPERATOR_NEXT.match(chars, resume))
        if lead.text.endswith("×") and mentions and not _is_named(mention):
            labels += mentions[-1].labels
        if tag := _TAG.match(chars, resume):
            references.define(tag[1], block, head.only("subject"))
        mentions.append(mention)
    operands = [mention for mention in mentions if mention.is_operand]
    _name_summands(operands, [label_of(parse, "clause", span), *context])
    _name_fuels(operands, [head, *context])
    for rate in filter(_is_islands, mentions):
        rate.labels.append(Label("symbol", "").saying(component="island"))
    _name_fuel_prices(operands, head)
    for mention in mentions:
        if not mention.is_operand:
            mention.labels += [head, *_difference(head, references, block)]
            mention.labels += _name_by_formula(mention, mentions)
        elif mention.said("minimum_charge") and not _is_named(mention):
            mention.labels.append(head)
        else:
            mention.refusal = None if _is_named(mention) else unnamed_term()
            mention.labels.append(head.without("subject", "stage", "measure"))
    _mark_subsidised(mentions)
    return mentions


def _head(phrase: Phrase, figures: Sequence[Figure], span: Span) -> Span:
    """The words that name the result, as opposed to the first term."""
    chars, first = phrase.chars, figures[0]
    if ends := [m.start() for m in re.finditer("[=:]", chars[span[0] : first.start])]:
        is_colon = chars[span[0] + ends[0]] == ":"
        return span[0], span[0] + (ends[-1] if is_colon else ends[0])
    others = [cue for cue in phrase.parse.cues if first.end <= cue.start < span[1]]
    is_term_named = any(cue.field in ("subject", "symbol") for cue in others)
    is_term_named = is_term_named or bool(_TIMES_USAGE.match(chars, first.end))
    return span[0], span[0] if is_term_named or chars[first.start - 1] == "×" else first.start


def _is_named(mention: Mention) -> bool:
    return any(label.subjects for label in mention.labels)


def _symbols(label: Label, references: References, block: int) -> list[Label]:
    symbols = label.says.get("symbol", ())
    return references.symbol(symbols[-1], block) if symbols else []


def _difference(head: Label, references: References, block: int) -> list[Label]:
    """②−① is the change between the two results that carry those tags."""
    if head.subjects or not re.fullmatch(".-.", head.text):
        return []
    return [label.saying(measure="change") for label in _symbols(head, references, block)]


def _name_summands(operands: Sequence[Mention], labels: Sequence[Label]) -> None:
    """A sum in words just before, such as 燃料費調整単価+離島…, names the terms in order."""
    names = next((label for label in labels[:3] if "summands" in label.says), None)
    if names and len(names.says["summands"]) == len(operands):
        for mention, subject in zip(operands, names.says["summands"], strict=True):
            if not _is_named(mention):
                mention.labels.append(Label("symbol", names.text).saying(subject=subject))


def _name_fuels(operands: Sequence[Mention], labels: Sequence[Label]) -> None:
    """Every tariff writes the average fuel price as A×α+B×β+C×γ: crude, LNG, coal."""
    subjects = next((label.subjects for label in labels if label.subjects), ())
    is_of_average = subjects[:1] == ("average_fuel",) or [
        mention.figure.per for mention in operands[::2]
    ] == ["kl", "t", "t"]
    if any(map(_is_named, operands)):
        return
    leads = [mention.phrase.chars[: mention.figure.start] for mention in operands]
    if [lead[-2:] for lead in leads] == ["A×", "B×", "C×"]:
        fuels = list(FUELS)
    elif (
        is_of_average
        and len(leads) == 2 * len(FUELS)
        and all(lead.endswith("×") for lead in leads[1::2])
    ):
        fuels = [fuel for fuel in FUELS for _ in range(2)]
    else:
        return
    for mention, fuel in zip(operands, fuels, strict=True):
        mention.labels.append(Label("symbol", "A×α+B×β+C×γ").saying(subject=fuel))


def _name_fuel_prices(operands: Sequence[Mention], head: Label) -> None:
    """In (42,500−46,100)×0.098÷1,000. A greater first term may be the cap, or the base."""
    if len(operands) != 3 or any(map(_is_named, operands[:2])):
        return
    average, base, rate = operands
    is_in_order = (average.figure.size or 0) < (base.figure.size or 0) and base.figure.sign == "-"
    is_of_fuel = rate.said("subject") == ("base_unit",) and not _is_islands(rate)
    if is_in_order and is_of_fuel and "component" not in head.says:
        for mention, subject in ((average, "average_fuel"), (base, "base_fuel")):
            mention.labels.append(Label("symbol", "(P−P0)×u÷1,000").saying(subject=subject))


def _is_islands(term: Mention) -> bool:
    is_rate = term.said("subject") == ("base_unit",)
    return bool(term.said("component")) or (is_rate and (term.figure.size or 1) < _LEAST_FUEL_RATE)


def _name_by_formula(result: Mention, terms: Sequence[Mention]) -> list[Label]:
    """(average − base) × base unit price ÷ 1,000 gives the fuel part, whatever the title is of."""
    named = [term.said("subject")[:1] for term in terms if term is not result]
    if sorted(named) == [("average_fuel",), ("base_fuel",)] and not _is_named(result):
        return [Label("symbol", "P−P0").saying(subject="gap")]
    formula = _FUEL_FORMULA.search(result.phrase.chars, 0, result.figure.start)
    if not formula or _is_named(result):
        return []
    is_island = any(map(_is_islands, terms))
    return [Label("symbol", formula[0]).saying(subject="island" if is_island else "adjustment")]


def _mark_subsidised(mentions: Sequence[Mention]) -> None:
    """A term that the subsidy is then taken off is before the subsidy, whatever the heading."""
    operands = [mention for mention in mentions if mention.is_operand]
    for term, following in pairwise(operands):
        is_whole = term is operands[0] or _is_named(term)
        if is_whole and following.said("subject") == ("reduction",):
            term.labels.insert(0, Label("clause", "").saying(stage="before"))
            term.refusal = None
