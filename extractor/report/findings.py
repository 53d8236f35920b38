"""What the checks of a record amount to: its findings by weight, and its loose ends by count."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from extractor.record.checks import Check, Operand
from extractor.record.facts import Fact
from extractor.record.notice import Record
from extractor.report import describe
from extractor.report.language import Words

_MOST_KINDS = 3


class InputRow(NamedTuple):
    name: str
    value: Decimal
    origin: str


class Finding(NamedTuple):
    """A check, its place in `Record.checks`, and the record's facts by id."""

    position: int
    check: Check
    facts: Mapping[str, Fact]

    @property
    def subject(self) -> Fact | None:
        return self.facts.get(self.check.subject or "")

    @property
    def inputs(self) -> list[Fact]:
        ids = (id for id in dict.fromkeys(self.check.inputs) if id != self.check.subject)
        return [self.facts[id] for id in ids if id in self.facts]

    @property
    def working(self) -> str | None:
        """None where it would only repeat the recomputed figure."""
        working = self.check.working
        is_bare = (working or "").replace("−", "-") == describe.figure(self.check.recomputed)
        return None if is_bare else working

    def title(self, words: Words) -> str:
        if fact := self.subject:
            parts = (describe.subject(fact.kind, fact, words), describe.averaged(fact, words))
            return describe.listed(parts, words)
        return words.name("rule", self.check.rule)

    def input_rows(self, words: Words) -> list[InputRow]:
        """The formula's operands in their order; without a formula, the facts compared."""
        if formula := self.check.formula:
            return [self._operand_row(operand, words) for operand in formula.operands]
        return [_fact_row(fact, words) for fact in self.inputs]

    def _operand_row(self, operand: Operand, words: Words) -> InputRow:
        if fact := self.facts.get(operand.fact or ""):
            return _fact_row(fact, words)._replace(value=operand.value)
        return InputRow(describe.operand(operand.name, words), operand.value, operand.source or "")


class Reasons(NamedTuple):
    """One kind of loose end: each reason with its count."""

    title: str
    counted: list[tuple[str, int]]


def difference(check: Check) -> Decimal | None:
    published, recomputed = map(describe.as_number, (check.published, check.recomputed))
    return None if published is None or recomputed is None else published - recomputed


def weight(check: Check) -> tuple[Decimal, Decimal]:
    """Yen per kWh. Among findings that move no price, the gap between the two figures."""
    yen_per_kwh = check.diagnosis and check.diagnosis.yen_per_kwh
    return abs(yen_per_kwh or Decimal()), abs(difference(check) or Decimal())


def checks_of(record: Record, *verdicts: str) -> list[Finding]:
    facts = {fact.id: fact for fact in record.facts}
    checks = enumerate(record.checks or ())
    return [Finding(at, check, facts) for at, check in checks if check.verdict in verdicts]


def findings_of(record: Record, *verdicts: str) -> list[Finding]:
    """Largest first."""
    return sorted(checks_of(record, *verdicts), key=lambda each: weight(each.check), reverse=True)


def loose_ends(record: Record, words: Words) -> list[Reasons]:
    """All that is neither right nor wrong, with each reason once and the commonest first."""
    groups = {
        "notes": _by_reason(checks_of(record, "note"), words),
        "unchecked": _by_reason(checks_of(record, "unchecked"), words),
        "drift": Counter(words.name("kind", missing) for missing in record.drift),
        "doubts": Counter(words.cause(doubt) for doubt in record.doubts),
    }
    return [Reasons(words(key), group.most_common()) for key, group in groups.items() if group]


def _fact_row(fact: Fact, words: Words) -> InputRow:
    return InputRow(describe.fact_name(fact, words), fact.value, describe.printed_at(fact, words))


def _by_reason(findings: list[Finding], words: Words) -> Counter[str]:
    """Checks that lack the same input count as one reason, whatever its month."""
    groups: dict[object, list[Finding]] = defaultdict(list)
    for finding in findings:
        lacks = tuple(dict.fromkeys(code.partition(" ")[0] for code in finding.check.missing))
        groups[lacks or describe.reason(finding.check, words)].append(finding)
    counts: Counter[str] = Counter()
    for group in groups.values():
        counts[_reason(group, words)] += len(group)
    return counts


def _reason(group: list[Finding], words: Words) -> str:
    reasons = {describe.reason(each.check, words) for each in group}
    reason = max(reasons) + (words("likewise", n=len(reasons) - 1) if len(reasons) > 1 else "")
    if len(group) == 1:
        return words("about", subject=group[0].title(words), text=reason)
    kinds = Counter(fact.kind for each in group if (fact := each.subject))
    names = [words.name("kind", kind) for kind, _ in kinds.most_common(_MOST_KINDS)]
    subject = describe.listed([*names, "…" if len(kinds) > _MOST_KINDS else ""], words)
    return words("about", subject=subject, text=reason) if subject else reason
