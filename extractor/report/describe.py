"""The parts of a record as short phrases, the same in every output."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from extractor.record.base import Place
from extractor.record.checks import Check
from extractor.record.facts import Fact, Scope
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


def span(first: str, last: str, words: Words) -> str:
    if first == last:
        return month(first, words)
    return words("range", first=month(first, words), last=month(last, words))


def months(scope: Scope, words: Words) -> str:
    return span(scope.month, scope.through or scope.month, words) if scope.month else ""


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


def listed(parts: Iterable[str | None], words: Words) -> str:
    return words.section("phrase")["comma"].join(part for part in parts if part)


def place(at: Place | None, words: Words) -> str:
    if at is None:
        return ""
    if at.page is not None:
        return words("page", page=at.page)
    if at.line is not None:
        return words("line", line=at.line, column=at.column or 1)
    return words("cell", sheet=at.sheet, cell=at.cell) if at.cell else ""


def printed_at(fact: Fact, words: Words) -> str:
    where = place(fact.at, words)
    return words("printed_as", place=where, printed=fact.printed) if where else fact.printed


def fact_name(fact: Fact, words: Words) -> str:
    """Short, but enough to tell apart the inputs of one formula."""
    component = fact.component and words.name("qualifier", fact.component)
    when = averaged(fact, words) or months(fact, words)
    return listed((words.name("kind", fact.kind), when, component), words)


def averaged(fact: Fact, words: Words) -> str:
    """The months and the hours that a price is the mean of."""
    period = fact.period and "–".join(dict.fromkeys(fact.period.split("/")))
    return listed((period, fact.hours and words.name("qualifier", fact.hours)), words)


def operand(name: str, words: Words) -> str:
    """Operands are named by kind, with a number where a formula has several."""
    code = name.rstrip("_0123456789")
    kind = code.removeprefix("island_")
    if code not in words.section("kind") and kind != code:
        return listed((operand(kind, words), words.name("qualifier", "island")), words)
    return words.section("kind").get(code) or words.name("input", code)


def missing_input(missing: str, words: Words) -> str:
    """A code, perhaps followed by a month or a period."""
    code, _, when = missing.partition(" ")
    return f"{operand(code, words)} {when.replace('/', '–')}".strip()


def missing_inputs(missing: list[str], words: Words) -> str:
    return listed([missing_input(each, words) for each in missing], words)


def needs(missing: list[str], words: Words) -> str:
    return words("needs", inputs=missing_inputs(missing, words)) if missing else ""


def sources(check: Check, words: Words) -> list[str]:
    cited = (words("cited", sha256=each.sha256, fact=each.fact) for each in check.cites)
    return [*check.sources, *cited]


def reason(check: Check, words: Words) -> str:
    """Why a check stayed unchecked, or what a note asks."""
    return words.of(check.message) or needs(check.missing, words) or check.working or check.rule


def steps(working: str | None) -> list[str]:
    """Each rounding ends a step."""
    return working.split("; ") if working else []


def effect(check: Check, words: Words) -> str:
    diagnosis = check.diagnosis
    if diagnosis is None or not diagnosis.yen_per_kwh:
        return ""
    yen = words("yen_per_kwh", yen=figure(abs(diagnosis.yen_per_kwh)))
    return listed((yen, diagnosis.loser and words.name("loser", diagnosis.loser)), words)


def publisher(record: Record, words: Words) -> str:
    return record.publisher or record.retailer or words("unknown_publisher")


def unit(code: str | None, words: Words) -> str:
    return words.name("unit", code) if code else ""
