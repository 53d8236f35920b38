"""The parts of a record as short phrases, the same in every output."""

import re
import unicodedata
from decimal import Decimal

from extractor.record.base import Place
from extractor.record.checks import Check
from extractor.record.facts import Scope
from extractor.record.notice import Record
from extractor.report.language import Words

_NUMBER = re.compile(r"-?\d+(\.\d+)?")
_INVISIBLE = frozenset({"Cc", "Cf", "Cs", "Cn", "Zl", "Zp"})


def plain(text: str) -> str:
    """One line with nothing that can move a cursor, reverse the text or fail to encode."""
    if text.isprintable():
        return text
    return "".join(_visible(char) for char in text)


def _visible(char: str) -> str:
    if char in "\t\n\r":
        return " "
    return "\ufffd" if unicodedata.category(char) in _INVISIBLE else char


def as_number(text: str | None) -> Decimal | None:
    """A check's published or recomputed figure, unless it is a period or a range."""
    return Decimal(text) if text and _NUMBER.fullmatch(text) else None


def figure(value: Decimal | str | None) -> str:
    number = value if isinstance(value, Decimal) else as_number(value)
    return str(value or "") if number is None else f"{number:,f}"


def month(value: str, words: Words) -> str:
    return words("month", year=value[:4], month=int(value[5:7]))


def months(scope: Scope, words: Words) -> str:
    if scope.month is None:
        return ""
    first = month(scope.month, words)
    return words("range", first=first, last=month(scope.through, words)) if scope.through else first


def contract(scope: Scope, words: Words) -> str:
    """Whom a figure applies to, besides its month and area."""
    names = words.section("qualifier")
    codes = (scope.block, scope.component, scope.tax, scope.month_basis)
    parts = (
        scope.voltage and names[scope.voltage],
        scope.menu,
        scope.meter_reading,
        scope.contract,
        scope.kwh and f"{scope.kwh.replace('/', '–')} kWh",
        *(names[code] for code in codes if code),
    )
    return listed(parts, words)


def subject(kind: str, scope: Scope, words: Words) -> str:
    area = scope.area and words.name("area", scope.area)
    parts = (words.name("kind", kind), months(scope, words), area, contract(scope, words))
    return listed(parts, words)


def listed(parts: tuple[str | None, ...] | list[str], words: Words) -> str:
    return words.section("phrase")["comma"].join(part for part in parts if part)


def place(at: Place | None, words: Words) -> str:
    if at is None:
        return ""
    if at.page is not None:
        return words("page", page=at.page)
    if at.line is not None:
        return words("line", line=at.line, column=at.column or 1)
    return words("cell", sheet=at.sheet, cell=at.cell) if at.cell else ""


def needs(missing: list[str], words: Words) -> str:
    names = [words.section("missing").get(name) or words.name("kind", name) for name in missing]
    return words("needs", inputs=listed(names, words)) if names else ""


def reason(check: Check, words: Words) -> str:
    """Why a check stayed unchecked, or what a note asks."""
    return words.of(check.message) or needs(check.missing, words) or check.working or check.rule


def effect(check: Check, words: Words) -> str:
    diagnosis = check.diagnosis
    if diagnosis is None or not diagnosis.yen_per_kwh:
        return ""
    yen = words("yen_per_kwh", yen=figure(abs(diagnosis.yen_per_kwh)))
    return listed((yen, diagnosis.loser and words.name("loser", diagnosis.loser)), words)


def slip(check: Check, words: Words) -> str:
    code = check.diagnosis and check.diagnosis.slip
    return words.name("slip", code) if code else ""


def proven_count(record: Record, words: Words) -> str:
    if not record.prices:
        return words("no_prices")
    proven = sum(price.proof == "proven" for price in record.prices)
    return words("proven_of", proven=proven, n=len(record.prices))
