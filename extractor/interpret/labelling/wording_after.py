"""Words that follow a figure and name it: 517.28円(最低料金), or 2.5円の国の補助金."""

import re

from extractor.interpret.grammar import label_of
from extractor.interpret.labels import Label
from extractor.interpret.phrases import Parse
from extractor.japanese.numerals import Figure

_ASIDE = re.compile(r"\((?:[^()]|\([^()]*\)){1,60}\)")
_NOUN_PHRASE = re.compile(
    r"(?:の|という)[^、。がをはにと]*(?:による[^、。がをはにと]*)?|[がをは][^、。がをはにとで]+(?=と[ないし]|です)"
    r"|は[^、。がをはにとで\d]{2,12}(?=、|で[あ、])"
)
_TAX = re.compile(r"[・、 \[【<]?税[込抜別][みき]?(?=[)\]】>])")
_TIER = re.compile(r" ?(?:~|\d+kWh)[\d~kWh超をこえるまで ]*$")


def idiom_label(parse: Parse, figure: Figure) -> list[Label]:
    idiom = parse.idioms.get(figure.start)
    words = parse.chars[figure.end : figure.end + 8]
    return [Label("trailer", words).saying(**idiom.says)] if idiom and idiom.says else []


def label_after(parse: Parse, figure: Figure, limit: int) -> tuple[list[Label], int]:
    """The label, if there is one before `limit`, and where the text goes on after it."""
    chars = parse.chars
    if aside := _ASIDE.match(chars, figure.end, limit):
        return [label_of(parse, "trailer", (figure.end + 1, aside.end() - 1))], aside.end()
    if noun := _NOUN_PHRASE.match(chars, figure.end, limit):
        label = label_of(parse, "trailer", noun.span())
        if "stage" in label.says and "payer" in label.says and not label.subjects:
            # 2.5円の国の補助による値引き後: the figure is what was taken off.
            label = label.without("stage").saying(subject="reduction")
        if label.subjects and noun.end() < limit + (limit == len(chars)):
            return [label.only("subject", "payer", "stage")], noun.end()
    if tax := _TAX.match(chars, figure.end, limit):
        return [label_of(parse, "trailer", tax.span())], figure.end
    if limit == len(chars) and _TIER.match(chars, figure.end):
        return [label_of(parse, "trailer", (figure.end, limit)).only("kwh")], limit
    return [], figure.end
