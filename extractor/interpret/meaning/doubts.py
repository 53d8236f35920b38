"""Words near a price that cast doubt on its sign, its month or its unit.

These patterns are looser than the vocabulary, since they only ever leave a figure unread.
"""

import re

from extractor.interpret.labels import Label
from extractor.interpret.meaning.amounts import Amount
from extractor.interpret.mentions import Mention
from extractor.interpret.refusal import Refusal, price_or_subsidy
from extractor.interpret.vocabulary import SUBSIDY_WORDS

_LARGEST_RATE = 22  # No fuel adjustment has come near it, but a block's often does.
_DOWNWARD = re.compile(
    "マイナス|減[算額]|↓|下[がげ]|安く|お得|縮小|拡大|改善|(?<![値割])引[かく](?!前)|^引き|差し引き単価|差引単価は|おトク|^安|差引\\)"
)
_OF_ANOTHER_TIME = re.compile(
    "[去昨前]年|年前|これまで|従来(?:は|の単価|の燃料|$)|過去|最[も高安]|次回|平均は|例えば|たとえば|[(算]例"
    "|計算上|算定上"
)
_UNREAL = re.compile("どおりなら|なければ|しない場合|なかった場合|なかったら")
_COMPARES = re.compile("比|くらべ|より(?!、)|から|[前先]月")
_NEXT_TOPIC = re.compile(r"[。、\d]|から|より|と(?!な)")
_BLOCK = re.compile(r"最低料金|定額|(?<!\d)1\dkWh")
_ENDED = re.compile(
    "[はが]、?終(?:了し|了いたし|わり)ました$|(?:入っ|含まれ)て(?:おり|い)ました$|をもって終了して"
)
_DEDUCTED_NEXT = re.compile(
    r"(?:\([^()]*\))?(?:[^。\d]{0,12}[、。](?:ここ|そこ|これ|この単価)から[^。]{0,40}(?:差し?引|値引|控除)"
    r"|[^。\d、]{0,6}、[^。]{0,24}(?:値引|支援|補助)[^。]{0,20}を(?:差し?)?引いた[▲+\d-]"
    r"|ですが、[^。]{0,12}(?:補助|支援|値引)|[^。、]{0,20}のうち、?[^。]{0,12}(?:値引|割り?引))"
)
_HEADS_AN_INPUT = re.compile("平均(?:価格|値)|実績(?:価格|値)")
_UNCHANGED = re.compile("据え?置|同[じ額]|変わら")
_REACH = 24
_IS_A_STEP = re.compile("(?:(?:縮小|拡大|引き?[上下]げ|増額)[幅分額]|最大|消費税相当額)[はが:]?$")
_MOVES = re.compile("の?(?:縮小|拡大)|分のポイント")
_IS_A_LIMIT = re.compile("を上限|が上限です|で頭打")
_IS_NOT_ACTUAL = re.compile(
    r"(?:前提|(?:改定|設定)時|[昨前]年同?時?期?)[^、。\d]{0,12}$|\(基準\):?$"
)
_IS_A_CONDITION = re.compile("の(?:とき|場合)|を基準と")
_PER_THOUSAND = re.compile(r"(?<![\d,])1,?000円")
_WAS = re.compile(r"(?:\([^()]*\))?(?:でした|だった|ではなく|(?:となる|の)ところ|[▶►➡➔>]\D?\d)")
_FORECAST = re.compile(r"程度|前後|[^。、\d]{0,8}(?:見込み|見通し|予[測想])")


def refuse_doubtful_level(mention: Mention, kind: str) -> None:
    """Its name may be that of what it limits, moves or is a share of."""
    chars, figure = mention.phrase.chars, mention.figure
    before = chars[max(0, figure.start - _REACH) : figure.start]
    if not kind.endswith(("change", "gap", "part")) and "change" not in mention.said(
        "measure", own=True
    ):
        is_cap = kind == "cap_fuel_price" or kind.startswith("base_")
        if (
            _IS_A_STEP.search(before)
            or _MOVES.match(chars, figure.end)
            or (not is_cap and _IS_A_LIMIT.match(chars, figure.end))
        ):
            raise Refusal("it may be a limit, a share or a change of what its label names")
    if kind == "average_fuel_price" and (
        _IS_NOT_ACTUAL.search(before) or _IS_A_CONDITION.match(chars, figure.end)
    ):
        raise Refusal("it may be the base fuel price, or that of another month")
    if (
        kind == "unit_price"
        and _PER_THOUSAND.search(mention.sentence)
        and mention.working is None
        and not figure.sign
        and (figure.size or 0) < 1
    ):
        raise Refusal("it may be a base unit price")


