"""How each price was proven, or what it waits for."""

from collections import defaultdict

from extractor.record.checks import Check, Price
from extractor.record.notice import Record
from extractor.report import describe
from extractor.report.language import Words

# These agree with a price, and prove nothing.
_COMPARISONS = frozenset({"repeat", "earlier-notice"})


def explained_prices(record: Record, words: Words) -> list[tuple[Price, str]]:
    """The latest month first, and within a month as the notice prints them."""
    checks: dict[str | None, list[Check]] = defaultdict(list)
    for check in record.checks or ():
        checks[check.subject].append(check)
    prices = sorted(record.prices or (), key=lambda price: price.month or "", reverse=True)
    return [(p, _how(p, [c for fact in p.facts for c in checks[fact]], words)) for p in prices]


def _how(price: Price, checks: list[Check], words: Words) -> str:
    if price.proof == "unproven":
        return describe.needs(price.missing, words)
    if price.proof == "contradicted":
        wrong = next((check for check in checks if check.verdict == "mismatch"), None)
        return (wrong and wrong.working) or words("rests_on_mismatch")
    proofs = [
        check
        for check in checks
        if check.verdict in ("match", "consistent") and check.rule not in _COMPARISONS
    ]
    workings = " / ".join(dict.fromkeys(check.working for check in proofs if check.working))
    outside = price.scheme or any(check.basis == "reference" for check in proofs)
    basis = describe.listed((words("with_reference") if outside else "", price.scheme), words)
    return f"{workings} ({basis})" if basis else workings
