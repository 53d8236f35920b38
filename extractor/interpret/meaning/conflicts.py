"""The last look at a notice's readings. Those that the rest of it speaks against are withdrawn.

Nothing here gives a figure another meaning, so no error is explained away.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from extractor.interpret.grammar import sentences
from extractor.interpret.meaning.readings import SCOPE, Reading, group, of_kind
from extractor.interpret.phrases import Phrase
from extractor.interpret.refusal import Refusal, untold
from extractor.interpret.vocabulary import ALL_LACK_TAX
from extractor.months import shift

_BEFORE = ("unit_price_before_subsidy", "fuel_component_before_subsidy")
_FORMS = {
    "unit_price",
    *_BEFORE,
    "fuel_component",
    "market_component",
    "island_component",
    "procurement_adjustment",
}
_REDUCTION = "(?:値引|支援|補助|激変緩和|軽減|特別措置)"
_PRICES = "(?:[上下]記|[上下]?表|この単価|掲載|記載|表示|いずれも)"
# Looser than the vocabulary, since they only ever leave a price unread.
_LACKS_SUBSIDY = re.compile(
    f"{_REDUCTION}.{{0,20}}(?:(?:含[まみん]|反映|考慮|加味).{{0,5}}(?:ない|ません)|別途.{{0,4}}(?:差し?引|値引)|別[項のに][目行]|を除いた)"
    f"|{_PRICES}.{{0,30}}{_REDUCTION}.{{0,8}}前の(?:単価|もの|金額|値)"
    f"|(?:[上下]記|[上下]表|この)の?(?:単価|金額)?(?:から|より).{{0,20}}(?:差し?引き|値引き[^後前を]|減額)"
)
_BEFORE_SUBSIDY = re.compile(f"{_REDUCTION}[^、。月]{{0,6}}前(?![月年回期後])")
_HAS_SUBSIDY = re.compile(f"{_REDUCTION}.{{0,30}}(?:後|あと|含[むみめん]|反映|込み|引いた|済)")
_HAS_ENDED = re.compile(f"{_REDUCTION}.*終(?:了し|了いたし|わり)ました")
_IS_DEDUCTED = re.compile(
    "マイナス調整|(?:[上下]記|この)の?(?:単価|金?額)?を.{0,12}(?:差し?引|減[算額])"
)
_IS_GENERAL = re.compile(f"場合|とき|れば|プラス|加算|{_REDUCTION}")
_OF_OTHERS = re.compile(
    "終[了わ]|対象外|場合|特別高圧|ガス(?!料金[支負]|価格)|セット|口座|県|モデル|試算"
)
_LACKS_TAX = re.compile(
    "税(?:抜|別)|別途.?消費税|消費税.{0,6}(?:別途|加算|除|含[まみん].{0,4}(?:ない|ません))"
)
_OF_OTHER_AMOUNTS = re.compile(
    r"市場|JEPX|プライス|ガス|基準|月額|手数料|ことはありません|\d円|\d\.\d"
)
_LARGEST_SLIP = Decimal("0.1")  # A repeat as near as this is left for the audit.
_NAMES_PART = re.compile("市場(?:価格)?調整|卸市場|離島")
_STATED_ALONE = ("month", "area", "voltage")


def withdraw_conflicts(readings: Sequence[Reading], phrases: Sequence[Phrase]) -> None:
    for table in group(readings, lambda reading: reading.mention.block):
        _withdraw_shifted_table(table)
    read = [reading for reading in readings if not reading.refusal]
    _withdraw_inverted_stages(read)
    _withdraw_echoes(read)
    _withdraw_unnamed_rivals(read)
    _withdraw_early_changes(read)
    _withdraw_prices_as_changes(read)
    if any(map(_NAMES_PART.search, (phrase.chars for phrase in phrases))):
        _withdraw_rivals_of_totals(read)
    said = [phrase.chars[slice(*span)] for phrase in phrases for span in sentences(phrase.chars)]
    if any(_IS_DEDUCTED.search(text) and not _IS_GENERAL.search(text) for text in said):
        _withdraw_unsigned(read)
    if _may_lack_subsidy(said):
        _withdraw_unstaged(read)
    untaxed = [t for t in said if _LACKS_TAX.search(t) and not _OF_OTHER_AMOUNTS.search(t)]
    is_marked = any("tax" in reading.qualifiers for reading in read)
    if (untaxed and not is_marked) or any(map(ALL_LACK_TAX.search, untaxed)):
        _withdraw_untaxed(read)


def _may_lack_subsidy(said: Sequence[str]) -> bool:
    if any(map(_HAS_ENDED.search, said)):
        return False
    own = [text for text in said if not _OF_OTHERS.search(text)]
    is_one_sided = any(map(_BEFORE_SUBSIDY.search, own)) and not any(map(_HAS_SUBSIDY.search, said))
    return is_one_sided or any(map(_LACKS_SUBSIDY.search, own))


def _withdraw_shifted_table(table: Sequence[Reading]) -> None:
    """Subsidies are set in steps of ten 銭. Several odd ones mean that the headers are wrong."""
    subsidies = of_kind(table, "subsidy")
    rates = {r.value for r in subsidies if r.qualifiers.keys().isdisjoint({"block", "tax"})}
    if table[0].mention.position and sum(rate != round(rate, 1) for rate in rates) > 2:
        for reading in table:
            reading.refusal = Refusal("its table's headers do not fit the figures under them")


def _withdraw_inverted_stages(readings: Sequence[Reading]) -> None:
    """A subsidy lowers a price. Where no label gave the stage, a lower price is not before it."""
    prices = of_kind(readings, "unit_price")
    for before in of_kind(readings, "unit_price_before_subsidy"):
        if before.mention.said("stage") != ("before",):
            finals = [p for p in prices if p.is_compatible(before, *SCOPE, "menu", "meter_reading")]
            is_repeat = not _is_tabled(before) and before.value in {p.value for p in finals}
            if is_repeat or (finals and all(final.value > before.value for final in finals)):
                before.refusal = _unstaged()


def _withdraw_unsigned(readings: Sequence[Reading]) -> None:
    """The notice says that the adjustment is deducted, and no price has a sign."""
    prices = of_kind(readings, *_FORMS)
    if not any(price.value < 0 or price.mention.figure.sign for price in prices):
        for price in prices:
            price.refusal = Refusal("words beside it may give it a sign")


def _withdraw_untaxed(readings: Sequence[Reading]) -> None:
    """The notice says that some prices lack the tax, and no label says which."""
    for price in of_kind(readings, *_FORMS):
        if len(price.mention.said("tax")) != 1:
            price.refusal = Refusal("nothing says whether it is with or without tax")


def _withdraw_unstaged(readings: Sequence[Reading]) -> None:
    """The notice says that some prices lack the subsidy, and no label says which."""
    if not of_kind(readings, *_BEFORE):
        for price in of_kind(readings, "unit_price"):
            if not price.mention.said("stage") and price.qualifiers.get("voltage") != "extra_high":
                price.refusal = _unstaged()


def _unstaged() -> Refusal:
    return Refusal("nothing says whether it is before or after the subsidy")


def _withdraw_echoes(readings: Sequence[Reading]) -> None:
    """Prose and workings repeat the tables' figures, with fewer labels to go by."""
    for namesakes in group(readings, lambda reading: (reading.value, reading.unit)):
        tabled = list(filter(_is_tabled, namesakes))
        for echo in namesakes if tabled else ():
            if echo not in tabled and all(_differs(echo, source) for source in tabled):
                echo.refusal = Refusal("a table gives the same figure another meaning")


