"""The checks across notices. Each cites the other notice's hash and fact."""

from decimal import Decimal
from typing import NamedTuple

from extractor.compare.history import Precedent
from extractor.compare.peers import Dissent
from extractor.record.checks import Check, Citation, Diagnosis, Message, Verdict
from extractor.record.notice import Record


class Evidence(NamedTuple):
    """All that other notices say about one. While it stays the same, so do the checks."""

    requoted: tuple[Precedent, ...] = ()
    departures: tuple[Precedent, ...] = ()
    dissents: tuple[Dissent, ...] = ()


def cross_check(record: Record, evidence: Evidence) -> Record:
    """An audited record with the checks across notices added, and their consequences."""
    if record.checks is None or record.prices is None:
        return record
    per_kwh = {fact.id for fact in record.facts if fact.unit == "JPY/kWh"}
    blamed = {check.subject for check in record.checks if check.verdict == "mismatch"}
    one_per_move = {(each.earlier.scheme, each.quote.scheme): each for each in evidence.departures}
    checks = [
        *(_earlier_notice(each, each.quote.fact in per_kwh) for each in evidence.requoted),
        *map(_scheme_change, one_per_move.values()),
        *(
            _peer_trade_price(each)
            for each in evidence.dissents
            if each.statement.fact not in blamed
        ),
    ]
    wrong = {
        (each.quote.fact, each.quote.month)
        for each in evidence.requoted
        if _judge(each)[0] == "mismatch"
    }
    prices = [
        price.model_copy(update={"proof": "contradicted", "scheme": None, "missing": []})
        if any((fact, price.month) in wrong for fact in price.facts)
        else price
        for price in record.prices
    ]
    status = "mismatch" if wrong else record.status
    return record.model_copy(
        update={"checks": record.checks + checks, "prices": prices, "status": status}
    )


def _earlier_notice(precedent: Precedent, per_kwh: bool) -> Check:
    quote, earlier, sha256 = precedent
    verdict, message = _judge(precedent)
    excess = Decimal(quote.value) - Decimal(earlier.value)
    diagnosis = Diagnosis(
        yen_per_kwh=abs(excess) if per_kwh else None,
        loser="customer" if excess > 0 else "retailer",
    )
    return Check(
        rule="earlier-notice",
        verdict=verdict,
        subject=quote.fact,
        basis="reference",
        published=quote.value,
        recomputed=earlier.value,
        working=f"{quote.month}: {quote.value} {'≠' if excess else '='} {earlier.value}",
        message=message,
        cites=[Citation(sha256=sha256, fact=earlier.fact)],
        diagnosis=diagnosis if verdict == "mismatch" else None,
    )


def _judge(precedent: Precedent) -> tuple[Verdict, Message | None]:
    quote, earlier, _ = precedent
    if Decimal(quote.value) == Decimal(earlier.value):
        return "match", None
    if quote.proof == "contradicted":
        return "unchecked", Message(
            en="The quoted price differs from that month's notice, and is contradicted already.",
            ja="引用された単価は当該月のお知らせと異なりますが、すでに不一致として指摘済みです。",
        )
    if earlier.proof == "contradicted":
        return "note", Message(
            en=f"The notice for {quote.month} gave {earlier.value}, which was a mismatch there.",
            ja=f"{quote.month} のお知らせの単価は {earlier.value} で、不一致となっていました。",
        )
    if quote.scheme and earlier.scheme and quote.scheme != earlier.scheme:
        return "note", Message(
            en=f"The notice for {quote.month} gave {earlier.value}, by another scheme.",
            ja=f"{quote.month} のお知らせの単価は {earlier.value} で、別の算定方式によるものです。",
        )
    return "mismatch", Message(
        en=f"The retailer's own notice for {quote.month} gave {earlier.value}.",
        ja=f"同じ事業者の {quote.month} のお知らせでは {earlier.value} でした。",
    )


def _scheme_change(precedent: Precedent) -> Check:
    quote, earlier, sha256 = precedent
    return Check(
        rule="scheme-change",
        verdict="note",
        subject=quote.fact,
        basis="reference",
        published=quote.value,
        message=Message(
            en=f"This price followed {earlier.scheme} in {earlier.month}, "
            f"and now follows {quote.scheme or 'no known scheme'}.",
            ja=f"算定方式が {earlier.month} の {earlier.scheme} から"
            f"{f' {quote.scheme} ' if quote.scheme else '不明な方式'}に変わっています。",
        ),
        cites=[Citation(sha256=sha256, fact=earlier.fact)],
    )


def _peer_trade_price(dissent: Dissent) -> Check:
    statement, others = dissent
    retailers = ", ".join(witness.retailer for witness in others.witnesses)
    period, value = others.topic.when, Decimal(others.value)
    return Check(
        rule="peer-trade-price",
        verdict="note",
        subject=statement.fact,
        basis="reference",
        published=statement.value,
        recomputed=others.value,
        message=Message(
            en=f"Other retailers ({retailers}) print {value:,f} for {period}.",
            ja=f"他の事業者（{retailers}）は {period} の価格を {value:,f} としています。",
        ),
        cites=[Citation(sha256=each.sha256, fact=each.fact) for each in others.witnesses],
    )
