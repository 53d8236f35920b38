"""Settles what only a figure's neighbours can: what a sum, a change or an odd label is of.

Here and in `stages`, labels alone decide. No reading is chosen because its arithmetic works.
"""

import re
from collections.abc import Collection, Sequence

from extractor.interpret.meaning.parts import PARTS, is_in_breakdown
from extractor.interpret.meaning.readings import SCOPE, Reading, by_line, group, of_kind
from extractor.interpret.meaning.stages import settle_stages
from extractor.interpret.mentions import Mention
from extractor.interpret.refusal import Refusal, price_or_subsidy
from extractor.interpret.vocabulary import SUBSIDY_WORDS

_OTHER_CHARGES = ("renewable_surcharge", "procurement_adjustment", "energy_rate")
_DATED_BY_NEIGHBOUR = (
    "unit_price_change",
    "model_bill_change",
    "model_bill_part",
    "fuel_price_gap",
)
_TERMS = ("subsidy", "discount", *PARTS)
_MONTH_FIELDS = ("month", "through", "month_basis")
_UNIT_FIELDS = {"per", "scale", "tax", "symbol"}
_WORD = re.compile(r"[^\W\d]{2}")
_ELECTRIC = re.compile("電[気力灯]|でんき|kW|キロワット|[低高]圧|燃料費|燃調|再エネ|賦課金")
_ROW, _COLUMN = 0, 1


def relate(readings: Sequence[Reading], unread: Collection[Mention]) -> None:
    strangers = [m for m in unread if m.said("subject", own=True)[:1] in (("other",), ("unknown",))]
    with_gas = {m.block for m in unread if m.said("commodity", own=True) == ("gas",)}
    in_tables = (reading for reading in readings if reading.mention.position)
    for table in group(in_tables, lambda reading: reading.mention.block):
        if table[0].mention.block in with_gas:
            _refuse_unless_electric(table)
        _date_changes(table)
        _refuse_odd_lines(table)
        _refuse_odd_terms(table)
        _refuse_unlikely_subsidies(table)
        _refuse_foreign_sums(table, strangers)
    for section in group(readings, lambda reading: reading.mention.section):
        _refuse_odd_items(section)
        _refuse_unlikely_prices(section)
    _refuse_unsigned_copies(readings)
    _refuse_undated_subsidies(readings)
    _refuse_notes_on_other_months(readings)
    settle_stages([reading for reading in readings if not reading.refusal])


def _refuse_unless_electric(table: Sequence[Reading]) -> None:
    """In a table that holds gas figures, electricity's say that they are."""
    for reading in table:
        mention = reading.mention
        words = [mention.phrase.chars, *(x.text for x in mention.labels if x.origin != "heading")]
        if reading.unit not in ("JPY/kl", "JPY/t", None) and not any(
            map(_ELECTRIC.search, words[:8])
        ):
            reading.refusal = Refusal("it may be a figure of the gas tariff")


def _date_changes(table: Sequence[Reading]) -> None:
    """A difference stands under the later of the months in its row, or else in its column."""
    changes = [r for r in table if r.kind in _DATED_BY_NEIGHBOUR and not r.has_own_month]
    if not changes:
        return
    if of_kind(table, "subsidy") and len({r.qualifiers.get("month") for r in table}) < 2:
        # Under a subsidy, and with no second month, 差引 is what is left rather than a change.
        for change in changes:
            if any(label.text.startswith("差引") for label in change.mention.headers):
                change.kind = "unit_price" if change.kind == "unit_price_change" else change.kind
                change.subject = "total"
    others = (r for r in table if r.kind not in _DATED_BY_NEIGHBOUR or r.has_own_month)
    dated = [r for r in others if "month" in r.qualifiers]
    months = {reading.qualifiers["month"] for reading in dated}
    latest = {
        line: reading.qualifiers
        for reading in sorted(dated, key=lambda reading: reading.qualifiers["month"])
        for line in enumerate(reading.position)
    }
    for change in changes:
        beside = next(filter(None, map(latest.get, enumerate(change.position))), None)
        # A month alone is the one compared with, if the later one's figure went unread.
        if beside and (len(months) > 1 or beside["month"] >= change.qualifiers.get("month", "")):
            own = {k: v for k, v in change.qualifiers.items() if k not in _MONTH_FIELDS}
            change.qualifiers = own | {k: beside[k] for k in _MONTH_FIELDS if k in beside}