def refuse_doubtful_price(amount: Amount, is_change: bool) -> None:
    mention = amount.mention
    after = mention.phrase.chars[mention.figure.end :]
    near = [label.text for label in mention.nearest_labels]
    if "forecast" in mention.said("measure", own=True) or _FORECAST.match(after):
        raise Refusal("a forecast, or a price worked out for comparison", harmless=True)
    unnamed = [x.text for x in mention.nearest_labels if x.says.get("menu") != (x.text,)]
    if _may_be_negative(amount, [*unnamed, _NEXT_TOPIC.split(after)[0]]):
        raise Refusal("words beside it may give it a sign")
    if not is_change and _may_be_of_another_time(mention, near):
        raise Refusal("it may be of another month, or only an example")
    if _DEDUCTED_NEXT.match(after) and not (is_change or mention.said("stage", own=True)):
        raise Refusal("nothing says whether it is before or after the subsidy")
    if is_change and amount.size and any(map(_UNCHANGED.search, near)):
        raise Refusal("its sentence leaves open whether it is a price or a change")
    if mention.said("hours", own=True) or mention.said("clock", own=True):
        raise Refusal("it is for some hours of the day, as a market price is")
    if any(_HEADS_AN_INPUT.match(header.text) for header in mention.headers):
        raise Refusal("it may be a limit, a share or a change of what its label names")
    if _may_be_of_a_block(amount):
        raise Refusal("it may be for a minimum-charge block, and no label says what it is per")
    if amount.is_round and amount.size and _may_be_subsidy(amount, is_change):
        raise price_or_subsidy()


def is_past(mention: Mention) -> bool:
    """Whether it is spoken of as past, with no word of when."""
    is_dated = any(label.is_dated for label in mention.own_labels)
    was = _WAS.match(mention.phrase.chars, mention.figure.end) or _ENDED.search(mention.sentence)
    return not is_dated and bool(was)


def _may_be_of_a_block(amount: Amount) -> bool:
    mention = amount.mention
    if amount.is_block or amount.figure.per or mention.said("block", own=True):
        return False
    follows_block = any(x.origin == "clause" and _BLOCK.search(x.text) for x in mention.labels)
    return not amount.is_per_kwh and (amount.size > _LARGEST_RATE or follows_block)


def _may_be_negative(amount: Amount, words: list[str]) -> bool:
    is_signed = amount.figure.sign or amount.mention.said("sign", own=True)
    last_statements = (re.split("、", text)[-1] for text in words)
    return bool(amount.size) and not is_signed and any(map(_DOWNWARD.search, last_statements))


def _may_be_of_another_time(mention: Mention, near: list[str]) -> bool:
    is_dated = any(label.is_dated for label in mention.own_labels)
    if mention.said("stage", own=True):
        return False
    heading = mention.heading
    words = [*near, *([heading.text] if heading and not heading.is_dated else [])]
    is_unreal = any(map(_UNREAL.search, near if is_dated else words))
    is_of_another = not is_dated and any(map(_OF_ANOTHER_TIME.search, words))
    return is_past(mention) or is_unreal or is_of_another


def _may_be_subsidy(amount: Amount, is_change: bool) -> bool:
    """A price runs to the sen, and a change says what it is from."""
    mention = amount.mention
    is_odd = amount.places == 1 or (is_change and not _COMPARES.search(mention.sentence))
    is_in_prose = not (mention.figure.sign or mention.position)
    is_beside = is_odd and is_in_prose and SUBSIDY_WORDS.search(mention.sentence)
    return bool(is_beside) or any(map(_names_subsidy, mention.nearest_labels))


def _names_subsidy(label: Label) -> bool:
    is_name = label.origin == "clause" and not re.search("[はを、]", label.text)
    return (
        is_name
        and ("stage" not in label.says or "なし(" in label.text)
        and bool(SUBSIDY_WORDS.search(label.text))
    )