def _withdraw_unnamed_rivals(readings: Sequence[Reading]) -> None:
    """Another amount than the table's, in a sentence that does not call it the price."""
    prices = of_kind(readings, "unit_price")
    tabled = list(filter(_is_tabled, prices))
    for price in (p for p in prices if "。" in p.mention.phrase.chars and not p.refusal):
        is_named = set(price.mention.said("subject", own=True)) - {"shorthand"}
        same = [] if is_named else [t for t in tabled if t.is_compatible(price, *SCOPE, "menu")]
        if same and all(abs(other.value - price.value) > _LARGEST_SLIP for other in same):
            price.refusal = untold()


def _withdraw_early_changes(readings: Sequence[Reading]) -> None:
    """A change that leads up to the next month's price was dated by the month compared with."""
    by_month = defaultdict(list)
    for price in of_kind(readings, "unit_price"):
        by_month[price.qualifiers.get("month")].append(price)
    for change in of_kind(readings, "unit_price_change"):
        if (month := change.qualifiers.get("month")) and change.value:
            last, this, later = (
                {
                    p.value
                    for p in by_month.get(shift(month, by), ())
                    if p.is_compatible(change, *SCOPE[1:])
                }
                for by in (-1, 0, 1)
            )
            if not last and any(value + change.value in later for value in this):
                change.refusal = Refusal("it may be of another month, or only an example")


def _withdraw_prices_as_changes(readings: Sequence[Reading]) -> None:
    """A sentence may compare something else, and go on to repeat a price."""
    prices = {price.value for price in of_kind(readings, "unit_price", *_BEFORE)}
    for change in of_kind(readings, "unit_price_change") if 0 not in prices else ():
        if change.value in prices and abs(change.value) > 1 and not _is_tabled(change):
            change.refusal = Refusal("its sentence leaves open whether it is a price or a change")


def _withdraw_rivals_of_totals(readings: Sequence[Reading]) -> None:
    """Beside a different 燃料費等調整単価, a 燃料費調整分 is likely its part."""
    prices = of_kind(readings, "unit_price")
    totals = [price for price in prices if price.is_named_total]
    for price in (p for p in prices if any("調整分" in x.text for x in p.mention.own_labels)):
        same = {t.value for t in totals if t.is_compatible(price, *SCOPE, "menu", "meter_reading")}
        if same and price.value not in same:
            price.refusal = Refusal("a part of the price that no label names")


def _is_tabled(reading: Reading) -> bool:
    mention = reading.mention
    return bool(mention.position) and mention.working is None and "。" not in mention.phrase.chars


def _differs(echo: Reading, source: Reading) -> bool:
    """Whether it differs in something that its own words do not state."""
    if not echo.value or echo.kind in ("subsidy", "discount"):
        return False  # Too common to be the same figure.
    if echo.kind != source.kind:
        return echo.kind in _FORMS and source.kind in (*_FORMS, "subsidy", "discount")
    clause = next((x for x in echo.mention.labels if x.origin == "clause"), None)
    stated = (
        {"month" if name in ("when", "shift") else name for name in clause.fields}
        if clause
        else set()
    )
    unstated = [name for name in _STATED_ALONE if name not in stated]
    is_range = "through" in echo.qualifiers or "through" in source.qualifiers
    return not is_range and not echo.is_compatible(source, *unstated, "tax")