def _refuse_odd_lines(table: Sequence[Reading]) -> None:
    """Among rows headed by months, one headed by unknown words is not the notice's month."""
    undated = [r for r in table if "month" in r.qualifiers and not r.has_own_month]
    for axis, origin in ((_COLUMN, "row"), (_ROW, "column")) if undated else ():
        dated = {
            (reading.kind, reading.position[axis])
            for reading in table
            if any(x.origin == origin and x.is_dated for x in reading.mention.headers)
        }
        for reading in undated:
            headers = [x for x in reading.mention.headers if x.origin == origin]
            is_unknown = headers and not headers[0].fields
            if is_unknown and (reading.kind, reading.position[axis]) in dated:
                reading.refusal = Refusal("its row or column gives no month, unlike the others")


def _refuse_unlikely_subsidies(table: Sequence[Reading]) -> None:
    """A table of odd amounts is one of prices, though the words above it speak of the subsidy."""
    unnamed = [r for r in of_kind(table, "subsidy") if not r.mention.said("subject", own=True)]
    rates = {r.value for r in unnamed if r.qualifiers.keys().isdisjoint({"block", "tax"})}
    if any(rate != round(rate, 1) for rate in rates):
        for reading in unnamed:
            reading.refusal = price_or_subsidy()


def _refuse_unlikely_prices(section: Sequence[Reading]) -> None:
    """And a list of round, unsigned amounts under words of the subsidy is one of subsidies."""
    unnamed = [r for r in of_kind(section, "unit_price") if not r.mention.said("subject", own=True)]
    rates = [r for r in unnamed if r.qualifiers.keys().isdisjoint({"block", "tax"})]
    are_round = all(r.value == round(r.value, 1) and not r.mention.figure.sign for r in rates)
    is_list = len({rate.value for rate in rates}) > 1 or any(
        r.value and r.has_own_month for r in rates
    )
    if are_round and is_list:
        for price in unnamed:
            if any(SUBSIDY_WORDS.search(label.text) for label in price.mention.labels):
                price.refusal = price_or_subsidy()


def _refuse_odd_terms(table: Sequence[Reading]) -> None:
    """After a header that names a part or a deduction, unknown words name another."""
    for (axis, _), figures in by_line(table).items():
        origin, follows_term = "column" if axis == _ROW else "row", False
        for figure in figures:
            names = [label for label in figure.mention.headers if label.origin == origin]
            is_unknown = names and not any(name.fields - _UNIT_FIELDS for name in names)
            if (
                follows_term
                and is_unknown
                and figure.kind == "unit_price"
                and not _ends_sum(figure, figures)
            ):
                figure.refusal = Refusal(f"its label, {names[0].text}, is not in the vocabulary")
            follows_term |= any(name.subjects for name in names) and (
                figure.kind in _TERMS or is_in_breakdown(figure)
            )


def _ends_sum(price: Reading, line: Sequence[Reading]) -> bool:
    is_last = all(r.position <= price.position for r in line if r.kind in ("unit_price", *_TERMS))
    return is_last and any("単価" in label.text for label in price.mention.headers)


def _refuse_odd_items(section: Sequence[Reading]) -> None:
    """In a list of prices by voltage or area, an item of unknown words is something else."""
    items = [
        r for r in section if r.kind == "unit_price" and not r.mention.said("subject", own=True)
    ]
    fields = {
        item: {name for label in item.mention.own_labels for name in label.fields} - _UNIT_FIELDS
        for item in items
    }
    if sum(bool(own & {"voltage", "area"}) for own in fields.values()) > 1:
        for item in (item for item in items if not fields[item]):
            if name := next(
                (x.text for x in item.mention.own_labels if _WORD.search(x.text)), None
            ):
                item.refusal = Refusal(f"its label, {name}, is not in the vocabulary")


