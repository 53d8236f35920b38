"""One notice's rows in each sheet of the workbook."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple

from extractor.record.checks import Diagnosis, Price
from extractor.record.notice import Record
from extractor.report import describe
from extractor.report.entry import Entry
from extractor.report.findings import Finding, checks_of, difference, findings_of, weight
from extractor.report.language import Language, Words, words_in
from extractor.report.workbook.cells import Input, Live, Row, Value, width_of
from extractor.report.workbook.formulas import over_cells
from extractor.version import VERSION

# Keys of words.toml. Each row below gives its values in this order.
_COLUMNS = {
    "findings": (
        "file publisher billing_month verdict figure published recomputed difference "
        "effect_per_kwh loser explanation working place source rule finding_id "
        "reviewer reason expires sha256"
    ),
    "prices": "file publisher kind month_of_price area applies_to price unit proof scheme missing",
    # Then a name and a value for each input.
    "recomputations": "file figure rule verdict published live our_result source",
    "notices": (
        "file publisher billing_month status price_count prices_proven findings error "
        "sha256 version"
    ),
}
COLUMNS = {sheet: keys.split() for sheet, keys in _COLUMNS.items()}


class PreparedRows(NamedTuple):
    """`ranks` order the rows of findings across notices: open, accepted, notes; then by size."""

    key: tuple[str, str]
    rows: dict[str, list[Row]]
    widths: dict[str, list[int]]
    ranks: list[tuple[bool, bool, Decimal, Decimal]]


def prepare_rows(entry: Entry, language: Language) -> PreparedRows:
    record, words = entry.record, words_in(language)
    findings = findings_of(record, "mismatch", "note")
    # Figures that are only compared with one other come after those that are calculated.
    agreed = sorted(checks_of(record, "match", "consistent"), key=_is_comparison)
    rows = {
        "findings": [_finding(entry, finding, words) for finding in findings],
        "prices": [_price(record, price, words) for price in record.prices or ()],
        "recomputations": list(_recomputations(record, findings + agreed, words)),
        "notices": [_notice(record, words)],
    }
    rows = {sheet: [_plain(row) for row in each] for sheet, each in rows.items()}
    return PreparedRows(
        (record.source.name, record.source.sha256 or ""),
        rows,
        {sheet: _widths(each) for sheet, each in rows.items()},
        [_rank(entry, finding) for finding in findings],
    )


def _plain(row: Row) -> Row:
    return [describe.plain(value) if isinstance(value, str) else value for value in row]


def _widths(rows: list[Row]) -> list[int]:
    columns = (
        {value for value in column if isinstance(value, str)} for column in zip_longest(*rows)
    )
    return [max(map(width_of, column), default=0) for column in columns]


def _rank(entry: Entry, finding: Finding) -> tuple[bool, bool, Decimal, Decimal]:
    yen_per_kwh, gap = weight(finding.check)
    return finding.check.verdict == "note", finding.position in entry.accepted, -yen_per_kwh, -gap


def _is_comparison(finding: Finding) -> bool:
    formula = finding.check.formula
    return formula is None or len(formula.operands) < 2


def _number(text: str | None) -> Value:
    number = describe.as_number(text)
    return text if number is None else number


def _finding(entry: Entry, finding: Finding, words: Words) -> Row:
    record, check = entry.record, finding.check
    acceptance, diagnosis = entry.accepted.get(finding.position), check.diagnosis or Diagnosis()
    return (
        record.source.name,
        describe.publisher(record, words),
        record.billing_month,
        words("is_accepted") if acceptance else words.name("verdict", check.verdict),
        finding.title(words),
        _number(check.published),
        _number(check.recomputed),
        difference(check),
        diagnosis.yen_per_kwh,
        diagnosis.loser and words.name("loser", diagnosis.loser),
        words.of(check.message),
        finding.working,
        describe.printed_at(finding.subject, words) if finding.subject else None,
        "; ".join(describe.sources(check, words)),
        check.rule,
        entry.finding_ids.get(finding.position),
        *((acceptance.reviewer, acceptance.reason, acceptance.expires) if acceptance else [""] * 3),
        record.source.sha256,
    )


def _price(record: Record, price: Price, words: Words) -> Row:
    return (
        record.source.name,
        describe.publisher(record, words),
        words.name("kind", price.kind),
        price.month,
        price.area and words.name("area", price.area),
        describe.contract(price, words),
        price.value,
        describe.unit(price.unit, words),
        words.name("proof", price.proof),
        price.scheme,
        describe.missing_inputs(price.missing, words),
    )


def _recomputations(record: Record, findings: list[Finding], words: Words) -> Iterator[Row]:
    for finding in findings:
        check, result = finding.check, describe.as_number(finding.check.recomputed)
        if check.formula is None or result is None:
            continue
        inputs = finding.input_rows(words)
        yield (
            record.source.name,
            finding.title(words),
            check.rule,
            words.name("verdict", check.verdict),
            _number(check.published),
            Live(over_cells(check.formula, len(COLUMNS["recomputations"]) + 1), result),
            result,
            "; ".join(describe.sources(check, words)),
            *(cell for row in inputs for cell in (row.name, Input(row.value))),
        )


def _notice(record: Record, words: Words) -> Row:
    prices = record.prices or ()
    return (
        record.source.name,
        describe.publisher(record, words),
        record.billing_month,
        words.name("status", record.status or "incomplete"),
        len(prices),
        sum(price.proof == "proven" for price in prices),
        sum(check.verdict == "mismatch" for check in record.checks or ()),
        record.error and words.cause(record.error),
        record.source.sha256,
        VERSION,
    )