def _refuse_foreign_sums(table: Sequence[Reading], strangers: Sequence[Mention]) -> None:
    """A 合計 is the adjustment only where it sums the adjustment's parts, and nothing else."""
    totals = [r for r in table if r.kind == "unit_price" and r.is_sum]
    lines = by_line(table) if totals else {}
    for total in totals:
        is_column = any(x.says_sum and x.origin == "column" for x in total.mention.labels)
        axis = _ROW if is_column else _COLUMN
        summed = [r for r in lines[axis, total.position[axis]] if _enters(r.mention, total, axis)]
        if total.is_named_total:
            # What 燃料費等調整単価 sums is a part of it, and not billed beside it.
            for part in of_kind(summed, "procurement_adjustment"):
                part.kind = "market_component"
        terms = {term.kind for term in summed}
        is_applied = total.mention.said("stage", own=True) == ("applied",)
        lacks_parts = len(summed) == 1 and of_kind(table, *PARTS)  # As in an area that has none.
        is_whole = is_applied or lacks_parts or (total.is_named_total and not summed)
        sums_prices = not is_column and terms <= {total.kind} and not is_whole
        has_stranger = any(_enters(stranger, total, axis) for stranger in strangers)
        if sums_prices or has_stranger or terms.intersection(_OTHER_CHARGES):
            total.refusal = Refusal("a sum that is not the adjustment", harmless=not has_stranger)


def _enters(term: Mention, total: Reading, axis: int) -> bool:
    """Whether it stands before the total in the same row, or the same column."""
    if term.block != total.mention.block or not term.position:
        return False
    return term.position < total.position and term.position[axis] == total.position[axis]


def _refuse_unsigned_copies(readings: Sequence[Reading]) -> None:
    """A working may give only the size of a deduction that the notice prints with its ▲."""
    prices = [reading for reading in readings if reading.kind == "unit_price"]
    deductions = {-price.value: price for price in prices if price.value < 0}
    for price in prices:
        mention, twin = price.mention, deductions.get(price.value)
        if not twin or mention.figure.sign or mention.is_operand:
            continue
        headings = [label.text for label in mention.labels if label.origin == "heading"][:2]
        if twin.is_compatible(price, *SCOPE) and re.search("算定|算出|計算", "".join(headings)):
            price.refusal = Refusal(
                "a working's copy of the price, without its sign", harmless=True
            )


def _refuse_undated_subsidies(readings: Sequence[Reading]) -> None:
    """Notes under a table of many months each give the subsidy of some of them."""
    months = {r.qualifiers.get("month") for r in readings if r.kind == "unit_price"}
    if len(months) in (1, 2):
        return
    unsure = [r for r in readings if r.kind == "subsidy" and not r.has_own_month]
    notes = [r for r in unsure if r.mention.phrase.note_number and not r.mention.position]
    for rivals in group(notes, lambda reading: frozenset(reading.qualifiers.items())):
        is_marked = any(x.origin == "note" and x.whens for r in rivals for x in r.mention.labels)
        for reading in rivals if len({r.value for r in rivals}) > 1 and not is_marked else ():
            reading.refusal = Refusal("a subsidy, of no stated month", harmless=True)


def _refuse_notes_on_other_months(readings: Sequence[Reading]) -> None:
    """A footnote is about the figures that carry its mark."""
    marked: dict[str, set[str | None]] = {}
    for reading in (r for r in readings if r.mention.position):
        for _, mark in reading.mention.phrase.folded.marks:
            marked.setdefault(mark, set()).add(reading.qualifiers.get("month"))
    for note in (r for r in readings if not (r.mention.position or r.has_own_month)):
        number, month = note.mention.phrase.note_number, note.qualifiers.get("month")
        if number in marked and month and month not in marked[number] and note.unit == "JPY/kWh":
            note.refusal = Refusal("its footnote hangs on a figure of another month", harmless=True)
